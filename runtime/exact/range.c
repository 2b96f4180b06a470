#include "runtime/exact/range.h"

#include "runtime/exact/translate.h"

static const lfa_expression *variable_of(lfa_exact *exact, int variable) {
  return lfa_polynomial(exact->basis, lfa_poly_variable(exact->context, variable));
}

static const lfa_expression *within(lfa_exact *exact, int variable, lfa_range range) {
  const lfa_expression *x = variable_of(exact, variable), *inside = lfa_truth(exact->basis, true);
  if (range.lower)
    inside = lfa_compare(x, range.includes_lower ? LFA_AT_LEAST : LFA_GREATER, range.lower);
  if (range.upper)
    inside =
        lfa_and(inside, lfa_compare(x, range.includes_upper ? LFA_AT_MOST : LFA_LESS, range.upper));
  return inside;
}

static bool has_inner_points(lfa_exact *exact, lfa_range range) {
  return !range.lower || !range.upper ||
         lfa_holds(exact->origin, lfa_compare(range.lower, LFA_LESS, range.upper));
}

const lfa_expression *lfa_exists_within(lfa_exact *exact, int variable, lfa_range range,
                                        const lfa_expression *body) {
  if (body->open_in & lfa_bit(variable) && has_inner_points(exact, range))
    range.includes_lower = range.includes_upper = false;
  return lfa_exists(variable, lfa_guarded(within(exact, variable, range), body));
}

static const lfa_expression *end_of(lfa_exact *exact, lfa_range_end end) {
  return end.node == LFA_NONE ? NULL : lfa_fold(exact, lfa_translate(exact->top, end.node));
}

static lfa_range range_of(lfa_exact *exact, const lfa_binding *binding) {
  const lfa_parameter *parameter = exact->task->kernel->parameters + binding->parameter;
  if (!parameter->is_angle)
    return (lfa_range){end_of(exact, parameter->lower), end_of(exact, parameter->upper),
                       parameter->lower.closed, parameter->upper.closed};
  const lfa_expression *one = lfa_integer(exact->basis, 1);
  return (lfa_range){lfa_negative(one), one, true, true};
}

static lfa_real *finite_end(lfa_exact *exact, const lfa_expression *end) {
  const lfa_value value =
      end ? lfa_evaluate(exact->origin, end, LFA_EXPLAIN_NOTHING)->value : (lfa_value){0};
  return value.kind == LFA_FINITE ? value.root.at->real : NULL;
}

bool lfa_range_interval(lfa_exact *exact, const lfa_binding *binding, lfa_interval *interval) {
  const lfa_range range = range_of(exact, binding);
  *interval = (lfa_interval){finite_end(exact, range.lower), finite_end(exact, range.upper)};
  return !exact->task->kernel->parameters[binding->parameter].is_angle &&
         has_inner_points(exact, range);
}

/* NULL unless the binding is an angle whose sine is among the variables. */
static const lfa_expression *circle(lfa_exact *exact, const lfa_binding *binding,
                                    lfa_variables variables) {
  if (!exact->task->kernel->parameters[binding->parameter].is_angle ||
      !(variables & lfa_bit(binding->variable + 1)))
    return NULL;
  const lfa_expression *squares = lfa_sum(lfa_power(variable_of(exact, binding->variable), 2),
                                          lfa_power(variable_of(exact, binding->variable + 1), 2));
  return lfa_compare(squares, LFA_EQUAL, lfa_integer(exact->basis, 1));
}

const lfa_expression *lfa_ranges_of(lfa_scope *scope, lfa_variables variables) {
  lfa_exact *exact = scope->exact;
  const lfa_expression *all = lfa_truth(exact->basis, true);
  for (int i = 0; i < scope->bindings.count; i++) {
    const lfa_binding *binding = scope->bindings.items + i;
    const lfa_expression *on_circle = binding->value ? NULL : circle(exact, binding, variables);
    if (on_circle)
      all = lfa_and(all, on_circle);
    else if (!binding->value && variables & lfa_bit(binding->variable))
      all = lfa_and(all, within(exact, binding->variable, range_of(exact, binding)));
  }
  return all;
}

const lfa_expression *lfa_angle_ranges_of(lfa_scope *scope, lfa_variables variables) {
  for (const lfa_binding *b = scope->bindings.items;
       b < scope->bindings.items + scope->bindings.count; b++)
    if (!b->value && !scope->exact->task->kernel->parameters[b->parameter].is_angle)
      variables &= ~lfa_bit(b->variable);
  return lfa_ranges_of(scope, variables);
}

const lfa_expression *lfa_exists_from(lfa_scope *scope, int first, const lfa_expression *body) {
  lfa_exact *exact = scope->exact;
  for (int i = scope->bindings.count - 1; i >= 0 && lfa_error(exact->context) == LFA_OK; i--) {
    const lfa_binding *binding = scope->bindings.items + i;
    if (binding->value)
      continue;
    const lfa_expression *on_circle = circle(exact, binding, body->variables);
    if (on_circle && binding->variable >= first - 1)
      body = lfa_exists(binding->variable + 1, lfa_guarded(on_circle, body));
    if (binding->variable >= first)
      body = lfa_exists_within(exact, binding->variable, range_of(exact, binding), body);
  }
  return body;
}

const lfa_expression *lfa_exists_over(lfa_scope *scope, const lfa_expression *body) {
  return lfa_exists_from(scope, 0, body);
}

const lfa_expression *lfa_exists_anywhere(lfa_scope *scope, const lfa_expression *body) {
  return scope ? lfa_exists_anywhere(scope->outer, lfa_exists_over(scope, body)) : body;
}

/* What Brown's heuristic (2004) asks of a variable, the most telling first. */
typedef enum { DEGREE, TOTAL_DEGREE, TERMS, MEASURE_COUNT } measure;

typedef struct {
  slong of[MEASURE_COUNT];
} weight;

static void weigh_poly(weight *weights, const lfa_poly *p) {
  for (slong i = 0; i < p->length; i++) {
    slong powers[LFA_MAX_VARIABLES], total = 0;
    fmpz_mpoly_get_term_exp_si(powers, p, i, lfa_ring());
    for (int v = 0; v < LFA_MAX_VARIABLES; v++)
      total += powers[v];
    for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
      slong *of = weights[v].of;
      of[DEGREE] = FLINT_MAX(of[DEGREE], powers[v]);
      of[TOTAL_DEGREE] = FLINT_MAX(of[TOTAL_DEGREE], powers[v] ? total : 0);
      of[TERMS] += powers[v] > 0;
    }
  }
}

static void weigh(lfa_context *context, lfa_index *seen, weight *weights, const lfa_expression *e) {
  if (lfa_index_find(seen, (uintptr_t)e) != LFA_ABSENT)
    return;
  lfa_index_insert(context, seen, (uintptr_t)e, 0);
  if (e->member)
    weigh_poly(weights, e->member->poly);
  if (e->kind == LFA_RATIO)
    weigh_poly(weights, e->ratio.numerator);
  for (int i = 0; i < e->operands.count; i++)
    weigh(context, seen, weights, e->operands.items[i]);
}

static bool is_lighter(const weight *a, const weight *b) {
  int k = 0;
  while (k + 1 < MEASURE_COUNT && a->of[k] == b->of[k])
    k++;
  return a->of[k] < b->of[k];
}

/* Translating such an operand twice would solve or expand it twice. */
static bool holds_binder(lfa_context *context, const lfa_kernel *kernel, int node) {
  bool *is_used = LFA_NEW(context, bool, node + 1), found = false;
  is_used[node] = true;
  for (int i = node; i >= 0 && !found; i--) {
    const lfa_node *n = kernel->nodes + i;
    found = is_used[i] && (n->bound_count > 0 || lfa_is_query(n));
    for (int k = 0; is_used[i] && k < n->operand_count; k++)
      is_used[n->operands[k]] = true;
  }
  return found;
}

/* The lightest variable comes last, to be eliminated first. */
lfa_scope *lfa_scope_within(lfa_scope *scope, const lfa_node *binder) {
  lfa_context *scratch = lfa_context_new();
  lfa_indices order = {0};
  for (int i = 0; i < binder->bound_count; i++)
    LFA_PUSH(scratch, order, binder->bound[i]);
  lfa_scope *inner = lfa_scope_bind(scope, order);
  if (order.count > 1 && !holds_binder(scratch, scope->exact->task->kernel, binder->operands[0])) {
    weight weights[LFA_MAX_VARIABLES] = {{{0}}};
    weigh(scratch, &(lfa_index){0}, weights, lfa_translate(inner, binder->operands[0]));
    for (int i = 1; i < order.count; i++) {
      const int parameter = order.items[i];
      const weight *own = weights + lfa_scope_find(inner, parameter)->variable;
      int k = i;
      for (;
           k > 0 && is_lighter(weights + lfa_scope_find(inner, order.items[k - 1])->variable, own);
           k--)
        order.items[k] = order.items[k - 1];
      order.items[k] = parameter;
    }
    inner = lfa_scope_bind(scope, order);
  }
  lfa_context_free(scratch);
  return inner;
}
