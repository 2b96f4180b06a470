#include <math.h>

#include "runtime/certify/certified.h"
#include "runtime/sample/sampled.h"
#include "tests/runtime/prove/fixture.h"

TEST_COMMAND_SUITE(certified);

static const json_t *certify(const lfa_task *task) {
  return lfa_json_keep(test_context,
                       lfa_certified_result(test_context, task, task->kernel->reports[0].index));
}

static const json_t *result_of(const char *text, const char *settings, int digits) {
  lfa_task task = *test_task(text, settings);
  task.digits = digits;
  const json_t *result = certify(&task);
  cr_assert(result, "%s: %s", text, lfa_error_message(test_context));
  return result;
}

/* `value` has more digits than are asked for. */
static const json_t *expect_enclosed(const char *text, const char *settings, int digits,
                                     const char *value) {
  const json_t *result = result_of(text, settings, digits);
  cr_assert_str_eq(lfa_json_text(result, "status"), "certified");
  const fmpq *lower = test_fraction(lfa_json_text(result, "lower"));
  const fmpq *upper = test_fraction(lfa_json_text(result, "upper"));
  const char *shown = lfa_json_line(test_context, result);
  cr_expect(fmpq_cmp(lower, test_fraction(value)) <= 0 &&
                fmpq_cmp(test_fraction(value), upper) <= 0,
            "%s: %s", text, shown);
  fmpq *width = lfa_fmpq_new(test_context);
  fmpq_sub(width, upper, lower);
  const double unit = pow(10, -digits);
  cr_expect_leq(fmpq_get_d(width), unit * fmax(fabs(fmpq_get_d(upper)), unit), "%s", shown);
  return result;
}

/* 12 + 8 sqrt(3), at an irrational frequency. */
Test(certified, gives_as_many_digits_as_asked) {
  const char *text = "W = simplicial(1)\nreport r = radius(inv(mass(W)) * stiffness(W))";
  const char *value = "25.8564064605510183482195707320469789355424420304830450244464558";
  expect_enclosed(text, "dim=2", 3, value);
  const json_t *result = expect_enclosed(text, "dim=2", 40, value);
  cr_expect_eq(json_array_size(json_object_get(json_object_get(result, "witness"), "theta")), 2);
}

Test(certified, encloses_zero_and_negative_values) {
  expect_enclosed("report r = eigmin(K)", "dim=2", 10, "0");
  expect_enclosed("report r = eigmin(K * (K - 3*I)) / 7", NULL, 10, "-9/28");
}

/* The low frequencies end at cos(pi/4), so the value is 1 - (2 - sqrt(2)) / 4. */
Test(certified, copes_with_irrational_ends_of_the_frequencies) {
  expect_enclosed("report r = smoothing(jacobi(K, 1/2), 4)", NULL, 20,
                  "0.85355339059327376220042218105242451964");
}

Test(certified, carries_an_enclosure_into_a_symbol) {
  /* K (4 - K^2) is largest at K = 2 / sqrt(3), where it is 16 / sqrt(27). */
  expect_enclosed("top = eigmax(K * (4*I - K^2))\nreport r = radius(I - K / top^2 * 9)", NULL, 15,
                  "179/64");
  expect_enclosed("report r = radius(K * root(2, t, t^2 - sqrt(2)))^4", NULL, 12, "512");
}

Test(certified, regains_digits_that_cancel) {
  expect_enclosed("report r = eigmax(K * (4*I - K^2))^2 - 9.481481", NULL, 10, "13/27000000");
}

Test(certified, encloses_optima) {
  const json_t *best = expect_enclosed("param w\nreport r = minimize(smoothing(jacobi(K, w)), w)",
                                       "dim=2", 10, "1/3");
  cr_expect_float_eq(lfa_json_place(best, "w"), 8.0 / 9, 1e-8);
  expect_enclosed("param w in [0, 1]\nreport r = maximize(eigmax(w * (1 - w^2) * K), w)^2", NULL,
                  10, "64/27");
  expect_enclosed("param w in (0, inf)\nreport r = minimize(radius(K * w + I / w), w)", NULL, 10,
                  "4");
}

/* The supremum is 1 for each e > 0, as a limit, and 0 at e = 0. */
Test(certified, sees_a_minimum_at_one_parameter_only) {
  const char *text = "param e in %c0, 1]\nreport r = minimize(radius(e * inv(K + e * I)), e)";
  expect_enclosed(lfa_format(test_context, text, '['), NULL, 10, "0");
  expect_enclosed(lfa_format(test_context, text, '('), NULL, 10, "1");
}

Test(certified, encloses_an_optimum_of_complex_roots) {
  /* The largest eigenvalue is 1 - w/2 + i w/2, whose modulus is least at w = 1. */
  expect_enclosed(
      "param w in [0, 2]\n"
      "report r = minimize(radius([I - w/2 * I, w * K / 8; -w * K / 8, I - w/2 * I]), w)^2",
      NULL, 10, "1/2");
}

/* At w = -1/9 one eigenvalue is 0 and the other is not, though doubles see neither. */
Test(certified, takes_no_single_zero_eigenvalue_for_a_zero_radius) {
  expect_enclosed("param w in [-1, 1]\n"
                  "report r = minimize(radius(1e-400 * [K, (9*w + 1) * K; K, 0*K]), w)",
                  NULL, 10, "2e-400");
  expect_enclosed("report r = radius([0*K, K; 0*K, 0*K])", NULL, 10, "0");
}

static const char *truth(const char *condition) {
  const json_t *result =
      certify(test_task(lfa_format(test_context, "report r = %s", condition), NULL));
  lfa_clear_error(test_context);
  return result ? lfa_json_text(result, "exact") : "undecided";
}

Test(certified, decides_only_comparisons_that_it_can) {
  cr_expect_str_eq(truth("eigmax(K * (4*I - K^2)) < 3.0792014357"), "true");
  cr_expect_str_eq(truth("eigmax(K * (4*I - K^2)) < 3.0792014356"), "false");
  cr_expect_str_eq(truth("eigmax(K * (4*I - K^2))^2 <= 256/27"), "undecided");
  cr_expect_str_eq(truth("radius(K) <= 4 and not radius(K) < 4"), "true");
  cr_expect_str_eq(truth("radius(inv(K)) > 1e100"), "true");
  cr_expect_str_eq(truth("1 / eigmin(K) != 1 or sqrt(-radius(K)) < 1"), "false");
}

static const char *random_stencil(flint_rand_t random, int centre) {
  long n[9];
  for (int i = 0; i < 9; i++)
    n[i] = (long)n_randint(random, 9) - 4;
  return lfa_format(test_context, "stencil(V, [%ld, %ld, %ld; %ld, %ld, %ld; %ld, %ld, %ld])", n[0],
                    n[1], n[2], n[3], n[4] + centre, n[5], n[6], n[7], n[8]);
}

Test(certified, agrees_with_sampling_on_random_stencils) {
  static const char *const QUERIES[] = {"radius(A * inv(B))", "smoothing(gauss_seidel(B))",
                                        "eigmax(inv(B + B') * (A + A'))", "radius([A, I; B, A'])"};
  flint_rand_t random;
  flint_randinit(random);
  for (int round = 0; round < 12; round++) {
    const char *a = random_stencil(random, 0), *b = random_stencil(random, 40);
    const char *text =
        lfa_format(test_context, "A = %s\nB = %s\nreport r = %s", a, b, QUERIES[round % 4]);
    const json_t *result = result_of(text, "dim=2", 10);
    const lfa_task *task = test_task(text, "dim=2");
    const double sampled =
        lfa_sampler_value(lfa_sampler_new(test_context, task), task->kernel->reports[0].index);
    const double upper = fmpq_get_d(test_fraction(lfa_json_text(result, "upper")));
    cr_expect(sampled <= upper + 1e-12 * fabs(upper) && sampled > upper - 1e-6 * fabs(upper),
              "%s: %.12g against %.12g", text, sampled, upper);
  }
  flint_randclear(random);
}
