/* The functions that the header offers to other programs. */
#include "gen/embedded.h"
#include "gen/emit/emitter.h"

typedef struct {
  gen_emitter *emitter;
  lfa_text *declarations, *definitions;
  gen_table names;
} interface;

static const char *lengths(const gen_emitter *emitter, gen_index index) {
  lfa_text text = {0};
  for (int axis = 0; axis < emitter->model->graph.dim; axis++)
    lfa_append(emitter->context, &text, "%s%d", axis ? " x " : "", index.at[axis]);
  return lfa_text_string(&text);
}

static const char *description(const gen_emitter *emitter, const gen_kernel_symbol *listed,
                               const char *name) {
  lfa_context *context = emitter->context;
  const gen_symbol *symbol = listed->symbol;
  lfa_text text = {0};
  lfa_append(context, &text, "%s: period %s, %ld operations for one frequency.", name,
             lengths(emitter, symbol->frame.period), listed->operations);
  if (symbol->frequencies == LFA_FREQUENCIES_LOW)
    lfa_append(
        context, &text,
        "\n * A smoother with its low frequencies removed. Here phi = scale * theta with the"
        " scale %s,\n * and the smoothing factor is the supremum over |phi| <= pi / cut, with"
        " the cut %s.",
        lengths(emitter, symbol->frame.scale), lengths(emitter, symbol->cut));
  return lfa_text_string(&text);
}

/* A parameter, or what a query or a root stands for, as far as a few words can say. */
static const char *argument_name(const gen_emitter *emitter, const gen_scalar *argument) {
  static const char *const names[] = {
      [LFA_NODE_INFINITY] = "inf",     [LFA_NODE_COS] = "cos",
      [LFA_NODE_SIN] = "sin",          [LFA_NODE_MIN] = "min",
      [LFA_NODE_MAX] = "max",          [LFA_NODE_ABS] = "abs",
      [LFA_NODE_SQRT] = "sqrt",        [LFA_NODE_ROOT] = "root",
      [LFA_NODE_RADIUS] = "radius",    [LFA_NODE_EIGMAX] = "eigmax",
      [LFA_NODE_EIGMIN] = "eigmin",    [LFA_NODE_MINIMIZE] = "minimize",
      [LFA_NODE_MAXIMIZE] = "maximize"};
  const char *subject = "...";
  if (argument->has_parameter && !argument->operands.count)
    subject = emitter->model->parameters.items[argument->index].name;
  else if (gen_scalar_is_query(argument))
    subject = emitter->symbols.items[emitter->symbol_number[argument->index]].name;
  else if (argument->kind == LFA_NODE_SQRT && argument->operands.items[0]->value)
    subject = lfa_fmpq_text(emitter->context, argument->operands.items[0]->value);
  if (argument->kind == LFA_NODE_PARAMETER)
    return subject;
  return lfa_format(emitter->context, "%s(%s)", names[argument->kind], subject);
}

static const char *argument_list(interface *self, const gen_symbol *symbol, const char *word) {
  gen_emitter *emitter = self->emitter;
  lfa_context *context = emitter->context;
  lfa_text text = {0};
  for (int i = 0; i < symbol->arguments.count; i++) {
    const gen_scalar *argument = symbol->arguments.items[i];
    const char *name = argument_name(emitter, argument);
    lfa_append(context, &text, "\n  %s_%s_index, /* %s", emitter->prefix,
               gen_c_new_word(context, &self->names, lfa_format(context, "%s_%s", word, name)),
               name);
    if (argument->kind != LFA_NODE_PARAMETER)
      lfa_append(context, &text, ": the value of node %d", emitter->node_number[argument->id]);
    lfa_append(context, &text, " */");
  }
  return lfa_text_string(&text);
}

static int entry_count(const gen_matrix *matrix) {
  int count = 0;
  for (const gen_entry *entry = matrix->items; entry < matrix->items + matrix->count; entry++)
    count += entry == matrix->items || gen_index_compare(entry[-1].shift, entry->shift) ||
             entry[-1].row != entry->row || entry[-1].column != entry->column;
  return count;
}

static void offer_stencil(interface *self, const gen_symbol *symbol, const char *name) {
  gen_emitter *emitter = self->emitter;
  lfa_context *context = emitter->context;
  const gen_matrix *matrix = symbol->steps.items[0].matrix;
  gen_reals *reals = gen_reals_new(context, symbol->arguments);
  lfa_text before = {0};
  gen_keep_factors(emitter, reals, matrix);
  gen_reals_write(reals, &before, &before);
  gen_write_factors(emitter, reals, matrix, "factors", &before);
  emitter->needs[GEN_ROUTINE_GATHER] = true;
  GEN_FILL(context, self->declarations, gen_header_template, "stencil", {"name", name},
           {"prefix", emitter->prefix}, {"entries", gen_decimal(context, entry_count(matrix))});
  GEN_FILL(context, self->definitions, gen_kernel_template, "stencil", {"name", name},
           {"prefix", emitter->prefix}, {"before", lfa_text_string(&before)},
           {"number", gen_decimal(context, emitter->matrix_number[matrix->id])},
           {"weights", gen_weights_name(emitter, matrix)});
}

static void offer(interface *self, const gen_kernel_symbol *listed, const char *spec_name) {
  gen_emitter *emitter = self->emitter;
  lfa_context *context = emitter->context;
  const gen_symbol *symbol = listed->symbol;
  const gen_step last = symbol->steps.items[symbol->steps.count - 1];
  const char *word = gen_c_new_word(context, &self->names, spec_name);
  const char *name = lfa_format(context, "%s_%s", emitter->prefix, word);
  GEN_FILL(context, self->declarations, gen_header_template, "symbol", {"name", name},
           {"description", description(emitter, listed, spec_name)},
           {"rows", gen_decimal(context, last.rows)},
           {"columns", gen_decimal(context, last.columns)},
           {"work", gen_decimal(context, listed->work)},
           {"arguments", argument_list(self, symbol, word)});
  GEN_FILL(context, self->definitions, gen_kernel_template, "symbol", {"name", name},
           {"number", gen_decimal(context, listed->function)});
  if (last.matrix)
    offer_stencil(self, symbol, name);
}

/* Each reported operator under the report's name; then the other symbols that queries use. */
void gen_write_interface(gen_emitter *emitter, lfa_text *declarations, lfa_text *definitions) {
  const gen_model *model = emitter->model;
  interface self = {emitter, declarations, definitions, {0}};
  bool *is_offered = LFA_NEW(emitter->context, bool, emitter->symbols.count);
  for (int i = 0; i < model->reports.count; i++) {
    const gen_report *report = &model->reports.items[i];
    if (report->kind != LFA_REPORT_OPERATOR)
      continue;
    const gen_kernel_symbol *listed =
        &emitter->symbols.items[emitter->symbol_number[report->symbol->id]];
    offer(&self, listed, report->name);
    is_offered[listed->function] = true;
  }
  for (int i = 0; i < emitter->symbols.count; i++) {
    const gen_kernel_symbol *listed = &emitter->symbols.items[i];
    if (!listed->is_weight_only && !is_offered[listed->function])
      offer(&self, listed, listed->name);
    is_offered[listed->function] |= !listed->is_weight_only;
  }
}
