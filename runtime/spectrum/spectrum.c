#include "runtime/spectrum/spectrum.h"

#include "runtime/charpoly/charpoly.h"
#include "runtime/spectrum/chart.h"
#include "runtime/symbol/factor.h"

/* The coefficients of p as a polynomial in the axes. */
static lfa_polys axis_coefficients(lfa_context *context, const lfa_spectrum *spectrum,
                                   const lfa_poly *p) {
  lfa_polys found = {0};
  LFA_PUSH(context, found, p);
  for (int v = spectrum->value + 1; v <= spectrum->value + spectrum->dim; v++) {
    lfa_polys finer = {0};
    for (int i = 0; i < found.count; i++) {
      const lfa_polys c = lfa_poly_coefficients(context, found.items[i], v);
      for (int k = 0; k < c.count; k++)
        if (!lfa_poly_is_zero(c.items[k]))
          lfa_polys_add(context, &finer,
                        lfa_poly_scale(context, lfa_poly_primitive(context, c.items[k]),
                                       lfa_poly_leading_sign(c.items[k])));
    }
    found = finer;
  }
  return found;
}

static void add_guards(lfa_context *context, lfa_spectrum *spectrum, lfa_polys determinants) {
  lfa_polys irreducible = {0};
  for (int i = 0; i < determinants.count; i++) {
    const lfa_factors factors = lfa_poly_factor(context, determinants.items[i]);
    for (int k = 0; k < factors.count; k++)
      lfa_polys_add(context, &irreducible, factors.items[k].poly);
  }
  for (int i = 0; i < irreducible.count; i++) {
    const lfa_polys guard = axis_coefficients(context, spectrum, irreducible.items[i]);
    bool may_vanish = true;
    for (int k = 0; k < guard.count; k++)
      may_vanish = may_vanish && !lfa_poly_is_constant(guard.items[k]);
    if (may_vanish)
      LFA_PUSH(context, spectrum->guards, guard);
  }
}

static void add_factors(lfa_context *context, lfa_spectrum *spectrum, const lfa_poly *charpoly) {
  lfa_stage(context, "factoring a characteristic polynomial of %ld terms", (long)charpoly->length);
  lfa_poly *content = lfa_poly_new(context), *primitive = lfa_poly_new(context);
  slong value = spectrum->value;
  if (fmpz_mpoly_content_vars(content, charpoly, &value, 1, lfa_ring()) &&
      fmpz_mpoly_divides(primitive, charpoly, content, lfa_ring()))
    charpoly = primitive;
  const lfa_factors factors = lfa_poly_factor(context, charpoly);
  for (int i = 0; i < factors.count; i++)
    if (lfa_poly_degree(factors.items[i].poly, spectrum->value) > 0)
      LFA_PUSH(context, spectrum->factors,
               (lfa_spectral_factor){factors.items[i].poly, NULL, factors.items[i].multiplicity});
}

/* The cosine serves if reflecting the axis keeps each factor's roots, or conjugates them. */
static lfa_chart choose_chart(lfa_context *context, const lfa_spectrum *spectrum, int axis) {
  const lfa_variables own = lfa_bit(spectrum->value + 1 + axis);
  const lfa_variables others = lfa_axis_variables(spectrum->value, spectrum->dim) & ~own;
  for (int i = 0; i < spectrum->factors.count; i++) {
    const lfa_poly *factor = spectrum->factors.items[i].laurent;
    if (!lfa_poly_is_even(context, factor, own) && !lfa_poly_is_even(context, factor, others))
      return LFA_CHART_TANGENT;
  }
  return LFA_CHART_COSINE;
}

static void use_charts(lfa_context *context, lfa_spectrum *spectrum, const lfa_symbol *symbol) {
  for (int axis = 0; axis < spectrum->dim; axis++)
    spectrum->charts[axis] = choose_chart(context, spectrum, axis);
  for (int i = 0; i < spectrum->factors.count; i++) {
    lfa_spectral_factor *factor = &spectrum->factors.items[i];
    if (!lfa_poly_is_even(context, factor->laurent,
                          lfa_axis_variables(spectrum->value, spectrum->dim)))
      continue;
    const lfa_poly *real =
        lfa_to_charts(context, factor->laurent, spectrum->value, spectrum->dim, spectrum->charts)
            .real;
    factor->real = lfa_poly_scale(context, real, lfa_poly_leading_sign(real));
  }
  const lfa_boxes boxes = lfa_frequency_boxes(context, symbol->frequencies, symbol->cut,
                                              spectrum->dim, spectrum->charts);
  spectrum->boxes.items = boxes.items;
  spectrum->boxes.count = boxes.count;
}

static bool is_tractable(lfa_context *context, const lfa_kernel *kernel, const lfa_symbol *symbol,
                         int value) {
  if (symbol->rows != symbol->columns)
    return lfa_fail(context, LFA_ERROR_NO_VALUE, "%s is not square", symbol->name);
  if (symbol->is_rounded)
    return lfa_fail(context, LFA_ERROR_TOO_HARD,
                    "%s has irrational entries, which the kernel holds rounded", symbol->name);
  /* One variable past the axes is kept spare. */
  return value + kernel->dim + 1 < LFA_MAX_VARIABLES ||
         lfa_fail(context, LFA_ERROR_TOO_HARD, "%s needs more than %d variables", symbol->name,
                  LFA_MAX_VARIABLES);
}

const lfa_spectrum *lfa_spectrum_new(lfa_context *context, const lfa_kernel *kernel, int symbol,
                                     const lfa_ratio *arguments, int value) {
  if (!is_tractable(context, kernel, &kernel->symbols[symbol], value))
    return NULL;
  const lfa_tape *tape = lfa_tape_record(context, kernel, symbol);
  lfa_polys divisors = {0};
  lfa_charpoly charpoly;
  if (!tape || !lfa_divisors_ratio(context, &divisors, tape, arguments) ||
      !lfa_charpoly_compute(context, &charpoly, tape, arguments, value))
    return NULL;
  lfa_spectrum *spectrum = LFA_NEW(context, lfa_spectrum, 1);
  spectrum->value = value;
  spectrum->dim = kernel->dim;
  for (int i = 0; i < charpoly.determinants.count; i++)
    lfa_polys_add(context, &divisors, charpoly.determinants.items[i]);
  add_guards(context, spectrum, divisors);
  add_factors(context, spectrum, charpoly.poly);
  use_charts(context, spectrum, tape->symbol);
  return spectrum;
}
