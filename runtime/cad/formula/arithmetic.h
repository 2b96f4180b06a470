/* Building numbers. Rational expressions are folded into one ratio under a guard for its divisors.
 */
#ifndef LFA_CAD_ARITHMETIC_H
#define LFA_CAD_ARITHMETIC_H

#include "runtime/cad/formula/expression.h"

typedef struct {
  const lfa_expression
      *guard; /* says that some polynomials are not 0; NULL if the number is no ratio */
  lfa_ratio ratio;
} lfa_plain;

lfa_plain lfa_plain_of(const lfa_expression *e);

/* The caller guards a denominator that is not constant. */
const lfa_expression *lfa_rational(lfa_basis *basis, lfa_ratio ratio);
const lfa_expression *lfa_polynomial(lfa_basis *basis, const lfa_poly *p);
const lfa_expression *lfa_integer(lfa_basis *basis, slong n);
const lfa_expression *lfa_algebraic(lfa_basis *basis, const lfa_real *x);
const lfa_expression *lfa_infinite(lfa_basis *basis, int sign);

/* A distinct real root in LFA_VALUE_VARIABLE, counted from 1. LFA_LARGEST_ROOT is the largest, or
 * -inf if there is none. The zero polynomial has no root. */
const lfa_expression *lfa_root(lfa_basis *basis, const lfa_poly *p, int index);

const lfa_expression *lfa_sum(const lfa_expression *a, const lfa_expression *b);
const lfa_expression *lfa_product(const lfa_expression *a, const lfa_expression *b);
const lfa_expression *lfa_negative(const lfa_expression *a);
const lfa_expression *lfa_power(const lfa_expression *a, int exponent); /* at least -1 */
const lfa_expression *lfa_sqrt(const lfa_expression *a);
const lfa_expression *lfa_abs(const lfa_expression *a);
const lfa_expression *lfa_max(const lfa_expression *a, const lfa_expression *b);

/* The point at which a condition turns from true to false as the variable grows; the caller knows
 * that it never turns back. `guess` is NULL, or a number in the lower variables that is proved to
 * be at most the supremum wherever it has a value. It is tried first. */
const lfa_expression *lfa_supremum_of(int variable, const lfa_expression *condition,
                                      const lfa_expression *guess);

#endif
