#include "runtime/symbol/entries.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/symbol/factor.h"

typedef struct {
  lfa_context *context;
  const lfa_tape *tape;
  const lfa_ratio *arguments;
  int first_axis, term_limit;
  lfa_ratio zero;
  lfa_ratio **registers;
} evaluation;

static bool is_zero(lfa_ratio a) {
  return lfa_poly_is_zero(a.numerator);
}

static bool is_small(const evaluation *e, lfa_ratio a) {
  return a.numerator->length + a.denominator->length <= e->term_limit ||
         lfa_fail(e->context, LFA_ERROR_TOO_HARD, "an entry of %s has more than %d terms",
                  e->tape->symbol->name, e->term_limit);
}

static bool add_product(const evaluation *e, lfa_ratio *sum, lfa_ratio a, lfa_ratio b) {
  if (is_zero(a) || is_zero(b))
    return true;
  *sum = lfa_ratio_add(e->context, *sum, lfa_ratio_multiply(e->context, a, b));
  return is_small(e, *sum);
}

static lfa_ratio *zero_matrix(const evaluation *e, int size) {
  lfa_ratio *matrix = LFA_NEW(e->context, lfa_ratio, size);
  for (int i = 0; i < size; i++)
    matrix[i] = e->zero;
  return matrix;
}

static lfa_ratio monomial(const evaluation *e, const fmpq *value, const int *shift) {
  ulong above[LFA_MAX_VARIABLES] = {0}, below[LFA_MAX_VARIABLES] = {0};
  for (int axis = 0; axis < e->tape->kernel->dim; axis++)
    (shift[axis] > 0 ? above : below)[e->first_axis + axis] = (ulong)abs(shift[axis]);
  lfa_poly *numerator = lfa_poly_new(e->context), *denominator = lfa_poly_new(e->context);
  fmpz_mpoly_set_coeff_fmpz_ui(numerator, fmpq_numref(value), above, lfa_ring());
  fmpz_mpoly_set_coeff_fmpz_ui(denominator, fmpq_denref(value), below, lfa_ring());
  return (lfa_ratio){numerator, denominator};
}

static bool load(const evaluation *e, lfa_ratio *target, const lfa_step *step) {
  lfa_ratio factor = e->zero;
  for (int i = 0; i < step->stencil->term_count; i++) {
    const lfa_term *term = &step->stencil->terms[i];
    if ((i == 0 || term->factor != term[-1].factor) &&
        !lfa_factor_ratio(e->context, &factor, e->tape, term->factor, e->arguments))
      return false;
    if (!add_product(e, &target[term->row * step->columns + term->column], factor,
                     monomial(e, step->values + i, term->shift)))
      return false;
  }
  return true;
}

static bool add(const evaluation *e, lfa_ratio *target, const lfa_step *step) {
  const lfa_ratio *left = e->registers[step->left], *right = e->registers[step->right];
  for (int i = 0; i < step->rows * step->columns; i++) {
    target[i] = step->kind == LFA_STEP_ADD ? lfa_ratio_add(e->context, left[i], right[i])
                                           : lfa_ratio_subtract(e->context, left[i], right[i]);
    if (!is_small(e, target[i]))
      return false;
  }
  return true;
}

static bool multiply(const evaluation *e, lfa_ratio *target, const lfa_step *step) {
  const lfa_ratio *left = e->registers[step->left], *right = e->registers[step->right];
  const int inner = e->tape->items[step->left].columns;
  for (int r = 0; r < step->rows; r++)
    for (int c = 0; c < step->columns; c++)
      for (int k = 0; k < inner; k++)
        if (!add_product(e, &target[r * step->columns + c], left[r * inner + k],
                         right[k * step->columns + c]))
          return false;
  return true;
}

static void paste(const evaluation *e, lfa_ratio *corner, int stride, int source) {
  const lfa_step *block = &e->tape->items[source];
  for (int r = 0; r < block->rows; r++)
    memcpy(corner + r * stride, e->registers[source] + r * block->columns,
           (size_t)block->columns * sizeof *corner);
}

static lfa_ratio conjugate(const evaluation *e, lfa_ratio a) {
  lfa_context *context = e->context;
  const lfa_poly *parts[] = {a.numerator, a.denominator};
  for (int axis = 0; axis < e->tape->kernel->dim && !is_zero(a); axis++) {
    const int variable = e->first_axis + axis;
    const lfa_poly *z = lfa_poly_variable(context, variable);
    const int degrees[] = {lfa_poly_degree(parts[0], variable),
                           lfa_poly_degree(parts[1], variable)};
    for (int i = 0; i < 2; i++)
      parts[i] = lfa_poly_multiply(
          context, lfa_poly_power(context, z, degrees[1 - i]),
          lfa_poly_substitute(context, parts[i], variable, (lfa_ratio){e->zero.denominator, z}));
  }
  return lfa_ratio_new(context, parts[0], parts[1]);
}

static void adjoint(const evaluation *e, lfa_ratio *target, const lfa_step *step) {
  for (int r = 0; r < step->rows; r++)
    for (int c = 0; c < step->columns; c++)
      target[r * step->columns + c] = conjugate(e, e->registers[step->left][c * step->rows + r]);
}

/* One column of Gauss-Jordan elimination on n rows of 2 n entries. */
static bool eliminate(const evaluation *e, lfa_ratio **rows, int n, int column) {
  int pivot = column;
  while (pivot < n && is_zero(rows[pivot][column]))
    pivot++;
  if (pivot == n)
    return lfa_fail(e->context, LFA_ERROR_NO_VALUE,
                    "%s inverts an operator that is singular at every frequency",
                    e->tape->symbol->name);
  lfa_ratio *row = rows[pivot];
  rows[pivot] = rows[column];
  rows[column] = row;
  for (int c = 2 * n - 1; c >= column; c--)
    if (!is_zero(row[c]))
      row[c] = lfa_ratio_divide(e->context, row[c], row[column]);
  for (int r = 0; r < n; r++) {
    const lfa_ratio factor = lfa_ratio_negate(e->context, rows[r][column]);
    for (int c = column; c < 2 * n && r != column; c++)
      if (!add_product(e, &rows[r][c], factor, row[c]))
        return false;
  }
  return true;
}

static bool invert(const evaluation *e, lfa_ratio *target, const lfa_step *step) {
  const int n = step->rows;
  lfa_ratio **rows = LFA_NEW(e->context, lfa_ratio *, n);
  for (int r = 0; r < n; r++) {
    rows[r] = zero_matrix(e, 2 * n);
    memcpy(rows[r], e->registers[step->left] + r * n, (size_t)n * sizeof *target);
    rows[r][n + r].numerator = e->zero.denominator;
  }
  for (int column = 0; column < n; column++)
    if (!eliminate(e, rows, n, column))
      return false;
  for (int r = 0; r < n; r++)
    memcpy(target + r * n, rows[r] + n, (size_t)n * sizeof *target);
  return true;
}

static bool run_step(const evaluation *e, lfa_ratio *target, const lfa_step *step) {
  switch (step->kind) {
  case LFA_STEP_LOAD:
    return load(e, target, step);
  case LFA_STEP_ADD:
  case LFA_STEP_SUBTRACT:
    return add(e, target, step);
  case LFA_STEP_MULTIPLY:
    return multiply(e, target, step);
  case LFA_STEP_BESIDE:
  case LFA_STEP_ABOVE: {
    const lfa_step *right = &e->tape->items[step->right];
    paste(e, target, step->columns, step->left);
    paste(e, target + (step->rows - right->rows + 1) * step->columns - right->columns,
          step->columns, step->right);
    return true;
  }
  case LFA_STEP_ADJOINT:
    adjoint(e, target, step);
    return true;
  case LFA_STEP_INVERT:
    return invert(e, target, step);
  }
  return true;
}

const lfa_ratio *lfa_symbol_entries(lfa_context *context, const lfa_tape *tape,
                                    const lfa_ratio *arguments, int first_axis, int term_limit) {
  const evaluation e = {context,
                        tape,
                        arguments,
                        first_axis,
                        term_limit,
                        lfa_ratio_poly(context, lfa_poly_new(context)),
                        LFA_NEW(context, lfa_ratio *, tape->count)};
  if (!lfa_divisors_ratio(context, NULL, tape, arguments))
    return NULL;
  for (int i = 0; i < tape->count; i++) {
    const lfa_step *step = &tape->items[i];
    e.registers[i] = zero_matrix(&e, step->rows * step->columns);
    if (!run_step(&e, e.registers[i], step))
      return NULL;
  }
  return e.registers[tape->count - 1];
}
