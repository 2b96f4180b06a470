#include "runtime/peaks/search.h"

#include <math.h>
#include <stdlib.h>

#include "runtime/peaks/search/climb.h"

/* Budgets are seconds by the gauge's estimate, so that a result never depends on a clock. Grids are
 * intervals per half turn, by dimension. */
typedef struct {
  double survey_seconds, scan_seconds, ball_seconds;
  int coarsest[LFA_MAX_DIM], finest[LFA_MAX_DIM];
  int rings, climbs, pole_hunts;
  double tolerance;
} budget;

static const budget QUICK = {0.001, 0, 0.01, {16, 8, 4}, {32, 12, 6}, 7, 4, 0, 1e-11};
static const budget FULL = {0.02, 0.03, 1, {24, 12, 6}, {384, 48, 12}, 7, 12, 3, 1e-13};
/* In place of both, where one value takes longer than DEAR_SECONDS. */
static const budget THRIFTY = {0, 0, 1, {16, 8, 4}, {16, 8, 4}, 3, 3, 1, 1e-9};
static const double DEAR_SECONDS = 4e-3;

enum {
  SURVEY_SQUARINGS = 20,
  SCAN_SQUARINGS = 8,
  SCAN_REFINEMENT = 8,
  MOST_DIRECTIONS = 16,
  MOST_SURVEYED = 1 << 17
};

static const double SAME_PLACE = 1e-4, TIE = 1e-10;

typedef struct {
  lfa_gauge *gauge;
  const lfa_atlas *atlas;
  const budget *budget;
  int samples;
  lfa_summits found;
} search;

static double best_value(const search *s) {
  return s->found.count ? s->found.items[0].value : -INFINITY;
}

/* Of two that tie, one that is attained serves a prover better. */
static bool is_better(const lfa_summit *a, const lfa_summit *b) {
  if (a->is_limit != b->is_limit && isfinite(a->value) &&
      fabs(a->value - b->value) <= TIE * fabs(a->value))
    return b->is_limit;
  return a->value > b->value;
}

static void record(search *s, lfa_summit summit) {
  lfa_summits *found = &s->found;
  int place = 0;
  while (place < found->count && lfa_symmetry_distance(&s->atlas->symmetry, summit.point,
                                                       found->items[place].point) > SAME_PLACE)
    place++;
  place = FLINT_MIN(place, LFA_MAX_SUMMITS - 1);
  if (place == found->count)
    found->count++;
  else if (!is_better(&summit, &found->items[place]))
    return;
  for (; place > 0 && is_better(&summit, &found->items[place - 1]); place--)
    found->items[place] = found->items[place - 1];
  found->items[place] = summit;
}

static void climb_from(search *s, lfa_seed seed) {
  const lfa_climber climber = {s->gauge, s->atlas, false, s->budget->tolerance, best_value(s)};
  if (!lfa_climb(&climber, &seed))
    return;
  lfa_summit summit = {.value = seed.value, .point = lfa_patch_point(seed.patch, seed.spot)};
  lfa_summit_take_limit(&summit, s->gauge);
  record(s, summit);
}

static void climb_from_all(search *s, const lfa_seeds *seeds) {
  for (int i = 0; i < seeds->count && i < s->budget->climbs; i++) {
    const lfa_seed *seed = &seeds->items[i];
    if (seed->value + seed->promise + lfa_gauge_slack(s->gauge, seed->value, 1e-6) >= best_value(s))
      climb_from(s, *seed);
  }
}

/* A pole with a small residue hides between the points of any grid, but its inverse does not. */
static void hunt_poles(search *s, const lfa_seeds *seeds) {
  for (int i = 0; i < seeds->count && i < s->budget->pole_hunts && best_value(s) < INFINITY; i++) {
    const lfa_climber climber = {s->gauge, s->atlas, true, 1e-4, INFINITY};
    lfa_seed seed = seeds->items[i];
    if (lfa_climb(&climber, &seed) && seed.value > 10 * seeds->items[i].value) {
      seed.step = fmax(1 / seed.value, 1e-14);
      climb_from(s, seed);
    }
  }
}

/* The finest grid whose points, on all boxes, take about this long. */
static double affordable(const search *s, double seconds, int squarings) {
  const double points = seconds / lfa_gauge_cost(s->gauge, squarings);
  return pow(points * s->atlas->symmetry.count, 1.0 / s->gauge->dim) / 2;
}

/* Far shifts make the symbol oscillate. */
static int longest_shift(const lfa_tape *tape) {
  int longest = 0;
  for (int i = 0; i < tape->count; i++) {
    const lfa_stencil *stencil = tape->items[i].stencil;
    for (int k = 0; tape->items[i].kind == LFA_STEP_LOAD && k < stencil->term_count; k++)
      for (int axis = 0; axis < tape->kernel->dim; axis++)
        longest = FLINT_MAX(longest, abs(stencil->terms[k].shift[axis]));
  }
  return longest;
}

static double survey_density(const search *s) {
  const int dim = s->gauge->dim;
  const double usual =
      fmin(affordable(s, s->budget->survey_seconds, SURVEY_SQUARINGS), s->budget->finest[dim - 1]);
  const double needed = fmin(4.0 * longest_shift(s->gauge->tape), pow(MOST_SURVEYED, 1.0 / dim));
  return 2 * floor(fmax(fmax(usual, needed), s->budget->coarsest[dim - 1]) / 2);
}

/* The density that --samples asks for, or the one given. */
static double asked_density(const search *s, int axis, double otherwise) {
  return s->samples > 0 ? s->samples / (2.0 * FLINT_MAX(s->gauge->tape->symbol->scale[axis], 1))
                        : otherwise;
}

static int intervals_for(const lfa_patch *box, int axis, double density) {
  return (int)fmax(1, ceil(fabs(box->extent.t[axis]) * density - 1e-9));
}

static lfa_grid survey_grid(const search *s, const lfa_patch *patch, double density) {
  lfa_grid grid = {.patch = patch};
  for (int axis = 0; axis < patch->dim; axis++)
    if (patch->radial == LFA_NONE)
      grid.intervals[axis] =
          intervals_for(patch, axis, fmin(density, asked_density(s, axis, density)));
    else if (axis == patch->radial)
      grid.intervals[axis] = (int)(s->budget->rings * fmax(1, patch->depth / 18));
    else
      grid.intervals[axis] = (int)fmin(density / 2, MOST_DIRECTIONS);
  return grid;
}

/* A finer grid matters only where it beats the best so far, which is cheap to rule out. */
static void scan_box(search *s, const lfa_patch *box, double surveyed) {
  const double usual = fmin(floor(affordable(s, s->budget->scan_seconds, SCAN_SQUARINGS)),
                            SCAN_REFINEMENT * surveyed);
  lfa_grid grid = {.patch = box};
  bool finer = false;
  for (int axis = 0; axis < box->dim; axis++) {
    const double density = asked_density(s, axis, usual);
    grid.intervals[axis] = intervals_for(box, axis, density);
    finer = finer || density > surveyed;
  }
  if (!finer)
    return;
  lfa_context *scratch = lfa_context_new();
  lfa_scan *scan = lfa_scan_new(scratch, &grid);
  lfa_seed seed = {.value = -INFINITY};
  while (best_value(s) < INFINITY) {
    const double best = fmax(best_value(s), seed.value);
    const double margin = isfinite(best) ? lfa_gauge_slack(s->gauge, best, 1e-8) : 0;
    if (!lfa_scan_next(scan, s->gauge, best + margin, &seed))
      break;
    climb_from(s, seed);
  }
  lfa_context_free(scratch);
}

static void polish(search *s) {
  const lfa_summits rough = s->found;
  s->found.count = 0;
  for (int i = 0; i < rough.count; i++) {
    lfa_summit summit = rough.items[i];
    lfa_summit_simplify(&summit, s->gauge);
    /* The best is confirmed in higher precision, and so is any that might then be the best. */
    if (!summit.is_limit &&
        summit.value + lfa_gauge_slack(s->gauge, summit.value, TIE) >= best_value(s)) {
      const double value = lfa_gauge_value(s->gauge, summit.point);
      summit.value = isnan(value) ? summit.value : value;
    }
    record(s, summit);
  }
}

lfa_summits lfa_search(lfa_gauge *gauge, const lfa_atlas *atlas, lfa_effort effort, int samples) {
  const bool is_dear = lfa_gauge_cost(gauge, SURVEY_SQUARINGS) > DEAR_SECONDS;
  const budget *chosen = is_dear ? &THRIFTY : effort == LFA_EFFORT_FULL ? &FULL : &QUICK;
  search s = {gauge, atlas, chosen, samples, {.count = 0}};
  gauge->ball_seconds = s.budget->ball_seconds;
  const double density = survey_density(&s);
  lfa_seeds in_boxes = {.count = 0}, in_fans = {.count = 0};
  lfa_seeds box_poles = {.count = 0}, fan_poles = {.count = 0};
  for (int i = 0; i < atlas->count; i++) {
    const lfa_grid grid = survey_grid(&s, &atlas->patches[i], density);
    const bool is_box = i < atlas->box_count;
    lfa_seeds *poles = is_box ? &box_poles : &fan_poles;
    lfa_grid_survey(&grid, gauge, is_box ? &in_boxes : &in_fans,
                    effort == LFA_EFFORT_FULL ? poles : NULL);
  }
  /* Whichever looks higher goes first, since it may rule the other out. */
  const bool fans_first =
      in_fans.count > 0 && in_boxes.count > 0 && in_fans.items[0].value >= in_boxes.items[0].value;
  climb_from_all(&s, fans_first ? &in_fans : &in_boxes);
  climb_from_all(&s, fans_first ? &in_boxes : &in_fans);
  if (effort == LFA_EFFORT_FULL) {
    hunt_poles(&s, &box_poles);
    hunt_poles(&s, &fan_poles);
    for (int i = 0; i < atlas->box_count; i++)
      scan_box(&s, &atlas->patches[i], density);
    polish(&s);
  }
  return s.found;
}
