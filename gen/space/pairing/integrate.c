#include "gen/space/pairing/pairing.h"

typedef struct {
  lfa_context *context;
  gen_pairing pairing;
  gen_index row_order, column_order;
  gen_couplings parts; /* of the entries, in the coordinates of the rows' cells */
} integration;

static gen_site moved(gen_site site, gen_index cell) {
  return (gen_site){gen_index_add(site.cell, 1, cell), site.function};
}

static void add_parts(integration *task, const gen_patch *patch, gen_index cell,
                      gen_overlap overlap, const fmpq_mat_struct *integrals) {
  for (int i = 0; i < patch->shapes.count; i++)
    for (int j = 0; j < overlap.patch->shapes.count; j++) {
      const gen_coupling part = {moved(patch->shapes.items[i].site, cell),
                                 moved(overlap.patch->shapes.items[j].site, overlap.cell),
                                 fmpq_mat_entry(integrals, i, j)};
      LFA_PUSH(task->context, task->parts, gen_pairing_reduce(task->pairing, part));
    }
}

static void integrate_patch(integration *task, const gen_patch *patch, gen_index cell) {
  lfa_context *scratch = lfa_context_new();
  const gen_coefficients rows = gen_coefficients_of(
      scratch, gen_patch_polynomials(scratch, patch, task->row_order, NULL), patch->shapes.count);
  const gen_overlaps overlaps = gen_pairing_overlaps(scratch, task->pairing, patch, cell);
  for (int i = 0; i < overlaps.count; i++) {
    const gen_overlap overlap = overlaps.items[i];
    const gen_coefficients columns = gen_coefficients_of(
        scratch, gen_patch_polynomials(scratch, overlap.patch, task->column_order, &overlap.map),
        overlap.patch->shapes.count);
    add_parts(task, patch, cell, overlap,
              gen_integrate_products(task->context, overlap.parts, rows, columns));
  }
  lfa_context_free(scratch);
}

/* The volume of a cell of the rows, and the chain rule on both sides. */
static const fmpq *stretch_factor(const integration *task) {
  fmpq *factor = lfa_fmpq_new(task->context), *power = lfa_fmpq_new(task->context);
  fmpq_one(factor);
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    fmpq_pow_si(power, lfa_fraction(task->context, task->pairing.rows.scale.at[axis], 1),
                1 - task->row_order.at[axis]);
    fmpq_mul(factor, factor, power);
    fmpq_pow_si(power, lfa_fraction(task->context, task->pairing.columns.scale.at[axis], 1),
                -task->column_order.at[axis]);
    fmpq_mul(factor, factor, power);
  }
  return factor;
}

static gen_couplings sum_parts(lfa_context *context, integration *task) {
  gen_couplings result = {.period = gen_pairing_period(task->pairing)};
  const fmpq *factor = stretch_factor(task);
  gen_couplings_sort(&task->parts);
  for (int first = 0; first < task->parts.count;) {
    gen_coupling entry = task->parts.items[first];
    fmpq *sum = lfa_fmpq_new(context);
    for (const int end = first + gen_couplings_run(&task->parts, first); first < end; first++)
      fmpq_addmul(sum, factor, task->parts.items[first].value);
    entry.value = sum;
    if (!fmpq_is_zero(sum))
      LFA_PUSH(context, result, entry);
  }
  return result;
}

gen_couplings gen_pairing_integrate(lfa_context *context, gen_pairing pairing, gen_index row_order,
                                    gen_index column_order) {
  integration task = {lfa_context_new(), pairing, row_order, column_order, {.count = 0}};
  const gen_element *rows = pairing.rows.element;
  const gen_index_box cells = gen_pairing_cells(pairing, pairing.rows);
  for (int i = 0; i < gen_index_box_count(cells); i++)
    for (int p = 0; p < rows->patches.count; p++)
      integrate_patch(&task, rows->patches.items + p, gen_index_box_at(cells, i));
  const gen_couplings result = sum_parts(context, &task);
  lfa_context_free(task.context);
  return result;
}
