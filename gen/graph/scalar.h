/* Numbers and conditions: the nodes of a kernel. Rational constants are folded, but nothing that
 * could change where an expression has a value: a/a and 0 * (1/a) stay as they are.
 * No function here returns NULL. After a mistake the result is some number: ask gen_failed. */
#ifndef GEN_GRAPH_SCALAR_H
#define GEN_GRAPH_SCALAR_H

#include "gen/graph/graph.h"
#include "runtime/base/number.h"
#include "runtime/kernel.h"

typedef struct {
  const gen_scalar **items;
  int count;
} gen_scalars;

struct gen_scalar {
  int id;
  lfa_node_kind kind;
  int index;
  int depth; /* the longest path of operands below it; the runtime recurses along them */
  gen_scalars operands;
  gen_ints bound;
  const fmpq *value;  /* of a LFA_NODE_NUMBER, else NULL */
  bool is_polynomial; /* in the parameters, so it is finite everywhere */
  bool has_parameter; /* free or bound */
};

const gen_scalar *gen_number(gen_graph *graph, const fmpq *value);
const gen_scalar *gen_integer(gen_graph *graph, slong value);

/* Any node but a number, without folding. The lists are copied. */
const gen_scalar *gen_scalar_new(gen_graph *graph, lfa_node_kind kind, int index,
                                 gen_scalars operands, gen_ints bound);
const gen_scalar *gen_scalar_leaf(gen_graph *graph, lfa_node_kind kind, int index);

const gen_scalar *gen_unary(gen_graph *graph, lfa_node_kind kind, const gen_scalar *a);
const gen_scalar *gen_binary(gen_graph *graph, lfa_node_kind kind, const gen_scalar *a,
                             const gen_scalar *b);
const gen_scalar *gen_scalar_power(gen_graph *graph, const gen_scalar *a, int exponent);

/* Distinct real root number `index`, from 1, of the polynomial with these coefficients. */
const gen_scalar *gen_scalar_root(gen_graph *graph, int index, gen_scalars coefficients);

bool gen_scalar_is(const gen_scalar *a, slong value);
bool gen_scalar_is_condition(const gen_scalar *a);
bool gen_scalar_is_query(const gen_scalar *a); /* of the symbol whose id is its index */
/* Whether its own node is one of + - * / ^ or a number. */
bool gen_scalar_is_arithmetic(const gen_scalar *a);
bool gen_scalar_has_free(gen_graph *graph, const gen_scalar *a, int parameter);

/* Fails if the number is past GEN_MAX_NUMBER_BITS. */
bool gen_check_size(gen_graph *graph, const fmpq *value);

/* By id. */
void gen_scalars_sort(gen_scalars scalars);

#endif
