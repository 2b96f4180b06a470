#include "runtime/symbol/ball.h"

#include <stdlib.h>

#include "runtime/symbol/factor.h"

typedef struct {
  const lfa_tape *tape;
  const arb_struct *arguments;
  slong precision;
  acb_struct *z; /* exp(i phi) on each axis */
  acb_mat_struct *registers;
} evaluation;

static void set_wave(const evaluation *e, acb_struct *wave, const int *shift) {
  acb_t power;
  acb_init(power);
  acb_one(wave);
  for (int axis = 0; axis < e->tape->kernel->dim; axis++) {
    if (shift[axis] == 0)
      continue;
    acb_pow_ui(power, e->z + axis, (ulong)abs(shift[axis]), e->precision);
    if (shift[axis] < 0)
      acb_conj(power, power);
    acb_mul(wave, wave, power, e->precision);
  }
  acb_clear(power);
}

static void load(const evaluation *e, acb_mat_struct *target, const lfa_step *step) {
  arb_t factor, value;
  acb_t wave;
  arb_init(factor);
  arb_init(value);
  acb_init(wave);
  for (int i = 0; i < step->stencil->term_count; i++) {
    const lfa_term *term = &step->stencil->terms[i];
    if (i == 0 || term->factor != term[-1].factor)
      lfa_factor_ball(factor, e->tape, term->factor, e->arguments, e->precision);
    arb_set_fmpq(value, step->values + i, e->precision);
    arb_mul(value, value, factor, e->precision);
    set_wave(e, wave, term->shift);
    acb_addmul_arb(acb_mat_entry(target, term->row, term->column), wave, value, e->precision);
  }
  arb_clear(factor);
  arb_clear(value);
  acb_clear(wave);
}

static void paste(acb_mat_struct *target, slong row, slong column, const acb_mat_struct *block) {
  for (slong r = 0; r < block->r; r++)
    for (slong c = 0; c < block->c; c++)
      acb_set(acb_mat_entry(target, row + r, column + c), acb_mat_entry(block, r, c));
}

static bool run_step(const evaluation *e, int index) {
  const lfa_step *step = &e->tape->items[index];
  acb_mat_struct *target = e->registers + index;
  const acb_mat_struct *left = e->registers + FLINT_MAX(step->left, 0);
  const acb_mat_struct *right = e->registers + FLINT_MAX(step->right, 0);
  switch (step->kind) {
  case LFA_STEP_LOAD:
    load(e, target, step);
    break;
  case LFA_STEP_ADD:
    acb_mat_add(target, left, right, e->precision);
    break;
  case LFA_STEP_SUBTRACT:
    acb_mat_sub(target, left, right, e->precision);
    break;
  case LFA_STEP_MULTIPLY:
    acb_mat_mul(target, left, right, e->precision);
    break;
  case LFA_STEP_BESIDE:
  case LFA_STEP_ABOVE:
    paste(target, 0, 0, left);
    paste(target, target->r - right->r, target->c - right->c, right);
    break;
  case LFA_STEP_ADJOINT:
    acb_mat_conjugate_transpose(target, left);
    break;
  case LFA_STEP_INVERT:
    return acb_mat_inv(target, left, e->precision) != 0;
  }
  return true;
}

static bool coefficients_exist(const evaluation *e) {
  const lfa_symbol *symbol = e->tape->symbol;
  bool exist = true;
  for (int i = 0; i < symbol->argument_count; i++)
    exist = exist && arb_is_finite(e->arguments + i);
  arb_t divisor;
  arb_init(divisor);
  for (int i = 0; i < symbol->divisor_count && exist; i++) {
    lfa_factor_ball(divisor, e->tape, symbol->divisors[i], e->arguments, e->precision);
    exist = arb_is_finite(divisor) && arb_is_nonzero(divisor);
  }
  arb_clear(divisor);
  return exist;
}

static bool is_finite(const acb_mat_struct *matrix) {
  for (slong r = 0; r < matrix->r; r++)
    for (slong c = 0; c < matrix->c; c++)
      if (!acb_is_finite(acb_mat_entry(matrix, r, c)))
        return false;
  return true;
}

bool lfa_symbol_ball(acb_mat_struct *result, const lfa_tape *tape, const arb_struct *phi,
                     const arb_struct *arguments, slong precision) {
  const evaluation e = {tape, arguments, precision, _acb_vec_init(LFA_MAX_DIM),
                        flint_malloc((size_t)tape->count * sizeof(acb_mat_struct))};
  for (int axis = 0; axis < tape->kernel->dim; axis++)
    arb_sin_cos(acb_imagref(e.z + axis), acb_realref(e.z + axis), phi + axis, precision);
  bool exists = coefficients_exist(&e);
  int done = 0;
  for (; done < tape->count && exists; done++) {
    acb_mat_init(e.registers + done, tape->items[done].rows, tape->items[done].columns);
    exists = run_step(&e, done);
  }
  exists = exists && is_finite(e.registers + done - 1);
  if (exists)
    acb_mat_set(result, e.registers + done - 1);
  for (int i = 0; i < done; i++)
    acb_mat_clear(e.registers + i);
  flint_free(e.registers);
  _acb_vec_clear(e.z, LFA_MAX_DIM);
  return exists;
}
