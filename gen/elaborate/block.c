/* space V { ... }: evaluates the regions, polynomials and dofs that gen/space builds a space from.
 */
#include "gen/elaborate/evaluate.h"

typedef struct {
  gen_evaluator *evaluator;
  gen_graph *graph;
  gen_environment in_block, in_dof;
} block_reader;

static void refuse(const block_reader *self, const gen_expr *expr, const char *wanted,
                   gen_value given) {
  gen_fail_at(self->graph->context, expr->place, "%s is needed here, but this is %s", wanted,
              gen_value_noun(given));
}

static const gen_region *read_region(const block_reader *self, const gen_expr *expr) {
  const gen_value value = gen_evaluate(self->evaluator, self->in_block, expr);
  if (value.kind != GEN_VALUE_REGION) {
    refuse(self, expr, "a region, such as interval(0, 1),", value);
    return NULL;
  }
  /* Equal calls share one value, which has the place of the first. */
  gen_region *region = LFA_NEW(self->graph->context, gen_region, 1);
  *region = *value.region;
  region->place = expr->place;
  return region;
}

/* NULL unless all its coefficients are rational. */
static const gen_formal *read_formal(const block_reader *self, const gen_expr *expr, int family) {
  const bool is_dof = family == GEN_FUNCTIONS;
  const gen_value value =
      gen_evaluate(self->evaluator, is_dof ? self->in_dof : self->in_block, expr);
  const gen_formal *formal = gen_formal_of(self->graph, value, family);
  if (!formal)
    refuse(self, expr, is_dof ? "u or a derivative of u" : "a polynomial in x, y and z", value);
  for (int i = 0; formal && i < formal->count; i++)
    if (!formal->items[i].coefficient->value) {
      gen_fail_at(self->graph->context, expr->place,
                  "a space needs fixed rational coefficients, not a parameter, a root or a query\n"
                  "define the number, as in 'a = 1/2', and change it with --set");
      return NULL;
    }
  return formal;
}

static const gen_polynomial *read_polynomial(const block_reader *self, const gen_expr *expr) {
  lfa_context *context = self->graph->context;
  const gen_formal *formal = read_formal(self, expr, GEN_COORDINATES);
  const gen_polynomial *sum = gen_polynomial_constant(context, lfa_fmpq_new(context));
  for (int i = 0; formal && i < formal->count && gen_count_steps(self->graph, 1 + i / 16); i++)
    sum = gen_polynomial_add(context, sum, formal->items[i].coefficient->value,
                             gen_polynomial_monomial(context, formal->items[i].letters.power));
  return sum;
}

static const gen_space *from_bases(const block_reader *self, const gen_space_syntax *block) {
  gen_graph *graph = self->graph;
  gen_basis_function *functions = LFA_NEW(graph->context, gen_basis_function, block->bases.count);
  for (int i = 0; i < block->bases.count; i++) {
    const gen_basis_syntax *basis = &block->bases.items[i];
    functions[i].place = basis->place;
    for (int j = 0; j < basis->pieces.count; j++) {
      const gen_piece_syntax piece = basis->pieces.items[j];
      const gen_region *region = read_region(self, piece.region);
      LFA_PUSH(
          graph->context, functions[i].pieces,
          (gen_piece){region, read_polynomial(self, piece.polynomial), piece.polynomial->place});
      if (gen_failed(graph))
        return NULL;
    }
  }
  return gen_space_from_basis(graph->context, graph->place, graph->dim, functions,
                              block->bases.count);
}

static void read_dofs(const block_reader *self, const gen_dof_syntax *syntax, gen_cell *cell) {
  gen_graph *graph = self->graph;
  const gen_formal *functional = read_formal(self, syntax->functional, GEN_FUNCTIONS);
  gen_dof dof = {0};
  for (int i = 0; functional && i < functional->count; i++) {
    const gen_formal_term term = functional->items[i];
    if (term.letters.has_trial)
      LFA_PUSH(graph->context, dof.terms,
               (gen_derivative){term.letters.trial, term.coefficient->value});
  }
  if (functional && (!functional->count || dof.terms.count < functional->count))
    gen_fail_at(graph->context, syntax->functional->place,
                "a dof must be linear in u, and not 0\nwrite u, dx(u) or dx(u) + dy(u)");
  for (int i = 0; i < syntax->sites.count && !gen_failed(graph); i++) {
    const gen_expr *site = syntax->sites.items[i];
    dof.place = site->place;
    if (syntax->is_mean)
      dof.region = read_region(self, site);
    else
      dof.point =
          gen_point_of(graph, gen_evaluate(self->evaluator, self->in_block, site), dof.place);
    LFA_PUSH(graph->context, cell->dofs, dof);
  }
}

static const gen_space *from_cells(const block_reader *self, const gen_space_syntax *block) {
  gen_graph *graph = self->graph;
  gen_cell *cells = LFA_NEW(graph->context, gen_cell, block->cells.count);
  for (int i = 0; i < block->cells.count && !gen_failed(graph); i++) {
    const gen_cell_syntax *syntax = &block->cells.items[i];
    cells[i] = (gen_cell){.place = syntax->place, .region = read_region(self, syntax->region)};
    for (int j = 0; j < syntax->span.count && !gen_failed(graph); j++)
      LFA_PUSH(graph->context, cells[i].span,
               (gen_span_entry){read_polynomial(self, syntax->span.items[j]),
                                syntax->span.items[j]->place});
    for (int j = 0; j < syntax->dofs.count && !gen_failed(graph); j++)
      read_dofs(self, &syntax->dofs.items[j], &cells[i]);
  }
  if (gen_failed(graph))
    return NULL;
  return gen_space_from_cells(graph->context, graph->place, graph->dim, cells, block->cells.count);
}

gen_value gen_evaluate_block(gen_evaluator *evaluator, const gen_binding *binding) {
  static const char *const names[LFA_MAX_DIM] = {"x", "y", "z"};
  gen_graph *graph = evaluator->graph;
  gen_local coordinates[LFA_MAX_DIM];
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    gen_letters letter = {0};
    letter.power.at[axis] = 1;
    coordinates[axis] = (gen_local){names[axis], gen_formal_letter(graph, GEN_COORDINATES, letter),
                                    axis + 1 < LFA_MAX_DIM ? &coordinates[axis + 1] : NULL};
  }
  const gen_local trial = {
      "u", gen_formal_letter(graph, GEN_FUNCTIONS, (gen_letters){.has_trial = 1}), coordinates};
  const block_reader self = {evaluator, graph, {binding, coordinates}, {binding, &trial}};
  const gen_space_syntax *block = &binding->statement->block;
  const gen_space *space = block->bases.count ? from_bases(&self, block) : from_cells(&self, block);
  if (!space)
    return GEN_NO_VALUE;
  return (gen_value){GEN_VALUE_SPACE, .space = gen_component_of(graph, space, binding->name.text)};
}
