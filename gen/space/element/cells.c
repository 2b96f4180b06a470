/* Elements from cell blocks: the basis is dual to the dofs. */
#include "gen/space/element/check.h"
#include "gen/space/element/element.h"

/* The dof that first named an unknown. Each later one is a multiple of it, moved by whole cells. */
typedef struct {
  const gen_dof *dof;
  gen_index cell;
  const gen_region *site; /* moved to cell 0; a point is a flat box */
} unknown;

typedef struct {
  lfa_context *context;
  struct {
    unknown *items;
    int count;
  } unknowns;
  gen_drafts drafts; /* one for each unknown */
} builder;

static bool check_dof(lfa_context *context, const gen_dof *dof, int dim) {
  const int written = dof->point ? dof->point->dim : dof->region->dim;
  if (written != dim)
    return gen_fail_at(context, dof->place, "this %s is %dD, but its cell is %dD",
                       dof->point ? "point" : "region", written, dim);
  for (int i = 0; i < dof->terms.count; i++)
    for (int axis = dim; axis < LFA_MAX_DIM; axis++)
      if (dof->terms.items[i].order.at[axis] > 0)
        return gen_fail_at(context, dof->place, "this dof takes d%c, but its cell is %dD",
                           "xyz"[axis], dim);
  return !dof->point || gen_point_check(context, dof->place, dof->point);
}

static const gen_polynomial **span_of(lfa_context *context, const gen_cell *cell) {
  const gen_polynomial **span = LFA_NEW(context, const gen_polynomial *, cell->span.count);
  for (int i = 0; i < cell->span.count; i++)
    span[i] = cell->span.items[i].polynomial;
  return span;
}

static int first_dependent_row(lfa_context *context, const fmpq_mat_struct *matrix) {
  fmpq_mat_struct *turned = gen_rational_matrix_new(context, (int)matrix->c, (int)matrix->r);
  fmpq_mat_transpose(turned, matrix);
  return gen_first_dependent_column(turned);
}

static const gen_region *site_of(lfa_context *context, const gen_dof *dof) {
  return dof->point ? gen_region_make(context, GEN_REGION_BOX, &dof->point, 1) : dof->region;
}

/* Inverting n by n numbers of w words takes n^3 operations on numbers of n w words. */
static double inversion_work(lfa_context *context, const gen_cell *cell) {
  double bits = 0, degree = 0, coordinate_bits = 0;
  for (int i = 0; i < cell->span.count; i++) {
    const gen_polynomial *entry = cell->span.items[i].polynomial;
    bits = FLINT_MAX(bits, gen_polynomial_bits(entry));
    for (int term = 0; term < gen_polynomial_term_count(entry); term++) {
      const gen_index powers = gen_polynomial_term(NULL, entry, term);
      degree = FLINT_MAX(degree, powers.at[0] + powers.at[1] + powers.at[2]);
    }
  }
  for (int i = 0; i < cell->dofs.count; i++) {
    const gen_dof *dof = cell->dofs.items + i;
    const gen_region *site = site_of(context, dof);
    for (int k = 0; k < site->corner_count * LFA_MAX_DIM; k++) {
      const fmpq *value = site->corners[k / LFA_MAX_DIM]->at + k % LFA_MAX_DIM;
      coordinate_bits = FLINT_MAX(coordinate_bits, (double)fmpq_height_bits(value));
    }
    for (int k = 0; k < dof->terms.count; k++)
      bits = FLINT_MAX(bits, (double)fmpq_height_bits(dof->terms.items[k].coefficient));
  }
  const double n = cell->span.count;
  return n * n * n * (1 + n * (bits + degree * coordinate_bits) / FLINT_BITS);
}

static bool check_cell(lfa_context *context, const gen_cell *cell) {
  const int dim = cell->region->dim, count = cell->span.count;
  for (const gen_span_entry *entry = cell->span.items; entry < cell->span.items + count; entry++)
    if (!gen_check_polynomial(context, entry->place, entry->polynomial, dim))
      return false;
  for (int i = 0; i < cell->dofs.count; i++)
    if (!check_dof(context, cell->dofs.items + i, dim))
      return false;
  return true;
}

static bool check_span(lfa_context *context, const gen_cell *cell, gen_coefficients span) {
  const int dependent = first_dependent_row(context, span.matrix);
  if (dependent != LFA_NONE)
    return gen_fail_at(context, cell->span.items[dependent].place,
                       "the span is linearly dependent: this polynomial is %s\nleave it out",
                       dependent ? "a combination of those before it" : "zero");
  return cell->dofs.count == cell->span.count ||
         gen_fail_at(context, cell->place,
                     "the dofs do not determine the span: this cell has %d dof%s for %d "
                     "polynomial%s\ngive as many dofs as polynomials",
                     cell->dofs.count, cell->dofs.count == 1 ? "" : "s", cell->span.count,
                     cell->span.count == 1 ? "" : "s");
}

/* Whether b = ratio * a, as combinations of derivatives. */
static bool find_ratio(fmpq *ratio, fmpq *next, const gen_dof *a, const gen_dof *b) {
  int matched = 0;
  for (const gen_derivative *s = a->terms.items; s < a->terms.items + a->terms.count; s++)
    for (const gen_derivative *t = b->terms.items; t < b->terms.items + b->terms.count; t++) {
      if (gen_index_compare(s->order, t->order) != 0 || fmpq_is_zero(s->coefficient))
        continue;
      fmpq_div(next, t->coefficient, s->coefficient);
      if (matched++ && !fmpq_equal(next, ratio))
        return false;
      fmpq_swap(ratio, next);
    }
  return matched == a->terms.count && matched == b->terms.count;
}

/* Adds the piece that is dual to the dof to the basis function of its unknown. Dofs that differ by
 * a factor, as the outer normal derivatives of two neighbours do, are one unknown. */
static void add_piece(builder *b, const gen_dof *dof, gen_piece piece) {
  lfa_context *context = b->context;
  const gen_region *site = site_of(context, dof);
  const gen_point *centre = gen_region_centre(context, site);
  const gen_index cell = gen_point_cell(centre);
  site =
      gen_region_map(context, site, gen_map_inverse(context, gen_map_translation(context, cell)));
  fmpq *ratio = gen_rationals_new(context, 2);
  int i = 0;
  while (i < b->unknowns.count && !(gen_region_equal(b->unknowns.items[i].site, site) &&
                                    find_ratio(ratio, ratio + 1, b->unknowns.items[i].dof, dof)))
    i++;
  if (i == b->unknowns.count) {
    LFA_PUSH(context, b->unknowns, (unknown){dof, cell, site});
    LFA_PUSH(context, b->drafts, (gen_draft){.position = centre});
    fmpq_one(ratio);
  }
  const gen_index away = gen_index_add(cell, -1, b->unknowns.items[i].cell);
  piece.region = gen_region_map(context, piece.region,
                                gen_map_inverse(context, gen_map_translation(context, away)));
  piece.polynomial = gen_polynomial_scale(
      context, gen_polynomial_translate(context, piece.polynomial, away), ratio);
  LFA_PUSH(context, b->drafts.items[i].function.pieces, piece);
}

/* A row for each polynomial of the span, and a column for each dof. */
static fmpq_mat_struct *vandermonde(lfa_context *context, const gen_cell *cell, gen_index degree) {
  fmpq_mat_struct *matrix = gen_rational_matrix_new(context, cell->span.count, cell->dofs.count);
  for (int j = 0; j < cell->dofs.count; j++) {
    lfa_context *scratch = lfa_context_new();
    const gen_dof *dof = cell->dofs.items + j;
    const gen_moments means = gen_region_means(scratch, site_of(scratch, dof), degree);
    for (const gen_derivative *t = dof->terms.items; t < dof->terms.items + dof->terms.count; t++)
      for (int i = 0; i < cell->span.count; i++) {
        const gen_polynomial *term =
            gen_polynomial_derivative(scratch, cell->span.items[i].polynomial, t->order);
        gen_moments_apply(fmpq_mat_entry(matrix, i, j), means,
                          gen_polynomial_scale(scratch, term, t->coefficient));
      }
    lfa_context_free(scratch);
  }
  return matrix;
}

static bool add_cell(builder *b, const gen_cell *cell) {
  lfa_context *context = b->context;
  const int count = cell->span.count;
  const gen_polynomial **span = span_of(context, cell);
  const gen_coefficients coefficients = gen_coefficients_of(context, span, count);
  if (!check_span(context, cell, coefficients))
    return false;
  const fmpq_mat_struct *values = vandermonde(context, cell, coefficients.degree);
  fmpq_mat_struct *dual = gen_rational_matrix_new(context, count, count);
  if (!fmpq_mat_inv(dual, values))
    return gen_fail_at(context, cell->dofs.items[gen_first_dependent_column(values)].place,
                       "the dofs do not determine the span: on it, this dof is zero or follows "
                       "from those before it\nmove or replace this dof, or change the span");
  for (int j = 0; j < count; j++) {
    const gen_polynomial *shape =
        gen_polynomial_combine(context, span, fmpq_mat_entry(dual, j, 0), count);
    add_piece(b, cell->dofs.items + j, (gen_piece){.region = cell->region, .polynomial = shape});
  }
  return true;
}

static bool check_distinct(lfa_context *context, gen_regions regions) {
  gen_regions moved = {0};
  for (int i = 0; i < regions.count; i++) {
    const gen_map move = gen_map_translation(context, gen_point_cell(regions.items[i]->lower));
    LFA_PUSH(context, moved,
             gen_region_map(context, regions.items[i], gen_map_inverse(context, move)));
    for (int k = 0; k < i; k++)
      if (gen_region_equal(moved.items[k], moved.items[i]))
        return gen_fail_at(context, moved.items[i]->place,
                           "this region overlaps the one at %s: both are the same part of a cell\n"
                           "list each part once; it is repeated in every cell",
                           gen_place_name(context, moved.items[k]->place));
  }
  return true;
}

static bool check_cells(lfa_context *context, gen_place place, int dim, const gen_cell *cells,
                        int count) {
  gen_regions regions = {0};
  int pieces = 0;
  for (int i = 0; i < count; i++) {
    LFA_PUSH(context, regions, cells[i].region);
    pieces += FLINT_MAX(cells[i].dofs.count, cells[i].span.count);
  }
  if (!gen_check_pieces(context, place, pieces) || !gen_check_regions(context, dim, regions) ||
      !check_distinct(context, regions))
    return false;
  double work = 0;
  for (int i = 0; i < count; i++) {
    if (!check_cell(context, cells + i))
      return false;
    work += inversion_work(context, cells + i);
  }
  return gen_check_work(context, place, "finding this basis", work);
}

const gen_element *gen_element_from_cells(lfa_context *context, gen_place place, int dim,
                                          const gen_cell *cells, int count) {
  if (!check_cells(context, place, dim, cells, count))
    return NULL;
  builder b = {.context = context};
  for (int i = 0; i < count; i++)
    if (!add_cell(&b, cells + i))
      return NULL;
  return gen_element_assemble(context, b.drafts);
}
