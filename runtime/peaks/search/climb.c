/* Each round reads a star of points around the seed, fits a quadratic and searches along its Newton
 * step, which follows narrow ridges. Where the quadratic misleads, as at a kink, the star itself is
 * a pattern search. */
#include <lapacke.h>

#include "runtime/peaks/search/climb.h"

#include <math.h>

enum {
  MOST_ROUNDS = 150,
  STAR_SIZE = 1 + 2 * LFA_MAX_DIM * LFA_MAX_DIM,
  LINE_SIZE = 8,
  LARGE_SYMBOL = 12
};

static const double FAN_REACH = 1.0 / 32, LEAST_STEP = 1e-16, POLE_GROWTH = 1e14;

typedef struct {
  lfa_spot spots[STAR_SIZE];
  double values[STAR_SIZE];
  int count;
} trials;

/* Peaks tend to lie on lines of symmetry, where most of a star repeats itself. Returns the place of
 * the point, or of an image of it, after adding it if need be. */
static int place_among(const lfa_climber *climber, lfa_point point, lfa_point *points, int *count) {
  const bool pays = climber->atlas && climber->gauge->size >= LARGE_SYMBOL;
  const double rounding = 0x1p-53 * (fabs(point.t[0]) + fabs(point.t[1]) + fabs(point.t[2]));
  for (int i = 0; pays && i < *count; i++)
    if (lfa_symmetry_distance(&climber->atlas->symmetry, point, points[i]) <= rounding)
      return i;
  points[*count] = point;
  return (*count)++;
}

static void read_trials(const lfa_climber *climber, const lfa_patch *patch, trials *t) {
  lfa_point points[STAR_SIZE] = {{{0}}};
  lfa_reading readings[STAR_SIZE];
  int places[STAR_SIZE], count = 0;
  for (int i = 0; i < t->count; i++)
    places[i] = place_among(climber, lfa_patch_point(patch, t->spots[i]), points, &count);
  if (climber->follows_growth)
    lfa_batch_read_growth(climber->gauge->batch, LFA_PRECISION_DOUBLE, points, count, readings);
  else
    lfa_gauge_read(climber->gauge, climber->tolerance / 4, -INFINITY, points, count, readings);
  for (int i = 0; i < t->count; i++) {
    const lfa_reading *reading = &readings[places[i]];
    const double value = climber->follows_growth ? reading->growth : reading->value;
    t->values[i] = isfinite(value) ? value : NAN;
  }
}

static void add_trial(trials *t, lfa_spot centre, int a, double along_a, int b, double along_b) {
  centre.x[a] += along_a;
  centre.x[b] += along_b;
  t->spots[t->count++] = centre;
}

/* The centre; then up and down each axis; then both ways along a diagonal of each pair of axes.
 * Points outside the patch still inform the fit. */
static trials star_around(const lfa_seed *seed) {
  trials star = {.spots = {seed->spot}, .count = 1};
  const int dim = seed->patch->dim;
  for (int a = 0; a < dim; a++)
    for (int sign = 1; sign >= -1; sign -= 2)
      add_trial(&star, seed->spot, a, sign * seed->step, a, 0);
  for (int a = 0; a < dim; a++)
    for (int b = a + 1; b < dim; b++)
      for (int sign = 1; sign >= -1; sign -= 2)
        add_trial(&star, seed->spot, a, sign * seed->step, b, sign * seed->step);
  return star;
}

/* In units of the star's step. */
typedef struct {
  double slope[LFA_MAX_DIM], bend[LFA_MAX_DIM][LFA_MAX_DIM];
} quadratic;

static double finite_or_zero(double x) {
  return isfinite(x) ? x : 0;
}

static quadratic fit(const trials *star, int dim) {
  quadratic q = {0};
  const double centre = star->values[0], *pair = star->values + 1;
  for (int a = 0; a < dim; a++, pair += 2) {
    q.slope[a] = finite_or_zero((pair[0] - pair[1]) / 2);
    q.bend[a][a] = finite_or_zero(pair[0] + pair[1] - 2 * centre);
  }
  for (int a = 0; a < dim; a++)
    for (int b = a + 1; b < dim; b++, pair += 2)
      q.bend[a][b] = q.bend[b][a] =
          finite_or_zero((pair[0] + pair[1] - 2 * centre - q.bend[a][a] - q.bend[b][b]) / 2);
  return q;
}

/* An axis whose slope points out of the patch takes no part. */
static void hold_at_sides(quadratic *q, const lfa_seed *seed, double noise) {
  for (int a = 0; a < seed->patch->dim; a++) {
    const double x = seed->spot.x[a];
    if ((x > 0 || q->slope[a] > -noise) && (x < 1 || q->slope[a] < noise))
      continue;
    q->slope[a] = 0;
    for (int b = 0; b < seed->patch->dim; b++)
      q->bend[a][b] = q->bend[b][a] = 0;
  }
}

/* Newton's step along each principal axis that bends down; a bounded one uphill along the others.
 * Those lead off a saddle too, which is what a point of symmetry often is. False if there is none.
 */
static bool newton_step(quadratic *q, const lfa_seed *seed, double noise, double *move) {
  enum { LONGEST = 4, WORK = 8 * LFA_MAX_DIM };
  const int dim = seed->patch->dim;
  double bends[LFA_MAX_DIM], work[WORK], gain = 0;
  if (LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'U', dim, &q->bend[0][0], LFA_MAX_DIM, bends, work,
                         WORK) != 0)
    return false;
  for (int k = 0; k < dim; k++) {
    double slope = 0, inward = 0;
    for (int a = 0; a < dim; a++) {
      slope += q->bend[k][a] * q->slope[a];
      inward += q->bend[k][a] * (0.5 - seed->spot.x[a]);
    }
    double length = 0;
    if (fabs(slope) > noise / 16)
      length = slope / fmax(fabs(bends[k]), fabs(slope) / LONGEST);
    else if (bends[k] > noise)
      length = copysign(1, inward);
    gain += fabs(length) * (fabs(slope) + fmax(bends[k], 0));
    for (int a = 0; a < dim; a++)
      move[a] += length * q->bend[k][a] * seed->step;
  }
  return gain > noise / 4;
}

static trials line_from(const lfa_seed *seed, const double *move) {
  static const double multiples[LINE_SIZE] = {1, 0.5, 2, 0.25, 4, 0.0625, 8, 32};
  trials line = {.count = LINE_SIZE};
  for (int i = 0; i < LINE_SIZE; i++)
    for (int a = 0; a < seed->patch->dim; a++)
      line.spots[i].x[a] = fmin(1, fmax(0, seed->spot.x[a] + multiples[i] * move[a]));
  return line;
}

static void take_best(lfa_seed *seed, const trials *t, double noise) {
  for (int i = 0; i < t->count; i++) {
    bool inside = true;
    for (int a = 0; a < seed->patch->dim; a++)
      inside = inside && t->spots[i].x[a] >= 0 && t->spots[i].x[a] <= 1;
    if (inside && t->values[i] > seed->value + noise) {
      seed->spot = t->spots[i];
      seed->value = t->values[i];
    }
  }
}

/* Whether the values are so nearly linear that a smaller star could show no more. */
static bool is_resolved(const trials *star, const quadratic *q, int dim, double noise) {
  for (int i = 0; i < star->count; i++)
    if (isnan(star->values[i]))
      return false;
  for (int a = 0; a < dim; a++)
    if (fabs(q->bend[a][a]) > 1e4 * noise)
      return false;
  return true;
}

/* Returns whether the seed is at the top. */
static bool climb_once(const lfa_climber *climber, lfa_seed *seed) {
  const int dim = seed->patch->dim;
  trials star = star_around(seed);
  read_trials(climber, seed->patch, &star);
  seed->value = star.values[0];
  if (isnan(seed->value))
    return true;
  const double noise = climber->follows_growth
                           ? climber->tolerance * seed->value
                           : lfa_gauge_slack(climber->gauge, seed->value, climber->tolerance);
  const lfa_seed start = *seed;
  quadratic q = fit(&star, dim);
  const bool resolved = is_resolved(&star, &q, dim, noise);
  hold_at_sides(&q, seed, noise);
  double move[LFA_MAX_DIM] = {0};
  if (newton_step(&q, seed, noise, move)) {
    trials line = line_from(seed, move);
    read_trials(climber, seed->patch, &line);
    take_best(seed, &line, noise);
  }
  take_best(seed, &star, noise);
  double moved = 0;
  for (int a = 0; a < dim; a++)
    moved = fmax(moved, fabs(seed->spot.x[a] - start.spot.x[a]));
  seed->step = fmin(fmin(fmax(moved / 4, seed->step / 16), 4 * seed->step), 0.125);
  return (moved == 0 && resolved) || seed->step < LEAST_STEP;
}

bool lfa_climb(const lfa_climber *climber, lfa_seed *seed) {
  seed->step /= 3;
  for (int round = 0; round < MOST_ROUNDS && !climb_once(climber, seed); round++) {
    if (climber->follows_growth && seed->value > POLE_GROWTH)
      break;
    if (seed->patch->radial == LFA_NONE && seed->value <= climber->rival &&
        lfa_atlas_distance_to_fan(climber->atlas, lfa_patch_point(seed->patch, seed->spot)) <
            FAN_REACH)
      return false;
  }
  return !isnan(seed->value);
}
