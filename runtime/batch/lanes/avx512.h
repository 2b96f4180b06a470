/* Eight lanes. See portable.h for what each name means. */
#ifndef LFA_BATCH_LANES_AVX512_H
#define LFA_BATCH_LANES_AVX512_H

#include <immintrin.h>
#include <stdbool.h>

#define LANE_TARGET __attribute__((target("avx512f,avx2,fma")))
#define LANE_INLINE LANE_TARGET __attribute__((always_inline)) static inline

enum { LANES = 8 };
typedef __m512d vector;
typedef __mmask8 mask;

LANE_INLINE vector splat(double x) {
  return _mm512_set1_pd(x);
}

LANE_INLINE vector plus_product(vector sum, vector a, vector b) {
  return _mm512_fmadd_pd(a, b, sum);
}

LANE_INLINE vector minus_product(vector sum, vector a, vector b) {
  return _mm512_fnmadd_pd(a, b, sum);
}

LANE_INLINE vector product_error(vector a, vector b, vector product) {
  return _mm512_fmsub_pd(a, b, product);
}

LANE_INLINE vector square_root(vector x) {
  return _mm512_sqrt_pd(x);
}

LANE_INLINE vector larger(vector a, vector b) {
  return _mm512_max_pd(a, b);
}

LANE_INLINE mask less(vector a, vector b) {
  return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
}

LANE_INLINE bool any(mask m) {
  return m != 0;
}

LANE_INLINE vector choose(mask m, vector yes, vector no) {
  return _mm512_mask_blend_pd(m, no, yes);
}

#endif
