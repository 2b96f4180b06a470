#include "runtime/prove/lower/line.h"

#include "runtime/prove/lower/roots.h"

enum { MOST_COMPLEX_ROOTS = 4, MOST_CROSSING_DEGREE = 100, MOST_CRITICAL_VALUES = 160 };

/* The greatest common divisor of the coefficients in the eigenvalue and the imaginary unit, whose
 * real roots are those at which p vanishes altogether. */
static const lfa_poly *common_factor(lfa_context *context, const lfa_poly *p) {
  slong variables[] = {LFA_EIGENVALUE, LFA_UNIT_VARIABLE};
  lfa_poly *content = lfa_poly_new(context);
  return fmpz_mpoly_content_vars(content, p, variables, 2, lfa_ring()) ? content : NULL;
}

static bool vanishes_on_side(lfa_context *context, const lfa_poly *p, const lfa_side *side,
                             int axis) {
  if (lfa_poly_is_zero(p))
    return true;
  const lfa_poly *content = common_factor(context, p);
  fmpz_poly_struct *univariate = lfa_fmpz_poly_new(context);
  if (!content || !fmpz_mpoly_get_fmpz_poly(univariate, content, axis, lfa_ring()))
    return false;
  const lfa_reals roots = lfa_real_roots(context, univariate);
  for (int i = 0; i < roots.count; i++)
    if (lfa_real_compare_fmpq(roots.items[i], side->first) >= 0 &&
        lfa_real_compare_fmpq(roots.items[i], side->last) <= 0)
      return true;
  return false;
}

static void add_curves(lfa_context *context, lfa_line *line, const lfa_problem *problem,
                       const lfa_poly *p) {
  const lfa_ratio x = lfa_ratio_poly(context, lfa_poly_variable(context, LFA_EIGENVALUE));
  const int degree = lfa_poly_degree(p, LFA_EIGENVALUE);
  const bool is_complex = lfa_poly_degree(p, LFA_UNIT_VARIABLE) > 0;
  if (!is_complex && problem->goal != LFA_GOAL_MINUS_LEAST)
    LFA_PUSH(context, line->curves, p);
  if (!is_complex && problem->goal != LFA_GOAL_LARGEST)
    LFA_PUSH(context, line->curves,
             lfa_poly_substitute(context, p, LFA_EIGENVALUE, lfa_ratio_negate(context, x)));
  const int roots = is_complex ? 2 * degree : degree;
  if (problem->goal != LFA_GOAL_MODULUS || lfa_problem_is_real(problem) || roots < 2 ||
      roots > MOST_COMPLEX_ROOTS ||
      2 * roots * lfa_poly_degree(p, line->axis) > MOST_CROSSING_DEGREE)
    return;
  const lfa_poly *crossings = lfa_circle_crossings(context, p, x);
  if (crossings && !lfa_poly_is_zero(crossings))
    LFA_PUSH(context, line->curves, crossings);
}

lfa_line lfa_line_through(lfa_context *context, const lfa_problem *problem, const lfa_path *path,
                          int axis) {
  const lfa_cube *cube = &problem->cubes.items[path->cube];
  lfa_line line = {.side = &cube->sides[axis], .axis = axis, .start = path->point[axis]};
  const lfa_poly *p = cube->poly;
  for (int other = 0; other < problem->dim; other++)
    if (other != axis)
      p = lfa_poly_substitute(context, p, other, lfa_ratio_fmpq(context, path->point[other]));
  const lfa_poly *content = lfa_poly_is_zero(p) ? NULL : common_factor(context, p);
  lfa_poly *primitive = lfa_poly_new(context);
  if (!content || !fmpz_mpoly_divides(primitive, p, content, lfa_ring()))
    return line;
  if (problem->goal == LFA_GOAL_MODULUS)
    line.lead = lfa_poly_coefficient(context, primitive, LFA_EIGENVALUE,
                                     lfa_poly_degree(cube->poly, LFA_EIGENVALUE));
  add_curves(context, &line, problem, primitive);
  return line;
}

bool lfa_line_reaches(lfa_context *context, const lfa_line *line, const fmpq *value) {
  if (!value)
    return line->lead && vanishes_on_side(context, line->lead, line->side, line->axis);
  for (int i = 0; i < line->curves.count; i++) {
    const lfa_poly *level = lfa_poly_substitute(context, line->curves.items[i], LFA_EIGENVALUE,
                                                lfa_ratio_fmpq(context, value));
    if (vanishes_on_side(context, level, line->side, line->axis))
      return true;
  }
  return false;
}

/* The least root that is at least `lower`, or NULL. */
static lfa_real *next_root(lfa_context *context, const lfa_poly *p, const fmpq *lower) {
  fmpz_poly_struct *univariate = lfa_fmpz_poly_new(context);
  fmpz_mpoly_get_fmpz_poly(univariate, p, LFA_EIGENVALUE, lfa_ring());
  const lfa_reals roots = lfa_real_roots(context, univariate);
  for (int i = 0; i < roots.count; i++)
    if (lfa_real_compare_fmpq(roots.items[i], lower) >= 0)
      return roots.items[i];
  return NULL;
}

static const lfa_poly *at(lfa_context *context, const lfa_poly *curve, int axis, const fmpq *x) {
  return lfa_poly_substitute(context, curve, axis, lfa_ratio_fmpq(context, x));
}

/* By the implicit function theorem, a curve climbs until it has a level tangent or a singular
 * point, or leaves the side. */
static lfa_real *summit(lfa_context *context, const lfa_line *line, const lfa_poly *curve,
                        const fmpq *lower) {
  const int axis = line->axis, degree = lfa_poly_degree(curve, axis);
  if (2 * degree * lfa_poly_degree(curve, LFA_EIGENVALUE) > MOST_CRITICAL_VALUES ||
      !next_root(context, at(context, curve, axis, line->start), lower))
    return NULL;
  lfa_poly *critical = lfa_poly_new(context);
  if (degree == 0 ||
      !fmpz_mpoly_resultant(critical, curve, lfa_poly_derivative(context, curve, axis), axis,
                            lfa_ring()))
    return NULL;
  const lfa_poly *ends = lfa_poly_multiply(context, at(context, curve, axis, line->side->first),
                                           at(context, curve, axis, line->side->last));
  return next_root(context, lfa_poly_multiply(context, critical, ends), lower);
}

lfa_real *lfa_line_summit(lfa_context *context, const lfa_line *line, const fmpq *lower) {
  for (int i = 0; i < line->curves.count; i++) {
    const lfa_factors factors = lfa_poly_factor(context, line->curves.items[i]);
    for (int k = 0; k < factors.count; k++) {
      lfa_real *top = summit(context, line, factors.items[k].poly, lower);
      if (top)
        return top;
    }
  }
  return NULL;
}
