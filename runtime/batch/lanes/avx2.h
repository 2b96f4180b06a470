/* Four lanes. See portable.h for what each name means. */
#ifndef LFA_BATCH_LANES_AVX2_H
#define LFA_BATCH_LANES_AVX2_H

#include <immintrin.h>
#include <stdbool.h>

#define LANE_TARGET __attribute__((target("avx2,fma")))
#define LANE_INLINE LANE_TARGET __attribute__((always_inline)) static inline

enum { LANES = 4 };
typedef __m256d vector;
typedef __m256d mask;

LANE_INLINE vector splat(double x) {
  return _mm256_set1_pd(x);
}

LANE_INLINE vector plus_product(vector sum, vector a, vector b) {
  return _mm256_fmadd_pd(a, b, sum);
}

LANE_INLINE vector minus_product(vector sum, vector a, vector b) {
  return _mm256_fnmadd_pd(a, b, sum);
}

LANE_INLINE vector product_error(vector a, vector b, vector product) {
  return _mm256_fmsub_pd(a, b, product);
}

LANE_INLINE vector square_root(vector x) {
  return _mm256_sqrt_pd(x);
}

LANE_INLINE vector larger(vector a, vector b) {
  return _mm256_max_pd(a, b);
}

LANE_INLINE mask less(vector a, vector b) {
  return _mm256_cmp_pd(a, b, _CMP_LT_OQ);
}

LANE_INLINE bool any(mask m) {
  return _mm256_movemask_pd(m) != 0;
}

LANE_INLINE vector choose(mask m, vector yes, vector no) {
  return _mm256_blendv_pd(no, yes, m);
}

#endif
