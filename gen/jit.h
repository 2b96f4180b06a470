/* Compiles a kernel in memory with libtcc, which needs no file for it. */
#ifndef GEN_JIT_H
#define GEN_JIT_H

#include "gen/emit/emit.h"

/* The context owns the kernel. Fails with LFA_ERROR_INTERNAL if the text does not compile, or is
 * for another version of the interface. libtcc has global state: one thread at a time. */
const lfa_kernel *gen_load(lfa_context *context, const gen_kernel_text *text);

#endif
