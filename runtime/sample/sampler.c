#include "runtime/sample/sampler.h"

#include <math.h>
#include <stdint.h>

#include "runtime/sample/estimate.h"
#include "runtime/work/nodes.h"

enum { DEEPEST_QUANTIFIER = 2, SMALL_SYMBOL = 4 };

static const double QUERY_ERROR = 1e-11, OPTIMUM_ERROR = 1e-9;

typedef struct {
  double value;    /* NaN if it has none */
  bool is_varied;  /* by an optimiser, whose inner queries may be quick */
  int64_t version; /* a new one for each new value */
} parameter_state;

typedef struct {
  struct {
    int *items;
    int count;
  } free; /* the parameters that it depends on */
  lfa_price price;
  bool is_computed;
  int64_t *versions; /* of the free parameters, when it was computed */
  lfa_estimate estimate;
  lfa_probe *probe; /* of a query */
  lfa_peak witness;
  double *at; /* of an optimum */
  bool attained;
} node_state;

struct lfa_sampler {
  lfa_context *context;
  const lfa_task *task;
  const lfa_node *nodes;
  parameter_state *parameters;
  node_state *states;
  int64_t clock;
  int depth;              /* of the optimisers at work */
  lfa_estimate *operands; /* room for those of any node */
  double *arguments;
  struct {
    int *items;
    int count;
  } pending;  /* nodes that wait for their operands: the graph can be deeper than the call stack */
  int height; /* how many of them are in use */
};

static bool is_binder(lfa_node_kind kind) {
  return kind == LFA_NODE_MINIMIZE || kind == LFA_NODE_MAXIMIZE || kind == LFA_NODE_FORALL ||
         kind == LFA_NODE_EXISTS;
}

static bool holds(const int *items, int count, int item) {
  for (int i = 0; i < count; i++)
    if (items[i] == item)
      return true;
  return false;
}

bool lfa_sampler_depends(const lfa_sampler *sampler, int node, int parameter) {
  return holds(sampler->states[node].free.items, sampler->states[node].free.count, parameter);
}

static void survey_node(lfa_sampler *sampler, int index) {
  const lfa_node *node = &sampler->nodes[index];
  node_state *state = &sampler->states[index];
  if (lfa_names_parameter(node))
    LFA_PUSH(sampler->context, state->free, node->index);
  if (lfa_is_query(node)) {
    const int size = sampler->task->kernel->symbols[node->index].rows;
    state->price = size > SMALL_SYMBOL ? LFA_PRICE_LARGE_QUERY : LFA_PRICE_SMALL_QUERY;
  }
  for (int i = 0; i < node->operand_count; i++) {
    const node_state *operand = &sampler->states[node->operands[i]];
    if (operand->free.count > 0 && operand->price > state->price)
      state->price = operand->price;
    for (int k = 0; k < operand->free.count; k++) {
      const int parameter = operand->free.items[k];
      if (!holds(node->bound, node->bound_count, parameter) &&
          !lfa_sampler_depends(sampler, index, parameter))
        LFA_PUSH(sampler->context, state->free, parameter);
    }
  }
  state->versions = LFA_NEW(sampler->context, int64_t, state->free.count);
  if (is_binder(node->kind)) {
    state->at = LFA_NEW(sampler->context, double, node->bound_count);
    state->price =
        state->price == LFA_PRICE_ARITHMETIC ? LFA_PRICE_SMALL_QUERY : LFA_PRICE_LARGE_QUERY;
  }
}

lfa_sampler *lfa_sampler_new(lfa_context *context, const lfa_task *task) {
  const lfa_kernel *kernel = task->kernel;
  lfa_sampler *sampler = LFA_NEW(context, lfa_sampler, 1);
  *sampler = (lfa_sampler){.context = context,
                           .task = task,
                           .nodes = kernel->nodes,
                           .parameters = LFA_NEW(context, parameter_state, kernel->parameter_count),
                           .states = LFA_NEW(context, node_state, kernel->node_count),
                           .clock = 1};
  for (int i = 0; i < kernel->parameter_count; i++)
    sampler->parameters[i].value =
        task->fixed && task->fixed[i] ? lfa_fmpq_double(task->fixed[i]) : NAN;
  int most = 0;
  for (int i = 0; i < kernel->node_count; i++) {
    survey_node(sampler, i);
    most = FLINT_MAX(most, kernel->nodes[i].operand_count);
  }
  sampler->operands = LFA_NEW(context, lfa_estimate, most);
  sampler->arguments = LFA_NEW(context, double, most);
  return sampler;
}

static void assign(lfa_sampler *sampler, int parameter, double value, bool is_varied) {
  parameter_state *state = &sampler->parameters[parameter];
  if (state->value != value || state->is_varied != is_varied)
    *state = (parameter_state){value, is_varied, ++sampler->clock};
}

void lfa_sampler_set(lfa_sampler *sampler, int parameter, double value) {
  assign(sampler, parameter, value, false);
}

static bool is_current(const lfa_sampler *sampler, int node) {
  const node_state *state = &sampler->states[node];
  for (int i = 0; i < state->free.count; i++)
    if (sampler->parameters[state->free.items[i]].version != state->versions[i])
      return false;
  return state->is_computed;
}

static void remember(lfa_sampler *sampler, int node, lfa_estimate estimate) {
  node_state *state = &sampler->states[node];
  state->estimate = estimate;
  state->is_computed = lfa_error(sampler->context) == LFA_OK;
  for (int i = 0; i < state->free.count; i++)
    state->versions[i] = sampler->parameters[state->free.items[i]].version;
}

static bool is_varied(const lfa_sampler *sampler, int node) {
  const node_state *state = &sampler->states[node];
  for (int i = 0; i < state->free.count; i++)
    if (sampler->parameters[state->free.items[i]].is_varied)
      return true;
  return false;
}

static lfa_estimate run_query(lfa_sampler *sampler, int index) {
  const lfa_node *node = &sampler->nodes[index];
  node_state *state = &sampler->states[index];
  const lfa_goal goal = lfa_query_goal(node);
  for (int i = 0; i < node->operand_count; i++) {
    if (isinf(sampler->operands[i].error))
      return sampler->operands[i];
    sampler->arguments[i] = sampler->operands[i].value;
  }
  if (!state->probe) {
    const int size = sampler->task->kernel->symbols[node->index].rows;
    lfa_stage(sampler->context, "sampling a symbol of %d by %d", size, size);
    state->probe = lfa_probe_new(sampler->context, sampler->task, node->index);
  }
  const lfa_effort effort = is_varied(sampler, index) ? LFA_EFFORT_QUICK : LFA_EFFORT_FULL;
  lfa_peaks peaks;
  if (!state->probe || !lfa_probe_aim(state->probe, goal, sampler->arguments))
    return (lfa_estimate){NAN, 0};
  if (!lfa_probe_peaks(state->probe, effort, &peaks) &&
      lfa_error(sampler->context) == LFA_ERROR_TOO_HARD) {
    /* An overflow at a far parameter need not end the search for an optimum. */
    lfa_clear_error(sampler->context);
    return (lfa_estimate){NAN, INFINITY};
  }
  if (peaks.count == 0)
    return (lfa_estimate){NAN, 0};
  state->witness = peaks.items[0];
  const double value = goal == LFA_GOAL_MINUS_LEAST ? -state->witness.value : state->witness.value;
  /* A value of 0 may be a tiny one, but the result does not say how tiny. */
  return (lfa_estimate){value, isfinite(value) ? QUERY_ERROR * (value ? fabs(value) : 1) : 0};
}

static double end_of(lfa_sampler *sampler, lfa_range_end end, double otherwise) {
  return end.node == LFA_NONE ? otherwise : lfa_sampler_value(sampler, end.node);
}

lfa_range lfa_sampler_range(lfa_sampler *sampler, int parameter) {
  const lfa_parameter *p = &sampler->task->kernel->parameters[parameter];
  if (p->is_angle)
    return (lfa_range){-M_PI, M_PI, true, true};
  return (lfa_range){end_of(sampler, p->lower, -INFINITY), end_of(sampler, p->upper, INFINITY),
                     p->lower.closed, p->upper.closed};
}

/* A quantifier is an optimum too: of the margin by which its condition holds. */
typedef struct {
  lfa_objective objective;
  lfa_sampler *sampler;
  const lfa_node *node;
  double sign;
  bool is_quick;
} bound_operand;

/* Angles are searched in half turns, where the simple ones are simple fractions. */
static double unit_of(const lfa_sampler *sampler, int parameter) {
  return sampler->task->kernel->parameters[parameter].is_angle ? M_PI : 1;
}

static double operand_value(lfa_objective *objective, const double *x) {
  const bound_operand *operand = (const bound_operand *)objective;
  const lfa_node *node = operand->node;
  for (int i = 0; i < node->bound_count; i++)
    assign(operand->sampler, node->bound[i], x[i] * unit_of(operand->sampler, node->bound[i]),
           operand->is_quick);
  return operand->sign * lfa_sampler_value(operand->sampler, node->operands[0]);
}

/* Quick queries can miss a peak. Unless a full one confirms their optimum, the search starts over
 * with full ones. */
static lfa_minimum search(bound_operand *operand, const lfa_range *ranges, double *x,
                          bool confirm) {
  lfa_minimum found = lfa_minimize(&operand->objective, ranges, operand->node->bound_count, x);
  if (!confirm || isnan(found.value))
    return found;
  const double quick = found.attained ? found.value : operand_value(&operand->objective, x);
  operand->is_quick = false;
  const double full = operand_value(&operand->objective, x);
  if (full != quick && !(fabs(full - quick) <= 1e-7 * fabs(quick) + 1e-13))
    found = lfa_minimize(&operand->objective, ranges, operand->node->bound_count, x);
  else if (found.attained)
    found.value = full;
  operand_value(&operand->objective, x);
  return found;
}

static double optimize(lfa_sampler *sampler, int index) {
  const lfa_node *node = &sampler->nodes[index];
  node_state *state = &sampler->states[index];
  const bool minimizes = node->kind == LFA_NODE_MINIMIZE || node->kind == LFA_NODE_FORALL;
  const lfa_price price = sampler->states[node->operands[0]].price;
  bound_operand operand = {{operand_value, price}, sampler, node, minimizes ? 1 : -1, true};
  lfa_context *scratch = lfa_context_new();
  lfa_range *ranges = LFA_NEW(scratch, lfa_range, node->bound_count);
  parameter_state *outer = LFA_NEW(scratch, parameter_state, node->bound_count);
  for (int i = 0; i < node->bound_count; i++) {
    outer[i] = sampler->parameters[node->bound[i]];
    ranges[i] = lfa_sampler_range(sampler, node->bound[i]);
    ranges[i].lower /= unit_of(sampler, node->bound[i]);
    ranges[i].upper /= unit_of(sampler, node->bound[i]);
  }
  sampler->depth++;
  const lfa_minimum found = search(&operand, ranges, state->at, !is_varied(sampler, index));
  sampler->depth--;
  for (int i = node->bound_count - 1; i >= 0; i--) {
    state->at[i] *= unit_of(sampler, node->bound[i]);
    sampler->parameters[node->bound[i]] = outer[i];
  }
  lfa_context_free(scratch);
  state->attained = found.attained;
  return operand.sign * found.value;
}

/* Samples can show a witness or a counterexample, never that there is none. */
static lfa_estimate run_quantifier(lfa_sampler *sampler, int index) {
  const double margin = sampler->depth < DEEPEST_QUANTIFIER ? optimize(sampler, index) : 0;
  const bool is_shown = sampler->nodes[index].kind == LFA_NODE_EXISTS ? margin > 0 : margin < 0;
  return (lfa_estimate){is_shown ? margin : 0, 0};
}

static lfa_estimate run_optimum(lfa_sampler *sampler, int index) {
  const double value = optimize(sampler, index);
  return (lfa_estimate){value, isfinite(value) ? OPTIMUM_ERROR * (value ? fabs(value) : 1) : 0};
}

static lfa_estimate parameter_value(const lfa_sampler *sampler, const lfa_node *node) {
  const lfa_estimate x = lfa_rounded(sampler->parameters[node->index].value);
  if (node->kind == LFA_NODE_PARAMETER)
    return x;
  const double value = node->kind == LFA_NODE_COS ? cos(x.value) : sin(x.value);
  return (lfa_estimate){fabs(value) <= x.error ? 0 : value, x.error + lfa_rounded(value).error};
}

static lfa_estimate compute(lfa_sampler *sampler, int index) {
  const lfa_node *node = &sampler->nodes[index];
  if (is_binder(node->kind))
    return node->kind < LFA_NODE_TRUE ? run_optimum(sampler, index)
                                      : run_quantifier(sampler, index);
  if (lfa_names_parameter(node))
    return parameter_value(sampler, node);
  for (int i = 0; i < node->operand_count; i++)
    sampler->operands[i] = sampler->states[node->operands[i]].estimate;
  return lfa_is_query(node) ? run_query(sampler, index)
                            : lfa_estimate_node(node, sampler->operands);
}

static void push_pending(lfa_sampler *sampler, int node) {
  if (sampler->height == sampler->pending.count)
    LFA_PUSH(sampler->context, sampler->pending, node);
  sampler->pending.items[sampler->height++] = node;
}

double lfa_sampler_value(lfa_sampler *sampler, int node) {
  const int bottom = sampler->height;
  push_pending(sampler, node);
  while (sampler->height > bottom && lfa_error(sampler->context) == LFA_OK) {
    const int height = sampler->height, top = sampler->pending.items[height - 1];
    const lfa_node *waiting = &sampler->nodes[top];
    if (is_current(sampler, top)) {
      sampler->height--;
      continue;
    }
    for (int i = 0; !is_binder(waiting->kind) && i < waiting->operand_count; i++)
      if (!is_current(sampler, waiting->operands[i]))
        push_pending(sampler, waiting->operands[i]);
    if (sampler->height == height)
      remember(sampler, top, compute(sampler, top));
  }
  sampler->height = bottom;
  return lfa_error(sampler->context) == LFA_OK ? sampler->states[node].estimate.value + 0.0 : NAN;
}

lfa_optimum lfa_sampler_optimum(lfa_sampler *sampler, int node) {
  const double value = lfa_sampler_value(sampler, node);
  return (lfa_optimum){value, sampler->states[node].attained, sampler->states[node].at};
}

const lfa_peak *lfa_sampler_witness(const lfa_sampler *sampler, int node, int *symbol) {
  while (is_binder(sampler->nodes[node].kind) && sampler->states[node].attained)
    node = sampler->nodes[node].operands[0];
  *symbol = sampler->nodes[node].index;
  return lfa_is_query(&sampler->nodes[node]) ? &sampler->states[node].witness : NULL;
}
