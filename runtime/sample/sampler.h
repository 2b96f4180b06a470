/* What the sampled method's results need of a sampler, beyond sampled.h. */
#ifndef LFA_SAMPLE_SAMPLER_H
#define LFA_SAMPLE_SAMPLER_H

#include "runtime/peaks/peaks.h"
#include "runtime/sample/minimize.h"
#include "runtime/sample/sampled.h"

/* Whether the node's value changes with the parameter, which it does not bind. */
bool lfa_sampler_depends(const lfa_sampler *sampler, int node, int parameter);

/* An angle's is [-pi, pi]. */
lfa_range lfa_sampler_range(lfa_sampler *sampler, int parameter);

/* Where the query that was evaluated last in this node found its value, or NULL. An optimum has the
 * witness of its operand, and other nodes have none. Sets the query's symbol. */
const lfa_peak *lfa_sampler_witness(const lfa_sampler *sampler, int node, int *symbol);

#endif
