/* Operators, eigenvalues and the text that a user reads. */
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(reading);

#define COURANT                                                                                    \
  "space V = lagrange(1)\nparam tau\nK = stiffness(V)\nS = jacobi(K, tau)\n"                       \
  "C = correction(K, prolongation(V))\n"

static const char *field(test_process run, const char *name, const char *key) {
  return lfa_json_line(test_context, json_object_get(test_result(run, name), key));
}

Test(reading, an_operator_that_does_not_exist_is_not_exact) {
  const test_process run = test_lfagen(
      COURANT "angle t, u\ns = sqrt(2)\nZ = (s*K)*(s*K) - 2*K*K\nreport a = K/sin(t)\n"
              "report b = eigenvalues(inv(Z)*Z)\nreport c = K/(s*s - 2)\nreport d = inv(K*sin(t))\n"
              "report e = K/(sin(u)^2 + cos(u)^2 - 1)\nreport f = radius(mass(lobatto(3)))*K\n"
              "report g = inv(s*K + cos(t))/sin(u)\n",
      TEST_WORDS("--json", "--set", "t=0"));
  for (const char *name = "abcdef"; *name; name++)
    cr_expect(lfa_json_status(test_result(run, (char[]){*name, 0})) <= LFA_STATUS_SAMPLED, "%c",
              *name);
  cr_expect(lfa_json_status(test_result(run, "g")) == LFA_STATUS_EXACT);
}

Test(reading, close_unknowns_keep_their_own_entries) {
  const test_process run = test_lfagen("space V {\n  cell interval(0, 1) {\n    span 1, x, x^2\n   "
                                       " dof u at 0, 1e-10, 1\n  }\n}\nreport M = mass(V)\n",
                                       TEST_WORDS("--verbose"));
  TEST_EXPECT_IN(run.out, "offset");
  TEST_EXPECT_IN(run.out, "-9999999999/10000000000");
}

Test(reading, a_proved_sweep_of_one_parameter_has_one_axis) {
  const test_process run =
      test_lfagen("param w\nreport a = w/3\n",
                  TEST_WORDS("--sweep", "w=1:1:3", "--method", "exact", "--latex"));
  TEST_ASSERT_STATUS(run, 0);
  TEST_EXPECT_NOT_IN(test_output("test.tex"), "across");
}

Test(reading, symbols_are_in_the_basis_of_harmonics) {
  const test_process run = test_lfagen(
      COURANT
      "report P = prolongation(V)\nreport T = shift(V, 1)\nreport J = S\nreport G = inv(K)\n",
      TEST_WORDS("--json"));
  TEST_ASSERT_STATUS(run, 0);
  cr_expect_str_eq(
      field(run, "P", "symbol"),
      "{\"basis\": \"harmonics\", \"rows\": [[\"theta\"], [\"theta + pi\"]], "
      "\"columns\": [[\"theta\"]], \"entries\": [[{\"real\": \"(cos(theta) + 1)/2\"}], "
      "[{\"real\": \"(1 - cos(theta))/2\"}]]}");
  TEST_EXPECT_IN(field(run, "T", "symbol"),
                 "{\"real\": \"cos(theta)\", \"imaginary\": \"sin(theta)\"}");
  cr_expect_str_eq(
      field(run, "T", "stencil"),
      "[{\"row\": 0, \"column\": 0, \"offset\": [\"1\"], \"exact\": \"1\", \"value\": 1.0}]");
  TEST_EXPECT_IN(field(run, "J", "stencil"), "\"offset\": [\"0\"], \"exact\": \"1 - tau\"");
  TEST_EXPECT_IN(field(run, "G", "symbol"), "-1/(2*(cos(theta) - 1))");
  cr_expect_null(json_object_get(test_result(run, "G"), "stencil"));
}

Test(reading, stencils_lie_as_in_the_mesh) {
  const test_process run = test_lfagen("dim = 2\nspace V = lagrange(1)\n"
                                       "report A = stencil(V, [1, 2, 0; 0, 5, 6; 7, 0, 0]) / 4\n",
                                       TEST_WORDS("--verbose"));
  TEST_EXPECT_IN(run.out, "A  exact\n"
                          "                   [ 1  2  0 ]\n"
                          "    stencil  1/4 * [ 0  5  6 ]\n"
                          "                   [ 7  0  0 ]\n");
}

Test(reading, the_standard_report_shows_the_results_of_the_paper) {
  const test_process run = test_lfagen("space V = lagrange(2)\n", TEST_WORDS("--method", "auto"));
  TEST_ASSERT_STATUS(run, 0);
  TEST_EXPECT_IN(run.out, "1/30 * [ -1  2  8  2  -1 ]");
  TEST_EXPECT_IN(run.out, "0, 0, 1/30, 1/10 ");
  TEST_EXPECT_IN(run.out, "0.1687566879");
  TEST_EXPECT_NOT_IN(run.out, "\033");
}

Test(reading, eigenvalues_are_expressions_or_samples) {
  const char *spec = COURANT "report G = eigenvalues(S * C * S)\n"
                             "report L = eigenvalues(gauss_seidel(K))\n";
  const test_process exact = test_lfagen(spec, TEST_WORDS("--json", "--set", "tau=1"));
  cr_expect_str_eq(field(exact, "G", "eigenvalues"),
                   "[{\"real\": \"0\", \"multiplicity\": 1}, "
                   "{\"real\": \"cos(theta)^2\", \"multiplicity\": 1}]");
  TEST_EXPECT_IN(field(exact, "L", "eigenvalues"),
                 "\"imaginary\": \"2*sin(theta)*(cos(theta) - 1)/(4*cos(theta) - 5)\"");
  TEST_EXPECT_IN(test_lfagen(spec, TEST_WORDS("--only", "G")).out,
                 "(tau - 1)^2 + tau*(3*tau - 2)*cos(theta)^2\n");
  const test_process sampled =
      test_lfagen(spec, TEST_WORDS("--set", "tau=1", "--method", "sampled"));
  TEST_EXPECT_IN(sampled.out, "at theta = pi/4: 0, 0.5\n");
}

Test(reading, a_symbol_too_large_to_read_is_no_failure) {
  const test_process run =
      test_lfagen("space V = lagrange(9)\nreport G = inv(mass(V))\n", TEST_WORDS("--json"));
  TEST_ASSERT_STATUS(run, 0);
  TEST_EXPECT_IN(field(run, "G", "omitted"), "9 rows");
}

Test(reading, a_long_polynomial_does_not_bury_the_value) {
  const char *spec =
      "report r = root(1, t, 1000003*t^9 + 100000000000000000000000/100000000000000000000001*t^8 + "
      "1000033*t^7 + 1000037*t^5 + 1000039*t^3 - 7777777)\n";
  const test_process brief = test_lfagen(spec, TEST_WORDS("--method", "exact"));
  TEST_EXPECT_IN(brief.out, "root(1, t, p1) ~ 1.1");
  TEST_EXPECT_IN(brief.out, "p1 is a polynomial of degree 9 with 6 terms");
  TEST_EXPECT_NOT_IN(brief.out, "t^5");
  TEST_EXPECT_IN(test_lfagen(spec, TEST_WORDS("--verbose")).out, "*t^5");
}
