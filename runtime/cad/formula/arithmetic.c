#include "runtime/cad/formula/arithmetic.h"

#include "runtime/cad/formula/logic.h"

static lfa_context *context_of(const lfa_expression *e) {
  return lfa_basis_context(e->basis);
}

lfa_plain lfa_plain_of(const lfa_expression *e) {
  if (e->kind == LFA_RATIO)
    return (lfa_plain){lfa_truth(e->basis, true), e->ratio};
  if (e->kind != LFA_GUARDED || e->operands.items[1]->kind != LFA_RATIO)
    return (lfa_plain){0};
  return (lfa_plain){e->operands.items[0], e->operands.items[1]->ratio};
}

const lfa_expression *lfa_rational(lfa_basis *basis, lfa_ratio ratio) {
  return lfa_expression_new(basis, (lfa_expression){.kind = LFA_RATIO, .ratio = ratio}, NULL, NULL);
}

const lfa_expression *lfa_polynomial(lfa_basis *basis, const lfa_poly *p) {
  return lfa_rational(basis, lfa_ratio_poly(lfa_basis_context(basis), p));
}

const lfa_expression *lfa_integer(lfa_basis *basis, slong n) {
  return lfa_polynomial(basis, lfa_poly_si(lfa_basis_context(basis), n));
}

const lfa_expression *lfa_algebraic(lfa_basis *basis, const lfa_real *x) {
  lfa_context *context = lfa_basis_context(basis);
  if (lfa_real_rational(x))
    return lfa_rational(basis, lfa_ratio_fmpq(context, x->lower));
  return lfa_root(basis, lfa_poly_univariate(context, x->poly, LFA_VALUE_VARIABLE), x->index);
}

const lfa_expression *lfa_infinite(lfa_basis *basis, int sign) {
  return lfa_expression_new(basis, (lfa_expression){.kind = LFA_INFINITE, .index = sign}, NULL,
                            NULL);
}

const lfa_expression *lfa_root(lfa_basis *basis, const lfa_poly *p, int index) {
  const lfa_expression draft = {
      .kind = LFA_ROOT, .member = lfa_member_of(basis, p), .index = index};
  return lfa_expression_new(basis, draft, NULL, NULL);
}

static const lfa_expression *operation(lfa_operator kind, const lfa_expression *a,
                                       const lfa_expression *b) {
  return lfa_expression_new(a->basis, (lfa_expression){.kind = kind}, a, b);
}

static const lfa_expression *folded(lfa_operator kind, const lfa_expression *a,
                                    const lfa_expression *b) {
  const lfa_plain left = lfa_plain_of(a), right = lfa_plain_of(b);
  if (!left.guard || !right.guard)
    return operation(kind, a, b);
  const lfa_ratio ratio = (kind == LFA_SUM ? lfa_ratio_add : lfa_ratio_multiply)(
      context_of(a), left.ratio, right.ratio);
  return lfa_guarded(lfa_and(left.guard, right.guard), lfa_rational(a->basis, ratio));
}

const lfa_expression *lfa_sum(const lfa_expression *a, const lfa_expression *b) {
  return folded(LFA_SUM, a, b);
}

const lfa_expression *lfa_product(const lfa_expression *a, const lfa_expression *b) {
  return folded(LFA_PRODUCT, a, b);
}

const lfa_expression *lfa_negative(const lfa_expression *a) {
  if (a->kind == LFA_INFINITE)
    return lfa_infinite(a->basis, -a->index);
  return lfa_product(lfa_integer(a->basis, -1), a);
}

const lfa_expression *lfa_power(const lfa_expression *a, int exponent) {
  lfa_context *context = context_of(a);
  const lfa_plain base = lfa_plain_of(a);
  const lfa_expression *one = lfa_integer(a->basis, 1);
  if (exponent == 1)
    return a;
  if (!base.guard && exponent == 0)
    return lfa_guarded(lfa_compare(a, LFA_EQUAL, a), lfa_abs(one)); /* so that it is not plain */
  if (!base.guard)
    return lfa_expression_new(a->basis, (lfa_expression){.kind = LFA_POWER, .index = exponent}, a,
                              NULL);
  if (exponent >= 0)
    return lfa_guarded(base.guard,
                       lfa_rational(a->basis, lfa_ratio_power(context, base.ratio, exponent)));
  const lfa_expression *guard =
      lfa_and(base.guard, lfa_sign(a->basis, base.ratio.numerator, LFA_UNEQUAL));
  if (lfa_poly_is_zero(base.ratio.numerator))
    return lfa_guarded(guard, one);
  return lfa_guarded(guard,
                     lfa_rational(a->basis, lfa_ratio_divide(context, one->ratio, base.ratio)));
}

const lfa_expression *lfa_sqrt(const lfa_expression *a) {
  return operation(LFA_SQRT, a, NULL);
}

const lfa_expression *lfa_abs(const lfa_expression *a) {
  return operation(LFA_ABS, a, NULL);
}

const lfa_expression *lfa_max(const lfa_expression *a, const lfa_expression *b) {
  return operation(LFA_MAX, a, b);
}

const lfa_expression *lfa_supremum_of(int variable, const lfa_expression *condition,
                                      const lfa_expression *guess) {
  const lfa_expression draft = {.kind = LFA_SUPREMUM, .index = variable};
  return lfa_expression_new(condition->basis, draft, condition, guess);
}
