#include "runtime/run/options.h"

#include <limits.h>
#include <string.h>

#include "runtime/base/suggest.h"

enum {
  MAX_DIGITS = 1000,
  MAX_SAMPLES = 1 << 24,
  MAX_THREADS = 256,
  MAX_SECONDS = 100000000,
  MAX_SWEEP_POINTS = 1000000
};

typedef struct {
  lfa_context *context;
  lfa_options *options;
  const char *option, *value;
} reading;

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

static bool expect(const reading *r, const char *what) {
  return lfa_fail(r->context, LFA_ERROR_INPUT, "%s needs %s, not '%s'", r->option, what, r->value);
}

/* Accepts the minus sign that comes with a number pasted out of a PDF. NULL if it is no number. */
static const fmpq *number_in(lfa_context *context, const char *text) {
  static const char MINUS_SIGN[] = "\u2212";
  for (const char *sign = strstr(text, MINUS_SIGN); sign; sign = strstr(text, MINUS_SIGN))
    text = lfa_format(context, "%.*s-%s", (int)(sign - text), text, sign + strlen(MINUS_SIGN));
  fmpq *value = lfa_fmpq_new(context);
  return lfa_parse_rational(value, text) ? value : NULL;
}

/* 0 unless the text is a whole number from 1 to `most`. */
static int count_in(lfa_context *context, const char *text, int most) {
  const fmpq *value = number_in(context, text);
  const bool is_valid = value && fmpz_is_one(fmpq_denref(value)) && fmpq_sgn(value) > 0 &&
                        fmpq_cmp_si(value, most) <= 0;
  return is_valid ? (int)fmpz_get_si(fmpq_numref(value)) : 0;
}

static bool read_count(const reading *r, int *count, int most) {
  *count = count_in(r->context, r->value, most);
  return *count || expect(r, lfa_format(r->context, "a whole number from 1 to %d", most));
}

/* The text up to the separator, without blanks around it; `rest` moves past it. NULL if none. */
static const char *field(lfa_context *context, const char **rest, char separator) {
  const char *start = *rest + strspn(*rest, " \t"), *end = strchr(start, separator);
  if (!end)
    return NULL;
  *rest = end + 1;
  while (end > start && strchr(" \t", end[-1]))
    end--;
  return end > start ? lfa_format(context, "%.*s", (int)(end - start), start) : NULL;
}

static bool check_first_mention(const reading *r, const char *name) {
  bool is_given = false;
  for (int i = 0; i < r->options->settings.count; i++)
    is_given |= !strcmp(r->options->settings.items[i].name, name);
  for (int i = 0; i < r->options->sweeps.count; i++)
    is_given |= !strcmp(r->options->sweeps.items[i].name, name);
  return !is_given ||
         lfa_fail(r->context, LFA_ERROR_INPUT, "%s: '%s' is given a value twice", r->option, name);
}

static bool read_set(const reading *r) {
  const char *rest = r->value, *name = field(r->context, &rest, '=');
  const fmpq *value = name ? number_in(r->context, rest) : NULL;
  if (!value)
    return expect(r, "NAME=NUMBER, such as tau=2/3 or tau=0.63");
  if (!check_first_mention(r, name))
    return false;
  LFA_PUSH(r->context, r->options->settings, (lfa_setting){name, value});
  return true;
}

static bool read_sweep(const reading *r) {
  const char *rest = r->value, *name = field(r->context, &rest, '=');
  const char *first = field(r->context, &rest, ':'), *last = field(r->context, &rest, ':');
  const lfa_sweep sweep = {name, first ? number_in(r->context, first) : NULL,
                           last ? number_in(r->context, last) : NULL,
                           count_in(r->context, rest, INT_MAX)};
  if (!name || !sweep.first || !sweep.last || !sweep.count)
    return expect(r, "NAME=FIRST:LAST:COUNT with a whole COUNT, such as w=0:2:101");
  if (sweep.count == 1 && !fmpq_equal(sweep.first, sweep.last))
    return expect(r, "a COUNT of at least 2 to reach both ends");
  double points = sweep.count;
  for (int i = 0; i < r->options->sweeps.count; i++)
    points *= r->options->sweeps.items[i].count;
  if (points > MAX_SWEEP_POINTS)
    return lfa_fail(r->context, LFA_ERROR_INPUT, "--sweep asks for %.0f points; the limit is %d",
                    points, MAX_SWEEP_POINTS);
  if (!check_first_mention(r, name))
    return false;
  LFA_PUSH(r->context, r->options->sweeps, sweep);
  return true;
}

static bool read_only(const reading *r) {
  for (int i = 0; i < r->options->only.count; i++)
    if (!strcmp(r->options->only.items[i], r->value))
      return true;
  LFA_PUSH(r->context, r->options->only, r->value);
  return true;
}

static bool read_out(const reading *r) {
  r->options->out = r->value;
  return r->value[0] || expect(r, "a folder");
}

/* The index of the value among the choices, or -1 after a failure. */
static int read_choice(const reading *r, const char *const *choices, int count) {
  lfa_text list = {0};
  for (int i = 0; i < count; i++) {
    if (!strcmp(choices[i], r->value))
      return i;
    lfa_append(r->context, &list, "%s%s", !i ? "" : i + 1 < count ? ", " : " or ", choices[i]);
  }
  lfa_fail(r->context, LFA_ERROR_INPUT, "%s needs %s, not '%s'%s", r->option, list.bytes, r->value,
           lfa_suggestion(r->context, r->value, choices, count));
  return -1;
}

static bool read_method(const reading *r) {
  static const char *const METHODS[] = {[LFA_METHOD_AUTO] = "auto",
                                        [LFA_METHOD_SAMPLED] = "sampled",
                                        [LFA_METHOD_CERTIFIED] = "certified",
                                        [LFA_METHOD_EXACT] = "exact"};
  const int choice = read_choice(r, METHODS, COUNT_OF(METHODS));
  if (choice >= 0)
    r->options->controls.method = (lfa_method)choice;
  return choice >= 0;
}

static bool read_export(const reading *r) {
  static const char *const FORMATS[] = {"smt2", "qepcad"};
  const int choice = read_choice(r, FORMATS, COUNT_OF(FORMATS));
  r->options->export_smt2 |= choice == 0;
  r->options->export_qepcad |= choice == 1;
  return choice >= 0;
}

static bool read_timeout(const reading *r) {
  const fmpq *value = number_in(r->context, r->value);
  const double seconds = value && fmpq_cmp_si(value, MAX_SECONDS) <= 0 ? lfa_fmpq_double(value) : 0;
  r->options->controls.timeout = seconds;
  return seconds > 0 ||
         expect(r, lfa_format(r->context, "a positive number of seconds, up to %d", MAX_SECONDS));
}

/* A bare number counts MiB. */
static bool read_memory(const reading *r) {
  static const struct {
    const char *name;
    slong mebibytes;
  } UNITS[] = {{"", 1}, {"M", 1}, {"MB", 1}, {"MiB", 1}, {"G", 1024}, {"GB", 1024}, {"GiB", 1024}};
  const size_t digits = strcspn(r->value, "MG");
  const fmpq *value = number_in(r->context, lfa_format(r->context, "%.*s", (int)digits, r->value));
  for (int i = 0; value && i < COUNT_OF(UNITS); i++) {
    if (strcmp(r->value + digits, UNITS[i].name) != 0)
      continue;
    const double size = lfa_fmpq_double(value) * (double)UNITS[i].mebibytes;
    if (size >= 1 && size <= INT_MAX) {
      r->options->controls.memory = (int)size;
      return true;
    }
  }
  return expect(r, "a size in MiB, such as 500, or in GiB, such as 4G");
}

static bool read_digits(const reading *r) {
  return read_count(r, &r->options->controls.digits, MAX_DIGITS);
}

static bool read_samples(const reading *r) {
  return read_count(r, &r->options->controls.samples, MAX_SAMPLES);
}

static bool read_threads(const reading *r) {
  return read_count(r, &r->options->controls.threads, MAX_THREADS);
}

/* An option has a flag to set, or a value to read. */
typedef struct {
  const char *name;
  size_t flag;
  bool (*read)(const reading *r);
} option;

#define FLAG(name)                                                                                 \
  { "--" #name, offsetof(lfa_options, name), NULL }
#define VALUE(name)                                                                                \
  { "--" #name, 0, read_##name }
static const option OPTIONS[] = {FLAG(help),    FLAG(version), FLAG(standard), FLAG(json),
                                 FLAG(csv),     FLAG(verbose), FLAG(plot),     FLAG(html),
                                 FLAG(latex),   VALUE(set),    VALUE(sweep),   VALUE(only),
                                 VALUE(out),    VALUE(method), VALUE(export),  VALUE(timeout),
                                 VALUE(memory), VALUE(digits), VALUE(samples), VALUE(threads)};

static const option *find_option(lfa_context *context, const char *name) {
  const char *names[COUNT_OF(OPTIONS)];
  for (int i = 0; i < COUNT_OF(OPTIONS); i++) {
    if (!strcmp(OPTIONS[i].name, strcmp(name, "-h") ? name : "--help"))
      return &OPTIONS[i];
    names[i] = OPTIONS[i].name;
  }
  const char *hint = lfa_suggestion(context, name, names, COUNT_OF(OPTIONS));
  lfa_fail(context, LFA_ERROR_INPUT, "unknown option '%s'%s", name,
           hint[0] ? hint : "; --help lists the options");
  return NULL;
}

/* Reads `word`, and `next` as its value if it needs one. Returns the words used, or 0. */
static int read_option(lfa_context *context, lfa_options *options, const char *word,
                       const char *next) {
  const char *equals = strchr(word, '=');
  const option *found =
      find_option(context, lfa_format(context, "%.*s", (int)strcspn(word, "="), word));
  if (!found)
    return 0;
  if (!found->read) {
    *(bool *)((char *)options + found->flag) = true;
    return !equals || lfa_fail(context, LFA_ERROR_INPUT, "%s takes no value", found->name);
  }
  if (!equals && (!next || !strncmp(next, "--", 2)))
    return lfa_fail(context, LFA_ERROR_INPUT, "%s needs a value; see --help", found->name);
  const reading r = {context, options, found->name, equals ? equals + 1 : next};
  return !found->read(&r) ? 0 : equals ? 1 : 2;
}

static bool read_spec(lfa_context *context, lfa_options *options, const char *word) {
  const char *hint = strchr(word, '=') ? "; each NAME=VALUE needs its own --set" : "";
  if (options->program == LFA_PROGRAM_ANALYZER)
    return lfa_fail(context, LFA_ERROR_INPUT, "unexpected '%s': an analyzer takes no spec%s", word,
                    hint);
  if (options->spec)
    return lfa_fail(context, LFA_ERROR_INPUT, "one spec at a time, not both '%s' and '%s'%s",
                    options->spec, word, hint);
  options->spec = word;
  return true;
}

static bool check_together(lfa_context *context, const lfa_options *options) {
  const char *mistake = NULL;
  if (options->program == LFA_PROGRAM_GENERATOR && !options->spec)
    mistake = "no spec given; the usage is `lfagen SPEC [OPTION]...`, and --help says more";
  else if (options->csv && options->json)
    mistake = "--csv and --json exclude each other";
  else if (options->csv && !options->sweeps.count)
    mistake = "--csv writes the table of a sweep; add --sweep NAME=FIRST:LAST:COUNT";
  else if (options->sweeps.count && (options->export_smt2 || options->export_qepcad))
    mistake = "--export needs a single claim for each report, so it does not go with --sweep";
  return !mistake || lfa_fail(context, LFA_ERROR_INPUT, "%s", mistake);
}

bool lfa_parse_options(lfa_context *context, lfa_options *options, lfa_program program, int count,
                       char *const *arguments) {
  *options = (lfa_options){.program = program};
  bool has_options = true;
  for (int i = 1, used = 1; i < count; i += used) {
    const char *word = arguments[i];
    used = 1;
    if (has_options && !strcmp(word, "--"))
      has_options = false;
    else if (has_options && word[0] == '-' && word[1])
      used = read_option(context, options, word, i + 1 < count ? arguments[i + 1] : NULL);
    else
      used = read_spec(context, options, word);
    if (!used)
      return false;
    if (options->help || options->version)
      return true;
  }
  return check_together(context, options);
}
