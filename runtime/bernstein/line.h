/* The sign of a polynomial in one variable over a number field, where no squared factor shows. */
#ifndef LFA_BERNSTEIN_LINE_H
#define LFA_BERNSTEIN_LINE_H

#include "runtime/bernstein/nonnegative.h"
#include "runtime/bernstein/survey.h"

/* For a patch of several layers whose only axis is `axis`. On LFA_FAILS it is negative at `point`.
 */
lfa_verdict lfa_line_is_nonnegative(fmpq *point, const lfa_patch *patch, lfa_layer_base *base,
                                    int axis, double *budget);

#endif
