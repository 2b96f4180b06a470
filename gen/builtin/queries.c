/* Questions about an operator's spectrum, optima and quantifiers. */
#include "gen/builtin/builtin.h"

static gen_value query_node(gen_graph *graph, lfa_node_kind kind, const gen_symbol *symbol) {
  if (!symbol)
    return GEN_NO_VALUE;
  return gen_value_scalar(
      graph, gen_scalar_new(graph, kind, symbol->id, symbol->arguments, (gen_ints){0}));
}

static bool expect_square(const gen_call *call) {
  return gen_expect(call, 0, GEN_VALUE_OPERATOR) &&
         gen_operator_require_square(call->graph, call->arguments.items[0].op, call->builtin->name);
}

/* A number is its own eigenvalue. */
static gen_value of_number(gen_graph *graph, lfa_node_kind kind, gen_value number) {
  if (kind != LFA_NODE_RADIUS)
    return number;
  return gen_value_scalar(graph, gen_unary(graph, LFA_NODE_ABS, number.scalar));
}

static gen_value spectral(const gen_call *call) {
  const lfa_node_kind kind = (lfa_node_kind)call->builtin->variant;
  const gen_value given = call->arguments.items[0];
  if (given.kind == GEN_VALUE_NUMBER)
    return of_number(call->graph, kind, given);
  if (!expect_square(call))
    return GEN_NO_VALUE;
  return query_node(call->graph, kind, gen_symbol_for_spectrum(call->symbols, given.op));
}

static bool has_plain_modes(const gen_call *call, const gen_layout *layout) {
  for (int i = 0; i < layout->count; i++) {
    const gen_component *space = layout->items[i];
    if (space->unknowns == 1 && !gen_index_compare(space->mesh, layout->mesh))
      continue;
    const char *cause = space->unknowns == 1 ? "the components of this system have different meshes"
                                             : lfa_format(call->graph->context,
                                                          "%s has %d basis functions in a cell",
                                                          space->name, space->unknowns);
    return !call->is_optional &&
           GEN_FAIL(call->graph,
                    "a split into low and high frequencies misleads here: %s\n"
                    "report the two-grid rate instead: radius(S * correction(A, P) * S)",
                    cause);
  }
  return true;
}

static gen_value smoothing(const gen_call *call) {
  const gen_value given = call->arguments.items[0];
  gen_index ratio;
  if (!gen_expect_factors(call, 1, 2, &ratio))
    return GEN_NO_VALUE;
  if (gen_index_volume(ratio) == 1)
    return GEN_FAIL_VALUE(call->graph, "without coarsening no frequency is high\n"
                                       "give a factor above 1 for at least one axis");
  if (given.kind == GEN_VALUE_NUMBER)
    return of_number(call->graph, LFA_NODE_RADIUS, given);
  if (!expect_square(call) || !has_plain_modes(call, given.op->shape.rows))
    return GEN_NO_VALUE;
  return query_node(call->graph, LFA_NODE_RADIUS,
                    gen_symbol_for_smoothing(call->symbols, given.op, ratio));
}

static gen_value eigenvalues(const gen_call *call) {
  if (!expect_square(call))
    return GEN_NO_VALUE;
  return (gen_value){GEN_VALUE_EIGENVALUES, .op = call->arguments.items[0].op};
}

static int parameter_of(gen_value value) {
  if (value.kind == GEN_VALUE_NUMBER && value.scalar->kind == LFA_NODE_PARAMETER)
    return value.scalar->index;
  if (value.kind != GEN_VALUE_FORMAL || value.formal->count != 1)
    return LFA_NONE;
  const gen_formal_term term = value.formal->items[0];
  return term.letters.has_angle && gen_scalar_is(term.coefficient, 1) ? term.letters.angle
                                                                      : LFA_NONE;
}

/* Every argument but the body names a parameter. */
static gen_value bind(const gen_call *call, int body, gen_value_kind body_kind) {
  gen_graph *graph = call->graph;
  gen_ints bound = {0};
  if (!gen_expect(call, body, body_kind))
    return GEN_NO_VALUE;
  for (int i = 0; i < call->arguments.count && !gen_failed(graph); i++) {
    if (i == body)
      continue;
    const int parameter = parameter_of(call->arguments.items[i]);
    if (parameter == LFA_NONE)
      gen_refuse_argument(call, i, "a name that 'param' or 'angle' declares");
    for (int j = 0; j < bound.count; j++)
      if (bound.items[j] == parameter)
        gen_fail_at(graph->context, call->places[i], "this parameter is named twice");
    LFA_PUSH(graph->context, bound, parameter);
  }
  const gen_scalars operands = {&call->arguments.items[body].scalar, 1};
  return gen_value_scalar(
      graph, gen_scalar_new(graph, (lfa_node_kind)call->builtin->variant, 0, operands, bound));
}

static gen_value optimum(const gen_call *call) {
  return bind(call, 0, GEN_VALUE_NUMBER);
}

static gen_value quantifier(const gen_call *call) {
  return bind(call, call->arguments.count - 1, GEN_VALUE_CONDITION);
}

const gen_builtin gen_query_builtins[] = {
    {"radius", 1, 1, spectral, LFA_NODE_RADIUS, .usage = "radius(G)"},
    {"eigmax", 1, 1, spectral, LFA_NODE_EIGMAX, .usage = "eigmax(G)"},
    {"eigmin", 1, 1, spectral, LFA_NODE_EIGMIN, .usage = "eigmin(G)"},
    {"smoothing", 1, 1 + LFA_MAX_DIM, smoothing,
     .usage = "smoothing(S), smoothing(S, r) or smoothing(S, rx, ry)"},
    {"eigenvalues", 1, 1, eigenvalues, .usage = "eigenvalues(G)"},
    {"minimize", 2, GEN_MANY, optimum, LFA_NODE_MINIMIZE, .usage = "minimize(radius(G), tau)"},
    {"maximize", 2, GEN_MANY, optimum, LFA_NODE_MAXIMIZE, .usage = "maximize(radius(G), tau)"},
    {"forall", 2, GEN_MANY, quantifier, LFA_NODE_FORALL, .usage = "forall(x, x^2 + a >= 0)"},
    {"exists", 2, GEN_MANY, quantifier, LFA_NODE_EXISTS, .usage = "exists(x, x^2 + a == 0)"},
    {0}};
