#include "gen/space/geometry/geometry.h"

gen_map gen_map_translation(lfa_context *context, gen_index cells) {
  fmpq *scale = gen_rationals_new(context, 2 * LFA_MAX_DIM), *offset = scale + LFA_MAX_DIM;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    fmpq_one(scale + axis);
    fmpq_set_si(offset + axis, cells.at[axis], 1);
  }
  return (gen_map){scale, offset};
}

gen_map gen_map_inverse(lfa_context *context, gen_map map) {
  fmpq *scale = gen_rationals_new(context, 2 * LFA_MAX_DIM), *offset = scale + LFA_MAX_DIM;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    fmpq_inv(scale + axis, map.scale + axis);
    fmpq_submul(offset + axis, scale + axis, map.offset + axis);
  }
  return (gen_map){scale, offset};
}

const gen_point *gen_point_map(lfa_context *context, const gen_point *point, gen_map map) {
  gen_point *image = gen_point_new(context, point->dim);
  for (int axis = 0; axis < point->dim; axis++) {
    fmpq_set(image->at + axis, map.offset + axis);
    fmpq_addmul(image->at + axis, map.scale + axis, point->at + axis);
  }
  return image;
}

int gen_point_compare(const gen_point *a, const gen_point *b) {
  for (int axis = LFA_MAX_DIM - 1; axis >= 0; axis--)
    if (!fmpq_equal(a->at + axis, b->at + axis))
      return fmpq_cmp(a->at + axis, b->at + axis);
  return 0;
}

gen_index gen_point_cell(const gen_point *point) {
  gen_index cell;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    cell.at[axis] = gen_rational_floor(point->at + axis);
  return cell;
}

const gen_region *gen_region_map(lfa_context *context, const gen_region *region, gen_map map) {
  gen_region *image = LFA_NEW(context, gen_region, 1);
  *image = *region;
  for (int i = 0; i < region->corner_count; i++)
    image->corners[i] = gen_point_map(context, region->corners[i], map);
  const bool is_box = region->kind == GEN_REGION_BOX;
  image->lower = is_box ? image->corners[0] : gen_point_map(context, region->lower, map);
  image->upper = is_box ? image->corners[1] : gen_point_map(context, region->upper, map);
  return image;
}

bool gen_region_equal(const gen_region *a, const gen_region *b) {
  bool equal = a->kind == b->kind && a->corner_count == b->corner_count;
  for (int i = 0; equal && i < a->corner_count; i++)
    equal = gen_point_compare(a->corners[i], b->corners[i]) == 0;
  return equal;
}

gen_index_box gen_region_moves(const gen_region *moved, const gen_region *fixed) {
  gen_index_box moves = {0};
  fmpq_t gap;
  fmpq_init(gap);
  for (int axis = 0; axis < moved->dim; axis++) {
    fmpq_sub(gap, fixed->lower->at + axis, moved->upper->at + axis);
    moves.first.at[axis] = gen_rational_floor(gap) + 1;
    fmpq_sub(gap, fixed->upper->at + axis, moved->lower->at + axis);
    moves.last.at[axis] = gen_rational_ceiling(gap) - 1;
  }
  fmpq_clear(gap);
  return moves;
}
