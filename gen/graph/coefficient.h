/* The entries of stencils: Laurent polynomials over the rationals in atoms. An atom is a scalar
 * that is not taken apart: a parameter, a query, a divisor that is a sum, or a long expression.
 * Equal coefficients are equal as numbers wherever their scalars have a value. */
#ifndef GEN_GRAPH_COEFFICIENT_H
#define GEN_GRAPH_COEFFICIENT_H

#include "gen/graph/scalar.h"

typedef struct {
  const gen_scalar *atom;
  int exponent; /* not 0 */
} gen_atom_power;

/* By the ids of the atoms. Without any it is 1. */
struct gen_monomial {
  int id;
  gen_atom_power *items;
  int count;
};

typedef struct {
  const gen_monomial *monomial;
  const fmpq *value; /* not 0 */
} gen_summand;

/* No monomial occurs twice. */
struct gen_coefficient {
  gen_summand *items;
  int count;
};

const gen_monomial *gen_monomial_one(gen_graph *graph);
const gen_monomial *gen_monomial_product(gen_graph *graph, const gen_monomial *a,
                                         const gen_monomial *b);
const gen_scalar *gen_monomial_scalar(gen_graph *graph, const gen_monomial *monomial);

/* Adds value * monomial to `sum`. */
void gen_coefficient_add(gen_graph *graph, gen_coefficient *sum, const gen_monomial *monomial,
                         const fmpq *value);
gen_coefficient gen_coefficient_product(gen_graph *graph, gen_coefficient a, gen_coefficient b);

/* Fails if a divisor within the scalar is 0 for all parameters. */
gen_coefficient gen_coefficient_of(gen_graph *graph, const gen_scalar *scalar);
const gen_scalar *gen_coefficient_scalar(gen_graph *graph, gen_coefficient coefficient);

#endif
