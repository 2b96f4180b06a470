/* The exact method: numbers, piecewise functions and conditions, by quantifier elimination. */
#ifndef LFA_EXACT_EXACT_H
#define LFA_EXACT_EXACT_H

#include "runtime/algebra/real.h"
#include "runtime/task.h"

/* Remembers the queries it has answered, so that later reports reuse them. The task outlives it. */
typedef struct lfa_exact lfa_exact;
lfa_exact *lfa_exact_new(lfa_context *context, const lfa_task *task);

/* The result for a node, as runtime/task.h describes. */
json_t *lfa_exact_result(lfa_exact *exact, int node);

/* The value of a node without free parameters. Fails unless it is a finite number. */
lfa_real *lfa_exact_number(lfa_exact *exact, int node);

#endif
