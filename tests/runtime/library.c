#include <math.h>

#include "gen/compile.h"
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(library);

static const lfa_kernel *kernel(void) {
  const lfa_kernel *compiled = gen_compile_text(test_context,
                                                "space V = lagrange(1)\nparam w in [0, 2]\n"
                                                "report rate = smoothing(jacobi(stiffness(V), w))\n"
                                                "report best = minimize(rate, w)\n"
                                                "report root = sqrt(w - 1)\n",
                                                NULL);
  cr_assert(compiled, "%s", lfa_error_message(test_context));
  return compiled;
}

static lfa_result *answer(lfa_analysis *analysis, const char *report) {
  lfa_result *result = NULL;
  cr_assert_eq(lfa_analysis_run(analysis, report, &result), LFA_OUTCOME_OK, "%s",
               lfa_analysis_error(analysis));
  return result;
}

Test(library, results_follow_the_settings_and_outlive_the_analysis) {
  lfa_analysis *analysis = lfa_analysis_new(kernel());
  lfa_result *best = answer(analysis, "best");
  cr_expect_eq(lfa_analysis_set(analysis, "w", "0.9"), LFA_OUTCOME_OK);
  lfa_result *fixed = answer(analysis, "rate");
  cr_expect_eq(lfa_analysis_set(analysis, "w", NULL), LFA_OUTCOME_OK);
  cr_expect_eq(lfa_analysis_control(analysis, &(lfa_controls){.method = LFA_METHOD_SAMPLED}),
               LFA_OUTCOME_OK);
  lfa_result *table = answer(analysis, "rate");
  lfa_analysis_free(analysis);
  cr_expect_eq(lfa_result_status(best), LFA_STATUS_EXACT);
  cr_expect_str_eq(lfa_result_text(best, "exact"), "1/3");
  cr_expect_float_eq(lfa_result_at(best, "w"), 2.0 / 3, 1e-15);
  cr_expect_float_eq(lfa_result_value(fixed), 0.8, 1e-15);
  cr_expect(isnan(lfa_result_value(table)));
  TEST_EXPECT_IN(lfa_result_json(table), "\"table\"");
  lfa_result_free(best);
  lfa_result_free(fixed);
  lfa_result_free(table);
}

Test(library, errors_come_back_and_change_nothing) {
  lfa_analysis *analysis = lfa_analysis_new(kernel());
  lfa_result *result = NULL;
  cr_expect_eq(lfa_analysis_set(analysis, "w", "1/2"), LFA_OUTCOME_OK);
  cr_expect_eq(lfa_analysis_set(analysis, "w", "3"), LFA_OUTCOME_BAD_INPUT);
  TEST_EXPECT_IN(lfa_analysis_error(analysis), "outside its range [0, 2]");
  cr_expect_eq(lfa_analysis_set(analysis, "w", "half"), LFA_OUTCOME_BAD_INPUT);
  cr_expect_eq(lfa_analysis_control(analysis, &(lfa_controls){.digits = -1}),
               LFA_OUTCOME_BAD_INPUT);
  cr_expect_eq(lfa_analysis_run(analysis, "rat", &result), LFA_OUTCOME_BAD_INPUT);
  TEST_EXPECT_IN(lfa_analysis_error(analysis), "did you mean 'rate'");
  cr_expect_eq(lfa_analysis_run(analysis, "root", &result), LFA_OUTCOME_FAILED);
  cr_expect_null(result);
  result = answer(analysis, "rate");
  cr_expect_str_eq(lfa_result_text(result, "exact"), "1/2");
  cr_expect_str_empty(lfa_analysis_error(analysis));
  lfa_result_free(result);
  lfa_analysis_free(analysis);
}

Test(library, a_kernel_of_another_version_is_refused) {
  const lfa_kernel future = {.version = LFA_KERNEL_VERSION + 1};
  lfa_analysis *analysis = lfa_analysis_new(&future);
  lfa_result *result = NULL;
  cr_expect_eq(lfa_analysis_run(analysis, "rate", &result), LFA_OUTCOME_BAD_INPUT);
  TEST_EXPECT_IN(lfa_analysis_error(analysis), "interface version");
  lfa_analysis_free(analysis);
}

Test(library, exports_only_its_own_names) {
  const test_process run = test_run(
      test_context, NULL, NULL,
      TEST_WORDS("nm", "-gD", "--defined-only", "-j", test_build_path(test_context, "liblfa.so")));
  TEST_EXPECT_IN(run.out, "lfa_analysis_run\n");
  const char *header = test_read(test_context, "runtime", "lfa.h");
  char *rest = lfa_format(test_context, "%s", run.out);
  for (const char *name = strsep(&rest, "\n"); rest; name = strsep(&rest, "\n"))
    TEST_EXPECT_IN(header, lfa_format(test_context, "%s(", name));
}
