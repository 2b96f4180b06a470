#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/formula/formula.h"

enum { MOST_COEFFICIENTS = 64, BISECTIONS = 80 };

/* A polynomial in the variable of the innermost root(); a plain number has degree 0. */
typedef struct {
  int degree;
  long double of[MOST_COEFFICIENTS];
} polynomial;

static long double value_of(const lfa_formula *formula, lfa_assignment point);

static void multiply(polynomial *p, const polynomial *factor) {
  polynomial product = {.degree = p->degree + factor->degree};
  if (product.degree >= MOST_COEFFICIENTS)
    product = (polynomial){0, {NAN}};
  else
    for (int i = 0; i <= p->degree; i++)
      for (int k = 0; k <= factor->degree; k++)
        product.of[i + k] += p->of[i] * factor->of[k];
  *p = product;
}

static void add(polynomial *p, const polynomial *term, int sign) {
  for (int i = 0; i <= term->degree; i++)
    p->of[i] += sign * term->of[i];
  p->degree = term->degree > p->degree ? term->degree : p->degree;
}

static bool mentions(const lfa_formula *formula, const char *variable) {
  for (int i = 0; i < formula->parts.count; i++)
    if (mentions(formula->parts.items[i], variable))
      return true;
  return formula->kind == LFA_FORMULA_NAME && !strcmp(formula->word, variable);
}

static polynomial expand(const lfa_formula *formula, const char *variable, lfa_assignment point) {
  if (!mentions(formula, variable))
    return (polynomial){0, {value_of(formula, point)}};
  if (formula->kind == LFA_FORMULA_NAME)
    return (polynomial){1, {0, 1}};
  const bool multiplies =
      formula->kind == LFA_FORMULA_PRODUCT || formula->kind == LFA_FORMULA_POWER;
  polynomial result = {0, {formula->kind == LFA_FORMULA_CALL ? NAN : (long double)multiplies}};
  if (formula->kind == LFA_FORMULA_POWER) {
    const polynomial base = expand(formula->parts.items[0], variable, point);
    for (long i = lroundl(value_of(formula->parts.items[1], point)); i > 0; i--)
      multiply(&result, &base);
    return result;
  }
  for (int i = 0; i < formula->parts.count; i++) {
    const lfa_formula *part = formula->parts.items[i];
    polynomial p = expand(part, variable, point);
    if (part->joint[0] == '/')
      p = (polynomial){0, {p.degree ? NAN : 1 / p.of[0]}};
    if (multiplies)
      multiply(&result, &p);
    else
      add(&result, &p, part->joint[0] == '-' || formula->kind == LFA_FORMULA_NEGATION ? -1 : 1);
  }
  return result;
}

static bool is_negative_at(const polynomial *p, long double x) {
  long double sum = 0;
  for (int i = p->degree; i >= 0; i--)
    sum = sum * x + p->of[i];
  return sum < 0;
}

/* Where p changes sign, ascending. By Rolle's theorem, its derivative's roots separate these. */
static int find_roots(long double *roots, const polynomial *p) {
  if (p->degree < 1)
    return 0;
  polynomial slope = {.degree = p->degree - 1};
  long double bound = 1, ends[MOST_COEFFICIENTS + 1];
  for (int i = 0; i < p->degree; i++) {
    slope.of[i] = (i + 1) * p->of[i + 1];
    bound = fmaxl(bound, 3 * powl(fabsl(p->of[i] / p->of[p->degree]), 1.0L / (p->degree - i)));
  }
  const int turns = find_roots(ends + 1, &slope);
  ends[0] = -bound;
  ends[turns + 1] = bound;
  int count = 0;
  for (int i = 0; i <= turns; i++) {
    long double low = ends[i], high = ends[i + 1];
    const bool starts_negative = is_negative_at(p, low);
    if (starts_negative == is_negative_at(p, high))
      continue;
    for (int step = 0; step < BISECTIONS; step++) {
      const long double middle = (low + high) / 2;
      *(is_negative_at(p, middle) == starts_negative ? &low : &high) = middle;
    }
    roots[count++] = low;
  }
  return count;
}

static long double root_value(const lfa_formula *call, lfa_assignment point) {
  polynomial p = expand(call->parts.items[2], call->parts.items[1]->word, point);
  while (p.degree && p.of[p.degree] == 0)
    p.degree--;
  long double roots[MOST_COEFFICIENTS];
  const int count = find_roots(roots, &p);
  const long index = lroundl(value_of(call->parts.items[0], point));
  return index >= 1 && index <= count ? roots[index - 1] : NAN;
}

static long double call_value(const lfa_formula *call, lfa_assignment point) {
  static const struct {
    const char *name;
    long double (*function)(long double);
  } FUNCTIONS[] = {{"sqrt", sqrtl}, {"abs", fabsl}, {"cos", cosl}, {"sin", sinl}};
  if (!strcmp(call->word, "root") && call->parts.count == 3)
    return root_value(call, point);
  for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++)
    if (!strcmp(call->word, FUNCTIONS[i].name))
      return FUNCTIONS[i].function(value_of(call->parts.items[0], point));
  return NAN;
}

static long double name_value(const char *name, lfa_assignment point) {
  for (int i = 0; i < point.count; i++)
    if (!strcmp(point.names[i], name))
      return point.values[i];
  if (!strcmp(name, "true") || !strcmp(name, "false"))
    return name[0] == 't';
  return strcmp(name, "inf") ? NAN : INFINITY;
}

static bool relates(long double a, const char *joint, long double b) {
  if (joint[0] == '!')
    return a < b || a > b;
  return (a < b && joint[0] == '<') || (a > b && joint[0] == '>') || (a == b && strchr(joint, '='));
}

static long double chain_value(const lfa_formula *chain, lfa_assignment point) {
  long double result = value_of(chain->parts.items[0], point);
  for (int i = 1; i < chain->parts.count; i++) {
    const char *joint = chain->parts.items[i]->joint;
    if (chain->kind <= LFA_FORMULA_AND && (result == 1) == (chain->kind == LFA_FORMULA_OR))
      break;
    const long double next = value_of(chain->parts.items[i], point);
    if (chain->kind == LFA_FORMULA_RELATION && !relates(result, joint, next))
      return 0;
    if (chain->kind == LFA_FORMULA_SUM)
      result += joint[0] == '+' ? next : -next;
    else if (chain->kind == LFA_FORMULA_PRODUCT)
      result = joint[0] == '*' ? result * next : next != 0 ? result / next : NAN;
    else
      result = next;
  }
  return chain->kind == LFA_FORMULA_RELATION ? 1 : result;
}

static long double value_of(const lfa_formula *formula, lfa_assignment point) {
  switch (formula->kind) {
  case LFA_FORMULA_NUMBER:
    return strtold(formula->word, NULL);
  case LFA_FORMULA_NAME:
    return name_value(formula->word, point);
  case LFA_FORMULA_CALL:
    return call_value(formula, point);
  case LFA_FORMULA_GROUP:
    return value_of(formula->parts.items[0], point);
  case LFA_FORMULA_POWER:
    return powl(value_of(formula->parts.items[0], point), value_of(formula->parts.items[1], point));
  case LFA_FORMULA_NEGATION:
    return -value_of(formula->parts.items[0], point);
  case LFA_FORMULA_NOT:
    return 1 - value_of(formula->parts.items[0], point);
  default:
    return chain_value(formula, point);
  }
}

double lfa_formula_value(const lfa_formula *formula, lfa_assignment point) {
  return (double)value_of(formula, point);
}
