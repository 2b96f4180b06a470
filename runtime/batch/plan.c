#include "runtime/batch/plan.h"

#include <string.h>

typedef struct {
  size_t offset, size;
  int busy_until; /* the last step that reads it */
} slot;

typedef struct {
  lfa_context *context;
  const lfa_tape *tape;
  lfa_plan *plan;
  lfa_plan_step *steps;
  bool **patterns; /* for each step, row by row: can the entry be nonzero? */
  struct {
    slot *items;
    int count;
  } slots;
} planner;

static size_t reserve(lfa_plan *plan, size_t size) {
  plan->size += size;
  return plan->size - size;
}

static size_t place_size(lfa_place place) {
  return (size_t)place.rows * (size_t)place.stride;
}

static lfa_place find_place(planner *p, int index, int last_use) {
  const lfa_step *step = &p->tape->items[index];
  /* A stride that is a power of two would put a whole column into one set of the cache. */
  lfa_place place = {step->rows, step->columns, step->columns + (step->columns % 8 == 0), 0};
  int found = 0;
  while (found < p->slots.count && (p->slots.items[found].busy_until >= index ||
                                    p->slots.items[found].size != place_size(place)))
    found++;
  if (found == p->slots.count)
    LFA_PUSH(p->context, p->slots,
             (slot){reserve(p->plan, place_size(place)), place_size(place), 0});
  p->slots.items[found].busy_until = last_use;
  place.offset = p->slots.items[found].offset;
  return place;
}

static int find_shift(planner *p, const lfa_term *term) {
  lfa_shift shift = {{0}};
  memcpy(shift.axes, term->shift, (size_t)p->plan->dim * sizeof(int));
  for (int i = 0; i < p->plan->shifts.count; i++)
    if (memcmp(&p->plan->shifts.items[i], &shift, sizeof shift) == 0)
      return i;
  LFA_PUSH(p->context, p->plan->shifts, shift);
  return p->plan->shifts.count - 1;
}

static void plan_load(planner *p, lfa_plan_step *step, const lfa_stencil *stencil, bool *pattern) {
  step->first_term = p->plan->terms.count;
  step->term_count = stencil->term_count;
  for (int i = 0; i < stencil->term_count; i++) {
    const lfa_term *term = &stencil->terms[i];
    const int shift = find_shift(p, term);
    LFA_PUSH(p->context, p->plan->terms,
             (lfa_plan_term){term->row * step->result.stride + term->column, shift});
    pattern[term->row * stencil->columns + term->column] = true;
  }
  p->plan->flops += 4.0 * stencil->term_count;
}

static int count_nonzero(const bool *pattern, lfa_place shape) {
  int count = 0;
  for (int i = 0; i < shape.rows * shape.columns; i++)
    count += pattern[i];
  return count;
}

/* A NULL pattern is full. */
static lfa_sparsity sparsity_of(lfa_context *context, const bool *pattern, lfa_place shape,
                                bool by_columns) {
  const int lines = by_columns ? shape.columns : shape.rows;
  const int length = by_columns ? shape.rows : shape.columns;
  int *starts = LFA_NEW(context, int, lines + 1);
  int *indices = LFA_NEW(context, int, pattern ? count_nonzero(pattern, shape) : lines *length);
  for (int line = 0, count = 0; line < lines; line++) {
    for (int k = 0; k < length; k++)
      if (!pattern || pattern[by_columns ? k * lines + line : line * length + k])
        indices[count++] = k;
    starts[line + 1] = count;
  }
  return (lfa_sparsity){starts, indices};
}

static void merge_row(bool *target, const bool *source, int length) {
  for (int i = 0; i < length; i++)
    target[i] |= source[i];
}

static void plan_product(planner *p, lfa_plan_step *step, const bool *left, const bool *right,
                         bool *pattern) {
  const int rows = step->result.rows, inner = step->left.columns, columns = step->result.columns;
  for (int r = 0; r < rows; r++)
    for (int k = 0; k < inner; k++)
      if (left[r * inner + k])
        merge_row(pattern + r * columns, right + k * columns, columns);
  const double by_rows = (double)count_nonzero(left, step->left) * columns;
  const double by_columns = (double)count_nonzero(right, step->right) * rows;
  step->by_columns = by_columns < by_rows;
  step->sparsity = step->by_columns ? sparsity_of(p->context, right, step->right, true)
                                    : sparsity_of(p->context, left, step->left, false);
  p->plan->flops += 8 * (step->by_columns ? by_columns : by_rows);
}

/* An inverse is a polynomial in the matrix (Cayley-Hamilton), so it stays within the transitive
 * closure of its pattern. */
static void plan_inverse(planner *p, lfa_plan_step *step, const bool *source, bool *pattern) {
  const int n = step->result.rows;
  merge_row(pattern, source, n * n);
  for (int k = 0; k < n; k++) {
    pattern[k * n + k] = true;
    for (int r = 0; r < n; r++)
      if (pattern[r * n + k])
        merge_row(pattern + r * n, pattern + k * n, n);
  }
  step->first_inverse_row = p->plan->inverse_rows;
  p->plan->inverse_rows += n;
  p->plan->flops += count_nonzero(pattern, step->result) == n ? 6.0 * n : 8.0 * n * n * n;
}

static void plan_entrywise(const lfa_plan_step *step, const bool *left, const bool *right,
                           bool *pattern) {
  const int rows = step->left.rows, columns = step->left.columns;
  for (int r = 0; r < step->result.rows; r++)
    for (int c = 0; c < step->result.columns; c++) {
      bool *entry = &pattern[r * step->result.columns + c];
      if (step->kind == LFA_STEP_ADJOINT)
        *entry = left[c * columns + r];
      else if (r >= rows)
        *entry = right[(r - rows) * columns + c];
      else if (c >= columns)
        *entry = right[r * step->right.columns + c - columns];
      else if (step->kind == LFA_STEP_ADD || step->kind == LFA_STEP_SUBTRACT)
        *entry = left[r * columns + c] || right[r * columns + c];
      else
        *entry = left[r * columns + c];
    }
}

static void plan_step(planner *p, int index, int last_use) {
  const lfa_step *source = &p->tape->items[index];
  lfa_plan_step *step = &p->steps[index];
  bool *pattern = p->patterns[index] = LFA_NEW(p->context, bool, source->rows * source->columns);
  step->kind = source->kind;
  step->result = find_place(p, index, last_use);
  if (source->kind == LFA_STEP_LOAD) {
    plan_load(p, step, source->stencil, pattern);
    return;
  }
  const int second = source->right == LFA_NONE ? source->left : source->right;
  step->left = p->steps[source->left].result;
  step->right = p->steps[second].result;
  if (source->kind == LFA_STEP_MULTIPLY)
    plan_product(p, step, p->patterns[source->left], p->patterns[second], pattern);
  else if (source->kind == LFA_STEP_INVERT)
    plan_inverse(p, step, p->patterns[source->left], pattern);
  else
    plan_entrywise(step, p->patterns[source->left], p->patterns[second], pattern);
}

static const int *last_uses(lfa_context *context, const lfa_tape *tape) {
  int *last = LFA_NEW(context, int, tape->count);
  for (int i = 0; i < tape->count; i++) {
    if (tape->items[i].left != LFA_NONE)
      last[tape->items[i].left] = i;
    if (tape->items[i].right != LFA_NONE)
      last[tape->items[i].right] = i;
  }
  return last;
}

const lfa_plan *lfa_plan_new(lfa_context *context, const lfa_tape *tape) {
  lfa_plan *plan = LFA_NEW(context, lfa_plan, 1);
  planner p = {.context = context,
               .tape = tape,
               .plan = plan,
               .steps = LFA_NEW(context, lfa_plan_step, tape->count),
               .patterns = LFA_NEW(context, bool *, tape->count)};
  plan->dim = tape->kernel->dim;
  plan->steps = p.steps;
  plan->step_count = tape->count;
  const int *last = last_uses(context, tape);
  size_t scratch = 0;
  for (int i = 0; i < tape->count; i++) {
    plan_step(&p, i, last[i]);
    const bool needs_scratch = p.steps[i].kind == LFA_STEP_INVERT || i == tape->count - 1;
    if (needs_scratch && place_size(p.steps[i].result) > scratch)
      scratch = place_size(p.steps[i].result);
  }
  plan->symbol = p.steps[tape->count - 1].result;
  plan->dense = sparsity_of(context, NULL, plan->symbol, false);
  plan->phases = reserve(plan, (size_t)plan->shifts.count);
  plan->scratch[0] = reserve(plan, scratch);
  plan->scratch[1] = reserve(plan, scratch);
  return plan;
}
