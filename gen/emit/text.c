#include "gen/emit/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "runtime/kernel.h"

static const char alphanumeric[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

const char *gen_c_bytes(lfa_context *context, const char *text, size_t length) {
  char *literal = LFA_NEW(context, char, 4 * length + 3), *end = literal;
  *end++ = '"';
  for (size_t i = 0; i < length; i++) {
    const unsigned char byte = (unsigned char)text[i];
    const bool would_be_trigraph = byte == '?' && i && text[i - 1] == '?';
    if (byte == '"' || byte == '\\' || byte == '\n' || would_be_trigraph)
      end += snprintf(end, 3, "\\%c", byte == '\n' ? 'n' : byte);
    else if (byte < ' ' || byte > '~')
      end += snprintf(end, 5, "\\%03o", byte);
    else
      *end++ = (char)byte;
  }
  *end = '"';
  return literal;
}

const char *gen_c_string(lfa_context *context, const char *text) {
  return gen_c_bytes(context, text, strlen(text));
}

const char *gen_c_double(lfa_context *context, double value) {
  if (!isfinite(value))
    return isnan(value) ? "nan(\"\")" : "HUGE_VAL";
  char digits[32];
  for (int precision = 15; precision <= 17; precision++) {
    snprintf(digits, sizeof digits, "%.*g", precision, value);
    if (strtod(digits, NULL) == value)
      break;
  }
  return lfa_format(context, "%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

static void append_character(lfa_context *context, lfa_text *word, utf8proc_int32_t code) {
  static const char *const greek[] = {
      "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
      "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
      "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
  enum { ALPHA = 0x3b1, OMEGA = 0x3c9 };
  const utf8proc_int32_t lower = utf8proc_tolower(code);
  if (code < 0x80) {
    lfa_append(context, word, "%c", code);
  } else if (lower >= ALPHA && lower <= OMEGA) {
    const char *name = greek[lower - ALPHA];
    lfa_append(context, word, "%c%s", lower == code ? name[0] : name[0] - 'a' + 'A', name + 1);
  } else {
    lfa_append(context, word, "u%04x", (unsigned)code);
  }
}

const char *gen_c_word(lfa_context *context, const char *name) {
  lfa_text word = {0};
  bool has_gap = false;
  while (*name) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)name, -1, &code);
    const bool is_kept = length > 1 || (length == 1 && strchr(alphanumeric, code));
    if (is_kept && has_gap && word.length)
      lfa_append(context, &word, "_");
    if (is_kept)
      append_character(context, &word, code);
    has_gap = !is_kept;
    name += length > 0 ? length : 1;
  }
  return word.length ? word.bytes : "unnamed";
}

const char *gen_c_new_word(lfa_context *context, gen_table *taken, const char *name) {
  const char *base = gen_c_word(context, name), *word = base;
  int *last_suffix = gen_table_name(context, taken, base), *mark = last_suffix;
  while (*mark != LFA_NONE) {
    word = lfa_format(context, "%s_%d", base, ++*last_suffix);
    mark = gen_table_name(context, taken, word);
  }
  *mark = 1;
  return word;
}

/* Control characters, bytes that are no UTF-8, and marks such as those that reverse the text. */
static bool has_invisible(const char *text) {
  while (*text) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &code);
    if (length < 0 || utf8proc_category(code) >= UTF8PROC_CATEGORY_ZL)
      return true;
    text += length;
  }
  return false;
}

const char *gen_shell_word(lfa_context *context, const char *text) {
  const bool is_escaped = has_invisible(text);
  bool is_plain = *text && !is_escaped;
  lfa_text word = {0};
  for (const char *next = text; *next; next++) {
    const unsigned char byte = (unsigned char)*next;
    is_plain &= byte > '~' || strchr(alphanumeric, byte) || strchr("_-+=./", byte);
    if (is_escaped && !strchr(alphanumeric, byte) && byte != '.')
      lfa_append(context, &word, "\\%03o", byte);
    else if (byte == '\'')
      lfa_append(context, &word, "'\\''");
    else if (byte == '?' && next[1] == '?')
      lfa_append(context, &word, "?''");
    else
      lfa_append(context, &word, "%c", byte);
  }
  return is_plain ? text
                  : lfa_format(context, "%s'%s'", is_escaped ? "$" : "", lfa_text_string(&word));
}

/* The quotes close around #, so that no backslash of the text can stand before its escape. */
const char *gen_make_word(lfa_context *context, const char *text) {
  lfa_text word = {0};
  for (const char *next = gen_shell_word(context, text); *next; next++)
    if (*next == '#')
      lfa_append(context, &word, "''\\#");
    else
      lfa_append(context, &word, *next == '$' ? "$%c" : "%c", *next);
  return lfa_text_string(&word);
}

static const char *filling_for(const gen_filling *fillings, const char *key, size_t length) {
  for (; fillings->key; fillings++)
    if (strlen(fillings->key) == length && !strncmp(fillings->key, key, length))
      return fillings->value;
  return NULL;
}

void gen_fill(lfa_context *context, lfa_text *out, const char *template_text, const char *section,
              const gen_filling *fillings) {
  const char *heading = lfa_format(context, "== %s\n", section);
  const char *next = strstr(template_text, heading);
  if (!next) {
    lfa_fail(context, LFA_ERROR_INTERNAL, "no template has the section '%s'", section);
    return;
  }
  next += strlen(heading);
  const char *end = strstr(next, "\n== ");
  end = end ? end + 1 : next + strlen(next);
  for (const char *key = strchr(next, '@'); key && key < end; key = strchr(next, '@')) {
    const size_t length = strcspn(key + 1, "@");
    const char *value = filling_for(fillings, key + 1, length);
    if (!value) {
      lfa_fail(context, LFA_ERROR_INTERNAL, "nothing fills %.20s in the template '%s'", key,
               section);
      return;
    }
    lfa_append(context, out, "%.*s%s", (int)(key - next), next, value);
    next = key + length + 2;
  }
  lfa_append(context, out, "%.*s", (int)(end - next), next);
}

const char *gen_decimal(lfa_context *context, long value) {
  return lfa_format(context, "%ld", value);
}
