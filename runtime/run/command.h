/* Everything between a loaded kernel and the user: what lfagen and an analyzer have in common. */
#ifndef LFA_RUN_COMMAND_H
#define LFA_RUN_COMMAND_H

#include "runtime/kernel.h"
#include "runtime/run/options.h"

typedef struct {
  FILE *results, *messages;
} lfa_streams;

/* Checks --set, --sweep and --only against the kernel and computes nothing. A setting names a
 * parameter, or a constant of the kernel with the value that it has there. lfa_run_command checks
 * the same; lfagen asks first so that a mistake leaves the earlier output alone. */
bool lfa_check_command(lfa_context *context, const lfa_kernel *kernel, const lfa_options *options);

/* Runs the reports that --only names. Without --only it runs the spec's own, and the standard ones
 * if there are no others or --standard is given. Writes the kernel's warnings and the results to
 * the streams, and figures, pages and exports into `folder`, such as "out/p2".
 * An error that ends the run is left in the context, for lfa_finish_command. */
lfa_outcome lfa_run_command(lfa_context *context, const lfa_kernel *kernel,
                            const lfa_options *options, const char *folder, lfa_streams streams);

/* Flushes the results, writes the context's error, if any, as "PROGRAM: message", and returns the
 * exit status: that of the error, else `outcome`. With a NULL program the message stands alone, for
 * one that starts with a place in a file. */
int lfa_finish_command(lfa_context *context, const char *program, lfa_outcome outcome,
                       lfa_streams streams);

#endif
