#include "runtime/prove/problem.h"

#include "runtime/spectrum/weight.h"

enum { SIGN_PRECISION = 256 };

const lfa_problem *lfa_problem_new(lfa_context *context, const lfa_task *task, int symbol,
                                   lfa_goal goal, const lfa_ratio *arguments, slong bits) {
  const lfa_kernel *kernel = task->kernel;
  const lfa_spectrum *spectrum =
      lfa_spectrum_new(context, kernel, symbol, arguments, LFA_EIGENVALUE);
  if (!spectrum)
    return NULL;
  lfa_problem *problem = LFA_NEW(context, lfa_problem, 1);
  *problem = (lfa_problem){task, symbol, kernel->dim, goal, arguments, .spectrum = spectrum};
  problem->cubes = lfa_spectrum_cubes(context, spectrum, kernel->symbols[symbol].frequencies,
                                      kernel->symbols[symbol].cut, bits);
  int target[LFA_MAX_VARIABLES];
  for (int v = 0; v < LFA_MAX_VARIABLES; v++)
    target[v] =
        v > LFA_EIGENVALUE && v <= LFA_EIGENVALUE + kernel->dim ? v - LFA_EIGENVALUE - 1 : v;
  int degree = 0;
  for (int i = 0; i < problem->cubes.count; i++) {
    lfa_cube *cube = &problem->cubes.items[i];
    cube->poly = lfa_poly_rename(context, cube->poly, target);
    degree = FLINT_MAX(degree, lfa_poly_degree(cube->poly, LFA_EIGENVALUE));
  }
  problem->has_weight = degree > 1 && lfa_spectrum_is_real(context, kernel, symbol, arguments,
                                                           LFA_EIGENVALUE, &problem->positive);
  return problem;
}

static lfa_polys substitute_all(lfa_context *context, lfa_polys polys, int variable,
                                lfa_ratio value) {
  lfa_polys result = {0};
  for (int i = 0; i < polys.count; i++)
    LFA_PUSH(context, result, lfa_poly_substitute(context, polys.items[i], variable, value));
  return result;
}

static lfa_ratio substitute_exactly(lfa_context *context, const lfa_poly *p, int variable,
                                    lfa_ratio value) {
  const int degree = FLINT_MAX(lfa_poly_degree(p, variable), 0);
  return lfa_ratio_new(context, lfa_poly_substitute(context, p, variable, value),
                       lfa_poly_power(context, value.denominator, degree));
}

const lfa_problem *lfa_problem_substitute(lfa_context *context, const lfa_problem *problem,
                                          int variable, lfa_ratio value) {
  lfa_problem *result = LFA_NEW(context, lfa_problem, 1);
  *result = *problem;
  const int count = problem->task->kernel->symbols[problem->symbol].argument_count;
  lfa_ratio *arguments = LFA_NEW(context, lfa_ratio, count);
  for (int i = 0; i < count; i++)
    arguments[i] = lfa_ratio_divide(
        context, substitute_exactly(context, problem->arguments[i].numerator, variable, value),
        substitute_exactly(context, problem->arguments[i].denominator, variable, value));
  result->arguments = arguments;
  result->cubes = (lfa_cubes){0};
  for (int i = 0; i < problem->cubes.count; i++) {
    lfa_cube cube = problem->cubes.items[i];
    cube.poly =
        lfa_poly_primitive(context, lfa_poly_substitute(context, cube.poly, variable, value));
    LFA_PUSH(context, result->cubes, cube);
  }
  lfa_spectrum *spectrum = LFA_NEW(context, lfa_spectrum, 1);
  for (int i = 0; i < problem->spectrum->guards.count; i++)
    LFA_PUSH(context, spectrum->guards,
             substitute_all(context, problem->spectrum->guards.items[i], variable, value));
  result->spectrum = spectrum;
  result->positive = substitute_all(context, problem->positive, variable, value);
  return result;
}

bool lfa_has_unknowns(const lfa_poly *p) {
  return lfa_poly_variables(p) & (lfa_bit(LFA_EIGENVALUE) - lfa_bit(LFA_FIRST_UNKNOWN));
}

const lfa_poly *lfa_at_middle(lfa_context *context, const lfa_poly *p) {
  for (int v = LFA_FIRST_UNKNOWN; v < LFA_EIGENVALUE; v++)
    p = lfa_poly_substitute(context, p, v, lfa_ratio_fmpq(context, lfa_fraction(context, 1, 2)));
  return p;
}

const lfa_poly *lfa_at_typical_point(lfa_context *context, const lfa_poly *p) {
  for (int v = 0; v < LFA_EIGENVALUE; v++)
    p = lfa_poly_substitute(context, p, v,
                            lfa_ratio_fmpq(context, lfa_fraction(context, 43 + 7 * v, 101)));
  return p;
}

void lfa_range_ball(acb_struct *range, const lfa_poly *p, slong precision) {
  arb_t term;
  arb_init(term);
  acb_zero(range);
  for (slong i = 0; i < p->length; i++) {
    ulong exponents[LFA_MAX_VARIABLES], degree = 0;
    fmpz_mpoly_get_term_exp_ui(exponents, p, i, lfa_ring());
    for (int v = LFA_FIRST_UNKNOWN; v < LFA_EIGENVALUE; v++)
      degree += exponents[v];
    if (degree > 0)
      arb_unit_interval(term);
    else
      arb_one(term);
    arb_addmul_fmpz(exponents[LFA_UNIT_VARIABLE] ? acb_imagref(range) : acb_realref(range), term,
                    p->coeffs + i, precision);
  }
  arb_clear(term);
}

/* 0 if the sign may vary. */
static int sign_throughout(const lfa_poly *p) {
  acb_t range;
  acb_init(range);
  lfa_range_ball(range, p, SIGN_PRECISION);
  const int sign = arb_sgn_nonzero(acb_realref(range));
  acb_clear(range);
  return sign;
}

bool lfa_problem_exists(const lfa_problem *problem) {
  for (int i = 0; i < problem->spectrum->guards.count; i++) {
    const lfa_polys guard = problem->spectrum->guards.items[i];
    bool passes = false;
    for (int k = 0; k < guard.count && !passes; k++)
      passes = sign_throughout(guard.items[k]) != 0;
    if (!passes)
      return false;
  }
  return true;
}

bool lfa_problem_is_real(const lfa_problem *problem) {
  bool real = problem->has_weight;
  for (int i = 0; i < problem->positive.count && real; i++)
    real = sign_throughout(problem->positive.items[i]) > 0;
  return real;
}
