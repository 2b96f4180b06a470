/* A kernel's nodes as expressions for the decomposition. A query or an optimum without variables is
 * solved on the way. After an error, which the context holds, the expressions mean nothing. */
#ifndef LFA_EXACT_TRANSLATE_H
#define LFA_EXACT_TRANSLATE_H

#include "runtime/exact/scope.h"

const lfa_expression *lfa_translate(lfa_scope *scope, int node);

/* The number is above the threshold, a polynomial in the scope's variables. For a supremum this
 * needs no value, only open cells. */
const lfa_expression *lfa_translate_above(lfa_scope *scope, int node, lfa_ratio threshold);

/* The number has a value. */
const lfa_expression *lfa_translate_defined(lfa_scope *scope, int node);

/* A number that is far cheaper, has a value where the node has one, and is then at most that value.
 * NULL if there is none. */
const lfa_expression *lfa_translate_lower_bound(lfa_scope *scope, int node);

/* A number without variables, evaluated. */
const lfa_expression *lfa_constant_of(lfa_exact *exact, lfa_value_kind kind, const lfa_real *value);
const lfa_expression *lfa_fold(lfa_exact *exact, const lfa_expression *e);

/* The supremum over the parameters of an optimum, of minus its operand if it is a minimum. */
const lfa_expression *lfa_translate_supremum(lfa_scope *scope, int node);

static inline const lfa_node *lfa_node_at(const lfa_scope *scope, int node) {
  return scope->exact->task->kernel->nodes + node;
}

#endif
