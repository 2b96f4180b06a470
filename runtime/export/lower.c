/* A number is described by its cuts, "it is above t" and "it is below t", which serve for infinite
 * values too and are both false where it has none. */
#include "runtime/export/lower.h"

#include "runtime/cad/formula/arithmetic.h"
#include "runtime/cad/formula/logic.h"

typedef const lfa_expression *formula;

/* How the variables of the source are named in the result. */
typedef struct {
  lfa_context *context;
  lfa_basis *basis;
  int target[LFA_MAX_VARIABLES];
  int next;
} naming;

static formula condition(const naming *n, const lfa_expression *e);
static formula beyond(const naming *n, const lfa_expression *e, int side, lfa_ratio t);

/* The new variable is outer->next, and stands for `source` unless that is LFA_NO_VARIABLE. */
static naming deeper(const naming *outer, int source) {
  naming inner = *outer;
  if (source != LFA_NO_VARIABLE)
    inner.target[source] = inner.next;
  if (inner.next < LFA_SCRATCH_VARIABLE)
    inner.next++;
  else
    lfa_fail(inner.context, LFA_ERROR_TOO_HARD, "the claim nests too many quantifiers");
  return inner;
}

static lfa_ratio fresh(const naming *n) {
  return lfa_ratio_poly(n->context, lfa_poly_variable(n->context, n->next));
}

static lfa_ratio integer(const naming *n, slong k) {
  return lfa_ratio_poly(n->context, lfa_poly_si(n->context, k));
}

static const lfa_poly *renamed(const naming *n, const lfa_poly *p) {
  return lfa_poly_rename(n->context, p, n->target);
}

static lfa_ratio renamed_ratio(const naming *n, lfa_ratio r) {
  return lfa_ratio_new(n->context, renamed(n, r.numerator), renamed(n, r.denominator));
}

static formula relate(const naming *n, lfa_ratio a, lfa_relation relation, lfa_ratio b) {
  return lfa_compare(lfa_rational(n->basis, a), relation, lfa_rational(n->basis, b));
}

static formula is_root(const naming *n, const lfa_poly *p, lfa_ratio x) {
  return lfa_sign(n->basis, lfa_poly_substitute(n->context, renamed(n, p), LFA_VALUE_VARIABLE, x),
                  LFA_EQUAL);
}

static formula defined(const naming *n, const lfa_expression *e);

static formula equals(const naming *n, const lfa_expression *e, lfa_ratio t) {
  if (e->kind == LFA_RATIO)
    return relate(n, renamed_ratio(n, e->ratio), LFA_EQUAL, t);
  return lfa_and(defined(n, e), lfa_not(lfa_or(beyond(n, e, 1, t), beyond(n, e, -1, t))));
}

static formula is_infinite(const naming *n, const lfa_expression *e, int side) {
  if (e->kind == LFA_RATIO || e->kind == LFA_ROOT)
    return lfa_truth(n->basis, false);
  const naming inner = deeper(n, LFA_NO_VARIABLE);
  return lfa_not(lfa_exists(n->next, lfa_not(beyond(&inner, e, side, fresh(n)))));
}

/* x has exactly `count` distinct roots below it. */
static formula has_roots_below(const naming *n, const lfa_poly *p, lfa_ratio x, int count) {
  const naming inner = deeper(n, LFA_NO_VARIABLE), innermost = deeper(&inner, LFA_NO_VARIABLE);
  const lfa_ratio r = fresh(n), between = fresh(&inner);
  const formula lower_root = lfa_and(is_root(n, p, r), relate(n, r, LFA_LESS, x));
  if (count == 0 || lfa_error(innermost.context))
    return lfa_not(lfa_exists(n->next, lower_root));
  const formula skipped = lfa_and(is_root(n, p, between), lfa_and(relate(n, r, LFA_LESS, between),
                                                                  relate(n, between, LFA_LESS, x)));
  return lfa_exists(n->next, lfa_and(lfa_and(lower_root, lfa_not(lfa_exists(inner.next, skipped))),
                                     has_roots_below(&inner, p, r, count - 1)));
}

/* A constant is told from its conjugates by an interval. */
static formula is_numbered_root(const naming *n, const lfa_expression *e, lfa_ratio x) {
  const lfa_poly *p = e->member->poly;
  if (e->variables)
    return lfa_and(is_root(n, p, x), has_roots_below(n, p, x, e->index - 1));
  fmpz_poly_struct *dense = lfa_fmpz_poly_new(n->context);
  fmpz_mpoly_get_fmpz_poly(dense, p, LFA_VALUE_VARIABLE, lfa_ring());
  const lfa_reals roots = lfa_real_roots(n->context, dense);
  if (e->index > roots.count)
    return lfa_truth(n->basis, false);
  const lfa_real *root = roots.items[e->index - 1];
  return lfa_and(is_root(n, lfa_poly_univariate(n->context, root->poly, LFA_VALUE_VARIABLE), x),
                 lfa_and(relate(n, x, LFA_AT_LEAST, lfa_ratio_fmpq(n->context, root->lower)),
                         relate(n, x, LFA_AT_MOST, lfa_ratio_fmpq(n->context, root->upper))));
}

static formula supremum_above(const naming *n, const lfa_expression *e, lfa_ratio t) {
  const naming inner = deeper(n, e->index);
  const formula holds = condition(&inner, e->operands.items[0]);
  if (e->operands.items[0]->open_in & lfa_bit(e->index))
    return lfa_substitute(holds, n->next, t);
  return lfa_exists(n->next, lfa_and(relate(n, fresh(n), LFA_GREATER, t), holds));
}

static const fmpq *constant_factor(const naming *n, const lfa_expression *e) {
  const fmpq *factor = e->kind == LFA_RATIO ? lfa_ratio_value(n->context, e->ratio) : NULL;
  return factor && !fmpq_is_zero(factor) ? factor : NULL;
}

static formula product_beyond(const naming *n, const lfa_expression *a, const lfa_expression *b,
                              int side, lfa_ratio t) {
  if (constant_factor(n, a))
    return beyond(n, b, side * fmpq_sgn(constant_factor(n, a)),
                  lfa_ratio_divide(n->context, t, a->ratio));
  if (constant_factor(n, b))
    return product_beyond(n, b, a, side, t);
  const naming inner = deeper(n, LFA_NO_VARIABLE), innermost = deeper(&inner, LFA_NO_VARIABLE);
  const lfa_ratio u = fresh(n), v = fresh(&inner);
  const formula passes = relate(n, lfa_ratio_multiply(n->context, u, v), lfa_relation_of(side), t);
  formula some = lfa_exists(
      n->next, lfa_and(equals(&inner, a, u),
                       lfa_exists(inner.next, lfa_and(equals(&innermost, b, v), passes))));
  for (int sign = -1; sign <= 1; sign += 2) {
    some = lfa_or(some, lfa_and(is_infinite(n, a, sign), beyond(n, b, side * sign, integer(n, 0))));
    some = lfa_or(some, lfa_and(is_infinite(n, b, sign), beyond(n, a, side * sign, integer(n, 0))));
  }
  return some;
}

static formula power_beyond(const naming *n, const lfa_expression *a, int exponent, int side,
                            lfa_ratio t) {
  const naming inner = deeper(n, LFA_NO_VARIABLE);
  const lfa_ratio u = fresh(n);
  const lfa_ratio value = exponent < 0 ? lfa_ratio_divide(n->context, integer(n, 1), u)
                                       : lfa_ratio_power(n->context, u, exponent);
  formula some = lfa_exists(
      n->next, lfa_and(equals(&inner, a, u), relate(n, value, lfa_relation_of(side), t)));
  for (int sign = -1; sign <= 1; sign += 2) {
    const formula passes = exponent < 0 ? relate(n, integer(n, 0), lfa_relation_of(side), t)
                                        : lfa_truth(n->basis, side == (exponent % 2 ? sign : 1));
    some = lfa_or(some, lfa_and(is_infinite(n, a, sign), passes));
  }
  return some;
}

static formula sum_beyond(const naming *n, const lfa_expression *a, const lfa_expression *b,
                          int side, lfa_ratio t) {
  if (a->kind == LFA_RATIO)
    return beyond(n, b, side, lfa_ratio_subtract(n->context, t, renamed_ratio(n, a->ratio)));
  if (b->kind == LFA_RATIO)
    return sum_beyond(n, b, a, side, t);
  const naming inner = deeper(n, LFA_NO_VARIABLE);
  return lfa_exists(n->next,
                    lfa_and(beyond(&inner, a, side, fresh(n)),
                            beyond(&inner, b, side, lfa_ratio_subtract(n->context, t, fresh(n)))));
}

static formula sqrt_beyond(const naming *n, const lfa_expression *e, int side, lfa_ratio t) {
  const formula square = beyond(n, e->operands.items[0], side, lfa_ratio_power(n->context, t, 2));
  const formula by_sign = relate(n, t, lfa_relation_of(-side), integer(n, 0));
  return lfa_and(defined(n, e), side > 0 ? lfa_or(by_sign, square) : lfa_and(by_sign, square));
}

/* The number is above t for side 1, and below it for side -1. */
static formula beyond(const naming *n, const lfa_expression *e, int side, lfa_ratio t) {
  if (lfa_error(n->context))
    return lfa_truth(n->basis, false);
  const lfa_expression *const *operands = e->operands.items;
  formula (*const join)(formula, formula) = side > 0 ? lfa_or : lfa_and;
  switch (e->kind) {
  case LFA_RATIO:
    return relate(n, renamed_ratio(n, e->ratio), lfa_relation_of(side), t);
  case LFA_INFINITE:
    return lfa_truth(n->basis, side == e->index);
  case LFA_GUARDED:
    return lfa_and(condition(n, operands[0]), beyond(n, operands[1], side, t));
  case LFA_SUM:
    return sum_beyond(n, operands[0], operands[1], side, t);
  case LFA_PRODUCT:
    return product_beyond(n, operands[0], operands[1], side, t);
  case LFA_POWER:
    return power_beyond(n, operands[0], e->index, side, t);
  case LFA_SQRT:
    return sqrt_beyond(n, e, side, t);
  case LFA_ABS:
    return join(beyond(n, operands[0], side, t),
                beyond(n, operands[0], -side, lfa_ratio_negate(n->context, t)));
  case LFA_MAX:
    return lfa_and(defined(n, e),
                   join(beyond(n, operands[0], side, t), beyond(n, operands[1], side, t)));
  default:
    break;
  }
  if (e->kind == LFA_SUPREMUM && side > 0)
    return supremum_above(n, e, t);
  const naming inner = deeper(n, LFA_NO_VARIABLE);
  const formula reaches = e->kind == LFA_ROOT ? is_numbered_root(&inner, e, fresh(n))
                                              : lfa_not(supremum_above(&inner, e, fresh(n)));
  return lfa_exists(n->next, lfa_and(reaches, relate(n, fresh(n), lfa_relation_of(side), t)));
}

static formula defined(const naming *n, const lfa_expression *e) {
  const lfa_expression *const *operands = e->operands.items;
  if (e->kind == LFA_RATIO || e->kind == LFA_INFINITE || e->kind == LFA_SUPREMUM)
    return lfa_truth(n->basis, true);
  if (e->kind == LFA_GUARDED)
    return lfa_and(condition(n, operands[0]), defined(n, operands[1]));
  if (e->kind == LFA_SQRT)
    return lfa_and(defined(n, operands[0]), lfa_not(beyond(n, operands[0], -1, integer(n, 0))));
  if (e->kind == LFA_MAX || e->kind == LFA_ABS ||
      (e->kind == LFA_PRODUCT && constant_factor(n, operands[0])))
    return lfa_and(defined(n, operands[0]), defined(n, operands[e->operands.count - 1]));
  const naming inner = deeper(n, LFA_NO_VARIABLE);
  if (e->kind == LFA_ROOT)
    return lfa_exists(n->next, is_numbered_root(&inner, e, fresh(n)));
  return lfa_exists(n->next,
                    lfa_or(beyond(&inner, e, 1, fresh(n)), beyond(&inner, e, -1, fresh(n))));
}

static formula is_above(const naming *n, const lfa_expression *a, const lfa_expression *b) {
  if (b->kind == LFA_RATIO)
    return beyond(n, a, 1, renamed_ratio(n, b->ratio));
  if (a->kind == LFA_RATIO)
    return beyond(n, b, -1, renamed_ratio(n, a->ratio));
  const naming inner = deeper(n, LFA_NO_VARIABLE);
  return lfa_exists(n->next,
                    lfa_and(beyond(&inner, a, 1, fresh(n)), beyond(&inner, b, -1, fresh(n))));
}

static formula comparison(const naming *n, const lfa_expression *a, lfa_relation relation,
                          const lfa_expression *b) {
  if (relation & LFA_EQUAL)
    return lfa_and(lfa_and(defined(n, a), defined(n, b)),
                   lfa_not(comparison(n, a, LFA_ANY_SIGN ^ relation, b)));
  const formula none = lfa_truth(n->basis, false);
  return lfa_or(relation & LFA_GREATER ? is_above(n, a, b) : none,
                relation & LFA_LESS ? is_above(n, b, a) : none);
}

static formula exceeds(const naming *n, const lfa_expression *e) {
  const naming inner = deeper(n, LFA_NO_VARIABLE);
  formula regular = lfa_truth(n->basis, true), some = lfa_truth(n->basis, false);
  for (int i = 0; i < e->polys.count; i++) {
    const lfa_poly *p = e->polys.items[i];
    regular = lfa_and(
        regular, lfa_sign(n->basis, renamed(n, lfa_poly_leading(n->context, p, LFA_VALUE_VARIABLE)),
                          LFA_UNEQUAL));
    some = lfa_or(some, is_root(&inner, p, fresh(n)));
  }
  return lfa_and(regular, lfa_exists(n->next, lfa_and(some, relate(n, fresh(n), LFA_GREATER,
                                                                   renamed_ratio(n, e->ratio)))));
}

static formula condition(const naming *n, const lfa_expression *e) {
  const lfa_expression *const *operands = e->operands.items;
  if (e->kind == LFA_SIGN)
    return lfa_sign(n->basis, renamed(n, e->member->poly), e->relation);
  if (e->kind == LFA_COMPARE)
    return comparison(n, operands[0], e->relation, operands[1]);
  if (e->kind == LFA_EXCEEDS)
    return exceeds(n, e);
  if (e->kind == LFA_NOT)
    return lfa_not(condition(n, operands[0]));
  if (e->kind == LFA_EXISTS) {
    const naming inner = deeper(n, e->index);
    return lfa_exists(n->next, condition(&inner, operands[0]));
  }
  formula whole = lfa_truth(n->basis, e->kind != LFA_OR);
  for (int i = 0; i < e->operands.count; i++)
    whole = (e->kind == LFA_OR ? lfa_or : lfa_and)(whole, condition(n, operands[i]));
  return whole;
}

const lfa_expression *lfa_lower(const lfa_expression *sentence) {
  naming n = {.context = lfa_basis_context(sentence->basis), .basis = sentence->basis};
  n.target[LFA_VALUE_VARIABLE] = LFA_VALUE_VARIABLE;
  return condition(&n, sentence);
}
