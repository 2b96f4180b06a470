#include "gen/operator/splitting.h"

#include <stdlib.h>

#include "gen/limits.h"

/* `block` is the size of a block, where there are blocks. */
typedef bool (*term_filter)(const gen_layout *layout, gen_index block, const gen_term *term);

static const gen_stencil *square_stencil(gen_graph *graph, gen_operator *a, const char *purpose) {
  return gen_operator_require_square(graph, a, purpose) ? gen_operator_stencil(graph, a, purpose)
                                                        : NULL;
}

static gen_operator *keep_terms(gen_graph *graph, gen_operator *a, const char *purpose,
                                term_filter keeps, gen_index block) {
  const gen_stencil *stencil = square_stencil(graph, a, purpose);
  gen_shape shape = a->shape;
  shape.period = gen_index_lcm(shape.period, block);
  if (!stencil || !gen_layout_fits(graph, shape.rows, shape.period))
    return NULL;
  gen_builder *builder = gen_builder_new(graph, shape);
  for (long i = 0; i < gen_stencil_size(stencil, shape.period); i++) {
    const gen_term term = gen_stencil_term(stencil, shape.period, i);
    if (keeps(shape.rows, block, &term))
      gen_builder_add(builder, term.row, term.column, term.monomial, &term.value);
  }
  return gen_operator_leaf(graph, gen_builder_finish(builder), a, (gen_scalars){0});
}

static bool is_on_diagonal(const gen_layout *layout, gen_index block, const gen_term *term) {
  (void)layout, (void)block;
  return !gen_unknown_compare(term->row, term->column);
}

static bool is_not_above(const gen_layout *layout, gen_index block, const gen_term *term) {
  (void)block;
  fmpq_t row, column;
  fmpq_init(row);
  fmpq_init(column);
  int order = 0;
  for (int axis = LFA_MAX_DIM - 1; axis >= 0 && !order; axis--) {
    gen_unknown_position(row, layout, term->row, axis);
    gen_unknown_position(column, layout, term->column, axis);
    order = fmpq_cmp(column, row);
  }
  fmpq_clear(row);
  fmpq_clear(column);
  return (order ? order : gen_unknown_compare(term->column, term->row)) <= 0;
}

static bool is_within_block(const gen_layout *layout, gen_index block, const gen_term *term) {
  (void)layout;
  return !gen_index_compare(gen_index_floor(term->row.origin, block),
                            gen_index_floor(term->column.origin, block));
}

gen_operator *gen_operator_diag(gen_graph *graph, gen_operator *a) {
  return keep_terms(graph, a, "diag", is_on_diagonal, gen_index_all(1));
}

gen_operator *gen_operator_lower(gen_graph *graph, gen_operator *a) {
  return keep_terms(graph, a, "lower", is_not_above, gen_index_all(1));
}

gen_operator *gen_operator_blockdiag(gen_graph *graph, gen_operator *a, gen_index cells) {
  return keep_terms(graph, a, "blockdiag", is_within_block,
                    gen_index_times(cells, a->shape.rows->mesh));
}

static int compare_unknowns(const void *a, const void *b) {
  return gen_unknown_compare(*(const gen_unknown *)a, *(const gen_unknown *)b);
}

/* The unknowns in the region of cell 0, in order. It stops once there are too many. */
static gen_unknowns find_patch(gen_graph *graph, const gen_layout *layout,
                               const gen_region *region) {
  gen_index first = gen_index_all(0), extent = gen_index_all(1);
  for (int axis = 0; axis < graph->dim; axis++) {
    const int side = region->dim == 1 ? 0 : axis;
    first.at[axis] = gen_rational_floor(&region->lower->at[side]);
    extent.at[axis] = gen_rational_floor(&region->upper->at[side]) - first.at[axis] + 1;
  }
  const gen_unknowns in_cell = gen_layout_unknowns(graph->context, layout, layout->mesh);
  gen_point *point = gen_point_new(graph->context, graph->dim);
  gen_unknowns patch = {0};
  for (long i = 0; i < gen_index_volume(extent) * in_cell.count; i++) {
    const gen_index cell = gen_index_add(first, 1, gen_index_unrank(i / in_cell.count, extent));
    const gen_unknown unknown =
        gen_unknown_moved(in_cell.items[i % in_cell.count], gen_index_times(cell, layout->mesh));
    for (int axis = 0; axis < graph->dim; axis++) {
      gen_unknown_position(&point->at[axis], layout, unknown, axis);
      fmpq_div_fmpz(&point->at[axis], &point->at[axis], &(fmpz){layout->mesh.at[axis]});
    }
    if (gen_region_contains(region, point))
      LFA_PUSH(graph->context, patch, unknown);
    if (patch.count > GEN_MAX_BLOCK)
      break;
  }
  if (patch.count)
    qsort(patch.items, (size_t)patch.count, sizeof *patch.items, compare_unknowns);
  return patch;
}

static const gen_stencil *restriction_to(gen_graph *graph, const gen_layout *patches,
                                         const gen_layout *layout, gen_unknowns patch) {
  gen_builder *builder = gen_builder_new(graph, (gen_shape){patches, layout, layout->mesh});
  for (int i = 0; i < patch.count; i++)
    gen_builder_add(builder, (gen_unknown){.function = i}, patch.items[i], gen_monomial_one(graph),
                    &(fmpq){1, 1});
  return gen_builder_finish(builder);
}

/* Block diagonal: the stencil within each patch. */
static const gen_stencil *local_problems(gen_graph *graph, const gen_layout *patches,
                                         const gen_stencil *stencil, gen_unknowns patch) {
  const gen_index period = stencil->shape.period;
  gen_builder *builder = gen_builder_new(graph, (gen_shape){patches, patches, period});
  const gen_unknowns locals = gen_layout_unknowns(graph->context, patches, period);
  for (const gen_unknown *local = locals.items; local < locals.items + locals.count; local++) {
    gen_index offset;
    const gen_terms row = gen_stencil_row(
        stencil, gen_unknown_moved(patch.items[local->function], local->origin), &offset);
    for (const gen_term *term = row.items; term < row.items + row.count; term++) {
      const gen_unknown wanted =
          gen_unknown_moved(term->column, gen_index_add(offset, -1, local->origin));
      const gen_unknown *found =
          bsearch(&wanted, patch.items, (size_t)patch.count, sizeof wanted, compare_unknowns);
      if (found)
        gen_builder_add(builder, *local,
                        (gen_unknown){0, local->origin, (int)(found - patch.items)}, term->monomial,
                        &term->value);
    }
  }
  return gen_builder_finish(builder);
}

gen_operator *gen_operator_schwarz(gen_graph *graph, gen_operator *a, const gen_region *region) {
  const gen_stencil *stencil = square_stencil(graph, a, "schwarz");
  if (!stencil)
    return NULL;
  const gen_layout *layout = a->shape.rows;
  const gen_unknowns patch = find_patch(graph, layout, region);
  if (!patch.count) {
    GEN_FAIL(graph, "no unknown of %s lies in this region", gen_layout_name(graph, layout));
    return NULL;
  }
  const gen_layout *patches =
      gen_layout_of(graph, gen_component_patch(graph, layout->mesh, patch.count));
  if (!gen_layout_fits(graph, patches, a->shape.period))
    return NULL;
  gen_operator *restriction = gen_operator_leaf(
      graph, restriction_to(graph, patches, layout, patch), NULL, (gen_scalars){0});
  gen_operator *solves = gen_operator_inverse(
      graph, gen_operator_leaf(graph, local_problems(graph, patches, stencil, patch), a,
                               (gen_scalars){0}));
  return gen_operator_combine(
      graph, GEN_OPERATOR_PRODUCT, gen_operator_adjoint(graph, restriction),
      gen_operator_combine(graph, GEN_OPERATOR_PRODUCT, solves, restriction));
}
