/* Functions that give operators. */
#include "gen/builtin/builtin.h"

#include "gen/limits.h"
#include "gen/operator/lattice.h"
#include "gen/operator/splitting.h"

/* The table's top row has the largest y. */
static bool expect_grid(const gen_call *call, gen_grid *grid) {
  if (!gen_expect(call, 0, GEN_VALUE_SPACE) || !gen_expect(call, 1, GEN_VALUE_TABLE))
    return false;
  const gen_values *table = call->arguments.items[1].entries;
  const int rows = table->count / table->columns;
  if (rows > 1 && call->graph->dim == 1)
    return gen_fail_at(call->graph->context, call->places[1],
                       "this table has %d rows, but dim is 1\n"
                       "write 'dim = 2' first, or separate the entries by commas",
                       rows);
  *grid = (gen_grid){.extent = {{table->columns, rows, 1}}};
  for (int row = rows - 1; row >= 0; row--)
    for (int column = 0; column < table->columns; column++)
      LFA_PUSH(call->graph->context, grid->values,
               table->items[row * table->columns + column].scalar);
  return gen_count_steps(call->graph, table->count);
}

static gen_value stencil(const gen_call *call) {
  gen_grid grid = {0};
  if (!expect_grid(call, &grid))
    return GEN_NO_VALUE;
  const int width = grid.extent.at[0], height = grid.extent.at[1];
  if (width % 2 == 0 || height % 2 == 0) {
    gen_fail_at(call->graph->context, call->places[1],
                "a stencil needs a centre, so its lengths must be odd, but it has %d %s\n"
                "pad it with zeros",
                width % 2 ? height : width, width % 2 ? "rows" : "columns");
    return GEN_NO_VALUE;
  }
  const gen_index corner = {{-(width / 2), -(height / 2), 0}};
  return gen_value_operator(
      gen_operator_convolution(call->graph, call->arguments.items[0].space, grid, corner));
}

static gen_value pattern(const gen_call *call) {
  gen_grid grid = {0};
  if (!expect_grid(call, &grid))
    return GEN_NO_VALUE;
  return gen_value_operator(
      gen_operator_pattern(call->graph, call->arguments.items[0].space, grid));
}

static gen_value shift(const gen_call *call) {
  gen_graph *graph = call->graph;
  if (!gen_expect(call, 0, GEN_VALUE_SPACE))
    return GEN_NO_VALUE;
  if (call->arguments.count != 1 + graph->dim)
    return GEN_FAIL_VALUE(graph,
                          "shift takes one offset for each axis, but there are %d and dim is %d",
                          call->arguments.count - 1, graph->dim);
  gen_index offset = gen_index_all(0);
  for (int axis = 0; axis < graph->dim; axis++)
    if (!gen_expect_integer(call, 1 + axis, -GEN_MAX_REACH, GEN_MAX_REACH, &offset.at[axis]))
      return GEN_NO_VALUE;
  const gen_scalar *one = gen_integer(graph, 1);
  return gen_value_operator(gen_operator_convolution(
      graph, call->arguments.items[0].space, (gen_grid){gen_index_all(1), {&one, 1}}, offset));
}

static gen_value inverse(const gen_call *call) {
  gen_graph *graph = call->graph;
  const gen_value given = call->arguments.items[0];
  if (given.kind != GEN_VALUE_NUMBER && !gen_expect(call, 0, GEN_VALUE_OPERATOR))
    return GEN_NO_VALUE;
  return gen_value_power(graph, given, gen_value_integer(graph, -1));
}

enum { DIAG, LOWER, BLOCKDIAG };

/* A multiple of the identity is its own diagonal. */
static gen_value part(const gen_call *call) {
  const gen_value given = call->arguments.items[0];
  gen_index cells;
  if (!gen_expect_factors(call, 1, 1, &cells))
    return GEN_NO_VALUE;
  if (given.kind == GEN_VALUE_NUMBER)
    return given;
  if (!gen_expect(call, 0, GEN_VALUE_OPERATOR))
    return GEN_NO_VALUE;
  if (call->builtin->variant == BLOCKDIAG)
    return gen_value_operator(gen_operator_blockdiag(call->graph, given.op, cells));
  return gen_value_operator(call->builtin->variant == DIAG
                                ? gen_operator_diag(call->graph, given.op)
                                : gen_operator_lower(call->graph, given.op));
}

static gen_value schwarz(const gen_call *call) {
  gen_graph *graph = call->graph;
  if (!gen_expect(call, 0, GEN_VALUE_OPERATOR) || !gen_expect(call, 1, GEN_VALUE_REGION))
    return GEN_NO_VALUE;
  const gen_region *region = call->arguments.items[1].region;
  if (region->dim != 1 && region->dim != graph->dim)
    return GEN_FAIL_VALUE(graph, "this region has %d dimensions, but dim is %d", region->dim,
                          graph->dim);
  return gen_value_operator(gen_operator_schwarz(graph, call->arguments.items[0].op, region));
}

static gen_value colour(const gen_call *call) {
  gen_graph *graph = call->graph;
  const gen_value given = call->arguments.items[0];
  if (given.kind != GEN_VALUE_SPACE &&
      (!gen_expect(call, 0, GEN_VALUE_OPERATOR) ||
       !gen_operator_require_square(graph, given.op, call->builtin->name)))
    return GEN_NO_VALUE;
  const gen_layout *layout =
      given.kind == GEN_VALUE_SPACE ? gen_layout_of(graph, given.space) : given.op->shape.rows;
  return gen_value_operator(gen_operator_colour(graph, layout, call->builtin->variant));
}

/* T(a + b) = 2 T(a) T(b) - T(a - b), which takes few products and keeps its digits. */
static gen_value chebyshev_of(gen_graph *graph, gen_value x, int degree) {
  if (degree < 2 || !gen_count_steps(graph, 4))
    return degree ? x : gen_value_integer(graph, 1);
  const gen_value lower = chebyshev_of(graph, x, degree / 2);
  const gen_value upper = degree % 2 ? chebyshev_of(graph, x, degree / 2 + 1) : lower;
  const gen_value product = gen_value_combine(graph, LFA_NODE_MULTIPLY, lower, upper);
  const gen_value twice =
      gen_value_combine(graph, LFA_NODE_MULTIPLY, product, gen_value_integer(graph, 2));
  return gen_value_combine(graph, LFA_NODE_SUBTRACT, twice, chebyshev_of(graph, x, degree % 2));
}

static gen_value chebyshev(const gen_call *call) {
  gen_graph *graph = call->graph;
  const gen_value b = call->arguments.items[0];
  const gen_value low = call->arguments.items[2], high = call->arguments.items[3];
  int degree = 0;
  if ((b.kind != GEN_VALUE_NUMBER && (!gen_expect(call, 0, GEN_VALUE_OPERATOR) ||
                                      !gen_operator_require_square(graph, b.op, "chebyshev"))) ||
      !gen_expect_integer(call, 1, 0, GEN_MAX_MULTIPLE, &degree) ||
      !gen_expect(call, 2, GEN_VALUE_NUMBER) || !gen_expect(call, 3, GEN_VALUE_NUMBER))
    return GEN_NO_VALUE;
  if (low.scalar == high.scalar)
    return GEN_FAIL_VALUE(graph, "division by zero: the two ends of the interval are the same");
  if (degree == 0)
    return gen_value_power(graph, b, gen_value_integer(graph, 0));
  const gen_value sum = gen_value_combine(graph, LFA_NODE_ADD, high, low);
  const gen_value width = gen_value_combine(graph, LFA_NODE_SUBTRACT, high, low);
  const gen_value twice =
      gen_value_combine(graph, LFA_NODE_MULTIPLY, gen_value_integer(graph, 2), b);
  const gen_value x = gen_value_combine(
      graph, LFA_NODE_DIVIDE, gen_value_combine(graph, LFA_NODE_SUBTRACT, sum, twice), width);
  const gen_value at_zero =
      chebyshev_of(graph, gen_value_combine(graph, LFA_NODE_DIVIDE, sum, width), degree);
  return gen_value_combine(graph, LFA_NODE_DIVIDE, chebyshev_of(graph, x, degree), at_zero);
}

const gen_builtin gen_operator_builtins[] = {
    {"stencil", 2, 2, stencil, .usage = "stencil(V, [-1, 2, -1])"},
    {"pattern", 2, 2, pattern, .usage = "pattern(V, [a, b])"},
    {"shift", 2, 1 + LFA_MAX_DIM, shift, .usage = "shift(V, i) or shift(V, i, j)"},
    {"inv", 1, 1, inverse, .usage = "inv(A)"},
    {"diag", 1, 1, part, DIAG, .usage = "diag(A)"},
    {"lower", 1, 1, part, LOWER, .usage = "lower(A)"},
    {"blockdiag", 2, 1 + LFA_MAX_DIM, part, BLOCKDIAG,
     .usage = "blockdiag(A, n) or blockdiag(A, nx, ny)"},
    {"schwarz", 2, 2, schwarz, .usage = "schwarz(A, interval(0, 1))"},
    {"red", 1, 1, colour, 0, .usage = "red(A)"},
    {"black", 1, 1, colour, 1, .usage = "black(A)"},
    {"chebyshev", 4, 4, chebyshev, .usage = "chebyshev(B, k, lo, hi)"},
    {0}};
