/* The range of a node without free parameters. */
#ifndef LFA_CERTIFY_ENCLOSE_H
#define LFA_CERTIFY_ENCLOSE_H

#include "runtime/certify/range.h"
#include "runtime/prove/supremum.h"

typedef struct {
  lfa_range range; /* of a condition: the point 1 for true, 0 for false */
  int symbol;      /* that the witness belongs to, or LFA_NONE */
  lfa_witness witness;
  const fmpq *at; /* of an optimum: a parameter whose value lies in the range; else NULL */
} lfa_enclosed;

/* Each query is enclosed to about `bits` bits. After a failure the range is undecided and the
 * context holds the reason. */
lfa_enclosed lfa_enclose(lfa_context *context, const lfa_task *task, int node, slong bits);

#endif
