#include "runtime/peaks/search/summit.h"

#include <math.h>

#include "runtime/peaks/search/curve.h"
#include "runtime/peaks/search/patch.h"
#include "runtime/peaks/value/fraction.h"

enum { LADDER = 4, SIMPLE_DENOMINATOR = 12 };

static const double TOLERANCE = 1e-13, AS_GOOD = 1e-11, LIMIT_AS_GOOD = 1e-9;
static const double STRAIGHT = 1e-4, CURVE_REACH = 0x1p-9;
static const double LIMIT_REACH = 0x1p-7, FIRST_RUNG = 0x1p-15, POLE_GROWTH = 1e9, NEAR_ZERO = 1e-5;

static lfa_point along(lfa_point point, lfa_point direction, double distance) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    point.t[axis] += distance * direction.t[axis];
  return point;
}

static bool is_as_good(const lfa_gauge *gauge, double value, double rival, double tolerance) {
  return value >= rival || value >= rival - lfa_gauge_slack(gauge, rival, tolerance);
}

/* Richardson's extrapolation from three values at halving distances. */
static double extrapolated(const lfa_reading *rungs) {
  return (rungs[0].value - 6 * rungs[1].value + 8 * rungs[2].value) / 3;
}

/* The goal is an algebraic function of the distance, so it is a power of it in the end (Puiseux).
 */
static double precise_limit(lfa_gauge *gauge, lfa_point point, lfa_point direction) {
  const lfa_point zero = {{0}};
  const double far =
      lfa_gauge_precise(gauge, (lfa_precise_point){point, along(zero, direction, 0x1p-60)});
  const double near =
      lfa_gauge_precise(gauge, (lfa_precise_point){point, along(zero, direction, 0x1p-90)});
  if (fabs(near) > 4 * fabs(far) && far != 0)
    return copysign(INFINITY, near);
  return fabs(near) < fabs(far) / 4 ? 0 : near;
}

static double limit_along(lfa_gauge *gauge, lfa_point point, lfa_point direction) {
  lfa_point points[LADDER];
  lfa_reading rungs[LADDER];
  for (int i = 0; i < LADDER; i++)
    points[i] = along(point, direction, ldexp(FIRST_RUNG, -i));
  lfa_gauge_read(gauge, TOLERANCE, -INFINITY, points, LADDER, rungs);
  const double first = extrapolated(rungs), second = extrapolated(rungs + 1);
  return fabs(first - second) <= AS_GOOD * fabs(second) ? second
                                                        : precise_limit(gauge, point, direction);
}

/* Whether the value keeps growing as a power of the distance, down to the spacing of doubles. */
static bool is_pole(lfa_gauge *gauge, lfa_point point, lfa_point direction) {
  double previous = 0;
  for (int exponent = -30; exponent >= -42; exponent -= 6) {
    const double value = lfa_gauge_value(gauge, along(point, direction, ldexp(1, exponent)));
    if (!(value > 1.5 * previous))
      return false;
    previous = value;
  }
  return true;
}

static void take_pole(lfa_summit *summit, lfa_gauge *gauge) {
  lfa_reading reading;
  lfa_batch_read_growth(gauge->batch, LFA_PRECISION_DOUBLE, &summit->point, 1, &reading);
  for (int sign = 1; reading.growth > POLE_GROWTH && sign >= -1 && !summit->is_limit; sign -= 2) {
    lfa_point direction = {{sign}};
    for (int axis = 1; axis < gauge->dim; axis++)
      direction.t[axis] = sign * lfa_generic_point(0).t[axis];
    if (is_pole(gauge, summit->point, direction))
      *summit = (lfa_summit){INFINITY, summit->point, true, direction};
  }
}

void lfa_summit_take_limit(lfa_summit *summit, lfa_gauge *gauge) {
  lfa_summit limit = {.is_limit = true};
  double distance = 0;
  for (int axis = 0; axis < gauge->dim; axis++) {
    limit.point.t[axis] = lfa_simplified(summit->point.t[axis], SIMPLE_DENOMINATOR, LIMIT_REACH);
    limit.direction.t[axis] = summit->point.t[axis] - limit.point.t[axis];
    distance = fmax(distance, fabs(limit.direction.t[axis]));
  }
  lfa_reading there = {.value = 0};
  if (distance > 0)
    lfa_gauge_read(gauge, 1, INFINITY, &limit.point, 1, &there);
  if (isnan(there.value)) {
    for (int axis = 0; axis < gauge->dim; axis++)
      limit.direction.t[axis] /= distance;
    limit.value = limit_along(gauge, limit.point, limit.direction);
    const bool is_straight =
        limit.value == INFINITY ||
        fabs(limit.value - summit->value) <= lfa_gauge_slack(gauge, summit->value, STRAIGHT);
    if (!is_straight && distance < CURVE_REACH)
      lfa_follow_curve(summit, gauge, limit, distance);
    if (is_as_good(gauge, limit.value, summit->value, LIMIT_AS_GOOD))
      *summit = limit;
  }
  if (!summit->is_limit)
    take_pole(summit, gauge);
}

static void simplify_direction(lfa_summit *summit, lfa_gauge *gauge) {
  static const double tolerances[] = {0.5, 2e-3};
  for (size_t i = 0; i < sizeof tolerances / sizeof *tolerances; i++) {
    lfa_point direction = {{0}};
    bool changed = false;
    for (int axis = 0; axis < gauge->dim; axis++) {
      const double entry = summit->direction.t[axis];
      direction.t[axis] = lfa_simplified(entry, SIMPLE_DENOMINATOR, tolerances[i]);
      changed = changed || direction.t[axis] != entry;
    }
    if (!changed)
      return;
    const double value = limit_along(gauge, summit->point, direction);
    if (is_as_good(gauge, value, summit->value, AS_GOOD)) {
      *summit = (lfa_summit){value, summit->point, true, direction};
      return;
    }
  }
}

/* The nearest multiple of 1 / denominator; for a denominator of 0, the nearer end of the axis. */
static double rounded(double t, double denominator) {
  return denominator > 0 ? rint(t * denominator) / denominator : copysign(1, t);
}

/* Rounds the coordinates from `first` to `last` to the least denominator that is as good. */
static void simplify_axes(lfa_summit *summit, lfa_gauge *gauge, int first, int last) {
  static const double denominators[] = {1, 0, 2, 3, 4, 6, 8, 12};
  enum { CHOICES = sizeof denominators / sizeof *denominators };
  lfa_point points[CHOICES];
  lfa_reading readings[CHOICES];
  int count = 0;
  for (int i = 0; i < CHOICES; i++) {
    points[count] = summit->point;
    bool changed = false;
    for (int axis = first; axis <= last; axis++) {
      points[count].t[axis] = rounded(summit->point.t[axis], denominators[i]);
      changed = changed || points[count].t[axis] != summit->point.t[axis];
    }
    if (!changed)
      break;
    count += lfa_frequencies_hold(gauge->tape->symbol, gauge->dim, points[count]);
  }
  const double least = summit->value - lfa_gauge_slack(gauge, summit->value, AS_GOOD);
  lfa_gauge_read(gauge, TOLERANCE, least, points, count, readings);
  for (int i = 0; i < count; i++)
    if (readings[i].value >= least) {
      summit->point = points[i];
      summit->value = readings[i].value;
      return;
    }
}

void lfa_summit_simplify(lfa_summit *summit, lfa_gauge *gauge) {
  if (summit->is_limit) {
    if (isfinite(summit->value))
      simplify_direction(summit, gauge);
    return;
  }
  simplify_axes(summit, gauge, 0, gauge->dim - 1);
  /* Coordinates near 0 go first, lest another take their place beside a singular frequency. */
  const lfa_point start = summit->point;
  for (int pass = 0; gauge->dim > 1 && pass < 2; pass++)
    for (int axis = 0; axis < gauge->dim; axis++)
      if ((fabs(start.t[axis]) < NEAR_ZERO) == (pass == 0))
        simplify_axes(summit, gauge, axis, axis);
}
