/* The weight is Hermitian, so its eigenvalues are real, and by Descartes' rule they have one sign
 * if its factors' coefficients alternate, or agree, in sign. With no factor that vanishes at 0 it
 * is definite on a dense set, and the symbol's eigenvalues are continuous. */
#include "runtime/spectrum/weight.h"

#include "runtime/bernstein/nonnegative.h"
#include "runtime/spectrum/cubes.h"

enum { DEPTH = 30 };
static const double BUDGET = 1e9;

typedef struct {
  lfa_context *context;
  const lfa_spectrum *spectrum;
  lfa_sign_search search;
  lfa_polys conditions;
} definiteness;

/* Its sign for parameters and coordinates near 1/2, or 0 by a rare chance. */
static int typical_sign(lfa_context *context, const lfa_poly *p) {
  for (int v = 0; v < LFA_MAX_VARIABLES; v++)
    p = lfa_poly_substitute(context, p, v,
                            lfa_ratio_fmpq(context, lfa_fraction(context, 499 + v, 1009)));
  return lfa_poly_leading_sign(p);
}

/* Asks that the Bernstein coefficients in the axes from `variable` on be 0 or positive. They are
 * the coefficients in u of p(u / (1 + u)), up to positive factors. */
static bool require_coefficients(definiteness *d, const lfa_poly *p, int variable) {
  lfa_context *context = d->context;
  if (lfa_poly_is_constant(p))
    return lfa_poly_leading_sign(p) >= 0;
  if (variable > d->spectrum->value + d->spectrum->dim) {
    lfa_polys_add(context, &d->conditions, lfa_poly_primitive(context, p));
    return true;
  }
  const lfa_poly *u = lfa_poly_variable(context, variable);
  const lfa_ratio map = {u, lfa_poly_add(context, u, lfa_poly_si(context, 1))};
  const lfa_polys c =
      lfa_poly_coefficients(context, lfa_poly_substitute(context, p, variable, map), variable);
  for (int k = 0; k < c.count; k++)
    if (!require_coefficients(d, c.items[k], variable + 1))
      return false;
  return true;
}

static bool is_nonnegative(definiteness *d, const lfa_poly *p) {
  const int value = d->spectrum->value;
  if (lfa_poly_variables(p) & (lfa_bit(value) - 1))
    return require_coefficients(d, p, value + 1);
  int target[LFA_MAX_VARIABLES] = {0};
  for (int axis = 0; axis < d->spectrum->dim; axis++)
    target[value + 1 + axis] = axis;
  return lfa_is_nonnegative(d->context, &d->search, lfa_poly_rename(d->context, p, target)) ==
         LFA_HOLDS;
}

/* The sign that all roots have, or 0. */
static int sign_of_roots(definiteness *d, const lfa_poly *factor) {
  lfa_context *context = d->context;
  const lfa_polys c = lfa_poly_coefficients(context, factor, d->spectrum->value);
  if (lfa_poly_degree(factor, LFA_UNIT_VARIABLE) > 0 || lfa_poly_is_zero(c.items[0]))
    return 0;
  const int first = typical_sign(context, c.items[0]);
  const int step = first * typical_sign(context, c.items[1]);
  for (int k = 0, sign = first; k < c.count && step != 0; k++, sign *= step)
    if (!is_nonnegative(d, lfa_poly_scale(context, c.items[k], sign)))
      return 0;
  return -step;
}

static void require_guards(definiteness *d) {
  for (int i = 0; i < d->spectrum->guards.count; i++) {
    const lfa_polys guard = d->spectrum->guards.items[i];
    const lfa_poly *sum = lfa_poly_new(d->context);
    for (int k = 0; k < guard.count; k++)
      sum = lfa_poly_add(d->context, sum, lfa_poly_power(d->context, guard.items[k], 2));
    lfa_polys_add(d->context, &d->conditions, sum);
  }
}

static bool is_definite(definiteness *d) {
  const int cut[LFA_MAX_DIM] = {1, 1, 1};
  const lfa_cubes cubes = lfa_spectrum_cubes(d->context, d->spectrum, LFA_FREQUENCIES_ALL, cut, 1);
  int common = 0;
  for (int i = 0; i < cubes.count; i++) {
    const int sign = sign_of_roots(d, cubes.items[i].poly);
    if (sign == 0 || sign == -common)
      return false;
    common = sign;
  }
  require_guards(d);
  return true;
}

static const lfa_ratio *weight_arguments(lfa_context *context, const lfa_symbol *symbol,
                                         const lfa_symbol *weight, const lfa_ratio *arguments) {
  lfa_ratio *chosen = LFA_NEW(context, lfa_ratio, weight->argument_count);
  for (int i = 0; i < weight->argument_count; i++) {
    for (int k = 0; k < symbol->argument_count; k++)
      if (symbol->arguments[k] == weight->arguments[i])
        chosen[i] = arguments[k];
    if (!chosen[i].numerator)
      return NULL;
  }
  return chosen;
}

bool lfa_spectrum_is_real(lfa_context *context, const lfa_kernel *kernel, int symbol,
                          const lfa_ratio *arguments, int value, lfa_polys *conditions) {
  const int weight = kernel->symbols[symbol].weight;
  if (weight == LFA_NONE)
    return false;
  lfa_context *scratch = lfa_context_child(context);
  const lfa_ratio *chosen =
      weight_arguments(scratch, &kernel->symbols[symbol], &kernel->symbols[weight], arguments);
  definiteness d = {.context = scratch,
                    .spectrum =
                        chosen ? lfa_spectrum_new(scratch, kernel, weight, chosen, value) : NULL,
                    .search = {.touches = true, .depth = DEPTH, .budget = BUDGET}};
  const bool definite = d.spectrum && is_definite(&d);
  for (int i = 0; i < d.conditions.count && definite; i++)
    lfa_polys_add(context, conditions, lfa_poly_copy(context, d.conditions.items[i]));
  lfa_context_free(scratch);
  return definite;
}
