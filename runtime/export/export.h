/* The polynomial claim behind a proved result, for another system to check. */
#ifndef LFA_EXPORT_EXPORT_H
#define LFA_EXPORT_EXPORT_H

#include "runtime/exact/exact.h"

typedef enum {
  LFA_EXPORT_SMT2,  /* asserts that the claim is false: a solver should say `unsat` */
  LFA_EXPORT_QEPCAD /* the claim as a sentence: QEPCAD B should say TRUE */
} lfa_export_format;

/* The text of a whole file. `result` is the node's exact or certified result. */
const char *lfa_export(lfa_exact *exact, int node, const json_t *result, lfa_export_format format);

#endif
