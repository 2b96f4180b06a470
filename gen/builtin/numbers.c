/* Constants, and functions of numbers and angles. */
#include "gen/builtin/builtin.h"

#include "gen/limits.h"

static gen_value identity(const gen_call *call) {
  return gen_value_integer(call->graph, 1);
}

static gen_value dimension(const gen_call *call) {
  return gen_value_integer(call->graph, call->graph->dim);
}

static gen_value constant(const gen_call *call) {
  return gen_value_scalar(call->graph,
                          gen_scalar_leaf(call->graph, (lfa_node_kind)call->builtin->variant, 0));
}

static gen_value unary(const gen_call *call) {
  if (!gen_expect(call, 0, GEN_VALUE_NUMBER))
    return GEN_NO_VALUE;
  return gen_value_scalar(call->graph, gen_unary(call->graph, (lfa_node_kind)call->builtin->variant,
                                                 call->arguments.items[0].scalar));
}

static gen_value extremum(const gen_call *call) {
  const gen_scalar *result = NULL;
  for (int i = 0; i < call->arguments.count; i++) {
    if (!gen_expect(call, i, GEN_VALUE_NUMBER))
      return GEN_NO_VALUE;
    const gen_scalar *next = call->arguments.items[i].scalar;
    result =
        i ? gen_binary(call->graph, (lfa_node_kind)call->builtin->variant, result, next) : next;
  }
  return result ? gen_value_scalar(call->graph, result) : GEN_NO_VALUE;
}

typedef struct {
  const gen_scalar *cos, *sin;
} rotation;

static rotation compose(gen_graph *graph, rotation a, rotation b) {
  const gen_scalar *cos_cos = gen_binary(graph, LFA_NODE_MULTIPLY, a.cos, b.cos);
  const gen_scalar *sin_sin = gen_binary(graph, LFA_NODE_MULTIPLY, a.sin, b.sin);
  const gen_scalar *sin_cos = gen_binary(graph, LFA_NODE_MULTIPLY, a.sin, b.cos);
  const gen_scalar *cos_sin = gen_binary(graph, LFA_NODE_MULTIPLY, a.cos, b.sin);
  const gen_scalar *cosine = gen_binary(graph, LFA_NODE_SUBTRACT, cos_cos, sin_sin);
  return (rotation){cosine, gen_binary(graph, LFA_NODE_ADD, sin_cos, cos_sin)};
}

/* Term n of f(n + 1) = 2 c f(n) - f(n - 1): Chebyshev's polynomials of either kind. */
static const gen_scalar *recurrence(gen_graph *graph, const gen_scalar *c, const gen_scalar *first,
                                    const gen_scalar *second, int n) {
  const gen_scalar *twice = gen_binary(graph, LFA_NODE_MULTIPLY, gen_integer(graph, 2), c);
  for (int i = 1; i < n && gen_count_steps(graph, 1); i++) {
    const gen_scalar *next = gen_binary(graph, LFA_NODE_SUBTRACT,
                                        gen_binary(graph, LFA_NODE_MULTIPLY, twice, second), first);
    first = second;
    second = next;
  }
  return second;
}

/* The cosine holds no sine, so that an even function stays in one variable. `times` is not 0. */
static rotation multiple(gen_graph *graph, int angle, int times) {
  const gen_scalar *c = gen_scalar_leaf(graph, LFA_NODE_COS, angle);
  const gen_scalar *s = gen_scalar_leaf(graph, LFA_NODE_SIN, angle);
  const gen_scalar *zero = gen_integer(graph, 0), *one = gen_integer(graph, 1);
  const gen_scalar *sine =
      gen_binary(graph, LFA_NODE_MULTIPLY, s, recurrence(graph, c, zero, one, FLINT_ABS(times)));
  if (times < 0)
    sine = gen_unary(graph, LFA_NODE_NEGATE, sine);
  return (rotation){recurrence(graph, c, one, c, FLINT_ABS(times)), sine};
}

static gen_value trigonometric(const gen_call *call) {
  gen_graph *graph = call->graph;
  const gen_formal *angle = gen_formal_of(graph, call->arguments.items[0], GEN_ANGLES);
  const gen_scalar *one = gen_integer(graph, 1);
  rotation total = {one, gen_integer(graph, 0)};
  bool is_valid = angle != NULL;
  for (int i = 0; is_valid && i < angle->count; i++) {
    const gen_formal_term term = angle->items[i];
    const fmpq *times = term.coefficient->value;
    is_valid = term.letters.has_angle && times && fmpz_is_one(fmpq_denref(times));
    if (is_valid && fmpz_cmpabs(fmpq_numref(times), &(fmpz){GEN_MAX_MULTIPLE}) > 0)
      return GEN_FAIL_VALUE(graph, "this multiple of an angle is too large: the limit is %d",
                            GEN_MAX_MULTIPLE);
    if (is_valid)
      total = compose(graph, total,
                      multiple(graph, term.letters.angle, (int)fmpz_get_si(fmpq_numref(times))));
  }
  if (is_valid)
    return gen_value_scalar(graph, call->builtin->variant == LFA_NODE_COS ? total.cos : total.sin);
  gen_fail_at(graph->context, call->places[0],
              "%s takes only a sum of integer multiples of angles\n"
              "declare one with 'angle theta', and write %s",
              call->builtin->name, call->builtin->usage);
  return GEN_NO_VALUE;
}

static gen_value root(const gen_call *call) {
  gen_graph *graph = call->graph;
  int index = 0;
  if (!gen_expect_integer(call, 0, 1, GEN_MAX_EXPONENT, &index))
    return GEN_NO_VALUE;
  const gen_formal *polynomial =
      gen_formal_of(graph, call->arguments.items[2], call->arguments.items[1].formal->family);
  gen_scalars coefficients = {0};
  for (int i = 0; polynomial && i < polynomial->count; i++) {
    const int power = polynomial->items[i].letters.power.at[0];
    while (!coefficients.items || coefficients.count <= power)
      LFA_PUSH(graph->context, coefficients, gen_integer(graph, 0));
    coefficients.items[power] = polynomial->items[i].coefficient;
  }
  if (coefficients.count < 2) {
    if (polynomial)
      gen_fail_at(graph->context, call->places[2],
                  "this is constant in the root's variable\nwrite %s", call->builtin->usage);
    else
      gen_refuse_argument(call, 2, "a polynomial in its own variable");
    return GEN_NO_VALUE;
  }
  gen_count_steps(graph, coefficients.count);
  return gen_value_scalar(graph, gen_scalar_root(graph, index, coefficients));
}

const gen_builtin gen_number_builtins[] = {
    {"I", GEN_CONSTANT, GEN_CONSTANT, identity, .usage = "I"},
    {"dim", GEN_CONSTANT, GEN_CONSTANT, dimension, .usage = "dim"},
    {"inf", GEN_CONSTANT, GEN_CONSTANT, constant, LFA_NODE_INFINITY, .usage = "inf"},
    {"true", GEN_CONSTANT, GEN_CONSTANT, constant, LFA_NODE_TRUE, .usage = "true"},
    {"false", GEN_CONSTANT, GEN_CONSTANT, constant, LFA_NODE_FALSE, .usage = "false"},
    {"abs", 1, 1, unary, LFA_NODE_ABS, .usage = "abs(a)"},
    {"sqrt", 1, 1, unary, LFA_NODE_SQRT, .usage = "sqrt(a)"},
    {"min", 1, GEN_MANY, extremum, LFA_NODE_MIN, .usage = "min(a, b, ...)"},
    {"max", 1, GEN_MANY, extremum, LFA_NODE_MAX, .usage = "max(a, b, ...)"},
    {"cos", 1, 1, trigonometric, LFA_NODE_COS, .usage = "cos(2*theta)"},
    {"sin", 1, 1, trigonometric, LFA_NODE_SIN, .usage = "sin(2*theta)"},
    {"root", 3, 3, root, .usage = "root(k, t, t^3 - 2)", .binds = GEN_BINDS_VARIABLE},
    {0}};
