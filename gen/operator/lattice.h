/* The operators that a spec writes down on a space. Each returns NULL after a mistake. */
#ifndef GEN_OPERATOR_LATTICE_H
#define GEN_OPERATOR_LATTICE_H

#include "gen/operator/operator.h"

/* Numbers on a box of cells, x fastest. */
typedef struct {
  gen_index extent;
  gen_scalars values;
} gen_grid;

/* coefficient * D^trial u * D^test v */
typedef struct {
  const gen_scalar *coefficient;
  gen_index trial, test;
} gen_integrand;

typedef struct {
  gen_integrand *items;
  int count;
} gen_integrands;

gen_operator *gen_operator_form(gen_graph *graph, const gen_component *trial,
                                const gen_component *test, gen_integrands integrands);
gen_operator *gen_operator_embed(gen_graph *graph, const gen_component *inner,
                                 const gen_component *outer);

/* The same weights for each basis function; the grid's first value is that of the cell `corner`. */
gen_operator *gen_operator_convolution(gen_graph *graph, const gen_component *space,
                                       gen_grid weights, gen_index corner);
gen_operator *gen_operator_pattern(gen_graph *graph, const gen_component *space, gen_grid pattern);

/* 1 on the cells of each component whose index sum has this parity, and 0 on the others. */
gen_operator *gen_operator_colour(gen_graph *graph, const gen_layout *layout, int parity);

#endif
