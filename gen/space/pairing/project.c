/* Embedding into any basis. A function lies in the span of some others if and only if its
 * orthogonal projection onto that span has its whole norm. */
#include "gen/limits.h"
#include "gen/space/pairing/pairing.h"

typedef struct {
  lfa_context *context;
  gen_pairing pairing;
  gen_couplings outer_mass, inner_mass;
  gen_couplings mixed_mass; /* its rows are the functions to embed */
} projection;

/* The functions of the rows in a box of cells. */
typedef struct {
  gen_index_box cells;
  int functions;
} window;

static int window_number(window w, gen_site site) {
  const int cell = gen_index_box_number(w.cells, site.cell);
  return cell == LFA_NONE ? LFA_NONE : cell * w.functions + site.function;
}

static gen_couplings mass(lfa_context *context, gen_mesh rows, gen_mesh columns) {
  return gen_pairing_integrate(context, (gen_pairing){rows, columns}, (gen_index){0},
                               (gen_index){0});
}

static fmpq_mat_struct *gram_matrix(const projection *task, window w, int size) {
  fmpq_mat_struct *gram = gen_rational_matrix_new(task->context, size, size);
  for (int c = 0; c < gen_index_box_count(w.cells); c++)
    for (int i = 0; i < task->outer_mass.count; i++) {
      gen_coupling entry = task->outer_mass.items[i];
      entry.row.cell = gen_index_box_at(w.cells, c);
      entry.column.cell = gen_index_add(entry.column.cell, 1, entry.row.cell);
      if (window_number(w, entry.column) != LFA_NONE)
        fmpq_set(fmpq_mat_entry(gram, window_number(w, entry.row), window_number(w, entry.column)),
                 entry.value);
    }
  return gram;
}

/* The coefficients of the function at `site` within the window, or NULL if it has none there. */
static const fmpq_mat_struct *solve(const projection *task, gen_site site, window w, int size) {
  fmpq_mat_struct *products = gen_rational_matrix_new(task->context, size, 1);
  fmpq_mat_struct *solution = gen_rational_matrix_new(task->context, size, 1);
  for (int i = 0; i < task->mixed_mass.count; i++) {
    const gen_coupling entry = task->mixed_mass.items[i];
    if (gen_site_compare(entry.row, site) == 0)
      fmpq_set(fmpq_mat_entry(products, window_number(w, entry.column), 0), entry.value);
  }
  if (!fmpq_mat_solve_dixon(solution, gram_matrix(task, w, size), products))
    return NULL;
  fmpq *norm = lfa_fmpq_new(task->context);
  for (int i = 0; i < size; i++)
    fmpq_addmul(norm, fmpq_mat_entry(solution, i, 0), fmpq_mat_entry(products, i, 0));
  const gen_site home = {.function = site.function};
  for (int i = 0; i < task->inner_mass.count; i++) {
    const gen_coupling entry = task->inner_mass.items[i];
    if (gen_site_compare(entry.row, home) == 0 && gen_site_compare(entry.column, home) == 0)
      return fmpq_equal(norm, entry.value) ? solution : NULL;
  }
  return NULL;
}

/* The cells whose functions are not orthogonal to the one at `site`, and a margin around them. */
static window window_around(const projection *task, gen_site site, int margin) {
  window w = {.functions = task->pairing.rows.element->function_count};
  bool is_first = true;
  for (int i = 0; i < task->mixed_mass.count; i++) {
    if (gen_site_compare(task->mixed_mass.items[i].row, site) != 0)
      continue;
    for (int axis = 0; axis < task->pairing.rows.element->dim; axis++) {
      const int cell = task->mixed_mass.items[i].column.cell.at[axis];
      if (is_first || cell - margin < w.cells.first.at[axis])
        w.cells.first.at[axis] = cell - margin;
      if (is_first || cell + margin > w.cells.last.at[axis])
        w.cells.last.at[axis] = cell + margin;
    }
    is_first = false;
  }
  return w;
}

static void add_column(lfa_context *context, gen_pairing pairing, gen_couplings *result,
                       gen_site site, window w, const fmpq_mat_struct *solution) {
  for (int i = 0; i < solution->r; i++) {
    if (fmpq_is_zero(fmpq_mat_entry(solution, i, 0)))
      continue;
    fmpq *value = lfa_fmpq_new(context);
    fmpq_set(value, fmpq_mat_entry(solution, i, 0));
    const gen_site row = {gen_index_box_at(w.cells, i / w.functions), i % w.functions};
    LFA_PUSH(context, *result, gen_pairing_reduce(pairing, (gen_coupling){row, site, value}));
  }
}

static bool project_function(lfa_context *context, const projection *task, gen_site site,
                             gen_couplings *result) {
  for (int margin = 0; margin <= GEN_MAX_EMBED_MARGIN; margin += FLINT_MAX(margin, 1)) {
    const window w = window_around(task, site, margin);
    const double size = (double)gen_index_box_count(w.cells) * w.functions;
    if (size > GEN_MAX_EMBED_WINDOW)
      return margin == 0 && lfa_fail(context, LFA_ERROR_TOO_HARD, "the window is too large");
    const fmpq_mat_struct *solution = solve(task, site, w, (int)size);
    if (solution) {
      add_column(context, task->pairing, result, site, w, solution);
      return true;
    }
  }
  return false;
}

bool gen_pairing_project(lfa_context *context, gen_pairing pairing, gen_couplings *result) {
  lfa_context *scratch = lfa_context_new();
  const projection task = {scratch, pairing, mass(scratch, pairing.rows, pairing.rows),
                           mass(scratch, pairing.columns, pairing.columns),
                           mass(scratch, pairing.columns, pairing.rows)};
  *result = (gen_couplings){.period = gen_pairing_period(pairing)};
  const gen_index_box cells = gen_pairing_cells(pairing, pairing.columns);
  bool fits = true;
  for (int i = 0; fits && i < gen_index_box_count(cells); i++)
    for (int function = 0; fits && function < pairing.columns.element->function_count; function++)
      fits = project_function(context, &task, (gen_site){gen_index_box_at(cells, i), function},
                              result);
  gen_couplings_sort(result);
  lfa_context_free(scratch);
  return fits;
}
