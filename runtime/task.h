/* What a method is asked, and the methods themselves. Each returns one result of docs/command.md as
 * a JSON object that the caller owns, without "name" and "seconds"; or NULL, with the reason in the
 * context. None bounds its own time or memory: see runtime/run/. */
#ifndef LFA_TASK_H
#define LFA_TASK_H

#include <jansson.h>

#include "runtime/base/number.h"
#include "runtime/kernel.h"

typedef struct {
  const lfa_kernel *kernel;
  const fmpq *const *fixed; /* for each parameter its value, or NULL if it is free */
  int digits;               /* of a certified result */
  int samples;              /* values of theta on each axis; 0 lets the method choose */
  int threads;              /* that sampling may use; 0 for one on each core */
} lfa_task;

#endif
