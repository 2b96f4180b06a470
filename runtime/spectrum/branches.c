/* The goal as the largest real root of polynomials. */
#include <math.h>

#include "runtime/spectrum/chart.h"

static const double MOST_TERMS = 2e5;

static const lfa_poly *negate_roots(lfa_context *context, const lfa_poly *p, int value) {
  const lfa_poly *minus = lfa_poly_scale(context, lfa_poly_variable(context, value), -1);
  const lfa_poly *negated = lfa_poly_substitute(context, p, value, lfa_ratio_poly(context, minus));
  return lfa_poly_scale(context, negated, lfa_poly_leading_sign(negated));
}

static void add_real_branch(lfa_context *context, lfa_branches *branches, const lfa_poly *p) {
  for (int i = 0; i < branches->count; i++)
    if (!branches->items[i].squared && lfa_poly_equal(branches->items[i].polys.items[0], p))
      return;
  lfa_branch branch = {0};
  LFA_PUSH(context, branch.polys, p);
  LFA_PUSH(context, *branches, branch);
}

/* An estimate for the polynomial of products. */
static double count_terms(const lfa_poly *factor, int value) {
  const int n = lfa_poly_degree(factor, value);
  double terms = (double)n * n + 1;
  for (int v = 0; v < LFA_MAX_VARIABLES; v++)
    terms *= v == value ? 1 : 2.0 * n * lfa_poly_degree(factor, v) + 1;
  return n == 1 ? fmin(terms, (double)factor->length * (double)factor->length) : terms * n * n;
}

/* Its roots are the products of a root of the factor and the conjugate of one: the resultant in x
 * of f(x) and x^n conj(f)(value / x). */
static const lfa_poly *products_of_roots(lfa_context *context, const lfa_spectrum *spectrum,
                                         const lfa_poly *factor) {
  const int value = spectrum->value, spare = value + spectrum->dim + 1;
  const lfa_poly *conjugate =
      lfa_poly_reflect(context, factor, lfa_axis_variables(value, spectrum->dim));
  const lfa_ratio quotient = {lfa_poly_variable(context, value), lfa_poly_variable(context, spare)};
  lfa_poly *resultant = lfa_poly_new(context), *monomial = lfa_poly_new(context);
  if (!fmpz_mpoly_resultant(resultant, lfa_poly_move(context, factor, value, spare),
                            lfa_poly_substitute(context, conjugate, value, quotient), spare,
                            lfa_ring()))
    return NULL;
  fmpz_mpoly_term_content(monomial, resultant, lfa_ring());
  fmpz_mpoly_divides(resultant, resultant, monomial, lfa_ring());
  return lfa_to_charts(context, resultant, value, spectrum->dim, spectrum->charts).real;
}

static bool add_squared_branch(lfa_context *context, lfa_branches *branches,
                               const lfa_spectrum *spectrum, const lfa_poly *factor) {
  const int degree = lfa_poly_degree(factor, spectrum->value);
  const char *what = lfa_format(context, "the moduli of the %d complex roots of %ld terms", degree,
                                (long)factor->length);
  lfa_stage(context, "%s", what);
  const lfa_poly *products = count_terms(factor, spectrum->value) > MOST_TERMS
                                 ? NULL
                                 : products_of_roots(context, spectrum, factor);
  if (!products)
    return lfa_fail(context, LFA_ERROR_TOO_HARD, "too large a polynomial for %s", what);
  const lfa_factors factors = lfa_poly_factor(context, products);
  lfa_branch branch = {.squared = true};
  for (int i = 0; i < factors.count; i++)
    if (lfa_poly_degree(factors.items[i].poly, spectrum->value) > 0)
      LFA_PUSH(context, branch.polys, factors.items[i].poly);
  LFA_PUSH(context, *branches, branch);
  return true;
}

bool lfa_spectrum_branches(lfa_context *context, lfa_branches *branches,
                           const lfa_spectrum *spectrum, lfa_goal goal, const bool *real_roots) {
  *branches = (lfa_branches){0};
  for (int i = 0; i < spectrum->factors.count; i++) {
    const lfa_spectral_factor *factor = &spectrum->factors.items[i];
    const bool is_real = factor->real && ((real_roots && real_roots[i]) ||
                                          lfa_poly_degree(factor->real, spectrum->value) == 1);
    if (!is_real && goal != LFA_GOAL_MODULUS)
      return lfa_fail(context, LFA_ERROR_TOO_HARD, "the eigenvalues are not proved to be real");
    if (!is_real && !add_squared_branch(context, branches, spectrum, factor->laurent))
      return false;
    if (is_real && goal != LFA_GOAL_MINUS_LEAST)
      add_real_branch(context, branches, factor->real);
    if (is_real && goal != LFA_GOAL_LARGEST)
      add_real_branch(context, branches, negate_roots(context, factor->real, spectrum->value));
  }
  return true;
}
