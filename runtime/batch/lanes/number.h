/* Complex numbers, one a lane. Follows plain.h or wide.h. */
#ifndef LFA_BATCH_LANES_NUMBER_H
#define LFA_BATCH_LANES_NUMBER_H

#include <stdlib.h>

typedef struct {
  real re, im;
} number;

LANE_INLINE vector absolute(vector x) {
  return larger(-x, x);
}

LANE_INLINE number number_of(double x) {
  return (number){real_of(splat(x)), real_of(splat(0))};
}

LANE_INLINE number number_negate(number a) {
  return (number){real_negate(a.re), real_negate(a.im)};
}

LANE_INLINE number number_conjugate(number a) {
  return (number){a.re, real_negate(a.im)};
}

LANE_INLINE number number_add(number a, number b) {
  return (number){real_add(a.re, b.re), real_add(a.im, b.im)};
}

LANE_INLINE number number_scale(number a, real factor) {
  return (number){real_multiply(a.re, factor), real_multiply(a.im, factor)};
}

LANE_INLINE number number_plus_product(number sum, number a, number b) {
  return (number){real_minus_product(real_plus_product(sum.re, a.re, b.re), a.im, b.im),
                  real_plus_product(real_plus_product(sum.im, a.re, b.im), a.im, b.re)};
}

LANE_INLINE number number_settle(number sum) {
  return (number){real_settle(sum.re), real_settle(sum.im)};
}

LANE_INLINE number number_multiply(number a, number b) {
  return number_settle(number_plus_product(number_of(0), a, b));
}

LANE_INLINE real number_modulus_squared(number a) {
  return real_settle(real_plus_product(real_multiply(a.re, a.re), a.im, a.im));
}

/* Within a factor of sqrt(2) of the modulus, and NaN if a part is. */
LANE_INLINE vector number_size(number a) {
  return absolute(a.re.high) + absolute(a.im.high);
}

LANE_INLINE number number_reciprocal(number a) {
  const real shrink = real_of(1.0 / number_size(a));
  const number unit = number_scale(a, shrink);
  return number_scale(number_conjugate(unit),
                      real_multiply(real_reciprocal(number_modulus_squared(unit)), shrink));
}

LANE_INLINE number number_choose(mask m, number yes, number no) {
  return (number){real_choose(m, yes.re, no.re), real_choose(m, yes.im, no.im)};
}

LANE_INLINE vector nearest_integer(vector x) {
  const vector shifted = x + 0x1.8p52;
  return shifted - 0x1.8p52;
}

/* exp(i pi t). The angle is good to a double, and exact at quarter turns; the modulus is 1 to the
 * full precision, which is what cancellation near a singular frequency needs. */
LANE_INLINE number half_turns(vector t) {
  const vector quarters = nearest_integer(2.0 * t);
  const vector x = (t - 0.5 * quarters) * 3.14159265358979323846, square = x * x;
  vector cosine = splat(1), sine = splat(1);
#pragma GCC unroll 8
  for (int k = 16; k > 0; k -= 2) {
    cosine = minus_product(splat(1), square * (1.0 / (k * (k - 1))), cosine);
    sine = minus_product(splat(1), square * (1.0 / (k * (k + 1))), sine);
  }
  sine *= x;
  /* i^q = a + ib for q from -2 to 2. */
  const vector q = quarters - 4.0 * nearest_integer(0.25 * quarters);
  const vector a = 1.0 - absolute(q), b = q * (2.0 - absolute(q));
  const number z = {real_of(a * cosine - b * sine), real_of(a * sine + b * cosine)};
  const real excess = real_multiply(number_modulus_squared(z), real_of(splat(-0.5)));
  return number_scale(z, real_add(real_of(splat(1.5)), excess));
}

/* For |z| = 1 and an exponent other than 0. */
LANE_INLINE number unit_power(number z, int exponent) {
  number base = exponent < 0 ? number_conjugate(z) : z;
  int rest = abs(exponent);
  for (; rest % 2 == 0; rest /= 2)
    base = number_multiply(base, base);
  number power = base;
  while ((rest /= 2) > 0) {
    base = number_multiply(base, base);
    if (rest % 2)
      power = number_multiply(power, base);
  }
  return power;
}

#endif
