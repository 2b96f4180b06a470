/* The two polynomials are the layers of one patch, whose coefficients are points of the plane. If
 * these lie in an open half plane, so do all values. */
#include "runtime/bernstein/nonzero.h"

#include <math.h>

#include "runtime/bernstein/effort.h"
#include "runtime/bernstein/survey.h"

enum { MOST_BLOW_UPS = 8, DIRECTION_BITS = 60, SURVEY_PASSES = 24, NO_AXIS = -1 };

typedef struct {
  lfa_sign_search *options;
  int fibre;
} search;

typedef struct {
  int splits[LFA_CUBE_AXES]; /* since the last blow-up */
  int blow_ups;
} place;

static bool separate(const search *s, lfa_patch *patch, place where);

static lfa_patch layer(const lfa_patch *patch, int index) {
  lfa_patch view = *patch;
  view.layers = 1;
  view.coefficients += index * patch->size;
  return view;
}

static bool is_corner(const lfa_patch *patch, slong position) {
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++) {
    const int index = lfa_patch_index(patch, position, axis);
    if (index > 0 && index < patch->degrees[axis])
      return false;
  }
  return true;
}

/* The middle of a sector narrower than pi that seems to hold the points; NaN if there is none. */
static double sector(const lfa_survey planes[2], const lfa_patch *patch, bool corners_only) {
  const double *x = planes[0].values, *y = planes[1].values, first = atan2(y[0], x[0]);
  double least = 0, most = 0;
  for (slong i = 1; i < patch->size && most - least < M_PI; i++) {
    if (corners_only && !is_corner(patch, i))
      continue;
    const double angle = remainder(atan2(y[i], x[i]) - first, 2 * M_PI);
    least = fmin(least, angle);
    most = fmax(most, angle);
  }
  return most - least < M_PI ? first + (least + most) / 2 : NAN;
}

/* The exact components along a direction, which is given in the scales of the two surveys. */
static void project(lfa_patch *projection, const lfa_patch *patch, const lfa_survey planes[2],
                    double angle) {
  *projection = layer(patch, 0);
  projection->coefficients = _fmpz_vec_init(patch->size);
  const slong top = FLINT_MAX(planes[0].exponent, planes[1].exponent);
  fmpz_t weight;
  fmpz_init(weight);
  for (int i = 0; i < 2; i++) {
    fmpz_set_d(weight, ldexp(i ? sin(angle) : cos(angle), DIRECTION_BITS));
    fmpz_mul_2exp(weight, weight, (ulong)(top - planes[i].exponent));
    _fmpz_vec_scalar_addmul_fmpz(projection->coefficients, layer(patch, i).coefficients,
                                 patch->size, weight);
  }
  fmpz_clear(weight);
}

static int steepest_axis(const lfa_survey planes[2], const lfa_patch *patch) {
  int best = NO_AXIS;
  double steepest = 0;
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++) {
    const int n = patch->degrees[axis];
    const slong stride = patch->strides[axis];
    for (slong block = 0; block < patch->size && n > 0; block += (n + 1) * stride)
      for (slong i = block; i < block + n * stride; i++) {
        const double slope = n * (fabs(planes[0].values[i + stride] - planes[0].values[i]) +
                                  fabs(planes[1].values[i + stride] - planes[1].values[i]));
        best = slope > steepest ? axis : best;
        steepest = fmax(steepest, slope);
      }
  }
  return best;
}

/* True if the coefficients lie in an open half plane. Else `axis` is the one to split. */
static bool lies_in_half_plane(const lfa_patch *patch, int *axis) {
  lfa_survey planes[2];
  for (int i = 0; i < 2; i++) {
    const lfa_patch view = layer(patch, i);
    lfa_survey_init(&planes[i], &view, NULL);
  }
  double angle = sector(planes, patch, false);
  angle = isnan(angle) ? sector(planes, patch, true) : angle;
  bool lies = false;
  *axis = NO_AXIS;
  if (!isnan(angle)) {
    lfa_patch projection;
    lfa_survey survey;
    project(&projection, patch, planes, angle);
    lfa_survey_init(&survey, &projection, NULL);
    lies = survey.values[survey.least] > 0;
    if (!is_corner(patch, survey.least))
      *axis = lfa_survey_axis(&survey, &projection);
    lfa_survey_clear(&survey);
    lfa_patch_clear(&projection);
  }
  if (!lies && *axis == NO_AXIS)
    *axis = steepest_axis(planes, patch);
  lfa_survey_clear(&planes[0]);
  lfa_survey_clear(&planes[1]);
  return lies;
}

static bool separate_halves(const search *s, const lfa_patch *patch, place where, int axis) {
  static const fmpq half = {1, 2};
  if (axis == NO_AXIS || ++where.splits[axis] > s->options->depth ||
      !lfa_charge_patch(&s->options->budget, patch, patch->degrees[axis] / 2.0 + SURVEY_PASSES))
    return false;
  lfa_patch parts[2];
  lfa_patch_split(parts, patch, axis, &half);
  bool separated = true;
  for (int side = 0; side < 2; side++) {
    separated = separated && separate(s, &parts[side], where);
    lfa_patch_clear(&parts[side]);
  }
  return separated;
}

static bool vanishes_on(const lfa_patch *patch, lfa_centre centre) {
  const slong corner = lfa_patch_corner(patch, centre.ends);
  for (slong i = corner; i < patch->size * patch->layers; i++) {
    bool is_inside = true;
    for (int axis = 0; axis < LFA_CUBE_AXES && is_inside; axis++)
      is_inside = !(centre.axes >> axis & 1) ||
                  lfa_patch_index(patch, i, axis) == lfa_patch_index(patch, corner, axis);
    if (is_inside && !fmpz_is_zero(patch->coefficients + i))
      return false;
  }
  return true;
}

/* The largest corner, edge or face of codimension 2 or more on which the patch vanishes. */
static bool find_centre(const search *s, const lfa_patch *patch, lfa_centre *centre) {
  const lfa_axes base = lfa_patch_axes(patch) & ~(1U << s->fibre);
  for (int count = 2; count <= __builtin_popcount(base); count++)
    for (lfa_axes axes = base; axes > 0; axes = (axes - 1) & base)
      for (lfa_axes ends = 0; ends <= axes && __builtin_popcount(axes) == count; ends++) {
        *centre = (lfa_centre){axes, ends};
        if ((ends & ~axes) == 0 && vanishes_on(patch, *centre))
          return true;
      }
  return false;
}

static bool separate_charts(const search *s, lfa_patch *patch, place where, lfa_centre centre) {
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    if ((centre.axes >> axis & 1) && where.splits[axis] == 0)
      return separate_halves(s, patch, where, axis);
  lfa_patch_mirror(patch, centre.ends);
  const place inside = {.blow_ups = where.blow_ups + 1};
  bool separated = inside.blow_ups <= MOST_BLOW_UPS;
  for (int lead = 0; lead < LFA_CUBE_AXES && separated; lead++) {
    if (!(centre.axes >> lead & 1))
      continue;
    if (!lfa_charge_blow_up(&s->options->budget, patch, centre.axes, lead))
      return false;
    lfa_patch chart;
    lfa_patch_blow_up(&chart, patch, centre.axes, lead);
    separated = separate(s, &chart, inside);
    lfa_patch_clear(&chart);
  }
  return separated;
}

/* It may change the patch. */
static bool separate(const search *s, lfa_patch *patch, place where) {
  lfa_centre centre;
  if (find_centre(s, patch, &centre))
    return separate_charts(s, patch, where, centre);
  int axis;
  return lies_in_half_plane(patch, &axis) || separate_halves(s, patch, where, axis);
}

bool lfa_have_no_common_zero(lfa_sign_search *options, const lfa_poly *first,
                             const lfa_poly *second, int fibre) {
  lfa_context *scratch = lfa_context_new();
  const lfa_poly *p = lfa_poly_add(
      scratch, first,
      lfa_poly_multiply(scratch, second, lfa_poly_variable(scratch, LFA_LAYER_VARIABLE)));
  const bool is_feasible = !lfa_poly_is_zero(second) && lfa_charge_poly(&options->budget, p, 1);
  lfa_patch patch;
  if (is_feasible)
    lfa_patch_from_poly(&patch, p);
  lfa_context_free(scratch);
  if (!is_feasible)
    return false;
  const search s = {options, fibre};
  const bool separated = separate(&s, &patch, (place){0});
  lfa_patch_clear(&patch);
  return separated;
}
