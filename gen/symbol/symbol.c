#include "gen/symbol/symbol.h"

#include "gen/limits.h"
#include "gen/symbol/steps.h"

typedef struct {
  lfa_context *context;
  gen_table seen;
  gen_scalars found;
} scalar_set;

static void include(scalar_set *set, const gen_scalar *scalar) {
  if (!scalar || scalar->value)
    return;
  int *mark = GEN_SLOT(set->context, &set->seen, scalar->id);
  if (*mark == LFA_NONE)
    LFA_PUSH(set->context, set->found, scalar);
  *mark = 0;
}

/* From the word, not only from the entries, in which a divisor or a query may have cancelled. */
static void find_arguments(gen_graph *graph, gen_symbol *symbol) {
  scalar_set used = {.context = graph->context}, divisors = {.context = graph->context};
  const gen_operators parts = gen_operator_parts(graph, symbol->source);
  for (int i = 0; i < parts.count; i++)
    for (int j = 0; j < parts.items[i]->scalars.count; j++)
      include(&used, parts.items[i]->scalars.items[j]);
  for (int i = 0; i < symbol->steps.count; i++) {
    const gen_matrix *matrix = symbol->steps.items[i].matrix;
    for (int j = 0; matrix && j < matrix->count; j++)
      include(&used, matrix->items[j].factor);
  }
  for (int i = 0; i < used.found.count; i++) {
    const gen_scalar *scalar = used.found.items[i];
    if (!gen_scalar_is_arithmetic(scalar))
      LFA_PUSH(graph->context, symbol->arguments, scalar);
    for (int j = 0; gen_scalar_is_arithmetic(scalar) && j < scalar->operands.count; j++)
      include(&used, scalar->operands.items[j]);
    if (scalar->kind == LFA_NODE_DIVIDE)
      include(&divisors, scalar->operands.items[1]);
  }
  symbol->divisors = divisors.found;
  gen_scalars_sort(symbol->arguments);
  gen_scalars_sort(symbol->divisors);
  graph->symbol_work += parts.count + used.found.count;
}

/* With `ratio` 1 on all axes, all frequencies count. */
static gen_symbol *symbol_of(gen_symbols *symbols, gen_operator *a, gen_index period,
                             gen_index ratio, bool as_stencil) {
  gen_graph *graph = symbols->graph;
  int *id = GEN_SLOT(graph->context, &symbols->symbols.ids, a->id, period.at[0], period.at[1],
                     period.at[2], ratio.at[0], ratio.at[1], ratio.at[2], as_stencil);
  if (*id != LFA_NONE)
    return symbols->symbols.items[*id];
  gen_symbol *symbol = LFA_NEW(graph->context, gen_symbol, 1);
  *symbol = (gen_symbol){.source = a, .frame = {period, period, gen_index_all(0)}, .cut = ratio};
  const gen_matrix *filter = NULL;
  if (gen_index_volume(ratio) > 1 && gen_index_compare(period, a->shape.rows->mesh)) {
    filter = gen_filter_new(symbols, &symbol->frame, a->shape, ratio);
    symbol->frequencies = LFA_FREQUENCIES_LOW;
    symbol->cut = gen_index_floor(symbol->frame.period, symbol->frame.scale);
  } else if (gen_index_volume(ratio) > 1) {
    symbol->frequencies = LFA_FREQUENCIES_HIGH;
  }
  if (gen_failed(graph) ||
      !gen_steps_of(symbols, &symbol->steps, a, symbol->frame, filter, as_stencil))
    return NULL;
  symbol->singular_step = gen_singular_step(graph, symbol->steps);
  find_arguments(graph, symbol);
  if (graph->symbol_work > GEN_MAX_SYMBOL_WORK) {
    GEN_FAIL(graph, "the symbols grow too large: the limit is %d operations in all",
             GEN_MAX_SYMBOL_WORK);
    return NULL;
  }
  symbol->id = *id = symbols->symbols.count;
  LFA_PUSH(graph->context, symbols->symbols, symbol);
  return symbol;
}

static gen_symbol *existing(gen_graph *graph, gen_symbol *symbol) {
  if (!symbol || symbol->singular_step == LFA_NONE)
    return symbol;
  gen_fail_at(
      graph->context, symbol->steps.items[symbol->singular_step].place,
      "this inverts an operator that is singular at every frequency\n"
      "look for a zero on a diagonal, dependent rows, or a product through a coarser space");
  return NULL;
}

const gen_symbol *gen_symbol_for_report(gen_symbols *symbols, gen_operator *a) {
  const bool as_stencil = a->is_finite && !a->is_folded;
  if (as_stencil && !gen_operator_stencil(symbols->graph, a, "a report"))
    return NULL;
  return existing(symbols->graph,
                  symbol_of(symbols, a, a->shape.period, gen_index_all(1), as_stencil));
}

const gen_symbol *gen_symbol_for_smoothing(gen_symbols *symbols, gen_operator *a, gen_index ratio) {
  gen_symbol *symbol =
      existing(symbols->graph, symbol_of(symbols, a, a->shape.period, ratio, false));
  if (!symbol || symbol->has_sought_weight)
    return symbol;
  symbol->has_sought_weight = true;
  if (a->is_rounded || symbol->frequencies == LFA_FREQUENCIES_LOW)
    return symbol;
  gen_operator *weight = gen_find_weight(symbols->graph, a);
  const gen_symbol *found =
      weight ? symbol_of(symbols, weight, a->shape.period, gen_index_all(1), false) : NULL;
  if (found && found->singular_step == LFA_NONE)
    symbol->weight = found;
  return gen_failed(symbols->graph) ? NULL : symbol;
}

const gen_symbol *gen_symbol_for_spectrum(gen_symbols *symbols, gen_operator *a) {
  return gen_symbol_for_smoothing(symbols, a, gen_index_all(1));
}
