/* Eigenvalues from ball arithmetic, at whatever precision it takes. Slow: the last resort. */
#ifndef LFA_PEAKS_VALUE_PRECISE_H
#define LFA_PEAKS_VALUE_PRECISE_H

#include "runtime/batch/batch.h"

/* The frequency base + offset, in half turns. Simple fractions in `base` are taken exactly, and the
 * sum is not rounded. */
typedef struct {
  lfa_point base, offset;
} lfa_precise_point;

/* Writes the symbol's `rows` eigenvalues, with parts that vanish to the working precision as 0, and
 * infinite if they are too large for doubles. False if the symbol does not exist there, as far as
 * some thousand bits can tell. */
bool lfa_precise_eigenvalues(const lfa_tape *tape, const double *arguments, lfa_precise_point point,
                             double _Complex *eigenvalues);

#endif
