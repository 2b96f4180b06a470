/* The tables of the stencils: exact, and in doubles where loops read them. */
#include <string.h>

#include "gen/emit/emitter.h"

enum { CHARACTERS_IN_LINE = 18, WEIGHTS_IN_LINE = 3, LONGEST_IN_PLACE = 60 };

static void write_characters(gen_emitter *emitter, const char *text) {
  lfa_append(emitter->context, &emitter->long_texts, "{");
  for (size_t i = 0; text[i]; i++)
    lfa_append(emitter->context, &emitter->long_texts,
               text[i] >= '/' && text[i] <= '9' ? "%s'%c'," : "%s'\\%o',",
               i % CHARACTERS_IN_LINE ? "" : "\n    ", (unsigned char)text[i]);
  lfa_append(emitter->context, &emitter->long_texts, " 0};\n");
}

static const char *named_text(gen_emitter *emitter, const char *text) {
  lfa_context *context = emitter->context;
  int *number = gen_table_name(context, &emitter->long_text_numbers, text);
  if (*number == LFA_NONE) {
    *number = emitter->long_text_count++;
    lfa_append(context, &emitter->long_texts, "static const char text_%d[] = ", *number);
    if (strlen(text) > GEN_LONGEST_LITERAL)
      write_characters(emitter, text);
    else
      lfa_append(context, &emitter->long_texts, "%s;\n", gen_c_string(context, text));
  }
  return lfa_format(context, "text_%d", *number);
}

const char *gen_text_constant(gen_emitter *emitter, const char *text) {
  return strlen(text) > GEN_LONGEST_LITERAL ? named_text(emitter, text)
                                            : gen_c_string(emitter->context, text);
}

static gen_kernel_matrix *listed(gen_emitter *emitter, const gen_matrix *matrix) {
  return &emitter->matrices.items[emitter->matrix_number[matrix->id]];
}

const char *gen_weights_name(gen_emitter *emitter, const gen_matrix *matrix) {
  listed(emitter, matrix)->needs_weights = emitter->needs[GEN_ROUTINE_WEIGHT] = true;
  return matrix->count
             ? lfa_format(emitter->context, "weights_%d", emitter->matrix_number[matrix->id])
             : "0";
}

void gen_keep_factors(gen_emitter *emitter, gen_reals *reals, const gen_matrix *matrix) {
  const gen_scalars factors = listed(emitter, matrix)->factors;
  for (int i = 0; i < factors.count; i++)
    gen_real_keep(reals, gen_real_of(reals, factors.items[i]));
}

void gen_write_factors(gen_emitter *emitter, gen_reals *reals, const gen_matrix *matrix,
                       const char *name, lfa_text *out) {
  const gen_scalars factors = listed(emitter, matrix)->factors;
  lfa_append(emitter->context, out, "  const double %s[] = {", name);
  for (int i = 0; i < factors.count; i++)
    lfa_append(emitter->context, out, "%s%s",
               !i                    ? ""
               : i % WEIGHTS_IN_LINE ? ", "
                                     : ",\n      ",
               reals->items[gen_real_of(reals, factors.items[i])].text);
  lfa_append(emitter->context, out, "};\n");
}

/* A long number stands once, however many terms have it. */
static void write_terms(gen_emitter *emitter, const gen_matrix *matrix, int number, lfa_text *out) {
  lfa_context *context = emitter->context;
  lfa_append(context, out, "static const lfa_term terms_%d[] = {\n", number);
  for (const gen_entry *entry = matrix->items; entry < matrix->items + matrix->count; entry++) {
    char *value = fmpq_get_str(NULL, 10, entry->value);
    const bool is_long = strlen(value) > LONGEST_IN_PLACE;
    lfa_append(context, out, "    {%d, %d, {%d, %d, %d}, %s%s%s, %d},\n", entry->row, entry->column,
               entry->shift.at[0], entry->shift.at[1], entry->shift.at[2], is_long ? "" : "\"",
               is_long ? named_text(emitter, value) : value, is_long ? "" : "\"",
               entry->factor ? emitter->node_number[entry->factor->id] : LFA_NONE);
    flint_free(value);
  }
  lfa_append(context, out, "};\n");
}

static void write_weights(lfa_context *context, const gen_kernel_matrix *table, int number,
                          lfa_text *out) {
  lfa_append(context, out, "static const weight weights_%d[] = {", number);
  for (int i = 0; i < table->matrix->count; i++)
    lfa_append(context, out, "%s{%s, %d},", i % WEIGHTS_IN_LINE ? " " : "\n    ",
               gen_c_double(context, lfa_fmpq_double(table->matrix->items[i].value)),
               table->factor_of.items[i]);
  lfa_append(context, out, "\n};\n");
}

void gen_write_stencils(gen_emitter *emitter, lfa_text *out) {
  lfa_context *context = emitter->context;
  for (int i = 0; i < emitter->matrices.count; i++) {
    const gen_kernel_matrix *table = &emitter->matrices.items[i];
    const gen_matrix *matrix = table->matrix;
    lfa_append(context, out, "\n");
    if (matrix->count)
      write_terms(emitter, matrix, i, out);
    if (matrix->count && table->needs_weights)
      write_weights(context, table, i, out);
    lfa_append(context, out, "static const lfa_stencil stencil_%d = {%s, %d, %d, %d, %s};\n", i,
               gen_c_string(context, matrix->name), matrix->rows, matrix->columns, matrix->count,
               matrix->count ? lfa_format(context, "terms_%d", i) : "0");
  }
}
