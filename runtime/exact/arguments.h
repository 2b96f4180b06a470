/* The operands of a node as ratios, which is how a symbol and a root need them. An operand that is
 * no ratio gets a variable of its own, tied to it by an equation. */
#ifndef LFA_EXACT_ARGUMENTS_H
#define LFA_EXACT_ARGUMENTS_H

#include "runtime/exact/scope.h"

typedef struct {
  lfa_scope *outer;
  int count;
  lfa_ratio *ratios;
  const lfa_expression *guard; /* the ratios that were operands have values */
  lfa_expressions ties;        /* for the variables from outer->next on */
} lfa_arguments;

lfa_arguments lfa_arguments_of(lfa_scope *scope, const lfa_node *node);

/* All operands are finite, and a condition on the ratios holds. */
const lfa_expression *lfa_with_arguments(const lfa_arguments *arguments,
                                         const lfa_expression *body);

#endif
