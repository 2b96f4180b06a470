/* Short formulas that separate some tiles of a decomposition from others, found greedily in the
 * manner of Hong (1992) and Brown (1999). */
#ifndef LFA_CAD_IMPLICANT_H
#define LFA_CAD_IMPLICANT_H

#include "runtime/cad/answer/decompose.h"

/* A member's sign; or how its main variable lies to a root, which is false if that is missing. */
typedef struct {
  int member;
  int root; /* from 1; 0 for the sign */
  lfa_relation relation;
} lfa_atom;

typedef struct {
  lfa_atom *items;
  int count;
} lfa_conjunction;

typedef struct {
  lfa_conjunction *items;
  int count;
} lfa_disjunction;

typedef enum { LFA_EXCLUDED = -1, LFA_EITHER, LFA_INCLUDED } lfa_membership;

/* Holds on the tiles whose membership is `side`, and fails on those of the opposite one. Roots
 * occur only in a conjunction that signs alone cannot make. */
lfa_disjunction lfa_separate(lfa_context *context, const lfa_decomposition *decomposition,
                             const lfa_membership *memberships, lfa_membership side);

#endif
