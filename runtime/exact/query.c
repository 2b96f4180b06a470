/* The goal is continuous on an open dense set of frequencies, so it passes a level if and only if
 * it does on an open cell (Strzebonski 2000). */
#include "runtime/exact/query.h"

#include "runtime/base/json.h"
#include "runtime/exact/corners.h"
#include "runtime/exact/translate.h"
#include "runtime/peaks/check.h"
#include "runtime/prove/supremum.h"

enum { DOUBLE_BITS = 64 };

/* Some branch that is a square root, or that is none, has a largest root above the threshold. */
static const lfa_expression *passes(const lfa_query_form *form, bool squared, lfa_ratio threshold) {
  lfa_exact *exact = form->arguments.outer->exact;
  const lfa_expression *some = lfa_truth(exact->basis, false);
  for (int i = 0; i < form->branches.count; i++) {
    const lfa_branch *branch = form->branches.items + i;
    for (int k = 0; k < branch->polys.count && !exact->is_literal; k++)
      lfa_may_project(form, branch->polys.items[k], 1);
    if (branch->squared == squared)
      some = lfa_or(
          some, lfa_at_some_frequency(form, lfa_exceeds(exact->basis, branch->polys, threshold)));
  }
  return some;
}

static const lfa_expression *where_it_exists(const lfa_query_form *form,
                                             const lfa_expression *body) {
  return lfa_with_arguments(&form->arguments, lfa_guarded(form->exists, body));
}

const lfa_expression *lfa_query_defined(lfa_scope *scope, int node) {
  const lfa_query_form form = lfa_query_form_of(scope, node);
  return lfa_with_arguments(&form.arguments, form.exists);
}

const lfa_expression *lfa_query_above(lfa_scope *scope, int node, lfa_ratio threshold) {
  lfa_exact *exact = scope->exact;
  const lfa_query_form form = lfa_query_form_of(scope, node);
  const lfa_expression *above = passes(&form, false, threshold);
  if (form.goal == LFA_GOAL_MODULUS)
    above = lfa_or(lfa_or(lfa_sign(exact->basis, threshold.numerator, LFA_LESS), above),
                   passes(&form, true, lfa_ratio_power(exact->context, threshold, 2)));
  return where_it_exists(&form, above);
}

static const lfa_expression *larger(const lfa_expression *a, const lfa_expression *b) {
  return a && b ? lfa_max(a, b) : a ? a : b;
}

const lfa_expression *lfa_query_lower_bound(lfa_scope *scope, int node, bool over_scope) {
  const lfa_query_form form = lfa_query_form_of(scope, node);
  if (!form.spectrum || form.arguments.ties.count)
    return NULL;
  lfa_scope *over = over_scope ? scope : NULL;
  const lfa_expression *squares = lfa_corner_bound(&form, true, over);
  return larger(lfa_corner_bound(&form, false, over), squares ? lfa_sqrt(squares) : NULL);
}

static const lfa_expression *supremum(lfa_scope *scope, const lfa_query_form *form, bool squared) {
  const lfa_expression *condition = passes(form, squared, lfa_scope_level(scope));
  if (lfa_is_truth(condition, false))
    return NULL;
  const bool guesses = !form->arguments.ties.count && !scope->exact->is_literal;
  const lfa_expression *value = lfa_supremum_of(
      scope->next, form->arguments.ties.count ? where_it_exists(form, condition) : condition,
      guesses ? lfa_corner_bound(form, squared, NULL) : NULL);
  return squared ? lfa_sqrt(value) : value;
}

static const lfa_expression *by_decomposition(lfa_scope *scope, int node) {
  lfa_exact *exact = scope->exact;
  const lfa_query_form form = lfa_query_form_of(lfa_scope_reserve(scope), node);
  if (!form.spectrum)
    return lfa_constant_of(exact, LFA_NOTHING, NULL);
  const lfa_expression *value = larger(supremum(scope, &form, false), supremum(scope, &form, true));
  value = value ? value : lfa_integer(exact->basis, 0);
  return lfa_guarded(lfa_with_arguments(&form.arguments, form.exists), value);
}

/* NULL unless all are fractions. */
static const fmpq *const *rational_arguments(lfa_scope *scope, const lfa_node *query) {
  lfa_context *context = scope->exact->context;
  const fmpq **values = LFA_NEW(context, const fmpq *, query->operand_count);
  for (int i = 0; i < query->operand_count; i++) {
    const lfa_expression *operand =
        lfa_fold(scope->exact, lfa_translate(scope, query->operands[i]));
    if (operand->kind != LFA_RATIO || !(values[i] = lfa_ratio_value(context, operand->ratio)))
      return NULL;
  }
  return values;
}

/* NULL, with no error, if guessing and proving does not serve. */
static const lfa_expression *by_guessing(lfa_scope *scope, int node) {
  lfa_exact *exact = scope->exact;
  const lfa_node *n = lfa_node_at(scope, node);
  const lfa_query query = {exact->task, n->index, lfa_query_goal(n), rational_arguments(scope, n)};
  lfa_supremum found;
  if (!query.arguments || lfa_error(exact->context))
    return NULL;
  if (!lfa_prove_supremum(exact->context, &query, &found)) {
    if (lfa_error(exact->context) == LFA_ERROR_TOO_HARD ||
        lfa_error(exact->context) == LFA_ERROR_NO_VALUE)
      lfa_clear_error(exact->context);
    return NULL;
  }
  if (!scope->outer)
    exact->witnesses[node] = lfa_json_keep(
        exact->context, lfa_witness_json(exact->task->kernel, n->index, &found.witness));
  return lfa_constant_of(exact, found.value ? LFA_FINITE : LFA_PLUS_INFINITY, found.value);
}

const lfa_expression *lfa_query_value(lfa_scope *scope, int node) {
  lfa_exact *exact = scope->exact;
  const lfa_node *n = lfa_node_at(scope, node);
  const bool guesses = exact->task->kernel->dim > 1 && !exact->is_literal;
  const lfa_expression *value = guesses ? by_guessing(scope, node) : NULL;
  value = value ? value : by_decomposition(scope, node);
  value = n->kind == LFA_NODE_EIGMIN ? lfa_negative(value) : value;
  if (value->variables || exact->is_literal)
    return value;
  value = lfa_fold(exact, value);
  lfa_query_check(scope, node, exact->origin,
                  lfa_evaluate(exact->origin, value, LFA_EXPLAIN_NOTHING)->value);
  return value;
}

static double to_double(lfa_value value) {
  return arf_get_d(arb_midref(lfa_coordinate_ball(value.root.at, DOUBLE_BITS)), ARF_RND_NEAR);
}

void lfa_query_check(lfa_scope *scope, int node, lfa_point *point, lfa_value value) {
  lfa_exact *exact = scope->exact;
  const lfa_node *n = lfa_node_at(scope, node);
  double *arguments = LFA_NEW(exact->context, double, n->operand_count);
  for (int i = 0; i < n->operand_count; i++) {
    const lfa_expression *operand = lfa_translate(scope, n->operands[i]);
    if (operand->variables & ~point->variables)
      return;
    const lfa_value argument = lfa_evaluate(point, operand, LFA_EXPLAIN_NOTHING)->value;
    if (argument.kind != LFA_FINITE)
      return;
    arguments[i] = to_double(argument);
  }
  if (value.kind == LFA_FINITE && !lfa_error(exact->context))
    lfa_check_supremum(exact->context, exact->task->kernel, n->index, lfa_query_goal(n), arguments,
                       n->kind == LFA_NODE_EIGMIN ? -to_double(value) : to_double(value));
}
