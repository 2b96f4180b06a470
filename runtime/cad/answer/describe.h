/* Sets of cells as conditions in the spec language. */
#ifndef LFA_CAD_DESCRIBE_H
#define LFA_CAD_DESCRIBE_H

#include "runtime/cad/answer/decompose.h"
#include "runtime/cad/answer/table.h"

/* Such as "0 <= c < 1". `print` writes a number. */
const char *lfa_describe_interval(lfa_context *context, lfa_end lower, lfa_end upper,
                                  const char *name,
                                  const char *(*print)(lfa_context *context, lfa_real *x));

const char *lfa_relation_text(lfa_relation relation);

/* For each of the atlas's labels, a condition that holds just where it does, or NULL if it is
 * nowhere. It may hold or fail outside the atlas's domain. */
const char *const *lfa_describe_atlas(lfa_context *context, lfa_point *origin,
                                      const lfa_atlas *atlas, const lfa_names *names);

#endif
