#include <complex.h>
#include <lapacke.h>
#include <math.h>

#include "tests/gen/symbol/torus.h"

static double number(const char *text) {
  const char *slash = strchr(text, '/');
  return strtod(text, NULL) / (slash ? strtod(slash + 1, NULL) : 1);
}

static int extent(torus mesh, const lfa_symbol *symbol, int axis) {
  cr_assert(mesh.cells % symbol->period[axis] == 0);
  return axis < mesh.kernel->dim ? mesh.cells / symbol->period[axis] : 1;
}

static int period_count(torus mesh, const lfa_symbol *symbol) {
  return extent(mesh, symbol, 0) * extent(mesh, symbol, 1) * extent(mesh, symbol, 2);
}

static void period_at(torus mesh, const lfa_symbol *symbol, int rank, int *period) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    period[axis] = rank % extent(mesh, symbol, axis);
    rank /= extent(mesh, symbol, axis);
  }
}

static torus_unknown placed(const lfa_symbol *symbol, const lfa_unknown *unknowns, int index,
                            const int *period) {
  torus_unknown result = {unknowns[index].component, unknowns[index].basis_function,
                          .index = index};
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    result.period[axis] = period[axis];
    result.position[axis] =
        number(unknowns[index].position[axis]) + period[axis] * symbol->period[axis];
  }
  return result;
}

static int compare(const void *left, const void *right) {
  const torus_unknown *a = left, *b = right;
  if (a->component != b->component)
    return a->component - b->component;
  for (int axis = LFA_MAX_DIM - 1; axis >= 0; axis--)
    if (fabs(a->position[axis] - b->position[axis]) > 1e-9)
      return a->position[axis] < b->position[axis] ? -1 : 1;
  return a->basis_function - b->basis_function;
}

torus_unknowns torus_list(torus mesh, const lfa_symbol *symbol, const lfa_unknown *unknowns,
                          int count) {
  torus_unknowns list = {.count = count * period_count(mesh, symbol)};
  list.items = LFA_NEW(test_context, torus_unknown, list.count);
  for (int i = 0; i < list.count; i++) {
    int period[LFA_MAX_DIM];
    period_at(mesh, symbol, i / count, period);
    list.items[i] = placed(symbol, unknowns, i % count, period);
  }
  qsort(list.items, (size_t)list.count, sizeof *list.items, compare);
  return list;
}

static int wrapped_index(torus mesh, torus_unknowns list, torus_unknown unknown) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    unknown.position[axis] -= mesh.cells * floor(unknown.position[axis] / mesh.cells);
  const torus_unknown *found =
      bsearch(&unknown, list.items, (size_t)list.count, sizeof unknown, compare);
  return found ? (int)(found - list.items) : 0;
}

kernels_matrix torus_matrix(torus mesh, const char *report, torus_filter keeps) {
  const lfa_symbol *symbol = kernels_symbol(mesh.kernel, report);
  const lfa_stencil *stencil = kernels_stencil(mesh.kernel, report);
  const torus_unknowns rows = torus_list(mesh, symbol, symbol->row_unknowns, symbol->rows);
  const torus_unknowns columns = torus_list(mesh, symbol, symbol->column_unknowns, symbol->columns);
  kernels_matrix matrix = kernels_zero(rows.count, columns.count);
  for (int i = 0; i < rows.count; i++)
    for (const lfa_term *term = stencil->terms; term < stencil->terms + stencil->term_count;
         term++) {
      const torus_unknown row = rows.items[i];
      if (term->row != row.index)
        continue;
      const int period[] = {row.period[0] + term->shift[0], row.period[1] + term->shift[1],
                            row.period[2] + term->shift[2]};
      const torus_unknown column = placed(symbol, symbol->column_unknowns, term->column, period);
      if (!keeps || keeps(row, column))
        matrix.at[i * columns.count + wrapped_index(mesh, columns, column)] += number(term->value);
    }
  return matrix;
}

kernels_matrix torus_identity(int size) {
  kernels_matrix result = kernels_zero(size, size);
  for (int i = 0; i < size; i++)
    result.at[i * size + i] = 1;
  return result;
}

kernels_matrix torus_sum(kernels_matrix a, double factor, kernels_matrix b) {
  kernels_matrix result = kernels_zero(a.rows, a.columns);
  for (int i = 0; i < a.rows * a.columns; i++)
    result.at[i] = a.at[i] + factor * b.at[i];
  return result;
}

kernels_matrix torus_inverse(kernels_matrix a) {
  kernels_matrix copy = torus_sum(a, 0, a), result = torus_identity(a.rows);
  cr_assert(LAPACKE_zgesv(LAPACK_ROW_MAJOR, a.rows, a.rows, copy.at, a.rows,
                          LFA_NEW(test_context, lapack_int, a.rows), result.at, a.rows) == 0);
  return result;
}

/* Column c is the mode that is 1 on the unknown c of the first period. */
static kernels_matrix modes(torus_unknowns list, int count, const double *phi) {
  kernels_matrix result = kernels_zero(list.count, count);
  for (int i = 0; i < list.count; i++) {
    const int *period = list.items[i].period;
    result.at[i * count + list.items[i].index] =
        cexp((period[0] * phi[0] + period[1] * phi[1] + period[2] * phi[2]) * _Complex_I);
  }
  return result;
}

void torus_expect_symbol(torus mesh, const char *report, kernels_matrix matrix,
                         const double *parameters) {
  const lfa_symbol *symbol = kernels_symbol(mesh.kernel, report);
  const torus_unknowns list = torus_list(mesh, symbol, symbol->row_unknowns, symbol->rows);
  double error = 0;
  for (int rank = 0; rank < period_count(mesh, symbol); rank++) {
    int wave[LFA_MAX_DIM];
    double phi[LFA_MAX_DIM];
    period_at(mesh, symbol, rank, wave);
    for (int axis = 0; axis < LFA_MAX_DIM; axis++)
      phi[axis] = 2 * M_PI * wave[axis] / extent(mesh, symbol, axis);
    const kernels_matrix basis = modes(list, symbol->rows, phi);
    const kernels_matrix block = kernels_evaluate(mesh.kernel, symbol, phi, parameters);
    error = fmax(error,
                 kernels_distance(kernels_product(matrix, basis), kernels_product(basis, block)));
  }
  cr_expect(error < 1e-10, "%s is off by %g in %dD", report, error, mesh.kernel->dim);
}
