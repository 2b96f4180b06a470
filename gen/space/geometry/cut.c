#include "gen/space/geometry/geometry.h"

#include <string.h>

typedef struct {
  const gen_point *corners[LFA_MAX_DIM + 1];
  int count;
} simplex;

/* Kuhn's triangulation: a simplex for each order in which a path can cross the axes. */
static void extend_path(lfa_context *context, gen_regions *result, const gen_region *box,
                        simplex path) {
  const gen_point *last = path.corners[path.count - 1];
  if (gen_point_compare(last, box->upper) == 0)
    LFA_PUSH(context, *result,
             gen_region_make(context, GEN_REGION_SIMPLEX, path.corners, path.count));
  for (int axis = 0; axis < box->dim; axis++) {
    if (fmpq_equal(last->at + axis, box->upper->at + axis))
      continue;
    gen_point *next = gen_point_new(context, box->dim);
    for (int k = 0; k < box->dim; k++)
      fmpq_set(next->at + k, (k == axis ? box->upper : last)->at + k);
    simplex longer = path;
    longer.corners[longer.count++] = next;
    extend_path(context, result, box, longer);
  }
}

gen_regions gen_region_triangulate(lfa_context *context, const gen_region *box) {
  gen_regions result = {0};
  extend_path(context, &result, box, (simplex){{box->lower}, 1});
  return result;
}

static gen_half_spaces box_half_spaces(lfa_context *context, const gen_region *box) {
  gen_half_spaces result = {.count = 2 * box->dim};
  for (int i = 0; i < result.count; i++) {
    const int axis = i / 2, sign = i % 2 ? -1 : 1;
    fmpq *normal = gen_rationals_new(context, LFA_MAX_DIM + 1), *offset = normal + LFA_MAX_DIM;
    fmpq_set_si(normal + axis, sign, 1);
    fmpq_mul_si(offset, box->corners[i % 2]->at + axis, -sign);
    result.items[i] = (gen_half_space){normal, offset};
  }
  return result;
}

gen_half_spaces gen_region_half_spaces(lfa_context *context, const gen_region *region) {
  if (region->kind == GEN_REGION_BOX)
    return box_half_spaces(context, region);
  const int dim = region->dim;
  fmpq_mat_struct *corners = gen_rational_matrix_new(context, dim + 1, dim + 1);
  fmpq_mat_struct *inverse = gen_rational_matrix_new(context, dim + 1, dim + 1);
  for (int i = 0; i <= dim; i++) {
    for (int axis = 0; axis < dim; axis++)
      fmpq_set(fmpq_mat_entry(corners, axis, i), region->corners[i]->at + axis);
    fmpq_one(fmpq_mat_entry(corners, dim, i));
  }
  fmpq_mat_inv(inverse, corners);
  gen_half_spaces result = {.count = dim + 1};
  for (int i = 0; i <= dim; i++) {
    fmpq *normal = gen_rationals_new(context, LFA_MAX_DIM);
    for (int axis = 0; axis < dim; axis++)
      fmpq_set(normal + axis, fmpq_mat_entry(inverse, i, axis));
    result.items[i] = (gen_half_space){normal, fmpq_mat_entry(inverse, i, dim)};
  }
  return result;
}

void gen_half_space_height(fmpq *result, gen_half_space half, const gen_point *point) {
  fmpq_set(result, half.offset);
  for (int axis = 0; axis < point->dim; axis++)
    fmpq_addmul(result, half.normal + axis, point->at + axis);
}

/* Where the height vanishes between a corner above the plane and one below it. */
static const gen_point *crossing(lfa_context *context, const gen_point *above, const fmpq *height,
                                 const gen_point *below, const fmpq *depth) {
  gen_point *result = gen_point_new(context, above->dim);
  fmpq *span = lfa_fmpq_new(context);
  fmpq_sub(span, height, depth);
  for (int axis = 0; axis < result->dim; axis++) {
    fmpq_mul(result->at + axis, height, below->at + axis);
    fmpq_submul(result->at + axis, depth, above->at + axis);
    fmpq_div(result->at + axis, result->at + axis, span);
  }
  return result;
}

/* Adds what the half-spaces from `first` on leave of the simplex. An edge that crosses a plane
 * splits it in two, and each half has fewer such edges. */
static void clip(lfa_context *context, gen_regions *result, simplex part,
                 const gen_half_spaces *halves, int first) {
  fmpq *heights = gen_rationals_new(context, part.count);
  for (int h = first; h < halves->count; h++) {
    int above = LFA_NONE, below = LFA_NONE;
    for (int i = 0; i < part.count; i++) {
      gen_half_space_height(heights + i, halves->items[h], part.corners[i]);
      above = fmpq_sgn(heights + i) > 0 ? i : above;
      below = fmpq_sgn(heights + i) < 0 ? i : below;
    }
    if (above == LFA_NONE)
      return;
    if (below == LFA_NONE)
      continue;
    simplex other = part;
    other.corners[above] = part.corners[below] = crossing(
        context, part.corners[above], heights + above, part.corners[below], heights + below);
    clip(context, result, part, halves, h);
    clip(context, result, other, halves, h);
    return;
  }
  LFA_PUSH(context, *result,
           gen_region_make(context, GEN_REGION_SIMPLEX, part.corners, part.count));
}

/* The intersection of the boxes around both, or NULL if it is not solid. */
static const gen_region *common_box(lfa_context *context, const gen_region *a,
                                    const gen_region *b) {
  gen_point *lower = gen_point_new(context, a->dim), *upper = gen_point_new(context, a->dim);
  for (int k = 0; k < a->dim; k++) {
    fmpq_set(lower->at + k,
             (fmpq_cmp(a->lower->at + k, b->lower->at + k) > 0 ? a : b)->lower->at + k);
    fmpq_set(upper->at + k,
             (fmpq_cmp(a->upper->at + k, b->upper->at + k) < 0 ? a : b)->upper->at + k);
    if (fmpq_cmp(lower->at + k, upper->at + k) >= 0)
      return NULL;
  }
  return gen_region_make(context, GEN_REGION_BOX, (const gen_point *[]){lower, upper}, 2);
}

gen_regions gen_region_intersect(lfa_context *context, const gen_region *a, const gen_region *b) {
  if (a->kind == GEN_REGION_BOX && b->kind == GEN_REGION_SIMPLEX)
    return gen_region_intersect(context, b, a);
  gen_regions result = {0};
  const gen_region *box = common_box(context, a, b);
  if (box && a->kind == GEN_REGION_BOX) {
    LFA_PUSH(context, result, box);
  } else if (box) {
    simplex whole = {.count = a->corner_count};
    memcpy(whole.corners, a->corners, sizeof whole.corners);
    const gen_half_spaces halves = gen_region_half_spaces(context, b);
    clip(context, &result, whole, &halves, 0);
  }
  return result;
}
