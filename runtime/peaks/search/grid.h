/* Grids on a patch, ends and corners included, and the places on them from which to climb. */
#ifndef LFA_PEAKS_SEARCH_GRID_H
#define LFA_PEAKS_SEARCH_GRID_H

#include "runtime/peaks/search/patch.h"

typedef struct {
  const lfa_patch *patch;
  int intervals[LFA_MAX_DIM]; /* 0 beyond the patch's dimension */
} lfa_grid;

typedef struct {
  const lfa_patch *patch;
  lfa_spot spot;
  double value;
  double promise; /* how much higher the peak nearby might be */
  double step;    /* the grid's spacing */
} lfa_seed;

enum { LFA_MAX_SEEDS = 16 };

/* The most promising ones, the best first. */
typedef struct {
  lfa_seed items[LFA_MAX_SEEDS];
  int count;
} lfa_seeds;

/* Reads a whole grid, in memory that grows with it. Adds its local maxima to `peaks`, and those of
 * the growth, which hint at singular frequencies, to `poles` unless that is NULL. */
void lfa_grid_survey(const lfa_grid *grid, lfa_gauge *gauge, lfa_seeds *peaks, lfa_seeds *poles);

/* A walk over a grid of any size in constant memory. The context owns it. */
typedef struct lfa_scan lfa_scan;
lfa_scan *lfa_scan_new(lfa_context *context, const lfa_grid *grid);

/* Walks on until a stretch of the grid holds values above the threshold, and gives the highest.
 * False at the end of the grid. */
bool lfa_scan_next(lfa_scan *scan, lfa_gauge *gauge, double threshold, lfa_seed *seed);

#endif
