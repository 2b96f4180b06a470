/* Intervals, boxes and simplices with rational corners. */
#ifndef GEN_SPACE_REGION_H
#define GEN_SPACE_REGION_H

#include "gen/space/polynomial.h"
#include "gen/syntax/source.h"

typedef struct {
  int dim;              /* how many coordinates were written */
  fmpq at[LFA_MAX_DIM]; /* the others are 0 */
} gen_point;

/* An interval is a box in one dimension. */
typedef enum { GEN_REGION_BOX, GEN_REGION_SIMPLEX } gen_region_kind;

typedef struct {
  gen_region_kind kind;
  int dim;
  int corner_count; /* a box has two: the lowest, then the highest */
  const gen_point *corners[LFA_MAX_DIM + 1];
  const gen_point *lower, *upper; /* of the box around it */
  gen_place place;
} gen_region;

/* The origin, for the caller to fill in. */
gen_point *gen_point_new(lfa_context *context, int dim);

/* box(a, b) from any two opposite corners, and interval(a, b) from two points with one coordinate;
 * simplex(corners...). A region may be flat, such as an edge. Corners that differ in dimension, a
 * wrong count of them and a simplex whose corners are affinely dependent are mistakes at `place`.
 */
const gen_region *gen_region_new(lfa_context *context, gen_place place, gen_region_kind kind,
                                 const gen_point *const *corners, int count);

/* Whether the closed region holds the point. An interval stands for its power: a square or a cube
 * in the point's dimension. */
bool gen_region_contains(const gen_region *region, const gen_point *point);

#endif
