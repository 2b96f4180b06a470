/* Root isolation for inexact coefficients: Descartes' rule of signs in the Bernstein basis, whose
 * subdivision keeps balls narrow. */
#include "runtime/algebra/interval.h"

typedef struct {
  lfa_context *context;
  lfa_brackets *found;
  slong length, precision;
} search;

/* Where to split, in 64ths: the first whose value is surely not 0. */
static const slong splits[] = {32, 29, 37, 23, 43};
enum { SPLIT_BITS = 6, SPLIT_COUNT = sizeof splits / sizeof *splits };

/* The most variations that signs within the balls can show. The first ball excludes 0. */
static int most_variations(arb_srcptr b, slong length) {
  const int impossible = -(int)length - 1;
  int ending_positive = arb_is_positive(b) ? 0 : impossible;
  int ending_negative = arb_is_negative(b) ? 0 : impossible;
  for (slong i = 1; i < length; i++) {
    const int positive = FLINT_MAX(ending_positive, ending_negative + 1);
    const int negative = FLINT_MAX(ending_negative, ending_positive + 1);
    ending_positive = arb_is_negative(b + i) ? impossible : positive;
    ending_negative = arb_is_positive(b + i) ? impossible : negative;
  }
  return FLINT_MAX(ending_positive, ending_negative);
}

static void de_casteljau(const search *s, arb_ptr left, arb_ptr right, arb_srcptr b, slong at) {
  _arb_vec_set(right, b, s->length);
  for (slong round = 0; round < s->length; round++) {
    arb_set(left + round, right);
    for (slong i = 0; i + 1 < s->length - round; i++) {
      arb_mul_si(right + i, right + i, (1 << SPLIT_BITS) - at, s->precision);
      arb_addmul_si(right + i, right + i + 1, at, s->precision);
      arb_mul_2exp_si(right + i, right + i, -SPLIT_BITS);
    }
  }
}

static bool descend(const search *s, arb_srcptr b, lfa_bracket span, slong depth) {
  const int count = most_variations(b, s->length);
  if (count == 1)
    LFA_PUSH(s->context, *s->found, span);
  if (count <= 1)
    return true;
  arb_ptr left = _arb_vec_init(s->length), right = _arb_vec_init(s->length);
  int k = depth > 0 ? 0 : SPLIT_COUNT;
  for (; k < SPLIT_COUNT; k++) {
    de_casteljau(s, left, right, b, splits[k]);
    if (!arb_contains_zero(right))
      break;
  }
  bool done = k < SPLIT_COUNT;
  if (done) {
    fmpq *middle = lfa_fmpq_new(s->context);
    fmpq_sub(middle, span.upper, span.lower);
    fmpq_mul_si(middle, middle, splits[k]);
    fmpq_div_2exp(middle, middle, SPLIT_BITS);
    fmpq_add(middle, middle, span.lower);
    done = descend(s, left, (lfa_bracket){span.lower, middle}, depth - 1) &&
           descend(s, right, (lfa_bracket){middle, span.upper}, depth - 1);
  }
  _arb_vec_clear(left, s->length);
  _arb_vec_clear(right, s->length);
  return done;
}

/* The Bernstein coefficients on [-2^e, 2^e]. */
static void to_bernstein(const search *s, arb_ptr b, const arb_poly_struct *p, slong e) {
  arb_t factor;
  arb_init(factor);
  for (slong i = 0; i < s->length; i++)
    arb_mul_2exp_si(b + i, p->coeffs + i, e * i);
  arb_set_si(factor, -1);
  _arb_poly_taylor_shift_horner(b, factor, s->length, s->precision);
  for (slong i = 0; i < s->length; i++) {
    arb_bin_uiui(factor, (ulong)s->length - 1, (ulong)i, s->precision);
    arb_div(b + i, b + i, factor, s->precision);
    arb_mul_2exp_si(b + i, b + i, i);
  }
  for (slong round = 1; round < s->length; round++)
    for (slong i = s->length - 1; i >= round; i--)
      arb_add(b + i, b + i, b + i - 1, s->precision);
  arb_clear(factor);
}

bool lfa_isolate_balls(lfa_context *context, lfa_brackets *found, arb_poly_struct *p,
                       slong precision) {
  *found = (lfa_brackets){0};
  const search s = {context, found, p->length, precision};
  mag_t bound;
  mag_init(bound);
  arb_poly_root_bound_fujiwara(bound, p);
  const bool bounded = mag_is_finite(bound);
  const slong e = bounded && mag_cmp_2exp_si(bound, 0) > 0 ? fmpz_get_si(MAG_EXPREF(bound)) + 1 : 1;
  mag_clear(bound);
  const lfa_bracket span = {lfa_fmpq_new(context), lfa_fmpq_new(context)};
  fmpz_one_2exp(fmpq_numref(span.upper), (ulong)e);
  fmpq_neg(span.lower, span.upper);
  arb_ptr b = _arb_vec_init(s.length);
  to_bernstein(&s, b, p, e);
  const bool done = bounded && !arb_contains_zero(b) && !arb_contains_zero(b + s.length - 1) &&
                    descend(&s, b, span, precision);
  _arb_vec_clear(b, s.length);
  return done;
}
