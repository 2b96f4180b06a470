/* A symbol's steps as data, so that each arithmetic is a loop over them. */
#ifndef LFA_SYMBOL_TAPE_H
#define LFA_SYMBOL_TAPE_H

#include "runtime/base/number.h"
#include "runtime/kernel.h"

typedef enum {
  LFA_STEP_LOAD,
  LFA_STEP_ADD,
  LFA_STEP_SUBTRACT,
  LFA_STEP_MULTIPLY,
  LFA_STEP_BESIDE,
  LFA_STEP_ABOVE,
  LFA_STEP_ADJOINT,
  LFA_STEP_INVERT
} lfa_step_kind;

typedef struct {
  lfa_step_kind kind;
  int rows, columns;          /* of its result */
  int left, right;            /* earlier steps, or LFA_NONE; a single operand is `left` */
  const lfa_stencil *stencil; /* of a load */
  const fmpq *values;         /* of a load: each term's `value` */
} lfa_step;

/* The last step holds the symbol. */
typedef struct {
  const lfa_kernel *kernel;
  const lfa_symbol *symbol;
  lfa_step *items;
  int count;
} lfa_tape;

/* Fails with LFA_ERROR_INTERNAL if the kernel's steps do not fit together. */
const lfa_tape *lfa_tape_record(lfa_context *context, const lfa_kernel *kernel, int symbol);

#endif
