/* The values of a term's factor or of a divisor: a rational expression in a symbol's arguments.
 * `arguments` has one entry for each of those, and the node LFA_NONE stands for 1. */
#ifndef LFA_SYMBOL_FACTOR_H
#define LFA_SYMBOL_FACTOR_H

#include "runtime/algebra/poly.h"
#include "runtime/symbol/tape.h"

/* Not finite if a divisor may be 0. */
void lfa_factor_ball(arb_struct *result, const lfa_tape *tape, int node,
                     const arb_struct *arguments, slong precision);

/* Fails with LFA_ERROR_NO_VALUE if a divisor is 0 identically. */
bool lfa_factor_ratio(lfa_context *context, lfa_ratio *result, const lfa_tape *tape, int node,
                      const lfa_ratio *arguments);

/* Adds the numerators of the symbol's divisors to `numerators`, which may be NULL. Fails with
 * LFA_ERROR_NO_VALUE if one is 0 identically. */
bool lfa_divisors_ratio(lfa_context *context, lfa_polys *numerators, const lfa_tape *tape,
                        const lfa_ratio *arguments);

#endif
