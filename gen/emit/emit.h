/* Emission: from a model to C text. No other stage writes C. */
#ifndef GEN_EMIT_EMIT_H
#define GEN_EMIT_EMIT_H

#include "gen/elaborate/model.h"

typedef struct {
  const char *name;   /* of the spec's file without ".spec", and of its output folder */
  const char *stem;   /* that name as the kernel's files have it: safe in C and in a Makefile */
  const char *prefix; /* that name as the kernel's identifiers have it */
  const char *header, *source;
  const char *freestanding; /* both as one text that includes nothing, for libtcc */
} gen_kernel_text;

/* The text depends only on the spec, its file's name and the request. NULL past a limit. */
const gen_kernel_text *gen_emit(lfa_context *context, const gen_model *model);

#endif
