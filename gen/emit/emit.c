#include "gen/emit/emit.h"

#include <string.h>

#include "gen/embedded.h"
#include "gen/emit/emitter.h"

static const char *file_name(const gen_source *source) {
  const char *slash = strrchr(source->name, '/');
  return slash ? slash + 1 : source->name;
}

static bool is_standard_input(const gen_source *source) {
  return !strcmp(source->name, "<stdin>");
}

static const char *spec_name(lfa_context *context, const gen_source *source) {
  if (is_standard_input(source))
    return "stdin";
  char *name = lfa_format(context, "%s", file_name(source)), *dot = strrchr(name, '.');
  if (dot && dot != name)
    *dot = '\0';
  return name[strspn(name, ".")] ? name : "unnamed";
}

/* Files keep the dashes of "2d-poisson". */
static const char *stem_of(lfa_context *context, const char *name) {
  const char *word = gen_c_word(context, name);
  for (size_t i = 0; word[i] || name[i]; i++)
    if (word[i] != name[i] && (word[i] != '_' || name[i] != '-'))
      return word;
  return name;
}

/* The runtime owns the names that start with lfa_. */
static const char *prefix_of(lfa_context *context, const char *name) {
  const char *word = gen_c_word(context, name);
  const bool is_taken = !strncasecmp(word, "lfa", 3) && (!word[3] || word[3] == '_');
  return is_taken || (word[0] >= '0' && word[0] <= '9') ? lfa_format(context, "spec_%s", word)
                                                        : word;
}

/* Only what shapes the kernel, and in the spec's order. */
static const char *command_of(lfa_context *context, const gen_model *model) {
  const char *file = is_standard_input(model->source) ? "-" : file_name(model->source);
  lfa_text text = {0};
  lfa_append(context, &text, "lfagen %s%s", file[0] == '-' && file[1] ? "./" : "",
             gen_shell_word(context, file));
  for (int i = 0; i < model->constants.count; i++)
    if (model->constants.items[i].is_set)
      lfa_append(context, &text, " --set %s=%s", model->constants.items[i].name,
                 lfa_fmpq_text(context, model->constants.items[i].value));
  for (int i = 0; model->request.only.count && i < model->reports.count; i++)
    lfa_append(context, &text, " --only %s", model->reports.items[i].name);
  lfa_append(context, &text, "%s", model->request.standard ? " --standard" : "");
  return lfa_text_string(&text);
}

static const char *stamp_of(const gen_emitter *emitter) {
  lfa_context *context = emitter->context;
  long operations = 0;
  for (int i = 0; i < emitter->symbols.count; i++)
    if (emitter->symbols.items[i].function == i)
      operations += emitter->symbols.items[i].operations;
  lfa_text stamp = {0};
  GEN_FILL(context, &stamp, gen_header_template, "stamp", {"version", LFA_VERSION},
           {"command", command_of(context, emitter->model)},
           {"operations", gen_decimal(context, operations)});
  return lfa_text_string(&stamp);
}

static const char *routines_of(const gen_emitter *emitter) {
  static const char *const sections[GEN_ROUTINE_COUNT] = {
      "weight",   "gather", "load",    "add",     "accumulate",
      "multiply", "join",   "adjoint", "measure", "invert"};
  lfa_text text = {0};
  for (int i = 0; i < GEN_ROUTINE_COUNT; i++)
    if (emitter->needs[i])
      GEN_FILL(emitter->context, &text, gen_routines_template, sections[i],
               {"prefix", emitter->prefix}, {"tolerance", GEN_PIVOT_TOLERANCE});
  if (emitter->long_text_count)
    lfa_append(emitter->context, &text, "\n/* Long numbers. */\n%s", emitter->long_texts.bytes);
  return lfa_text_string(&text);
}

static const char *body_of(gen_emitter *emitter, const char *name, lfa_text *declarations) {
  lfa_context *context = emitter->context;
  lfa_text symbols = {0}, functions = {0}, stencils = {0}, tables = {0}, fields = {0}, body = {0};
  gen_write_symbols(emitter, &symbols, &fields);
  gen_write_interface(emitter, declarations, &functions);
  gen_write_stencils(emitter, &stencils);
  gen_write_tables(emitter, &tables, &fields);
  GEN_FILL(context, &body, gen_kernel_template, "body", {"routines", routines_of(emitter)},
           {"stencils", lfa_text_string(&stencils)}, {"symbols", lfa_text_string(&symbols)},
           {"tables", lfa_text_string(&tables)}, {"fields", lfa_text_string(&fields)},
           {"functions", lfa_text_string(&functions)}, {"prefix", emitter->prefix},
           {"name", gen_c_string(context, name)},
           {"version", gen_decimal(context, LFA_KERNEL_VERSION)},
           {"dim", gen_decimal(context, emitter->model->graph.dim)});
  body.bytes[body.length - 1] = '\0'; /* the functions end their own last line */
  return body.bytes;
}

/* Everything on the way lives in `scratch`, and only the three texts in `context`. */
static void write_texts(lfa_context *context, lfa_context *scratch, const gen_model *model,
                        gen_kernel_text *text) {
  gen_emitter emitter = {.context = scratch, .model = model, .prefix = text->prefix};
  lfa_text declarations = {0}, header = {0}, includes = {0}, libm = {0};
  gen_plan(&emitter);
  const char *body = body_of(&emitter, text->name, &declarations), *stamp = stamp_of(&emitter);
  GEN_FILL(context, &header, gen_header_template, "file", {"stamp", stamp}, {"stem", text->stem},
           {"prefix", text->prefix}, {"guard", lfa_format(scratch, "LFAGEN_%s_H", text->prefix)},
           {"dim", gen_decimal(scratch, model->graph.dim)},
           {"symbols", lfa_text_string(&declarations)}, {"interface", gen_interface_text});
  GEN_FILL(scratch, &includes, gen_kernel_template, "includes", {"stamp", stamp},
           {"stem", text->stem});
  GEN_FILL(scratch, &libm, gen_kernel_template, "freestanding", {"stem", text->stem});
  text->header = lfa_text_string(&header);
  text->source = lfa_format(context, "%s%s", lfa_text_string(&includes), body);
  text->freestanding = lfa_format(context, "%s%s%s", text->header, lfa_text_string(&libm), body);
}

const gen_kernel_text *gen_emit(lfa_context *context, const gen_model *model) {
  gen_kernel_text *text = LFA_NEW(context, gen_kernel_text, 1);
  text->name = spec_name(context, model->source);
  text->stem = stem_of(context, text->name);
  text->prefix = prefix_of(context, text->name);
  lfa_context *scratch = lfa_context_new();
  write_texts(context, scratch, model, text);
  if (lfa_error(scratch))
    lfa_fail(context, lfa_error(scratch), "%s", lfa_error_message(scratch));
  lfa_context_free(scratch);
  return lfa_error(context) ? NULL : text;
}
