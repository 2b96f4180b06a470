/* What a user asks of a kernel, checked against it. Each check fails with LFA_ERROR_INPUT. */
#ifndef LFA_RUN_REQUEST_H
#define LFA_RUN_REQUEST_H

#include "runtime/run/options.h"
#include "runtime/work/sweep.h"

enum { LFA_DEFAULT_DIGITS = 10, LFA_DEFAULT_TIMEOUT = 60, LFA_DEFAULT_MEMORY = 2048 };

typedef struct {
  lfa_task task;
  lfa_controls controls; /* with the defaults filled in */
  struct {
    const lfa_report **items;
    int count;
  } reports;
  lfa_axes axes; /* of a sweep */
} lfa_request;

const lfa_request *lfa_request_new(lfa_context *context, const lfa_kernel *kernel,
                                   const lfa_options *options);

#endif
