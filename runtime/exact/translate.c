#include "runtime/exact/translate.h"

#include "runtime/exact/arguments.h"
#include "runtime/exact/optimum.h"
#include "runtime/exact/query.h"
#include "runtime/exact/range.h"

const lfa_expression *lfa_constant_of(lfa_exact *exact, lfa_value_kind kind,
                                      const lfa_real *value) {
  if (kind == LFA_NOTHING)
    return lfa_guarded(lfa_truth(exact->basis, false), lfa_integer(exact->basis, 0));
  return kind == LFA_FINITE ? lfa_algebraic(exact->basis, value)
                            : lfa_infinite(exact->basis, kind == LFA_PLUS_INFINITY ? 1 : -1);
}

const lfa_expression *lfa_fold(lfa_exact *exact, const lfa_expression *e) {
  if (e->variables || e->kind == LFA_RATIO)
    return e;
  const lfa_value value = lfa_evaluate(exact->origin, e, LFA_EXPLAIN_NOTHING)->value;
  return lfa_constant_of(exact, value.kind, value.kind == LFA_FINITE ? value.root.at->real : NULL);
}

static const lfa_expression *number(lfa_exact *exact, const char *text) {
  fmpq *value = lfa_fmpq_new(exact->context);
  if (!lfa_parse_rational(value, text))
    lfa_fail(exact->context, LFA_ERROR_INTERNAL, "the kernel holds the number '%s'", text);
  return lfa_rational(exact->basis, lfa_ratio_fmpq(exact->context, value));
}

static const lfa_expression *parameter(lfa_scope *scope, const lfa_node *n) {
  lfa_exact *exact = scope->exact;
  const lfa_binding *binding = lfa_scope_find(scope, n->index);
  if (!binding->value)
    return lfa_polynomial(
        exact->basis,
        lfa_poly_variable(exact->context, binding->variable + (n->kind == LFA_NODE_SIN)));
  if (n->kind == LFA_NODE_PARAMETER)
    return lfa_rational(exact->basis, lfa_ratio_fmpq(exact->context, binding->value));
  if (!fmpq_is_zero(binding->value))
    lfa_fail(exact->context, LFA_ERROR_TOO_HARD,
             "the cosine of a fraction other than 0 is not algebraic");
  return lfa_integer(exact->basis, n->kind == LFA_NODE_COS);
}

/* On the circle the reduced numerator is the same function. */
static const lfa_expression *reduced(const lfa_scope *scope, const lfa_expression *e) {
  const lfa_plain plain = e->is_number ? lfa_plain_of(e) : (lfa_plain){0};
  const lfa_poly *numerator = plain.guard ? lfa_scope_reduce(scope, plain.ratio.numerator) : NULL;
  if (numerator == plain.ratio.numerator)
    return e;
  return lfa_guarded(plain.guard,
                     lfa_rational(e->basis, lfa_ratio_new(scope->exact->context, numerator,
                                                          plain.ratio.denominator)));
}

static const lfa_expression *root_of_ratios(lfa_exact *exact, const lfa_arguments *arguments,
                                            int index) {
  lfa_context *context = exact->context;
  const lfa_ratio y = lfa_ratio_poly(context, lfa_poly_variable(context, LFA_VALUE_VARIABLE));
  lfa_ratio sum = lfa_ratio_poly(context, lfa_poly_si(context, 0));
  for (int k = arguments->count - 1; k >= 0; k--)
    sum = lfa_ratio_add(context, lfa_ratio_multiply(context, sum, y), arguments->ratios[k]);
  return lfa_root(exact->basis, sum.numerator, index);
}

/* With tied coefficients, a root is the supremum of the numbers below it. */
static const lfa_expression *root(lfa_scope *scope, const lfa_node *n) {
  lfa_exact *exact = scope->exact;
  const lfa_arguments arguments = lfa_arguments_of(lfa_scope_reserve(scope), n);
  const lfa_expression *value = root_of_ratios(exact, &arguments, n->index);
  if (arguments.ties.count == 0)
    return lfa_guarded(arguments.guard, value);
  const lfa_expression *level = lfa_rational(exact->basis, lfa_scope_level(scope));
  const lfa_expression *is_above =
      lfa_with_arguments(&arguments, lfa_compare(value, LFA_GREATER, level));
  return lfa_guarded(lfa_with_arguments(&arguments, lfa_compare(value, LFA_EQUAL, value)),
                     lfa_supremum_of(scope->next, is_above, NULL));
}

static bool stays_unsolved(lfa_scope *scope, int node) {
  const lfa_indices used =
      lfa_node_parameters(scope->exact->context, scope->exact->task->kernel, node);
  bool found = scope->exact->is_literal;
  for (int i = 0; i < used.count; i++)
    found |= !lfa_scope_find(scope, used.items[i])->value;
  return found;
}

/* Whether the node is a supremum that has not been solved. */
static bool is_supremum(lfa_scope *scope, int node) {
  const lfa_node *n = lfa_node_at(scope, node);
  if (n->kind == LFA_NODE_SQRT)
    return lfa_node_at(scope, n->operands[0])->kind == LFA_NODE_RADIUS &&
           stays_unsolved(scope, node);
  return (n->kind == LFA_NODE_RADIUS || n->kind == LFA_NODE_EIGMAX ||
          n->kind == LFA_NODE_MAXIMIZE) &&
         stays_unsolved(scope, node);
}

const lfa_expression *lfa_translate_defined(lfa_scope *scope, int node) {
  const lfa_node *n = lfa_node_at(scope, node);
  if (is_supremum(scope, node) && n->kind == LFA_NODE_SQRT)
    return lfa_translate_defined(scope, n->operands[0]);
  if (lfa_is_query(n) && stays_unsolved(scope, node))
    return lfa_query_defined(scope, node);
  if (is_supremum(scope, node)) {
    lfa_scope *inner = lfa_scope_within(scope, n);
    return lfa_exists_over(inner, lfa_translate_defined(inner, n->operands[0]));
  }
  const lfa_expression *value = lfa_translate(scope, node);
  return lfa_compare(value, LFA_EQUAL, value);
}

const lfa_expression *lfa_translate_above(lfa_scope *scope, int node, lfa_ratio threshold) {
  lfa_exact *exact = scope->exact;
  const lfa_node *n = lfa_node_at(scope, node);
  if (!is_supremum(scope, node))
    return lfa_compare(lfa_translate(scope, node), LFA_GREATER,
                       lfa_rational(exact->basis, threshold));
  if (n->kind == LFA_NODE_SQRT)
    return lfa_or(
        lfa_and(lfa_sign(exact->basis, threshold.numerator, LFA_LESS),
                lfa_translate_defined(scope, node)),
        lfa_translate_above(scope, n->operands[0], lfa_ratio_power(exact->context, threshold, 2)));
  if (lfa_is_query(n))
    return lfa_query_above(scope, node, threshold);
  lfa_scope *inner = lfa_scope_within(scope, n);
  return lfa_exists_over(inner, lfa_translate_above(inner, n->operands[0], threshold));
}

const lfa_expression *lfa_translate_lower_bound(lfa_scope *scope, int node) {
  const lfa_node *n = lfa_node_at(scope, node);
  const bool is_maximum = n->kind == LFA_NODE_MAXIMIZE;
  const int query = is_maximum ? n->operands[0] : node;
  const lfa_node_kind kind = lfa_node_at(scope, query)->kind;
  if (kind != LFA_NODE_RADIUS && kind != LFA_NODE_EIGMAX)
    return NULL;
  lfa_scope *inner = is_maximum ? lfa_scope_within(lfa_scope_reserve(scope), n) : scope;
  const lfa_expression *bound = lfa_query_lower_bound(inner, query, is_maximum);
  if (!bound)
    return NULL;
  const lfa_expression *defined = lfa_query_defined(inner, query);
  return lfa_guarded(is_maximum ? lfa_exists_over(inner, defined) : defined, bound);
}

const lfa_expression *lfa_translate_supremum(lfa_scope *scope, int node) {
  const lfa_node *n = lfa_node_at(scope, node);
  const int operand = n->operands[0];
  lfa_scope *inner = lfa_scope_within(lfa_scope_reserve(scope), n);
  const lfa_ratio level = lfa_scope_level(scope);
  const lfa_expression *passes =
      n->kind == LFA_NODE_MAXIMIZE
          ? lfa_translate_above(inner, operand, level)
          : lfa_compare(lfa_translate(inner, operand), LFA_LESS,
                        lfa_negative(lfa_rational(scope->exact->basis, level)));
  return lfa_guarded(lfa_exists_over(inner, lfa_translate_defined(inner, operand)),
                     lfa_supremum_of(scope->next, lfa_exists_over(inner, passes),
                                     lfa_translate_lower_bound(scope, node)));
}

static const lfa_expression *optimum(lfa_scope *scope, int node) {
  if (!stays_unsolved(scope, node)) {
    const lfa_exact_optimum best = lfa_optimise(scope, node, false);
    return lfa_constant_of(scope->exact, best.kind, best.value);
  }
  const lfa_expression *supremum = lfa_translate_supremum(scope, node);
  return lfa_node_at(scope, node)->kind == LFA_NODE_MINIMIZE ? lfa_negative(supremum) : supremum;
}

static bool is_polynomial(const lfa_expression *e) {
  return e->kind == LFA_RATIO && lfa_poly_is_constant(e->ratio.denominator);
}

static const lfa_expression *comparison(lfa_scope *scope, const lfa_node *n) {
  const int left = n->operands[0], right = n->operands[1];
  if (n->kind == LFA_NODE_LESS && is_supremum(scope, right) &&
      is_polynomial(lfa_translate(scope, left)))
    return lfa_translate_above(scope, right, lfa_translate(scope, left)->ratio);
  if (n->kind == LFA_NODE_LESS_EQUAL && is_supremum(scope, left) &&
      is_polynomial(lfa_translate(scope, right)))
    return lfa_guarded(
        lfa_translate_defined(scope, left),
        lfa_not(lfa_translate_above(scope, left, lfa_translate(scope, right)->ratio)));
  const lfa_relation relation = n->kind == LFA_NODE_LESS         ? LFA_LESS
                                : n->kind == LFA_NODE_LESS_EQUAL ? LFA_AT_MOST
                                : n->kind == LFA_NODE_EQUAL      ? LFA_EQUAL
                                                                 : LFA_UNEQUAL;
  return lfa_compare(lfa_translate(scope, left), relation, lfa_translate(scope, right));
}

static const lfa_expression *quantifier(lfa_scope *scope, const lfa_node *n) {
  lfa_scope *inner = lfa_scope_within(scope, n);
  const lfa_expression *body = lfa_translate(inner, n->operands[0]);
  return n->kind == LFA_NODE_EXISTS ? lfa_exists_over(inner, body)
                                    : lfa_not(lfa_exists_over(inner, lfa_not(body)));
}

static const lfa_expression *operation(lfa_scope *scope, const lfa_node *n) {
  const lfa_expression *a = lfa_translate(scope, n->operands[0]);
  const lfa_expression *b = lfa_translate(scope, n->operands[n->operand_count - 1]);
  switch (n->kind) {
  case LFA_NODE_ADD:
    return lfa_sum(a, b);
  case LFA_NODE_SUBTRACT:
    return lfa_sum(a, lfa_negative(b));
  case LFA_NODE_MULTIPLY:
    return lfa_product(a, b);
  case LFA_NODE_DIVIDE:
    return lfa_product(a, lfa_power(b, -1));
  case LFA_NODE_MIN:
    return lfa_negative(lfa_max(lfa_negative(a), lfa_negative(b)));
  case LFA_NODE_MAX:
    return lfa_max(a, b);
  case LFA_NODE_NEGATE:
    return lfa_negative(a);
  case LFA_NODE_ABS:
    return lfa_abs(a);
  case LFA_NODE_SQRT:
    return lfa_sqrt(a);
  case LFA_NODE_POWER:
    return lfa_power(a, n->index);
  case LFA_NODE_NOT:
    return lfa_not(a);
  case LFA_NODE_AND:
    return lfa_and(a, b);
  default:
    return lfa_or(a, b);
  }
}

static const lfa_expression *translation(lfa_scope *scope, int node) {
  const lfa_node *n = lfa_node_at(scope, node);
  lfa_scope *outer = n->bound_count || lfa_is_query(n) ? lfa_scope_for(scope, node) : scope;
  if (outer != scope)
    return lfa_translate(outer, node);
  switch (n->kind) {
  case LFA_NODE_NUMBER:
    return number(scope->exact, n->text);
  case LFA_NODE_INFINITY:
    return lfa_infinite(scope->exact->basis, 1);
  case LFA_NODE_PARAMETER:
  case LFA_NODE_COS:
  case LFA_NODE_SIN:
    return parameter(scope, n);
  case LFA_NODE_ROOT:
    return root(scope, n);
  case LFA_NODE_RADIUS:
  case LFA_NODE_EIGMAX:
  case LFA_NODE_EIGMIN:
    return lfa_query_value(scope, node);
  case LFA_NODE_MINIMIZE:
  case LFA_NODE_MAXIMIZE:
    return optimum(scope, node);
  case LFA_NODE_TRUE:
  case LFA_NODE_FALSE:
    return lfa_truth(scope->exact->basis, n->kind == LFA_NODE_TRUE);
  case LFA_NODE_LESS:
  case LFA_NODE_LESS_EQUAL:
  case LFA_NODE_EQUAL:
  case LFA_NODE_NOT_EQUAL:
    return comparison(scope, n);
  case LFA_NODE_FORALL:
  case LFA_NODE_EXISTS:
    return quantifier(scope, n);
  default:
    return reduced(scope, operation(scope, n));
  }
}

const lfa_expression *lfa_translate(lfa_scope *scope, int node) {
  lfa_exact *exact = scope->exact;
  const int known = lfa_index_find(&scope->by_node, (uint64_t)node);
  if (known != LFA_ABSENT)
    return scope->translations.items[known];
  const lfa_expression *e = lfa_error(exact->context) ? NULL : translation(scope, node);
  if (!e || lfa_error(exact->context))
    return lfa_node_at(scope, node)->kind >= LFA_NODE_TRUE ? lfa_truth(exact->basis, false)
                                                           : lfa_integer(exact->basis, 0);
  lfa_index_insert(exact->context, &scope->by_node, (uint64_t)node, scope->translations.count);
  LFA_PUSH(exact->context, scope->translations, e);
  return e;
}
