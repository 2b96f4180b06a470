#include "tests/support/exact.h"

#include "gen/compile.h"

test_exact_run test_exact(const char *spec) {
  lfa_clear_error(test_context);
  const lfa_kernel *kernel = gen_compile_text(test_context, spec, NULL);
  cr_assert(kernel, "%s", lfa_error_message(test_context));
  lfa_task *task = LFA_NEW(test_context, lfa_task, 1);
  *task = (lfa_task){.kernel = kernel,
                     .fixed = LFA_NEW(test_context, const fmpq *, kernel->parameter_count),
                     .threads = 1};
  test_exact_run run = {lfa_exact_new(test_context, task),
                        kernel->reports[kernel->report_count - 1].index, NULL};
  run.result = lfa_json_keep(test_context, lfa_exact_result(run.exact, run.node));
  return run;
}

const char *test_exact_text(const char *spec) {
  const json_t *result = test_exact(spec).result;
  if (!result)
    return lfa_format(test_context, "failed: %s", lfa_error_message(test_context));
  lfa_text text = {0};
  const json_t *pieces = json_object_get(result, "pieces");
  for (size_t i = 0; i < json_array_size(pieces); i++)
    lfa_append(test_context, &text, "%s%s: %s", i ? "; " : "",
               lfa_json_text(json_array_get(pieces, i), "where"),
               lfa_json_text(json_array_get(pieces, i), "exact"));
  if (!pieces)
    lfa_append(test_context, &text, "%s", lfa_json_text(result, "exact"));
  if (json_object_get(result, "attained"))
    lfa_append(test_context, &text, ", not attained");
  const char *name, *joint = " at ";
  const json_t *place;
  json_object_foreach(json_object_get(result, "at"), name, place) {
    lfa_append(test_context, &text, "%s%s = %s", joint, name, json_string_value(place));
    joint = ", ";
  }
  return text.bytes;
}
