/* Rational intervals around the real roots of a function: finding them, and narrowing them. */
#ifndef LFA_ALGEBRA_INTERVAL_H
#define LFA_ALGEBRA_INTERVAL_H

#include "runtime/base/number.h"

typedef struct {
  fmpq *lower, *upper;
} lfa_bracket;

typedef struct {
  lfa_bracket *items;
  int count;
} lfa_brackets;

lfa_bracket lfa_bracket_new(lfa_context *context, const fmpq *lower, const fmpq *upper);

/* Disjoint open intervals, ascending, one around each real root of a squarefree polynomial that has
 * no rational root. */
lfa_brackets lfa_isolate(lfa_context *context, const fmpz_poly_struct *p);

/* The same for every polynomial that the balls enclose, whose leading one excludes 0. No end is a
 * root. False if the balls are too wide to tell, as they always are at a multiple real root. */
bool lfa_isolate_balls(lfa_context *context, lfa_brackets *found, arb_poly_struct *p,
                       slong precision);

/* A continuous function. `evaluate` gives exactly 0 or a ball of that many correct bits. */
typedef struct lfa_function {
  void (*evaluate)(const struct lfa_function *function, arb_struct *value, const fmpq *x,
                   slong accuracy);
} lfa_function;

/* Narrows an interval in which the function changes sign once, until it is at most 2^-bits times as
 * wide as its larger end, or as 2^-bits if that is more. The ends meet if the root is hit. */
void lfa_narrow(lfa_bracket bracket, const lfa_function *function, slong bits);

void lfa_bracket_ball(arb_struct *ball, lfa_bracket bracket, slong precision);

/* A short fraction strictly between two others. NULL is an infinite end. */
void lfa_simple_between(fmpq *result, const fmpq *lower, const fmpq *upper);

#endif
