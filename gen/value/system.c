/* [A, B; C, D]: finds the space of each row and column, and joins the blocks. */
#include "gen/value/value.h"

typedef struct {
  gen_graph *graph;
  const gen_values *entries;
  int row_count;
  const gen_layout **rows, **columns; /* NULL while unknown */
} block_matrix;

static bool assign(block_matrix *self, const gen_layout **known, const gen_layout *layout,
                   const char *line, int index) {
  gen_graph *graph = self->graph;
  if (*known && *known != layout)
    return GEN_FAIL(graph, "the spaces do not fit: %s %d of this system has both %s and %s", line,
                    index + 1, gen_layout_name(graph, *known), gen_layout_name(graph, layout));
  *known = layout;
  return true;
}

/* Gives an unknown one of the two the other's space. */
static bool equate(block_matrix *self, int row, int column) {
  if (!self->rows[row] == !self->columns[column])
    return false;
  if (self->rows[row])
    self->columns[column] = self->rows[row];
  else
    self->rows[row] = self->columns[column];
  return true;
}

static bool is_identity(gen_value entry) {
  return entry.kind == GEN_VALUE_NUMBER && !gen_scalar_is(entry.scalar, 0);
}

/* A multiple of the identity ties its row to its column. What that leaves open in a square system
 * follows the diagonal. */
static void infer(block_matrix *self) {
  const gen_values *entries = self->entries;
  for (bool changed = true; changed && gen_count_steps(self->graph, entries->count);) {
    changed = false;
    for (int i = 0; i < entries->count; i++)
      if (is_identity(entries->items[i]))
        changed |= equate(self, i / entries->columns, i % entries->columns);
    for (int i = 0; !changed && self->row_count == entries->columns && i < self->row_count; i++)
      changed = equate(self, i, i);
  }
}

static gen_operator *block(block_matrix *self, int row, int column) {
  gen_graph *graph = self->graph;
  const gen_value entry = self->entries->items[row * self->entries->columns + column];
  const gen_layout *rows = self->rows[row], *columns = self->columns[column];
  if (entry.kind == GEN_VALUE_OPERATOR)
    return entry.op;
  if (!rows || !columns) {
    GEN_FAIL(graph,
             "nothing tells the space of %s %d of this system\n"
             "write one of its numbers as an operator, such as 0*A",
             rows ? "column" : "row", 1 + (rows ? column : row));
    return NULL;
  }
  if (!is_identity(entry))
    return gen_operator_zero(graph, rows, columns);
  if (rows == columns)
    return gen_operator_scale(graph, gen_operator_identity(graph, rows), entry.scalar);
  GEN_FAIL(graph, "the spaces do not fit: the number in row %d, column %d would map from %s to %s",
           row + 1, column + 1, gen_layout_name(graph, columns), gen_layout_name(graph, rows));
  return NULL;
}

static gen_operator *join(block_matrix *self) {
  gen_operator *system = NULL;
  for (int row = 0; row < self->row_count && !gen_failed(self->graph); row++) {
    gen_operator *line = block(self, row, 0);
    for (int column = 1; line && column < self->entries->columns; column++)
      line = gen_operator_combine(self->graph, GEN_OPERATOR_BESIDE, line, block(self, row, column));
    system = row ? gen_operator_combine(self->graph, GEN_OPERATOR_ABOVE, system, line) : line;
  }
  return gen_failed(self->graph) ? NULL : system;
}

gen_value gen_value_table(gen_graph *graph, const gen_values *entries) {
  const int row_count = entries->count / entries->columns;
  block_matrix self = {graph, entries, row_count,
                       LFA_NEW(graph->context, const gen_layout *, row_count),
                       LFA_NEW(graph->context, const gen_layout *, entries->columns)};
  bool has_operator = false;
  for (int i = 0; i < entries->count; i++) {
    const gen_value entry = entries->items[i];
    const int row = i / entries->columns, column = i % entries->columns;
    if (entry.kind == GEN_VALUE_NUMBER)
      continue;
    if (entry.kind != GEN_VALUE_OPERATOR)
      return GEN_FAIL_VALUE(graph, "row %d, column %d holds %s, not a number or an operator",
                            row + 1, column + 1, gen_value_noun(entry));
    if (!assign(&self, &self.rows[row], entry.op->shape.rows, "row", row) ||
        !assign(&self, &self.columns[column], entry.op->shape.columns, "column", column))
      return GEN_NO_VALUE;
    has_operator = true;
  }
  if (!has_operator)
    return (gen_value){GEN_VALUE_TABLE, .entries = entries};
  infer(&self);
  return gen_value_operator(join(&self));
}
