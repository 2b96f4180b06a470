#include "runtime/spectrum/cubes.h"

#include <math.h>

#include "runtime/spectrum/chart.h"

static const fmpq *coordinate(lfa_context *context, lfa_chart chart, const fmpq *x) {
  fmpq *y = lfa_fmpq_new(context);
  fmpq_one(y);
  if (chart == LFA_CHART_TANGENT) {
    fmpq_abs(y, x);
    fmpq_add_si(y, y, 1);
  }
  fmpq_div(y, x, y);
  return y;
}

typedef struct {
  const fmpq *below, *above;
} end;

static end side_end(lfa_context *context, lfa_chart chart, lfa_real *x, int sign, slong bits) {
  if (!x)
    return (end){lfa_fraction(context, sign, 1), lfa_fraction(context, sign, 1)};
  if (lfa_real_rational(x))
    return (end){coordinate(context, chart, x->lower), coordinate(context, chart, x->upper)};
  /* Short fractions on either side keep the coefficients short. */
  lfa_real_narrow(x, bits + 4);
  fmpq *step = lfa_fmpq_new(context), *below = lfa_fmpq_new(context),
       *above = lfa_fmpq_new(context);
  fmpq_one(step);
  fmpq_div_2exp(step, step, (ulong)bits);
  fmpq_sub(below, x->lower, step);
  fmpq_simplest_between(below, below, x->lower);
  fmpq_add(above, x->upper, step);
  fmpq_simplest_between(above, x->upper, above);
  return (end){coordinate(context, chart, below), coordinate(context, chart, above)};
}

static lfa_side make_side(lfa_context *context, lfa_chart chart, end lower, end upper) {
  fmpq *width = lfa_fmpq_new(context), *first = lfa_fmpq_new(context),
       *last = lfa_fmpq_new(context);
  fmpq_sub(width, upper.above, lower.below);
  fmpq_sub(first, lower.above, lower.below);
  fmpq_div(first, first, width);
  fmpq_sub(last, upper.below, lower.below);
  fmpq_div(last, last, width);
  return (lfa_side){chart, lower.below, width, first, last};
}

/* The chart's variable in terms of s. The denominator is positive inside the side. */
static lfa_ratio side_map(lfa_context *context, const lfa_side *side, int variable) {
  const lfa_ratio s = lfa_ratio_poly(context, lfa_poly_variable(context, variable));
  const lfa_ratio y =
      lfa_ratio_add(context, lfa_ratio_fmpq(context, side->lower),
                    lfa_ratio_multiply(context, lfa_ratio_fmpq(context, side->width), s));
  if (side->chart == LFA_CHART_COSINE)
    return y;
  const lfa_poly *size = lfa_poly_scale(context, y.numerator, fmpq_sgn(side->lower) < 0 ? -1 : 1);
  return (lfa_ratio){y.numerator, lfa_poly_subtract(context, y.denominator, size)};
}

typedef struct {
  lfa_context *context;
  const lfa_spectrum *spectrum;
  const lfa_chart *charts;
  slong bits;
  lfa_cubes cubes;
} covering;

/* Fills in the sides from `axis` on. A tangent's side is cut at 0. */
static void add_cubes(covering *c, lfa_cube cube, const lfa_box *box, int axis) {
  lfa_context *context = c->context;
  if (axis == c->spectrum->dim) {
    cube.poly = lfa_poly_primitive(context, cube.poly);
    LFA_PUSH(context, c->cubes, cube);
    return;
  }
  const lfa_chart chart = c->charts[axis];
  const end lower = side_end(context, chart, box->sides[axis].lower, -1, c->bits);
  const end upper = side_end(context, chart, box->sides[axis].upper, 1, c->bits);
  const bool is_cut =
      chart == LFA_CHART_TANGENT && fmpq_sgn(lower.below) < 0 && fmpq_sgn(upper.above) > 0;
  const end zero = {lfa_fmpq_new(context), lfa_fmpq_new(context)};
  const end ends[] = {lower, is_cut ? zero : upper, upper};
  const int variable = c->spectrum->value + 1 + axis;
  for (int i = 0; i <= is_cut; i++) {
    lfa_cube part = cube;
    part.sides[axis] = make_side(context, chart, ends[i], ends[i + 1]);
    part.poly = lfa_poly_substitute(context, cube.poly, variable,
                                    side_map(context, &part.sides[axis], variable));
    add_cubes(c, part, box, axis + 1);
  }
}

lfa_cubes lfa_spectrum_cubes(lfa_context *context, const lfa_spectrum *spectrum,
                             lfa_frequencies frequencies, const int *cut, slong bits) {
  lfa_chart charts[LFA_MAX_DIM] = {0};
  covering c = {context, spectrum, charts, bits, {0}};
  for (int i = 0; i < spectrum->factors.count; i++) {
    const lfa_poly *factor = spectrum->factors.items[i].laurent;
    for (int axis = 0; axis < spectrum->dim; axis++)
      charts[axis] = lfa_poly_is_even(context, factor, lfa_bit(spectrum->value + 1 + axis))
                         ? LFA_CHART_COSINE
                         : LFA_CHART_TANGENT;
    const lfa_complex_poly p =
        lfa_to_charts(context, factor, spectrum->value, spectrum->dim, charts);
    const lfa_poly *imaginary =
        lfa_poly_multiply(context, p.imaginary, lfa_poly_variable(context, LFA_UNIT_VARIABLE));
    const lfa_cube cube = {.poly = lfa_poly_add(context, p.real, imaginary)};
    const lfa_boxes boxes = lfa_frequency_boxes(context, frequencies, cut, spectrum->dim, charts);
    for (int k = 0; k < boxes.count; k++)
      add_cubes(&c, cube, &boxes.items[k], 0);
  }
  return c.cubes;
}

double lfa_side_frequency(const lfa_side *side, double s) {
  const double y = fmax(-1, fmin(1, fmpq_get_d(side->lower) + s * fmpq_get_d(side->width)));
  return side->chart == LFA_CHART_COSINE ? acos(y) : 2 * atan2(y, 1 - fabs(y));
}

double lfa_side_coordinate(const lfa_side *side, double phi) {
  const double half = remainder(phi, 2 * M_PI) / 2;
  const double y =
      side->chart == LFA_CHART_COSINE ? cos(phi) : sin(half) / (fabs(sin(half)) + cos(half));
  return (y - fmpq_get_d(side->lower)) / fmpq_get_d(side->width);
}
