#include "runtime/cad/formula/logic.h"

#include "runtime/cad/formula/arithmetic.h"

const lfa_expression *lfa_truth(lfa_basis *basis, bool truth) {
  return lfa_expression_new(basis, (lfa_expression){.kind = truth ? LFA_AND : LFA_OR}, NULL, NULL);
}

bool lfa_is_truth(const lfa_expression *e, bool truth) {
  return e->kind == (truth ? LFA_AND : LFA_OR) && e->operands.count == 0;
}

const lfa_expression *lfa_sign(lfa_basis *basis, const lfa_poly *p, lfa_relation relation) {
  if (lfa_poly_is_constant(p))
    return lfa_truth(basis, relation & lfa_relation_of(lfa_poly_leading_sign(p)));
  if (relation == LFA_ANY_SIGN)
    return lfa_truth(basis, true);
  const lfa_expression draft = {
      .kind = LFA_SIGN, .member = lfa_member_of(basis, p), .relation = relation};
  return lfa_expression_new(basis, draft, NULL, NULL);
}

const lfa_expression *lfa_compare(const lfa_expression *a, lfa_relation relation,
                                  const lfa_expression *b) {
  lfa_context *context = lfa_basis_context(a->basis);
  const lfa_plain left = lfa_plain_of(a), right = lfa_plain_of(b);
  if (!left.guard || !right.guard)
    return lfa_expression_new(a->basis, (lfa_expression){.kind = LFA_COMPARE, .relation = relation},
                              a, b);
  const lfa_ratio difference = lfa_ratio_subtract(context, left.ratio, right.ratio);
  const lfa_poly *p = lfa_poly_multiply(context, difference.numerator, difference.denominator);
  return lfa_and(lfa_and(left.guard, right.guard), lfa_sign(a->basis, p, relation));
}

const lfa_expression *lfa_exceeds(lfa_basis *basis, lfa_polys polys, lfa_ratio threshold) {
  const lfa_expression draft = {.kind = LFA_EXCEEDS, .polys = polys, .ratio = threshold};
  return lfa_expression_new(basis, draft, NULL, NULL);
}

const lfa_expression *lfa_nonreal(lfa_basis *basis, const lfa_poly *p) {
  const lfa_expression draft = {.kind = LFA_NONREAL, .member = lfa_member_of(basis, p)};
  return lfa_expression_new(basis, draft, NULL, NULL);
}

static bool is_same(const lfa_expression *a, const lfa_expression *b) {
  return a == b || (a->kind == LFA_SIGN && b->kind == LFA_SIGN && a->member == b->member &&
                    a->relation == b->relation);
}

/* The first operand that decides a connective gives its reason. Low variables give large cells, and
 * an equation settles every sector by itself. */
static slong cost(const lfa_expression *e, lfa_operator connective) {
  const slong level = lfa_highest(e->variables) + 1, most_terms = 1 << 16;
  const slong deepest = FLINT_MIN(e->depth, LFA_MAX_VARIABLES);
  slong size = most_terms;
  if (e->kind == LFA_SIGN)
    size = e->relation == (connective == LFA_AND ? LFA_EQUAL : LFA_UNEQUAL)
               ? 0
               : FLINT_MIN(e->member->poly->length * e->member->degree, most_terms);
  return (deepest * (LFA_MAX_VARIABLES + 1) + level) * (most_terms + 1) + size;
}

static void add_operand(lfa_expression *draft, const lfa_expression *e) {
  if (e->kind == draft->kind) {
    for (int i = 0; i < e->operands.count; i++)
      add_operand(draft, e->operands.items[i]);
    return;
  }
  for (int i = 0; i < draft->operands.count; i++)
    if (is_same(draft->operands.items[i], e))
      return;
  LFA_PUSH(lfa_basis_context(e->basis), draft->operands, e);
  const lfa_expression **items = draft->operands.items;
  for (int k = draft->operands.count - 1;
       k > 0 && cost(items[k - 1], draft->kind) > cost(e, draft->kind); k--) {
    items[k] = items[k - 1];
    items[k - 1] = e;
  }
}

static const lfa_expression *connect(lfa_basis *basis, lfa_operator kind,
                                     lfa_expressions operands) {
  lfa_expression draft = {.kind = kind};
  for (int i = 0; i < operands.count; i++) {
    if (lfa_is_truth(operands.items[i], kind == LFA_OR))
      return operands.items[i];
    add_operand(&draft, operands.items[i]);
  }
  return draft.operands.count == 1 ? draft.operands.items[0]
                                   : lfa_expression_new(basis, draft, NULL, NULL);
}

static const lfa_expression *connect_two(lfa_operator kind, const lfa_expression *a,
                                         const lfa_expression *b) {
  if (lfa_is_truth(a, kind == LFA_AND) || lfa_is_truth(b, kind == LFA_AND))
    return lfa_is_truth(a, kind == LFA_AND) ? b : a;
  const lfa_expression *both[] = {a, b};
  return connect(a->basis, kind, (lfa_expressions){both, 2});
}

const lfa_expression *lfa_and(const lfa_expression *a, const lfa_expression *b) {
  return connect_two(LFA_AND, a, b);
}

const lfa_expression *lfa_or(const lfa_expression *a, const lfa_expression *b) {
  return connect_two(LFA_OR, a, b);
}

static const lfa_expression *negation(const lfa_expression *a) {
  if (a->kind == LFA_SIGN)
    return lfa_sign(a->basis, a->member->poly, LFA_ANY_SIGN ^ a->relation);
  if (a->kind != LFA_AND && a->kind != LFA_OR)
    return lfa_expression_new(a->basis, (lfa_expression){.kind = LFA_NOT}, a, NULL);
  lfa_expressions negated = {0};
  for (int i = 0; i < a->operands.count; i++)
    LFA_PUSH(lfa_basis_context(a->basis), negated, lfa_not(a->operands.items[i]));
  return connect(a->basis, a->kind == LFA_AND ? LFA_OR : LFA_AND, negated);
}

const lfa_expression *lfa_not(const lfa_expression *a) {
  if (a->kind == LFA_NOT)
    return a->operands.items[0];
  if (!a->cache->negation)
    a->cache->negation = negation(a);
  return a->cache->negation;
}

const lfa_expression *lfa_guarded(const lfa_expression *guard, const lfa_expression *body) {
  if (lfa_is_truth(guard, true) || lfa_is_truth(body, false))
    return body;
  if (!body->is_number && (lfa_is_truth(guard, false) || lfa_is_truth(body, true)))
    return guard;
  return lfa_expression_new(body->basis, (lfa_expression){.kind = LFA_GUARDED}, guard, body);
}

static const lfa_expression *bind(int variable, const lfa_expression *range,
                                  const lfa_expression *body) {
  const lfa_expression *inner = lfa_guarded(range, body);
  if (!(inner->variables & lfa_bit(variable)))
    return inner;
  return lfa_expression_new(body->basis, (lfa_expression){.kind = LFA_EXISTS, .index = variable},
                            inner, NULL);
}

/* The range has no other variable, so whatever is free of this one does not depend on its guard. */
static const lfa_expression *exists_in(int variable, const lfa_expression *range,
                                       const lfa_expression *body) {
  lfa_context *context = lfa_basis_context(body->basis);
  const lfa_variables bit = lfa_bit(variable);
  const lfa_expression *const *operands = body->operands.items;
  if (!(body->variables & bit))
    return lfa_and(bind(variable, range, lfa_truth(body->basis, true)), body);
  if (body->kind == LFA_GUARDED && !(operands[0]->variables & bit))
    return lfa_guarded(operands[0], exists_in(variable, range, operands[1]));
  if (body->kind == LFA_GUARDED && operands[0]->variables == bit)
    return exists_in(variable, lfa_and(range, operands[0]), operands[1]);
  if (body->kind != LFA_AND && body->kind != LFA_OR)
    return bind(variable, range, body);
  lfa_expressions outside = {0}, inside = {0};
  for (int i = 0; i < body->operands.count; i++) {
    if (body->kind == LFA_OR)
      LFA_PUSH(context, outside, exists_in(variable, range, operands[i]));
    else if (operands[i]->variables & bit)
      LFA_PUSH(context, inside, operands[i]);
    else
      LFA_PUSH(context, outside, operands[i]);
  }
  if (inside.count == 1)
    LFA_PUSH(context, outside, exists_in(variable, range, inside.items[0]));
  else if (inside.count)
    LFA_PUSH(context, outside, bind(variable, range, connect(body->basis, LFA_AND, inside)));
  return connect(body->basis, body->kind, outside);
}

const lfa_expression *lfa_exists(int variable, const lfa_expression *body) {
  return exists_in(variable, lfa_truth(body->basis, true), body);
}

static const lfa_expression *substitute_threshold(const lfa_expression *e, int variable,
                                                  lfa_ratio value) {
  lfa_context *context = lfa_basis_context(e->basis);
  for (int i = 0; i < e->polys.count; i++)
    if (lfa_poly_degree(e->polys.items[i], variable) > 0)
      return NULL;
  if (!lfa_poly_is_constant(e->ratio.denominator))
    return NULL;
  const lfa_poly *scale = lfa_poly_power(
      context, value.denominator, FLINT_MAX(lfa_poly_degree(e->ratio.numerator, variable), 0));
  return lfa_exceeds(
      e->basis, e->polys,
      lfa_ratio_new(context, lfa_poly_substitute(context, e->ratio.numerator, variable, value),
                    lfa_poly_multiply(context, e->ratio.denominator, scale)));
}

const lfa_expression *lfa_substitute(const lfa_expression *e, int variable, lfa_ratio value) {
  lfa_context *context = lfa_basis_context(e->basis);
  if (!(e->variables & lfa_bit(variable)))
    return e;
  if (e->kind == LFA_SIGN)
    return lfa_sign(e->basis, lfa_poly_substitute_signed(context, e->member->poly, variable, value),
                    e->relation);
  if (e->kind == LFA_EXCEEDS)
    return substitute_threshold(e, variable, value);
  if (e->is_number || e->kind == LFA_COMPARE || e->kind == LFA_NONREAL)
    return NULL;
  lfa_expressions operands = {0};
  for (int i = 0; i < e->operands.count; i++) {
    LFA_PUSH(context, operands, lfa_substitute(e->operands.items[i], variable, value));
    if (!operands.items[i])
      return NULL;
  }
  if (operands.count == 0 || e->kind == LFA_AND || e->kind == LFA_OR)
    return connect(e->basis, e->kind, operands);
  return e->kind == LFA_NOT ? lfa_not(operands.items[0])
         : e->kind == LFA_EXISTS
             ? lfa_exists(e->index, operands.items[0])
             : lfa_guarded(operands.items[0], operands.items[operands.count - 1]);
}

static lfa_trend trend_of_sign(const lfa_expression *e, const lfa_poly *p, lfa_relation relation,
                               int variable) {
  const lfa_poly *slope = lfa_poly_derivative(lfa_basis_context(e->basis), p, variable);
  if (!lfa_poly_is_constant(slope) || relation == LFA_EQUAL || relation == LFA_UNEQUAL)
    return LFA_UNKNOWN_TREND;
  return (lfa_poly_leading_sign(slope) > 0) == ((relation & LFA_GREATER) != 0) ? LFA_RISING
                                                                               : LFA_FALLING;
}

lfa_trend lfa_trend_in(const lfa_expression *e, int variable) {
  if (!(e->variables & lfa_bit(variable)))
    return LFA_STEADY;
  if (e->kind == LFA_SIGN)
    return trend_of_sign(e, e->member->poly, e->relation, variable);
  if (e->kind == LFA_EXCEEDS && substitute_threshold(e, variable, e->ratio))
    return trend_of_sign(e, e->ratio.numerator, LFA_LESS, variable);
  if (e->kind == LFA_COMPARE || e->operands.count == 0)
    return LFA_UNKNOWN_TREND;
  lfa_trend trend = LFA_STEADY;
  for (int i = 0; i < e->operands.count; i++) {
    const lfa_trend next = lfa_trend_in(e->operands.items[i], variable);
    if (next != LFA_STEADY)
      trend = trend == LFA_STEADY || trend == next ? next : LFA_UNKNOWN_TREND;
  }
  return e->kind == LFA_NOT && trend != LFA_UNKNOWN_TREND ? (lfa_trend)-trend : trend;
}
