/* A condition on free parameters, without its quantifiers. */
#ifndef LFA_EXACT_CONDITION_H
#define LFA_EXACT_CONDITION_H

#include "runtime/exact/scope.h"

/* As text that is right within the ranges of the scope's parameters. */
const char *lfa_eliminate(lfa_scope *scope, const lfa_expression *condition);

#endif
