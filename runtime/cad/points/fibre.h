/* The real roots of a polynomial above a point, and their order. */
#ifndef LFA_CAD_FIBRE_H
#define LFA_CAD_FIBRE_H

#include "runtime/cad/points/point.h"

typedef struct lfa_fibre {
  lfa_coordinates roots; /* distinct and ascending */
  /* The polynomial that they are the roots of, in LFA_VALUE_VARIABLE. Where the member vanishes on
   * the whole fibre, this is the derivative that Lazard's evaluation leaves. */
  const lfa_poly *residue;
  bool is_nullified;
} lfa_fibre;

/* The point gives every variable of the member but its main one. The result lasts as long as the
 * part of the point that the member depends on. */
const lfa_fibre *lfa_fibre_of(lfa_point *point, const lfa_member *member);

/* -1, 0 or 1, for two numbers that may be used at the point. */
int lfa_coordinate_compare(lfa_point *point, lfa_coordinate *a, lfa_coordinate *b);

/* A short fraction strictly between two such numbers, lower < upper. NULL is an infinite end. */
lfa_coordinate *lfa_coordinate_between(lfa_context *context, lfa_coordinate *lower,
                                       lfa_coordinate *upper);

/* The number with its minimal polynomial. `multiple` is NULL, or a nonzero polynomial in one
 * variable of which it is known to be a root. */
lfa_real *lfa_coordinate_absolute(lfa_context *context, lfa_coordinate *x,
                                  const lfa_poly *multiple);

#endif
