#include "runtime/bernstein/nonnegative.h"

#include <math.h>

#include "runtime/algebra/interval.h"
#include "runtime/bernstein/effort.h"
#include "runtime/bernstein/line.h"

enum { MOST_BLOW_UPS = 8, MOST_DESCENTS = 400, SURVEY_PASSES = 12, SQUAREFREE_COST = 4 };
static const double NEAR_ENOUGH = 1 + 0x1p-16, NARROW = 0x1p-6;

typedef struct {
  lfa_sign_search *options;
  lfa_layer_base *base;
  fmpq *point; /* of a failure, in the coordinates of the patch that has just returned it */
  const fmpq *half;
} search;

/* Where a patch lies in the cube, or in the chart of the last blow-up. */
typedef struct {
  const fmpq *lower[LFA_CUBE_AXES], *width[LFA_CUBE_AXES];
  int blow_ups;
} place;

static lfa_verdict decide(search *s, lfa_patch *patch, const place *where);

static place whole_cube(int blow_ups) {
  static const fmpq zero = {0, 1}, one = {1, 1};
  place where = {.blow_ups = blow_ups};
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++) {
    where.lower[axis] = &zero;
    where.width[axis] = &one;
  }
  return where;
}

/* Just inside the cube, because the faces may have been divided out. */
static void set_near_end(const search *s, int axis, bool end) {
  fmpq *x = s->point + axis;
  fmpq_set_si(x, end ? -1 : 1, 1);
  fmpq_div_2exp(x, x, (ulong)s->options->depth + 16);
  fmpq_add_si(x, x, end);
}

static void set_near_corner(const search *s, const lfa_patch *patch, slong corner) {
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    if (patch->degrees[axis] > 0)
      set_near_end(s, axis, lfa_patch_index(patch, corner, axis) > 0);
    else
      fmpq_set(s->point + axis, s->half);
}

static void mirror(fmpq *x) {
  fmpq_neg(x, x);
  fmpq_add_si(x, x, 1);
}

static void leave_part(const search *s, int axis, const fmpq *at, int side) {
  fmpq *x = s->point + axis;
  if (side == 0) {
    fmpq_mul(x, x, at);
    return;
  }
  fmpq_t share;
  fmpq_init(share);
  fmpq_set(share, x);
  mirror(share);
  fmpq_addmul(x, share, at);
  fmpq_clear(share);
}

/* Branch and bound for a better point than the first negative corner. Values are over 2^exponent of
 * the first patch, which each halving raises. */
typedef struct {
  double least;
  int steps_left;
} descent;

static double rescaled(const lfa_survey *survey, slong position, slong exponent) {
  return ldexp(survey->values[position], (int)(survey->exponent - exponent));
}

static bool descend(search *s, descent *d, const lfa_patch *patch, const lfa_survey *survey,
                    slong exponent) {
  bool improved = rescaled(survey, survey->least_corner, exponent) < d->least;
  if (improved) {
    d->least = rescaled(survey, survey->least_corner, exponent);
    set_near_corner(s, patch, survey->least_corner);
  }
  if (rescaled(survey, survey->least, exponent) >= d->least * NEAR_ENOUGH || d->steps_left-- <= 0)
    return improved;
  const int axis = lfa_survey_axis(survey, patch);
  if (!lfa_charge_patch(&s->options->budget, patch, patch->degrees[axis] / 2.0 + SURVEY_PASSES))
    return improved;
  lfa_patch parts[2];
  lfa_survey surveys[2];
  lfa_patch_split(parts, patch, axis, s->half);
  for (int side = 0; side < 2; side++)
    lfa_survey_init(&surveys[side], &parts[side], s->base);
  const int first = rescaled(&surveys[1], surveys[1].least, exponent) <
                    rescaled(&surveys[0], surveys[0].least, exponent);
  for (int turn = 0; turn < 2; turn++) {
    const int side = first ^ turn;
    if (descend(s, d, &parts[side], &surveys[side], exponent + patch->degrees[axis])) {
      leave_part(s, axis, s->half, side);
      improved = true;
    }
    lfa_survey_clear(&surveys[side]);
    lfa_patch_clear(&parts[side]);
  }
  return improved;
}

/* The middle, unless the side holds a fraction too simple to be there by chance. */
static const fmpq *split_point(lfa_context *scratch, const search *s, const place *where,
                               int axis) {
  if (!s->options->touches)
    return s->half;
  fmpq *simplest = lfa_fmpq_new(scratch), *upper = lfa_fmpq_new(scratch);
  fmpq_add(upper, where->lower[axis], where->width[axis]);
  lfa_simple_between(simplest, where->lower[axis], upper);
  if (pow(fmpz_get_d(fmpq_denref(simplest)), 2) * fmpq_get_d(where->width[axis]) > 1.0 / 8)
    return s->half;
  fmpq_sub(simplest, simplest, where->lower[axis]);
  fmpq_div(simplest, simplest, where->width[axis]);
  return simplest;
}

static place part_place(lfa_context *scratch, place where, int axis, const fmpq *at, int side) {
  fmpq *lower = lfa_fmpq_new(scratch), *width = lfa_fmpq_new(scratch);
  fmpq_mul(width, where.width[axis], at);
  if (side == 1) {
    fmpq_add(lower, where.lower[axis], width);
    fmpq_sub(width, where.width[axis], width);
    where.lower[axis] = lower;
  }
  where.width[axis] = width;
  return where;
}

static lfa_verdict decide_parts(search *s, const lfa_patch *patch, const place *where, int axis,
                                int first) {
  const fmpq *width = where->width[axis];
  if ((slong)fmpz_bits(fmpq_denref(width)) - (slong)fmpz_bits(fmpq_numref(width)) >
          s->options->depth ||
      !lfa_charge_patch(&s->options->budget, patch, patch->degrees[axis] / 2.0 + SURVEY_PASSES))
    return LFA_UNDECIDED;
  lfa_context *scratch = lfa_context_new();
  const fmpq *at = split_point(scratch, s, where, axis);
  lfa_patch parts[2];
  lfa_patch_split(parts, patch, axis, at);
  lfa_verdict verdict = LFA_HOLDS;
  for (int turn = 0; turn < 2; turn++) {
    const int side = first ^ turn;
    if (verdict == LFA_HOLDS) {
      const place part = part_place(scratch, *where, axis, at, side);
      verdict = decide(s, &parts[side], &part);
      if (verdict == LFA_FAILS)
        leave_part(s, axis, at, side);
    }
    lfa_patch_clear(&parts[side]);
  }
  lfa_context_free(scratch);
  return verdict;
}

/* Without its squared factors, which change no sign. */
static const lfa_poly *odd_part(lfa_context *context, const lfa_poly *p) {
  fmpz_mpoly_factor_t factors;
  fmpz_mpoly_factor_init(factors, lfa_ring());
  if (fmpz_mpoly_factor_squarefree(factors, p, lfa_ring())) {
    p = lfa_poly_si(context, fmpz_sgn(factors->constant));
    for (slong i = 0; i < factors->num; i++)
      if (fmpz_is_odd(factors->exp + i))
        p = lfa_poly_multiply(context, p, factors->poly + i);
  }
  fmpz_mpoly_factor_clear(factors, lfa_ring());
  return p;
}

static lfa_verdict decide_poly(search *s, const lfa_poly *p, const place *where) {
  if (!lfa_charge_poly(&s->options->budget, p, s->options->touches ? SQUAREFREE_COST : 1))
    return LFA_UNDECIDED;
  lfa_context *scratch = lfa_context_new();
  lfa_patch patch;
  lfa_patch_from_poly(&patch, s->options->touches ? odd_part(scratch, p) : p);
  lfa_context_free(scratch);
  const lfa_verdict verdict = decide(s, &patch, where);
  lfa_patch_clear(&patch);
  return verdict;
}

static lfa_verdict decide_face(search *s, const lfa_patch *patch, const place *where, int axis,
                               int end) {
  lfa_context *scratch = lfa_context_new();
  lfa_patch face;
  lfa_patch_face(&face, patch, axis, end);
  const lfa_verdict verdict = s->options->touches
                                  ? decide_poly(s, lfa_patch_poly(scratch, &face), where)
                                  : decide(s, &face, where);
  if (verdict == LFA_FAILS)
    set_near_end(s, axis, end);
  lfa_patch_clear(&face);
  lfa_context_free(scratch);
  return verdict;
}

static void leave_chart(const search *s, lfa_centre centre, int lead) {
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    if (axis != lead && (centre.axes >> axis & 1))
      fmpq_mul(s->point + axis, s->point + axis, s->point + lead);
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    if (centre.ends >> axis & 1)
      mirror(s->point + axis);
}

/* The charts, one for each axis of the centre, cover the cube. */
static lfa_verdict decide_charts(search *s, lfa_patch *patch, const place *where,
                                 lfa_centre centre) {
  /* Halving first keeps other zeros out of the charts, whose degrees are higher. */
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    if ((centre.axes >> axis & 1) && fmpq_is_one(where->width[axis]))
      return decide_parts(s, patch, where, axis, (int)(centre.ends >> axis & 1));
  lfa_patch_mirror(patch, centre.ends);
  const place inside = whole_cube(where->blow_ups + 1);
  lfa_verdict verdict = LFA_HOLDS;
  for (int lead = 0; lead < LFA_CUBE_AXES && verdict == LFA_HOLDS; lead++) {
    if (!(centre.axes >> lead & 1))
      continue;
    if (inside.blow_ups > MOST_BLOW_UPS ||
        !lfa_charge_blow_up(&s->options->budget, patch, centre.axes, lead))
      return LFA_UNDECIDED;
    lfa_patch chart;
    lfa_patch_blow_up(&chart, patch, centre.axes, lead);
    verdict = decide(s, &chart, &inside);
    lfa_patch_clear(&chart);
    if (verdict == LFA_FAILS)
      leave_chart(s, centre, lead);
  }
  return verdict;
}

static lfa_verdict decide_line(search *s, const lfa_patch *patch, int axis) {
  for (int other = 0; other < LFA_CUBE_AXES; other++)
    fmpq_set(s->point + other, s->half);
  return lfa_line_is_nonnegative(s->point + axis, patch, s->base, axis, &s->options->budget);
}

/* Some coefficient is negative, but none at a corner. */
static lfa_verdict decide_doubtful(search *s, lfa_patch *patch, const lfa_survey *survey,
                                   const place *where) {
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    for (int end = 0; end <= 1 && patch->degrees[axis] > 0; end++)
      if (lfa_patch_rises_from(patch, s->base, axis, end))
        return decide_face(s, patch, where, axis, end);
  const int axis = lfa_survey_axis(survey, patch);
  if (s->options->touches && patch->layers > 1 && lfa_patch_axes(patch) == 1U << axis &&
      fmpq_get_d(where->width[axis]) < NARROW)
    return decide_line(s, patch, axis);
  lfa_centre centre;
  if (lfa_survey_centre(survey, patch, &centre))
    return decide_charts(s, patch, where, centre);
  return decide_parts(s, patch, where, axis,
                      2 * lfa_patch_index(patch, survey->least, axis) > patch->degrees[axis]);
}

/* It may change the patch. */
static lfa_verdict decide(search *s, lfa_patch *patch, const place *where) {
  lfa_patch_reduce(patch);
  lfa_survey survey;
  lfa_survey_init(&survey, patch, s->base);
  lfa_verdict verdict = LFA_HOLDS;
  if (survey.values[survey.least_corner] < 0) {
    descent d = {0, MOST_DESCENTS};
    descend(s, &d, patch, &survey, survey.exponent);
    verdict = LFA_FAILS;
  } else if (survey.values[survey.least] < 0) {
    verdict = decide_doubtful(s, patch, &survey, where);
  }
  lfa_survey_clear(&survey);
  return verdict;
}

lfa_verdict lfa_is_nonnegative(lfa_context *context, lfa_sign_search *options, const lfa_poly *p) {
  if (lfa_poly_is_zero(p))
    return LFA_HOLDS;
  search s = {options, lfa_layer_base_new(context, options->number), _fmpq_vec_init(LFA_CUBE_AXES),
              lfa_fraction(context, 1, 2)};
  const place cube = whole_cube(0);
  const lfa_verdict verdict = decide_poly(&s, p, &cube);
  for (int axis = 0; axis < LFA_CUBE_AXES && verdict == LFA_FAILS; axis++) {
    fmpq *x = lfa_fmpq_new(context);
    fmpq_set(x, s.point + axis);
    options->point[axis] = x;
  }
  _fmpq_vec_clear(s.point, LFA_CUBE_AXES);
  return verdict;
}
