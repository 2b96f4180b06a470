#include <math.h>

#include "tests/gen/kernels.h"

TEST_COMMAND_SUITE(language);

static double value_of(const lfa_kernel *kernel, const char *report, const double *parameters) {
  return kernels_node(kernel, kernels_report(kernel, report)->index, parameters);
}

static double value_at(const char *expression, double a, double b) {
  const char *spec = lfa_format(test_context, "param a, b\nreport r = %s", expression);
  return value_of(kernels_compile(spec, NULL), "r", (const double[]){a, b});
}

static void expect_stencil(const char *space, const char *expression, const char *terms) {
  const char *spec = lfa_format(test_context, "space V%s\nreport A = %s", space, expression);
  cr_expect_str_eq(kernels_stencil_text(kernels_compile(spec, NULL), "A"), terms);
}

Test(language, gives_the_stencils_of_the_paper) {
  const char *hat = " {\nbasis {\non interval(-1, 0): 1 + x\non interval(0, 1): 1 - x\n}\n}";
  const char *p2 = " {\ncell interval(0, 1) {\nspan 1, x, x^2\ndof u at 0, 1/2, 1\n}\n}";
  expect_stencil(hat, "stiffness(V)", "0<0@-1=-1 0<0@0=2 0<0@1=-1");
  expect_stencil(hat, "6 * mass(V)", "0<0@-1=1 0<0@0=4 0<0@1=1");
  expect_stencil(hat, "prolongation(V)", "0<0@0=1 1<0@0=1/2 1<0@1=1/2");
  expect_stencil(" = bspline(2)", "120 * mass(V)", "0<0@-2=1 0<0@-1=26 0<0@0=66 0<0@1=26 0<0@2=1");
  expect_stencil(" = bspline(2)", "6 * stiffness(V)",
                 "0<0@-2=-1 0<0@-1=-2 0<0@0=6 0<0@1=-2 0<0@2=-1");
  expect_stencil(p2, "30 * mass(V)",
                 "0<0@-1=-1 0<1@-1=2 0<0@0=8 0<1@0=2 1<0@0=2 1<1@0=16 0<0@1=-1 1<0@1=2");
}

Test(language, orients_stencils_as_the_manual_says) {
  const char *line = " = lagrange(1)";
  expect_stencil(line, "stencil(V, [1, 2, 3] / 2)", "0<0@-1=1/2 0<0@0=1 0<0@1=3/2");
  expect_stencil(line, "shift(V, 2) + 5 * inv(shift(V, 1))", "0<0@-1=5 0<0@2=1");
  expect_stencil(line, "form(V, dx(u) * v)", "0<0@-1=-1/2 0<0@1=1/2");
  expect_stencil(line, "pattern(V, [4, 5, 6])", "0<0@0=4 1<1@0=5 2<2@0=6");
  expect_stencil(line, "[shift(V, 1), 2; 3, 0]", "0<1@0=2 1<0@0=3 0<0@1=1");
}

/* Each is an identity, so the difference has no terms. */
Test(language, folds_identities_to_zero) {
  const char *const zeros[] = {
      "prolongation(V)' * K * prolongation(V) - stiffness(coarse(V))",
      "prolongation(V) * prolongation(coarse(V)) - embed(coarse(V, 4), V)",
      "stencil(V, [0, 7, 0; 0, 0, 5; 0, 0, 0]) - 7 * shift(V, 0, 1) - 5 * shift(V, 1, 0)",
      "pattern(V, [0, 1; 1, 0]) - red(K)",
      "red(K) + black(K) - I",
      "lower(K) + lower(K)' - diag(K) - K",
      "inv(blockdiag(K, 2, 1)) * blockdiag(K, 2, 1) - I",
      "form(V, dot((a, 2), grad(u)) * v) - a * form(V, dx(u)*v) - form(V, 2*v*dy(u))",
      "form(V, dx(u*v))",
      "K^3 - K * (K * K)",
      "chebyshev(K, 2, 1, 3) - (2 * (2 - K)^2 - 1) / 7"};
  for (size_t i = 0; i < sizeof zeros / sizeof *zeros; i++) {
    const char *spec =
        lfa_format(test_context,
                   "dim = 2\nparam a\nV = lagrange(2)\nK = stiffness(V)\nreport Z = %s", zeros[i]);
    cr_expect(kernels_stencil(kernels_compile(spec, NULL), "Z")->term_count == 0, "%s", zeros[i]);
  }
}

Test(language, computes_with_numbers_and_conditions) {
  cr_expect(value_at("-2^2 + 2^-1 + 2^3^2 / 64 + sqrt(9/4) + 1e-3 * 1000", 0, 0) == 7);
  cr_expect(value_at("max(a, b, 1) - min(a, abs(b))", 3, -2) == 1);
  cr_expect(value_at("0 < a <= b", 1, 1) == 1 && value_at("0 < a <= b", 0, 1) == 0);
  cr_expect(value_at("a > b => a >= 5", 2, 1) == 0 && value_at("a > b => a >= 5", 1, 2) == 1);
  cr_expect(value_at("not a == b and (a != 1 or b < 0)", 1, -1) == 1);
}

Test(language, keeps_the_signs_of_a_long_sum) {
  lfa_text sum = {0};
  double expected = 0;
  for (int i = 1; i <= 300; i++) {
    const bool subtracts = i * i % 7 > 2;
    lfa_append(test_context, &sum, "%s %d*a", subtracts ? " -" : i > 1 ? " +" : "", i);
    expected += subtracts ? -i : i;
  }
  cr_expect(value_at(sum.bytes, 1, 0) == expected);
}

Test(language, expands_angles) {
  const lfa_kernel *kernel = kernels_compile(
      "angle s, t\nreport c = cos(3*s - 2*t)\nreport d = sin(t - 5*s) + cos(s - s)", NULL);
  const double angles[] = {0.4, 1.3};
  cr_expect_float_eq(value_of(kernel, "c", angles), cos(3 * 0.4 - 2 * 1.3), 1e-13);
  cr_expect_float_eq(value_of(kernel, "d", angles), sin(1.3 - 5 * 0.4) + 1, 1e-13);
}

Test(language, keeps_every_divisor) {
  const char *const numbers[] = {"a / a", "0 * (1/a)", "1/a - 1/a", "(1/a)^0"};
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
    cr_expect(isnan(value_at(numbers[i], 0, 0)) && !isnan(value_at(numbers[i], 2, 0)));
  const char *const operators[] = {
      "a * K / a",     "K + 0 * (K / a)",           "jacobi(a * K, 1)",
      "(K / a)^0 * K", "diag(K + shift(V, 1) / a)", "form(V, a * (u*v / a))"};
  for (size_t i = 0; i < sizeof operators / sizeof *operators; i++) {
    const lfa_kernel *kernel = kernels_compile(
        lfa_format(test_context, "param a\nV = lagrange(1)\nK = stiffness(V)\nreport A = %s",
                   operators[i]),
        NULL);
    const lfa_symbol *symbol = kernels_symbol(kernel, "A");
    const double phi = 1, zero = 0, two = 2;
    cr_expect(symbol->divisor_count > 0, "%s", operators[i]);
    cr_expect(isnan((double)kernels_evaluate(kernel, symbol, &phi, &zero).at[0]), "%s",
              operators[i]);
    cr_expect(!isnan((double)kernels_evaluate(kernel, symbol, &phi, &two).at[0]));
  }
}

Test(language, keeps_an_inverse_in_a_zeroth_power) {
  const lfa_kernel *kernel =
      kernels_compile("param a\nreport A = inv(a * stiffness(lagrange(1)))^0", NULL);
  const double phi = 1, zero = 0, two = 2;
  cr_expect(isnan((double)kernels_evaluate(kernel, kernel->symbols, &phi, &zero).at[0]));
  cr_expect(kernels_evaluate(kernel, kernel->symbols, &phi, &two).at[0] == 1);
}

Test(language, gives_one_smoothing_factor_whatever_the_period) {
  const test_process run =
      test_lfagen("V = lagrange(1)\nS = jacobi(stiffness(V), 1/2)\nreport plain = smoothing(S, 3)\n"
                  "report lifted = smoothing(S * pattern(V, [1, 1]), 3)",
                  TEST_WORDS("--json", "--method", "certified"));
  TEST_ASSERT_STATUS(run, 0);
  cr_expect_float_eq(json_number_value(json_object_get(test_result(run, "plain"), "value")), 0.75,
                     1e-9);
  cr_expect_float_eq(json_number_value(json_object_get(test_result(run, "lifted"), "value")), 0.75,
                     1e-9);
}

Test(language, has_lexical_scope) {
  const lfa_kernel *kernel = kernels_compile("V = lagrange(1)\nbefore = mass(V)\n"
                                             "mass(V) = 6 * mass(V)\nform = 3\nI = 5\nu = 7\n"
                                             "report old = before\nreport new = mass(V)\n"
                                             "report step = jacobi(stiffness(V), 1)\n"
                                             "f(u) = u + I\ng(I) = f(I)\nreport n = g(1) + u",
                                             NULL);
  cr_expect_str_eq(kernels_stencil_text(kernel, "old"), "0<0@-1=1/6 0<0@0=2/3 0<0@1=1/6");
  cr_expect_str_eq(kernels_stencil_text(kernel, "new"), "0<0@-1=1 0<0@0=4 0<0@1=1");
  cr_expect_str_eq(kernels_stencil_text(kernel, "step"), "0<0@-1=1/2 0<0@1=1/2");
  cr_expect(value_of(kernel, "n", NULL) == 13);
}

Test(language, replaces_numbers_and_computes_only_what_is_needed) {
  const char *spec =
      "p = 1\nq = 2 * p\nbroken = 1 / (p - 3)\nidle = embed(lagrange(2), lagrange(1))\n"
      "param w in (0, q]\nreport r = q * dim + w";
  const lfa_kernel *kernel = kernels_compile(spec, "p=3 dim=2 w=1");
  cr_expect(value_of(kernel, "r", (const double[]){0.5}) == 12.5);
  cr_assert(kernel->constant_count == 3 && kernel->dim == 2);
  cr_expect_str_eq(kernel->constants[2].value, "6");
  const lfa_parameter w = kernel->parameters[0];
  cr_expect(!w.lower.closed && w.upper.closed && kernels_node(kernel, w.upper.node, NULL) == 6);
}

Test(language, uses_files_beside_the_spec) {
  test_write(test_context, test_scratch, "base.spec",
             "dim = 3\nn = 2\nparam w\nhalf = w / n\nreport unused = 1 / 0\nsize = 2^dim");
  test_write(test_context, test_scratch, "middle.spec", "use \"base.spec\"\nm = n + 1");
  const char *path = test_write(test_context, test_scratch, "top.spec",
                                "dim = 2\nuse \"middle.spec\"\nuse \"base.spec\"\nparam w\n"
                                "report r = half + m * w + size");
  const lfa_kernel *kernel = gen_compile_file(test_context, path, "n=4");
  cr_assert(kernel, "%s", lfa_error_message(test_context));
  cr_assert(kernel->report_count == 1 && kernel->parameter_count == 2 && kernel->dim == 2);
  cr_expect_str_eq(kernel->parameters[0].name, "w_2");
  cr_expect(value_of(kernel, "r", (const double[]){8, 100}) == 2 + 500 + 4);
}

static bool has_report(const lfa_kernel *kernel, const char *name) {
  for (int i = 0; i < kernel->report_count; i++)
    if (!strcmp(kernel->reports[i].name, name))
      return true;
  return false;
}

Test(language, has_smoothing_in_the_standard_report_only_where_it_applies) {
  const lfa_kernel *splines = kernels_compile("space W = bspline(2)\ntau = 1", NULL);
  const lfa_kernel *quadratics = kernels_compile("space W = lagrange(2)", NULL);
  cr_expect(has_report(splines, "best_smoothing") && has_report(quadratics, "best_twogrid"));
  cr_expect(!has_report(quadratics, "best_smoothing") && !has_report(quadratics, "smoothing_rate"));
  cr_expect_str_eq(splines->parameters[0].name, "tau_2");
}

Test(language, adds_the_standard_report_without_repeating_or_hiding_one) {
  const test_process run =
      test_lfagen("space V = lagrange(1)\nparam tau\nreport c_approx = approximation(V)\n"
                  "report c_inverse = 5",
                  TEST_WORDS("--standard", "--json", "--set", "tau=1/2"));
  TEST_ASSERT_STATUS(run, 0);
  TEST_EXPECT_NOT_IN(run.out, "standard_c_approx");
  const char *const expected[][2] = {{"c_inverse", "5"},      {"standard_c_inverse", "12"},
                                     {"twogrid_rate", "1/4"}, {"c_lower", "1/12"},
                                     {"c_upper", "1/9"},      {"c_per_unknown", "1/3"}};
  for (size_t i = 0; i < sizeof expected / sizeof *expected; i++)
    cr_expect_str_eq(json_string_value(json_object_get(test_result(run, expected[i][0]), "exact")),
                     expected[i][1]);
}

Test(language, warns_once_of_a_space_that_is_too_rough) {
  const char *spec = "p = 1\nreport A = form(bspline(p), dx(dx(u)) * dx(dx(v)))";
  cr_expect(kernels_compile(spec, "p=2")->warning_count == 0);
  const lfa_kernel *kernel = kernels_compile(spec, NULL);
  cr_assert(kernel->warning_count == 1);
  TEST_EXPECT_IN(kernel->warnings[0], "test.spec:2:12: bspline(1) is too rough");
}
