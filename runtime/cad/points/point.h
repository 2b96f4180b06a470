/* Sample points with real algebraic coordinates, and the signs of polynomials at them.
 *
 * A point gives a value to one variable, on top of a point for some lower variables. A polynomial
 * that is evaluated at a point has no other variables, unless a function says so. */
#ifndef LFA_CAD_POINT_H
#define LFA_CAD_POINT_H

#include "runtime/algebra/interval.h"
#include "runtime/algebra/real.h"
#include "runtime/base/index.h"
#include "runtime/cad/points/basis.h"

typedef struct lfa_point lfa_point;

/* A real number: `real`, or else the only root in the closed `bracket` of the polynomial with these
 * `coefficients` at `base`. That root is simple and no end, unless the ends have met in it, and the
 * last coefficient is not 0. It may be used at any point that contains `base`. */
typedef struct {
  lfa_real *real;
  lfa_point *base;
  lfa_polys coefficients;
  lfa_bracket bracket; /* of `real` too */
  lfa_bracket first;   /* as it was found: tests for equality use it, so that they stay cheap */
  arb_struct *ball;    /* the best so far */
  slong precision;
} lfa_coordinate;

typedef struct {
  lfa_coordinate **items;
  int count;
} lfa_coordinates;

struct lfa_point {
  lfa_point *below; /* NULL at the origin, which has no variable */
  int variable;
  lfa_variables variables; /* this one and those below */
  lfa_coordinate *coordinate;
  lfa_point *beside[2]; /* NULL, or samples to its left and right that outlive its use */
  lfa_basis *basis;
  lfa_context *context; /* ends with the point, and holds what is known at it */
  lfa_index signs, roots, results;
  struct {
    const struct lfa_fibre **items;
    int count;
  } fibres;
  struct {
    const struct lfa_result **items;
    int count;
  } remembered;
};

/* The caller pops every point, the highest first, or gives it to a context to do so. */
lfa_point *lfa_point_origin(lfa_basis *basis);
lfa_point *lfa_point_push(lfa_point *below, int variable, lfa_coordinate *coordinate);
void lfa_point_pop(lfa_point *point);
lfa_point *lfa_point_keep(lfa_context *context, lfa_point *point);

/* The part of the point up to the highest of the variables. */
lfa_point *lfa_point_trim(lfa_point *point, lfa_variables variables);

/* Keeps the bracket, not a copy. The caller sets what defines the number. */
lfa_coordinate *lfa_coordinate_in(lfa_context *context, lfa_bracket bracket);
lfa_coordinate *lfa_coordinate_real(lfa_context *context, lfa_real *real);
lfa_coordinate *lfa_coordinate_fmpq(lfa_context *context, const fmpq *value);
const fmpq *lfa_coordinate_rational(const lfa_coordinate *x); /* NULL unless known to be one */
/* Narrows the bracket as lfa_narrow does, and returns a ball around it. */
const arb_struct *lfa_coordinate_ball(lfa_coordinate *x, slong precision);
/* The polynomial that defines it, in the given variable. */
const lfa_poly *lfa_coordinate_poly(lfa_context *context, const lfa_coordinate *x, int variable);

/* A positive multiple of p with the rational coordinates put in. p may have other variables. */
const lfa_poly *lfa_point_specialise(lfa_context *context, const lfa_point *point,
                                     const lfa_poly *p);

void lfa_point_ball(arb_struct *value, const lfa_point *point, const lfa_poly *p, slong precision);
void lfa_point_balls(arb_poly_struct *balls, const lfa_point *point, lfa_polys coefficients,
                     slong precision);
/* Exactly 0, or a ball with that many correct bits. */
void lfa_point_accurate(arb_struct *value, lfa_point *point, const lfa_poly *p, slong accuracy);
int lfa_point_sign(lfa_point *point, const lfa_poly *p);
int lfa_member_sign(lfa_point *point, const lfa_member *member); /* remembers it */

/* Drops the last coefficients while they vanish. */
lfa_polys lfa_point_truncate(lfa_point *point, lfa_polys coefficients);

#endif
