#include "gen/graph/coefficient.h"

#include <stdlib.h>

#include "gen/limits.h"

/* An expression that would pass one of these stays whole, as an atom. */
enum { MOST_SUMMANDS = 12, HIGHEST_POWER = 16, DEEPEST = 200, MOST_BITS = 1 << 14 };

static const gen_monomial *intern(gen_graph *graph, const gen_atom_power *powers, int count) {
  int *key = flint_malloc(sizeof(int) * (size_t)(2 * count + 1));
  for (int i = 0; i < count; i++) {
    key[2 * i] = powers[i].atom->id;
    key[2 * i + 1] = powers[i].exponent;
  }
  int *id = gen_table_slot(graph->context, &graph->monomials.ids, key, 2 * count);
  flint_free(key);
  if (*id == LFA_NONE) {
    gen_monomial *monomial = LFA_NEW(graph->context, gen_monomial, 1);
    monomial->id = *id = graph->monomials.count;
    for (int i = 0; i < count; i++)
      LFA_PUSH(graph->context, *monomial, powers[i]);
    LFA_PUSH(graph->context, graph->monomials, monomial);
  }
  return graph->monomials.items[*id];
}

const gen_monomial *gen_monomial_one(gen_graph *graph) {
  return graph->monomials.count ? graph->monomials.items[0] : intern(graph, NULL, 0);
}

/* a * b^sign */
static const gen_monomial *merge(gen_graph *graph, const gen_monomial *a, const gen_monomial *b,
                                 int sign) {
  gen_atom_power *powers = flint_malloc(sizeof *powers * (size_t)(a->count + b->count + 1));
  int count = 0;
  for (int i = 0, j = 0; i < a->count || j < b->count;) {
    const bool from_a =
        j == b->count || (i < a->count && a->items[i].atom->id <= b->items[j].atom->id);
    gen_atom_power power = from_a ? a->items[i++] : (gen_atom_power){b->items[j].atom, 0};
    if (j < b->count && b->items[j].atom == power.atom)
      power.exponent += sign * b->items[j++].exponent;
    if (abs(power.exponent) > GEN_MAX_EXPONENT)
      GEN_FAIL(graph, "a power in this operator is too high: the limit is %d", GEN_MAX_EXPONENT);
    else if (power.exponent)
      powers[count++] = power;
  }
  const gen_monomial *product = intern(graph, powers, count);
  flint_free(powers);
  return product;
}

const gen_monomial *gen_monomial_product(gen_graph *graph, const gen_monomial *a,
                                         const gen_monomial *b) {
  return !a->count ? b : !b->count ? a : merge(graph, a, b, 1);
}

const gen_scalar *gen_monomial_scalar(gen_graph *graph, const gen_monomial *monomial) {
  const gen_scalar *above = gen_integer(graph, 1), *below = above;
  for (int i = 0; i < monomial->count; i++) {
    const gen_atom_power power = monomial->items[i];
    const gen_scalar **side = power.exponent > 0 ? &above : &below;
    *side = gen_binary(graph, LFA_NODE_MULTIPLY, *side,
                       gen_scalar_power(graph, power.atom, abs(power.exponent)));
  }
  return gen_binary(graph, LFA_NODE_DIVIDE, above, below);
}

void gen_coefficient_add(gen_graph *graph, gen_coefficient *sum, const gen_monomial *monomial,
                         const fmpq *value) {
  int at = 0;
  while (at < sum->count && sum->items[at].monomial != monomial)
    at++;
  fmpq *total = lfa_fmpq_new(graph->context);
  fmpq_set(total, value);
  if (at == sum->count)
    LFA_PUSH(graph->context, *sum, (gen_summand){monomial, NULL});
  else
    fmpq_add(total, total, sum->items[at].value);
  sum->items[at].value = total;
  if (fmpq_is_zero(total))
    sum->items[at] = sum->items[--sum->count];
}

gen_coefficient gen_coefficient_product(gen_graph *graph, gen_coefficient a, gen_coefficient b) {
  gen_coefficient product = {0};
  fmpq_t value;
  fmpq_init(value);
  for (int i = 0; i < a.count; i++)
    for (int j = 0; j < b.count; j++) {
      fmpq_mul(value, a.items[i].value, b.items[j].value);
      gen_coefficient_add(graph, &product,
                          gen_monomial_product(graph, a.items[i].monomial, b.items[j].monomial),
                          value);
    }
  fmpq_clear(value);
  return product;
}

const gen_scalar *gen_coefficient_scalar(gen_graph *graph, gen_coefficient coefficient) {
  const gen_scalar *sum = gen_integer(graph, 0);
  for (int i = 0; i < coefficient.count; i++) {
    const gen_summand summand = coefficient.items[i];
    sum = gen_binary(graph, LFA_NODE_ADD, sum,
                     gen_binary(graph, LFA_NODE_MULTIPLY, gen_number(graph, summand.value),
                                gen_monomial_scalar(graph, summand.monomial)));
  }
  return sum;
}

static gen_coefficient single(gen_graph *graph, const gen_monomial *monomial, const fmpq *value) {
  gen_coefficient result = {0};
  gen_coefficient_add(graph, &result, monomial, value);
  return result;
}

static gen_coefficient constant(gen_graph *graph, slong value) {
  return single(graph, gen_monomial_one(graph), gen_integer(graph, value)->value);
}

static gen_coefficient atom(gen_graph *graph, const gen_scalar *scalar, int exponent) {
  gen_monomial_one(graph); /* which must get the id 0 */
  return single(graph, intern(graph, &(gen_atom_power){scalar, exponent}, 1),
                gen_integer(graph, 1)->value);
}

static gen_coefficient sum_of(gen_graph *graph, gen_coefficient a, slong sign, gen_coefficient b) {
  gen_coefficient sum = gen_coefficient_product(graph, constant(graph, sign), b);
  for (int i = 0; i < a.count; i++)
    gen_coefficient_add(graph, &sum, a.items[i].monomial, a.items[i].value);
  return sum;
}

/* A sum is scaled to start with 1, so that its multiples share one atom. */
static gen_coefficient reciprocal(gen_graph *graph, gen_coefficient a) {
  if (!a.count) {
    GEN_FAIL(graph, "division by zero: a divisor in this operator is 0 for all parameters");
    return a;
  }
  const gen_monomial *one = gen_monomial_one(graph);
  fmpq *scale = lfa_fmpq_new(graph->context);
  fmpq_inv(scale, a.items[0].value);
  if (a.count == 1)
    return single(graph, merge(graph, one, a.items[0].monomial, -1), scale);
  const gen_coefficient factor = single(graph, one, scale);
  const gen_scalar *sum = gen_coefficient_scalar(graph, gen_coefficient_product(graph, factor, a));
  return gen_coefficient_product(graph, factor, atom(graph, sum, -1));
}

static bool is_small(gen_coefficient a) {
  for (int i = 0; i < a.count; i++) {
    const gen_monomial *monomial = a.items[i].monomial;
    if (fmpq_height_bits(a.items[i].value) > MOST_BITS || monomial->count > MOST_SUMMANDS)
      return false;
    for (int j = 0; j < monomial->count; j++)
      if (abs(monomial->items[j].exponent) > HIGHEST_POWER)
        return false;
  }
  return a.count <= MOST_SUMMANDS;
}

static gen_coefficient expand(gen_graph *graph, const gen_scalar *scalar, int depth);

static gen_coefficient expand_operation(gen_graph *graph, const gen_scalar *scalar, int depth) {
  const gen_coefficient a = expand(graph, scalar->operands.items[0], depth + 1);
  if (scalar->kind == LFA_NODE_NEGATE)
    return gen_coefficient_product(graph, constant(graph, -1), a);
  if (scalar->kind == LFA_NODE_POWER) {
    gen_coefficient power = constant(graph, 1);
    for (int i = 0; i < scalar->index; i++) {
      if (i == HIGHEST_POWER || !is_small(power))
        return atom(graph, scalar, 1);
      power = gen_coefficient_product(graph, power, a);
    }
    return power;
  }
  const gen_coefficient b = expand(graph, scalar->operands.items[1], depth + 1);
  if (scalar->kind == LFA_NODE_ADD || scalar->kind == LFA_NODE_SUBTRACT)
    return sum_of(graph, a, scalar->kind == LFA_NODE_ADD ? 1 : -1, b);
  return gen_coefficient_product(graph, a,
                                 scalar->kind == LFA_NODE_DIVIDE ? reciprocal(graph, b) : b);
}

static gen_coefficient expand(gen_graph *graph, const gen_scalar *scalar, int depth) {
  if (scalar->value)
    return single(graph, gen_monomial_one(graph), scalar->value);
  int *id = GEN_SLOT(graph->context, &graph->coefficients.ids, scalar->id);
  if (*id == LFA_NONE) {
    const bool descend = gen_scalar_is_arithmetic(scalar) && depth < DEEPEST;
    gen_coefficient *result = LFA_NEW(graph->context, gen_coefficient, 1);
    if (descend)
      *result = expand_operation(graph, scalar, depth);
    if (!descend || !is_small(*result))
      *result = atom(graph, scalar, 1);
    *id = graph->coefficients.count;
    LFA_PUSH(graph->context, graph->coefficients, result);
  }
  return *graph->coefficients.items[*id];
}

gen_coefficient gen_coefficient_of(gen_graph *graph, const gen_scalar *scalar) {
  return expand(graph, scalar, 0);
}
