#include <complex.h>

#include "runtime/peaks/value/gauge.h"

#include <math.h>

#include "runtime/peaks/value/fraction.h"
#include "runtime/symbol/factor.h"

enum { ARGUMENT_BITS = 256, TRIAL_POINTS = 4, GROUP = 64, LATTICE_DENOMINATOR = 64 };

static const double FINEST_TOLERANCE = 1e-14;
static const double LEAST_STEADINESS = 1e-3; /* squaring loses up to its cube */
static const double WIDE_STEADINESS = 1e-40; /* below this, squares underflow */
static const double SKIPPING_GROWTH = 1e7;   /* doubles still tell that a value is too low */
static const double WIDE_GROWTH = 1e22;      /* pairs of doubles may be blind to a singularity */
static const double NOISE = 1e-10;           /* the relative error that a search puts up with */
static const double SECONDS_PER_FLOP = 2.5e-11, WIDE_COST = 20, BALL_SECONDS_PER_FLOP = 3e-8;

lfa_gauge *lfa_gauge_new(lfa_context *context, const lfa_task *task, int symbol) {
  const lfa_tape *tape = lfa_tape_record(context, task->kernel, symbol);
  if (!tape)
    return NULL;
  lfa_gauge *gauge = LFA_NEW(context, lfa_gauge, 1);
  gauge->tape = tape;
  gauge->batch = lfa_batch_new(context, tape, lfa_best_vectors(), task->threads);
  gauge->reference = lfa_reference_new(context, task->kernel, symbol);
  gauge->dim = task->kernel->dim;
  gauge->size = tape->symbol->rows;
  const int entries = LFA_GAUGE_MATRICES * gauge->size * tape->symbol->columns;
  gauge->matrices = LFA_NEW(context, double complex, entries);
  gauge->eigenvalues = LFA_NEW(context, double complex, gauge->size);
  gauge->arguments = LFA_NEW(context, double, tape->symbol->argument_count);
  return gauge;
}

static bool divisors_vanish(const lfa_tape *tape, const arb_struct *arguments) {
  arb_t divisor;
  arb_init(divisor);
  bool vanish = false;
  for (int i = 0; !vanish && i < tape->symbol->divisor_count; i++) {
    lfa_factor_ball(divisor, tape, tape->symbol->divisors[i], arguments, ARGUMENT_BITS);
    vanish = !arb_is_finite(divisor) || arb_contains_zero(divisor);
  }
  arb_clear(divisor);
  return vanish;
}

static bool set_arguments(lfa_gauge *gauge, const double *arguments) {
  const int count = gauge->tape->symbol->argument_count;
  for (int i = 0; i < count; i++)
    if (!isfinite(gauge->arguments[i] = arguments[i]))
      return false;
  arb_struct *balls = _arb_vec_init(count + 1);
  for (int i = 0; i < count; i++)
    lfa_ball_of_double(&balls[i], arguments[i], ARGUMENT_BITS);
  const bool defined = !divisors_vanish(gauge->tape, balls) && lfa_batch_aim(gauge->batch, balls);
  _arb_vec_clear(balls, count + 1);
  return defined;
}

double lfa_gauge_slack(const lfa_gauge *gauge, double value, double tolerance) {
  return tolerance * (fabs(value) + (gauge->goal == LFA_GOAL_MODULUS ? 0 : gauge->usual));
}

static bool agree(const lfa_gauge *gauge, double a, double b, double tolerance) {
  return a == b || (isfinite(a) && fabs(a - b) <= tolerance * (fabs(a) + gauge->usual));
}

/* The noise of a symbol that vanishes identically is not worth any balls. */
static bool both_vanish(double a, double b) {
  return fabs(a) < 1e-15 && fabs(b) < 1e-15 && fabs(a - b) > 1e-3 * fabs(a);
}

static bool all_agree(const lfa_gauge *gauge, const lfa_reading *good, const lfa_reading *other) {
  for (int i = 0; i < TRIAL_POINTS; i++) {
    if (good[i].steadiness < WIDE_STEADINESS)
      return false;
    if (!agree(gauge, good[i].value, other[i].value, NOISE / 10))
      return false;
  }
  return true;
}

/* A symbol that is singular everywhere shows as inverses that change with the precision. */
static bool inverses_agree(const lfa_reading *a, const lfa_reading *b) {
  for (int i = 0; i < TRIAL_POINTS; i++)
    if (!(fabs(a[i].growth - b[i].growth) <= 1e-6 * a[i].growth))
      return false;
  return true;
}

static lfa_tier choose_tier(lfa_gauge *gauge) {
  lfa_point points[TRIAL_POINTS];
  lfa_reading wide[TRIAL_POINTS], other[TRIAL_POINTS];
  for (int i = 0; i < TRIAL_POINTS; i++)
    points[i] = lfa_generic_point(i);
  lfa_request request = {gauge->goal, LFA_PRECISION_WIDE, NOISE / 100, -INFINITY};
  lfa_batch_read(gauge->batch, &request, points, TRIAL_POINTS, wide);
  gauge->usual = 0;
  for (int i = 0; i < TRIAL_POINTS; i++)
    gauge->usual += (fabs(wide[i].value) + wide[i].error / request.tolerance) / TRIAL_POINTS;
  request.precision = LFA_PRECISION_DOUBLE;
  lfa_batch_read(gauge->batch, &request, points, TRIAL_POINTS, other);
  if (all_agree(gauge, wide, other) && inverses_agree(wide, other))
    return LFA_TIER_DOUBLE;
  request.precision = LFA_PRECISION_SHAKEN;
  lfa_batch_read(gauge->batch, &request, points, TRIAL_POINTS, other);
  if (inverses_agree(wide, other) &&
      (all_agree(gauge, wide, other) || both_vanish(wide[0].value, other[0].value)))
    return LFA_TIER_WIDE;
  gauge->usual = fabs(lfa_gauge_precise(gauge, (lfa_precise_point){.base = points[0]}));
  gauge->overflowed = isinf(gauge->usual);
  return LFA_TIER_BALL;
}

bool lfa_gauge_aim(lfa_gauge *gauge, lfa_goal goal, const double *arguments) {
  gauge->goal = goal;
  gauge->overflowed = false;
  if (!set_arguments(gauge, arguments))
    return false;
  gauge->tier = choose_tier(gauge);
  return true;
}

static double ball_cost(const lfa_gauge *gauge) {
  const lfa_flops flops = lfa_batch_flops(gauge->batch);
  return (flops.symbol + 10 * flops.squaring + 1000) * BALL_SECONDS_PER_FLOP;
}

double lfa_gauge_cost(const lfa_gauge *gauge, int squarings) {
  if (gauge->tier == LFA_TIER_BALL)
    return ball_cost(gauge);
  const lfa_flops flops = lfa_batch_flops(gauge->batch);
  return (flops.symbol + squarings * flops.squaring + 1000) * SECONDS_PER_FLOP *
         (gauge->tier == LFA_TIER_WIDE ? WIDE_COST : 1);
}

double lfa_gauge_precise(lfa_gauge *gauge, lfa_precise_point point) {
  return lfa_precise_eigenvalues(gauge->tape, gauge->arguments, point, gauge->eigenvalues)
             ? lfa_goal_of(gauge->goal, gauge->eigenvalues, gauge->size)
             : NAN;
}

static bool is_accurate(const lfa_gauge *gauge, lfa_reading reading, double tolerance) {
  return reading.error <= lfa_gauge_slack(gauge, reading.value, fmax(NOISE, 10 * tolerance));
}

static bool is_sound(const lfa_gauge *gauge, lfa_reading reading, double tolerance) {
  const double most_growth = reading.value == -INFINITY ? SKIPPING_GROWTH : LFA_DELICATE_GROWTH;
  return !isnan(reading.value) && reading.growth < most_growth &&
         reading.steadiness > LEAST_STEADINESS && is_accurate(gauge, reading, tolerance);
}

/* Singular points are common where a coordinate is simple, and too dear to confirm each time. */
static bool is_singular(const lfa_gauge *gauge, lfa_point point, double growth) {
  bool simple = false;
  for (int axis = 0; axis < gauge->dim; axis++)
    simple = simple || lfa_simple_near(point.t[axis], LATTICE_DENOMINATOR, 0).denominator > 0;
  return simple && growth > LFA_SINGULAR_GROWTH;
}

static double rationed_precise(lfa_gauge *gauge, lfa_point point) {
  if (gauge->ball_seconds < ball_cost(gauge))
    return NAN;
  gauge->ball_seconds -= ball_cost(gauge);
  return lfa_gauge_precise(gauge, (lfa_precise_point){.base = point});
}

/* Readings that wait for a better arithmetic. */
typedef struct {
  lfa_point points[GROUP];
  lfa_reading *readings[GROUP];
  int count;
} doubts;

static void doubt(doubts *open, lfa_point point, lfa_reading *reading) {
  open->points[open->count] = point;
  open->readings[open->count++] = reading;
}

static void confirm_by_shaking(lfa_gauge *gauge, lfa_request request, const doubts *open) {
  lfa_reading shaken[GROUP];
  request.precision = LFA_PRECISION_SHAKEN;
  lfa_batch_read(gauge->batch, &request, open->points, open->count, shaken);
  for (int i = 0; i < open->count; i++) {
    double *value = &open->readings[i]->value;
    if (both_vanish(*value, shaken[i].value))
      *value = 0;
    else if (!agree(gauge, *value, shaken[i].value, fmax(NOISE, request.tolerance)))
      *value = rationed_precise(gauge, open->points[i]);
  }
}

static void widen(lfa_gauge *gauge, lfa_request request, doubts *open) {
  lfa_reading wide[GROUP];
  doubts still = {.count = 0};
  request.precision = LFA_PRECISION_WIDE;
  lfa_batch_read(gauge->batch, &request, open->points, open->count, wide);
  for (int i = 0; i < open->count; i++) {
    lfa_reading *reading = open->readings[i];
    /* If doubles keep some digits, pairs of them keep enough. */
    const bool confirmed = agree(gauge, wide[i].value, reading->value, 1e-6);
    *reading = wide[i];
    if (is_singular(gauge, open->points[i], reading->growth))
      reading->value = NAN;
    else if (isnan(reading->value) || reading->growth > WIDE_GROWTH ||
             reading->steadiness < WIDE_STEADINESS ||
             !is_accurate(gauge, *reading, request.tolerance))
      reading->value = rationed_precise(gauge, open->points[i]);
    else if (!confirmed)
      doubt(&still, open->points[i], reading);
    if (isnan(wide[i].value) && !isfinite(reading->value) && reading->growth < LFA_DELICATE_GROWTH)
      gauge->overflowed = true;
  }
  open->count = 0;
  confirm_by_shaking(gauge, request, &still);
}

void lfa_gauge_read(lfa_gauge *gauge, double tolerance, double threshold, const lfa_point *points,
                    int count, lfa_reading *readings) {
  const lfa_request request = {gauge->goal, LFA_PRECISION_DOUBLE, tolerance, threshold};
  lfa_batch_read(gauge->batch, &request, points, count, readings);
  doubts open = {.count = 0};
  for (int i = 0; i < count; i++) {
    if (gauge->tier == LFA_TIER_BALL) {
      readings[i].value = lfa_gauge_precise(gauge, (lfa_precise_point){.base = points[i]});
      gauge->overflowed = gauge->overflowed || isinf(readings[i].value);
    } else if (gauge->tier == LFA_TIER_WIDE || !is_sound(gauge, readings[i], tolerance)) {
      doubt(&open, points[i], &readings[i]);
    }
    if (open.count == GROUP)
      widen(gauge, request, &open);
  }
  widen(gauge, request, &open);
}

double lfa_gauge_value(lfa_gauge *gauge, lfa_point point) {
  const lfa_precise_point precisely = {.base = point};
  if (gauge->tier == LFA_TIER_BALL)
    return lfa_gauge_precise(gauge, precisely);
  const double ration = gauge->ball_seconds;
  gauge->ball_seconds = INFINITY;
  const lfa_request request = {gauge->goal, LFA_PRECISION_DOUBLE, FINEST_TOLERANCE, -INFINITY};
  lfa_reading reading;
  lfa_batch_read(gauge->batch, &request, &point, 1, &reading);
  doubts open = {.count = 0};
  doubt(&open, point, &reading);
  widen(gauge, request, &open);
  gauge->ball_seconds = ration;
  /* An extreme eigenvalue far below the radius has lost digits to the shift. */
  const bool cancelled = reading.error > NOISE * fabs(reading.value);
  return cancelled ? lfa_gauge_precise(gauge, precisely) : reading.value;
}

const double complex *lfa_gauge_eigenvalues(lfa_gauge *gauge, lfa_point point) {
  if (gauge->tier != LFA_TIER_BALL) {
    lfa_reading reading;
    lfa_batch_read_growth(gauge->batch, LFA_PRECISION_DOUBLE, &point, 1, &reading);
    if (reading.growth < LFA_DELICATE_GROWTH) {
      const bool plain = gauge->tier == LFA_TIER_DOUBLE;
      lfa_batch_symbols(gauge->batch, plain ? LFA_PRECISION_DOUBLE : LFA_PRECISION_WIDE, &point, 1,
                        gauge->matrices);
      return lfa_reference_eigenvalues(gauge->reference, gauge->matrices);
    }
  }
  const lfa_precise_point precisely = {.base = point};
  return lfa_precise_eigenvalues(gauge->tape, gauge->arguments, precisely, gauge->eigenvalues)
             ? gauge->eigenvalues
             : NULL;
}
