/* The goal over the roots of a polynomial in the eigenvalue, the unknowns and the imaginary unit.
 */
#ifndef LFA_PROVE_LOWER_ROOTS_H
#define LFA_PROVE_LOWER_ROOTS_H

#include "runtime/prove/problem.h"

/* A lower bound, good to about `bits` bits where the unknowns allow. NULL if there is none. */
const fmpq *lfa_roots_lower(lfa_context *context, const lfa_poly *p, lfa_goal goal, slong bits);

/* Without unknowns: the exact value, or a lower bound if the roots are complex and many. NULL if
 * there is none. */
lfa_real *lfa_roots_value(lfa_context *context, const lfa_poly *p, lfa_goal goal);

/* Vanishes where `radius` squared is the product of two roots of p or its conjugate, so wherever a
 * root has that modulus. `radius` may be the eigenvalue's variable. NULL on failure. */
const lfa_poly *lfa_circle_crossings(lfa_context *context, const lfa_poly *p, lfa_ratio radius);

#endif
