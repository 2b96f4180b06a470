#include <criterion/criterion.h>
#include <math.h>

#include "gen/compile.h"
#include "runtime/peaks/check.h"
#include "runtime/peaks/peaks.h"

static lfa_context *context;
static lfa_task task;
static int symbol;

static void set_up(void) {
  context = lfa_context_new();
  task = (lfa_task){.threads = 1};
}

static void tear_down(void) {
  lfa_context_free(context);
  flint_cleanup();
}

TestSuite(peaks, .init = set_up, .fini = tear_down);

static const char LINE[] = "space V = lagrange(1)\nK = stiffness(V)\nM = mass(V)\nT = shift(V, 1)\n"
                           "C = correction(K, prolongation(V))\n";
/* X and Y are 2 - 2 cos, P and Q are i sin. */
static const char PLANE[] = "dim = 2\nspace V = lagrange(1)\nX = stencil(V, [-1, 2, -1])\n"
                            "Y = stencil(V, [-1; 2; -1])\nP = stencil(V, [-1/2, 0, 1/2])\n"
                            "Q = stencil(V, [1/2; 0; -1/2])\nA = X + Y\n";

static lfa_probe *probe_of(const char *preamble, const char *query) {
  task.kernel =
      gen_compile_text(context, lfa_format(context, "%sreport r = %s\n", preamble, query), NULL);
  cr_assert(task.kernel, "%s", lfa_error_message(context));
  symbol = task.kernel->nodes[task.kernel->reports[0].index].index;
  return lfa_probe_new(context, &task, symbol);
}

static lfa_peaks peaks_of(const char *preamble, const char *query, lfa_goal goal) {
  lfa_probe *probe = probe_of(preamble, query);
  lfa_peaks peaks;
  cr_assert(lfa_probe_aim(probe, goal, NULL));
  cr_assert(lfa_probe_peaks(probe, LFA_EFFORT_FULL, &peaks), "%s", lfa_error_message(context));
  return peaks;
}

static lfa_peak expect(const char *preamble, const char *query, double value) {
  const lfa_peaks peaks = peaks_of(preamble, query, LFA_GOAL_MODULUS);
  cr_assert_gt(peaks.count, 0, "%s", query);
  const double found = peaks.items[0].value;
  cr_expect(found == value || fabs(found - value) <= 1e-9 * value, "%s: %.15g for %.15g", query,
            found, value);
  return peaks.items[0];
}

Test(peaks, ends_and_corners) {
  cr_assert_eq(expect(LINE, "radius(K)", 4).phi[0], M_PI);
  const lfa_peak edge = expect(PLANE, "smoothing(I - A / 8)", 0.75);
  cr_assert_eq(fabs(edge.phi[0]) + fabs(edge.phi[1]), M_PI / 2);
  expect(LINE, "smoothing(I - K / 4, 3)", 0.75);
}

Test(peaks, a_peak_between_grid_points) {
  const lfa_peak peak = expect(LINE, "radius(9 - (K - 7/5)^2)", 9);
  cr_assert_float_eq(fabs(peak.phi[0]), acos(0.3), 1e-5);
  cr_assert_not(peak.is_limit);
  expect(PLANE, "smoothing(gauss_seidel(A))", 0.5);
}

Test(peaks, a_narrow_curved_ridge) {
  expect(PLANE, "radius((2 - (X - 1/3)^2 / 8) * inv(1 + 10^4 * (Y - X^2 - 1/2)^2))", 2);
}

Test(peaks, a_resonance_too_narrow_for_the_grid) {
  expect(LINE, "radius(K + inv(10^12 * (K - 7/5)^2 + 1/10))", 11.4);
}

Test(peaks, a_peak_close_to_a_singular_frequency) {
  expect(LINE, "radius(K / 10^6 * inv((K + 1/10^6)^2))", 0.25);
  expect(LINE, "radius(K^2 / 10^6 * inv(K * (K + 1/10^6)^2))", 0.25);
}

Test(peaks, a_far_shift) {
  expect(LINE, "radius((1 - shift(V, 701)) * (4 - K))", 8 * pow(cos(M_PI / 1402), 2));
}

Test(peaks, limits) {
  const lfa_peak peak = expect(LINE, "radius(inv(K) * K * M)", 1);
  cr_assert(peak.is_limit);
  cr_assert_eq(peak.phi[0], 0);
  expect(LINE, "radius(M * C * inv(K))", 1.0 / 3);
  expect(LINE, "radius(inv(K^6) * K^6 * M)", 1);
  expect(PLANE, "radius(inv(X) * X * (8 - A))", 8);
}

Test(peaks, a_limit_that_depends_on_the_direction) {
  const lfa_peak peak = expect(PLANE, "radius((P + 2 * Q)^2 * inv(A))", 5);
  cr_assert(peak.is_limit);
  cr_assert_eq(peak.direction[0] / peak.direction[1], 0.5);
}

/* 7 P + 19 Q vanishes along a line, and X - Y^2 along a parabola. */
Test(peaks, limits_along_curves) {
  expect(PLANE, "radius(P * inv(A + 7 * P + 19 * Q))", INFINITY);
  expect(PLANE, "radius(8 - A + P * inv(A + 7 * P + 19 * Q) / 10^4)", INFINITY);
  expect(PLANE, "radius(inv(A + 7 * P + 19 * Q) * (7 * P + 19 * Q))", 1);
  const char *parabola = "radius(Y^2 * inv(Y^2 + (X - Y^2)^2 * inv(Y^2)) * (8 - A))";
  expect(PLANE, parabola, 8);
}

Test(peaks, a_peak_within_the_innermost_ring) {
  expect(LINE, "radius(K^2 / 10^14 * inv(K * (K + 1/10^14)^2))", 0.25);
}

Test(peaks, unbounded_suprema) {
  expect(LINE, "radius(inv(K))", INFINITY);
  expect(LINE, "radius(inv(K - 7/5))", INFINITY);
  expect(LINE, "radius(inv((K - 7/5)^2))", INFINITY);
  expect(LINE, "radius(K + inv(K - 7/5) / 10^9)", INFINITY);
  expect(PLANE, "radius(inv(A - 7/5))", INFINITY);
  expect(PLANE, "radius(P * inv(A))", INFINITY);
  expect(LINE, "radius(inv(K + 1/10^14))", 1e14);
}

Test(peaks, defective_and_badly_scaled_symbols) {
  expect(LINE, "radius([2*I, M; I, 3*I] * [K, I; 0*K, K] * inv([2*I, M; I, 3*I]))", 4);
  expect(LINE, "radius([0*K, 10^100 * K; I / 10^100, 0*K])", 2);
  expect(LINE, "radius([0*K, K; 0*K, 0*K])", 0);
  expect(LINE, "radius(C * C - C)", 0);
}

Test(peaks, a_small_extreme_eigenvalue) {
  const char *query = "eigmin([10^12 * M, I; I, M])";
  cr_assert_float_eq(peaks_of(LINE, query, LFA_GOAL_MINUS_LEAST).items[0].value, -1.0 / 3, 1e-9);
  cr_assert_eq(peaks_of(LINE, "eigmin([K, K; K, 2*K])", LFA_GOAL_MINUS_LEAST).items[0].value, 0);
}

Test(peaks, complex_eigenvalues_have_no_largest) {
  lfa_probe *probe = probe_of(LINE, "eigmax(T)");
  lfa_peaks peaks;
  cr_assert(lfa_probe_aim(probe, LFA_GOAL_LARGEST, NULL));
  cr_assert_not(lfa_probe_peaks(probe, LFA_EFFORT_QUICK, &peaks));
  cr_assert_eq(lfa_error(context), LFA_ERROR_NO_VALUE);
}

Test(peaks, arguments_at_which_there_is_no_symbol) {
  lfa_probe *probe =
      probe_of(lfa_format(context, "%sparam a\n", LINE), "radius(inv((3*a - 1) * M) / a)");
  lfa_peaks peaks;
  cr_assert_not(lfa_probe_aim(probe, LFA_GOAL_MODULUS, (double[]){0}));
  cr_assert_not(lfa_probe_aim(probe, LFA_GOAL_MODULUS, (double[]){INFINITY}));
  if (lfa_probe_aim(probe, LFA_GOAL_MODULUS, (double[]){1.0 / 3})) {
    cr_assert(lfa_probe_peaks(probe, LFA_EFFORT_FULL, &peaks));
    cr_assert_eq(peaks.count, 0);
  }
  cr_assert(lfa_probe_aim(probe, LFA_GOAL_MODULUS, (double[]){1}));
  cr_assert(lfa_probe_peaks(probe, LFA_EFFORT_FULL, &peaks));
  cr_assert_float_eq(peaks.items[0].value, 1.5, 1e-12);
}

Test(peaks, values_where_doubles_cancel) {
  lfa_probe *probe = probe_of(LINE, "radius(M * C * inv(K))");
  cr_assert(lfa_probe_aim(probe, LFA_GOAL_MODULUS, NULL));
  for (int digits = 1; digits < 16; digits++)
    cr_assert_float_eq(lfa_probe_value(probe, (double[]){pow(10, -digits)}), 1.0 / 3, 1e-9);
  cr_assert(isnan(lfa_probe_value(probe, (double[]){0})));
  double real[2], imaginary[2];
  cr_assert(lfa_probe_eigenvalues(probe, (double[]){1e-6}, real, imaginary));
  cr_assert_float_eq(real[0], 0, 1e-12);
  cr_assert_float_eq(real[1], 1.0 / 3, 1e-12);
  cr_assert_not(lfa_probe_eigenvalues(probe, (double[]){0}, real, imaginary));
}

Test(peaks, more_samples_find_the_same) {
  task.samples = 600;
  expect(PLANE, "radius(correction(A, prolongation(V)) * red_black(A, 1)^2)", 1.0 / 16);
  task.samples = 2;
  expect(LINE, "radius(9 - (K - 7/5)^2)", 9);
}

Test(peaks, the_cross_check_refuses_a_low_supremum) {
  probe_of(PLANE, "smoothing(I - A / 5)");
  cr_assert(lfa_check_supremum(context, task.kernel, symbol, LFA_GOAL_MODULUS, NULL, 0.6));
  cr_assert_not(lfa_check_supremum(context, task.kernel, symbol, LFA_GOAL_MODULUS, NULL, 0.3));
  cr_assert_eq(lfa_error(context), LFA_ERROR_INTERNAL);
}
