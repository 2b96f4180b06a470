/* From an operator's word to matrices and steps. Private to gen/symbol. */
#ifndef GEN_SYMBOL_STEPS_H
#define GEN_SYMBOL_STEPS_H

#include "gen/symbol/symbol.h"

/* An empty matrix, to be filled in. */
gen_matrix *gen_matrix_new(gen_symbols *symbols, const char *name, int rows, int columns);

/* The steps of filter * a, or of a alone if the filter is NULL. With `as_stencil` the operator has
 * its stencil, and that is loaded whole. False past a limit. */
bool gen_steps_of(gen_symbols *symbols, gen_steps *steps, const gen_operator *a, gen_frame frame,
                  const gen_matrix *filter, bool as_stencil);

/* The frame and the filter that remove the low frequencies of coarsening by `ratio`. The frequency
 * ranges over |phi| <= pi * scale / period. NULL past a limit. */
const gen_matrix *gen_filter_new(gen_symbols *symbols, gen_frame *frame, gen_shape shape,
                                 gen_index ratio);

/* The first step that inverts a matrix singular at all frequencies and parameters, or LFA_NONE. */
int gen_singular_step(gen_graph *graph, gen_steps steps);

/* A Hermitian operator W for which W * a is Hermitian, proved by algebra; or NULL. */
gen_operator *gen_find_weight(gen_graph *graph, gen_operator *a);

#endif
