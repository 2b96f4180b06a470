/* The parts of a finite operator that smoothers invert. On a system whose components differ in
 * mesh, a cell is one of the coarsest common mesh. Each returns NULL after a mistake. */
#ifndef GEN_OPERATOR_SPLITTING_H
#define GEN_OPERATOR_SPLITTING_H

#include "gen/operator/operator.h"

gen_operator *gen_operator_diag(gen_graph *graph, gen_operator *a);
gen_operator *gen_operator_lower(gen_graph *graph, gen_operator *a);
gen_operator *gen_operator_blockdiag(gen_graph *graph, gen_operator *a, gen_index cells);
gen_operator *gen_operator_schwarz(gen_graph *graph, gen_operator *a, const gen_region *region);

#endif
