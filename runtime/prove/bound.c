#include "runtime/prove/bound.h"

#include "runtime/prove/conditions.h"

enum { REALITY_DEPTH = 30 };
static const double REALITY_BUDGET = 3e9;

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

lfa_verdict lfa_prove_bound(lfa_context *context, const lfa_problem *problem, int cube,
                            lfa_real *bound, lfa_sign_search *search) {
  if (problem->goal == LFA_GOAL_MODULUS && lfa_real_compare_fmpq(bound, lfa_fmpq_new(context)) < 0)
    return LFA_UNDECIDED;
  const lfa_claim claim = {problem->cubes.items[cube].poly, problem->goal, bound,
                           problem->goal != LFA_GOAL_MODULUS || lfa_problem_is_real(problem)};
  search->number = lfa_real_rational(bound) ? NULL : bound;
  lfa_polys first = {0}, ratios = {0}, further = {0};
  if (!lfa_first_conditions(context, &first, &claim, &search->budget))
    return LFA_UNDECIDED;
  const lfa_verdict verdict = check_all(context, search, first);
  if (verdict != LFA_HOLDS)
    return verdict;
  if (lfa_ratio_conditions(context, &ratios, &claim, &search->budget) &&
      check_all(context, search, ratios) == LFA_HOLDS)
    return LFA_HOLDS;
  lfa_stage(context, "the minors that place %d complex roots of %ld terms",
            lfa_poly_degree(claim.poly, LFA_EIGENVALUE), (long)claim.poly->length);
  if (!lfa_further_conditions(context, &further, &claim, &search->budget))
    return LFA_UNDECIDED;
  return check_all(context, search, further);
}
