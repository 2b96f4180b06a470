/* Both sides of a supremum: a witness gives a candidate, and a failed proof a better witness. */
#ifndef LFA_PROVE_SEARCH_H
#define LFA_PROVE_SEARCH_H

#include "runtime/prove/lower/witness.h"

typedef struct {
  bool is_infinite;
  lfa_real *exact;           /* NULL unless it is known and finite */
  const fmpq *lower, *upper; /* NULL for +inf */
  lfa_evidence evidence;
} lfa_enclosure;

/* Both fail as lfa_prove_supremum does. */

/* For a problem without unknowns. */
bool lfa_search_exact(lfa_context *context, const lfa_problem *problem, lfa_enclosure *result);

/* Holds for all values of the unknowns. The ends are 2^-bits of their size apart, or 4^-bits around
 * 0, unless the unknowns move the supremum by more. */
bool lfa_search_enclosure(lfa_context *context, const lfa_problem *problem, slong bits,
                          lfa_enclosure *result);

/* A short fraction beside x, above it for a positive sign, within that tolerance. */
const fmpq *lfa_step_from(lfa_context *context, const fmpq *x, int sign, slong bits);

#endif
