/* A symbol's eigenvalues in floating point, for reports and figures. */
#ifndef LFA_INSPECT_PROBING_H
#define LFA_INSPECT_PROBING_H

#include "runtime/peaks/peaks.h"
#include "runtime/sample/sampled.h"

/* A probe with the arguments that the sampler gives. NULL after a failure. */
lfa_probe *lfa_aimed_probe(lfa_context *context, const lfa_task *task, lfa_sampler *sampler,
                           int symbol, lfa_goal goal);

#endif
