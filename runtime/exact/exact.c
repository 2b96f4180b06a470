#include "runtime/base/json.h"
#include "runtime/cad/answer/describe.h"
#include "runtime/exact/condition.h"
#include "runtime/exact/optimum.h"
#include "runtime/exact/range.h"
#include "runtime/exact/translate.h"

#include <math.h>

lfa_exact *lfa_exact_new(lfa_context *context, const lfa_task *task) {
  lfa_exact *exact = LFA_NEW(context, lfa_exact, 1);
  exact->context = context;
  exact->task = task;
  exact->basis = lfa_basis_new(context);
  exact->origin = lfa_point_keep(context, lfa_point_origin(exact->basis));
  exact->witnesses = LFA_NEW(context, json_t *, task->kernel->node_count);
  exact->top = LFA_NEW(context, lfa_scope, 1);
  exact->top->exact = exact;
  for (int i = 0; i < task->kernel->parameter_count; i++)
    if (task->fixed && task->fixed[i])
      LFA_PUSH(context, exact->top->bindings, (lfa_binding){i, LFA_NO_VARIABLE, task->fixed[i]});
  return exact;
}

static void fail_without_value(lfa_exact *exact) {
  lfa_fail(exact->context, LFA_ERROR_NO_VALUE,
           "it has no value: a divisor is 0, a root is missing, or the symbol exists nowhere");
}

static json_t *decimal(lfa_real *x) {
  const double value = lfa_real_double(x);
  return isfinite(value) ? json_real(value) : json_null();
}

static const char *decimal_text(lfa_context *context, lfa_real *x) {
  const double value = lfa_real_double(x);
  return lfa_real_rational(x) || !isnormal(value) ? lfa_print_real(context, x)
                                                  : lfa_format(context, "%.10g", value);
}

static void set_number(lfa_exact *exact, json_t *result, lfa_value_kind kind, lfa_real *value) {
  if (kind == LFA_NOTHING)
    fail_without_value(exact);
  const char *text = kind == LFA_FINITE          ? lfa_print_real(exact->context, value)
                     : kind == LFA_PLUS_INFINITY ? "inf"
                                                 : "-inf";
  json_object_set_new(result, "exact", json_string(text));
  json_object_set_new(result, "value", kind == LFA_FINITE ? decimal(value) : json_null());
}

static void set_place(lfa_context *context, json_t *result, const char *name, lfa_real *x) {
  json_object_set_new(json_object_get(result, "at"), name, json_string(lfa_print_real(context, x)));
  json_object_set_new(json_object_get(result, "at_value"), name, decimal(x));
}

static lfa_real *sine_for(lfa_exact *exact, const lfa_real *cosine) {
  const lfa_expression *one = lfa_integer(exact->basis, 1);
  const lfa_expression *sine =
      lfa_sqrt(lfa_sum(one, lfa_negative(lfa_power(lfa_algebraic(exact->basis, cosine), 2))));
  return lfa_evaluate(exact->origin, sine, LFA_EXPLAIN_NOTHING)->value.root.at->real;
}

static void set_optimum(lfa_exact *exact, json_t *result, int node) {
  const lfa_exact_optimum best = lfa_optimise(exact->top, node, true);
  if (lfa_error(exact->context))
    return;
  set_number(exact, result, best.kind, best.value);
  if (!best.is_attained) {
    json_object_set_new(result, "attained", json_false());
    return;
  }
  json_object_set_new(result, "at", json_object());
  json_object_set_new(result, "at_value", json_object());
  const lfa_node *n = lfa_node_at(exact->top, node);
  const lfa_names names = lfa_scope_names(best.scope);
  for (int i = 0; i < n->bound_count; i++) {
    const int v = lfa_scope_find(best.scope, n->bound[i])->variable;
    set_place(exact->context, result, names.of[v], best.at[v]);
    if (exact->task->kernel->parameters[n->bound[i]].is_angle)
      set_place(exact->context, result, names.of[v + 1],
                best.at[v + 1] ? best.at[v + 1] : sine_for(exact, best.at[v]));
  }
}

static json_t *piece_of(lfa_scope *scope, const char *where, lfa_closed_form form) {
  const lfa_names names = lfa_scope_names(scope);
  json_t *piece = json_pack("{ssss}", "where", where, "exact",
                            lfa_closed_form_text(scope->exact->context, form, &names));
  if (form.kind == LFA_FINITE && form.member->variables == lfa_bit(LFA_VALUE_VARIABLE)) {
    const lfa_coordinates roots = lfa_fibre_of(scope->exact->origin, form.member)->roots;
    json_object_set_new(
        piece, "value",
        decimal(roots.items[form.is_surd ? form.choice > 0 : form.choice - 1]->real));
  }
  return piece;
}

static void add_intervals(lfa_scope *scope, json_t *pieces, int node, int variable) {
  lfa_context *context = scope->exact->context;
  const char *name = lfa_scope_names(scope).of[variable];
  const lfa_spans spans = lfa_table_spans(context, lfa_table_of_node(scope, node));
  for (const lfa_span *span = spans.items; span < spans.items + spans.count; span++) {
    json_t *piece = piece_of(
        scope, lfa_describe_interval(context, span->lower, span->upper, name, lfa_print_real),
        span->form);
    if ((span->lower.at && !lfa_real_rational(span->lower.at)) ||
        (span->upper.at && !lfa_real_rational(span->upper.at)))
      json_object_set_new(piece, "where_decimal",
                          json_string(lfa_describe_interval(context, span->lower, span->upper, name,
                                                            decimal_text)));
    json_array_append_new(pieces, piece);
  }
}

/* Pieces state the ranges of the parameters, but not that an angle lies on the circle. */
static void add_regions(lfa_scope *scope, json_t *pieces, const lfa_expression *ranges,
                        const lfa_expression *e) {
  lfa_exact *exact = scope->exact;
  const lfa_atlas atlas =
      lfa_atlas_of(exact->context, exact->origin, lfa_angle_ranges_of(scope, e->variables),
                   lfa_guarded(ranges, e));
  if (lfa_error(exact->context))
    return;
  const lfa_names names = lfa_scope_names(scope);
  const char *const *where = lfa_describe_atlas(exact->context, exact->origin, &atlas, &names);
  for (int label = 0; label < atlas.forms.count; label++)
    if (where[label])
      json_array_append_new(pieces, piece_of(scope, where[label], atlas.forms.items[label]));
}

static void set_function(lfa_scope *scope, json_t *result, int node) {
  const lfa_expression *e = lfa_translate(scope, node),
                       *ranges = lfa_ranges_of(scope, e->variables);
  const lfa_variables variables = e->variables | ranges->variables;
  json_t *pieces = json_array();
  json_object_set_new(result, "pieces", pieces);
  if (__builtin_popcount(variables) == 1)
    add_intervals(scope, pieces, node, lfa_highest(variables));
  else
    add_regions(scope, pieces, ranges, e);
  if (json_array_size(pieces) == 0)
    fail_without_value(scope->exact);
}

static void set_result(lfa_exact *exact, json_t *result, int node) {
  lfa_scope *scope =
      lfa_scope_bind(exact->top, lfa_free_parameters(exact->context, exact->task, node));
  const lfa_node_kind kind = lfa_node_at(scope, node)->kind;
  if (scope == exact->top && (kind == LFA_NODE_MINIMIZE || kind == LFA_NODE_MAXIMIZE)) {
    set_optimum(exact, result, node);
    return;
  }
  const lfa_expression *e = lfa_translate(scope, node);
  if (e->variables && e->is_number) {
    set_function(scope, result, node);
  } else if (e->variables) {
    json_object_set_new(result, "exact", json_string(lfa_eliminate(scope, e)));
  } else if (e->is_number) {
    const lfa_value value = lfa_evaluate(exact->origin, e, LFA_EXPLAIN_NOTHING)->value;
    set_number(exact, result, value.kind, value.kind == LFA_FINITE ? value.root.at->real : NULL);
  } else {
    json_object_set_new(result, "exact",
                        json_string(lfa_holds(exact->origin, e) ? "true" : "false"));
  }
  if (exact->witnesses[node])
    json_object_set(result, "witness", exact->witnesses[node]);
}

json_t *lfa_exact_result(lfa_exact *exact, int node) {
  json_t *result = json_pack("{ss}", "status", lfa_status_name(LFA_STATUS_EXACT));
  set_result(exact, result, node);
  if (lfa_error(exact->context) == LFA_OK)
    return result;
  json_decref(result);
  return NULL;
}

lfa_real *lfa_exact_number(lfa_exact *exact, int node) {
  const lfa_value value =
      lfa_evaluate(exact->origin, lfa_translate(exact->top, node), LFA_EXPLAIN_NOTHING)->value;
  if (value.kind != LFA_FINITE)
    lfa_fail(exact->context, LFA_ERROR_NO_VALUE,
             "a number that must be finite is infinite or has no value");
  return lfa_error(exact->context) ? NULL : value.root.at->real;
}
