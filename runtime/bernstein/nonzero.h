/* Proves that two polynomials have no common zero on the unit cube, in exact arithmetic. */
#ifndef LFA_BERNSTEIN_NONZERO_H
#define LFA_BERNSTEIN_NONZERO_H

#include "runtime/bernstein/nonnegative.h"

/* True proves it outside a closed set of codimension 2 or more on which both vanish for all values
 * of the axis `fibre`. Of the options it uses the depth and the budget. */
bool lfa_have_no_common_zero(lfa_sign_search *options, const lfa_poly *first,
                             const lfa_poly *second, int fibre);

#endif
