#include "runtime/certify/range.h"

#include "runtime/algebra/interval.h"
#include "runtime/algebra/real.h"

enum { MOST_EXACT_BITS = 1 << 20 };

lfa_range lfa_range_between(const fmpq *lower, const fmpq *upper) {
  return (lfa_range){LFA_RANGE_FINITE, lower, upper};
}

lfa_range lfa_range_special(lfa_range_kind kind) {
  return (lfa_range){kind, NULL, NULL};
}

const fmpq *lfa_range_point(lfa_range a) {
  return a.kind == LFA_RANGE_FINITE && fmpq_equal(a.lower, a.upper) ? a.lower : NULL;
}

static lfa_range integer(lfa_context *context, slong value) {
  const fmpq *point = lfa_fraction(context, value, 1);
  return lfa_range_between(point, point);
}

static bool is_finite(lfa_range a) {
  return a.kind == LFA_RANGE_FINITE;
}

static bool is_zero(lfa_range a) {
  return lfa_range_point(a) && fmpq_is_zero(a.lower);
}

/* 0 if the range holds 0. */
static int sign(lfa_range a) {
  if (!is_finite(a))
    return a.kind == LFA_RANGE_INFINITY ? 1 : -1;
  return fmpq_sgn(a.lower) == fmpq_sgn(a.upper) ? fmpq_sgn(a.lower) : 0;
}

typedef void fmpq_operation(fmpq *result, const fmpq *a, const fmpq *b);

/* For an operation that is monotone in each operand. */
static lfa_range over_ends(lfa_context *context, fmpq_operation *operation, lfa_range a,
                           lfa_range b) {
  fmpq *first = lfa_fmpq_new(context);
  operation(first, a.lower, b.lower);
  lfa_range result = lfa_range_between(first, first);
  for (int i = 1; i < 4; i++) {
    fmpq *x = lfa_fmpq_new(context);
    operation(x, i & 1 ? a.upper : a.lower, i & 2 ? b.upper : b.lower);
    result.lower = fmpq_cmp(x, result.lower) < 0 ? x : result.lower;
    result.upper = fmpq_cmp(x, result.upper) > 0 ? x : result.upper;
  }
  return result;
}

static lfa_range rounded(lfa_context *context, lfa_range a, slong precision) {
  if (!is_finite(a))
    return a;
  if (fmpq_height_bits(a.lower) + fmpq_height_bits(a.upper) > MOST_EXACT_BITS)
    return lfa_range_special(LFA_RANGE_UNDECIDED);
  if (lfa_range_point(a))
    return a;
  fmpq *lower = lfa_fmpq_new(context), *upper = lfa_fmpq_new(context);
  arf_struct *end = arb_midref(lfa_arb_new(context));
  arf_set_fmpq(end, a.lower, precision, ARF_RND_FLOOR);
  arf_get_fmpq(lower, end);
  arf_set_fmpq(end, a.upper, precision, ARF_RND_CEIL);
  arf_get_fmpq(upper, end);
  return lfa_range_between(lower, upper);
}

static lfa_range add(lfa_context *context, lfa_range a, lfa_range b) {
  if (is_finite(a) && is_finite(b))
    return over_ends(context, fmpq_add, a, b);
  if (is_finite(a) || is_finite(b) || a.kind == b.kind)
    return is_finite(a) ? b : a;
  return lfa_range_special(LFA_RANGE_NO_VALUE);
}

static lfa_range multiply(lfa_context *context, lfa_range a, lfa_range b) {
  if (a.kind <= LFA_RANGE_NO_VALUE || b.kind <= LFA_RANGE_NO_VALUE)
    return a.kind < b.kind ? a : b;
  if (is_finite(a) && is_finite(b))
    return over_ends(context, fmpq_mul, a, b);
  const int product = sign(a) * sign(b);
  return lfa_range_special(is_zero(a) || is_zero(b) ? LFA_RANGE_NO_VALUE
                           : product == 0           ? LFA_RANGE_UNDECIDED
                           : product > 0            ? LFA_RANGE_INFINITY
                                                    : LFA_RANGE_MINUS_INFINITY);
}

lfa_range lfa_range_negate(lfa_context *context, lfa_range a) {
  return multiply(context, a, integer(context, -1));
}

static lfa_range reciprocal(lfa_context *context, lfa_range a) {
  if (!is_finite(a))
    return integer(context, 0);
  if (sign(a) == 0)
    return lfa_range_special(is_zero(a) ? LFA_RANGE_NO_VALUE : LFA_RANGE_UNDECIDED);
  return over_ends(context, fmpq_div, integer(context, 1), a);
}

static void fmpq_larger(fmpq *result, const fmpq *a, const fmpq *b) {
  fmpq_set(result, fmpq_cmp(a, b) > 0 ? a : b);
}

static lfa_range maximum(lfa_context *context, lfa_range a, lfa_range b) {
  if (is_finite(a) && is_finite(b))
    return over_ends(context, fmpq_larger, a, b);
  return a.kind > b.kind ? a : b;
}

static lfa_range absolute(lfa_context *context, lfa_range a) {
  return maximum(context, maximum(context, a, lfa_range_negate(context, a)), integer(context, 0));
}

static lfa_range power(lfa_context *context, lfa_range a, int exponent, slong precision) {
  lfa_range result = integer(context, 1);
  for (; exponent > 0 && a.kind != LFA_RANGE_UNDECIDED; exponent /= 2) {
    if (exponent % 2)
      result = rounded(context, multiply(context, result, a), precision);
    a = absolute(context, a);
    a = rounded(context, multiply(context, a, a), precision);
  }
  return exponent > 0 ? a : result;
}

/* Below or above the square root by a relative 2^-precision at most, and equal to a rational one.
 */
static const fmpq *square_root(lfa_context *context, const fmpq *x, bool above, slong precision) {
  fmpq *root = lfa_fmpq_new(context);
  fmpz *scaled = lfa_fmpz_new(context), *rest = lfa_fmpz_new(context);
  fmpz_mul(scaled, fmpq_numref(x), fmpq_denref(x));
  fmpz_mul_2exp(scaled, scaled, 2 * (ulong)precision);
  fmpz_sqrtrem(fmpq_numref(root), rest, scaled);
  fmpz_add_ui(fmpq_numref(root), fmpq_numref(root), above && !fmpz_is_zero(rest));
  fmpz_mul_2exp(fmpq_denref(root), fmpq_denref(x), (ulong)precision);
  fmpq_canonicalise(root);
  return root;
}

lfa_range lfa_range_sqrt(lfa_context *context, lfa_range a, slong precision) {
  if (a.kind <= LFA_RANGE_NO_VALUE || a.kind == LFA_RANGE_INFINITY)
    return a;
  if (sign(a) < 0 || fmpq_sgn(a.lower) < 0)
    return lfa_range_special(sign(a) < 0 ? LFA_RANGE_NO_VALUE : LFA_RANGE_UNDECIDED);
  return lfa_range_between(square_root(context, a.lower, false, precision),
                           square_root(context, a.upper, true, precision));
}

static lfa_range exact_root(lfa_context *context, const lfa_node *node,
                            const lfa_range *coefficients, slong precision) {
  fmpq_poly_t p;
  fmpq_poly_init(p);
  for (int k = 0; k < node->operand_count; k++)
    fmpq_poly_set_coeff_fmpq(p, k, coefficients[k].lower);
  fmpz_poly_struct *numerator = lfa_fmpz_poly_new(context);
  fmpq_poly_get_numerator(numerator, p);
  fmpq_poly_clear(p);
  const lfa_reals roots = lfa_real_roots(context, numerator);
  if (node->index < 1 || node->index > roots.count)
    return lfa_range_special(LFA_RANGE_NO_VALUE);
  lfa_real *root = roots.items[node->index - 1];
  lfa_real_narrow(root, precision);
  return lfa_range_between(root->lower, root->upper);
}

static int sign_at(const arb_poly_struct *p, const fmpq *x, slong precision) {
  arb_t value;
  arb_init(value);
  arb_set_fmpq(value, x, precision);
  arb_poly_evaluate(value, p, value, precision);
  const int result = arb_sgn_nonzero(value);
  arb_clear(value);
  return result;
}

/* Moves one end towards the other by halving steps, as far as the balls show its sign. */
static void tighten(fmpq *end, const fmpq *other, const arb_poly_struct *p, slong precision) {
  const int own = sign_at(p, end, precision);
  fmpq_t step, next;
  fmpq_init(step);
  fmpq_init(next);
  fmpq_sub(step, other, end);
  for (slong i = 0; i < precision && own != 0; i++) {
    fmpq_div_2exp(step, step, 1);
    fmpq_add(next, end, step);
    if (sign_at(p, next, precision) == own)
      fmpq_set(end, next);
  }
  fmpq_clear(step);
  fmpq_clear(next);
}

static lfa_range enclosed_root(lfa_context *context, const lfa_node *node,
                               const lfa_range *coefficients, slong precision) {
  arb_poly_t p;
  arb_poly_init(p);
  arb_struct *lower = lfa_arb_new(context), *upper = lfa_arb_new(context);
  for (int k = 0; k < node->operand_count; k++) {
    arb_set_fmpq(lower, coefficients[k].lower, precision);
    arb_set_fmpq(upper, coefficients[k].upper, precision);
    arb_union(lower, lower, upper, precision);
    arb_poly_set_coeff_arb(p, k, lower);
  }
  lfa_brackets found = {0};
  lfa_range result = lfa_range_special(LFA_RANGE_UNDECIDED);
  if (p->length > 1 && arb_is_nonzero(p->coeffs + p->length - 1) &&
      lfa_isolate_balls(context, &found, p, precision))
    result.kind = LFA_RANGE_NO_VALUE;
  if (result.kind == LFA_RANGE_NO_VALUE && node->index >= 1 && node->index <= found.count) {
    const lfa_bracket bracket = found.items[node->index - 1];
    tighten(bracket.lower, bracket.upper, p, precision);
    tighten(bracket.upper, bracket.lower, p, precision);
    result = lfa_range_between(bracket.lower, bracket.upper);
  }
  arb_poly_clear(p);
  return result;
}

static lfa_range root(lfa_context *context, const lfa_node *node, const lfa_range *coefficients,
                      slong precision) {
  bool is_exact = true;
  for (int k = 0; k < node->operand_count; k++) {
    if (!is_finite(coefficients[k]))
      return lfa_range_special(LFA_RANGE_NO_VALUE);
    is_exact = is_exact && lfa_range_point(coefficients[k]);
  }
  return (is_exact ? exact_root : enclosed_root)(context, node, coefficients, precision);
}

static lfa_range apply(lfa_context *context, const lfa_node *node, const lfa_range *operands,
                       slong precision) {
  const lfa_range a = operands[0], b = operands[node->operand_count - 1];
  switch (node->kind) {
  case LFA_NODE_ADD:
    return add(context, a, b);
  case LFA_NODE_SUBTRACT:
    return add(context, a, lfa_range_negate(context, b));
  case LFA_NODE_MULTIPLY:
    return multiply(context, a, b);
  case LFA_NODE_DIVIDE:
    return multiply(context, a, reciprocal(context, b));
  case LFA_NODE_MIN:
    return lfa_range_negate(
        context, maximum(context, lfa_range_negate(context, a), lfa_range_negate(context, b)));
  case LFA_NODE_MAX:
    return maximum(context, a, b);
  case LFA_NODE_NEGATE:
    return lfa_range_negate(context, a);
  case LFA_NODE_ABS:
    return absolute(context, a);
  case LFA_NODE_SQRT:
    return lfa_range_sqrt(context, a, precision);
  case LFA_NODE_POWER:
    return power(context, a, node->index, precision);
  default:
    return root(context, node, operands, precision);
  }
}

lfa_range lfa_range_apply(lfa_context *context, const lfa_node *node, const lfa_range *operands,
                          slong precision) {
  for (lfa_range_kind kind = LFA_RANGE_UNDECIDED; kind <= LFA_RANGE_NO_VALUE; kind++)
    for (int i = 0; i < node->operand_count; i++)
      if (operands[i].kind == kind)
        return operands[i];
  return rounded(context, apply(context, node, operands, precision), precision);
}

lfa_range lfa_range_compare(lfa_context *context, lfa_node_kind kind, lfa_range a, lfa_range b) {
  if (a.kind == LFA_RANGE_UNDECIDED || b.kind == LFA_RANGE_UNDECIDED)
    return lfa_range_special(LFA_RANGE_UNDECIDED);
  if (a.kind == LFA_RANGE_NO_VALUE || b.kind == LFA_RANGE_NO_VALUE)
    return integer(context, 0);
  const lfa_range difference = is_finite(a) && is_finite(b)
                                   ? over_ends(context, fmpq_sub, a, b)
                                   : integer(context, (slong)a.kind - (slong)b.kind);
  bool may_be[2] = {false, false};
  for (int s = fmpq_sgn(difference.lower); s <= fmpq_sgn(difference.upper); s++)
    may_be[kind == LFA_NODE_LESS         ? s < 0
           : kind == LFA_NODE_LESS_EQUAL ? s <= 0
                                         : (s == 0) == (kind == LFA_NODE_EQUAL)] = true;
  return may_be[false] && may_be[true] ? lfa_range_special(LFA_RANGE_UNDECIDED)
                                       : integer(context, may_be[true]);
}
