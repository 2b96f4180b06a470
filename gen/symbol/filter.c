/* The filter of `smoothing` for an operator whose period is several cells.
 *
 * Take one axis, with a period of L cells that the ratio r divides, and m = L / r. Write a mode as
 * exp(i phi j) w(j) with |phi| <= pi / L, where w has period L if m is odd and changes sign after L
 * cells if m is even. The low modes are then w(j) = exp(i pi k j / L) for k = 1 - m, 3 - m, ...,
 * m - 1, whatever phi is, and the projection on them has the entries sum_k cos(pi k (j - j') / L) /
 * L: polynomials in 2 cos(pi / L). */
#include "gen/limits.h"
#include "gen/symbol/steps.h"

/* 2 cos(pi n / L) for n from 0 up to 2 L, reduced by the minimal polynomial of that for n = 1. */
static const fmpz_poly_struct **cosines(lfa_context *context, int length,
                                        const fmpz_poly_struct *minimal) {
  const fmpz_poly_struct **table = LFA_NEW(context, const fmpz_poly_struct *, 2 * length);
  for (int n = 0; n < 2 * length; n++) {
    fmpz_poly_struct *next = lfa_fmpz_poly_new(context);
    if (n < 2) {
      fmpz_poly_set_coeff_si(next, n, 2 - n);
    } else {
      fmpz_poly_shift_left(next, table[n - 1], 1);
      fmpz_poly_sub(next, next, table[n - 2]);
    }
    fmpz_poly_rem(next, next, minimal);
    table[n] = next;
  }
  return table;
}

static const gen_scalar *big_integer(gen_graph *graph, const fmpz *value) {
  return gen_number(graph, &(fmpq){*value, 1});
}

/* The projection's entries by |j - j'|, where some but not all modes are low. */
static void find_cosine_sums(gen_graph *graph, const gen_scalar **entries, int length,
                             int low_count) {
  lfa_context *context = graph->context;
  fmpz_poly_struct *minimal = lfa_fmpz_poly_new(context), *sum = lfa_fmpz_poly_new(context);
  fmpz_poly_cos_minpoly(minimal, 2 * (ulong)length);
  gen_scalars coefficients = {0};
  for (int i = 0; i < minimal->length; i++)
    LFA_PUSH(context, coefficients, big_integer(graph, &minimal->coeffs[i]));
  const gen_scalar *largest_root = gen_scalar_root(graph, coefficients.count - 1, coefficients);
  const fmpz_poly_struct **table = cosines(context, length, minimal);
  for (int distance = 0; distance < length; distance++) {
    fmpz_poly_zero(sum);
    for (int k = 1 - low_count; k < low_count; k += 2)
      fmpz_poly_add(sum, sum, table[FLINT_ABS(k) * distance % (2 * length)]);
    const gen_scalar *entry =
        sum->length ? big_integer(graph, fmpz_poly_lead(sum)) : gen_integer(graph, 0);
    for (slong i = sum->length - 2; i >= 0; i--)
      entry = gen_binary(graph, LFA_NODE_ADD, big_integer(graph, &sum->coeffs[i]),
                         gen_binary(graph, LFA_NODE_MULTIPLY, entry, largest_root));
    entries[distance] = gen_binary(graph, LFA_NODE_DIVIDE, entry, gen_integer(graph, 2L * length));
  }
}

/* NULL past the limit, where the polynomials would lose too many digits in doubles. */
static const gen_scalar **projection(gen_graph *graph, int length, int low_count) {
  const gen_scalar **entries = LFA_NEW(graph->context, const gen_scalar *, length);
  const gen_scalar *mean = gen_number(graph, lfa_fraction(graph->context, 1, (ulong)length));
  if (low_count == 1 || low_count == length) {
    for (int distance = 0; distance < length; distance++)
      entries[distance] = low_count == 1 ? mean : gen_integer(graph, distance == 0);
  } else if (length <= GEN_MAX_FILTER) {
    find_cosine_sums(graph, entries, length, low_count);
  } else {
    GEN_FAIL(graph, "this smoother and the coarsening repeat only every %d cells: the limit is %d",
             length, GEN_MAX_FILTER);
    return NULL;
  }
  return entries;
}

/* Of minus the product of the axes' projections. */
static gen_entry projection_entry(gen_graph *graph, const gen_scalar **const *projections,
                                  gen_index distance) {
  const gen_scalar *one = gen_integer(graph, 1), *value = gen_integer(graph, -1), *factor = one;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    const gen_scalar *entry = projections[axis][distance.at[axis]];
    const gen_scalar **part = entry->value ? &value : &factor;
    *part = gen_binary(graph, LFA_NODE_MULTIPLY, *part, entry);
  }
  return (gen_entry){.value = value->value, .factor = factor == one ? NULL : factor};
}

static int rank_of_distance(gen_index a, gen_index b, gen_index cells) {
  int rank = 0;
  for (int axis = LFA_MAX_DIM - 1; axis >= 0; axis--)
    rank = rank * cells.at[axis] + FLINT_ABS(a.at[axis] - b.at[axis]);
  return rank;
}

/* `entries` are by the rank of the distance. Each component has a block of its own. */
static const gen_matrix *filter_matrix(gen_symbols *symbols, const gen_entry *entries,
                                       gen_index cells, int components) {
  const int volume = (int)gen_index_volume(cells), size = volume * components;
  gen_matrix *filter = gen_matrix_new(symbols, "filter", size, size);
  for (int row = 0; row < size; row++)
    for (int i = 0; i < volume; i++) {
      gen_entry entry = entries[rank_of_distance(gen_index_unrank(row % volume, cells),
                                                 gen_index_unrank(i, cells), cells)];
      entry.row = row;
      entry.column = row - row % volume + i;
      if (!fmpq_is_zero(entry.value))
        LFA_PUSH(symbols->graph->context, *filter, entry);
    }
  symbols->graph->stencil_work += filter->count;
  return filter;
}

const gen_matrix *gen_filter_new(gen_symbols *symbols, gen_frame *frame, gen_shape shape,
                                 gen_index ratio) {
  gen_graph *graph = symbols->graph;
  frame->scale = shape.rows->mesh;
  const gen_index cells = gen_index_lcm(gen_index_floor(shape.period, frame->scale), ratio);
  frame->period = gen_index_times(cells, frame->scale);
  if (!gen_layout_fits(graph, shape.rows, frame->period))
    return NULL;
  const gen_scalar **projections[LFA_MAX_DIM];
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    const int low_count = cells.at[axis] / ratio.at[axis];
    frame->is_antiperiodic.at[axis] = low_count % 2 == 0 && ratio.at[axis] > 1;
    projections[axis] = projection(graph, cells.at[axis], low_count);
    if (!projections[axis])
      return NULL;
  }
  gen_entry *entries = LFA_NEW(graph->context, gen_entry, gen_index_volume(cells));
  for (long i = 0; i < gen_index_volume(cells); i++)
    entries[i] = projection_entry(graph, projections, gen_index_unrank(i, cells));
  fmpq *diagonal = lfa_fmpq_new(graph->context); /* 1 minus the share of low modes: rational */
  fmpq_add_si(diagonal, entries[0].value, 1);
  entries[0].value = diagonal;
  return gen_failed(graph) ? NULL : filter_matrix(symbols, entries, cells, shape.rows->count);
}
