#include "gen/space/element/check.h"

#include "gen/limits.h"

static bool check_width(lfa_context *context, const gen_region *region) {
  fmpq *width = lfa_fmpq_new(context);
  for (int axis = 0; region->kind == GEN_REGION_SIMPLEX && axis < region->dim; axis++) {
    fmpq_sub(width, region->upper->at + axis, region->lower->at + axis);
    if (fmpq_cmp_si(width, GEN_MAX_SIMPLEX_WIDTH) > 0)
      return gen_fail_at(context, region->place, "this simplex is wider than the limit of %d cells",
                         GEN_MAX_SIMPLEX_WIDTH);
  }
  return true;
}

static bool check_region(lfa_context *context, int dim, const gen_region *region,
                         const gen_region *first) {
  if (region->dim != first->dim)
    return gen_fail_at(context, region->place, "this region is %dD, but the one at %s is %dD",
                       region->dim, gen_place_name(context, first->place), first->dim);
  if (region->dim != 1 && region->dim != dim)
    return gen_fail_at(context, region->place,
                       "this region is %dD, but dim is %d\nwrite 'dim = %d' before the space",
                       region->dim, dim, region->dim);
  if (!gen_region_is_solid(region))
    return gen_fail_at(context, region->place, "this region is flat: it has no %s",
                       region->dim == 1   ? "length"
                       : region->dim == 2 ? "area"
                                          : "volume");
  return check_width(context, region);
}

static bool overlap(const gen_region *a, const gen_region *b) {
  lfa_context *scratch = lfa_context_new();
  const gen_index_box moves = gen_region_moves(a, b);
  bool overlaps = false;
  for (int i = 0; !overlaps && i < gen_index_box_count(moves); i++) {
    const gen_map move = gen_map_translation(scratch, gen_index_box_at(moves, i));
    const gen_region *moved = gen_region_map(scratch, a, move);
    overlaps = !gen_region_equal(moved, b) && gen_region_intersect(scratch, moved, b).count > 0;
  }
  lfa_context_free(scratch);
  return overlaps;
}

static bool check_apart(lfa_context *context, const gen_region *region, gen_regions earlier) {
  if (overlap(region, region))
    return gen_fail_at(context, region->place,
                       "this region overlaps its own copy in a neighbouring cell\n"
                       "split it where the cells meet, and give each part a line of its own");
  for (int i = 0; i < earlier.count; i++)
    if (overlap(region, earlier.items[i]))
      return gen_fail_at(context, region->place,
                         "this region overlaps %s at %s, or a copy of it in another cell\n"
                         "split the regions until any two coincide or do not overlap",
                         gen_place_text(context, earlier.items[i]->place),
                         gen_place_name(context, earlier.items[i]->place));
  return true;
}

static bool holds(gen_regions regions, const gen_region *region) {
  for (int i = 0; i < regions.count; i++)
    if (gen_region_equal(regions.items[i], region))
      return true;
  return false;
}

/* Cutting one simplex by another costs about as much as this many operations on numbers. */
enum { CUT_WORK = 2000 };

static double overlap_work(gen_regions regions) {
  double cuts = 0;
  for (int i = 0; i < regions.count; i++)
    for (int k = 0; k <= i; k++)
      if (regions.items[i]->kind == GEN_REGION_SIMPLEX &&
          regions.items[k]->kind == GEN_REGION_SIMPLEX)
        cuts += gen_index_box_count(gen_region_moves(regions.items[i], regions.items[k]));
  return cuts * CUT_WORK;
}

bool gen_check_regions(lfa_context *context, int dim, gen_regions regions) {
  gen_regions distinct = {0};
  for (int i = 0; i < regions.count; i++) {
    const gen_region *region = regions.items[i];
    if (!check_region(context, dim, region, regions.items[0]))
      return false;
    const gen_index back = gen_index_add((gen_index){0}, -1, gen_point_cell(region->lower));
    region = gen_region_map(context, region, gen_map_translation(context, back));
    if (holds(distinct, region))
      continue;
    if (distinct.count == GEN_MAX_REGIONS)
      return gen_fail_at(context, region->place,
                         "this space is past the limit of %d regions a cell", GEN_MAX_REGIONS);
    LFA_PUSH(context, distinct, region);
  }
  if (!gen_check_work(context, regions.items[0]->place, "comparing the regions of this space",
                      overlap_work(distinct)))
    return false;
  for (int i = 0; i < distinct.count; i++)
    if (!check_apart(context, distinct.items[i], (gen_regions){distinct.items, i}))
      return false;
  return true;
}

bool gen_check_polynomial(lfa_context *context, gen_place place, const gen_polynomial *polynomial,
                          int dim) {
  for (int axis = dim; axis < LFA_MAX_DIM; axis++)
    if (gen_polynomial_degree(polynomial, axis) > 0)
      return gen_fail_at(context, place, "this polynomial holds %c, but its region is %dD%s",
                         "xyz"[axis], dim,
                         dim == 1 ? "\nwrite an element on intervals in x alone; with dim > 1 it "
                                    "stands for its tensor product"
                                  : "");
  return gen_polynomial_product_fits(NULL, polynomial, 1) ||
         gen_fail_at(context, place,
                     "this polynomial is past the limit of degree %d, %d monomials or %d bits",
                     GEN_MAX_DEGREE, GEN_MAX_MONOMIALS, GEN_MAX_COEFFICIENT_BITS);
}

bool gen_check_unknowns(lfa_context *context, gen_place place, double count) {
  return count <= GEN_MAX_BLOCK ||
         gen_fail_at(context, place, "this space has %.0f unknowns a cell, past the limit of %d",
                     count, GEN_MAX_BLOCK);
}

bool gen_check_pieces(lfa_context *context, gen_place place, int count) {
  return count <= GEN_MAX_PIECES ||
         gen_fail_at(context, place, "this space has %d pieces or dofs, past the limit of %d",
                     count, GEN_MAX_PIECES);
}

bool gen_check_work(lfa_context *context, gen_place place, const char *task, double work) {
  return work <= GEN_MAX_SPACE_WORK ||
         gen_fail_at(context, place,
                     "%s needs about %.1e operations, past the limit of %.0e\n"
                     "lower the degree, the number of regions or the coarsening factor",
                     task, work, (double)GEN_MAX_SPACE_WORK);
}
