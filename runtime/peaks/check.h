/* The cross-check of a proved supremum against the kernel's double arithmetic. */
#ifndef LFA_PEAKS_CHECK_H
#define LFA_PEAKS_CHECK_H

#include "runtime/spectrum/spectrum.h"

/* Evaluates the symbol at a few frequencies, with one value for each of its arguments. If the goal
 * passes `supremum` at one, and ball arithmetic confirms it, fails with LFA_ERROR_INTERNAL. For
 * LFA_GOAL_MINUS_LEAST the supremum is minus the least eigenvalue. */
bool lfa_check_supremum(lfa_context *context, const lfa_kernel *kernel, int symbol, lfa_goal goal,
                        const double *arguments, double supremum);

#endif
