#include "runtime/symbol/tape.h"

/* Other arithmetics define struct lfa_machine too, so this one travels under its own name. */
typedef struct {
  lfa_context *context;
  lfa_tape *tape;
  bool broken;
} recorder;

static recorder *recorder_of(lfa_machine *machine) {
  return (recorder *)machine;
}

static void record(recorder *r, int target, lfa_step step, bool fits) {
  if (!fits || target != r->tape->count)
    r->broken = true;
  else
    LFA_PUSH(r->context, *r->tape, step);
}

static const lfa_step *operand(recorder *r, int index) {
  static const lfa_step missing = {0};
  if (index >= 0 && index < r->tape->count)
    return &r->tape->items[index];
  r->broken = true;
  return &missing;
}

typedef struct {
  fmpq *items;
  int count;
} rationals;

static void release_rationals(void *object) {
  const rationals *values = object;
  _fmpq_vec_clear(values->items, values->count);
}

static void record_load(lfa_machine *machine, int target, const lfa_stencil *stencil) {
  recorder *r = recorder_of(machine);
  rationals *values = lfa_allocate_with(r->context, sizeof *values, release_rationals);
  values->count = stencil->term_count + 1;
  values->items = _fmpq_vec_init(values->count);
  bool fits = stencil->rows > 0 && stencil->columns > 0;
  for (int i = 0; i < stencil->term_count && fits; i++) {
    const lfa_term *term = &stencil->terms[i];
    fits = term->row >= 0 && term->row < stencil->rows && term->column >= 0 &&
           term->column < stencil->columns && term->factor >= LFA_NONE &&
           term->factor < r->tape->kernel->node_count &&
           lfa_parse_rational(values->items + i, term->value);
  }
  record(r, target,
         (lfa_step){LFA_STEP_LOAD, stencil->rows, stencil->columns, LFA_NONE, LFA_NONE, stencil,
                    values->items},
         fits);
}

static void record_binary(lfa_machine *machine, lfa_step_kind kind, int target, int left,
                          int right) {
  recorder *r = recorder_of(machine);
  const lfa_step *a = operand(r, left), *b = operand(r, right);
  lfa_step step = {kind, a->rows, a->columns, left, right, NULL, NULL};
  bool fits = a->rows == b->rows && a->columns == b->columns;
  if (kind == LFA_STEP_MULTIPLY) {
    step.columns = b->columns;
    fits = a->columns == b->rows;
  } else if (kind == LFA_STEP_BESIDE) {
    step.columns += b->columns;
    fits = a->rows == b->rows;
  } else if (kind == LFA_STEP_ABOVE) {
    step.rows += b->rows;
    fits = a->columns == b->columns;
  }
  record(r, target, step, fits);
}

static void record_add(lfa_machine *machine, int target, int left, int right) {
  record_binary(machine, LFA_STEP_ADD, target, left, right);
}

static void record_subtract(lfa_machine *machine, int target, int left, int right) {
  record_binary(machine, LFA_STEP_SUBTRACT, target, left, right);
}

static void record_multiply(lfa_machine *machine, int target, int left, int right) {
  record_binary(machine, LFA_STEP_MULTIPLY, target, left, right);
}

static void record_beside(lfa_machine *machine, int target, int left, int right) {
  record_binary(machine, LFA_STEP_BESIDE, target, left, right);
}

static void record_above(lfa_machine *machine, int target, int upper, int lower) {
  record_binary(machine, LFA_STEP_ABOVE, target, upper, lower);
}

static void record_unary(lfa_machine *machine, lfa_step_kind kind, int target, int source) {
  recorder *r = recorder_of(machine);
  const lfa_step *a = operand(r, source);
  record(r, target, (lfa_step){kind, a->columns, a->rows, source, LFA_NONE, NULL, NULL},
         kind == LFA_STEP_ADJOINT || a->rows == a->columns);
}

static void record_adjoint(lfa_machine *machine, int target, int source) {
  record_unary(machine, LFA_STEP_ADJOINT, target, source);
}

static void record_invert(lfa_machine *machine, int target, int source) {
  record_unary(machine, LFA_STEP_INVERT, target, source);
}

const lfa_tape *lfa_tape_record(lfa_context *context, const lfa_kernel *kernel, int symbol) {
  static const lfa_arithmetic recording = {record_load,     record_add,    record_subtract,
                                           record_multiply, record_beside, record_above,
                                           record_adjoint,  record_invert};
  lfa_tape *tape = LFA_NEW(context, lfa_tape, 1);
  tape->kernel = kernel;
  tape->symbol = &kernel->symbols[symbol];
  recorder r = {context, tape, false};
  tape->symbol->steps(&recording, (lfa_machine *)&r);
  const lfa_step *last = operand(&r, tape->count - 1);
  if (r.broken || last->rows != tape->symbol->rows || last->columns != tape->symbol->columns) {
    lfa_fail(context, LFA_ERROR_INTERNAL, "the steps of the symbol %s do not fit together",
             tape->symbol->name);
    return NULL;
  }
  return tape;
}
