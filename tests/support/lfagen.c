#include "tests/support/lfagen.h"

#include "runtime/base/flint.h"

lfa_context *test_context;
const char *test_scratch;

void test_begin(void) {
  test_context = lfa_context_new();
  test_scratch = test_folder(test_context);
}

void test_end(void) {
  lfa_context_free(test_context);
  flint_cleanup();
}

test_process test_lfagen(const char *spec, const char *const *arguments) {
  test_write(test_context, test_scratch, "test.spec", spec);
  const char *const *words = test_join(
      test_context, TEST_WORDS(test_build_path(test_context, "lfagen"), "test.spec"), arguments);
  return test_run(test_context, test_scratch, NULL, words);
}

const json_t *test_result(test_process run, const char *name) {
  const json_t *all = lfa_json_keep(test_context, json_loads(run.out, 0, NULL));
  const json_t *results = json_object_get(all, "results");
  for (size_t i = 0; i < json_array_size(results); i++)
    if (!strcmp(lfa_json_text(json_array_get(results, i), "name"), name))
      return json_array_get(results, i);
  cr_assert_fail("no result '%s' in:\n%s%s", name, run.out, run.err);
  return NULL;
}

const char *test_output(const char *name) {
  const char *text =
      test_read(test_context, test_scratch, lfa_format(test_context, "out/test/%s", name));
  cr_assert(text, "%s was not written", name);
  return text;
}
