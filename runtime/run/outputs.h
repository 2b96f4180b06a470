/* The files that options ask for: exported claims, figures, the page and the LaTeX fragment. */
#ifndef LFA_RUN_OUTPUTS_H
#define LFA_RUN_OUTPUTS_H

#include "runtime/run/options.h"
#include "runtime/work/solver.h"

typedef struct {
  lfa_context *context;
  const lfa_kernel *kernel;
  const lfa_options *options;
  lfa_solver *solver;
  lfa_answers answers;
  const char *folder;
} lfa_finished_run;

typedef struct {
  lfa_strings written;  /* paths */
  lfa_strings warnings; /* about what had to be left out */
} lfa_outputs;

/* Writes all the files together, or none: then the context has the error. */
lfa_outputs lfa_write_outputs(const lfa_finished_run *run);

#endif
