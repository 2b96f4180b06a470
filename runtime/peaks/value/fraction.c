#include "runtime/peaks/value/fraction.h"

#include <float.h>
#include <math.h>

enum { LARGEST_DENOMINATOR = 1000000 };

lfa_simple lfa_simple_near(double x, slong largest, double tolerance) {
  double numerator = floor(x), denominator = 1, older_numerator = 1, older_denominator = 0;
  double rest = x - numerator;
  while (denominator <= (double)largest && fabs(numerator) < 0x1p53) {
    if (fabs(numerator / denominator - x) <= tolerance)
      return (lfa_simple){(slong)numerator, (slong)denominator};
    const double quotient = floor(1 / rest);
    const double next_numerator = quotient * numerator + older_numerator;
    const double next_denominator = quotient * denominator + older_denominator;
    rest = 1 / rest - quotient;
    older_numerator = numerator;
    older_denominator = denominator;
    numerator = next_numerator;
    denominator = next_denominator;
  }
  return (lfa_simple){0, 0};
}

double lfa_simplified(double x, slong largest, double tolerance) {
  const lfa_simple near = lfa_simple_near(x, largest, tolerance);
  return near.denominator ? (double)near.numerator / (double)near.denominator : x;
}

void lfa_ball_of_double(arb_struct *result, double x, slong precision) {
  const lfa_simple near = lfa_simple_near(x, LARGEST_DENOMINATOR, DBL_EPSILON * fabs(x));
  if (near.denominator) {
    arb_set_si(result, near.numerator);
    arb_div_si(result, result, near.denominator, precision);
  } else {
    arb_set_d(result, x);
  }
}
