/* Answers one report: chooses the methods, runs them side by side and keeps the strongest result.
 */
#ifndef LFA_WORK_SOLVER_H
#define LFA_WORK_SOLVER_H

#include "runtime/lfa.h"
#include "runtime/work/crew.h"
#include "runtime/work/progress.h"

typedef struct lfa_solver lfa_solver;

/* The controls have their defaults filled in. All arguments outlive the solver. */
lfa_solver *lfa_solver_new(lfa_context *context, const lfa_task *task, const lfa_controls *controls,
                           lfa_progress *progress);

typedef struct {
  const lfa_report *report;
  json_t *result;    /* as docs/command.md describes; the context owns it */
  const char *fault; /* a system or internal error on the way, even if another method answered */
} lfa_answer;

typedef struct {
  lfa_answer *items;
  int count;
} lfa_answers;

/* Once `patience` seconds have passed, any answer will do. It may be infinite. */
lfa_answer lfa_solve(lfa_solver *solver, const lfa_report *report, double patience);

lfa_outcome lfa_answer_outcome(lfa_answer answer);

/* Any other job, under the same limits, in the process that has the exact method's cache. */
lfa_reply lfa_solver_run(lfa_solver *solver, lfa_job job);

#endif
