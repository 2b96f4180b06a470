/* Real numbers that are the sum of two doubles a lane, after Dekker, with the names of plain.h.
 * Follows the header of an instruction set. */
#ifndef LFA_BATCH_LANES_WIDE_H
#define LFA_BATCH_LANES_WIDE_H

#include "runtime/batch/engine.h"

enum { PANEL = 2 };

typedef struct {
  vector high, low;
} real;

/* Knuth's exact sum. A compiler may not fuse or reorder its operations. */
LANE_INLINE real exact_sum(vector a, vector b) {
  const vector sum = a + b, b_part = sum - a;
  return (real){sum, (a - (sum - b_part)) + (b - b_part)};
}

LANE_INLINE real real_of(vector x) {
  return (real){x, splat(0)};
}

LANE_INLINE real real_constant(lfa_wide x) {
  return (real){splat(x.high), splat(x.low)};
}

LANE_INLINE real real_negate(real a) {
  return (real){-a.high, -a.low};
}

LANE_INLINE real real_settle(real sum) {
  return exact_sum(sum.high, sum.low);
}

LANE_INLINE real unsettled_sum(real a, real b) {
  const real sum = exact_sum(a.high, b.high);
  return (real){sum.high, a.low + (sum.low + b.low)};
}

LANE_INLINE real unsettled_product(real a, real b) {
  const vector product = a.high * b.high;
  const vector error = product_error(a.high, b.high, product);
  return (real){product, plus_product(plus_product(error, a.high, b.low), a.low, b.high)};
}

LANE_INLINE real real_add(real a, real b) {
  return real_settle(unsettled_sum(a, b));
}

LANE_INLINE real real_multiply(real a, real b) {
  return real_settle(unsettled_product(a, b));
}

LANE_INLINE real real_plus_product(real sum, real a, real b) {
  return unsettled_sum(sum, unsettled_product(a, b));
}

LANE_INLINE real real_minus_product(real sum, real a, real b) {
  return unsettled_sum(sum, unsettled_product(real_negate(a), b));
}

/* One step of Newton's method. */
LANE_INLINE real real_reciprocal(real a) {
  const vector guess = 1.0 / a.high;
  const real residual = real_settle(real_minus_product(real_of(splat(1)), a, real_of(guess)));
  return exact_sum(guess, guess * residual.high);
}

LANE_INLINE real real_choose(mask m, real yes, real no) {
  return (real){choose(m, yes.high, no.high), choose(m, yes.low, no.low)};
}

#endif
