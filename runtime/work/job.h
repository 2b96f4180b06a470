/* A piece of work for a child process, and that process's side of the exchange. */
#ifndef LFA_WORK_JOB_H
#define LFA_WORK_JOB_H

#include "runtime/exact/exact.h"

/* What the jobs of one process share. */
typedef struct {
  lfa_context *context;
  const lfa_task *task;
  lfa_exact *exact; /* made on demand, by lfa_workshop_exact */
} lfa_workshop;

lfa_exact *lfa_workshop_exact(lfa_workshop *shop);

/* Returns a value that the caller owns, or NULL with the reason in the workshop's context. */
typedef json_t *lfa_job_function(lfa_workshop *shop, int index, const json_t *input);

typedef struct {
  lfa_job_function *function;
  int index;
  const json_t *input; /* may be NULL */
} lfa_job;

/* False if the other process is gone. */
bool lfa_send_job(int socket, lfa_job job);

/* Waits for the whole reply: {"value": ...}, or {"error": kind, "message": ...}. The caller owns
 * it. NULL if the other process is gone. */
json_t *lfa_receive_reply(int socket);

/* In the child: does the jobs that arrive, until the socket closes. */
void lfa_serve_jobs(int socket, const lfa_task *task, char *stage);

#endif
