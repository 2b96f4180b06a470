/* A condition in the first-order language of real polynomials. */
#ifndef LFA_EXPORT_LOWER_H
#define LFA_EXPORT_LOWER_H

#include "runtime/cad/formula/expression.h"

/* For a condition without free variables. The result holds only signs, connectives, guards and
 * quantifiers. Records LFA_ERROR_TOO_HARD in the basis's context if it would nest too deeply. */
const lfa_expression *lfa_lower(const lfa_expression *sentence);

#endif
