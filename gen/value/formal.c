#include "gen/value/formal.h"

#include <stdlib.h>
#include <string.h>

#include "gen/limits.h"

const char *gen_formal_noun(const gen_formal *formal) {
  static const char *const nouns[] = {"a polynomial in the coordinates", "an expression in u or v",
                                      "an angle", "a polynomial in the variable of a root"};
  return nouns[FLINT_MIN(formal->family, GEN_ROOT_VARIABLE)];
}

static gen_formal *formal_new(gen_graph *graph, int family) {
  gen_formal *formal = LFA_NEW(graph->context, gen_formal, 1);
  formal->family = family;
  return formal;
}

static int compare_terms(const void *left, const void *right) {
  const gen_formal_term *a = left, *b = right;
  const int order = memcmp(&a->letters, &b->letters, sizeof a->letters);
  return order ? order : a->coefficient->id - b->coefficient->id;
}

/* Adds up the terms with the same letters. */
static gen_value collected(gen_graph *graph, gen_formal *formal) {
  if (formal->count)
    qsort(formal->items, (size_t)formal->count, sizeof *formal->items, compare_terms);
  int kept = 0;
  for (int i = 0; i < formal->count;) {
    gen_formal_term sum = formal->items[i++];
    while (i < formal->count &&
           !memcmp(&sum.letters, &formal->items[i].letters, sizeof sum.letters))
      sum.coefficient =
          gen_binary(graph, LFA_NODE_ADD, sum.coefficient, formal->items[i++].coefficient);
    if (!gen_scalar_is(sum.coefficient, 0))
      formal->items[kept++] = sum;
  }
  formal->count = kept;
  return gen_failed(graph) ? GEN_NO_VALUE : (gen_value){GEN_VALUE_FORMAL, .formal = formal};
}

gen_value gen_formal_letter(gen_graph *graph, int family, gen_letters letters) {
  gen_formal *formal = formal_new(graph, family);
  LFA_PUSH(graph->context, *formal, (gen_formal_term){letters, gen_integer(graph, 1)});
  return collected(graph, formal);
}

const gen_formal *gen_formal_of(gen_graph *graph, gen_value value, int family) {
  if (value.kind != GEN_VALUE_NUMBER)
    return value.kind == GEN_VALUE_FORMAL && value.formal->family == family ? value.formal : NULL;
  gen_formal *constant = formal_new(graph, family);
  if (!gen_scalar_is(value.scalar, 0))
    LFA_PUSH(graph->context, *constant, (gen_formal_term){.coefficient = value.scalar});
  return constant;
}

static bool multiply_letters(gen_graph *graph, int family, gen_letters *a, gen_letters b) {
  if ((a->has_trial && b.has_trial) || (a->has_test && b.has_test))
    return GEN_FAIL(graph,
                    "this is not bilinear: it multiplies %s by itself\n"
                    "each term of a form holds u once and v once, as in dx(u) * dx(v)",
                    a->has_trial && b.has_trial ? "u" : "v");
  if (a->has_angle && b.has_angle)
    return GEN_FAIL(graph, "cannot multiply two angles\n"
                           "an angle occurs only in cos and sin, as in cos(2*theta)");
  *a = (gen_letters){gen_index_add(a->power, 1, b.power),
                     a->has_trial + b.has_trial,
                     a->has_test + b.has_test,
                     gen_index_add(a->trial, 1, b.trial),
                     gen_index_add(a->test, 1, b.test),
                     a->has_angle + b.has_angle,
                     a->angle + b.angle};
  const int limit = family == GEN_COORDINATES ? GEN_MAX_DEGREE : GEN_MAX_EXPONENT;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    if (a->power.at[axis] > limit)
      return GEN_FAIL(graph, "the degree of this polynomial is too high: the limit is %d", limit);
  return true;
}

static gen_value product(gen_graph *graph, const gen_formal *a, const gen_formal *b) {
  gen_formal *result = formal_new(graph, a->family);
  if (!gen_count_steps(graph, 4L * a->count * b->count))
    return GEN_NO_VALUE;
  for (int i = 0; i < a->count; i++)
    for (int j = 0; j < b->count; j++) {
      gen_formal_term term = a->items[i];
      if (!multiply_letters(graph, a->family, &term.letters, b->items[j].letters))
        return GEN_NO_VALUE;
      term.coefficient =
          gen_binary(graph, LFA_NODE_MULTIPLY, term.coefficient, b->items[j].coefficient);
      LFA_PUSH(graph->context, *result, term);
    }
  return collected(graph, result);
}

static gen_value sum(gen_graph *graph, const gen_formal *a, bool subtracts, const gen_formal *b) {
  gen_formal *result = formal_new(graph, a->family);
  if (!gen_count_steps(graph, a->count + b->count))
    return GEN_NO_VALUE;
  for (int i = 0; i < a->count + b->count; i++) {
    gen_formal_term term = i < a->count ? a->items[i] : b->items[i - a->count];
    if (subtracts && i >= a->count)
      term.coefficient = gen_unary(graph, LFA_NODE_NEGATE, term.coefficient);
    LFA_PUSH(graph->context, *result, term);
  }
  return collected(graph, result);
}

static gen_value refuse_divisor(gen_graph *graph, gen_value divisor) {
  return GEN_FAIL_VALUE(graph, "%scannot divide by %s",
                        divisor.formal->family == GEN_FUNCTIONS ? "this is not bilinear: " : "",
                        gen_value_noun(divisor));
}

gen_value gen_formal_combine(gen_graph *graph, lfa_node_kind kind, gen_value a, gen_value b) {
  if (kind == LFA_NODE_DIVIDE) {
    if (b.kind == GEN_VALUE_FORMAL)
      return refuse_divisor(graph, b);
    return gen_value_combine(graph, LFA_NODE_MULTIPLY, a,
                             gen_value_combine(graph, kind, gen_value_integer(graph, 1), b));
  }
  const int family = (a.kind == GEN_VALUE_FORMAL ? a : b).formal->family;
  const gen_formal *left = gen_formal_of(graph, a, family),
                   *right = gen_formal_of(graph, b, family);
  if (!right)
    return GEN_FAIL_VALUE(graph, "cannot combine %s with %s", gen_value_noun(a), gen_value_noun(b));
  return kind == LFA_NODE_MULTIPLY ? product(graph, left, right)
                                   : sum(graph, left, kind == LFA_NODE_SUBTRACT, right);
}

gen_value gen_formal_power(gen_graph *graph, gen_value a, int exponent) {
  if (exponent < 0)
    return refuse_divisor(graph, a);
  if (exponent < 2)
    return exponent ? a : gen_value_integer(graph, 1);
  const gen_value half = gen_formal_power(graph, a, exponent / 2);
  const gen_value square = gen_value_combine(graph, LFA_NODE_MULTIPLY, half, half);
  return exponent % 2 ? gen_value_combine(graph, LFA_NODE_MULTIPLY, square, a) : square;
}

gen_value gen_formal_derivative(gen_graph *graph, const gen_formal *a, int axis) {
  gen_formal *result = formal_new(graph, a->family);
  for (int i = 0; i < a->count && gen_count_steps(graph, 1); i++) {
    gen_formal_term of_power = a->items[i], of_trial = of_power, of_test = of_power;
    const int exponent = of_power.letters.power.at[axis]--;
    of_power.coefficient =
        gen_binary(graph, LFA_NODE_MULTIPLY, gen_integer(graph, exponent), of_power.coefficient);
    const int trial = ++of_trial.letters.trial.at[axis], test = ++of_test.letters.test.at[axis];
    if (FLINT_MAX(trial, test) > GEN_MAX_DEGREE)
      GEN_FAIL(graph, "this derivative is too high: the limit is %d", GEN_MAX_DEGREE);
    if (exponent)
      LFA_PUSH(graph->context, *result, of_power);
    if (of_trial.letters.has_trial)
      LFA_PUSH(graph->context, *result, of_trial);
    if (of_test.letters.has_test)
      LFA_PUSH(graph->context, *result, of_test);
  }
  return collected(graph, result);
}
