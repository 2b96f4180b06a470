/* Moving, cutting and measuring regions. Equal regions have the same kind and the same corners. */
#ifndef GEN_SPACE_GEOMETRY_GEOMETRY_H
#define GEN_SPACE_GEOMETRY_GEOMETRY_H

#include "gen/space/geometry/rational.h"
#include "gen/space/region.h"

typedef struct {
  const gen_region **items;
  int count;
} gen_regions;

/* x -> scale * x + offset, axis by axis. The scales are positive. */
typedef struct {
  const fmpq *scale, *offset;
} gen_map;

/* The points x with normal . x + offset >= 0. */
typedef struct {
  const fmpq *normal, *offset;
} gen_half_space;

typedef struct {
  gen_half_space items[2 * LFA_MAX_DIM];
  int count;
} gen_half_spaces;

gen_map gen_map_translation(lfa_context *context, gen_index cells);
gen_map gen_map_inverse(lfa_context *context, gen_map map);

const gen_point *gen_point_map(lfa_context *context, const gen_point *point, gen_map map);
/* Negative, zero or positive, with x as the least significant axis. */
int gen_point_compare(const gen_point *a, const gen_point *b);
/* The cell that holds the point, left and lower sides included. */
gen_index gen_point_cell(const gen_point *point);
bool gen_point_check(lfa_context *context, gen_place place, const gen_point *point);

/* As gen_region_new, for corners that are known to be right. */
const gen_region *gen_region_make(lfa_context *context, gen_region_kind kind,
                                  const gen_point *const *corners, int count);
const gen_region *gen_region_map(lfa_context *context, const gen_region *region, gen_map map);
bool gen_region_equal(const gen_region *a, const gen_region *b);
bool gen_region_is_solid(const gen_region *region);
const gen_point *gen_region_centre(lfa_context *context, const gen_region *region);
/* The simplices that share the main diagonal of a box, which may be flat. */
gen_regions gen_region_triangulate(lfa_context *context, const gen_region *box);

/* The rest is for solid regions. */

const fmpq *gen_region_volume(lfa_context *context, const gen_region *region);
/* One for each facet. Those of a simplex are its barycentric coordinates. */
gen_half_spaces gen_region_half_spaces(lfa_context *context, const gen_region *region);
void gen_half_space_height(fmpq *result, gen_half_space half, const gen_point *point);

/* The moves by whole cells after which the box around `moved` overlaps that around `fixed`. */
gen_index_box gen_region_moves(const gen_region *moved, const gen_region *fixed);
/* Solid regions that make up the intersection; none if the two only touch. */
gen_regions gen_region_intersect(lfa_context *context, const gen_region *a, const gen_region *b);

#endif
