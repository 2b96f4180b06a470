/* Simple fractions near doubles. */
#ifndef LFA_PEAKS_VALUE_FRACTION_H
#define LFA_PEAKS_VALUE_FRACTION_H

#include "runtime/base/number.h"

typedef struct {
  slong numerator, denominator; /* a denominator of 0 stands for none */
} lfa_simple;

/* The first convergent of x's continued fraction within `tolerance`, if its denominator is at most
 * `largest`. */
lfa_simple lfa_simple_near(double x, slong largest, double tolerance);

/* That fraction as a double, or x if there is none. */
double lfa_simplified(double x, slong largest, double tolerance);

/* The simple fraction that x is up to rounding, or else x itself. */
void lfa_ball_of_double(arb_struct *result, double x, slong precision);

#endif
