/* Between two tensor products the work is done axis by axis, and otherwise in full. */
#include "gen/space/matrix.h"

#include "gen/limits.h"
#include "gen/space/element/check.h"
#include "gen/space/tensor.h"

/* Relative to the operations that gen_pairing_work counts. */
enum { EXPANSION_WORK = 100 };

/* One pairing for each axis, or one in all dimensions. */
typedef struct {
  const gen_space *rows, *columns;
  bool is_by_axis;
  int count;
  gen_pairing pairings[LFA_MAX_DIM];
  gen_couplings matrices[LFA_MAX_DIM];
} plan;

static gen_index on_axis(gen_index index, int axis, int rest) {
  return (gen_index){{index.at[axis], rest, rest}};
}

static bool check_period(lfa_context *context, gen_place place, const plan *task) {
  const gen_pairing meshes = {{NULL, task->rows->scale}, {NULL, task->columns->scale}};
  const gen_index period = gen_pairing_period(meshes);
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    if (period.at[axis] > GEN_MAX_PERIOD)
      return gen_fail_at(context, place,
                         "these two meshes repeat every %d cells, past the limit of %d",
                         period.at[axis], GEN_MAX_PERIOD);
  const double size = FLINT_MAX(
      (double)gen_index_box_count(gen_pairing_cells(meshes, meshes.rows)) * task->rows->unknowns,
      (double)gen_index_box_count(gen_pairing_cells(meshes, meshes.columns)) *
          task->columns->unknowns);
  return size <= GEN_MAX_BLOCK ||
         gen_fail_at(context, place,
                     "this operator has a block of %.0f unknowns a period, past the limit of %d",
                     size, GEN_MAX_BLOCK);
}

static bool make_plan(lfa_context *context, gen_place place, const char *name, plan *task) {
  const gen_space *rows = task->rows, *columns = task->columns;
  task->is_by_axis = rows->element->dim == 1 && columns->element->dim == 1;
  task->count = task->is_by_axis ? rows->dim : 1;
  const double terms = gen_tensor_expansion_size(rows) + gen_tensor_expansion_size(columns);
  if (!check_period(context, place, task) ||
      !(task->is_by_axis || gen_check_work(context, place, name, terms * EXPANSION_WORK)))
    return false;
  for (int i = 0; i < task->count; i++) {
    task->pairings[i] =
        task->is_by_axis
            ? (gen_pairing){{rows->element, on_axis(rows->scale, i, 1)},
                            {columns->element, on_axis(columns->scale, i, 1)}}
            : (gen_pairing){{gen_tensor_expand(context, rows, LFA_NONE), rows->scale},
                            {gen_tensor_expand(context, columns, LFA_NONE), columns->scale}};
    if (!gen_check_work(context, place, name, gen_pairing_work(task->pairings[i])))
      return false;
  }
  return true;
}

static double mean_bits(const gen_couplings *matrix) {
  double bits = 0;
  for (int i = 0; i < matrix->count; i++)
    bits += (double)(fmpz_bits(fmpq_numref(matrix->items[i].value)) +
                     fmpz_bits(fmpq_denref(matrix->items[i].value)));
  return bits / FLINT_MAX(matrix->count, 1);
}

static bool check_size(lfa_context *context, gen_place place, const plan *task) {
  double terms = 1, bits = 0;
  for (int i = 0; i < task->count; i++) {
    terms *= task->matrices[i].count;
    bits += mean_bits(task->matrices + i);
  }
  if (terms > GEN_MAX_STENCIL_TERMS)
    return gen_fail_at(context, place, "this stencil has %.0f entries, past the limit of %d", terms,
                       GEN_MAX_STENCIL_TERMS);
  return terms * bits <= GEN_MAX_STENCIL_BITS ||
         gen_fail_at(
             context, place,
             "this stencil has %.0f entries of about %.0f bits, past the limit of %d bits in all",
             terms, bits, GEN_MAX_STENCIL_BITS);
}

static const gen_couplings *join(lfa_context *context, gen_place place, const plan *task) {
  if (!check_size(context, place, task))
    return NULL;
  gen_couplings *result = LFA_NEW(context, gen_couplings, 1);
  *result = task->is_by_axis
                ? gen_tensor_couplings(context, task->rows, task->columns, task->matrices)
                : task->matrices[0];
  return result;
}

const gen_couplings *gen_space_integrate(lfa_context *context, gen_place place,
                                         const gen_space *trial, gen_index trial_order,
                                         const gen_space *test, gen_index test_order) {
  plan task = {.rows = test, .columns = trial};
  if (!make_plan(context, place, "this integral", &task))
    return NULL;
  for (int i = 0; i < task.count; i++)
    task.matrices[i] = gen_pairing_integrate(
        context, task.pairings[i], task.is_by_axis ? on_axis(test_order, i, 0) : test_order,
        task.is_by_axis ? on_axis(trial_order, i, 0) : trial_order);
  return join(context, place, &task);
}

bool gen_space_is_too_rough(const gen_space *space, gen_index order) {
  if (space->element->dim == 1)
    order = (gen_index){{FLINT_MAX(order.at[0], FLINT_MAX(order.at[1], order.at[2]))}};
  return gen_element_is_too_rough(space->element, order);
}

static bool embed_all(lfa_context *context, plan *task) {
  for (int i = 0; i < task->count; i++)
    if (!gen_pairing_embed(context, task->pairings[i], task->matrices + i))
      return false;
  return true;
}

static bool lies_in(const gen_space *inner, const gen_space *outer) {
  lfa_context *scratch = lfa_context_new();
  plan task = {.rows = outer, .columns = inner};
  const bool is_nested = make_plan(scratch, (gen_place){0}, "", &task) && embed_all(scratch, &task);
  lfa_context_free(scratch);
  return is_nested;
}

static const char *nesting_remedy(lfa_context *context, const gen_space *inner,
                                  const gen_space *outer) {
  if (lies_in(outer, inner))
    return "the smaller space comes first: swap the two";
  const fmpq *covered = gen_element_volume(context, outer->element);
  if (!fmpq_is_one(covered))
    return lfa_format(context,
                      "the functions of the latter live on only %s of a cell: is a region missing?",
                      lfa_fmpq_text(context, covered));
  return "give a transfer of your own, such as the projection inv(mass(V)) * form(W, V, u*v) from "
         "W to V";
}

const gen_couplings *gen_space_embed(lfa_context *context, gen_place place, const gen_space *inner,
                                     const char *inner_name, const gen_space *outer,
                                     const char *outer_name) {
  plan task = {.rows = outer, .columns = inner};
  if (!make_plan(context, place, "this embedding", &task))
    return NULL;
  if (embed_all(context, &task))
    return join(context, place, &task);
  if (lfa_error(context) == LFA_ERROR_TOO_HARD) {
    lfa_clear_error(context);
    gen_fail_at(context, place,
                "embedding %s in %s is past the limit of %d functions that overlap one, for a "
                "basis that is dependent on some region",
                inner_name, outer_name, GEN_MAX_EMBED_WINDOW);
    return NULL;
  }
  gen_fail_at(context, place, "the spaces are not nested: %s does not lie in %s\n%s", inner_name,
              outer_name, nesting_remedy(context, inner, outer));
  return NULL;
}

static bool is_identity(const gen_couplings *matrix, int unknowns) {
  bool is_diagonal = matrix->count == unknowns;
  for (int i = 0; is_diagonal && i < matrix->count; i++)
    is_diagonal = gen_site_compare(matrix->items[i].row, matrix->items[i].column) == 0 &&
                  fmpq_is_one(matrix->items[i].value);
  return is_diagonal;
}

static gen_index degree_of(const gen_space *space) {
  gen_index degree = gen_element_measure(space->element).degree;
  for (int axis = space->element->dim; axis < space->dim; axis++)
    degree.at[axis] = degree.at[0];
  return degree;
}

bool gen_space_equal(const gen_space *a, const gen_space *b) {
  if (a->dim != b->dim || a->unknowns != b->unknowns ||
      gen_index_compare(a->scale, b->scale) != 0 ||
      gen_space_is_rounded(a) != gen_space_is_rounded(b))
    return false;
  if (a->element == b->element)
    return true;
  if (gen_index_compare(degree_of(a), degree_of(b)) != 0)
    return false;
  lfa_context *scratch = lfa_context_new();
  plan task = {.rows = a, .columns = b};
  const bool is_nested = make_plan(scratch, (gen_place){0}, "", &task) && embed_all(scratch, &task);
  const gen_couplings *matrix = is_nested ? join(scratch, (gen_place){0}, &task) : NULL;
  const bool is_equal = matrix && is_identity(matrix, a->unknowns);
  lfa_context_free(scratch);
  return is_equal;
}
