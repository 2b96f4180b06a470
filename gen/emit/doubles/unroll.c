/* A small symbol as straight-line code: its steps, run on matrices of expressions. */
#include "gen/emit/emitter.h"

/* Past these, compilers take long and loops are as fast. */
enum { LARGEST_BLOCK = 16, MOST_REALS = 3000, MOST_IN_KERNEL = 20000, LARGEST_ADJUGATE = 3 };

typedef struct {
  int re, im;
} complex_real;

typedef struct {
  int rows, columns;
  complex_real *at;
  const gen_matrix *loaded; /* or NULL */
} block;

typedef struct {
  gen_reals *reals;
  gen_ints checks; /* pairs: a pivot's size, and the size of the terms that it came from */
} unroller;

static int add(gen_reals *reals, int a, int b) {
  return gen_real_new(reals, GEN_REAL_ADD, a, b);
}

static int times(gen_reals *reals, int a, int b) {
  return gen_real_new(reals, GEN_REAL_MULTIPLY, a, b);
}

static int unary(gen_reals *reals, gen_real_kind kind, int a) {
  return gen_real_new(reals, kind, a, LFA_NONE);
}

static complex_real combine(gen_reals *reals, gen_real_kind kind, complex_real a, complex_real b) {
  const int re = gen_real_new(reals, kind, a.re, b.re);
  return (complex_real){re, gen_real_new(reals, kind, a.im, b.im)};
}

static complex_real scaled(gen_reals *reals, complex_real a, int factor) {
  return combine(reals, GEN_REAL_MULTIPLY, a, (complex_real){factor, factor});
}

static complex_real conjugate(gen_reals *reals, complex_real a) {
  return (complex_real){a.re, unary(reals, GEN_REAL_NEGATE, a.im)};
}

static complex_real product(gen_reals *reals, complex_real a, complex_real b) {
  const complex_real first = scaled(reals, a, b.re);
  const complex_real turned = {unary(reals, GEN_REAL_NEGATE, a.im), a.re};
  return combine(reals, GEN_REAL_ADD, first, scaled(reals, turned, b.im));
}

static int modulus(gen_reals *reals, complex_real a) {
  const int re = unary(reals, GEN_REAL_ABS, a.re);
  return add(reals, re, unary(reals, GEN_REAL_ABS, a.im));
}

/* Scaled first, so that no square overflows. */
static complex_real reciprocal(gen_reals *reals, complex_real a) {
  if (a.im == GEN_ZERO)
    return (complex_real){gen_real_new(reals, GEN_REAL_DIVIDE, GEN_ONE, a.re), GEN_ZERO};
  const int size = modulus(reals, a);
  const complex_real unit =
      combine(reals, GEN_REAL_DIVIDE, conjugate(reals, a), (complex_real){size, size});
  return scaled(reals, unit,
                gen_real_new(reals, GEN_REAL_DIVIDE, GEN_ONE, product(reals, unit, a).re));
}

static complex_real axis_phase(gen_reals *reals, int axis, int shift) {
  if (shift <= 0)
    return shift ? conjugate(reals, axis_phase(reals, axis, -shift))
                 : (complex_real){GEN_ONE, GEN_ZERO};
  const int cosine = unary(reals, GEN_REAL_COS, axis), sine = unary(reals, GEN_REAL_SIN, axis);
  const complex_real half = axis_phase(reals, axis, shift / 2), square = product(reals, half, half);
  return shift % 2 ? product(reals, square, (complex_real){cosine, sine}) : square;
}

static complex_real phase(gen_reals *reals, gen_index shift) {
  complex_real result = {GEN_ONE, GEN_ZERO};
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    result = product(reals, result, axis_phase(reals, axis, shift.at[axis]));
  return result;
}

static int entry_value(gen_reals *reals, const gen_entry *entry) {
  const int value = gen_real_constant(reals, lfa_fmpq_double(entry->value));
  return times(reals, value, gen_real_of(reals, entry->factor));
}

/* Opposite shifts go together, so that the sines of a symmetric stencil cancel. */
static void load(gen_reals *reals, block *result, const gen_matrix *matrix) {
  typedef struct {
    int entry;
    gen_index shift;
    int forward, backward;
  } pair;
  pair *pairs = LFA_NEW(reals->context, pair, matrix->count);
  gen_table places = {0};
  int count = 0;
  for (const gen_entry *entry = matrix->items; entry < matrix->items + matrix->count; entry++) {
    const bool is_backward = gen_index_compare(entry->shift, gen_index_all(0)) < 0;
    const gen_index shift = gen_index_add(gen_index_all(0), is_backward ? -1 : 1, entry->shift);
    const int index = entry->row * matrix->columns + entry->column;
    int *place = GEN_SLOT(reals->context, &places, index, shift.at[0], shift.at[1], shift.at[2]);
    if (*place == LFA_NONE)
      pairs[ *place = count++] = (pair){index, shift, GEN_ZERO, GEN_ZERO};
    int *side = is_backward ? &pairs[*place].backward : &pairs[*place].forward;
    *side = add(reals, *side, entry_value(reals, entry));
  }
  for (const pair *both = pairs; both < pairs + count; both++) {
    const int even = add(reals, both->forward, both->backward);
    const complex_real weights = {
        even, gen_real_new(reals, GEN_REAL_SUBTRACT, both->forward, both->backward)};
    result->at[both->entry] =
        combine(reals, GEN_REAL_ADD, result->at[both->entry],
                combine(reals, GEN_REAL_MULTIPLY, weights, phase(reals, both->shift)));
  }
  result->loaded = matrix;
}

static complex_real at(const block *a, int row, int column) {
  return a->at[row * a->columns + column];
}

static int row_size(gen_reals *reals, const block *a, int row) {
  int size = GEN_ZERO;
  for (int i = 0; a->loaded && i < a->loaded->count; i++)
    if (a->loaded->items[i].row == row)
      size = add(reals, size, unary(reals, GEN_REAL_ABS, entry_value(reals, &a->loaded->items[i])));
  for (int column = 0; !a->loaded && column < a->columns; column++)
    size = add(reals, size, modulus(reals, at(a, row, column)));
  return size;
}

static complex_real checked_reciprocal(unroller *self, complex_real pivot, int size) {
  const int pivot_size = modulus(self->reals, pivot);
  LFA_PUSH(self->reals->context, self->checks, pivot_size);
  LFA_PUSH(self->reals->context, self->checks, size);
  return reciprocal(self->reals, pivot);
}

static bool is_diagonal(const block *a) {
  for (int i = 0; i < a->rows * a->columns; i++)
    if (i % (a->columns + 1) && (a->at[i].re != GEN_ZERO || a->at[i].im != GEN_ZERO))
      return false;
  return true;
}

/* Of a matrix of size 2 or 3. */
static complex_real cofactor(gen_reals *reals, const block *a, int i, int j) {
  if (a->rows == 2)
    return scaled(reals, at(a, 1 - i, 1 - j), gen_real_constant(reals, i == j ? 1 : -1));
  const int i1 = (i + 1) % 3, i2 = (i + 2) % 3, j1 = (j + 1) % 3, j2 = (j + 2) % 3;
  const complex_real first = product(reals, at(a, i1, j1), at(a, i2, j2));
  return combine(reals, GEN_REAL_SUBTRACT, first, product(reals, at(a, i1, j2), at(a, i2, j1)));
}

static bool invert(unroller *self, block *result, const block *a) {
  gen_reals *reals = self->reals;
  const int n = a->rows;
  if (is_diagonal(a)) {
    for (int i = 0; i < n; i++)
      result->at[i * n + i] = checked_reciprocal(self, at(a, i, i), row_size(reals, a, i));
    return true;
  }
  if (n > LARGEST_ADJUGATE)
    return false;
  complex_real determinant = {GEN_ZERO, GEN_ZERO};
  int size = GEN_ONE;
  for (int j = 0; j < n; j++) {
    determinant = combine(reals, GEN_REAL_ADD, determinant,
                          product(reals, at(a, 0, j), cofactor(reals, a, 0, j)));
    size = times(reals, size, row_size(reals, a, j));
  }
  const complex_real factor = checked_reciprocal(self, determinant, size);
  for (int i = 0; i < n * n; i++)
    result->at[i] = product(reals, cofactor(reals, a, i % n, i / n), factor);
  return true;
}

static complex_real entry_of(gen_reals *reals, lfa_step_kind kind, const block *a, const block *b,
                             int i, int j) {
  complex_real sum = {GEN_ZERO, GEN_ZERO};
  switch (kind) {
  case LFA_STEP_ADD:
  case LFA_STEP_SUBTRACT:
    return combine(reals, kind == LFA_STEP_ADD ? GEN_REAL_ADD : GEN_REAL_SUBTRACT, at(a, i, j),
                   at(b, i, j));
  case LFA_STEP_BESIDE:
    return j < a->columns ? at(a, i, j) : at(b, i, j - a->columns);
  case LFA_STEP_ABOVE:
    return i < a->rows ? at(a, i, j) : at(b, i - a->rows, j);
  case LFA_STEP_ADJOINT:
    return conjugate(reals, at(a, j, i));
  default:
    for (int k = 0; k < a->columns; k++)
      sum = combine(reals, GEN_REAL_ADD, sum, product(reals, at(a, i, k), at(b, k, j)));
    return sum;
  }
}

/* The last step's matrix, or NULL. */
static const block *run(unroller *self, gen_steps steps) {
  gen_reals *reals = self->reals;
  block *blocks = LFA_NEW(reals->context, block, steps.count);
  for (int number = 0; number < steps.count; number++) {
    const gen_step step = steps.items[number];
    if (FLINT_MAX(step.rows, step.columns) > LARGEST_BLOCK ||
        (step.matrix && step.matrix->count > MOST_REALS))
      return NULL;
    block *result = &blocks[number];
    *result = (block){step.rows, step.columns,
                      LFA_NEW(reals->context, complex_real, step.rows * step.columns), NULL};
    const block *a = &blocks[FLINT_MAX(step.left, 0)], *b = &blocks[FLINT_MAX(step.right, 0)];
    if (step.matrix)
      load(reals, result, step.matrix);
    else if (step.kind != LFA_STEP_INVERT)
      for (int i = 0; i < step.rows * step.columns && reals->count <= MOST_REALS; i++)
        result->at[i] = entry_of(reals, step.kind, a, b, i / step.columns, i % step.columns);
    if ((step.kind == LFA_STEP_INVERT && !invert(self, result, a)) || reals->count > MOST_REALS)
      return NULL;
  }
  return &blocks[steps.count - 1];
}

static void write_results(const unroller *self, const block *result, lfa_text *out) {
  lfa_context *context = self->reals->context;
  const gen_real *reals = self->reals->items;
  lfa_append(context, out, "    const int exists = defined");
  for (int i = 0; i < self->checks.count; i += 2)
    lfa_append(context, out, " &\n        (%s > " GEN_PIVOT_TOLERANCE " * (%s))",
               reals[self->checks.items[i]].text, reals[self->checks.items[i + 1]].text);
  lfa_append(context, out, ";\n    const double missing = exists ? 0.0 : nan(\"\");\n");
  for (int i = 0; i < 2 * result->rows * result->columns; i++) {
    const int real = i % 2 ? result->at[i / 2].im : result->at[i / 2].re;
    lfa_append(context, out, "    %s[%dL * count + k] = %s%smissing;\n",
               i % 2 ? "imaginary" : "real", i / 2, real == GEN_ZERO ? "" : reals[real].text,
               real == GEN_ZERO ? "" : " + ");
  }
}

bool gen_unroll(gen_emitter *emitter, const gen_symbol *symbol, gen_code *code) {
  if (emitter->unrolled_operations > MOST_IN_KERNEL)
    return false;
  unroller self = {.reals = gen_reals_new(emitter->context, symbol->arguments)};
  const block *result = run(&self, symbol->steps);
  emitter->unrolled_operations += self.reals->count / (result ? 1 : 4);
  if (!result)
    return false;
  gen_keep_divisors(self.reals, symbol);
  for (int i = 0; i < self.checks.count; i++)
    gen_real_keep(self.reals, self.checks.items[i]);
  for (int i = 0; i < result->rows * result->columns; i++) {
    gen_real_keep(self.reals, result->at[i].re);
    gen_real_keep(self.reals, result->at[i].im);
  }
  code->operations = gen_reals_write(self.reals, &code->before, &code->loop);
  gen_write_defined(self.reals, symbol, &code->before);
  write_results(&self, result, &code->loop);
  return true;
}
