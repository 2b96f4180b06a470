/* Reports over a grid of parameter values. Each point is computed from scratch by one worker with
 * one thread, so no result depends on how many there are. */
#ifndef LFA_WORK_SWEEP_H
#define LFA_WORK_SWEEP_H

#include "runtime/work/solver.h"

/* `count` equally spaced values of a parameter, both ends included. */
typedef struct {
  int parameter;
  const fmpq *first, *last;
  int count;
} lfa_axis;

typedef struct {
  lfa_axis *items;
  int count;
} lfa_axes;

/* A result with a table: a column for each axis, the last changing fastest, then the report's. A
 * proving method adds the columns "NAME exact", or "NAME lower" and "NAME upper" as well. */
lfa_answer lfa_sweep_report(lfa_context *context, const lfa_task *task,
                            const lfa_controls *controls, lfa_axes axes, const lfa_report *report,
                            lfa_progress *progress);

#endif
