/* The filter of `smoothing` for an operator whose period is several cells.
 *
 * Take one axis, with a period of L cells that the ratio r divides, and m = L / r. Write a mode as
 * exp(i phi j) w(j) with |phi| <= pi / L, where w has period L if m is odd and changes sign after L
 * cells if m is even. The low modes are then w(j) = exp(i pi k j / L) for k = 1 - m, 3 - m, ...,
 * m - 1, whatever phi is, and the projection on them has the entries sum_k cos(pi k (j - j') / L) /
 * L: polynomials in 2 cos(pi / L). */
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

/* The projection's entries by |j - j'|. */
static gen_coefficient *projection(gen_graph *graph, int length, int low_count) {
  lfa_context *context = graph->context;
  fmpz_poly_struct *minimal = lfa_fmpz_poly_new(context), *sum = lfa_fmpz_poly_new(context);
  fmpz_poly_cos_minpoly(minimal, 2 * (ulong)length);
  gen_scalars coefficients = {0};
  for (int i = 0; i < minimal->length; i++)
    LFA_PUSH(context, coefficients, big_integer(graph, &minimal->coeffs[i]));
  const gen_scalar *largest_root = gen_scalar_root(graph, coefficients.count - 1, coefficients);
  const fmpz_poly_struct **table = cosines(context, length, minimal);
  gen_coefficient *entries = LFA_NEW(context, gen_coefficient, length);
  for (int distance = 0; distance < length; distance++) {
    fmpz_poly_zero(sum);
    for (int k = 1 - low_count; k < low_count; k += 2)
      fmpz_poly_add(sum, sum, table[FLINT_ABS(k) * distance % (2 * length)]);
    const gen_scalar *entry = gen_integer(graph, 0);
    for (slong i = sum->length - 1; i >= 0; i--)
      entry = gen_binary(graph, LFA_NODE_ADD, big_integer(graph, &sum->coeffs[i]),
                         gen_binary(graph, LFA_NODE_MULTIPLY, entry, largest_root));
    entries[distance] = gen_coefficient_of(
        graph, gen_binary(graph, LFA_NODE_DIVIDE, entry, gen_integer(graph, 2 * length)));
  }
  return entries;
}

/* Of the identity minus the product of the axes' projections. */
static gen_coefficient filter_entry(gen_graph *graph, gen_coefficient *const *projections,
                                    gen_index distance) {
  gen_coefficient entry = gen_coefficient_of(graph, gen_integer(graph, -1));
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    entry = gen_coefficient_product(graph, entry, projections[axis][distance.at[axis]]);
  if (!gen_index_compare(distance, gen_index_all(0)))
    gen_coefficient_add(graph, &entry, gen_monomial_one(graph), &(fmpq){1, 1});
  return entry;
}

static void add_entry(gen_graph *graph, gen_matrix *filter, int row, int column,
                      gen_coefficient entry) {
  for (const gen_summand *summand = entry.items; summand < entry.items + entry.count; summand++) {
    const gen_scalar *factor =
        summand->monomial->count ? gen_monomial_scalar(graph, summand->monomial) : NULL;
    LFA_PUSH(graph->context, *filter,
             (gen_entry){row, column, gen_index_all(0), summand->value, factor});
  }
}

static int rank_of_distance(gen_index a, gen_index b, gen_index cells) {
  int rank = 0;
  for (int axis = LFA_MAX_DIM - 1; axis >= 0; axis--)
    rank = rank * cells.at[axis] + FLINT_ABS(a.at[axis] - b.at[axis]);
  return rank;
}

const gen_matrix *gen_filter_new(gen_symbols *symbols, gen_frame *frame, gen_shape shape,
                                 gen_index ratio) {
  gen_graph *graph = symbols->graph;
  frame->scale = shape.rows->mesh;
  const gen_index cells = gen_index_lcm(gen_index_floor(shape.period, frame->scale), ratio);
  frame->period = gen_index_times(cells, frame->scale);
  if (!gen_layout_fits(graph, shape.rows, frame->period))
    return NULL;
  gen_coefficient *projections[LFA_MAX_DIM];
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    const int low_count = cells.at[axis] / ratio.at[axis];
    frame->is_antiperiodic.at[axis] = low_count % 2 == 0;
    projections[axis] = projection(graph, cells.at[axis], low_count);
  }
  const int volume = (int)gen_index_volume(cells), size = volume * shape.rows->count;
  gen_coefficient *entries = LFA_NEW(graph->context, gen_coefficient, volume);
  for (int i = 0; i < volume; i++)
    entries[i] = filter_entry(graph, projections, gen_index_unrank(i, cells));
  gen_matrix *filter = gen_matrix_new(symbols, "filter", size, size);
  for (int row = 0; row < size; row++)
    for (int i = 0; i < volume; i++)
      add_entry(graph, filter, row, row - row % volume + i,
                entries[rank_of_distance(gen_index_unrank(row % volume, cells),
                                         gen_index_unrank(i, cells), cells)]);
  return gen_failed(graph) ? NULL : filter;
}
