#include "runtime/peaks/search/grid.h"

#include <math.h>
#include <stdint.h>

enum { STRETCH = 1 << 15, NEIGHBOURHOOD = 27 };

static const double SURVEY_TOLERANCE = 1e-7, SCAN_TOLERANCE = 1e-9;

typedef struct {
  int i[LFA_MAX_DIM];
} cell;

static int64_t grid_size(const lfa_grid *grid) {
  int64_t size = 1;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    size *= grid->intervals[axis] + 1;
  return size;
}

static int index_of(const lfa_grid *grid, cell at) {
  return (at.i[2] * (grid->intervals[1] + 1) + at.i[1]) * (grid->intervals[0] + 1) + at.i[0];
}

/* False after the last cell. */
static bool advance(const lfa_grid *grid, cell *at) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    if (at->i[axis]++ < grid->intervals[axis])
      return true;
    at->i[axis] = 0;
  }
  return false;
}

/* The pairs of axes that lfa_patch.swaps speaks of, the lower first. */
static const int PAIRS[LFA_MAX_DIM][2] = {{0, 1}, {1, 2}, {0, 2}};

static bool is_swapped(const lfa_grid *grid, cell at, int pair) {
  return grid->patch->swaps[pair] && at.i[PAIRS[pair][0]] < at.i[PAIRS[pair][1]];
}

static bool is_original(const lfa_grid *grid, cell at) {
  return !is_swapped(grid, at, 0) && !is_swapped(grid, at, 1) && !is_swapped(grid, at, 2);
}

static cell original_of(const lfa_grid *grid, cell at) {
  for (int pair = 0; !is_original(grid, at); pair = (pair + 1) % LFA_MAX_DIM)
    if (is_swapped(grid, at, pair)) {
      const int lower = at.i[PAIRS[pair][0]];
      at.i[PAIRS[pair][0]] = at.i[PAIRS[pair][1]];
      at.i[PAIRS[pair][1]] = lower;
    }
  return at;
}

static lfa_spot spot_of(const lfa_grid *grid, cell at) {
  lfa_spot spot = {{0}};
  for (int axis = 0; axis < grid->patch->dim; axis++)
    spot.x[axis] = (double)at.i[axis] / grid->intervals[axis];
  return spot;
}

static lfa_seed seed_at(const lfa_grid *grid, cell at, double value) {
  lfa_seed seed = {grid->patch, spot_of(grid, at), value, 0, 1};
  for (int axis = 0; axis < grid->patch->dim; axis++)
    seed.step = fmin(seed.step, 1.0 / grid->intervals[axis]);
  return seed;
}

static void offer(lfa_seeds *seeds, lfa_seed seed) {
  int place = seeds->count < LFA_MAX_SEEDS ? seeds->count++ : LFA_MAX_SEEDS;
  for (; place > 0; place--) {
    const lfa_seed *above = &seeds->items[place - 1];
    if (above->value + above->promise / 4 >= seed.value + seed.promise / 4)
      break;
    if (place < LFA_MAX_SEEDS)
      seeds->items[place] = *above;
  }
  if (place < LFA_MAX_SEEDS)
    seeds->items[place] = seed;
}

/* Rounding to 32 bits turns the noise on a plateau into ties, which the first cell wins. */
static double level(double value) {
  int exponent;
  const double fraction = frexp(value, &exponent);
  return ldexp(rint(0x1p32 * fraction), exponent - 32);
}

/* The fall to the lowest neighbour, or -1 if one is higher. */
static double prominence(const lfa_grid *grid, const double *levels, cell at) {
  const int own = index_of(grid, at);
  double fall = 0;
  for (int code = 0; code < NEIGHBOURHOOD; code++) {
    cell near = at;
    bool inside = true;
    for (int axis = 0, rest = code; axis < LFA_MAX_DIM; axis++, rest /= 3) {
      near.i[axis] += rest % 3 - 1;
      inside = inside && near.i[axis] >= 0 && near.i[axis] <= grid->intervals[axis];
    }
    const int other = inside ? index_of(grid, original_of(grid, near)) : own;
    if (levels[other] > levels[own] || (levels[other] == levels[own] && other < own))
      return -1;
    if (levels[own] - levels[other] > fall)
      fall = levels[own] - levels[other];
  }
  return fall;
}

static void offer_maxima(const lfa_grid *grid, const double *levels, const cell *cells, int count,
                         lfa_seeds *seeds) {
  for (int i = 0; i < count; i++) {
    lfa_seed seed = seed_at(grid, cells[i], levels[index_of(grid, cells[i])]);
    seed.promise = isfinite(seed.value) ? prominence(grid, levels, cells[i]) : -1;
    if (seed.promise >= 0)
      offer(seeds, seed);
  }
}

struct lfa_scan {
  lfa_grid grid;
  cell next;
  bool ended;
  int capacity, count;
  cell *cells;
  lfa_point *points;
  lfa_reading *readings;
};

static lfa_scan *scan_with(lfa_context *context, const lfa_grid *grid, int capacity) {
  lfa_scan *scan = LFA_NEW(context, lfa_scan, 1);
  scan->grid = *grid;
  scan->capacity = capacity;
  scan->cells = LFA_NEW(context, cell, capacity);
  scan->points = LFA_NEW(context, lfa_point, capacity);
  scan->readings = LFA_NEW(context, lfa_reading, capacity);
  return scan;
}

static void read_stretch(lfa_scan *scan, lfa_gauge *gauge, double tolerance, double threshold) {
  const lfa_grid *grid = &scan->grid;
  for (scan->count = 0; !scan->ended && scan->count < scan->capacity;
       scan->ended = !advance(grid, &scan->next))
    if (is_original(grid, scan->next)) {
      scan->cells[scan->count] = scan->next;
      scan->points[scan->count++] = lfa_patch_point(grid->patch, spot_of(grid, scan->next));
    }
  lfa_gauge_read(gauge, tolerance, threshold, scan->points, scan->count, scan->readings);
}

void lfa_grid_survey(const lfa_grid *grid, lfa_gauge *gauge, lfa_seeds *peaks, lfa_seeds *poles) {
  lfa_context *scratch = lfa_context_new();
  lfa_scan *scan = scan_with(scratch, grid, (int)grid_size(grid));
  read_stretch(scan, gauge, SURVEY_TOLERANCE, -INFINITY);
  double *levels = LFA_NEW(scratch, double, scan->capacity);
  for (int i = 0; i < scan->count; i++)
    levels[index_of(grid, scan->cells[i])] = level(scan->readings[i].value);
  offer_maxima(grid, levels, scan->cells, scan->count, peaks);
  if (poles) {
    for (int i = 0; i < scan->count; i++) {
      const double growth = scan->readings[i].growth;
      levels[index_of(grid, scan->cells[i])] = growth > LFA_SINGULAR_GROWTH ? INFINITY : growth;
    }
    offer_maxima(grid, levels, scan->cells, scan->count, poles);
  }
  lfa_context_free(scratch);
}

lfa_scan *lfa_scan_new(lfa_context *context, const lfa_grid *grid) {
  return scan_with(context, grid, grid_size(grid) < STRETCH ? (int)grid_size(grid) : STRETCH);
}

bool lfa_scan_next(lfa_scan *scan, lfa_gauge *gauge, double threshold, lfa_seed *seed) {
  while (!scan->ended) {
    read_stretch(scan, gauge, SCAN_TOLERANCE, threshold);
    int best = LFA_NONE;
    for (int i = 0; i < scan->count; i++)
      if (scan->readings[i].value > threshold) {
        threshold = scan->readings[i].value;
        best = i;
      }
    if (best != LFA_NONE) {
      *seed = seed_at(&scan->grid, scan->cells[best], threshold);
      return true;
    }
  }
  return false;
}
