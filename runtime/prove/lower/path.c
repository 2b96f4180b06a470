#include "runtime/prove/lower/path.h"

enum { GENERIC_ORDER = 5 };

lfa_path lfa_path_confine(lfa_context *context, const lfa_problem *problem, lfa_path path) {
  for (int axis = 0; axis < problem->dim; axis++) {
    const lfa_side *side = &problem->cubes.items[path.cube].sides[axis];
    const int end = fmpq_cmp(path.point[axis], side->first) <= 0  ? -1
                    : fmpq_cmp(path.point[axis], side->last) >= 0 ? 1
                                                                  : 0;
    if (end != 0)
      path.point[axis] = end < 0 ? side->first : side->last;
    if (!path.slope[axis] || fmpq_sgn(path.slope[axis]) == end)
      path.slope[axis] = lfa_fmpq_new(context);
    path.order[axis] = FLINT_MAX(path.order[axis], 1);
  }
  return path;
}

static const lfa_poly *along(lfa_context *context, const lfa_problem *problem, const lfa_path *path,
                             bool moves) {
  const lfa_poly *p = problem->cubes.items[path->cube].poly;
  const lfa_poly *t = lfa_poly_variable(context, LFA_PATH_VARIABLE);
  for (int axis = 0; axis < problem->dim; axis++) {
    lfa_ratio x = lfa_ratio_fmpq(context, path->point[axis]);
    if (moves) {
      const lfa_ratio power =
          lfa_ratio_poly(context, lfa_poly_power(context, t, path->order[axis]));
      x = lfa_ratio_add(
          context, x,
          lfa_ratio_multiply(context, lfa_ratio_fmpq(context, path->slope[axis]), power));
    }
    p = lfa_poly_substitute(context, p, axis, x);
  }
  return p;
}

/* Leaves a line on which the factor vanishes, by small steps on the axes that stood still. */
static lfa_path perturbed(lfa_context *context, const lfa_problem *problem, lfa_path path) {
  bool moves = false;
  for (int axis = 0; axis < problem->dim; axis++)
    moves = moves || !fmpq_is_zero(path.slope[axis]);
  for (int axis = 0; axis < problem->dim; axis++) {
    const lfa_side *side = &problem->cubes.items[path.cube].sides[axis];
    if (!fmpq_is_zero(path.slope[axis]))
      continue;
    path.slope[axis] = lfa_fraction(context, fmpq_equal(path.point[axis], side->last) ? -1 : 1,
                                    2 * (ulong)axis + 1);
    path.order[axis] = moves ? GENERIC_ORDER : 1;
  }
  return path;
}

static int lowest_order(lfa_context *context, const lfa_poly *p) {
  lfa_poly *monomial = lfa_poly_new(context);
  fmpz_mpoly_term_content(monomial, p, lfa_ring());
  return lfa_poly_degree(monomial, LFA_PATH_VARIABLE);
}

static const lfa_poly *lowest_term(lfa_context *context, const lfa_poly *p) {
  return lfa_poly_coefficient(context, p, LFA_PATH_VARIABLE, lowest_order(context, p));
}

/* The sign with which the sum of the roots tends to infinity, or 0. */
static int trace_divergence(lfa_context *context, const lfa_poly *p, int degree) {
  const lfa_poly *lead = lfa_poly_coefficient(context, p, LFA_EIGENVALUE, degree);
  const lfa_poly *next = lfa_poly_coefficient(context, p, LFA_EIGENVALUE, degree - 1);
  if (lfa_poly_is_zero(lead) || lfa_poly_is_zero(next) ||
      lowest_order(context, next) >= lowest_order(context, lead))
    return 0;
  return -lfa_poly_leading_sign(lowest_term(context, lead)) *
         lfa_poly_leading_sign(lowest_term(context, next));
}

lfa_limit lfa_path_limit(lfa_context *context, const lfa_problem *problem, const lfa_path *path) {
  lfa_context *scratch = lfa_context_new();
  const lfa_poly *factor = problem->cubes.items[path->cube].poly;
  const int degree = lfa_poly_degree(factor, LFA_EIGENVALUE);
  const lfa_poly *p = along(scratch, problem, path, false);
  lfa_limit limit = {.is_limit = lfa_poly_degree(p, LFA_EIGENVALUE) < degree};
  if (limit.is_limit)
    p = along(scratch, problem, path, true);
  if (lfa_poly_degree(p, LFA_EIGENVALUE) < degree) {
    const lfa_path other = perturbed(scratch, problem, *path);
    p = along(scratch, problem, &other, true);
  }
  if (!lfa_poly_is_zero(p)) {
    limit.poly = lfa_poly_copy(context, lfa_poly_primitive(scratch, lowest_term(scratch, p)));
    limit.is_unbounded =
        !lfa_has_unknowns(factor) && lfa_poly_degree(limit.poly, LFA_EIGENVALUE) < degree &&
        (problem->goal == LFA_GOAL_MODULUS ||
         trace_divergence(scratch, p, degree) == (problem->goal == LFA_GOAL_LARGEST ? 1 : -1));
  }
  lfa_context_free(scratch);
  return limit;
}
