/* Each root of the polynomial is one of its norm, so one sample between each two of those decides.
 */
#include "runtime/bernstein/line.h"

#include <math.h>

#include "runtime/algebra/interval.h"
#include "runtime/bernstein/effort.h"

static bool is_negative_at(lfa_context *context, const lfa_poly *p, lfa_layer_base *base, int axis,
                           const fmpq *x) {
  lfa_patch value;
  lfa_survey survey;
  lfa_patch_from_poly(&value, lfa_poly_substitute(context, p, axis, lfa_ratio_fmpq(context, x)));
  lfa_survey_init(&survey, &value, base);
  const bool negative = survey.values[0] < 0;
  lfa_survey_clear(&survey);
  lfa_patch_clear(&value);
  return negative;
}

/* For two different numbers, the lower first. */
static void set_between(fmpq *x, lfa_real *a, lfa_real *b) {
  for (slong bits = FLINT_BITS; fmpq_cmp(a->upper, b->lower) >= 0; bits *= 2) {
    lfa_real_narrow(a, bits);
    lfa_real_narrow(b, bits);
  }
  lfa_simple_between(x, a->upper, b->lower);
}

static lfa_verdict sample_between_roots(lfa_context *context, fmpq *point, const lfa_poly *p,
                                        lfa_layer_base *base, int axis) {
  lfa_poly *norm = lfa_poly_new(context);
  fmpz_poly_struct *univariate = lfa_fmpz_poly_new(context);
  if (!fmpz_mpoly_resultant(norm,
                            lfa_poly_univariate(context, base->number->poly, LFA_LAYER_VARIABLE), p,
                            LFA_LAYER_VARIABLE, lfa_ring()) ||
      !fmpz_mpoly_get_fmpz_poly(univariate, norm, axis, lfa_ring()))
    return LFA_UNDECIDED;
  lfa_reals ends = lfa_real_roots(context, univariate);
  lfa_real *from = lfa_real_fmpq(context, lfa_fraction(context, 0, 1));
  lfa_real *one = lfa_real_fmpq(context, lfa_fraction(context, 1, 1));
  LFA_PUSH(context, ends, one);
  for (int i = 0; i < ends.count; i++) {
    lfa_real *to = ends.items[i];
    if (lfa_real_compare(to, from) <= 0 || lfa_real_compare(to, one) > 0)
      continue;
    set_between(point, from, to);
    if (is_negative_at(context, p, base, axis, point))
      return LFA_FAILS;
    from = to;
  }
  return LFA_HOLDS;
}

lfa_verdict lfa_line_is_nonnegative(fmpq *point, const lfa_patch *patch, lfa_layer_base *base,
                                    int axis, double *budget) {
  const double field_degree = (double)fmpz_poly_degree(base->number->poly);
  if (!lfa_charge_patch(budget, patch, 8 * pow(field_degree, 4)))
    return LFA_UNDECIDED;
  lfa_context *scratch = lfa_context_new();
  const lfa_verdict verdict =
      sample_between_roots(scratch, point, lfa_patch_poly(scratch, patch), base, axis);
  lfa_context_free(scratch);
  return verdict;
}
