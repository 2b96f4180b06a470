#include <complex.h>
#include <criterion/criterion.h>
#include <math.h>

#include "gen/compile.h"
#include "runtime/batch/reference.h"
#include "tests/support/lfagen.h"

enum { POINTS = 21 }; /* fills no whole number of vectors */

static const lfa_kernel *kernel;
static int symbol;

TEST_COMMAND_SUITE(batch);

static void compile(const char *operator, int dim) {
  const char *text = lfa_format(test_context,
                                "dim = %d\nspace V = lagrange(1)\nK = stiffness(V)\nM = mass(V)\n"
                                "T = lower(K)\nC = correction(K, prolongation(V))\n"
                                "space W = lagrange(3)\nreport r = radius(%s)\n",
                                dim, operator);
  kernel = gen_compile_text(test_context, text, NULL);
  cr_assert(kernel, "%s", lfa_error_message(test_context));
  symbol = kernel->nodes[kernel->reports[0].index].index;
}

static lfa_batch *new_batch(lfa_vectors vectors, int threads) {
  lfa_batch *batch =
      lfa_batch_new(test_context, lfa_tape_record(test_context, kernel, symbol), vectors, threads);
  cr_assert(lfa_batch_aim(batch, NULL));
  return batch;
}

static const lfa_point *generic_points(int count) {
  lfa_point *points = LFA_NEW(test_context, lfa_point, count);
  for (int i = 0; i < count; i++)
    points[i] = lfa_generic_point(i);
  return points;
}

static const lfa_reading *readings_of(lfa_batch *batch, lfa_request request, int count) {
  lfa_reading *readings = LFA_NEW(test_context, lfa_reading, count);
  lfa_batch_read(batch, &request, generic_points(count), count, readings);
  return readings;
}

static const double *reference_values(lfa_goal goal) {
  lfa_reference *reference = lfa_reference_new(test_context, kernel, symbol);
  double *values = LFA_NEW(test_context, double, POINTS);
  for (int i = 0; i < POINTS; i++)
    values[i] = lfa_reference_value(reference, goal, NULL, lfa_generic_point(i));
  return values;
}

/* Without a threshold, and with one that about half of the values pass. */
static void compare_path(lfa_batch *batch, lfa_request request, const double *expected,
                         double tolerance) {
  const double thresholds[] = {-INFINITY, (expected[0] + expected[1]) / 2};
  for (int pass = 0; pass < 2; pass++) {
    request.threshold = thresholds[pass];
    const lfa_reading *readings = readings_of(batch, request, POINTS);
    for (int i = 0; i < POINTS; i++) {
      const double allowed = tolerance * fabs(expected[i]) + 10 * readings[i].error;
      if (readings[i].value == -INFINITY)
        cr_assert_leq(expected[i], request.threshold + allowed);
      else
        cr_assert_leq(fabs(readings[i].value - expected[i]), allowed,
                      "precision %d, point %d: %.15g for %.15g", request.precision, i,
                      readings[i].value, expected[i]);
    }
  }
}

static void compare_paths(lfa_goal goal, const double *expected, double in_doubles,
                          double in_pairs) {
  for (lfa_vectors vectors = 0; vectors <= lfa_best_vectors(); vectors++) {
    lfa_batch *batch = new_batch(vectors, 1);
    compare_path(batch, (lfa_request){goal, LFA_PRECISION_DOUBLE, 1e-12, 0}, expected, in_doubles);
    compare_path(batch, (lfa_request){goal, LFA_PRECISION_WIDE, 1e-12, 0}, expected, in_pairs);
  }
}

static void expect_reference(const char *operator, int dim, lfa_goal goal) {
  compile(operator, dim);
  compare_paths(goal, reference_values(goal), 1e-9, 1e-9);
}

Test(batch, radii_match_lapack) {
  expect_reference("gauss_seidel(K)", 3, LFA_GOAL_MODULUS);
  expect_reference("C * red_black(K, 1)^2", 2, LFA_GOAL_MODULUS);
  expect_reference("C * gauss_seidel(K)", 3, LFA_GOAL_MODULUS);
  expect_reference("gauss_seidel(stiffness(W))", 2, LFA_GOAL_MODULUS);
  expect_reference("[T - T', I; I, shift(V, 37)]", 1, LFA_GOAL_MODULUS);
}

Test(batch, extreme_eigenvalues_match_lapack) {
  expect_reference("inv(mass(W)) * stiffness(W) - 40", 1, LFA_GOAL_LARGEST);
  expect_reference("inv(mass(W)) * stiffness(W) - 40", 1, LFA_GOAL_MINUS_LEAST);
  expect_reference("-mass(W)", 2, LFA_GOAL_LARGEST);
  expect_reference("K - 1", 2, LFA_GOAL_MINUS_LEAST);
}

Test(batch, inverses_pivot_in_each_lane) {
  expect_reference("inv([0*K, T, I; T', 0*K, M; K - 2, I, 0*K])", 1, LFA_GOAL_MODULUS);
}

Test(batch, eigenvalues_of_equal_modulus) {
  expect_reference("[0*T, I, 0*T; 0*T, 0*T, I; T, 0*T, 0*T]", 1, LFA_GOAL_MODULUS);
}

Test(batch, badly_scaled_matrices) {
  expect_reference("[T, 10^30 * M; K / 10^30, T']", 1, LFA_GOAL_MODULUS);
  expect_reference("10^200 * [T, M; K, T']", 1, LFA_GOAL_MODULUS);
  expect_reference("inv([T, M; K, T'] * 10^100)", 1, LFA_GOAL_MODULUS);
}

/* LAPACK loses half its digits on a Jordan block, so the block's eigenvalue is the reference. */
Test(batch, defective_matrices) {
  compile("T", 1);
  const double *expected = reference_values(LFA_GOAL_MODULUS);
  compile("[T, I, 0*T; 0*T, T, I; 0*T, 0*T, T]", 1);
  compare_paths(LFA_GOAL_MODULUS, expected, 1e-9, 1e-9);
  compile("[2*I, M; I, 3*I] * [T, I; 0*T, T] * inv([2*I, M; I, 3*I])", 1);
  compare_paths(LFA_GOAL_MODULUS, expected, 1e-4, 1e-9);
  compare_paths(LFA_GOAL_MODULUS, reference_values(LFA_GOAL_MODULUS), 1e-4, 1e-6);
  const lfa_request plain = {LFA_GOAL_MODULUS, LFA_PRECISION_DOUBLE, 1e-12, -INFINITY};
  cr_assert_lt(readings_of(new_batch(lfa_best_vectors(), 1), plain, 1)->steadiness, 1e-3);
}

Test(batch, symbols_match_the_kernel) {
  compile("C * gauss_seidel(K)", 2);
  const lfa_symbol *s = &kernel->symbols[symbol];
  double complex entries[POINTS * 16];
  double real[16], imaginary[16], *work = LFA_NEW(test_context, double, s->work_size);
  cr_assert_eq(s->rows, 4);
  for (lfa_vectors vectors = 0; vectors <= lfa_best_vectors(); vectors++) {
    lfa_batch_symbols(new_batch(vectors, 1), LFA_PRECISION_WIDE, generic_points(POINTS), POINTS,
                      entries);
    for (int i = 0; i < POINTS; i++) {
      const lfa_point point = lfa_generic_point(i);
      s->evaluate(1, (double[]){M_PI * point.t[0], M_PI * point.t[1]}, NULL, real, imaginary, work);
      for (int k = 0; k < 16; k++)
        cr_assert_lt(
            hypot(creal(entries[16 * i + k]) - real[k], cimag(entries[16 * i + k]) - imaginary[k]),
            1e-12);
    }
  }
}

Test(batch, pairs_of_doubles_survive_cancellation) {
  compile("M * C * inv(K)", 1);
  const lfa_point points[] = {{{1e-5}}, {{0}}};
  const lfa_request request = {LFA_GOAL_MODULUS, LFA_PRECISION_WIDE, 1e-12, -INFINITY};
  for (lfa_vectors vectors = 0; vectors <= lfa_best_vectors(); vectors++) {
    lfa_reading readings[2];
    lfa_batch_read(new_batch(vectors, 1), &request, points, 2, readings);
    cr_assert_float_eq(readings[0].value, 1.0 / 3, 1e-10);
    cr_assert_gt(readings[0].growth, 1e8);
    cr_assert_gt(readings[1].growth, 1e27);
  }
}

Test(batch, the_cheap_test_skips_most_squarings) {
  compile("C * red_black(K, 1)^2", 2);
  lfa_batch *full = new_batch(lfa_best_vectors(), 1), *cheap = new_batch(lfa_best_vectors(), 1);
  readings_of(full, (lfa_request){LFA_GOAL_MODULUS, LFA_PRECISION_DOUBLE, 1e-12, -INFINITY}, 64);
  readings_of(cheap, (lfa_request){LFA_GOAL_MODULUS, LFA_PRECISION_DOUBLE, 1e-12, 0.25}, 64);
  const double symbols = 64 * lfa_batch_flops(full).symbol;
  cr_assert_lt(lfa_batch_flops(cheap).spent - symbols, (lfa_batch_flops(full).spent - symbols) / 3);
}

Test(batch, threads_change_no_bit) {
  enum { MANY = 60001 }; /* enough work for the threads to start */
  compile("C * gauss_seidel(K)", 2);
  const lfa_request request = {LFA_GOAL_MODULUS, LFA_PRECISION_DOUBLE, 1e-9, 0.1};
  const lfa_reading *one = readings_of(new_batch(lfa_best_vectors(), 1), request, MANY);
  const lfa_reading *three = readings_of(new_batch(lfa_best_vectors(), 3), request, MANY);
  for (int i = 0; i < MANY; i++)
    if (one[i].value != three[i].value)
      cr_assert_fail("point %d: %a and %a", i, one[i].value, three[i].value);
  cr_assert_neq(one[MANY - 1].growth, 0);
}
