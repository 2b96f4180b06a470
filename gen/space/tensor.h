/* How a space is stored: one element, stretched, and raised to a tensor power if it is 1D. */
#ifndef GEN_SPACE_TENSOR_H
#define GEN_SPACE_TENSOR_H

#include "gen/space/pairing/pairing.h"

struct gen_space {
  int dim;
  gen_index scale;
  const gen_element *element;
  int unknowns;
  const gen_point **positions;

  /* For an element on intervals. A choice of one of its functions for each axis is an index in
   * `choices`, and `products` holds the space's function for each. */
  gen_index_box choices;
  const int *products;
};

/* Fills in the rest of a space from its dim and element. */
void gen_tensor_arrange(lfa_context *context, gen_space *space);

/* The space as an element in all its dimensions: with one function, or all for LFA_NONE. */
const gen_element *gen_tensor_expand(lfa_context *context, const gen_space *space, int only);
/* The terms that the first of these takes. */
double gen_tensor_expansion_size(const gen_space *space);

/* The Kronecker product of a matrix for each axis, between two spaces with elements on intervals.
 */
gen_couplings gen_tensor_couplings(lfa_context *context, const gen_space *rows,
                                   const gen_space *columns, const gen_couplings *axes);

#endif
