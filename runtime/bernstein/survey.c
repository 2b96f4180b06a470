#include "runtime/bernstein/survey.h"

#include <math.h>

enum { FIRST_PRECISION = 128, SMALLEST_EXPONENT = -1000, ROUGH_BITS = 24 };

static slong count_powers(const lfa_layer_base *base) {
  return base->number ? fmpz_poly_degree(base->number->poly) : 1;
}

static void release_base(void *object) {
  const lfa_layer_base *base = object;
  _arb_vec_clear(base->powers, count_powers(base));
}

static void set_precision(lfa_layer_base *base, slong precision) {
  arb_t x;
  arb_init(x);
  if (base->number)
    lfa_real_ball(x, base->number, precision);
  _arb_vec_set_powers(base->powers, x, count_powers(base), precision);
  base->precision = precision;
  arb_clear(x);
}

lfa_layer_base *lfa_layer_base_new(lfa_context *context, lfa_real *number) {
  lfa_layer_base *base = lfa_allocate_with(context, sizeof *base, release_base);
  base->number = number;
  base->powers = _arb_vec_init(count_powers(base));
  set_precision(base, FIRST_PRECISION);
  return base;
}

static double layered_value(slong *exponent, const lfa_patch *patch, slong position,
                            lfa_layer_base *base) {
  arb_t sum;
  arb_init(sum);
  for (;;) {
    arb_dot_fmpz(sum, NULL, 0, base->powers, 1, patch->coefficients + position, patch->size,
                 patch->layers, base->precision);
    if (arb_is_zero(sum) || arb_rel_accuracy_bits(sum) > ROUGH_BITS)
      break;
    set_precision(base, 2 * base->precision);
  }
  *exponent = arb_is_zero(sum) ? 0 : arf_abs_bound_lt_2exp_si(arb_midref(sum));
  arb_mul_2exp_si(sum, sum, -*exponent);
  const double mantissa = arf_get_d(arb_midref(sum), ARF_RND_NEAR);
  arb_clear(sum);
  return mantissa;
}

void lfa_survey_init(lfa_survey *survey, const lfa_patch *patch, lfa_layer_base *base) {
  *survey = (lfa_survey){flint_malloc((size_t)patch->size * sizeof(double)), WORD_MIN / 2, 0, 0};
  double *values = survey->values;
  slong *exponents = flint_malloc((size_t)patch->size * sizeof *exponents);
  for (slong i = 0; i < patch->size; i++) {
    values[i] = patch->layers > 1 ? layered_value(exponents + i, patch, i, base)
                                  : fmpz_get_d_2exp(exponents + i, patch->coefficients + i);
    survey->exponent = FLINT_MAX(survey->exponent, exponents[i]);
  }
  for (slong i = 0; i < patch->size; i++) {
    values[i] =
        ldexp(values[i], (int)FLINT_MAX(exponents[i] - survey->exponent, SMALLEST_EXPONENT));
    if (values[i] < values[survey->least])
      survey->least = i;
  }
  flint_free(exponents);
  const lfa_axes active = lfa_patch_axes(patch);
  for (lfa_axes ends = active; ends > 0; ends = (ends - 1) & active)
    if (values[lfa_patch_corner(patch, ends)] < values[survey->least_corner])
      survey->least_corner = lfa_patch_corner(patch, ends);
}

void lfa_survey_clear(lfa_survey *survey) {
  flint_free(survey->values);
}

static bool is_below(const lfa_patch *patch, lfa_layer_base *base, slong position, slong other) {
  const fmpz *c = patch->coefficients;
  if (patch->layers == 1)
    return fmpz_cmp(c + position, c + other) < 0;
  const lfa_patch difference = {
      .size = 1, .layers = patch->layers, .coefficients = _fmpz_vec_init(patch->layers)};
  for (int layer = 0; layer < patch->layers; layer++, c += patch->size)
    fmpz_sub(difference.coefficients + layer, c + position, c + other);
  slong exponent;
  const bool below = layered_value(&exponent, &difference, 0, base) < 0;
  _fmpz_vec_clear(difference.coefficients, patch->layers);
  return below;
}

bool lfa_patch_rises_from(const lfa_patch *patch, lfa_layer_base *base, int axis, int end) {
  for (slong position = 0; position < patch->size; position++) {
    const int steps = end * patch->degrees[axis] - lfa_patch_index(patch, position, axis);
    if (steps != 0 && is_below(patch, base, position, position + steps * patch->strides[axis]))
      return false;
  }
  return true;
}

/* A coefficient differs from the polynomial by about these multiples of its second differences. */
int lfa_survey_axis(const lfa_survey *survey, const lfa_patch *patch) {
  const double *least = survey->values + survey->least;
  int best = 0;
  double largest = -1;
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++) {
    const int n = patch->degrees[axis], i = lfa_patch_index(patch, survey->least, axis);
    if (i == 0 || i == n)
      continue;
    const slong stride = patch->strides[axis];
    const double doubt = (least[-stride] - *least + (least[stride] - *least)) * i * (n - i) / n;
    if (doubt > largest) {
      largest = doubt;
      best = axis;
    }
  }
  return best;
}

enum { NONZERO = 1, NEGATIVE = 2, OUTWEIGHED = 4 };

/* Marks the orders, counted from the centre, at which there are terms. */
static void mark_orders(unsigned char *marks, const lfa_survey *survey, const lfa_patch *patch,
                        lfa_centre centre) {
  for (slong position = 0; position < patch->size; position++) {
    if (survey->values[position] == 0)
      continue;
    slong order = 0;
    for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
      if (centre.axes >> axis & 1) {
        const int i = lfa_patch_index(patch, position, axis);
        order += (centre.ends >> axis & 1 ? patch->degrees[axis] - i : i) * patch->strides[axis];
      }
    marks[order] |= survey->values[position] < 0 ? NONZERO | NEGATIVE : NONZERO;
    if (order == 0)
      return;
  }
}

static bool needs_blow_up(const lfa_survey *survey, const lfa_patch *patch, lfa_centre centre) {
  if (survey->values[lfa_patch_corner(patch, centre.ends)] != 0 ||
      survey->values[lfa_patch_corner(patch, centre.ends | ~centre.axes)] != 0)
    return false;
  unsigned char *marks = flint_calloc((size_t)patch->size, 1);
  mark_orders(marks, survey, patch, centre);
  bool needed = false;
  for (slong order = 0; order < patch->size && !marks[0] && !needed; order++) {
    for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
      if ((centre.axes >> axis & 1) && lfa_patch_index(patch, order, axis) > 0 &&
          marks[order - patch->strides[axis]])
        marks[order] |= OUTWEIGHED;
    needed = marks[order] == (NONZERO | NEGATIVE);
  }
  flint_free(marks);
  return needed;
}

bool lfa_survey_centre(const lfa_survey *survey, const lfa_patch *patch, lfa_centre *centre) {
  const lfa_axes active = lfa_patch_axes(patch);
  for (int count = 2; count <= __builtin_popcount(active); count++)
    for (lfa_axes axes = active; axes > 0; axes = (axes - 1) & active)
      for (lfa_axes ends = 0; ends <= axes && __builtin_popcount(axes) == count; ends++) {
        *centre = (lfa_centre){axes, ends};
        if ((ends & ~axes) == 0 && needs_blow_up(survey, patch, *centre))
          return true;
      }
  return false;
}
