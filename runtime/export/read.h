/* The text of a result, read back exactly. */
#ifndef LFA_EXPORT_READ_H
#define LFA_EXPORT_READ_H

#include "runtime/algebra/print.h"
#include "runtime/cad/formula/expression.h"

/* Records LFA_ERROR_INTERNAL in the basis's context for a text that no result holds. */
const lfa_expression *lfa_read_result(lfa_basis *basis, const char *text, const lfa_names *names);

#endif
