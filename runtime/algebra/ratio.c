#include "runtime/algebra/poly.h"

lfa_ratio lfa_ratio_new(lfa_context *context, const lfa_poly *numerator,
                        const lfa_poly *denominator) {
  if (fmpz_mpoly_is_one(denominator, lfa_ring()))
    return (lfa_ratio){numerator, denominator};
  fmpz_mpoly_q_t quotient;
  fmpz_mpoly_q_init(quotient, lfa_ring());
  fmpz_mpoly_set(fmpz_mpoly_q_numref(quotient), numerator, lfa_ring());
  fmpz_mpoly_set(fmpz_mpoly_q_denref(quotient), denominator, lfa_ring());
  fmpz_mpoly_q_canonicalise(quotient, lfa_ring());
  const lfa_ratio ratio = {lfa_poly_copy(context, fmpz_mpoly_q_numref(quotient)),
                           lfa_poly_copy(context, fmpz_mpoly_q_denref(quotient))};
  fmpz_mpoly_q_clear(quotient, lfa_ring());
  return ratio;
}

lfa_ratio lfa_ratio_poly(lfa_context *context, const lfa_poly *p) {
  return (lfa_ratio){p, lfa_poly_si(context, 1)};
}

lfa_ratio lfa_ratio_fmpq(lfa_context *context, const fmpq *value) {
  return (lfa_ratio){lfa_poly_fmpz(context, fmpq_numref(value)),
                     lfa_poly_fmpz(context, fmpq_denref(value))};
}

lfa_ratio lfa_ratio_add(lfa_context *context, lfa_ratio a, lfa_ratio b) {
  if (lfa_poly_equal(a.denominator, b.denominator))
    return lfa_ratio_new(context, lfa_poly_add(context, a.numerator, b.numerator), a.denominator);
  const lfa_poly *sum =
      lfa_poly_add(context, lfa_poly_multiply(context, a.numerator, b.denominator),
                   lfa_poly_multiply(context, b.numerator, a.denominator));
  return lfa_ratio_new(context, sum, lfa_poly_multiply(context, a.denominator, b.denominator));
}

lfa_ratio lfa_ratio_subtract(lfa_context *context, lfa_ratio a, lfa_ratio b) {
  return lfa_ratio_add(context, a, lfa_ratio_negate(context, b));
}

lfa_ratio lfa_ratio_multiply(lfa_context *context, lfa_ratio a, lfa_ratio b) {
  return lfa_ratio_new(context, lfa_poly_multiply(context, a.numerator, b.numerator),
                       lfa_poly_multiply(context, a.denominator, b.denominator));
}

lfa_ratio lfa_ratio_divide(lfa_context *context, lfa_ratio a, lfa_ratio b) {
  return lfa_ratio_multiply(context, a, (lfa_ratio){b.denominator, b.numerator});
}

lfa_ratio lfa_ratio_negate(lfa_context *context, lfa_ratio a) {
  return (lfa_ratio){lfa_poly_scale(context, a.numerator, -1), a.denominator};
}

lfa_ratio lfa_ratio_power(lfa_context *context, lfa_ratio a, int exponent) {
  return (lfa_ratio){lfa_poly_power(context, a.numerator, exponent),
                     lfa_poly_power(context, a.denominator, exponent)};
}

lfa_variables lfa_ratio_variables(lfa_ratio a) {
  return lfa_poly_variables(a.numerator) | lfa_poly_variables(a.denominator);
}

const fmpq *lfa_ratio_value(lfa_context *context, lfa_ratio a) {
  if (lfa_ratio_variables(a))
    return NULL;
  fmpq *value = lfa_fmpq_new(context);
  fmpz_mpoly_get_fmpz(fmpq_numref(value), a.numerator, lfa_ring());
  fmpz_mpoly_get_fmpz(fmpq_denref(value), a.denominator, lfa_ring());
  return value;
}
