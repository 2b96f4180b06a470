#include "runtime/cad/formula/expression.h"

static const lfa_variables every_variable = UINT32_MAX;

lfa_relation lfa_relation_reversed(lfa_relation relation) {
  return (relation & LFA_EQUAL) | (relation & LFA_LESS ? LFA_GREATER : 0) |
         (relation & LFA_GREATER ? LFA_LESS : 0);
}

static lfa_variables own_variables(const lfa_expression *e) {
  lfa_variables variables = e->member ? e->member->variables : 0;
  for (int i = 0; i < e->polys.count; i++)
    variables |= lfa_poly_variables(e->polys.items[i]);
  if (e->ratio.numerator)
    variables |= lfa_ratio_variables(e->ratio);
  return variables & ~lfa_bit(LFA_VALUE_VARIABLE);
}

/* `open_in` and `closed_in` come as what all operands share. */
static void find_topology(lfa_expression *e) {
  const lfa_variables open = e->open_in, closed = e->closed_in;
  switch (e->kind) {
  case LFA_SIGN:
  case LFA_COMPARE:
    e->open_in = e->relation & LFA_EQUAL ? 0 : open;
    e->closed_in = e->relation & LFA_EQUAL ? open : 0;
    break;
  case LFA_NOT:
    e->open_in = closed;
    e->closed_in = open;
    break;
  case LFA_EXCEEDS:
  case LFA_NONREAL:
  case LFA_EXISTS:
    e->closed_in = 0;
    break;
  case LFA_RATIO:
    e->open_in = ~lfa_poly_variables(e->ratio.denominator);
    break;
  case LFA_GUARDED:
    e->open_in = e->is_number ? 0 : open;
    break;
  case LFA_AND:
  case LFA_OR:
  case LFA_ABS:
  case LFA_MAX:
    break;
  default:
    e->open_in = 0;
  }
  e->open_in |= ~e->variables;
  e->closed_in |= ~e->variables;
}

const lfa_expression *lfa_expression_new(lfa_basis *basis, lfa_expression draft,
                                         const lfa_expression *first,
                                         const lfa_expression *second) {
  lfa_context *context = lfa_basis_context(basis);
  lfa_expression *e = LFA_NEW(context, lfa_expression, 1);
  *e = draft;
  e->basis = basis;
  e->cache = LFA_NEW(context, lfa_expression_cache, 1);
  if (first)
    LFA_PUSH(context, e->operands, first);
  if (second)
    LFA_PUSH(context, e->operands, second);
  e->is_number = e->kind == LFA_GUARDED && second ? second->is_number : e->kind >= LFA_RATIO;
  e->variables = own_variables(e);
  e->open_in = e->closed_in = every_variable;
  for (int i = 0; i < e->operands.count; i++) {
    const lfa_expression *operand = e->operands.items[i];
    e->variables |= operand->variables;
    e->open_in &= operand->open_in;
    e->closed_in &= operand->closed_in;
    e->depth = FLINT_MAX(e->depth, operand->depth);
  }
  if (e->kind == LFA_EXISTS || e->kind == LFA_SUPREMUM) {
    e->variables &= ~lfa_bit(e->index);
    e->depth++;
  }
  find_topology(e);
  return e;
}
