/* A symbol in ball arithmetic. */
#ifndef LFA_SYMBOL_BALL_H
#define LFA_SYMBOL_BALL_H

#include "runtime/symbol/tape.h"

/* Encloses the symbol at the frequency `phi`, one ball for each axis. The caller has initialised
 * `result` to the symbol's shape. True proves that the symbol exists there; false means that it
 * does not, or that the precision is too low to tell. Threads may share the tape. */
bool lfa_symbol_ball(acb_mat_struct *result, const lfa_tape *tape, const arb_struct *phi,
                     const arb_struct *arguments, slong precision);

#endif
