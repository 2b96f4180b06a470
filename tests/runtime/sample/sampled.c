#include <criterion/criterion.h>
#include <math.h>

#include "gen/compile.h"
#include "runtime/base/json.h"
#include "runtime/sample/sampled.h"
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(sampled);

static const char PREAMBLE[] =
    "space V = lagrange(1)\nK = stiffness(V)\nM = mass(V)\nC = correction(K, prolongation(V))\n"
    "param x, y, z\nparam w in [0, 2]\nparam o in (0, 1)\nparam p in (0, inf)\nangle t\n";

static const json_t *result_of(const char *expression) {
  lfa_clear_error(test_context);
  const lfa_kernel *kernel = gen_compile_text(
      test_context, lfa_format(test_context, "%sreport r = %s\n", PREAMBLE, expression), NULL);
  cr_assert(kernel, "%s", lfa_error_message(test_context));
  const lfa_task task = {kernel, LFA_NEW(test_context, const fmpq *, kernel->parameter_count),
                         .threads = 1};
  return lfa_json_keep(test_context,
                       lfa_sampled_result(test_context, &task, kernel->reports[0].index));
}

static const json_t *expect(const char *expression, double value) {
  const json_t *result = result_of(expression);
  cr_assert(result, "%s: %s", expression, lfa_error_message(test_context));
  const double found = lfa_json_result_value(result);
  cr_expect(found == value || fabs(found - value) <= 1e-8 * fmin(fabs(found) + 0.01, 1e3),
            "%s: %.12g for %.12g", expression, found, value);
  return result;
}

static void expect_at(const char *expression, double value, const char *parameter, double place) {
  const double found = lfa_json_place(expect(expression, value), parameter);
  cr_expect_float_eq(found, place, 1e-4 * fmax(1, fabs(place)), "%s: at %g", expression, found);
}

static void expect_limit(const char *expression, double value) {
  const json_t *result = expect(expression, value);
  cr_expect(json_is_false(json_object_get(result, "attained")), "%s", expression);
  cr_expect_null(json_object_get(result, "at"));
}

static void expect_no_answer(const char *expression) {
  cr_expect_null(result_of(expression), "%s", expression);
  cr_expect_eq(lfa_error(test_context), LFA_ERROR_TOO_HARD, "%s", expression);
}

Test(sampled, arithmetic_on_queries) {
  expect("sqrt(radius(K)) + abs(-eigmin(M))^2 * max(1, min(eigmax(K), 9))", 2 + 4.0 / 9);
  expect("root(2, s, s^3 - eigmax(K) * s - s^2 + 4)", 1);
  expect("root(1, s, (s - eigmin(M))^2)", 1.0 / 3);
  expect("radius(I - K / eigmax(K) * 3)", 2);
}

Test(sampled, extended_reals) {
  expect("1 - radius(inv(K))", -INFINITY);
  expect("1 / radius(inv(K))", 0);
  expect("min(radius(inv(K)), 3)", 3);
  expect_no_answer("radius(inv(K)) - radius(inv(K) * M)");
  expect_no_answer("condition(K)");
  expect_no_answer("1 / (3 * eigmin(M) - 1)");
  expect_no_answer("sqrt(1 - radius(K))");
  expect_no_answer("root(1, s, s^2 + radius(K))");
}

Test(sampled, overflow_gives_no_number) {
  expect("radius(K^400) / 4^400", 1);
  expect_no_answer("radius(K^600)");
  expect_no_answer("radius([K, M; M, K]^600)");
  expect_no_answer("radius(((K^1000)^1000)^1000)");
  expect_no_answer("radius(K^600) > 1");
  expect_no_answer("radius(K)^600 > 1");
  expect("minimize(radius(jacobi(M, x)^100), x) * 2^100", 1);
}

Test(sampled, optima_of_rates) {
  expect_at("minimize(radius(jacobi(K, x) * C * jacobi(K, x)), x)", 1.0 / 9, "x", 2.0 / 3);
  expect_at("minimize(smoothing(jacobi(K, w)), w)", 1.0 / 3, "w", 2.0 / 3);
  expect_at("minimize(radius(I - p * M / 10^5), p)", 0.5, "p", 1.5e5);
  expect_at("maximize(eigmin(M + w * K) - w, w)", 5.0 / 6, "w", 1.0 / 6);
}

/* The best polynomials are Chebyshev's, on [1, 2]. */
Test(sampled, optima_over_several_parameters) {
  expect("minimize(smoothing(jacobi(K, x) * jacobi(K, w)), x, w)", 1.0 / 17);
  expect("minimize(smoothing(jacobi(K, x) * jacobi(K, y) * jacobi(K, w)), x, y, w)", 1.0 / 99);
  expect_at("minimize((x - 3)^2 + abs(y + x) + (z - y)^2 + 1, x, y, z)", 1, "z", -3);
  expect_at("minimize(maximize(abs(x - o^2), o), x)", 0.5, "x", 0.5);
}

Test(sampled, optima_of_formulas) {
  expect_at("minimize(x^4 - 4 * x^2 + 5 * max(x, 0), x)", -4, "x", -sqrt(2));
  expect_at("maximize(sqrt(1 - x^2) + x / 2, x)", sqrt(1.25), "x", sqrt(0.2));
  expect_at("minimize(sqrt(x^2 - 2) + 1 + max(x, 0), x)", 1, "x", -sqrt(2));
  expect_at("minimize(cos(t) * cos(4 * t), t)", -1, "cos(t)", -1);
  expect_at("minimize(p / 10^9 + 10^9 / p, p)", 2, "p", 1e9);
  expect_at("minimize(w, w)", 0, "w", 0);
  cr_assert_leq(lfa_json_place(expect("minimize(max(o, 1/2), o)", 0.5), "o"), 0.5);
}

/* Secants promise too little where a side of the kink is concave. */
Test(sampled, a_kink_with_a_concave_side) {
  const double x = 0.4756618;
  expect_at("minimize(1 + max(0.4756618 - w, 3 * (sqrt(w + 1) - sqrt(1.4756618))), w)", 1, "w", x);
  expect_at("minimize(1 + max(0.4756618 - w, sqrt(max(w - 0.4756618, 0))), w)", 1, "w", x);
}

Test(sampled, optima_that_are_not_attained) {
  expect_limit("minimize(1 + o, o)", 1);
  expect_limit("maximize(sqrt(p) / (1 + sqrt(p)), p)", 1);
  expect_limit("minimize(1 / (1 + x^2), x)", 0);
  expect_limit("minimize(x^2 + (x * y - 1)^2, x, y)", 0);
  expect_limit("minimize(1 + (w - 1)^4 / (w - 1)^2, w)", 1);
  expect_limit("minimize(x, x)", -INFINITY);
  expect_limit("maximize(1 / (3 * w - 1), w)", INFINITY);
  expect_limit("maximize(1 / (w^2 - 2), w)", INFINITY);
  expect_limit("maximize(radius(inv(M + p * K) * K), p)", 12);
}

Test(sampled, binders_leave_outer_values_alone) {
  expect("maximize(maximize(minimize(w + o^0 * x^2, x) + minimize(x^2 + w + 1, w), w) / (1 + "
         "x^2)^2, x)",
         3);
}

Test(sampled, conditions) {
  expect("radius(K) < 5 and not radius(M) == 2", 1);
  expect("radius(K) < 3 or 1 / eigmin(K) > 0", 0);
  expect("radius(K) <= 4 or radius(inv(K)) > 10", 1);
  expect("exists(x, radius(I - x * M) < 0.51)", 1);
  expect("forall(x, y, x^2 + y^2 > 1/100 or x < y)", 0);
  expect_no_answer("radius(K) <= 4");
  expect_no_answer("radius(K) - 4 <= 0");
  expect_no_answer("forall(x, x^2 > -1)");
  expect_no_answer("radius(jacobi(K, w)) < 2");
}

Test(sampled, a_table_for_a_free_parameter) {
  const json_t *table = json_object_get(result_of("smoothing(jacobi(K, w)) / w"), "table");
  const json_t *rows = json_object_get(table, "rows");
  cr_assert_str_eq(json_string_value(json_array_get(json_object_get(table, "columns"), 0)), "w");
  cr_assert_eq(json_array_size(rows), 21);
  cr_assert(json_is_null(json_array_get(json_array_get(rows, 0), 1)));
  for (size_t i = 1; i < json_array_size(rows); i++) {
    const double w = json_number_value(json_array_get(json_array_get(rows, i), 0));
    cr_assert_float_eq(json_number_value(json_array_get(json_array_get(rows, i), 1)),
                       fmax(fabs(1 - w), fabs(1 - 2 * w)) / w, 1e-10);
  }
}

Test(sampled, the_witness_is_a_frequency_of_the_finest_mesh) {
  const json_t *witness = json_object_get(expect("radius(C * (4 - K) * K * C)", 4), "witness");
  cr_assert_float_eq(json_number_value(json_array_get(json_object_get(witness, "theta"), 0)),
                     M_PI / 2, 1e-12);
}
