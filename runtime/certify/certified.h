/* The certified method: enclosures of numbers without free parameters, and the comparisons that
 * they decide. */
#ifndef LFA_CERTIFY_CERTIFIED_H
#define LFA_CERTIFY_CERTIFIED_H

#include "runtime/task.h"

/* The result for a node, as runtime/task.h describes. */
json_t *lfa_certified_result(lfa_context *context, const lfa_task *task, int node);

#endif
