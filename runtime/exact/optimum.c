#include "runtime/exact/optimum.h"

#include "runtime/cad/answer/extreme.h"
#include "runtime/cad/formula/quantify.h"
#include "runtime/exact/query.h"
#include "runtime/exact/range.h"
#include "runtime/exact/translate.h"

typedef struct lfa_known_table {
  struct lfa_known_table *older;
  const lfa_expression *function;
  lfa_table table;
} known_table;

static lfa_line line_of(const lfa_scope *scope, int variable) {
  return (lfa_line){scope->exact->context, scope->exact->origin, variable};
}

lfa_table lfa_table_within_range(lfa_scope *scope, int variable, const lfa_expression *e) {
  return lfa_table_of(line_of(scope, variable),
                      lfa_guarded(lfa_ranges_of(scope, lfa_bit(variable)), e));
}

lfa_table lfa_table_of_node(lfa_scope *scope, int node) {
  lfa_exact *exact = scope->exact;
  const lfa_expression *e = lfa_translate(scope, node);
  for (const known_table *known = exact->tables; known; known = known->older)
    if (known->function == e)
      return known->table;
  const lfa_table table = lfa_table_within_range(scope, lfa_highest(e->variables), e);
  const bool is_checked = lfa_is_query(lfa_node_at(scope, node));
  for (int i = 0; i < table.count && is_checked; i += 2)
    lfa_query_check(scope, node, table.items[i].point, table.items[i].value);
  if (lfa_error(exact->context))
    return (lfa_table){0};
  known_table *fresh = LFA_NEW(exact->context, known_table, 1);
  *fresh = (known_table){exact->tables, e, table};
  exact->tables = fresh;
  return table;
}

static lfa_value value_at(lfa_scope *scope, const lfa_binding *binding, int node, lfa_real *at) {
  lfa_exact *exact = scope->exact;
  if (lfa_real_rational(at)) {
    const lfa_expression *e =
        lfa_translate(lfa_scope_fix(scope->outer, binding->parameter, at->lower), node);
    return lfa_evaluate(exact->origin, e, LFA_EXPLAIN_NOTHING)->value;
  }
  lfa_point *point =
      lfa_point_push(exact->origin, binding->variable, lfa_coordinate_real(exact->context, at));
  return lfa_evaluate(lfa_point_keep(exact->context, point), lfa_translate(scope, node),
                      LFA_EXPLAIN_NOTHING)
      ->value;
}

/* The least value of a lower bound is the minimum if the function has it at the same place. That
 * takes one proof, in place of the whole function. */
static bool minimum_by_guessing(lfa_scope *scope, int node, lfa_extreme *best) {
  const lfa_binding *binding = scope->bindings.items;
  const lfa_kernel *kernel = scope->exact->task->kernel;
  const bool pays = !kernel->parameters[binding->parameter].is_angle &&
                    (kernel->dim > 1 || !lfa_is_query(lfa_node_at(scope, node)));
  const lfa_expression *bound = pays ? lfa_translate_lower_bound(scope, node) : NULL;
  if (!bound || bound->variables != lfa_bit(binding->variable))
    return false;
  const lfa_table table = lfa_table_within_range(scope, binding->variable, bound);
  if (lfa_error(scope->exact->context))
    return false;
  *best = lfa_table_extreme(line_of(scope, binding->variable), table, LFA_LEAST);
  if (best->kind != LFA_FINITE || !best->at)
    return false;
  const lfa_value value = value_at(scope, binding, node, best->at);
  if (value.kind != LFA_FINITE)
    return false;
  lfa_context *context = scope->exact->context;
  return lfa_real_compare(lfa_coordinate_absolute(context, value.root.at, NULL), best->value) == 0;
}

/* False if the operand is no function of just one variable. */
static bool along_line(lfa_exact_optimum *result, const lfa_node *n) {
  lfa_scope *scope = result->scope;
  const int variable = scope->bindings.items->variable;
  const lfa_direction direction = n->kind == LFA_NODE_MINIMIZE ? LFA_LEAST : LFA_GREATEST;
  lfa_extreme best;
  if (direction == LFA_GREATEST || !minimum_by_guessing(scope, n->operands[0], &best)) {
    if (lfa_translate(scope, n->operands[0])->variables != lfa_bit(variable))
      return false;
    best = lfa_table_extreme(line_of(scope, variable), lfa_table_of_node(scope, n->operands[0]),
                             direction);
  }
  result->kind = best.kind;
  result->value = best.value;
  result->is_attained = best.at;
  result->at[variable] = best.at;
  return true;
}

/* One variable at a time, each so that the later ones can still be chosen. */
static void find_place(lfa_exact_optimum *result, int first, int operand) {
  lfa_scope *scope = result->scope;
  lfa_exact *exact = scope->exact;
  const lfa_expression *is_best = lfa_compare(lfa_translate(scope, operand), LFA_EQUAL,
                                              lfa_constant_of(exact, result->kind, result->value));
  is_best = lfa_guarded(lfa_ranges_of(scope, ~(lfa_variables)0), is_best);
  lfa_point *point = exact->origin;
  for (int v = first; v < scope->next; v++) {
    lfa_coordinate *x = lfa_find_witness((lfa_line){exact->context, point, v},
                                         lfa_exists_from(scope, v + 1, is_best));
    if (!x)
      return;
    result->at[v] = lfa_coordinate_absolute(exact->context, x, NULL);
    point = lfa_point_keep(
        exact->context,
        lfa_point_push(point, v, lfa_coordinate_real(exact->context, result->at[v])));
  }
  result->is_attained = true;
}

lfa_exact_optimum lfa_optimise(lfa_scope *scope, int node, bool finds_place) {
  lfa_exact *exact = scope->exact;
  const lfa_node *n = lfa_node_at(scope, node);
  lfa_exact_optimum result = {.scope = lfa_scope_within(scope, n)};
  if (n->bound_count == 1 && along_line(&result, n))
    return result;
  const lfa_expression *e = lfa_translate_supremum(scope, node);
  const lfa_value value =
      lfa_evaluate(exact->origin, n->kind == LFA_NODE_MINIMIZE ? lfa_negative(e) : e,
                   LFA_EXPLAIN_NOTHING)
          ->value;
  result.kind = value.kind;
  result.value = value.kind == LFA_FINITE ? value.root.at->real : NULL;
  if (finds_place && value.kind != LFA_NOTHING)
    find_place(&result, scope->next, n->operands[0]);
  return result;
}
