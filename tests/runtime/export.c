/* z3 confirms each exported claim, and refutes it once the result is changed. */
#include "runtime/export/export.h"
#include "tests/support/exact.h"

TEST_COMMAND_SUITE(export);

#define HEAD "space V = lagrange(1)\nparam a, x\nparam c in [-1, 1]\nK = stiffness(V)\nreport r = "

static const char *verdict(test_exact_run run, const json_t *result, lfa_export_format format) {
  const char *text = lfa_export(run.exact, run.node, result, format);
  cr_assert(text, "%s", lfa_error_message(test_context));
  return test_run(test_context, NULL, text,
                  format == LFA_EXPORT_SMT2 ? TEST_WORDS("z3", "-in", "-T:60")
                                            : TEST_WORDS("qepcad", "-noecho", "+N2000000"))
      .out;
}

static const json_t *result_of(const char *json) {
  return lfa_json_keep(test_context, json_loads(json, 0, NULL));
}

static void expect_only(const char *spec, const char *wrong) {
  const test_exact_run run = test_exact(spec);
  cr_assert(run.result, "%s", lfa_error_message(test_context));
  cr_expect_str_eq(verdict(run, run.result, LFA_EXPORT_SMT2), "unsat\n", "%s", spec);
  cr_expect_str_eq(verdict(run, result_of(wrong), LFA_EXPORT_SMT2), "sat\n", "%s", spec);
}

Test(export, numbers) {
  expect_only(HEAD "approximation(V)", "{\"exact\": \"3333/10000\"}");
  expect_only(HEAD "approximation(V)", "{\"exact\": \"3334/10000\"}");
  expect_only(HEAD "radius(inv(K))", "{\"exact\": \"1000\"}");
  expect_only(HEAD "eigmin(mass(V))", "{\"exact\": \"1/4\"}");
  expect_only(HEAD "minimize(smoothing(jacobi(K, a)), a)", "{\"exact\": \"1/2\"}");
  expect_only(HEAD "maximize(c^3 - c, c)", "{\"exact\": \"-2*sqrt(3)/9\"}");
  const char *sums[] = {HEAD "abs(1 - sqrt(2))", HEAD "sqrt(2)*sqrt(3)", HEAD "sqrt(2) + sqrt(3)",
                        HEAD "1/sqrt(2)"};
  for (size_t i = 0; i < sizeof sums / sizeof *sums; i++)
    expect_only(sums[i], "{\"exact\": \"1\"}");
}

Test(export, functions_and_conditions) {
  expect_only(HEAD "radius(jacobi(K, a))",
              "{\"pieces\": [{\"where\": \"a != 0\", \"exact\": \"1\"}]}");
  expect_only(HEAD "radius(I - a*(I - shift(V, 1))) <= 1", "{\"exact\": \"0 < a <= 1\"}");
  expect_only(HEAD "root(2, t, t^3 - 3*t - a) < 0", "{\"exact\": \"0 < a <= 2\"}");
  expect_only(HEAD "exists(x, x^2 < 0)", "{\"exact\": \"true\"}");
}

Test(export, enclosures) {
  const test_exact_run run = test_exact(HEAD "approximation(V)");
  cr_expect_str_eq(
      verdict(run, result_of("{\"lower\": \"0.333\", \"upper\": \"0.334\"}"), LFA_EXPORT_SMT2),
      "unsat\n");
  cr_expect_str_eq(
      verdict(run, result_of("{\"lower\": \"0.334\", \"upper\": \"0.335\"}"), LFA_EXPORT_SMT2),
      "sat\n");
  cr_expect_str_eq(
      verdict(run, result_of("{\"lower\": \"0.332\", \"upper\": \"0.333\"}"), LFA_EXPORT_SMT2),
      "sat\n");
}

Test(export, qepcad_reads_the_prenex_form) {
  const char *specs[] = {HEAD "approximation(V)", HEAD "radius(jacobi(K, a))", HEAD "1/2"};
  for (size_t i = 0; i < sizeof specs / sizeof *specs; i++) {
    const test_exact_run run = test_exact(specs[i]);
    const char *right = verdict(run, run.result, LFA_EXPORT_QEPCAD),
               *wrong = verdict(run, result_of("{\"exact\": \"1\"}"), LFA_EXPORT_QEPCAD);
    TEST_EXPECT_IN(right, "formula:\n\nTRUE");
    TEST_EXPECT_IN(wrong, "formula:\n\nFALSE");
  }
}
