/* Real algebraic numbers. A context owns each. Their values never change; refining one narrows the
 * interval that it keeps, which is why they are not const. */
#ifndef LFA_ALGEBRA_REAL_H
#define LFA_ALGEBRA_REAL_H

#include "runtime/base/number.h"

typedef struct {
  fmpz_poly_t poly;    /* irreducible and primitive, with a positive leading coefficient */
  int index;           /* among its real roots, from 1 */
  fmpq_t lower, upper; /* equal for a rational; else poly has just this root between them */
} lfa_real;

typedef struct {
  lfa_real **items;
  int count;
} lfa_reals;

lfa_real *lfa_real_fmpq(lfa_context *context, const fmpq *value);
lfa_real *lfa_real_copy(lfa_context *context, const lfa_real *x);
lfa_real *lfa_real_negate(lfa_context *context, const lfa_real *x);

/* The distinct real roots, ascending. None for a constant, zero included. */
lfa_reals lfa_real_roots(lfa_context *context, const fmpz_poly_struct *p);
/* The same for a polynomial that the caller knows to be irreducible. */
lfa_reals lfa_real_roots_irreducible(lfa_context *context, const fmpz_poly_struct *p);

const fmpq *lfa_real_rational(const lfa_real *x); /* NULL for an irrational number */
int lfa_real_compare(lfa_real *a, lfa_real *b);   /* -1, 0 or 1 */
int lfa_real_compare_fmpq(lfa_real *a, const fmpq *b);
void lfa_real_narrow(lfa_real *x, slong bits);                      /* as lfa_narrow does */
void lfa_real_ball(arb_struct *ball, lfa_real *x, slong precision); /* relative accuracy, in bits */
double lfa_real_double(lfa_real *x);

#endif
