#include "gen/space/pairing/pairing.h"

#include <stdlib.h>

gen_index gen_pairing_period(gen_pairing pairing) {
  gen_index period;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    const int a = pairing.rows.scale.at[axis], b = pairing.columns.scale.at[axis];
    period.at[axis] = a / (int)n_gcd((ulong)a, (ulong)b) * b;
  }
  return period;
}

gen_index_box gen_pairing_cells(gen_pairing pairing, gen_mesh mesh) {
  gen_index_box cells = {.last = gen_pairing_period(pairing)};
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    cells.last.at[axis] = cells.last.at[axis] / mesh.scale.at[axis] - 1;
  return cells;
}

static gen_map rows_to_columns(lfa_context *context, gen_pairing pairing, gen_index row_cell,
                               gen_index column_cell) {
  fmpq *scale = gen_rationals_new(context, 2 * LFA_MAX_DIM), *offset = scale + LFA_MAX_DIM;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    fmpq_set_si(scale + axis, pairing.rows.scale.at[axis], (ulong)pairing.columns.scale.at[axis]);
    fmpq_mul_si(offset + axis, scale + axis, row_cell.at[axis]);
    fmpq_sub_si(offset + axis, offset + axis, column_cell.at[axis]);
  }
  return (gen_map){scale, offset};
}

gen_overlaps gen_pairing_overlaps(lfa_context *context, gen_pairing pairing, const gen_patch *patch,
                                  gen_index cell) {
  gen_overlaps result = {0};
  const gen_element *columns = pairing.columns.element;
  const gen_region *seen = gen_region_map(context, patch->region,
                                          rows_to_columns(context, pairing, cell, (gen_index){0}));
  for (int p = 0; p < columns->patches.count; p++) {
    gen_overlap next = {.patch = columns->patches.items + p};
    const gen_index_box cells = gen_region_moves(next.patch->region, seen);
    for (int i = 0; i < gen_index_box_count(cells); i++) {
      next.cell = gen_index_box_at(cells, i);
      next.map = rows_to_columns(context, pairing, cell, next.cell);
      const gen_region *other =
          gen_region_map(context, next.patch->region, gen_map_inverse(context, next.map));
      next.parts = gen_region_intersect(context, patch->region, other);
      if (next.parts.count > 0)
        LFA_PUSH(context, result, next);
    }
  }
  return result;
}

/* Relative to one operation in a product of matrices, as measured. */
enum { CUT_WORK = 1000, ENTRY_WORK = 50 };

double gen_pairing_work(gen_pairing pairing) {
  const gen_element_size a = gen_element_measure(pairing.rows.element);
  const gen_element_size b = gen_element_measure(pairing.columns.element);
  const gen_index rows = gen_pairing_cells(pairing, pairing.rows).last;
  const gen_index columns = gen_pairing_cells(pairing, pairing.columns).last;
  double meetings = 1, moments = 1;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    meetings *= rows.at[axis] + columns.at[axis] + 1;
    moments *= a.degree.at[axis] + b.degree.at[axis] + 1;
  }
  const double products = a.shapes * b.terms * (a.terms + b.shapes) * (a.words + b.words) / 2;
  const double entries = a.shapes * b.shapes + b.shapes * b.terms + moments;
  const double overlaps = FLINT_MAX(a.patches, b.patches);
  return meetings *
         (a.patches * b.patches * CUT_WORK + overlaps * (products + entries * ENTRY_WORK));
}

gen_coupling gen_pairing_reduce(gen_pairing pairing, gen_coupling entry) {
  const gen_index period = gen_pairing_period(pairing);
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    const int cells = period.at[axis] / pairing.rows.scale.at[axis], cell = entry.row.cell.at[axis];
    const int periods = cell / cells - (cell % cells < 0);
    entry.row.cell.at[axis] -= periods * cells;
    entry.column.cell.at[axis] -= periods * (period.at[axis] / pairing.columns.scale.at[axis]);
  }
  return entry;
}

static int by_sites(const void *left, const void *right) {
  const gen_coupling *a = left, *b = right;
  const int order = gen_site_compare(a->row, b->row);
  return order ? order : gen_site_compare(a->column, b->column);
}

void gen_couplings_sort(gen_couplings *couplings) {
  if (couplings->count > 0)
    qsort(couplings->items, (size_t)couplings->count, sizeof *couplings->items, by_sites);
}

int gen_couplings_run(const gen_couplings *couplings, int first) {
  int end = first + 1;
  while (end < couplings->count && by_sites(couplings->items + first, couplings->items + end) == 0)
    end++;
  return end - first;
}
