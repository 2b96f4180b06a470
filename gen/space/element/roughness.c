/* Finds jumps by comparing both sides of each facet at a point in general position. */
#include "gen/space/element/element.h"

/* A step of 2^-STEP_BITS leaves a region without crossing the next: see GEN_MAX_COORDINATE_BITS. */
enum { STEP_BITS = 4096 };

/* A point on a facet of a patch, and the patch beyond: NULL where the space has none. */
typedef struct {
  const gen_patch *inside, *outside;
  gen_index outside_cell;
  const gen_point *point;
  const fmpq *normal;
} probe;

typedef struct {
  probe *items;
  int count;
} probes;

/* A mean of the corners with unrelated weights. On a box, each axis along the facet has its own. */
static const gen_point *facet_point(lfa_context *context, const gen_region *region,
                                    gen_half_space facet) {
  static const slong weights[] = {10007, 17401, 23447, 31139};
  gen_point *point = gen_point_new(context, region->dim);
  fmpq *height = lfa_fmpq_new(context);
  for (int axis = 0; axis < region->dim; axis++) {
    const bool is_along_box = region->kind == GEN_REGION_BOX && fmpq_is_zero(facet.normal + axis);
    fmpq *total = lfa_fmpq_new(context);
    for (int i = 0; i < region->corner_count; i++) {
      gen_half_space_height(height, facet, region->corners[i]);
      if (!is_along_box && !fmpq_is_zero(height))
        continue;
      const fmpq *weight = lfa_fraction(context, weights[is_along_box ? i + axis : i], 1);
      fmpq_addmul(point->at + axis, weight, region->corners[i]->at + axis);
      fmpq_add(total, total, weight);
    }
    fmpq_div(point->at + axis, point->at + axis, total);
  }
  return point;
}

static const gen_point *seen_from(lfa_context *context, const gen_point *point, gen_index cell) {
  return gen_point_map(context, point,
                       gen_map_inverse(context, gen_map_translation(context, cell)));
}

static void find_outside(lfa_context *context, const gen_element *element, probe *result) {
  gen_point *beyond = gen_point_new(context, element->dim);
  for (int axis = 0; axis < element->dim; axis++) {
    fmpq_div_2exp(beyond->at + axis, result->normal + axis, STEP_BITS);
    fmpq_sub(beyond->at + axis, result->point->at + axis, beyond->at + axis);
  }
  const gen_region *spot =
      gen_region_make(context, GEN_REGION_BOX, (const gen_point *[]){beyond}, 1);
  for (int p = 0; p < element->patches.count; p++) {
    const gen_patch *patch = element->patches.items + p;
    const gen_index_box cells = gen_region_moves(patch->region, spot);
    for (int i = 0; i < gen_index_box_count(cells); i++) {
      result->outside_cell = gen_index_box_at(cells, i);
      if (gen_region_contains(patch->region, seen_from(context, beyond, result->outside_cell))) {
        result->outside = patch;
        return;
      }
    }
  }
}

static probes all_probes(lfa_context *context, const gen_element *element) {
  probes result = {0};
  for (int p = 0; p < element->patches.count; p++) {
    const gen_patch *patch = element->patches.items + p;
    const gen_half_spaces facets = gen_region_half_spaces(context, patch->region);
    for (int f = 0; f < facets.count; f++) {
      probe next = {.inside = patch,
                    .point = facet_point(context, patch->region, facets.items[f]),
                    .normal = facets.items[f].normal};
      find_outside(context, element, &next);
      LFA_PUSH(context, result, next);
    }
  }
  return result;
}

/* Of the basis function at `site`, counted from the patch's cell; 0 if it does not live there. */
static const fmpq *derivative_at(lfa_context *context, const gen_patch *patch, gen_site site,
                                 gen_index order, const gen_point *point) {
  fmpq *value = lfa_fmpq_new(context);
  for (int i = 0; patch && i < patch->shapes.count; i++)
    if (gen_site_compare(patch->shapes.items[i].site, site) == 0)
      gen_polynomial_evaluate(
          value, gen_polynomial_derivative(context, patch->shapes.items[i].polynomial, order),
          point->at);
  return value;
}

static bool jumps(probe at, gen_index order) {
  lfa_context *scratch = lfa_context_new();
  const gen_point *from_outside = seen_from(scratch, at.point, at.outside_cell);
  bool differs = false;
  for (int i = 0; !differs && i < at.inside->shapes.count; i++) {
    const gen_site site = at.inside->shapes.items[i].site;
    const gen_site same = {gen_index_add(site.cell, -1, at.outside_cell), site.function};
    differs = !fmpq_equal(derivative_at(scratch, at.inside, site, order, at.point),
                          derivative_at(scratch, at.outside, same, order, from_outside));
  }
  lfa_context_free(scratch);
  return differs;
}

/* A derivative along an axis is a function if nothing jumps across a facet that the axis crosses.
 */
bool gen_element_is_too_rough(const gen_element *element, gen_index order) {
  if (gen_index_compare(order, (gen_index){0}) == 0)
    return false;
  lfa_context *scratch = lfa_context_new();
  const probes all = all_probes(scratch, element);
  bool is_rough = false;
  gen_index taken = {0};
  for (int axis = 0; axis < element->dim; axis++)
    for (; !is_rough && taken.at[axis] < order.at[axis]; taken.at[axis]++)
      for (int i = 0; !is_rough && i < all.count; i++)
        is_rough = !fmpq_is_zero(all.items[i].normal + axis) && jumps(all.items[i], taken);
  lfa_context_free(scratch);
  return is_rough;
}
