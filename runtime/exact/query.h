/* The part of runtime/exact/translate.h for suprema over the frequencies. All but the value are
 * about the goal of the query, which for eigmin is minus its value. */
#ifndef LFA_EXACT_QUERY_H
#define LFA_EXACT_QUERY_H

#include "runtime/exact/scope.h"

const lfa_expression *lfa_query_value(lfa_scope *scope, int node);
const lfa_expression *lfa_query_above(lfa_scope *scope, int node, lfa_ratio threshold);
const lfa_expression *lfa_query_defined(lfa_scope *scope, int node);
/* Of the supremum over the scope's own parameters too, if `over_scope`. It needs a guard that says
 * that there is a value. */
const lfa_expression *lfa_query_lower_bound(lfa_scope *scope, int node, bool over_scope);

/* Checks the query's value at a point against the kernel's doubles. */
void lfa_query_check(lfa_scope *scope, int node, lfa_point *point, lfa_value value);

#endif
