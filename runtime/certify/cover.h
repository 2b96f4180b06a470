/* The lower side of a minimum: the values of a parameter at which no witness is known to reach a
 * level. */
#ifndef LFA_CERTIFY_COVER_H
#define LFA_CERTIFY_COVER_H

#include "runtime/prove/problem.h"

/* Closed; it may be a point. */
typedef struct {
  const fmpq *lower, *upper;
} lfa_gap;

typedef struct {
  lfa_gap *items;
  int count;
} lfa_gaps;

/* Takes from the gaps, which lie in [0, 1], values of LFA_FIRST_UNKNOWN at which the goal over the
 * roots of `witness`, a limit of path.h, is proved to be at least `level`. Complex roots cost far
 * more, and count only if the real ones leave `wanted` in a gap; it may be NULL. */
lfa_gaps lfa_cover(lfa_context *context, lfa_gaps gaps, const lfa_problem *problem,
                   const lfa_poly *witness, const fmpq *level, const fmpq *wanted, slong bits);

#endif
