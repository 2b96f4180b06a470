/* Each symbol's steps, its function in doubles, and its entry in the kernel. */
#include "gen/embedded.h"
#include "gen/emit/emitter.h"

void gen_keep_divisors(gen_reals *reals, const gen_symbol *symbol) {
  for (int i = 0; i < symbol->divisors.count; i++)
    gen_real_keep(reals, gen_real_of(reals, symbol->divisors.items[i]));
}

/* x - x is 0 only for a finite x. */
void gen_write_defined(gen_reals *reals, const gen_symbol *symbol, lfa_text *out) {
  const int arguments = symbol->arguments.count, count = arguments + symbol->divisors.count;
  lfa_append(reals->context, out, "  const int defined = %s", count ? "" : "1");
  for (int i = 0; i < count; i++) {
    lfa_append(reals->context, out, "%s", i ? " &\n      " : "");
    if (i < arguments)
      lfa_append(reals->context, out, "(arguments[%d] - arguments[%d] == 0.0)", i, i);
    else
      lfa_append(reals->context, out, "(%s != 0.0)",
                 reals->items[gen_real_of(reals, symbol->divisors.items[i - arguments])].text);
  }
  lfa_append(reals->context, out, ";\n");
}

static const char *steps_text(gen_emitter *emitter, gen_steps steps) {
  static const char *const names[] = {
      [LFA_STEP_LOAD] = "load",         [LFA_STEP_ADD] = "add",
      [LFA_STEP_SUBTRACT] = "subtract", [LFA_STEP_MULTIPLY] = "multiply",
      [LFA_STEP_BESIDE] = "beside",     [LFA_STEP_ABOVE] = "above",
      [LFA_STEP_ADJOINT] = "adjoint",   [LFA_STEP_INVERT] = "invert"};
  lfa_context *context = emitter->context;
  lfa_text body = {0};
  for (int i = 0; i < steps.count; i++) {
    const gen_step step = steps.items[i];
    lfa_append(context, &body, "  arithmetic->%s(machine, %d, ", names[step.kind], i);
    if (step.matrix)
      lfa_append(context, &body, "&stencil_%d);\n", emitter->matrix_number[step.matrix->id]);
    else if (step.right == LFA_NONE)
      lfa_append(context, &body, "%d);\n", step.left);
    else
      lfa_append(context, &body, "%d, %d);\n", step.left, step.right);
  }
  return lfa_text_string(&body);
}

static void write_functions(gen_emitter *emitter, int number, gen_table *written, lfa_text *out) {
  lfa_context *context = emitter->context;
  gen_kernel_symbol *listed = &emitter->symbols.items[number];
  const gen_symbol *symbol = listed->symbol;
  const char *steps = steps_text(emitter, symbol->steps);
  int *twin =
      gen_table_name(context, written, lfa_format(context, "%d %s", symbol->source->id, steps));
  if (*twin != LFA_NONE) {
    listed->function = *twin;
    listed->operations = emitter->symbols.items[*twin].operations;
    listed->work = emitter->symbols.items[*twin].work;
    return;
  }
  gen_code code = {0};
  if (!gen_unroll(emitter, symbol, &code))
    gen_loop(emitter, symbol, &code);
  listed->function = *twin = number;
  listed->operations = code.operations;
  listed->work = FLINT_MAX(code.work, 1);
  const char *suffix = gen_decimal(context, number);
  GEN_FILL(context, out, gen_kernel_template, "steps", {"number", suffix}, {"body", steps});
  GEN_FILL(
      context, out, gen_kernel_template, "evaluate", {"number", suffix},
      {"description", lfa_format(context, "%s: %ld operations", listed->name, code.operations)},
      {"before", lfa_text_string(&code.before)}, {"loop", lfa_text_string(&code.loop)});
}

/* The array's name. Symbols share it. */
static const char *write_unknowns(gen_emitter *emitter, const gen_layout *layout, gen_index period,
                                  gen_table *written, lfa_text *out) {
  lfa_context *context = emitter->context;
  int *number = GEN_SLOT(context, written, layout->id, period.at[0], period.at[1], period.at[2]);
  if (*number != LFA_NONE)
    return lfa_format(context, "unknowns_%d", *number);
  *number = (int)written->count - 1;
  const gen_unknowns unknowns = gen_layout_unknowns(context, layout, period);
  fmpq *position = lfa_fmpq_new(context);
  lfa_append(context, out, "\nstatic const lfa_unknown unknowns_%d[] = {\n", *number);
  for (const gen_unknown *next = unknowns.items; next < unknowns.items + unknowns.count; next++) {
    lfa_append(context, out, "    {%d, %d, {", next->component, next->function);
    for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
      gen_unknown_position(position, layout, *next, axis);
      lfa_append(context, out, "%s%s", axis ? ", " : "",
                 gen_text_constant(emitter, lfa_fmpq_text(context, position)));
    }
    lfa_append(context, out, "}},\n");
  }
  lfa_append(context, out, "};\n");
  return lfa_format(context, "unknowns_%d", *number);
}

/* Two fields: the count of the nodes, and their array. */
static const char *write_nodes(gen_emitter *emitter, const char *noun, int number,
                               gen_scalars nodes, lfa_text *out) {
  lfa_context *context = emitter->context;
  if (!nodes.count)
    return "";
  lfa_append(context, out, "\nstatic const int %ss_%d[] = {", noun, number);
  for (int i = 0; i < nodes.count; i++)
    lfa_append(context, out, "%s%d", i ? ", " : "", emitter->node_number[nodes.items[i]->id]);
  lfa_append(context, out, "};\n");
  return lfa_format(context, "     .%s_count = %d, .%ss = %ss_%d,\n", noun, nodes.count, noun, noun,
                    number);
}

static const char *triple(lfa_context *context, gen_index index) {
  return lfa_format(context, "{%d, %d, %d}", index.at[0], index.at[1], index.at[2]);
}

static void write_entry(gen_emitter *emitter, int number, gen_table *unknowns, lfa_text *out,
                        lfa_text *rows) {
  static const char *const ranges[] = {"ALL", "HIGH", "LOW"};
  lfa_context *context = emitter->context;
  const gen_kernel_symbol *listed = &emitter->symbols.items[number];
  const gen_symbol *symbol = listed->symbol;
  const gen_step last = symbol->steps.items[symbol->steps.count - 1];
  const gen_frame frame = symbol->frame;
  lfa_append(context, rows, "    {.name = %s, .rows = %d, .columns = %d,\n     .row_unknowns = %s,",
             gen_c_string(context, listed->name), last.rows, last.columns,
             write_unknowns(emitter, symbol->source->shape.rows, frame.period, unknowns, out));
  lfa_append(context, rows, " .column_unknowns = %s,\n     .period = %s, .scale = %s,\n",
             write_unknowns(emitter, symbol->source->shape.columns, frame.period, unknowns, out),
             triple(context, frame.period), triple(context, frame.scale));
  lfa_append(context, rows,
             "     .frequencies = LFA_FREQUENCIES_%s, .cut = %s, .is_rounded = %d,\n%s",
             ranges[symbol->frequencies], triple(context, symbol->cut), symbol->source->is_rounded,
             write_nodes(emitter, "argument", number, symbol->arguments, out));
  lfa_append(
      context, rows,
      "%s     .weight = %d, .steps = steps_%d, .work_size = %ld, .evaluate = evaluate_%d},\n",
      write_nodes(emitter, "divisor", number, symbol->divisors, out),
      symbol->weight ? emitter->symbol_number[symbol->weight->id] : LFA_NONE, listed->function,
      listed->work, listed->function);
}

void gen_write_symbols(gen_emitter *emitter, lfa_text *out, lfa_text *fields) {
  gen_table functions = {0}, unknowns = {0};
  lfa_text rows = {0};
  for (int i = 0; i < emitter->symbols.count; i++) {
    write_functions(emitter, i, &functions, out);
    write_entry(emitter, i, &unknowns, out, &rows);
  }
  gen_write_list(emitter, out, fields, "lfa_symbol", "symbol", emitter->symbols.count, &rows);
}
