#include "gen/space/region.h"

#include "gen/limits.h"
#include "gen/space/geometry/geometry.h"

static void release_point(void *object) {
  gen_point *point = object;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    fmpq_clear(point->at + axis);
}

gen_point *gen_point_new(lfa_context *context, int dim) {
  gen_point *point = lfa_allocate_with(context, sizeof *point, release_point);
  point->dim = dim;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    fmpq_init(point->at + axis);
  return point;
}

bool gen_point_check(lfa_context *context, gen_place place, const gen_point *point) {
  for (const fmpq *value = point->at; value < point->at + LFA_MAX_DIM; value++) {
    if (fmpq_height_bits(value) > GEN_MAX_COORDINATE_BITS)
      return gen_fail_at(context, place, "a coordinate is past the limit of %d bits",
                         GEN_MAX_COORDINATE_BITS);
    if (fmpq_cmp_si(value, GEN_MAX_COORDINATE) > 0 || fmpq_cmp_si(value, -GEN_MAX_COORDINATE) < 0)
      return gen_fail_at(context, place, "the coordinate %s is past the limit of %d cells",
                         lfa_fmpq_text(context, value), GEN_MAX_COORDINATE);
  }
  return true;
}

static const gen_point *extreme(lfa_context *context, const gen_point *const *corners, int count,
                                int sign) {
  gen_point *result = gen_point_new(context, corners[0]->dim);
  for (int axis = 0; axis < result->dim; axis++)
    for (int i = 0; i < count; i++)
      if (i == 0 || sign * fmpq_cmp(corners[i]->at + axis, result->at + axis) > 0)
        fmpq_set(result->at + axis, corners[i]->at + axis);
  return result;
}

static int extended_axes(const gen_region *region) {
  int count = 0;
  for (int axis = 0; axis < region->dim; axis++)
    count += !fmpq_equal(region->lower->at + axis, region->upper->at + axis);
  return count;
}

static void set_sorted_corners(gen_region *region, const gen_point *const *corners, int count) {
  region->corner_count = count;
  for (int i = 0; i < count; i++) {
    int slot = i;
    for (; slot > 0 && gen_point_compare(region->corners[slot - 1], corners[i]) > 0; slot--)
      region->corners[slot] = region->corners[slot - 1];
    region->corners[slot] = corners[i];
  }
}

/* A simplex along one axis is a box too, and is stored as one. */
const gen_region *gen_region_make(lfa_context *context, gen_region_kind kind,
                                  const gen_point *const *corners, int count) {
  gen_region *region = LFA_NEW(context, gen_region, 1);
  region->dim = corners[0]->dim;
  region->lower = extreme(context, corners, count, -1);
  region->upper = extreme(context, corners, count, 1);
  region->kind = extended_axes(region) <= 1 ? GEN_REGION_BOX : kind;
  if (region->kind == GEN_REGION_BOX)
    set_sorted_corners(region, (const gen_point *[]){region->lower, region->upper}, 2);
  else
    set_sorted_corners(region, corners, count);
  return region;
}

bool gen_region_is_solid(const gen_region *region) {
  return region->kind == GEN_REGION_BOX ? extended_axes(region) == region->dim
                                        : region->corner_count == region->dim + 1;
}

/* A column for each point: its coordinates, then 1. */
static void init_homogeneous(fmpq_mat_t matrix, const gen_point *const *points, int count) {
  fmpq_mat_init(matrix, LFA_MAX_DIM + 1, count);
  for (int i = 0; i < count; i++) {
    for (int axis = 0; axis < LFA_MAX_DIM; axis++)
      fmpq_set(fmpq_mat_entry(matrix, axis, i), points[i]->at + axis);
    fmpq_one(fmpq_mat_entry(matrix, LFA_MAX_DIM, i));
  }
}

static bool check_simplex(lfa_context *context, gen_place place, const gen_point *const *corners,
                          int count) {
  const int dim = corners[0]->dim;
  if (count > dim + 1)
    return gen_fail_at(context, place, "a simplex in %dD has at most %d corners, not %d", dim,
                       dim + 1, count);
  fmpq_mat_t matrix;
  init_homogeneous(matrix, corners, count);
  const int dependent = gen_first_dependent_column(matrix);
  fmpq_mat_clear(matrix);
  static const char *const faults[] = {"coincide", "lie on one line", "lie in one plane"};
  return dependent < 1 || gen_fail_at(context, place, "the first %d corners of this simplex %s",
                                      dependent + 1, faults[dependent - 1]);
}

const gen_region *gen_region_new(lfa_context *context, gen_place place, gen_region_kind kind,
                                 const gen_point *const *corners, int count) {
  if (count < 1 || (kind == GEN_REGION_BOX && count != 2)) {
    gen_fail_at(context, place, "%s",
                kind == GEN_REGION_BOX ? "a box or an interval takes two corners"
                                       : "a simplex takes one corner or more");
    return NULL;
  }
  for (int i = 0; i < count; i++) {
    if (corners[i]->dim != corners[0]->dim)
      gen_fail_at(context, place, "one corner of this region has %d coordinates, another has %d",
                  corners[0]->dim, corners[i]->dim);
    if (corners[i]->dim != corners[0]->dim || !gen_point_check(context, place, corners[i]))
      return NULL;
  }
  if (kind == GEN_REGION_SIMPLEX && !check_simplex(context, place, corners, count))
    return NULL;
  gen_region *region = LFA_NEW(context, gen_region, 1);
  *region = *gen_region_make(context, kind, corners, count);
  region->place = place;
  return region;
}

/* Whether the point has barycentric coordinates, and none is negative. */
static bool simplex_contains(const gen_region *simplex, const gen_point *point) {
  const int count = simplex->corner_count;
  const gen_point *columns[LFA_MAX_DIM + 2];
  for (int i = 0; i <= count; i++)
    columns[i] = i < count ? simplex->corners[i] : point;
  fmpq_mat_t matrix;
  init_homogeneous(matrix, columns, count + 1);
  bool contains = fmpq_mat_rref(matrix, matrix) == count;
  for (int i = 0; i < count; i++)
    contains &= fmpq_sgn(fmpq_mat_entry(matrix, i, count)) >= 0;
  fmpq_mat_clear(matrix);
  return contains;
}

bool gen_region_contains(const gen_region *region, const gen_point *point) {
  for (int axis = 0; axis < point->dim; axis++) {
    const int side = region->dim == 1 ? 0 : axis;
    if (fmpq_cmp(point->at + axis, region->lower->at + side) < 0 ||
        fmpq_cmp(point->at + axis, region->upper->at + side) > 0)
      return false;
  }
  return region->kind == GEN_REGION_BOX || simplex_contains(region, point);
}
