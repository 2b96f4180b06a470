/* The sampled method: any number of a kernel in floating point, without proof. */
#ifndef LFA_SAMPLE_SAMPLED_H
#define LFA_SAMPLE_SAMPLED_H

#include "runtime/task.h"

/* The result for a node, as runtime/task.h describes: a number, or a table if it has free
 * parameters. A condition is answered only if it has none and a sample settles it by a clear
 * margin; any other fails with LFA_ERROR_TOO_HARD. */
json_t *lfa_sampled_result(lfa_context *context, const lfa_task *task, int node);

/* Evaluates many nodes, and remembers the queries it has met. The task outlives it. */
typedef struct lfa_sampler lfa_sampler;
lfa_sampler *lfa_sampler_new(lfa_context *context, const lfa_task *task);

/* Gives a parameter a value in place of the task's. An angle is in radians. */
void lfa_sampler_set(lfa_sampler *sampler, int parameter, double value);

/* The value of a number node whose free parameters all have values. It may be infinite. It is NaN
 * where the node has none, and after a failure, which the context then holds. */
double lfa_sampler_value(lfa_sampler *sampler, int node);

typedef struct {
  double value;
  bool attained;    /* if not, `at` is a point on the way to the value */
  const double *at; /* one entry for each of the node's bound parameters */
} lfa_optimum;

/* The same for a node that minimizes or maximizes, with the place. */
lfa_optimum lfa_sampler_optimum(lfa_sampler *sampler, int node);

#endif
