#include "gen/symbol/steps.h"

#include <stdlib.h>

#include "gen/limits.h"
#include "gen/operator/fold.h"

typedef struct {
  gen_symbols *symbols;
  gen_frame frame;
  gen_steps steps;
  gen_table by_operator, by_content;
} recorder;

gen_matrix *gen_matrix_new(gen_symbols *symbols, const char *name, int rows, int columns) {
  lfa_context *context = symbols->graph->context;
  gen_matrix *matrix = LFA_NEW(context, gen_matrix, 1);
  *matrix = (gen_matrix){symbols->matrices.count, name ? name : "", rows, columns, NULL, 0};
  LFA_PUSH(context, symbols->matrices, matrix);
  return matrix;
}

static int compare_entries(const void *left, const void *right) {
  const gen_entry *a = left, *b = right;
  const int order = gen_index_compare(a->shift, b->shift);
  if (order)
    return order;
  if (a->row != b->row || a->column != b->column)
    return a->row != b->row ? a->row - b->row : a->column - b->column;
  return (a->factor ? a->factor->id : LFA_NONE) - (b->factor ? b->factor->id : LFA_NONE);
}

static gen_entry entry_of(gen_graph *graph, const gen_stencil *stencil, gen_frame frame,
                          long index) {
  const gen_term term = gen_stencil_term(stencil, frame.period, index);
  gen_entry entry = {gen_layout_rank(stencil->shape.rows, frame.period, term.row),
                     gen_layout_rank(stencil->shape.columns, frame.period, term.column),
                     gen_index_add(gen_index_floor(term.column.origin, frame.scale), -1,
                                   gen_index_floor(term.row.origin, frame.scale)),
                     &stencil->items[index % stencil->count].value,
                     term.monomial->count ? gen_monomial_scalar(graph, term.monomial) : NULL};
  const gen_index flips =
      gen_index_times(gen_index_floor(term.column.origin, frame.period), frame.is_antiperiodic);
  if ((flips.at[0] + flips.at[1] + flips.at[2]) % 2) {
    fmpq *negated = lfa_fmpq_new(graph->context);
    fmpq_neg(negated, entry.value);
    entry.value = negated;
  }
  return entry;
}

static const gen_matrix *matrix_of(gen_symbols *symbols, const gen_stencil *stencil,
                                   gen_frame frame, const char *name) {
  gen_graph *graph = symbols->graph;
  const int *period = frame.period.at, *scale = frame.scale.at, *flips = frame.is_antiperiodic.at;
  int *id = GEN_SLOT(graph->context, &symbols->matrices.ids, stencil->id, period[0], period[1],
                     period[2], scale[0], scale[1], scale[2], flips[0], flips[1], flips[2]);
  if (*id != LFA_NONE)
    return symbols->matrices.items[*id];
  const long size = gen_stencil_size(stencil, frame.period);
  graph->stencil_work += size;
  if (size > GEN_MAX_STENCIL_TERMS || graph->stencil_work > GEN_MAX_STENCIL_WORK) {
    GEN_FAIL(graph, "this symbol's stencils are too large: the limit is %d entries each, %d in all",
             GEN_MAX_STENCIL_TERMS, GEN_MAX_STENCIL_WORK);
    return NULL;
  }
  gen_matrix *matrix =
      gen_matrix_new(symbols, name, (int)gen_layout_size(stencil->shape.rows, frame.period),
                     (int)gen_layout_size(stencil->shape.columns, frame.period));
  matrix->items = LFA_NEW(graph->context, gen_entry, size);
  for (; matrix->count < size; matrix->count++)
    matrix->items[matrix->count] = entry_of(graph, stencil, frame, matrix->count);
  qsort(matrix->items, (size_t)size, sizeof *matrix->items, compare_entries);
  *id = matrix->id;
  return matrix;
}

/* These return the step's number, or LFA_NONE after a mistake. */
static int add_step(recorder *self, gen_step step) {
  gen_graph *graph = self->symbols->graph;
  int *number = GEN_SLOT(graph->context, &self->by_content, (int)step.kind, step.left, step.right,
                         step.matrix ? step.matrix->id : LFA_NONE);
  if (*number == LFA_NONE) {
    *number = self->steps.count;
    LFA_PUSH(graph->context, self->steps, step);
  }
  if (self->steps.count > GEN_MAX_SYMBOL_STEPS)
    GEN_FAIL(graph, "this symbol takes too many matrix operations: the limit is %d",
             GEN_MAX_SYMBOL_STEPS);
  return gen_failed(graph) ? LFA_NONE : *number;
}

static int add_load(recorder *self, const gen_matrix *matrix) {
  if (!matrix)
    return LFA_NONE;
  return add_step(self, (gen_step){.kind = LFA_STEP_LOAD,
                                   .rows = matrix->rows,
                                   .columns = matrix->columns,
                                   .left = LFA_NONE,
                                   .right = LFA_NONE,
                                   .matrix = matrix});
}

static int add_stencil(recorder *self, const gen_stencil *stencil, const char *name) {
  return stencil ? add_load(self, matrix_of(self->symbols, stencil, self->frame, name)) : LFA_NONE;
}

static int add_operation(recorder *self, lfa_step_kind kind, const gen_operator *result, int left,
                         int right) {
  const gen_index period = self->frame.period;
  if (gen_failed(self->symbols->graph))
    return LFA_NONE;
  return add_step(self, (gen_step){kind, (int)gen_layout_size(result->shape.rows, period),
                                   (int)gen_layout_size(result->shape.columns, period), left, right,
                                   NULL, result->place});
}

static int add_multiple_of_identity(recorder *self, const gen_layout *layout,
                                    const gen_scalar *factor) {
  gen_graph *graph = self->symbols->graph;
  const gen_stencil *identity = gen_fold_identity(graph, layout);
  if (!identity)
    return LFA_NONE;
  return add_stencil(self, gen_fold_scale(graph, identity, gen_coefficient_of(graph, factor)), "");
}

static int record(recorder *self, const gen_operator *a) {
  static const lfa_step_kind kinds[] = {
      [GEN_OPERATOR_SCALE] = LFA_STEP_MULTIPLY,      [GEN_OPERATOR_ADJOINT] = LFA_STEP_ADJOINT,
      [GEN_OPERATOR_INVERSE] = LFA_STEP_INVERT,      [GEN_OPERATOR_SUM] = LFA_STEP_ADD,
      [GEN_OPERATOR_DIFFERENCE] = LFA_STEP_SUBTRACT, [GEN_OPERATOR_PRODUCT] = LFA_STEP_MULTIPLY,
      [GEN_OPERATOR_BESIDE] = LFA_STEP_BESIDE,       [GEN_OPERATOR_ABOVE] = LFA_STEP_ABOVE};
  gen_graph *graph = self->symbols->graph;
  int *number = GEN_SLOT(graph->context, &self->by_operator, a->id);
  if (*number != LFA_NONE || gen_failed(graph) ||
      !gen_layout_fits(graph, a->shape.rows, self->frame.period) ||
      !gen_layout_fits(graph, a->shape.columns, self->frame.period))
    return *number;
  if (a->is_folded)
    return *number = add_stencil(self, a->stencil, a->name);
  const int left = record(self, a->left);
  int right = a->right ? record(self, a->right) : LFA_NONE;
  if (a->kind == GEN_OPERATOR_SCALE)
    right = add_multiple_of_identity(self, a->shape.columns, a->scalars.items[0]);
  return *number = add_operation(self, kinds[a->kind], a, left, right);
}

bool gen_steps_of(gen_symbols *symbols, gen_steps *steps, const gen_operator *a, gen_frame frame,
                  const gen_matrix *filter, bool as_stencil) {
  recorder self = {.symbols = symbols, .frame = frame};
  const int last = as_stencil ? add_stencil(&self, a->stencil, a->name) : record(&self, a);
  if (filter)
    add_operation(&self, LFA_STEP_MULTIPLY, a, add_load(&self, filter), last);
  *steps = self.steps;
  return !gen_failed(symbols->graph);
}
