/* Child processes that do jobs under limits on time and memory. FLINT can be neither interrupted
 * nor refused memory, so a limit is kept by ending the process. A worker that keeps to its limits
 * lives on, with what it has cached. Workers are numbered from 0 and start when first needed. */
#ifndef LFA_WORK_CREW_H
#define LFA_WORK_CREW_H

#include "runtime/work/job.h"

typedef struct lfa_crew lfa_crew;

/* All workers end with the context. A worker sees memory as it was when the worker started. */
lfa_crew *lfa_crew_new(lfa_context *context, const lfa_task *task, int size, int mebibytes);

/* The time that a job has: `seconds` from `start`, which is a value of lfa_now. */
typedef struct {
  double start, seconds;
} lfa_time_limit;

/* Gives a job to a worker that has none. Even a failure to start comes back as a reply. */
void lfa_crew_start(lfa_crew *crew, int number, lfa_job job, lfa_time_limit limit);

/* Ends the worker's job, if it has one, without a reply. */
void lfa_crew_cancel(lfa_crew *crew, int worker);

bool lfa_crew_is_busy(const lfa_crew *crew, int worker);

/* What the worker last told lfa_stage, as " (stage: ...)" for the end of a message; or "". */
const char *lfa_crew_stage_note(lfa_context *context, const lfa_crew *crew, int worker);

typedef struct {
  int worker;
  json_t *value;        /* NULL on an error; the context owns it */
  lfa_error_kind error; /* LFA_ERROR_TOO_HARD at a limit */
  const char *message;
} lfa_reply;

/* Waits a moment at most. False if no job has ended. On a signal that would end this process, such
 * as Ctrl-C, the workers are ended and collected first. */
bool lfa_crew_wait(lfa_context *context, lfa_crew *crew, lfa_reply *reply);

/* One job from start to end, while the other workers have none. */
lfa_reply lfa_crew_run(lfa_context *context, lfa_crew *crew, int worker, lfa_job job,
                       double seconds);

#endif
