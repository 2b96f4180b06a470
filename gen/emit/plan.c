/* Finds what the reports reach, and numbers and names it. */
#include "gen/emit/emitter.h"

static int *unnumbered(lfa_context *context, int count) {
  int *numbers = LFA_NEW(context, int, count);
  for (int i = 0; i < count; i++)
    numbers[i] = LFA_NONE;
  return numbers;
}

static void reach_node(gen_emitter *self, const gen_scalar *node) {
  if (!node || self->node_number[node->id] != LFA_NONE)
    return;
  self->node_number[node->id] = 0;
  LFA_PUSH(self->context, self->nodes, node);
}

static void reach_matrix(gen_emitter *self, const gen_matrix *matrix) {
  if (!matrix || self->matrix_number[matrix->id] != LFA_NONE)
    return;
  gen_kernel_matrix listed = {.matrix = matrix};
  gen_table places = {0};
  LFA_PUSH(self->context, listed.factors, NULL);
  for (int i = 0; i < matrix->count; i++) {
    const gen_scalar *factor = matrix->items[i].factor;
    int *place = factor ? GEN_SLOT(self->context, &places, factor->id) : NULL;
    if (place && *place == LFA_NONE) {
      *place = listed.factors.count;
      LFA_PUSH(self->context, listed.factors, factor);
      reach_node(self, factor);
    }
    LFA_PUSH(self->context, listed.factor_of, place ? *place : 0);
  }
  self->matrix_number[matrix->id] = self->matrices.count;
  LFA_PUSH(self->context, self->matrices, listed);
}

/* A symbol has the name of its operator, or else of the first report that needs it. */
static void reach_symbol(gen_emitter *self, const gen_symbol *symbol, const char *report,
                         bool as_weight) {
  int *number = &self->symbol_number[symbol->id];
  const bool is_new = *number == LFA_NONE;
  if (is_new) {
    *number = self->symbols.count;
    LFA_PUSH(self->context, self->symbols, (gen_kernel_symbol){symbol, .is_weight_only = true});
  }
  gen_kernel_symbol *listed = &self->symbols.items[*number];
  const char *own = symbol->frequencies == LFA_FREQUENCIES_LOW ? NULL : symbol->source->name;
  if (listed->is_weight_only)
    listed->name = own ? own : as_weight ? "weight" : report;
  listed->is_weight_only &= as_weight;
  if (!is_new)
    return;
  for (int i = 0; i < symbol->arguments.count; i++)
    reach_node(self, symbol->arguments.items[i]);
  for (int i = 0; i < symbol->divisors.count; i++)
    reach_node(self, symbol->divisors.items[i]);
  for (int i = 0; i < symbol->steps.count; i++)
    reach_matrix(self, symbol->steps.items[i].matrix);
  if (symbol->weight)
    reach_symbol(self, symbol->weight, report, true);
}

static void reach_operands(gen_emitter *self, int first, const char *name) {
  for (int next = first; next < self->nodes.count; next++) {
    const gen_scalar *node = self->nodes.items[next];
    for (int i = 0; i < node->operands.count; i++)
      reach_node(self, node->operands.items[i]);
    if (gen_scalar_is_query(node))
      reach_symbol(self, self->model->symbols.symbols.items[node->index], name, false);
  }
}

void gen_plan(gen_emitter *emitter) {
  const gen_model *model = emitter->model;
  emitter->node_number = unnumbered(emitter->context, model->graph.scalars.count);
  emitter->symbol_number = unnumbered(emitter->context, model->symbols.symbols.count);
  emitter->matrix_number = unnumbered(emitter->context, model->symbols.matrices.count);
  for (int i = 0; i < model->reports.count; i++) {
    const gen_report *report = &model->reports.items[i];
    const int first = emitter->nodes.count;
    reach_node(emitter, report->scalar);
    if (report->symbol)
      reach_symbol(emitter, report->symbol, report->name, false);
    reach_operands(emitter, first, report->name);
  }
  for (int i = 0; i < model->parameters.count; i++) {
    const gen_parameter *parameter = &model->parameters.items[i];
    const int first = emitter->nodes.count;
    reach_node(emitter, parameter->lower.value);
    reach_node(emitter, parameter->upper.value);
    reach_operands(emitter, first, parameter->name);
  }
  gen_scalars_sort(emitter->nodes);
  for (int i = 0; i < emitter->nodes.count; i++)
    emitter->node_number[emitter->nodes.items[i]->id] = i;
}
