#include "gen/compile.h"

#include <string.h>

#include "gen/jit.h"
#include "gen/syntax/parse.h"

static bool read_settings(lfa_context *context, const char *text, lfa_settings *settings) {
  char *rest = lfa_format(context, "%s", text ? text : "");
  for (char *word = strsep(&rest, " "); word; word = strsep(&rest, " ")) {
    if (!*word)
      continue;
    const char *name = strsep(&word, "=");
    fmpq *value = lfa_fmpq_new(context);
    if (!word || !lfa_parse_rational(value, word))
      return lfa_fail(context, LFA_ERROR_INPUT, "the setting '%s' needs '=' and a number", name);
    LFA_PUSH(context, *settings, (lfa_setting){gen_normal_name(context, name), value});
  }
  return true;
}

static const lfa_kernel *compile(lfa_context *context, const gen_source *source,
                                 const char *settings) {
  gen_request request = {0};
  if (!source || !read_settings(context, settings, &request.settings))
    return NULL;
  const gen_model *model = gen_elaborate(context, source, request);
  const gen_kernel_text *text = model ? gen_emit(context, model) : NULL;
  return text ? gen_load(context, text) : NULL;
}

const lfa_kernel *gen_compile_text(lfa_context *context, const char *text, const char *settings) {
  return compile(context, gen_source_new(context, "test.spec", text, strlen(text)), settings);
}

const lfa_kernel *gen_compile_file(lfa_context *context, const char *path, const char *settings) {
  return compile(context, gen_source_read(context, path, (gen_place){0}), settings);
}
