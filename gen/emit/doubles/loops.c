/* A large symbol as calls of templates/routines.c.in, on matrices in the caller's scratch space. */
#include <limits.h>

#include "gen/emit/emitter.h"
#include "gen/limits.h"

typedef struct {
  gen_emitter *emitter;
  gen_steps steps;
  gen_code *code;
  long *offsets; /* of each step's matrix */
} looper;

static long size_of(gen_step step) {
  return (long)step.rows * step.columns;
}

/* A matrix takes the place of one of its size that no later step reads. Returns the room for all.
 */
static long place_matrices(looper *self) {
  lfa_context *context = self->emitter->context;
  const gen_step *steps = self->steps.items;
  int *last_reader = LFA_NEW(context, int, self->steps.count);
  for (int i = 0; i < self->steps.count; i++) {
    last_reader[i] = INT_MAX;
    if (steps[i].left != LFA_NONE)
      last_reader[steps[i].left] = i;
    if (steps[i].right != LFA_NONE)
      last_reader[steps[i].right] = i;
  }
  gen_ints tenants = {0};
  long end = 0;
  for (int i = 0; i < self->steps.count; i++) {
    int place = 0;
    while (place < tenants.count && (last_reader[tenants.items[place]] >= i ||
                                     size_of(steps[tenants.items[place]]) != size_of(steps[i])))
      place++;
    if (place == tenants.count) {
      LFA_PUSH(context, tenants, i);
      self->offsets[i] = end;
      end += 2 * size_of(steps[i]);
    }
    self->offsets[i] = self->offsets[tenants.items[place]];
    tenants.items[place] = i;
  }
  return end;
}

static const char *matrix_at(const looper *self, int step) {
  return step == LFA_NONE ? ""
                          : lfa_format(self->emitter->context, "work + %ld", self->offsets[step]);
}

/* What `load` and `measure` take to know a stencil. */
static const char *stencil_arguments(const looper *self, const gen_matrix *matrix) {
  const int number = self->emitter->matrix_number[matrix->id];
  return lfa_format(self->emitter->context, "&stencil_%d, %s, factors_%d", number,
                    gen_weights_name(self->emitter, matrix), number);
}

static void write_inverse(looper *self, int number, long scratch) {
  gen_emitter *emitter = self->emitter;
  gen_code *code = self->code;
  const gen_step step = self->steps.items[number];
  const gen_matrix *loaded = self->steps.items[step.left].matrix;
  emitter->needs[GEN_ROUTINE_ACCUMULATE] = emitter->needs[GEN_ROUTINE_INVERT] = true;
  emitter->needs[GEN_ROUTINE_MEASURE] |= loaded != NULL;
  if (loaded)
    lfa_append(emitter->context, &code->loop, "    measure(work + %ld, %s);\n", scratch,
               stencil_arguments(self, loaded));
  lfa_append(emitter->context, &code->loop, "    exists &= invert(%s, %s, %d, work + %ld, %d);\n",
             matrix_at(self, number), matrix_at(self, step.left), step.rows, scratch,
             loaded != NULL);
  code->work = FLINT_MAX(code->work, scratch + step.rows + 2 * size_of(step));
  code->operations += 12 * size_of(step) * step.rows;
}

/* Any step but an inverse. Operations are counted as for full matrices. */
static void write_step(looper *self, int number) {
  lfa_context *context = self->emitter->context;
  bool *needs = self->emitter->needs;
  lfa_text *out = &self->code->loop;
  const gen_step step = self->steps.items[number],
                 left = self->steps.items[FLINT_MAX(step.left, 0)];
  const char *target = matrix_at(self, number), *a = matrix_at(self, step.left);
  const char *b = matrix_at(self, step.right);
  if (step.matrix) {
    lfa_append(context, out, "    load(%s, %s, angles);\n", target,
               stencil_arguments(self, step.matrix));
    self->code->operations += 5L * step.matrix->count;
  } else if (step.kind == LFA_STEP_ADD || step.kind == LFA_STEP_SUBTRACT) {
    needs[GEN_ROUTINE_ADD] = true;
    lfa_append(context, out, "    add(%s, %s, %s, %s, %ld);\n", target, a,
               step.kind == LFA_STEP_ADD ? "1.0" : "-1.0", b, size_of(step));
    self->code->operations += 2 * size_of(step);
  } else if (step.kind == LFA_STEP_MULTIPLY) {
    needs[GEN_ROUTINE_ACCUMULATE] = needs[GEN_ROUTINE_MULTIPLY] = true;
    lfa_append(context, out, "    multiply(%s, %s, %s, %d, %d, %d);\n", target, a, b, step.rows,
               left.columns, step.columns);
    self->code->operations += 8 * size_of(step) * left.columns;
  } else if (step.kind == LFA_STEP_ADJOINT) {
    needs[GEN_ROUTINE_ADJOINT] = true;
    lfa_append(context, out, "    adjoint(%s, %s, %d, %d);\n", target, a, step.rows, step.columns);
  } else {
    const int rows = step.kind == LFA_STEP_BESIDE ? step.rows : 1;
    needs[GEN_ROUTINE_JOIN] = true;
    lfa_append(context, out, "    join(%s, %s, %s, %d, %ld, %ld);\n", target, a, b, rows,
               size_of(left) / rows, (size_of(step) - size_of(left)) / rows);
  }
}

static void write_prelude(gen_emitter *emitter, const gen_symbol *symbol, gen_code *code) {
  lfa_context *context = emitter->context;
  const gen_step *first = symbol->steps.items, *end = first + symbol->steps.count;
  gen_reals *reals = gen_reals_new(context, symbol->arguments);
  gen_keep_divisors(reals, symbol);
  for (const gen_step *step = first; step < end; step++)
    if (step->matrix)
      gen_keep_factors(emitter, reals, step->matrix);
  gen_reals_write(reals, &code->before, &code->loop);
  for (const gen_step *step = first; step < end; step++)
    if (step->matrix)
      gen_write_factors(emitter, reals, step->matrix,
                        lfa_format(context, "factors_%d", emitter->matrix_number[step->matrix->id]),
                        &code->before);
  gen_write_defined(reals, symbol, &code->before);
  const int dim = emitter->model->graph.dim;
  lfa_append(context, &code->loop,
             "    const double angles[3] = {phi[k], %s, %s};\n    int exists = defined;\n",
             dim > 1 ? "phi[count + k]" : "0.0", dim > 2 ? "phi[2L * count + k]" : "0.0");
}

void gen_loop(gen_emitter *emitter, const gen_symbol *symbol, gen_code *code) {
  const gen_steps steps = symbol->steps;
  looper self = {emitter, steps, code, LFA_NEW(emitter->context, long, steps.count)};
  const long scratch = code->work = place_matrices(&self);
  emitter->needs[GEN_ROUTINE_LOAD] = true;
  write_prelude(emitter, symbol, code);
  for (int i = 0; i < steps.count; i++)
    if (steps.items[i].kind == LFA_STEP_INVERT)
      write_inverse(&self, i, scratch);
    else
      write_step(&self, i);
  lfa_append(emitter->context, &code->loop,
             "    store(real + k, imaginary + k, count, %s, %ld, exists);\n",
             matrix_at(&self, steps.count - 1), size_of(steps.items[steps.count - 1]));
  if (code->work > GEN_MAX_SCRATCH)
    gen_fail_at(emitter->context, symbol->source->place,
                "this symbol's matrices are too large together: the limit is %d doubles",
                GEN_MAX_SCRATCH);
}
