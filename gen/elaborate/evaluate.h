/* From expressions to values. The bindings that an expression names have been evaluated. */
#ifndef GEN_ELABORATE_EVALUATE_H
#define GEN_ELABORATE_EVALUATE_H

#include "gen/elaborate/program.h"

/* It starts zeroed, but for the first three. */
typedef struct {
  gen_graph *graph;
  gen_symbols *symbols;
  gen_warnings *warnings;
  bool is_optional; /* as in gen_call */
  int depth, root_count;
  struct {
    gen_value *items;
    int count;
    gen_table ids;
  } calls; /* their results, by function and arguments */
} gen_evaluator;

/* Where an expression stands: in the statement of `binding`, under these local names. */
typedef struct {
  const gen_binding *binding;
  const gen_local *locals;
} gen_environment;

/* No value without an error means that a binding which it names has none. */
gen_value gen_evaluate(gen_evaluator *evaluator, gen_environment where, const gen_expr *expr);

/* The space that the block of a `space` statement defines. */
gen_value gen_evaluate_block(gen_evaluator *evaluator, const gen_binding *binding);

#endif
