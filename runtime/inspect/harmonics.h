/* A symbol in the basis of Fourier modes. */
#ifndef LFA_INSPECT_HARMONICS_H
#define LFA_INSPECT_HARMONICS_H

#include "runtime/inspect/frame.h"

/* The "symbol" of an operator's result. It is in the basis of harmonics if a period holds at most
 * two cells on each axis, and in that of the unknowns if not. Fails with LFA_ERROR_TOO_HARD if it
 * is too large to read. */
json_t *lfa_symbol_json(const lfa_frame *frame, const lfa_tape *tape);

#endif
