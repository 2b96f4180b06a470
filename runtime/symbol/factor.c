#include "runtime/symbol/factor.h"

static int argument_index(const lfa_symbol *symbol, int node) {
  for (int i = 0; i < symbol->argument_count; i++)
    if (symbol->arguments[i] == node)
      return i;
  return LFA_NONE;
}

/* Nodes are shared, so a walk that remembers nothing can take exponential time. */
typedef struct {
  int node;
  arb_struct value;
} known_ball;

typedef struct {
  const lfa_tape *tape;
  const arb_struct *arguments;
  slong precision;
  known_ball *known;
  int count, capacity;
} ball_walk;

static void walk_ball(ball_walk *walk, arb_struct *result, int node);

static void number_ball(arb_struct *result, const char *text, slong precision) {
  fmpq_t value;
  fmpq_init(value);
  if (lfa_parse_rational(value, text))
    arb_set_fmpq(result, value, precision);
  else
    arb_indeterminate(result);
  fmpq_clear(value);
}

static void combine_balls(arb_struct *result, const lfa_node *node, const arb_struct *a,
                          const arb_struct *b, slong precision) {
  if (!arb_is_finite(a) || !arb_is_finite(b))
    arb_indeterminate(result);
  else if (node->kind == LFA_NODE_ADD)
    arb_add(result, a, b, precision);
  else if (node->kind == LFA_NODE_SUBTRACT)
    arb_sub(result, a, b, precision);
  else if (node->kind == LFA_NODE_MULTIPLY)
    arb_mul(result, a, b, precision);
  else if (node->kind == LFA_NODE_DIVIDE)
    arb_div(result, a, b, precision);
  else if (node->kind == LFA_NODE_NEGATE)
    arb_neg(result, a);
  else
    arb_pow_ui(result, a, (ulong)node->index, precision);
}

static bool is_arithmetic(lfa_node_kind kind) {
  return kind == LFA_NODE_ADD || kind == LFA_NODE_SUBTRACT || kind == LFA_NODE_MULTIPLY ||
         kind == LFA_NODE_DIVIDE || kind == LFA_NODE_NEGATE || kind == LFA_NODE_POWER;
}

static void operation_ball(ball_walk *walk, arb_struct *result, const lfa_node *node) {
  arb_t a, b;
  arb_init(a);
  arb_init(b);
  walk_ball(walk, a, node->operands[0]);
  if (node->operand_count > 1)
    walk_ball(walk, b, node->operands[1]);
  combine_balls(result, node, a, b, walk->precision);
  arb_clear(a);
  arb_clear(b);
}

static void remember_ball(ball_walk *walk, int node, const arb_struct *value) {
  if (walk->count == walk->capacity) {
    walk->capacity = 2 * walk->capacity + 8;
    walk->known = flint_realloc(walk->known, (size_t)walk->capacity * sizeof *walk->known);
  }
  known_ball *entry = &walk->known[walk->count++];
  entry->node = node;
  arb_init(&entry->value);
  arb_set(&entry->value, value);
}

static void walk_ball(ball_walk *walk, arb_struct *result, int node) {
  for (int i = walk->count - 1; i >= 0; i--)
    if (walk->known[i].node == node) {
      arb_set(result, &walk->known[i].value);
      return;
    }
  const int argument = argument_index(walk->tape->symbol, node);
  const lfa_node *n = &walk->tape->kernel->nodes[node];
  if (argument != LFA_NONE) {
    arb_set(result, walk->arguments + argument);
  } else if (n->kind == LFA_NODE_NUMBER) {
    number_ball(result, n->text, walk->precision);
  } else if (is_arithmetic(n->kind)) {
    operation_ball(walk, result, n);
    remember_ball(walk, node, result);
  } else {
    arb_indeterminate(result);
  }
}

void lfa_factor_ball(arb_struct *result, const lfa_tape *tape, int node,
                     const arb_struct *arguments, slong precision) {
  if (node == LFA_NONE) {
    arb_one(result);
    return;
  }
  ball_walk walk = {tape, arguments, precision, NULL, 0, 0};
  walk_ball(&walk, result, node);
  for (int i = 0; i < walk.count; i++)
    arb_clear(&walk.known[i].value);
  flint_free(walk.known);
}

typedef struct {
  int node;
  lfa_ratio value;
} known_ratio;

typedef struct {
  lfa_context *context;
  const lfa_tape *tape;
  const lfa_ratio *arguments;
  known_ratio *items;
  int count;
} ratio_walk;

static bool walk_ratio(ratio_walk *walk, lfa_ratio *result, int node);

static bool operation_ratio(ratio_walk *walk, lfa_ratio *result, const lfa_node *node) {
  lfa_context *context = walk->context;
  lfa_ratio a, b;
  if (!walk_ratio(walk, &a, node->operands[0]) ||
      !walk_ratio(walk, &b, node->operands[node->operand_count - 1]))
    return false;
  if (node->kind == LFA_NODE_DIVIDE && lfa_poly_is_zero(b.numerator)) {
    lfa_fail(context, LFA_ERROR_NO_VALUE, "a coefficient of %s divides by zero",
             walk->tape->symbol->name);
    return false;
  }
  *result = node->kind == LFA_NODE_ADD        ? lfa_ratio_add(context, a, b)
            : node->kind == LFA_NODE_SUBTRACT ? lfa_ratio_subtract(context, a, b)
            : node->kind == LFA_NODE_MULTIPLY ? lfa_ratio_multiply(context, a, b)
            : node->kind == LFA_NODE_DIVIDE   ? lfa_ratio_divide(context, a, b)
            : node->kind == LFA_NODE_NEGATE   ? lfa_ratio_negate(context, a)
                                              : lfa_ratio_power(context, a, node->index);
  return true;
}

static bool walk_ratio(ratio_walk *walk, lfa_ratio *result, int node) {
  for (int i = walk->count - 1; i >= 0; i--)
    if (walk->items[i].node == node) {
      *result = walk->items[i].value;
      return true;
    }
  const int argument = argument_index(walk->tape->symbol, node);
  if (argument != LFA_NONE) {
    *result = walk->arguments[argument];
    return true;
  }
  const lfa_node *n = &walk->tape->kernel->nodes[node];
  if (is_arithmetic(n->kind)) {
    if (!operation_ratio(walk, result, n))
      return false;
    LFA_PUSH(walk->context, *walk, (known_ratio){node, *result});
    return true;
  }
  fmpq *value = lfa_fmpq_new(walk->context);
  if (n->kind != LFA_NODE_NUMBER || !lfa_parse_rational(value, n->text)) {
    lfa_fail(walk->context, LFA_ERROR_INTERNAL,
             "a coefficient of %s is not rational in its arguments", walk->tape->symbol->name);
    return false;
  }
  *result = lfa_ratio_fmpq(walk->context, value);
  return true;
}

bool lfa_factor_ratio(lfa_context *context, lfa_ratio *result, const lfa_tape *tape, int node,
                      const lfa_ratio *arguments) {
  if (node == LFA_NONE) {
    *result = lfa_ratio_poly(context, lfa_poly_si(context, 1));
    return true;
  }
  ratio_walk walk = {context, tape, arguments, NULL, 0};
  return walk_ratio(&walk, result, node);
}

bool lfa_divisors_ratio(lfa_context *context, lfa_polys *numerators, const lfa_tape *tape,
                        const lfa_ratio *arguments) {
  for (int i = 0; i < tape->symbol->divisor_count; i++) {
    lfa_ratio divisor;
    if (!lfa_factor_ratio(context, &divisor, tape, tape->symbol->divisors[i], arguments))
      return false;
    if (lfa_poly_is_zero(divisor.numerator))
      return lfa_fail(context, LFA_ERROR_NO_VALUE, "a coefficient of %s divides by zero",
                      tape->symbol->name);
    if (numerators)
      lfa_polys_add(context, numerators, divisor.numerator);
  }
  return true;
}
