#include "runtime/prove/lower/roots.h"

enum { GUARD_BITS = 32, MOST_EXACT_COMPLEX_ROOTS = 6 };

/* p times its conjugate, or p if it is real. */
static const lfa_poly *real_multiple(lfa_context *context, const lfa_poly *p) {
  const lfa_polys parts = lfa_poly_coefficients(context, p, LFA_UNIT_VARIABLE);
  return parts.count < 2 ? p
                         : lfa_poly_add(context, lfa_poly_power(context, parts.items[0], 2),
                                        lfa_poly_power(context, parts.items[1], 2));
}

static const fmpz_poly_struct *univariate(lfa_context *context, const lfa_poly *p) {
  fmpz_poly_struct *result = lfa_fmpz_poly_new(context);
  fmpz_mpoly_get_fmpz_poly(result, p, LFA_EIGENVALUE, lfa_ring());
  return result;
}

static const fmpz_poly_struct *squarefree(lfa_context *context, const fmpz_poly_struct *p) {
  fmpz_poly_struct *result = lfa_fmpz_poly_new(context);
  fmpz_poly_derivative(result, p);
  fmpz_poly_gcd(result, p, result);
  fmpz_poly_div(result, p, result);
  return result;
}

static void goal_ball(arb_struct *value, const acb_struct *root, lfa_goal goal, slong precision) {
  if (goal == LFA_GOAL_MODULUS)
    acb_abs(value, root, precision);
  else
    arb_mul_si(value, acb_realref(root), goal == LFA_GOAL_LARGEST ? 1 : -1, precision);
}

/* With Taylor coefficients c at a point, a root lies within (binomial(n, k) |c_0 / c_k|)^(1/k) of
 * it, for each k. */
static void distance_to_root(mag_struct *distance, const acb_poly_struct *p,
                             const acb_struct *point, slong precision) {
  acb_poly_t shifted;
  mag_t bound, part;
  acb_poly_init(shifted);
  mag_init(bound);
  mag_init(part);
  acb_poly_taylor_shift(shifted, p, point, precision);
  for (slong k = 1; k < shifted->length; k++) {
    acb_get_mag(bound, shifted->coeffs);
    mag_bin_uiui(part, (ulong)p->length - 1, (ulong)k);
    mag_mul(bound, bound, part);
    acb_get_mag_lower(part, shifted->coeffs + k);
    mag_div(bound, bound, part);
    mag_root(bound, bound, (ulong)k);
    if (!mag_is_zero(part))
      mag_min(distance, distance, bound);
  }
  acb_poly_clear(shifted);
  mag_clear(bound);
  mag_clear(part);
}

/* From a root for the middle of the unknowns, or from its conjugate, to one for any of them. */
static void root_drift(lfa_context *context, mag_struct *distance, acb_struct *root,
                       const lfa_poly *p, slong precision) {
  const lfa_polys c = lfa_poly_coefficients(context, p, LFA_EIGENVALUE);
  acb_poly_t balls;
  acb_poly_init2(balls, c.count);
  for (int k = 0; k < c.count; k++)
    lfa_range_ball(balls->coeffs + k, c.items[k], precision);
  _acb_poly_set_length(balls, c.count);
  mag_inf(distance);
  acb_get_mid(root, root);
  distance_to_root(distance, balls, root, precision);
  acb_conj(root, root);
  distance_to_root(distance, balls, root, precision);
  acb_poly_clear(balls);
}

const fmpq *lfa_roots_lower(lfa_context *context, const lfa_poly *p, lfa_goal goal, slong bits) {
  const fmpz_poly_struct *middle =
      univariate(context, real_multiple(context, lfa_at_middle(context, p)));
  if (fmpz_poly_degree(middle) < 1)
    return NULL;
  middle = squarefree(context, middle);
  const slong count = fmpz_poly_degree(middle), precision = 2 * (bits + GUARD_BITS);
  acb_struct *roots = _acb_vec_init(count);
  arb_fmpz_poly_complex_roots(roots, middle, 0, precision);
  arb_struct *best = lfa_arb_new(context), *value = lfa_arb_new(context);
  slong chosen = 0;
  for (slong i = 0; i < count; i++) {
    goal_ball(value, roots + i, goal, precision);
    if (i == 0 || arf_cmp(arb_midref(value), arb_midref(best)) > 0) {
      arb_swap(best, value);
      chosen = i;
    }
  }
  arb_struct *drift = lfa_arb_new(context);
  if (lfa_has_unknowns(p))
    root_drift(context, arb_radref(drift), roots + chosen, p, 2 * precision);
  goal_ball(value, roots + chosen, goal, precision);
  arb_add(value, value, drift, precision);
  _acb_vec_clear(roots, count);
  if (!arb_is_finite(value))
    return NULL;
  fmpq *lower = lfa_fmpq_new(context);
  arb_get_lbound_arf(arb_midref(best), value, bits + GUARD_BITS);
  if (goal != LFA_GOAL_MODULUS || arf_sgn(arb_midref(best)) > 0)
    arf_get_fmpq(lower, arb_midref(best));
  return lower;
}

const lfa_poly *lfa_circle_crossings(lfa_context *context, const lfa_poly *p, lfa_ratio radius) {
  lfa_poly *monomial = lfa_poly_new(context), *nonzero = lfa_poly_new(context);
  p = lfa_poly_move(context, real_multiple(context, p), LFA_EIGENVALUE, LFA_SPARE_VARIABLE);
  const lfa_poly *x = lfa_poly_variable(context, LFA_SPARE_VARIABLE);
  fmpz_mpoly_term_content(monomial, p, lfa_ring());
  fmpz_mpoly_divides(nonzero, p,
                     lfa_poly_power(context, x, lfa_poly_degree(monomial, LFA_SPARE_VARIABLE)),
                     lfa_ring());
  const lfa_ratio mirror =
      lfa_ratio_divide(context, lfa_ratio_power(context, radius, 2), lfa_ratio_poly(context, x));
  lfa_poly *resultant = lfa_poly_new(context);
  return fmpz_mpoly_resultant(resultant, nonzero,
                              lfa_poly_substitute(context, nonzero, LFA_SPARE_VARIABLE, mirror),
                              LFA_SPARE_VARIABLE, lfa_ring())
             ? resultant
             : NULL;
}

static lfa_real *larger(lfa_real *a, lfa_real *b) {
  return !a || (b && lfa_real_compare(b, a) > 0) ? b : a;
}

static lfa_real *value_of_irreducible(lfa_context *context, const lfa_poly *p, lfa_goal goal) {
  const int degree = lfa_poly_degree(p, LFA_EIGENVALUE);
  const lfa_reals roots = lfa_real_roots_irreducible(context, univariate(context, p));
  lfa_real *best = NULL;
  if (roots.count > 0 && goal != LFA_GOAL_MINUS_LEAST)
    best = roots.items[roots.count - 1];
  if (roots.count > 0 && goal != LFA_GOAL_LARGEST)
    best = larger(best, lfa_real_negate(context, roots.items[0]));
  if (goal != LFA_GOAL_MODULUS || roots.count == degree || degree > MOST_EXACT_COMPLEX_ROOTS)
    return best;
  const lfa_poly *moduli = lfa_circle_crossings(
      context, p, lfa_ratio_poly(context, lfa_poly_variable(context, LFA_EIGENVALUE)));
  const lfa_reals means = moduli ? lfa_real_roots(context, univariate(context, moduli)) : roots;
  return means.count > 0 ? larger(best, means.items[means.count - 1]) : best;
}

lfa_real *lfa_roots_value(lfa_context *context, const lfa_poly *p, lfa_goal goal) {
  const lfa_factors factors = lfa_poly_factor(context, real_multiple(context, p));
  lfa_real *best = NULL;
  for (int i = 0; i < factors.count; i++)
    best = larger(best, value_of_irreducible(context, factors.items[i].poly, goal));
  return best;
}
