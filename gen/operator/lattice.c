#include "gen/operator/lattice.h"

#include "gen/space/matrix.h"

static gen_builder *builder_for(gen_graph *graph, const gen_layout *rows, const gen_layout *columns,
                                gen_index period) {
  if (!gen_layout_fits(graph, rows, period) || !gen_layout_fits(graph, columns, period))
    return NULL;
  return gen_builder_new(graph, (gen_shape){rows, columns, period});
}

static gen_builder *builder_between(gen_graph *graph, const gen_component *rows,
                                    const gen_component *columns) {
  return builder_for(graph, gen_layout_of(graph, rows), gen_layout_of(graph, columns),
                     gen_index_lcm(rows->mesh, columns->mesh));
}

static gen_unknown unknown_at(const gen_component *space, gen_site site) {
  return (gen_unknown){0, gen_index_times(site.cell, space->mesh), site.function};
}

static void add_couplings(gen_graph *graph, gen_builder *builder, const gen_component *rows,
                          const gen_component *columns, const gen_couplings *couplings,
                          const gen_scalar *factor) {
  const gen_coefficient coefficient = gen_coefficient_of(graph, factor);
  for (int i = 0; couplings && i < couplings->count; i++) {
    const gen_coupling *coupling = &couplings->items[i];
    const gen_term term = {unknown_at(rows, coupling->row), unknown_at(columns, coupling->column),
                           gen_monomial_one(graph), *coupling->value};
    gen_builder_add_scaled(builder, &term, coefficient);
  }
}

gen_operator *gen_operator_form(gen_graph *graph, const gen_component *trial,
                                const gen_component *test, gen_integrands integrands) {
  gen_builder *builder = builder_between(graph, test, trial);
  if (!builder)
    return NULL;
  gen_scalars scalars = {0};
  for (int i = 0; i < integrands.count && !gen_failed(graph); i++) {
    const gen_integrand term = integrands.items[i];
    add_couplings(graph, builder, test, trial,
                  gen_space_integrate(graph->context, graph->place, trial->space, term.trial,
                                      test->space, term.test),
                  term.coefficient);
    LFA_PUSH(graph->context, scalars, term.coefficient);
  }
  return gen_operator_leaf(graph, gen_builder_finish(builder), NULL, scalars);
}

gen_operator *gen_operator_embed(gen_graph *graph, const gen_component *inner,
                                 const gen_component *outer) {
  gen_builder *builder = builder_between(graph, outer, inner);
  if (!builder)
    return NULL;
  add_couplings(graph, builder, outer, inner,
                gen_space_embed(graph->context, graph->place, inner->space, inner->name,
                                outer->space, outer->name),
                gen_integer(graph, 1));
  return gen_operator_leaf(graph, gen_builder_finish(builder), NULL, (gen_scalars){0});
}

/* Couples each basis function of one cell with the same function of another. */
static void couple_cells(gen_graph *graph, gen_builder *builder, const gen_component *space,
                         gen_index row, gen_index column, const gen_scalar *weight) {
  const gen_coefficient coefficient = gen_coefficient_of(graph, weight);
  for (int function = 0; function < space->unknowns; function++) {
    const gen_term unit = {unknown_at(space, (gen_site){row, function}),
                           unknown_at(space, (gen_site){column, function}),
                           gen_monomial_one(graph),
                           {1, 1}};
    gen_builder_add_scaled(builder, &unit, coefficient);
  }
}

gen_operator *gen_operator_convolution(gen_graph *graph, const gen_component *space,
                                       gen_grid weights, gen_index corner) {
  gen_builder *builder = builder_between(graph, space, space);
  if (!builder)
    return NULL;
  for (int i = 0; i < weights.values.count && !gen_failed(graph); i++)
    couple_cells(graph, builder, space, gen_index_all(0),
                 gen_index_add(corner, 1, gen_index_unrank(i, weights.extent)),
                 weights.values.items[i]);
  return gen_operator_leaf(graph, gen_builder_finish(builder), NULL, weights.values);
}

gen_operator *gen_operator_pattern(gen_graph *graph, const gen_component *space, gen_grid pattern) {
  const gen_layout *layout = gen_layout_of(graph, space);
  gen_builder *builder =
      builder_for(graph, layout, layout, gen_index_times(pattern.extent, space->mesh));
  if (!builder)
    return NULL;
  for (int i = 0; i < pattern.values.count; i++) {
    const gen_index cell = gen_index_unrank(i, pattern.extent);
    couple_cells(graph, builder, space, cell, cell, pattern.values.items[i]);
  }
  return gen_operator_leaf(graph, gen_builder_finish(builder), NULL, pattern.values);
}

gen_operator *gen_operator_colour(gen_graph *graph, const gen_layout *layout, int parity) {
  gen_index period = layout->mesh;
  for (int axis = 0; axis < graph->dim; axis++)
    period.at[axis] *= 2;
  gen_builder *builder = builder_for(graph, layout, layout, period);
  if (!builder)
    return NULL;
  const gen_unknowns unknowns = gen_layout_unknowns(graph->context, layout, period);
  for (int i = 0; i < unknowns.count; i++) {
    const gen_unknown unknown = unknowns.items[i];
    const gen_index cell = gen_index_floor(unknown.origin, layout->items[unknown.component]->mesh);
    if ((cell.at[0] + cell.at[1] + cell.at[2]) % 2 == parity)
      gen_builder_add(builder, unknown, unknown, gen_monomial_one(graph), &(fmpq){1, 1});
  }
  return gen_operator_leaf(graph, gen_builder_finish(builder), NULL, (gen_scalars){0});
}
