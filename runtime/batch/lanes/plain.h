/* Real numbers that are one double a lane. Follows the header of an instruction set. */
#ifndef LFA_BATCH_LANES_PLAIN_H
#define LFA_BATCH_LANES_PLAIN_H

#include "runtime/batch/engine.h"

/* A product works on this many entries of a row at once, which then fill the registers. */
enum { PANEL = 4 };

typedef struct {
  vector high;
} real;

LANE_INLINE real real_of(vector x) {
  return (real){x};
}

LANE_INLINE real real_constant(lfa_wide x) {
  return (real){splat(x.high)};
}

LANE_INLINE real real_negate(real a) {
  return (real){-a.high};
}

LANE_INLINE real real_add(real a, real b) {
  return (real){a.high + b.high};
}

LANE_INLINE real real_multiply(real a, real b) {
  return (real){a.high * b.high};
}

/* A sum that these two build needs real_settle before any other use. */
LANE_INLINE real real_plus_product(real sum, real a, real b) {
  return (real){plus_product(sum.high, a.high, b.high)};
}

LANE_INLINE real real_minus_product(real sum, real a, real b) {
  return (real){minus_product(sum.high, a.high, b.high)};
}

LANE_INLINE real real_settle(real sum) {
  return sum;
}

LANE_INLINE real real_reciprocal(real a) {
  return (real){1.0 / a.high};
}

LANE_INLINE real real_choose(mask m, real yes, real no) {
  return (real){choose(m, yes.high, no.high)};
}

#endif
