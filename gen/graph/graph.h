/* All that a spec denotes: numbers, conditions, stencils and operators. Equal things are made once,
 * so pointers compare them, and each has an `id` in the order of its making. The context owns all.
 * A mistake or a passed limit is LFA_ERROR_INPUT at `place`. */
#ifndef GEN_GRAPH_GRAPH_H
#define GEN_GRAPH_GRAPH_H

#include "gen/graph/table.h"
#include "gen/syntax/source.h"

typedef struct gen_scalar gen_scalar;
typedef struct gen_monomial gen_monomial;
typedef struct gen_coefficient gen_coefficient;
typedef struct gen_component gen_component;
typedef struct gen_layout gen_layout;
typedef struct gen_stencil gen_stencil;
typedef struct gen_operator gen_operator;

/* The things of one type by id, and their ids by key. */
#define GEN_POOL(type)                                                                             \
  struct {                                                                                         \
    type **items;                                                                                  \
    int count;                                                                                     \
    gen_table ids;                                                                                 \
  }

typedef struct {
  lfa_context *context;
  int dim;
  gen_place place;                       /* of the expression in hand */
  long steps, stencil_work, symbol_work; /* so far, for the limits */
  long number_bits;                      /* of all computed numbers together */
  GEN_POOL(const gen_scalar) scalars;
  gen_table numbers; /* ids of long ones, by their text */
  GEN_POOL(const gen_monomial) monomials;
  GEN_POOL(const gen_coefficient) coefficients; /* by the id of a scalar */
  GEN_POOL(gen_component) components;
  GEN_POOL(const gen_layout) layouts;
  GEN_POOL(gen_stencil) stencils;
  GEN_POOL(gen_operator) operators;
} gen_graph;

#define GEN_FAIL(graph, ...) gen_fail_at((graph)->context, (graph)->place, __VA_ARGS__)

static inline bool gen_failed(const gen_graph *graph) {
  return lfa_error(graph->context) != LFA_OK;
}

/* Counts work towards GEN_MAX_STEPS. False past it, and after any mistake. */
bool gen_count_steps(gen_graph *graph, long steps);

#endif
