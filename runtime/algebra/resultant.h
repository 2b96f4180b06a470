/* Resultants of integer polynomials. */
#ifndef LFA_ALGEBRA_RESULTANT_H
#define LFA_ALGEBRA_RESULTANT_H

#include "runtime/algebra/poly.h"

/* Up to its sign. Neither polynomial is zero. */
const lfa_poly *lfa_resultant(lfa_context *context, const lfa_poly *a, const lfa_poly *b,
                              int variable);

/* Roughly how many multiplications of words that takes; 0 where that cannot be told. */
double lfa_resultant_work(const lfa_poly *a, const lfa_poly *b, int variable);

#endif
