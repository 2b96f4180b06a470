/* Two lanes in the compiler's own vectors, which suit any processor. */
#ifndef LFA_BATCH_LANES_PORTABLE_H
#define LFA_BATCH_LANES_PORTABLE_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#define LANE_TARGET
#define LANE_INLINE __attribute__((always_inline)) static inline

enum { LANES = 2 };
typedef double vector __attribute__((vector_size(LANES * sizeof(double)), may_alias));
typedef int64_t mask __attribute__((vector_size(LANES * sizeof(double))));

LANE_INLINE vector splat(double x) {
  return (vector){x, x};
}

LANE_INLINE vector plus_product(vector sum, vector a, vector b) {
  return sum + a * b;
}

LANE_INLINE vector minus_product(vector sum, vector a, vector b) {
  return sum - a * b;
}

/* a * b - product, exactly, for the rounded product. */
LANE_INLINE vector product_error(vector a, vector b, vector product) {
#ifdef FP_FAST_FMA
  return (vector){fma(a[0], b[0], -product[0]), fma(a[1], b[1], -product[1])};
#else
  /* Dekker: halves of 26 bits multiply exactly. */
  const vector a_wide = a * (0x1p27 + 1), b_wide = b * (0x1p27 + 1);
  const vector a_high = a_wide - (a_wide - a), b_high = b_wide - (b_wide - b);
  const vector a_low = a - a_high, b_low = b - b_high;
  return ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low;
#endif
}

LANE_INLINE vector square_root(vector x) {
  return (vector){sqrt(x[0]), sqrt(x[1])};
}

/* False where either is NaN. */
LANE_INLINE mask less(vector a, vector b) {
  return (mask)(a < b);
}

LANE_INLINE bool any(mask m) {
  return (m[0] | m[1]) != 0;
}

LANE_INLINE vector choose(mask m, vector yes, vector no) {
  return (vector)((m & (mask)yes) | (~m & (mask)no));
}

/* `b` where either is NaN. */
LANE_INLINE vector larger(vector a, vector b) {
  return choose(less(b, a), a, b);
}

#endif
