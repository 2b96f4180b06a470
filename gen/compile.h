/* The spec compiler as one call: from a spec to a kernel that is loaded and ready to run. */
#ifndef GEN_COMPILE_H
#define GEN_COMPILE_H

#include "runtime/base/context.h"
#include "runtime/kernel.h"

/* The kernel of a spec given as text, with all its reports, or with the standard report if it has
 * none. `settings` replaces definitions as --set does, "dim=2 p=3", and may be NULL. Parameters
 * stay symbolic whatever it says. The context owns the kernel. For a bad spec it returns NULL with
 * LFA_ERROR_INPUT, and the message gives the place as "test.spec:LINE:COLUMN". */
const lfa_kernel *gen_compile_text(lfa_context *context, const char *text, const char *settings);

/* The same for a spec in a file. */
const lfa_kernel *gen_compile_file(lfa_context *context, const char *path, const char *settings);

#endif
