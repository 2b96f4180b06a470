/* The two operators that bind a variable. They work at the line's point, and not in its variable.
 */
#ifndef LFA_CAD_QUANTIFY_H
#define LFA_CAD_QUANTIFY_H

#include "runtime/cad/formula/evaluate.h"

bool lfa_decide_exists(lfa_line line, lfa_members *reason, const lfa_expression *e,
                       lfa_explain explain);
lfa_value lfa_find_supremum(lfa_line line, lfa_members *reason, const lfa_expression *e);

/* A value of the line's variable at which the condition holds, in the line's context; or NULL. */
lfa_coordinate *lfa_find_witness(lfa_line line, const lfa_expression *condition);

#endif
