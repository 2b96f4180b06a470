/* What the parts of emission share. Private to gen/emit. */
#ifndef GEN_EMIT_EMITTER_H
#define GEN_EMIT_EMITTER_H

#include "gen/elaborate/model.h"
#include "gen/emit/doubles/reals.h"
#include "gen/emit/text.h"

/* A pivot below this, relative to its row's terms, counts as 0: four units in the last place. */
#define GEN_PIVOT_TOLERANCE "8.9e-16"

/* The sections of templates/routines.c.in, in their order. */
typedef enum {
  GEN_ROUTINE_WEIGHT,
  GEN_ROUTINE_GATHER,
  GEN_ROUTINE_LOAD,
  GEN_ROUTINE_ADD,
  GEN_ROUTINE_ACCUMULATE,
  GEN_ROUTINE_MULTIPLY,
  GEN_ROUTINE_JOIN,
  GEN_ROUTINE_ADJOINT,
  GEN_ROUTINE_MEASURE,
  GEN_ROUTINE_INVERT,
  GEN_ROUTINE_COUNT
} gen_routine;

/* The body of a symbol's function in doubles. */
typedef struct {
  lfa_text before, loop;
  long operations; /* for one frequency */
  long work;       /* doubles of scratch space */
} gen_code;

typedef struct {
  const gen_symbol *symbol;
  const char *name;
  bool is_weight_only;
  int function; /* the number of its steps_ and evaluate_, which equal symbols share */
  long operations, work;
} gen_kernel_symbol;

typedef struct {
  const gen_matrix *matrix;
  gen_scalars factors; /* the different ones, NULL first */
  gen_ints factor_of;  /* each entry's place among those */
  bool needs_weights;
} gen_kernel_matrix;

/* The kernel holds only what its reports reach, numbered afresh. */
typedef struct {
  lfa_context *context;
  const gen_model *model;
  const char *prefix;
  gen_scalars nodes;
  struct {
    gen_kernel_symbol *items;
    int count;
  } symbols;
  struct {
    gen_kernel_matrix *items;
    int count;
  } matrices;
  int *node_number, *symbol_number, *matrix_number; /* by id; LFA_NONE for what is left out */
  bool needs[GEN_ROUTINE_COUNT];
  long unrolled_operations;
  lfa_text long_texts; /* arrays for what no string literal can hold */
  gen_table long_text_numbers;
  int long_text_count;
} gen_emitter;

void gen_plan(gen_emitter *emitter);

/* A C expression for a string of any length. */
const char *gen_text_constant(gen_emitter *emitter, const char *text);

/* These write parts of the C source. The first two must come before the stencils, whose tables in
 * doubles they ask for. `fields` takes the initialisers of the kernel's struct. */
void gen_write_symbols(gen_emitter *emitter, lfa_text *out, lfa_text *fields);
void gen_write_interface(gen_emitter *emitter, lfa_text *declarations, lfa_text *definitions);
void gen_write_stencils(gen_emitter *emitter, lfa_text *out);
void gen_write_tables(gen_emitter *emitter, lfa_text *out, lfa_text *fields);
void gen_write_spaces(gen_emitter *emitter, lfa_text *out, lfa_text *fields);

/* `static const TYPE NAME[] = {ROWS};` and its two fields, unless the count is 0. */
void gen_write_list(gen_emitter *emitter, lfa_text *out, lfa_text *fields, const char *type,
                    const char *noun, int count, const lfa_text *rows);

/* False if the symbol is too large to unroll, or needs pivoting. */
bool gen_unroll(gen_emitter *emitter, const gen_symbol *symbol, gen_code *code);
void gen_loop(gen_emitter *emitter, const gen_symbol *symbol, gen_code *code);

/* The code that both have in common. Keep first, then gen_reals_write, then write. */
void gen_keep_divisors(gen_reals *reals, const gen_symbol *symbol);
/* `const int defined = ...;` for the arguments and the divisors. */
void gen_write_defined(gen_reals *reals, const gen_symbol *symbol, lfa_text *out);
void gen_keep_factors(gen_emitter *emitter, gen_reals *reals, const gen_matrix *matrix);
/* `const double NAME[] = {...};` for the matrix's table of weights. */
void gen_write_factors(gen_emitter *emitter, gen_reals *reals, const gen_matrix *matrix,
                       const char *name, lfa_text *out);
/* The name of that table, which this asks for. */
const char *gen_weights_name(gen_emitter *emitter, const gen_matrix *matrix);

#endif
