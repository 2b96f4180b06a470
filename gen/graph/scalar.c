#include "gen/graph/scalar.h"

#include <stdlib.h>
#include <string.h>

#include "gen/limits.h"

static bool fail_on_size(gen_graph *graph) {
  return GEN_FAIL(graph, "this number is too long: the limit is %d bits", GEN_MAX_NUMBER_BITS);
}

bool gen_check_size(gen_graph *graph, const fmpq *value) {
  return fmpq_height_bits(value) <= GEN_MAX_NUMBER_BITS || fail_on_size(graph);
}

static gen_scalar *add_scalar(gen_graph *graph, int *id, lfa_node_kind kind) {
  gen_scalar *scalar = LFA_NEW(graph->context, gen_scalar, 1);
  scalar->id = *id = graph->scalars.count;
  scalar->kind = kind;
  LFA_PUSH(graph->context, graph->scalars, scalar);
  if (scalar->id == GEN_MAX_NODES)
    GEN_FAIL(graph, "the formulas grow too large: the limit is %d operations", GEN_MAX_NODES);
  return scalar;
}

static int *number_slot(gen_graph *graph, const fmpq *value) {
  if (fmpq_height_bits(value) < 31)
    return GEN_SLOT(graph->context, &graph->scalars.ids, LFA_NODE_NUMBER,
                    (int)fmpz_get_si(fmpq_numref(value)), (int)fmpz_get_si(fmpq_denref(value)));
  char *text = fmpq_get_str(NULL, 16, value);
  int *id = gen_table_name(graph->context, &graph->numbers, text);
  flint_free(text);
  graph->steps += (long)fmpq_height_bits(value) / 256;
  return id;
}

const gen_scalar *gen_number(gen_graph *graph, const fmpq *value) {
  int *id = number_slot(graph, value);
  if (*id != LFA_NONE)
    return graph->scalars.items[*id];
  graph->number_bits += (long)fmpq_height_bits(value);
  if (gen_check_size(graph, value) && graph->number_bits > GEN_MAX_TOTAL_BITS)
    GEN_FAIL(graph, "too many long numbers: the limit is %d bits in all", GEN_MAX_TOTAL_BITS);
  gen_scalar *scalar = add_scalar(graph, id, LFA_NODE_NUMBER);
  fmpq *copy = lfa_fmpq_new(graph->context);
  fmpq_set(copy, value);
  scalar->value = copy;
  scalar->is_polynomial = true;
  return scalar;
}

/* Clears `value`. */
static const gen_scalar *take_number(gen_graph *graph, fmpq *value) {
  const gen_scalar *number = gen_number(graph, value);
  fmpq_clear(value);
  return number;
}

const gen_scalar *gen_integer(gen_graph *graph, slong value) {
  fmpq_t number;
  fmpq_init(number);
  fmpq_set_si(number, value, 1);
  return take_number(graph, number);
}

bool gen_scalar_is(const gen_scalar *a, slong value) {
  return a->value && fmpz_is_one(fmpq_denref(a->value)) &&
         fmpz_equal_si(fmpq_numref(a->value), value);
}

bool gen_scalar_is_condition(const gen_scalar *a) {
  return a->kind >= LFA_NODE_TRUE;
}

bool gen_scalar_is_query(const gen_scalar *a) {
  return a->kind >= LFA_NODE_RADIUS && a->kind <= LFA_NODE_EIGMIN;
}

bool gen_scalar_is_arithmetic(const gen_scalar *a) {
  return a->kind == LFA_NODE_NUMBER || a->kind == LFA_NODE_NEGATE || a->kind == LFA_NODE_POWER ||
         (a->kind >= LFA_NODE_ADD && a->kind <= LFA_NODE_DIVIDE);
}

static void inherit(gen_scalar *scalar) {
  scalar->has_parameter = scalar->kind >= LFA_NODE_PARAMETER && scalar->kind <= LFA_NODE_SIN;
  scalar->is_polynomial = scalar->has_parameter || gen_scalar_is_arithmetic(scalar);
  for (int i = 0; i < scalar->operands.count; i++) {
    const gen_scalar *operand = scalar->operands.items[i];
    scalar->has_parameter |= operand->has_parameter;
    scalar->is_polynomial &= operand->is_polynomial;
    if (scalar->kind == LFA_NODE_DIVIDE && i == 1 && !operand->value)
      scalar->is_polynomial = false;
  }
}

const gen_scalar *gen_scalar_new(gen_graph *graph, lfa_node_kind kind, int index,
                                 gen_scalars operands, gen_ints bound) {
  lfa_context *context = graph->context;
  int short_key[8];
  const int length = 3 + operands.count + bound.count;
  int *key = length <= 8 ? short_key : LFA_NEW(context, int, length);
  key[0] = (int)kind;
  key[1] = index;
  key[2] = operands.count;
  for (int i = 0; i < operands.count; i++)
    key[3 + i] = operands.items[i]->id;
  for (int i = 0; i < bound.count; i++)
    key[3 + operands.count + i] = bound.items[i];
  int *id = gen_table_slot(context, &graph->scalars.ids, key, length);
  if (*id != LFA_NONE)
    return graph->scalars.items[*id];
  gen_scalar *scalar = add_scalar(graph, id, kind);
  scalar->index = index;
  for (int i = 0; i < operands.count; i++) {
    LFA_PUSH(context, scalar->operands, operands.items[i]);
    scalar->depth = FLINT_MAX(scalar->depth, operands.items[i]->depth + 1);
  }
  if (scalar->depth > GEN_MAX_FORMULA_DEPTH)
    GEN_FAIL(graph, "this formula is nested too deeply: the limit is %d operations",
             GEN_MAX_FORMULA_DEPTH);
  for (int i = 0; i < bound.count; i++)
    LFA_PUSH(context, scalar->bound, bound.items[i]);
  inherit(scalar);
  return scalar;
}

const gen_scalar *gen_scalar_leaf(gen_graph *graph, lfa_node_kind kind, int index) {
  return gen_scalar_new(graph, kind, index, (gen_scalars){0}, (gen_ints){0});
}

static bool is_square(const fmpq *value) {
  return fmpz_is_square(fmpq_numref(value)) && fmpz_is_square(fmpq_denref(value));
}

const gen_scalar *gen_unary(gen_graph *graph, lfa_node_kind kind, const gen_scalar *a) {
  if (kind == LFA_NODE_NEGATE && a->kind == LFA_NODE_NEGATE)
    return a->operands.items[0];
  if (!a->value || (kind == LFA_NODE_SQRT && !is_square(a->value)))
    return gen_scalar_new(graph, kind, 0, (gen_scalars){&a, 1}, (gen_ints){0});
  fmpq_t result;
  fmpq_init(result);
  if (kind == LFA_NODE_NEGATE) {
    fmpq_neg(result, a->value);
  } else if (kind == LFA_NODE_ABS) {
    fmpq_abs(result, a->value);
  } else {
    fmpz_sqrt(fmpq_numref(result), fmpq_numref(a->value));
    fmpz_sqrt(fmpq_denref(result), fmpq_denref(a->value));
  }
  return take_number(graph, result);
}

static const gen_scalar *fold_numbers(gen_graph *graph, lfa_node_kind kind, const fmpq *a,
                                      const fmpq *b) {
  fmpq_t result;
  fmpq_init(result);
  if (kind == LFA_NODE_ADD)
    fmpq_add(result, a, b);
  else if (kind == LFA_NODE_SUBTRACT)
    fmpq_sub(result, a, b);
  else if (kind == LFA_NODE_MULTIPLY)
    fmpq_mul(result, a, b);
  else if (kind == LFA_NODE_DIVIDE)
    fmpq_div(result, a, b);
  else
    fmpq_set(result, (fmpq_cmp(a, b) < 0) == (kind == LFA_NODE_MIN) ? a : b);
  return take_number(graph, result);
}

/* NULL unless a 0 or a 1 makes the operation trivial. */
static const gen_scalar *fold_neutral(gen_graph *graph, lfa_node_kind kind, const gen_scalar *a,
                                      const gen_scalar *b) {
  switch (kind) {
  case LFA_NODE_ADD:
    return gen_scalar_is(a, 0) ? b : gen_scalar_is(b, 0) ? a : NULL;
  case LFA_NODE_SUBTRACT:
    if (a == b && a->is_polynomial)
      return gen_integer(graph, 0);
    if (gen_scalar_is(a, 0))
      return gen_unary(graph, LFA_NODE_NEGATE, b);
    return gen_scalar_is(b, 0) ? a : NULL;
  case LFA_NODE_MULTIPLY:
    if (gen_scalar_is(a, 1) || (gen_scalar_is(b, 0) && a->is_polynomial))
      return b;
    return gen_scalar_is(b, 1) || (gen_scalar_is(a, 0) && b->is_polynomial) ? a : NULL;
  case LFA_NODE_DIVIDE:
    return gen_scalar_is(b, 1) ? a : NULL;
  default:
    return NULL;
  }
}

const gen_scalar *gen_binary(gen_graph *graph, lfa_node_kind kind, const gen_scalar *a,
                             const gen_scalar *b) {
  if (kind == LFA_NODE_DIVIDE && gen_scalar_is(b, 0))
    GEN_FAIL(graph, "division by zero");
  if (gen_failed(graph))
    return a;
  if (a->value && b->value && kind <= LFA_NODE_MAX)
    return fold_numbers(graph, kind, a->value, b->value);
  const gen_scalar *folded = fold_neutral(graph, kind, a, b);
  const gen_scalar *operands[] = {a, b};
  return folded ? folded
                : gen_scalar_new(graph, kind, 0, (gen_scalars){operands, 2}, (gen_ints){0});
}

const gen_scalar *gen_scalar_power(gen_graph *graph, const gen_scalar *a, int exponent) {
  if (exponent < 0)
    return gen_binary(graph, LFA_NODE_DIVIDE, gen_integer(graph, 1),
                      gen_scalar_power(graph, a, -exponent));
  if (exponent == 1)
    return a;
  if (exponent == 0 && a->is_polynomial)
    return gen_integer(graph, 1);
  if (!a->value)
    return gen_scalar_new(graph, LFA_NODE_POWER, exponent, (gen_scalars){&a, 1}, (gen_ints){0});
  if (((long)fmpq_height_bits(a->value) - 1) * exponent > GEN_MAX_NUMBER_BITS) {
    fail_on_size(graph);
    return a;
  }
  fmpq_t result;
  fmpq_init(result);
  fmpq_pow_si(result, a->value, exponent);
  return take_number(graph, result);
}

const gen_scalar *gen_scalar_root(gen_graph *graph, int index, gen_scalars coefficients) {
  const gen_scalar *const *c = coefficients.items;
  if (index == 1 && coefficients.count == 2 && c[0]->value && c[1]->value &&
      !gen_scalar_is(c[1], 0))
    return gen_binary(graph, LFA_NODE_DIVIDE, gen_unary(graph, LFA_NODE_NEGATE, c[0]), c[1]);
  return gen_scalar_new(graph, LFA_NODE_ROOT, index, coefficients, (gen_ints){0});
}

bool gen_scalar_has_free(gen_graph *graph, const gen_scalar *a, int parameter) {
  gen_table seen = {0};
  gen_scalars open = {0};
  LFA_PUSH(graph->context, open, a);
  for (int next = 0; next < open.count; next++) {
    const gen_scalar *node = open.items[next];
    if (node->has_parameter && !node->operands.count && node->index == parameter)
      return true;
    bool is_bound = false;
    for (int i = 0; i < node->bound.count; i++)
      is_bound |= node->bound.items[i] == parameter;
    for (int i = 0; !is_bound && node->has_parameter && i < node->operands.count; i++) {
      int *mark = GEN_SLOT(graph->context, &seen, node->operands.items[i]->id);
      if (*mark == LFA_NONE)
        LFA_PUSH(graph->context, open, node->operands.items[i]);
      *mark = next;
    }
  }
  return false;
}

static int compare_ids(const void *a, const void *b) {
  return (*(const gen_scalar *const *)a)->id - (*(const gen_scalar *const *)b)->id;
}

void gen_scalars_sort(gen_scalars scalars) {
  if (scalars.count > 1)
    qsort(scalars.items, (size_t)scalars.count, sizeof *scalars.items, compare_ids);
}
