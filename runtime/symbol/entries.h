/* A symbol's entries as rational functions. */
#ifndef LFA_SYMBOL_ENTRIES_H
#define LFA_SYMBOL_ENTRIES_H

#include "runtime/algebra/poly.h"
#include "runtime/symbol/tape.h"

/* Row by row, in the variables of `arguments` (one for each of the symbol's) and in z = exp(i phi),
 * which for axis a is the variable `first_axis + a`. Fails with LFA_ERROR_NO_VALUE if the symbol
 * exists nowhere, and with LFA_ERROR_TOO_HARD once an entry on the way has more than `term_limit`
 * terms. */
const lfa_ratio *lfa_symbol_entries(lfa_context *context, const lfa_tape *tape,
                                    const lfa_ratio *arguments, int first_axis, int term_limit);

#endif
