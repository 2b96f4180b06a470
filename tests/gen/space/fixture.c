#include "tests/gen/space/fixture.h"

#include <criterion/criterion.h>
#include <string.h>

lfa_context *space_context;

void space_set_up(void) {
  space_context = lfa_context_new();
}

void space_tear_down(void) {
  lfa_context_free(space_context);
  flint_cleanup();
}

typedef struct {
  char **items;
  int count;
} words;

static words split(const char *text, const char *separator) {
  words result = {0};
  char *rest = lfa_format(space_context, "%s", text);
  for (char *word; (word = strsep(&rest, separator));)
    LFA_PUSH(space_context, result, word);
  return result;
}

const gen_polynomial *polynomial_of(const char *text) {
  fmpq_mpoly_ctx_t ring;
  fmpq_mpoly_t parsed;
  fmpq_mpoly_ctx_init(ring, LFA_MAX_DIM, ORD_LEX);
  fmpq_mpoly_init(parsed, ring);
  cr_assert_eq(fmpq_mpoly_set_str_pretty(parsed, text, (const char *[]){"x", "y", "z"}, ring), 0);
  fmpq *value = lfa_fmpq_new(space_context);
  const gen_polynomial *sum = gen_polynomial_constant(space_context, value);
  for (slong term = 0; term < fmpq_mpoly_length(parsed, ring); term++) {
    slong powers[LFA_MAX_DIM];
    fmpq_mpoly_get_term_exp_si(powers, parsed, term, ring);
    fmpq_mpoly_get_term_coeff_fmpq(value, parsed, term, ring);
    const gen_index exponents = ORDER((int)powers[0], (int)powers[1], (int)powers[2]);
    sum = gen_polynomial_add(space_context, sum, value,
                             gen_polynomial_monomial(space_context, exponents));
  }
  fmpq_mpoly_clear(parsed, ring);
  fmpq_mpoly_ctx_clear(ring);
  return sum;
}

const gen_point *point_of(const char *text) {
  const words coordinates = split(text, ",");
  gen_point *point = gen_point_new(space_context, coordinates.count);
  for (int axis = 0; axis < coordinates.count; axis++)
    cr_assert(lfa_parse_rational(point->at + axis, coordinates.items[axis]));
  return point;
}

const gen_region *region_of(gen_region_kind kind, const char *corners) {
  const words texts = split(corners, " ");
  const gen_point **points = LFA_NEW(space_context, const gen_point *, texts.count);
  for (int i = 0; i < texts.count; i++)
    points[i] = point_of(texts.items[i]);
  return gen_region_new(space_context, NOWHERE, kind, points, texts.count);
}

gen_basis_function function_of(const char *const *pieces) {
  gen_basis_function function = {0};
  for (; *pieces; pieces += 2)
    LFA_PUSH(space_context, function.pieces,
             (gen_piece){region_of(GEN_REGION_BOX, pieces[0]), polynomial_of(pieces[1]), NOWHERE});
  return function;
}

gen_cell cell_of(const gen_region *region, const char *span) {
  gen_cell cell = {.region = region};
  const words texts = split(span, " ");
  for (int i = 0; i < texts.count; i++)
    LFA_PUSH(space_context, cell.span, (gen_span_entry){polynomial_of(texts.items[i]), NOWHERE});
  return cell;
}

static void add_dof(gen_cell *cell, gen_dof dof, gen_index order) {
  LFA_PUSH(space_context, dof.terms, (gen_derivative){order, lfa_fraction(space_context, 1, 1)});
  LFA_PUSH(space_context, cell->dofs, dof);
}

void add_point_dofs(gen_cell *cell, gen_index order, const char *points) {
  const words texts = split(points, " ");
  for (int i = 0; i < texts.count; i++)
    add_dof(cell, (gen_dof){.point = point_of(texts.items[i])}, order);
}

void add_mean_dof(gen_cell *cell, const gen_region *region) {
  add_dof(cell, (gen_dof){.region = region}, ORDER(0));
}

#define MUST_SUCCEED(result) cr_assert_not_null(result, "%s", lfa_error_message(space_context))

int dim_of(const gen_space *space) {
  return gen_space_position(space, 0)->dim;
}

const gen_space *family_of(gen_family family, int degree, int dim) {
  const gen_space *space = gen_space_from_family(space_context, NOWHERE, dim, family, degree);
  MUST_SUCCEED(space);
  return space;
}

const gen_space *coarse_of(const gen_space *space, gen_index factors) {
  MUST_SUCCEED(space);
  return gen_space_coarse(space_context, NOWHERE, space, factors);
}

const gen_couplings *integral_of(const gen_space *space, gen_index trial, gen_index test) {
  MUST_SUCCEED(space);
  const gen_couplings *matrix =
      gen_space_integrate(space_context, NOWHERE, space, trial, space, test);
  MUST_SUCCEED(matrix);
  return matrix;
}

const gen_couplings *embedding_of(const gen_space *inner, const gen_space *outer) {
  const gen_couplings *matrix = gen_space_embed(space_context, NOWHERE, inner, "W", outer, "V");
  MUST_SUCCEED(matrix);
  return matrix;
}

const char *row_text(const gen_couplings *matrix, int function, int factor) {
  lfa_text text = {0};
  fmpq *value = lfa_fmpq_new(space_context);
  for (const gen_coupling *entry = matrix->items; entry < matrix->items + matrix->count; entry++)
    if (entry->row.function == function && gen_index_compare(entry->row.cell, ORDER(0)) == 0) {
      fmpq_mul_si(value, entry->value, factor);
      lfa_append(space_context, &text, "%s%s", text.length ? " " : "",
                 lfa_fmpq_text(space_context, value));
    }
  return lfa_text_string(&text);
}

static gen_index_box torus_cells(const gen_space *space, gen_index size) {
  gen_index_box cells = {0};
  for (int axis = 0; axis < dim_of(space); axis++)
    cells.last.at[axis] = size.at[axis] / gen_space_scale(space, axis) - 1;
  return cells;
}

static int torus_number(const gen_space *space, gen_index size, gen_site site, gen_index periods,
                        gen_index period) {
  const gen_index_box cells = torus_cells(space, size);
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    const int count = cells.last.at[axis] + 1;
    const int cell =
        site.cell.at[axis] + periods.at[axis] * period.at[axis] / gen_space_scale(space, axis);
    site.cell.at[axis] = (cell % count + count) % count;
  }
  return gen_index_box_number(cells, site.cell) * gen_space_unknowns(space) + site.function;
}

static int torus_unknowns(const gen_space *space, gen_index size) {
  return gen_index_box_count(torus_cells(space, size)) * gen_space_unknowns(space);
}

fmpq_mat_struct *on_torus(const gen_couplings *matrix, const gen_space *rows,
                          const gen_space *columns, gen_index size) {
  fmpq_mat_struct *result = gen_rational_matrix_new(space_context, torus_unknowns(rows, size),
                                                    torus_unknowns(columns, size));
  gen_index_box periods = {0};
  for (int axis = 0; axis < dim_of(rows); axis++)
    periods.last.at[axis] = size.at[axis] / matrix->period.at[axis] - 1;
  for (int p = 0; p < gen_index_box_count(periods); p++)
    for (const gen_coupling *e = matrix->items; e < matrix->items + matrix->count; e++) {
      const gen_index move = gen_index_box_at(periods, p);
      fmpq *entry = fmpq_mat_entry(result, torus_number(rows, size, e->row, move, matrix->period),
                                   torus_number(columns, size, e->column, move, matrix->period));
      fmpq_add(entry, entry, e->value);
    }
  return result;
}
