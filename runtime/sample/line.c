/* One parameter: a grid, then a bracket around each of the lowest dips, then the limits at ends
 * that do not belong to the range and at points where the function jumps. */
#include "runtime/sample/minimize.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/peaks/value/fraction.h"

enum { MOST_SAMPLES = 1024, DIPS = 3, MOST_STEPS = 140, APPROACH_STEPS = 10, SIMPLE = 1000 };

static const double TOLERANCE = 1e-11, GOLDEN = 0.3819660112501051;

/* Intervals on a bounded range, and octaves between the far points of an unbounded one. */
static const struct {
  int intervals, octaves;
} DENSITIES[] = {[LFA_PRICE_ARITHMETIC] = {96, 1},
                 [LFA_PRICE_SMALL_QUERY] = {20, 3},
                 [LFA_PRICE_LARGE_QUERY] = {10, 5}};

typedef struct {
  double x, f;
} sample;

typedef struct {
  lfa_objective *objective;
  lfa_range range;
  sample samples[MOST_SAMPLES]; /* by rising x */
  int count;
  sample best;
  bool attained;
} line;

bool lfa_range_holds(lfa_range range, double x) {
  return isfinite(x) && (x > range.lower || (x == range.lower && range.lower_closed)) &&
         (x < range.upper || (x == range.upper && range.upper_closed));
}

static sample sample_at(const line *l, double x) {
  return (sample){x, lfa_range_holds(l->range, x) ? l->objective->value(l->objective, &x) : NAN};
}

static bool is_lower(double a, double b) {
  return a < b || (isnan(b) && !isnan(a));
}

static int place_of(const line *l, double x) {
  int place = 0;
  while (place < l->count && l->samples[place].x < x)
    place++;
  return place;
}

static sample add_sample(line *l, double x) {
  const int place = place_of(l, x);
  if (place < l->count && l->samples[place].x == x)
    return l->samples[place];
  const sample fresh = sample_at(l, x);
  if (l->count < MOST_SAMPLES && lfa_range_holds(l->range, x)) {
    memmove(l->samples + place + 1, l->samples + place, (size_t)(l->count - place) * sizeof fresh);
    l->samples[place] = fresh;
    l->count++;
  }
  return fresh;
}

static void add_ray(line *l, double origin, double sign, bool has_end) {
  const int octaves = DENSITIES[l->objective->price].octaves;
  const int steps = DENSITIES[l->objective->price].intervals / 2;
  const double unit = fmax(1, fabs(origin));
  for (int i = 0; i <= steps; i++)
    add_sample(l, origin + sign * unit * 2 * i / steps);
  for (int octave = 2; octave <= 22; octave += octaves) {
    add_sample(l, origin + sign * ldexp(unit, octave));
    if (has_end || l->objective->price == LFA_PRICE_ARITHMETIC)
      add_sample(l, origin + sign * ldexp(unit, -octave - 2));
  }
}

static void add_grid(line *l) {
  const double lower = l->range.lower, upper = l->range.upper;
  const int intervals = DENSITIES[l->objective->price].intervals;
  for (int i = 0; isfinite(upper - lower) && i <= intervals; i++)
    add_sample(l, i == intervals ? upper : lower + (upper - lower) * i / intervals);
  /* Parameters are mostly of order 1, however wide their range. */
  if (upper - lower > 8) {
    const double origin = fmin(fmax(0, lower), upper);
    add_ray(l, origin, 1, origin == lower);
    add_ray(l, origin, -1, origin == upper);
  }
}

/* Of two that tie, the one that is attained stays. */
static void offer(line *l, sample found, bool attained) {
  const double tie = isfinite(found.f) ? 10 * TOLERANCE * fabs(found.f) : 0;
  const double handicap = attained == l->attained ? 0 : attained ? -tie : tie;
  if (is_lower(found.f + handicap, l->best.f) ||
      (attained && !l->attained && found.f == l->best.f)) {
    l->best = found;
    l->attained = attained;
  }
}

/* The limit on the way from `start` to `end`, which may be infinite. Aitken's method sums the rest
 * of the steps if they shrink; if they do not, the limit is infinite. */
static sample approach(const line *l, sample start, double end) {
  sample last = start;
  double step = 0, ratio = 0;
  for (int i = 1; i <= APPROACH_STEPS; i++) {
    const double x = isinf(end) ? copysign(ldexp(fmax(1, fabs(start.x)), 6 * i), end)
                                : end + ldexp(start.x - end, -6 * i);
    const sample next = sample_at(l, x);
    if (isnan(next.f) || fabs(x - end) < 64 * DBL_EPSILON * fabs(end))
      break;
    ratio = i > 1 ? (next.f - last.f) / step : 0;
    step = next.f - last.f;
    last = next;
    if (!(fabs(step) > TOLERANCE * fabs(last.f)))
      return last;
  }
  if (ratio >= 1)
    return (sample){last.x, copysign(INFINITY, step)};
  const double limit = last.f + (ratio > 0 ? step * ratio / (1 - ratio) : 0);
  return (sample){last.x, fabs(limit) < 1e-3 * fabs(last.f) ? 0 : limit};
}

/* Where the line through the first two of four samples meets that through the last two. */
static sample crossing(const sample *a) {
  const double left = (a[1].f - a[0].f) / (a[1].x - a[0].x);
  const double right = (a[3].f - a[2].f) / (a[3].x - a[2].x);
  const double x = a[1].x + (a[2].f - a[1].f - right * (a[2].x - a[1].x)) / (left - right);
  const double width = a[2].x - a[1].x;
  const bool inside = left <= 0 && right >= 0 && x > a[1].x - width / 8 && x < a[2].x + width / 8;
  return (sample){fmin(fmax(x, a[1].x + width / 256), a[2].x - width / 256),
                  inside ? a[1].f + left * (x - a[1].x) : NAN};
}

/* Optima of rates sit at kinks, where two secants cross, and for a convex function that crossing
 * bounds the least value from below. */
static sample predict(const line *l, int best) {
  if (best < 2 || best + 2 >= l->count)
    return (sample){NAN, NAN};
  const sample left = crossing(l->samples + best - 2), right = crossing(l->samples + best - 1);
  return is_lower(left.f, right.f) ? left : right;
}

static bool is_level(sample a, sample b) {
  return a.f == b.f || fabs(a.f - b.f) <= TOLERANCE * fabs(a.f);
}

/* What the secants have promised lately. A promise is followed only while the gaps shrink. */
typedef struct {
  double older_gap, last_gap;
  bool was_close; /* the last step tested whether the best sample is the kink */
} promises;

static double next_place(const line *l, int place, sample far, promises *seen) {
  const sample best = l->samples[place], guess = predict(l, place);
  const double gap = isnan(guess.f) ? INFINITY : fabs(best.f - guess.f);
  /* The function need not be convex, so a closed gap is tested from close by. */
  if (gap <= TOLERANCE * fabs(best.f) && !seen->was_close) {
    seen->was_close = true;
    return best.x + (far.x - best.x) / 4096;
  }
  if (gap > TOLERANCE * fabs(best.f) && gap < seen->older_gap / 2) {
    *seen = (promises){seen->last_gap, gap, false};
    return guess.x;
  }
  const bool is_outermost = place == 0 || place == l->count - 1;
  return best.x + (is_outermost ? 1.0 / 16 : GOLDEN) * (far.x - best.x);
}

static sample narrow(line *l, sample best) {
  promises seen = {INFINITY, INFINITY, false};
  double first_width = 0;
  for (int step = 0; step < MOST_STEPS && isfinite(best.f) && l->count < MOST_SAMPLES; step++) {
    const int place = place_of(l, best.x);
    const sample left = l->samples[place - (place > 0)];
    const sample right = l->samples[place + (place + 1 < l->count)];
    const double width = right.x - left.x;
    first_width = fmax(first_width, width);
    if ((is_level(best, left) && is_level(best, right) && step > 1) ||
        width <= 4 * DBL_EPSILON * fmax(fabs(best.x), first_width / 1024))
      break;
    const sample far = right.x - best.x > best.x - left.x ? right : left;
    const sample next = add_sample(l, next_place(l, place, far, &seen));
    if (next.f < best.f)
      best = next;
    else
      seen.was_close = false;
  }
  return best;
}

/* Whether the values run off as a power of the distance. */
static bool is_pole(const line *l, sample found) {
  if (!(found.f < 0) || !isfinite(found.f))
    return false;
  const double reach = 1e-9 * fmax(fabs(found.x), 1e-6);
  return found.f <
             100 *
                 fmin(fmin(sample_at(l, found.x - reach).f, sample_at(l, found.x + reach).f), 0) &&
         found.f < -1e6;
}

static void settle(line *l, sample found) {
  const double x = lfa_simplified(found.x, SIMPLE, 1e-6 * fmax(fabs(found.x), 1e-3));
  const sample simple = x == found.x ? found : sample_at(l, x);
  const double loss = simple.f - found.f;
  if (loss <= 10 * TOLERANCE * fabs(found.f)) {
    offer(l, simple, true);
    return;
  }
  /* So close to a simple number, a function that is continuous there would have lost less. */
  if (x != found.x && fabs(found.x - x) < 1e-7 * fmax(fabs(x), 1)) {
    const sample outside = sample_at(l, x + copysign(1e-4 * fmax(fabs(x), 1), found.x - x));
    if (!(loss < 10 * fabs(outside.f - found.f))) {
      const sample limit = approach(l, outside, x);
      offer(l, is_lower(found.f, limit.f) && limit.f != 0 ? found : limit, false);
      return;
    }
  }
  if (is_pole(l, found))
    offer(l, (sample){found.x, -INFINITY}, false);
  else
    offer(l, found, true);
}

static int by_value(const void *left, const void *right) {
  const sample *a = left, *b = right;
  if (!is_level(*a, *b))
    return a->f < b->f ? -1 : 1;
  return (fabs(a->x) > fabs(b->x)) - (fabs(a->x) < fabs(b->x));
}

static int find_dips(const line *l, sample *dips) {
  int count = 0;
  for (int i = 0; i < l->count; i++) {
    const sample *s = &l->samples[i];
    const bool under_left = i == 0 || is_level(*s, s[-1]) || is_lower(s->f, s[-1].f);
    const bool under_right = i == l->count - 1 || is_level(*s, s[1]) || is_lower(s->f, s[1].f);
    if (!isnan(s->f) && under_left && under_right)
      dips[count++] = *s;
  }
  qsort(dips, (size_t)count, sizeof *dips, by_value);
  return count < DIPS ? count : DIPS;
}

/* Beyond the outermost sample lies the rest of an open range: its limit, and perhaps a dip. */
static void follow_to_end(line *l, sample dip, double end) {
  if (dip.x == end)
    return;
  const sample limit = approach(l, dip, end);
  if (!isinf(end))
    add_sample(l, end + (dip.x - end) / 64);
  else
    for (int i = 1; i <= APPROACH_STEPS && !(limit.f <= dip.f); i++)
      add_sample(l, ldexp(dip.x, 4 * i));
  if (limit.f < dip.f && !is_level(dip, limit))
    offer(l, limit, false);
}

static sample lowest_between(const line *l, double from, double to, sample best) {
  for (int i = 0; i < l->count; i++)
    if (l->samples[i].x > from && l->samples[i].x < to && l->samples[i].f < best.f)
      best = l->samples[i];
  return best;
}

static void descend(line *l, sample dip) {
  if (dip.x == l->samples[0].x && isfinite(dip.f)) {
    follow_to_end(l, dip, l->range.lower);
    dip = lowest_between(l, -INFINITY, dip.x, dip);
  }
  if (dip.x == l->samples[l->count - 1].x && isfinite(dip.f)) {
    follow_to_end(l, dip, l->range.upper);
    dip = lowest_between(l, dip.x, INFINITY, dip);
  }
  const sample found = narrow(l, dip);
  /* Far enough along the way to a limit, values tie with it without attaining it. */
  const bool is_outermost = (found.x == l->samples[0].x && found.x != l->range.lower) ||
                            (found.x == l->samples[l->count - 1].x && found.x != l->range.upper);
  if (is_outermost && !l->attained && l->best.f <= found.f)
    return;
  settle(l, found);
}

lfa_minimum lfa_minimize_line(lfa_objective *objective, lfa_range range, double *x) {
  line l = {.objective = objective, .range = range, .best = {NAN, NAN}};
  add_grid(&l);
  sample dips[MOST_SAMPLES];
  const int count = find_dips(&l, dips);
  for (int i = 0; i < count && l.best.f != -INFINITY; i++)
    if (i == 0 || !is_level(dips[i], dips[i - 1]))
      descend(&l, dips[i]);
  *x = l.best.x;
  return (lfa_minimum){l.best.f, l.attained};
}
