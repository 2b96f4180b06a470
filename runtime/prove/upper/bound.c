#include "runtime/prove/upper/bound.h"

#include "runtime/bernstein/nonzero.h"
#include "runtime/prove/upper/conditions.h"

enum { REALITY_DEPTH = 30, FEW_MINORS = 2 };
static const double REALITY_BUDGET = 3e9, RESERVE_FOR_MINORS = 0.25;

static lfa_verdict check_all(lfa_context *context, lfa_sign_search *search, lfa_polys conditions) {
  lfa_verdict verdict = LFA_HOLDS;
  for (int i = 0; i < conditions.count && verdict == LFA_HOLDS; i++) {
    const lfa_poly *p = conditions.items[i];
    lfa_stage(context, "the sign of a polynomial of %ld terms and total degree %ld",
              (long)p->length, (long)fmpz_mpoly_total_degree_si(p, lfa_ring()));
    verdict = lfa_is_nonnegative(context, search, p);
  }
  return verdict;
}

static bool lies_within_frequencies(const lfa_problem *problem, const lfa_cube *cube) {
  bool within = true;
  for (int axis = 0; axis < problem->dim; axis++)
    within = within && fmpq_is_zero(cube->sides[axis].first) && fmpq_is_one(cube->sides[axis].last);
  return within;
}

static lfa_verdict has_real_roots(lfa_context *context, const lfa_poly *p,
                                  lfa_sign_search *search) {
  if (lfa_poly_degree(p, LFA_UNIT_VARIABLE) > 0)
    return LFA_FAILS;
  lfa_polys conditions = {0};
  if (lfa_poly_degree(p, LFA_EIGENVALUE) > 1 &&
      !lfa_reality_conditions(context, &conditions, p, &search->budget))
    return LFA_UNDECIDED;
  return check_all(context, search, conditions);
}

bool lfa_prove_goal_defined(lfa_context *context, const lfa_problem *problem) {
  if (problem->goal == LFA_GOAL_MODULUS)
    return true;
  lfa_sign_search search = {.touches = true, .depth = REALITY_DEPTH, .budget = REALITY_BUDGET};
  const char *name = problem->task->kernel->symbols[problem->symbol].name;
  for (int i = 0; i < problem->cubes.count; i++) {
    const lfa_cube *cube = &problem->cubes.items[i];
    if (lfa_problem_is_real(problem) && lfa_poly_degree(cube->poly, LFA_UNIT_VARIABLE) <= 0)
      continue;
    const lfa_verdict verdict = has_real_roots(context, cube->poly, &search);
    if (verdict == LFA_FAILS && !lfa_has_unknowns(cube->poly) &&
        lies_within_frequencies(problem, cube))
      return lfa_fail(context, LFA_ERROR_NO_VALUE, "%s has eigenvalues that are not real", name);
    if (verdict != LFA_HOLDS)
      return lfa_fail(context, LFA_ERROR_TOO_HARD, "no proof that the eigenvalues of %s are real",
                      name);
  }
  return true;
}

static lfa_verdict check_minors(lfa_context *context, const lfa_claim *claim,
                                lfa_sign_search *search) {
  lfa_stage(context, "the minors that place %d complex roots of %ld terms",
            lfa_poly_degree(claim->poly, LFA_EIGENVALUE), (long)claim->poly->length);
  lfa_polys minors = {0};
  return lfa_further_conditions(context, &minors, claim, &search->budget)
             ? check_all(context, search, minors)
             : LFA_UNDECIDED;
}

static bool holds_at_a_point(lfa_context *context, lfa_claim claim, lfa_sign_search *search) {
  const int degree = lfa_poly_degree(claim.poly, LFA_EIGENVALUE);
  claim.poly = lfa_at_typical_point(context, claim.poly);
  lfa_polys first = {0};
  return lfa_poly_degree(claim.poly, LFA_EIGENVALUE) == degree &&
         lfa_first_conditions(context, &first, &claim, &search->budget) &&
         check_all(context, search, first) == LFA_HOLDS &&
         check_minors(context, &claim, search) == LFA_HOLDS;
}

/* The number of roots outside the circle is constant on a connected set on which none crosses it,
 * and a cube stays connected without a set of codimension 2. */
static bool check_circle(lfa_context *context, const lfa_claim *claim, lfa_sign_search *search) {
  const lfa_circle circle = lfa_circle_conditions(context, claim);
  bool holds = circle.first.count > 0 && holds_at_a_point(context, *claim, search);
  lfa_stage(context, "keeping %d complex roots of %ld terms off a circle",
            lfa_poly_degree(claim->poly, LFA_EIGENVALUE), (long)claim->poly->length);
  for (int i = 0; i < circle.first.count && holds; i++)
    holds =
        lfa_have_no_common_zero(search, circle.first.items[i], circle.second.items[i], circle.axis);
  return holds;
}

/* Minors come last where they are many, but only they lead to a better witness. */
static lfa_verdict check_complex_roots(lfa_context *context, const lfa_claim *claim,
                                       lfa_sign_search *search) {
  lfa_polys ratios = {0};
  if (lfa_ratio_conditions(context, &ratios, claim, &search->budget) &&
      check_all(context, search, ratios) == LFA_HOLDS)
    return LFA_HOLDS;
  const bool is_real = lfa_poly_degree(claim->poly, LFA_UNIT_VARIABLE) <= 0;
  const int minors = lfa_poly_degree(claim->poly, LFA_EIGENVALUE) / (is_real ? 2 : 1);
  if (!claim->real_roots && minors > FEW_MINORS && (is_real || !search->touches)) {
    const double reserve = search->budget * RESERVE_FOR_MINORS;
    search->budget -= reserve;
    const bool holds = check_circle(context, claim, search);
    search->budget += reserve;
    if (holds)
      return LFA_HOLDS;
  }
  return check_minors(context, claim, search);
}

static bool has_only_zero_roots(lfa_context *context, const lfa_poly *p) {
  return lfa_poly_leading(context, p, LFA_EIGENVALUE)->length == p->length;
}

lfa_verdict lfa_prove_bound(lfa_context *context, const lfa_problem *problem, int cube,
                            lfa_real *bound, lfa_sign_search *search) {
  const int sign = lfa_real_compare_fmpq(bound, lfa_fmpq_new(context));
  /* A disc of radius 0 has no map to the half plane. */
  if (problem->goal == LFA_GOAL_MODULUS && sign <= 0)
    return sign == 0 && has_only_zero_roots(context, problem->cubes.items[cube].poly)
               ? LFA_HOLDS
               : LFA_UNDECIDED;
  const lfa_claim claim = {problem->cubes.items[cube].poly, problem->goal, bound,
                           problem->goal != LFA_GOAL_MODULUS || lfa_problem_is_real(problem)};
  search->number = lfa_real_rational(bound) ? NULL : bound;
  lfa_polys first = {0};
  if (!lfa_first_conditions(context, &first, &claim, &search->budget))
    return LFA_UNDECIDED;
  const lfa_verdict verdict = check_all(context, search, first);
  return verdict == LFA_HOLDS ? check_complex_roots(context, &claim, search) : verdict;
}
