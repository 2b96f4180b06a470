/* A symbol's characteristic polynomial, by evaluation and interpolation modulo primes. The numbers
 * of points and of primes come from proved bounds, so the result is exact. */
#ifndef LFA_CHARPOLY_CHARPOLY_H
#define LFA_CHARPOLY_CHARPOLY_H

#include "runtime/algebra/poly.h"
#include "runtime/symbol/tape.h"

/* Polynomials in the parameters, below the variable `value`, and in z = exp(i phi), which for axis
 * a is the variable value + 1 + a. */
typedef struct {
  /* det(value - symbol), times a polynomial that is free of `value` and that is not zero where the
   * symbol exists. */
  const lfa_poly *poly;
  /* Where no divisor is 0, the symbol exists just where none of these is 0. Those that hold no
   * parameter may be left out. */
  lfa_polys determinants;
} lfa_charpoly;

/* Fails with LFA_ERROR_NO_VALUE if the symbol exists nowhere, and with LFA_ERROR_TOO_HARD, at once,
 * if the bounds ask for too much work. */
bool lfa_charpoly_compute(lfa_context *context, lfa_charpoly *result, const lfa_tape *tape,
                          const lfa_ratio *arguments, int value);

#endif
