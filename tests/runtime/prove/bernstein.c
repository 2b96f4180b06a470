#include "runtime/bernstein/nonnegative.h"
#include "tests/runtime/prove/fixture.h"

TEST_COMMAND_SUITE(bernstein);

static const lfa_poly *at_point(const lfa_poly *p, const fmpq *const *point) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    p = lfa_poly_substitute(test_context, p, axis, lfa_ratio_fmpq(test_context, point[axis]));
  return p;
}

/* A failure must come with a point that shows it. */
static lfa_verdict verdict_on(const lfa_poly *p, bool touches) {
  lfa_sign_search search = {.touches = touches, .depth = 80, .budget = 2e8};
  const lfa_verdict verdict = lfa_is_nonnegative(test_context, &search, p);
  if (verdict == LFA_FAILS)
    cr_expect_lt(lfa_poly_leading_sign(at_point(p, search.point)), 0);
  return verdict;
}

static const char *const TOUCHING[] = {
    "x^2 - x*y + y^2",                               /* at a corner */
    "(1-x)^2 - (1-x)*y^2 + y^4",                     /* with unequal orders */
    "(3*x-1)^2 - (3*x-1)*(7*y-2) + (7*y-2)^2",       /* at a fraction */
    "(2*x^2-1)^2 + y*(2 - x)",                       /* at an irrational point of an edge */
    "(x^2 + y^2 - 1)^2 * (1 + x)",                   /* along a curve */
    "(x^2 - x*y + y^2) * (1 + z)",                   /* along an edge */
    "2*(x^2 + y^2 + z^2) - x*y - y*z - z*x - x*y*z", /* at a corner in space */
    "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1"};            /* Motzkin's, which is no sum of squares */

Test(bernstein, proves_polynomials_that_touch_zero) {
  for (size_t i = 0; i < sizeof TOUCHING / sizeof *TOUCHING; i++)
    cr_expect_eq(verdict_on(test_poly(TOUCHING[i]), true), LFA_HOLDS, "%s", TOUCHING[i]);
}

Test(bernstein, never_proves_them_once_they_are_lowered) {
  for (size_t i = 0; i < sizeof TOUCHING / sizeof *TOUCHING; i++)
    for (int touches = 0; touches <= 1; touches++) {
      const lfa_poly *p = test_poly(lfa_format(test_context, "10^20 * (%s) - 1", TOUCHING[i]));
      cr_expect_neq(verdict_on(p, touches), LFA_HOLDS, "%s", TOUCHING[i]);
    }
}

Test(bernstein, finds_a_thin_negative_wedge_at_a_zero) {
  cr_expect_eq(verdict_on(test_poly("10^12 * (x - 3*y)^2 - y^2 + x^3*10^13"), false), LFA_FAILS);
  cr_expect_eq(verdict_on(test_poly("10^12 * (x - 3*y)^2 + y^2 + x^3*10^13"), false), LFA_HOLDS);
}

Test(bernstein, takes_an_algebraic_number) {
  fmpz_poly_struct *square = lfa_fmpz_poly_new(test_context);
  fmpz_poly_set_str(square, "3  -2 0 1");
  lfa_sign_search search = {lfa_real_roots(test_context, square).items[1], true, 80, 1e8, {0}};
  /* Two convergents of sqrt(2), on either side and within 10^-35 of it. */
  const char *below = "v * 345869461223138161 - 489133282872437279 * x";
  const char *above = "v * 835002744095575440 - 1180872205318713601 * x";
  cr_expect_eq(lfa_is_nonnegative(test_context, &search, test_poly(below)), LFA_HOLDS);
  cr_expect_eq(lfa_is_nonnegative(test_context, &search, test_poly(above)), LFA_FAILS);
  cr_expect_eq(lfa_is_nonnegative(test_context, &search, test_poly("x^2 - v*x*y + y^2")),
               LFA_HOLDS);
}

/* a^2 + b^2 for random a and b that vanish at one random point, raised or lowered a little. */
Test(bernstein, random_wells) {
  flint_rand_t random;
  flint_randinit(random);
  for (int round = 0; round < 40; round++) {
    ulong n[6];
    for (int i = 0; i < 6; i++)
      n[i] = 1 + n_randint(random, 996);
    const char *well =
        lfa_format(test_context,
                   "10^12 * ((997*x - %lu)^2 * (%lu + %lu*y) + (997*y - %lu)^2 * (%lu + %lu*x*y))",
                   n[0], n[1], n[2], n[3], n[4], n[5]);
    cr_expect_eq(verdict_on(test_poly(lfa_format(test_context, "%s + 1", well)), false), LFA_HOLDS);
    cr_expect_eq(verdict_on(test_poly(lfa_format(test_context, "%s - 1", well)), false), LFA_FAILS);
  }
  flint_randclear(random);
}

Test(bernstein, stops_when_the_budget_is_spent) {
  lfa_sign_search search = {.depth = 200, .budget = 1e6};
  const lfa_poly *ridge = test_poly("10^30 * (x^2 + y^2 - 1)^2 + 1");
  cr_expect_eq(lfa_is_nonnegative(test_context, &search, ridge), LFA_UNDECIDED);
}
