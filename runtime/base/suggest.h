/* The name that a misspelt one was probably meant to be. */
#ifndef LFA_BASE_SUGGEST_H
#define LFA_BASE_SUGGEST_H

#include "runtime/base/context.h"

/* The nearest of the candidates, the first among equals, or NULL if none is near enough. */
const char *lfa_nearest_name(const char *name, const char *const *candidates, int count);

/* "; did you mean 'NAME'?" for the end of a message, or "" if no candidate is near enough. */
const char *lfa_suggestion(lfa_context *context, const char *name, const char *const *candidates,
                           int count);

#endif
