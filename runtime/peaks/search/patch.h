/* A query's frequencies, up to symmetry, as images of the unit cube. */
#ifndef LFA_PEAKS_SEARCH_PATCH_H
#define LFA_PEAKS_SEARCH_PATCH_H

#include "runtime/peaks/search/symmetry.h"

typedef struct {
  double x[LFA_MAX_DIM];
} lfa_spot;

/* A box from `origin` to origin + extent, or a fan: the cone from that origin to the box's far face
 * on the axis `radial`. In a fan that coordinate is logarithmic in the distance, and the others
 * give the direction. So a fan resolves every scale, and limits that depend on the direction. */
typedef struct {
  int dim;
  lfa_point origin, extent;
  int radial;              /* LFA_NONE for a box */
  double depth;            /* of a fan: it starts at 2^-depth of the extent */
  bool is_ring;            /* a fan that stays where it starts */
  bool swaps[LFA_MAX_DIM]; /* entry a: exchanging coordinates a and a + 1 (mod 3) is a symmetry */
} lfa_patch;

lfa_point lfa_patch_point(const lfa_patch *patch, lfa_spot spot);

/* Up to 4^3 boxes, halved by conjugation, each with 8 corners and 3 fans at a corner. */
enum { LFA_MAX_PATCHES = 32 * (1 + 8 * 3) };

typedef struct {
  lfa_symmetry symmetry;
  lfa_patch patches[LFA_MAX_PATCHES]; /* the boxes first */
  int box_count, count;
} lfa_atlas;

/* Boxes that cover the frequencies, and fans at each corner where an inverse is nearly singular. */
void lfa_atlas_build(lfa_atlas *atlas, lfa_gauge *gauge);

/* The distance to the nearest origin of a fan, up to symmetry. */
double lfa_atlas_distance_to_fan(const lfa_atlas *atlas, lfa_point point);

/* Whether a query ranges over the point, whose coordinates lie in [-1, 1]. */
bool lfa_frequencies_hold(const lfa_symbol *symbol, int dim, lfa_point point);

#endif
