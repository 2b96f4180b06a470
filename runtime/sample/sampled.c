#include "runtime/sample/sampled.h"

#include <math.h>
#include <stdlib.h>

#include "runtime/base/json.h"
#include "runtime/sample/sampler.h"

enum { MOST_AXES = 6, MOST_TICKS = 21 };

/* By the number of free parameters. */
static const int INTERVALS[MOST_AXES + 1] = {0, 20, 8, 4, 2, 2, 2};

/* The last digits are noise. */
static double trimmed(double value) {
  char text[32];
  snprintf(text, sizeof text, "%.13g", value);
  return strtod(text, NULL) + 0.0;
}

static void add_place(lfa_context *context, json_t *result, const char *name, double value) {
  json_object_set_new(json_object_get(result, "at"), name,
                      json_string(lfa_format(context, "%.10g", value + 0.0)));
  json_object_set_new(json_object_get(result, "at_value"), name, json_real(trimmed(value)));
}

static void add_optimum(lfa_context *context, json_t *result, const lfa_kernel *kernel,
                        const lfa_node *node, lfa_optimum optimum) {
  if (!optimum.attained) {
    json_object_set_new(result, "attained", json_false());
    return;
  }
  json_object_set_new(result, "at", json_object());
  json_object_set_new(result, "at_value", json_object());
  for (int i = 0; i < node->bound_count; i++) {
    const lfa_parameter *parameter = &kernel->parameters[node->bound[i]];
    const double x = optimum.at[i];
    if (parameter->is_angle) {
      add_place(context, result, lfa_format(context, "cos(%s)", parameter->name), 2 + cos(x) - 2);
      add_place(context, result, lfa_format(context, "sin(%s)", parameter->name), 2 + sin(x) - 2);
    } else {
      add_place(context, result, parameter->name, x);
    }
  }
}

static void add_witness(json_t *result, const lfa_kernel *kernel, const lfa_sampler *sampler,
                        int node) {
  int symbol;
  const lfa_peak *peak = lfa_sampler_witness(sampler, node, &symbol);
  if (!peak)
    return;
  const int *scale = kernel->symbols[symbol].scale;
  double longest = 0;
  for (int axis = 0; axis < kernel->dim; axis++)
    longest = fmax(longest, fabs(peak->direction[axis]) / scale[axis]);
  json_t *theta = json_array(), *direction = peak->is_limit ? json_array() : NULL;
  for (int axis = 0; axis < kernel->dim; axis++) {
    json_array_append_new(theta, json_real(peak->phi[axis] / scale[axis]));
    if (direction)
      json_array_append_new(direction, json_real(peak->direction[axis] / scale[axis] / longest));
  }
  json_object_set_new(result, "witness",
                      json_pack("{so,so*}", "theta", theta, "direction", direction));
}

/* Not final: what samples miss, a proof may find. */
static json_t *no_value(lfa_context *context) {
  lfa_fail(context, LFA_ERROR_TOO_HARD,
           "sampling found no value: a divisor is 0, a root is missing, an inverted operator is "
           "singular, or a number is too large for floating point");
  return NULL;
}

static json_t *number_result(lfa_context *context, const lfa_kernel *kernel, lfa_sampler *sampler,
                             int node) {
  const double value = lfa_sampler_value(sampler, node);
  if (isnan(value))
    return no_value(context);
  json_t *result = isinf(value)
                       ? json_pack("{ss,ss,sn}", "status", "sampled", "exact",
                                   value > 0 ? "inf" : "-inf", "value")
                       : json_pack("{ss,sf}", "status", "sampled", "value", trimmed(value));
  const lfa_node_kind kind = kernel->nodes[node].kind;
  if (kind == LFA_NODE_MINIMIZE || kind == LFA_NODE_MAXIMIZE)
    add_optimum(context, result, kernel, &kernel->nodes[node], lfa_sampler_optimum(sampler, node));
  add_witness(result, kernel, sampler, node);
  return result;
}

static json_t *condition_result(lfa_context *context, lfa_sampler *sampler, int node) {
  const double margin = lfa_sampler_value(sampler, node);
  if (margin > 0 || margin < 0)
    return json_pack("{ss,ss,sb}", "status", "sampled", "exact", margin > 0 ? "true" : "false",
                     "value", margin > 0);
  lfa_fail(context, LFA_ERROR_TOO_HARD, "no sample settles this condition by a clear margin");
  return NULL;
}

typedef struct {
  int parameter, count;
  double ticks[MOST_TICKS];
} axis;

/* An unbounded range shows its part of order 1, and one with a single end a few far points too. */
static axis axis_for(lfa_sampler *sampler, int parameter, int intervals) {
  static const double FAR[] = {10, 100, 1000};
  const lfa_range range = lfa_sampler_range(sampler, parameter);
  const bool is_ray = !isinf(range.lower) != !isinf(range.upper);
  const int far = is_ray && intervals >= 8 ? 3 : 0, near = far ? intervals / 2 : intervals;
  const double first = isfinite(range.lower)   ? range.lower
                       : isfinite(range.upper) ? range.upper - 2
                                               : -2;
  const double last = isfinite(range.upper)   ? range.upper
                      : isfinite(range.lower) ? range.lower + 2
                                              : 2;
  axis a = {.parameter = parameter};
  for (int i = far - 1; i >= 0 && isinf(range.lower); i--)
    a.ticks[a.count++] = last - FAR[i];
  for (int i = 0; i <= near; i++) {
    const double x = i == near ? last : (first * (near - i) + last * i) / near;
    if (lfa_range_holds(range, x) && (a.count == 0 || x > a.ticks[a.count - 1]))
      a.ticks[a.count++] = x;
  }
  for (int i = 0; i < far && isinf(range.upper); i++)
    a.ticks[a.count++] = first + FAR[i];
  return a;
}

/* Returns whether any row has a value. The last parameter runs fastest. */
static bool add_rows(json_t *rows, lfa_sampler *sampler, int node, const axis *axes, int count) {
  int total = 1;
  for (int i = 0; i < count; i++)
    total *= axes[i].count;
  bool any = false;
  for (int index = 0; index < total; index++) {
    json_t *row = json_array();
    for (int i = 0, span = total; i < count; i++) {
      span /= axes[i].count;
      const double x = axes[i].ticks[index / span % axes[i].count];
      lfa_sampler_set(sampler, axes[i].parameter, x);
      json_array_append_new(row, json_real(trimmed(x)));
    }
    const double value = lfa_sampler_value(sampler, node);
    any = any || !isnan(value);
    json_array_append_new(row, lfa_json_cell(trimmed(value)));
    json_array_append_new(rows, row);
  }
  return any;
}

static json_t *table_result(lfa_context *context, const lfa_kernel *kernel, lfa_sampler *sampler,
                            int node, const int *parameters, int count) {
  axis axes[MOST_AXES];
  json_t *columns = lfa_json_keep(context, json_array()),
         *rows = lfa_json_keep(context, json_array());
  for (int i = 0; i < count; i++) {
    axes[i] = axis_for(sampler, parameters[i], INTERVALS[count]);
    json_array_append_new(columns, json_string(kernel->parameters[parameters[i]].name));
  }
  json_array_append_new(columns, json_string("value"));
  if (!add_rows(rows, sampler, node, axes, count) || lfa_error(context) != LFA_OK)
    return no_value(context);
  return json_pack("{ss,s{sO,sO}}", "status", "sampled", "table", "columns", columns, "rows", rows);
}

json_t *lfa_sampled_result(lfa_context *context, const lfa_task *task, int node) {
  const lfa_kernel *kernel = task->kernel;
  lfa_sampler *sampler = lfa_sampler_new(context, task);
  int *parameters = LFA_NEW(context, int, kernel->parameter_count), count = 0;
  for (int i = 0; i < kernel->parameter_count; i++)
    if (!(task->fixed && task->fixed[i]) && lfa_sampler_depends(sampler, node, i))
      parameters[count++] = i;
  const bool is_condition = kernel->nodes[node].kind >= LFA_NODE_TRUE;
  if (count == 0)
    return is_condition ? condition_result(context, sampler, node)
                        : number_result(context, kernel, sampler, node);
  if (!is_condition && count <= MOST_AXES)
    return table_result(context, kernel, sampler, node, parameters, count);
  lfa_fail(context, LFA_ERROR_TOO_HARD, "sampling cannot %s; fix %s with --set or --sweep",
           is_condition ? "give a condition on free parameters" : "tabulate so many parameters",
           kernel->parameters[parameters[0]].name);
  return NULL;
}
