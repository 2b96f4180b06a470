/* Decides whether a polynomial is nowhere negative on the unit cube, in exact arithmetic. */
#ifndef LFA_BERNSTEIN_NONNEGATIVE_H
#define LFA_BERNSTEIN_NONNEGATIVE_H

#include "runtime/algebra/real.h"
#include "runtime/bernstein/patch.h"

typedef enum { LFA_HOLDS, LFA_FAILS, LFA_UNDECIDED } lfa_verdict;

typedef struct {
  /* What the layer variable stands for; its degree is above the polynomial's in that variable.
   * NULL if it does not occur. */
  lfa_real *number;
  /* Zeros are expected inside the cube. They are looked for in squared factors and at fractions. */
  bool touches;
  int depth;     /* no side of a box gets shorter than 2^-depth */
  double budget; /* word operations that are left; each call takes off what it used */
  /* Set on LFA_FAILS: a point inside the cube, next to one where the polynomial is about least. */
  const fmpq *point[LFA_CUBE_AXES];
} lfa_sign_search;

/* LFA_HOLDS is a proof. `p` is in the variables of patch.h. */
lfa_verdict lfa_is_nonnegative(lfa_context *context, lfa_sign_search *options, const lfa_poly *p);

#endif
