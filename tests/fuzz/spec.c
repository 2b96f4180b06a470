/* The libFuzzer target: any bytes are a spec or get a message, with no fault and no long wait. */
#include "gen/emit/emit.h"
#include "gen/syntax/parse.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

/* Random paths must not reach standard input, or files outside the folder of the run. */
static bool stays_in_folder(const gen_file *file) {
  for (int i = 0; i < file->statements.count; i++) {
    const gen_statement *statement = file->statements.items + i;
    if (statement->kind == GEN_STATEMENT_USE &&
        (strchr(statement->name.text, '/') || !strcmp(statement->name.text, "-")))
      return false;
  }
  return true;
}

static void require(bool holds, const lfa_context *context, const char *promise) {
  if (holds)
    return;
  fprintf(stderr, "broken: %s\n%s\n", promise, lfa_error_message(context));
  abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  lfa_context *context = lfa_context_new();
  const gen_source *source = gen_source_new(context, "fuzz.spec", (const char *)bytes, length);
  const gen_file *file = source ? gen_parse_file(context, source) : NULL;
  if (!file || stays_in_folder(file)) {
    const gen_model *model = file ? gen_elaborate(context, source, (gen_request){0}) : NULL;
    const bool is_valid = model && gen_emit(context, model);
    require(lfa_error(context) == (is_valid ? LFA_OK : LFA_ERROR_INPUT), context,
            "a spec is accepted, or refused as bad input");
    require(is_valid || strstr(lfa_error_message(context), ".spec:"), context,
            "a message names its place");
  }
  lfa_context_free(context);
  return 0;
}
