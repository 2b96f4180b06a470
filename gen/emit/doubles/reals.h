/* Straight-line code in doubles, without zeros, ones and repeated terms. A real is an index. */
#ifndef GEN_EMIT_REALS_H
#define GEN_EMIT_REALS_H

#include "gen/graph/scalar.h"

typedef enum {
  GEN_REAL_CONSTANT,
  GEN_REAL_ARGUMENT, /* `left` is its number */
  GEN_REAL_COS,      /* of phi on the axis `left` */
  GEN_REAL_SIN,
  GEN_REAL_NEGATE,
  GEN_REAL_ABS,
  GEN_REAL_ADD,
  GEN_REAL_SUBTRACT,
  GEN_REAL_MULTIPLY,
  GEN_REAL_DIVIDE
} gen_real_kind;

typedef struct {
  gen_real_kind kind;
  int left, right;
  double value;
  bool varies; /* with the frequency */
  int uses;
  const char *text; /* once it is written */
} gen_real;

enum { GEN_ZERO, GEN_ONE }; /* the first two reals */

typedef struct {
  lfa_context *context;
  gen_real *items;
  int count;
  gen_table by_content, by_scalar;
} gen_reals;

/* The arguments are those of a symbol. */
gen_reals *gen_reals_new(lfa_context *context, gen_scalars arguments);

int gen_real_constant(gen_reals *reals, double value);
/* `right` is LFA_NONE for a kind that has one operand. */
int gen_real_new(gen_reals *reals, gen_real_kind kind, int left, int right);
/* A rational expression in the arguments, or NULL for 1. */
int gen_real_of(gen_reals *reals, const gen_scalar *scalar);

/* Counts one use of a result. */
void gen_real_keep(gen_reals *reals, int real);
/* Writes the variables that the kept results need, those that vary into `loop` and the others into
 * `before`, and gives each kept result its `text`. Returns the operations in `loop`. */
long gen_reals_write(gen_reals *reals, lfa_text *before, lfa_text *loop);

#endif
