/* A real spectrum, proved from the symbol's weight. */
#ifndef LFA_SPECTRUM_WEIGHT_H
#define LFA_SPECTRUM_WEIGHT_H

#include "runtime/spectrum/spectrum.h"

/* True proves that all eigenvalues are real wherever the symbol exists and every polynomial in the
 * parameters that it adds to `conditions` is positive. It adds none if the weight holds no
 * parameter. False, with no error recorded, proves nothing. The arguments are those of
 * lfa_spectrum_new. */
bool lfa_spectrum_is_real(lfa_context *context, const lfa_kernel *kernel, int symbol,
                          const lfa_ratio *arguments, int value, lfa_polys *conditions);

#endif
