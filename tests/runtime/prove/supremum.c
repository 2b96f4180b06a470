#include <math.h>

#include "runtime/algebra/print.h"
#include "runtime/prove/search.h"
#include "runtime/prove/upper/bound.h"
#include "tests/runtime/prove/fixture.h"

TEST_COMMAND_SUITE(supremum);

#define FIVE_POINTS                                                                                \
  "laplace(W) = stencil(W, [0, -1, 0; -1, 4, -1; 0, -1, 0]) / h(W)^2\nA = laplace(V)\n"            \
  "P = prolongation(V)\nC = I - P * inv(laplace(coarse(V))) * P' / 4 * A\n"                        \
  "X = stencil(V, [-1, 2, -1])\nY = stencil(V, [-1; 2; -1])\n"

static const lfa_task *plane_task(const char *query) {
  return test_task(lfa_format(test_context, FIVE_POINTS "report r = %s", query), "dim=2");
}

static lfa_goal goal_of(const lfa_task *task) {
  const lfa_node_kind kind = test_query(task)->kind;
  return kind == LFA_NODE_RADIUS   ? LFA_GOAL_MODULUS
         : kind == LFA_NODE_EIGMAX ? LFA_GOAL_LARGEST
                                   : LFA_GOAL_MINUS_LEAST;
}

static bool prove(const lfa_task *task, lfa_supremum *supremum) {
  const lfa_query query = {task, test_query(task)->index, goal_of(task), NULL};
  return lfa_prove_supremum(test_context, &query, supremum);
}

static lfa_supremum expect_exact(const char *query, const char *value) {
  lfa_supremum supremum;
  cr_assert(prove(plane_task(query), &supremum), "%s: %s", query, lfa_error_message(test_context));
  cr_expect_str_eq(supremum.value ? lfa_print_real(test_context, supremum.value) : "inf", value,
                   "%s", query);
  return supremum;
}

Test(supremum, proves_the_classical_rates) {
  expect_exact("smoothing(gauss_seidel(A))", "1/2");
  expect_exact("smoothing(red_black(A, 1))", "1/4");
  expect_exact("radius(C * jacobi(A, 4/5)^2)", "9/25");
  expect_exact("radius(C * red_black(A, 1)^2)", "2/27");
}

Test(supremum, proves_an_algebraic_value) {
  expect_exact("eigmax([A, I; I, 0*A])", "4 + sqrt(17)");
  expect_exact("radius([0*A, 3*I; A, 0*A])", "2*sqrt(6)");
}

Test(supremum, proves_an_algebraic_value_at_an_irrational_point_of_an_edge) {
  /* x (4 - x^2) is largest at x = 2 / sqrt(3). */
  lfa_supremum found;
  cr_assert(prove(plane_task("eigmax(X * (4*I - X^2) - Y * (I + X))"), &found));
  cr_expect(lfa_poly_equal(lfa_poly_univariate(test_context, found.value->poly, 0),
                           test_poly("27*x^2 - 256")));
  cr_expect_eq(found.value->index, 2);
}

Test(supremum, proves_a_limit_that_depends_on_the_direction) {
  /* x y / (x + 2 y)^2 is at most 1/8, and the last factor is 1 only at 0. */
  const lfa_supremum found = expect_exact("radius(X * Y * inv(X + 2*Y)^2 * (I - A / 8))", "1/8");
  cr_expect(found.witness.is_limit);
  cr_expect_float_eq(found.witness.direction[1], sqrt(0.5), 1e-9);
}

Test(supremum, proves_a_maximum_along_a_curve) {
  expect_exact("eigmax(A * (3*I - A))", "9/4");
  expect_exact("radius(shift(V, 1, 0) * A * inv(9*I + A^2))", "1/6");
}

Test(supremum, proves_infinite_values_with_their_sign) {
  expect_exact("radius(inv(A))", "inf");
  expect_exact("radius(inv(A^2 - 3*I))", "inf");
  expect_exact("eigmax(inv(A))", "inf");
  expect_exact("eigmin(inv(A))", "-1/8");
}

Test(supremum, refuses_complex_eigenvalues_for_an_extreme_one) {
  lfa_supremum supremum;
  /* They are complex only where A is within 1e-10 of 1/3. */
  cr_expect_not(prove(plane_task("eigmax([0*A, I; (A - I/3)^2 - 1e-20 * I, 0*A])"), &supremum));
}

static lfa_verdict verdict_on(const char *query, const char *bound, bool touches) {
  const lfa_task *task = plane_task(query);
  const lfa_problem *problem =
      lfa_problem_new(test_context, task, test_query(task)->index, goal_of(task), NULL, 64);
  cr_assert(problem && lfa_prove_goal_defined(test_context, problem));
  lfa_sign_search search = {.touches = touches, .depth = 120, .budget = 1e10};
  lfa_verdict verdict = LFA_HOLDS;
  for (int i = 0; i < problem->cubes.count && verdict == LFA_HOLDS; i++)
    verdict = lfa_prove_bound(test_context, problem, i,
                              lfa_real_fmpq(test_context, test_fraction(bound)), &search);
  return verdict;
}

static void expect_between(const char *query, const char *below, const char *above) {
  cr_expect_eq(verdict_on(query, below, false), LFA_FAILS, "%s <= %s", query, below);
  cr_expect_neq(verdict_on(query, below, true), LFA_HOLDS, "%s <= %s", query, below);
  cr_expect_eq(verdict_on(query, above, false), LFA_HOLDS, "%s <= %s", query, above);
}

Test(supremum, refuses_a_bound_just_below_the_value) {
  expect_between("smoothing(gauss_seidel(A))", "0.49999999999999999999", "0.50000000000000000001");
  expect_between("radius(C * jacobi(A, 4/5)^2)", "0.35999999999999999999", "0.36");
  expect_between("radius(C * red_black(A, 1)^2)", "0.074074074074074", "0.074074074074075");
  expect_between("eigmin(mass(V))", "-0.111111111111111111112", "-1/9");
}

/* The roots of x^n - A / 8 have one modulus, and with these signs none is real. */
Test(supremum, refuses_a_bound_that_only_complex_roots_pass) {
  expect_between("radius([0*A, I; -A/8, 0*A])", "0.9999999999", "1.0000000001");
  expect_between("radius([0*A, I, 0, 0; 0, 0*A, I, 0; 0, 0, 0*A, I; -A/8, 0, 0, 0*A])",
                 "0.9999999999", "1.0000000001");
  expect_between("radius([0*A, I, 0; 0, 0*A, I; shift(V, 1, 0) * A/8, 0, 0*A])", "0.9999999999",
                 "1.0000000001");
}

/* Minors would be too many here, so no root may cross the circle; nor may all lie outside it. */
Test(supremum, keeps_many_complex_roots_inside_the_circle) {

  static const char *const SIZES[] = {"(I - (X - 0.7319*I)^2 / 20 - Y / 20)", "(I - A / 1000)"};
  for (int i = 0; i < 2; i++) {
    const char *query =
        lfa_format(test_context,
                   "radius([0*A, I, 0, 0, 0; 0, 0*A, I, 0, 0; 0, 0, 0*A, I, 0; 0, 0, 0, 0*A, I; "
                   "shift(V, 1, 0) * %s, 0, 0, 0, 0*A])",
                   SIZES[i]);
    cr_expect_neq(verdict_on(query, "0.9", false), LFA_HOLDS, "%s", query);
    cr_expect_neq(verdict_on(query, "0.9999999", false), LFA_HOLDS, "%s", query);
    cr_expect_eq(verdict_on(query, "1.0000001", false), LFA_HOLDS, "%s", query);
  }
}

/* A peak of height 2 and width 1e-15, on a slope that rises to 1 elsewhere. */
#define NEEDLE "1e-30 * (2*I - A/8) * inv((X - 0.7319*I)^2 + (Y - 1.2347*I)^2 + 1e-30 * I) + A/8"

Test(supremum, finds_a_peak_too_narrow_for_any_grid) {
  cr_expect_eq(verdict_on("radius(" NEEDLE ")", "1.999999999", false), LFA_FAILS);
  const lfa_task *task = plane_task("radius(" NEEDLE ")");
  const lfa_problem *problem =
      lfa_problem_new(test_context, task, test_query(task)->index, LFA_GOAL_MODULUS, NULL, 64);
  lfa_enclosure found;
  cr_assert(lfa_search_enclosure(test_context, problem, 40, &found), "%s",
            lfa_error_message(test_context));
  cr_expect_gt(fmpq_get_d(found.lower), 2 - 1e-11);
  cr_expect_geq(fmpq_cmp_ui(found.upper, 2), 0);
}
