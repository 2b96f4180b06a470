/* Resultants of integer polynomials. */
#ifndef LFA_ALGEBRA_RESULTANT_H
#define LFA_ALGEBRA_RESULTANT_H

#include "runtime/algebra/poly.h"

/* Up to its sign. Neither polynomial is zero. */
const lfa_poly *lfa_resultant(lfa_context *context, const lfa_poly *a, const lfa_poly *b,
                              int variable);

/* A bound on the resultant's degree in another variable. */
slong lfa_resultant_degree(const lfa_poly *a, const lfa_poly *b, int variable, int other);

#endif
