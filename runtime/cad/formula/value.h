/* Arithmetic on values. Each function adds to the reason what keeps its result on a cell on which
 * its operands are kept. The line's variable is not used. */
#ifndef LFA_CAD_VALUE_H
#define LFA_CAD_VALUE_H

#include "runtime/cad/formula/evaluate.h"

/* -1, 0 or 1, for two numbers. */
int lfa_value_compare(lfa_line line, lfa_members *reason, lfa_value a, lfa_value b);

/* The value of a section whose member's roots are kept. */
lfa_value lfa_value_of_section(lfa_line line, lfa_members *reason, lfa_bound section);

/* The operator of a number, other than a supremum, for the numbers that are its operands. */
lfa_value lfa_value_apply(lfa_line line, lfa_members *reason, const lfa_expression *e, lfa_value a,
                          lfa_value b);

/* The root of a member of degree 1. */
lfa_ratio lfa_linear_root(lfa_context *context, const lfa_member *member);

#endif
