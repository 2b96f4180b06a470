/* Proves operators Hermitian by expanding them into sums of words in letters that do not commute.
 * A letter is a finite stencil, the inverse of one, or an operator that is not taken apart. The
 * only rules are X inv(X) = inv(X) X = I, the exact adjoints of stencils, and that all scalars are
 * real. So "true" is a proof, wherever the operators exist; "false" says nothing. */
#ifndef GEN_SYMBOL_WORDS_H
#define GEN_SYMBOL_WORDS_H

#include "gen/operator/operator.h"

/* Whether weight * a is Hermitian, or with `inverted` whether inv(weight) * a is. The weight is a
 * Hermitian stencil, or NULL for the identity. `parts` are those of `a`. */
bool gen_proves_hermitian(gen_graph *graph, gen_operators parts, const gen_stencil *weight,
                          bool inverted);

#endif
