/* Exact arithmetic on finite stencils. The layouts fit, and the result's shape is within the
 * limits. Each returns NULL past another limit. */
#ifndef GEN_OPERATOR_FOLD_H
#define GEN_OPERATOR_FOLD_H

#include "gen/graph/stencil.h"

const gen_stencil *gen_fold_identity(gen_graph *graph, const gen_layout *layout);
const gen_stencil *gen_fold_scale(gen_graph *graph, const gen_stencil *a, gen_coefficient factor);
const gen_stencil *gen_fold_adjoint(gen_graph *graph, const gen_stencil *a);

/* The sum of a and sign * b in the given shape, where b's components come after `skipped_rows` and
 * `skipped_columns` others. That also puts b beside or below a. */
const gen_stencil *gen_fold_sum(gen_graph *graph, gen_shape shape, const gen_stencil *a, int sign,
                                const gen_stencil *b, int skipped_rows, int skipped_columns);

const gen_stencil *gen_fold_product(gen_graph *graph, const gen_stencil *a, const gen_stencil *b);
/* How many products of terms that takes, about. */
double gen_fold_product_work(const gen_stencil *a, const gen_stencil *b);

/* The inverse of a stencil with one entry in each row and column, or of a numeric one that couples
 * nothing across periods. NULL without an error for any other, and for a singular one. It pushes
 * each reciprocal that it takes of a parameter to `reciprocals`. */
const gen_stencil *gen_fold_inverse(gen_graph *graph, const gen_stencil *a,
                                    gen_scalars *reciprocals);

#endif
