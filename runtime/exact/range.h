/* Parameters within their ranges. */
#ifndef LFA_EXACT_RANGE_H
#define LFA_EXACT_RANGE_H

#include "runtime/exact/scope.h"
#include "runtime/spectrum/spectrum.h"

/* Either end may be NULL, for an infinite one. */
typedef struct {
  const lfa_expression *lower, *upper;
  bool includes_lower, includes_upper;
} lfa_range;

/* A condition that is open along the variable holds inside a range if it holds at an end. */
const lfa_expression *lfa_exists_within(lfa_exact *exact, int variable, lfa_range range,
                                        const lfa_expression *body);

/* False for an angle, and for a range without inner points. */
bool lfa_range_interval(lfa_exact *exact, const lfa_binding *binding, lfa_interval *interval);

/* The ranges of those of the scope's own parameters that have one of the variables. */
const lfa_expression *lfa_ranges_of(lfa_scope *scope, lfa_variables variables);
const lfa_expression *lfa_angle_ranges_of(lfa_scope *scope, lfa_variables variables);

/* Over the scope's own parameters, or only those of their variables from `first` on. */
const lfa_expression *lfa_exists_over(lfa_scope *scope, const lfa_expression *body);
const lfa_expression *lfa_exists_from(lfa_scope *scope, int first, const lfa_expression *body);

/* Over every parameter that has a variable, in this scope and around it. */
const lfa_expression *lfa_exists_anywhere(lfa_scope *scope, const lfa_expression *body);

/* Binds the parameters of a quantifier or an optimum, in an order that suits its operand. */
lfa_scope *lfa_scope_within(lfa_scope *scope, const lfa_node *binder);

#endif
