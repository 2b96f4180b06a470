/* Embedding into a locally independent basis. Each patch determines the coefficients of its shapes
 * alone, and a function lies in the space if and only if all patches agree. */
#include "gen/space/pairing/pairing.h"

/* A function of the columns on a patch of the rows, and the volume on which it was seen. */
typedef struct {
  gen_site site;
  const gen_polynomial *polynomial;
  fmpq *volume;
} restriction;

typedef struct {
  restriction *items;
  int count;
} restrictions;

/* The shapes of a patch as the rows of a matrix A, and an R with A R = I. */
typedef struct {
  const gen_patch *patch;
  const fmpq_mat_struct *matrix, *right_inverse;
} patch_basis;

typedef struct {
  lfa_context *context;
  gen_pairing pairing;
  gen_couplings votes; /* an entry for each patch on which a coefficient is not zero */
  fmpq *covered;       /* the volume of all overlaps, in cells of the rows */
} embedding;

static bool restrict_shape(lfa_context *context, restrictions *list, restriction next) {
  for (restriction *known = list->items; known && known < list->items + list->count; known++)
    if (gen_site_compare(known->site, next.site) == 0) {
      fmpq_add(known->volume, known->volume, next.volume);
      return gen_polynomial_equal(known->polynomial, next.polynomial);
    }
  fmpq *volume = lfa_fmpq_new(context);
  fmpq_set(volume, next.volume);
  LFA_PUSH(context, *list, (restriction){next.site, next.polynomial, volume});
  return true;
}

static bool restrict_overlap(lfa_context *context, embedding *task, restrictions *list,
                             gen_overlap overlap) {
  fmpq *volume = lfa_fmpq_new(context);
  for (int i = 0; i < overlap.parts.count; i++)
    fmpq_add(volume, volume, gen_region_volume(context, overlap.parts.items[i]));
  fmpq_add(task->covered, task->covered, volume);
  const gen_polynomial **shapes =
      gen_patch_polynomials(context, overlap.patch, (gen_index){0}, &overlap.map);
  for (int i = 0; i < overlap.patch->shapes.count; i++) {
    gen_site site = overlap.patch->shapes.items[i].site;
    site.cell = gen_index_add(site.cell, 1, overlap.cell);
    if (!restrict_shape(context, list, (restriction){site, shapes[i], volume}))
      return false;
  }
  return true;
}

/* False unless each function of the columns is one polynomial on the whole patch. */
static bool restrict_all(lfa_context *context, embedding *task, restrictions *list,
                         const gen_patch *patch, gen_index cell) {
  const gen_overlaps overlaps = gen_pairing_overlaps(context, task->pairing, patch, cell);
  for (int i = 0; i < overlaps.count; i++)
    if (!restrict_overlap(context, task, list, overlaps.items[i]))
      return false;
  const fmpq *whole = gen_region_volume(context, patch->region);
  for (int i = 0; i < list->count; i++)
    if (!fmpq_equal(list->items[i].volume, whole))
      return false;
  return true;
}

/* Eliminating in [A, I] gives [T A, T], and the pivot columns of T A are those of the identity. */
static patch_basis invert_patch(lfa_context *context, const gen_patch *patch) {
  const int shapes = patch->shapes.count;
  const fmpq_mat_struct *matrix =
      gen_coefficients_of(context, gen_patch_polynomials(context, patch, (gen_index){0}, NULL),
                          shapes)
          .matrix;
  const int monomials = (int)matrix->c;
  fmpq_mat_struct *identity = gen_rational_matrix_new(context, shapes, shapes);
  fmpq_mat_struct *both = gen_rational_matrix_new(context, shapes, monomials + shapes);
  fmpq_mat_struct *inverse = gen_rational_matrix_new(context, monomials, shapes);
  fmpq_mat_one(identity);
  fmpq_mat_concat_horizontal(both, matrix, identity);
  fmpq_mat_rref(both, both);
  for (int i = 0, pivot = 0; i < shapes; i++) {
    while (fmpq_is_zero(fmpq_mat_entry(both, i, pivot)))
      pivot++;
    for (int k = 0; k < shapes; k++)
      fmpq_swap(fmpq_mat_entry(inverse, pivot, k), fmpq_mat_entry(both, i, monomials + k));
  }
  return (patch_basis){patch, matrix, inverse};
}

/* A row for each restriction, in the monomials of the basis; NULL if one holds any other. */
static const fmpq_mat_struct *in_monomials(lfa_context *context, patch_basis basis,
                                           restrictions list) {
  const int shapes = basis.patch->shapes.count, monomials = (int)basis.matrix->c;
  const gen_polynomial **all = LFA_NEW(context, const gen_polynomial *, shapes + list.count);
  for (int i = 0; i < shapes; i++)
    all[i] = basis.patch->shapes.items[i].polynomial;
  for (int j = 0; j < list.count; j++)
    all[shapes + j] = list.items[j].polynomial;
  const fmpq_mat_struct *stacked = gen_coefficients_of(context, all, shapes + list.count).matrix;
  if (stacked->c > monomials)
    return NULL;
  fmpq_mat_struct *result = gen_rational_matrix_new(context, list.count, monomials);
  for (int j = 0; j < list.count; j++)
    for (int m = 0; m < monomials; m++)
      fmpq_set(fmpq_mat_entry(result, j, m), fmpq_mat_entry(stacked, shapes + j, m));
  return result;
}

static bool solve_patch(lfa_context *context, embedding *task, restrictions list, patch_basis basis,
                        gen_index cell) {
  const int shapes = basis.patch->shapes.count;
  const fmpq_mat_struct *wanted = in_monomials(context, basis, list);
  if (!wanted)
    return false;
  fmpq_mat_struct *solution = gen_rational_matrix_new(task->context, list.count, shapes);
  fmpq_mat_struct *reached = gen_rational_matrix_new(context, list.count, (int)wanted->c);
  fmpq_mat_mul(solution, wanted, basis.right_inverse);
  fmpq_mat_mul(reached, solution, basis.matrix);
  for (int i = 0; i < shapes; i++)
    for (int j = 0; j < list.count; j++) {
      gen_coupling vote = {basis.patch->shapes.items[i].site, list.items[j].site,
                           fmpq_mat_entry(solution, j, i)};
      vote.row.cell = gen_index_add(vote.row.cell, 1, cell);
      if (!fmpq_is_zero(vote.value))
        LFA_PUSH(task->context, task->votes, gen_pairing_reduce(task->pairing, vote));
    }
  return fmpq_mat_equal(reached, wanted);
}

static bool embed_patch(embedding *task, const gen_patch *patch) {
  const patch_basis basis = invert_patch(task->context, patch);
  const gen_index_box cells = gen_pairing_cells(task->pairing, task->pairing.rows);
  bool fits = true;
  for (int i = 0; fits && i < gen_index_box_count(cells); i++) {
    lfa_context *scratch = lfa_context_new();
    const gen_index cell = gen_index_box_at(cells, i);
    restrictions list = {0};
    fits = restrict_all(scratch, task, &list, patch, cell) &&
           solve_patch(scratch, task, list, basis, cell);
    lfa_context_free(scratch);
  }
  return fits;
}

/* Whether no function of the columns lives in a gap between the patches of the rows. */
static bool is_covered(const embedding *task) {
  fmpq *volume = gen_element_volume(task->context, task->pairing.columns.element);
  fmpq_mul_si(volume, volume,
              gen_index_box_count(gen_pairing_cells(task->pairing, task->pairing.rows)));
  return fmpq_equal(volume, task->covered);
}

static bool count_votes(lfa_context *context, embedding *task, gen_couplings *result) {
  const gen_element *rows = task->pairing.rows.element;
  int *patch_counts = LFA_NEW(task->context, int, rows->function_count);
  for (int p = 0; p < rows->patches.count; p++)
    for (int i = 0; i < rows->patches.items[p].shapes.count; i++)
      patch_counts[rows->patches.items[p].shapes.items[i].site.function]++;
  gen_couplings_sort(&task->votes);
  for (int first = 0; first < task->votes.count;) {
    gen_coupling entry = task->votes.items[first];
    const int votes = gen_couplings_run(&task->votes, first);
    if (votes != patch_counts[entry.row.function])
      return false;
    for (const int end = first + votes; first < end; first++)
      if (!fmpq_equal(task->votes.items[first].value, entry.value))
        return false;
    fmpq *value = lfa_fmpq_new(context);
    fmpq_set(value, entry.value);
    entry.value = value;
    LFA_PUSH(context, *result, entry);
  }
  return true;
}

bool gen_pairing_embed(lfa_context *context, gen_pairing pairing, gen_couplings *result) {
  const gen_element *rows = pairing.rows.element;
  if (!rows->is_locally_independent)
    return gen_pairing_project(context, pairing, result);
  *result = (gen_couplings){.period = gen_pairing_period(pairing)};
  embedding task = {.context = lfa_context_new(), .pairing = pairing};
  task.covered = lfa_fmpq_new(task.context);
  bool fits = true;
  for (int p = 0; fits && p < rows->patches.count; p++)
    fits = embed_patch(&task, rows->patches.items + p);
  fits = fits && is_covered(&task) && count_votes(context, &task, result);
  lfa_context_free(task.context);
  return fits;
}
