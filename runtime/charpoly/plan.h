/* What is known of each step before any evaluation: its denominators, and bounds on its minors.
 *
 * A step's matrix is A / q, where q is its `denominator`, a polynomial in the parameters. It also
 * has a polynomial D, such that D times any minor of A is a Laurent polynomial over the integers:
 * D is 1 for a stencil, the product of the operands' for a sum or product, and D det A for the
 * inverse of A / q. */
#ifndef LFA_CHARPOLY_PLAN_H
#define LFA_CHARPOLY_PLAN_H

#include "runtime/algebra/poly.h"
#include "runtime/symbol/tape.h"

/* Of a matrix of Laurent polynomials: the range of its exponents, and its spectral norm where all
 * variables have modulus 1, which by Cauchy's estimate bounds every coefficient. */
typedef struct {
  int64_t low[LFA_MAX_VARIABLES], high[LFA_MAX_VARIABLES];
  mag_struct norm; /* an upper bound; its exponent fits a word, so it owns no memory */
} lfa_bound;

/* factor * z^shift, which the terms of a stencil share. */
typedef struct {
  int node;
  lfa_ratio factor;
  const int *shift;
} lfa_wave;

typedef struct {
  const lfa_poly *denominator;
  lfa_variables variables; /* that the step depends on */
  int order;               /* no larger minor is nonzero */
  lfa_bound *minors;       /* for k = 0 to `order`, of D times the k-th compound matrix of A */
  struct {
    lfa_wave *items;
    int count;
  } waves;      /* of a load */
  int *wave_of; /* of a load: for each term */
} lfa_planned_step;

typedef struct {
  const lfa_tape *tape;
  int first_axis; /* the variable of z on axis 0 */
  lfa_planned_step *steps;
} lfa_plan;

bool lfa_plan_steps(lfa_context *context, lfa_plan *plan, const lfa_tape *tape,
                    const lfa_ratio *arguments, int first_axis);

#endif
