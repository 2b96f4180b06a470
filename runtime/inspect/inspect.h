/* The reports that are for reading: operators and eigenvalues. Each is a job that takes a symbol,
 * and gives a result as docs/command.md describes. */
#ifndef LFA_INSPECT_INSPECT_H
#define LFA_INSPECT_INSPECT_H

#include "runtime/work/job.h"

/* The stencil if it is finite, and the symbol if it is small. */
lfa_job_function lfa_operator_job;

/* As expressions in the frequency. */
lfa_job_function lfa_eigenvalues_job;

/* As numbers at a few frequencies. */
lfa_job_function lfa_sampled_eigenvalues_job;

#endif
