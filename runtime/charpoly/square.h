/* Small square matrices over a prime below 2^62. FLINT's own functions take several times as long
 * here: it eliminates once for the determinant and again for the inverse, and its characteristic
 * polynomial is slow on the singular matrices that coarse-grid corrections give. */
#ifndef LFA_CHARPOLY_SQUARE_H
#define LFA_CHARPOLY_SQUARE_H

#include "runtime/base/flint.h"

/* For a matrix of n rows, the words of scratch space. */
static inline slong lfa_square_work(slong n) {
  return 2 * (n + 1) * (n + 1);
}

/* Returns the determinant. If that is 0, `inverse` holds nothing of use. */
ulong lfa_square_invert(nmod_mat_struct *inverse, const nmod_mat_struct *matrix, ulong *work);

/* Entry k is the coefficient of x^(n - k) in det(x - matrix), found from a Hessenberg form. */
void lfa_square_charpoly(ulong *coefficients, const nmod_mat_struct *matrix, ulong *work);

#endif
