/* Where a polynomial's roots lie, as the signs of polynomials in its coefficients. The polynomial
 * is one of problem.h. If all of its conditions are nonnegative on a cube, then the claim holds at
 * each point of the cube where its leading coefficient is not 0. */
#ifndef LFA_PROVE_UPPER_CONDITIONS_H
#define LFA_PROVE_UPPER_CONDITIONS_H

#include "runtime/prove/problem.h"

typedef struct {
  const lfa_poly *poly;
  lfa_goal goal;
  lfa_real *bound; /* positive for LFA_GOAL_MODULUS */
  bool real_roots; /* the caller has proved it, as it must for the other goals */
} lfa_claim;

/* Each function takes its work off `budget`, and returns false if that does not suffice or if the
 * theorem does not apply. In the conditions, the eigenvalue's variable stands for the bound. */

/* Signs that the claim needs. */
bool lfa_first_conditions(lfa_context *context, lfa_polys *conditions, const lfa_claim *claim,
                          double *budget);

/* The rest, for complex roots, which cost far more. */
bool lfa_further_conditions(lfa_context *context, lfa_polys *conditions, const lfa_claim *claim,
                            double *budget);

/* In place of the rest, for a real polynomial: cheaper signs, which suffice but are not necessary.
 * They hold if up to nine roots are real, or nearly so. */
bool lfa_ratio_conditions(lfa_context *context, lfa_polys *conditions, const lfa_claim *claim,
                          double *budget);

/* Also in place of the rest, for a rational bound, and at no rise in degree: pairs of polynomials
 * with one more axis, for the circle. If no pair has a common zero, and the first conditions hold,
 * then no root leaves the disc. None if the claim leaves no axis free. */
typedef struct {
  lfa_polys first, second;
  int axis;
} lfa_circle;
lfa_circle lfa_circle_conditions(lfa_context *context, const lfa_claim *claim);

/* For the claim that all roots of a real polynomial are real. They are necessary too. */
bool lfa_reality_conditions(lfa_context *context, lfa_polys *conditions, const lfa_poly *p,
                            double *budget);

#endif
