/* An engine's `goals`: the spectral radius by Gelfand's formula, as the limit of |G^m|^(1/m) for
 * m = 1, 2, 4, ... in the Frobenius norm. Squaring has no branches, so it suits lanes. Every term
 * bounds the radius from above, which is the cheap test against a threshold. */
#ifndef LFA_BATCH_LANES_GOALS_H
#define LFA_BATCH_LANES_GOALS_H

#include <math.h>

#include "runtime/batch/lanes/matrix.h"

enum { MOST_SQUARINGS = 52 };

typedef struct {
  vector value; /* -inf if it cannot pass the threshold */
  vector steadiness;
  int squarings;
} radius;

LANE_INLINE vector norm_squared(matrix m, int n) {
  vector re = splat(0), im = splat(0);
  for (int r = 0; r < n; r++) {
    vector row_re = splat(0), row_im = splat(0);
    for (int c = 0; c < n; c++) {
      const number *z = entry(m, r, c);
      row_re = plus_product(row_re, z->re.high, z->re.high);
      row_im = plus_product(row_im, z->im.high, z->im.high);
    }
    re += row_re;
    im += row_im;
  }
  return re + im;
}

LANE_INLINE vector reciprocal_or_zero(vector x) {
  return choose(less(splat(1e-300), x), 1.0 / x, splat(0));
}

/* Sets target to (sign * source + shift) / size, where size keeps squares in range; returns it. */
LANE_INLINE vector scaled_copy(matrix target, matrix source, int n, double sign, vector shift) {
  vector size = shift;
  for (int r = 0; r < n; r++) {
    vector row = splat(0);
    for (int c = 0; c < n; c++)
      row += number_size(*entry(source, r, c));
    size += row;
  }
  const vector shrink = reciprocal_or_zero(size);
  for (int r = 0; r < n; r++) {
    for (int c = 0; c < n; c++)
      *entry(target, r, c) = number_scale(*entry(source, r, c), real_of(sign * shrink));
    real *diagonal = &entry(target, r, r)->re;
    *diagonal = real_add(*diagonal, real_multiply(real_of(shift), real_of(shrink)));
  }
  return size;
}

/* With drops[k] = |B^2|^2 / |B|^4 for the power B of squaring k, the radius of a matrix of norm 1
 * is the product of drops[k]^(2^-(k+2)). The drops that were not computed are taken as the last. */
LANE_INLINE vector radius_from_drops(const vector *drops, int count) {
  vector tail = drops[count - 1];
  for (int k = count - 2; k >= 0; k--)
    tail = square_root(drops[k] * tail);
  return square_root(tail);
}

/* Of sign * symbol + shift. */
LANE_TARGET static radius find_radius(const lfa_plan *plan, number *workspace, double sign,
                                      vector shift, double tolerance, vector threshold) {
  const int n = plan->symbol.rows;
  matrix power = {workspace + plan->scratch[0], plan->symbol.stride, 1};
  matrix next = {workspace + plan->scratch[1], plan->symbol.stride, 1};
  const vector size = scaled_copy(power, matrix_at(workspace, plan->symbol), n, sign, shift);
  vector current = norm_squared(power, n);
  const vector norm = size * square_root(current), ratio = norm / larger(threshold, splat(0));
  /* (|G^m| / threshold^m)^2 until it falls below 1; from then on, 0. */
  vector excess = choose(less(splat(0), norm), ratio * ratio, splat(INFINITY));
  vector drops[MOST_SQUARINGS], least = splat(1), open = splat(1);
  int count = 0;
  for (double allowed = tolerance * tolerance; count < MOST_SQUARINGS; allowed *= 4) {
    excess = choose(less(excess, splat(1)), splat(0), excess);
    const mask working = less(splat(0), choose(less(splat(0), excess), open, splat(0)));
    if (!any(working))
      break;
    if (count > 0)
      least = choose(working, -larger(-least, -current), least);
    const real scale = real_of(reciprocal_or_zero(current));
    const product square = {next, power, power, n, n, plan->dense};
    matrix_multiply(&square, &scale);
    next = power;
    power = square.result;
    drops[count] = current = norm_squared(power, n);
    /* The small term stands for the rounding of the square. */
    excess = excess * excess * (current + 1e-26);
    /* Two moduli a relative d apart change the drop by about (m d)^2. */
    if (count > 0)
      open = choose(less(allowed * current, absolute(current - drops[count - 1]) + 1e-15 * current),
                    splat(1), splat(0));
    count++;
  }
  const mask skipped = less(excess, splat(1));
  const bool needed = any(less(splat(0), choose(skipped, splat(0), splat(1))));
  vector value = norm;
  if (needed && count > 0)
    value *= radius_from_drops(drops, count);
  return (radius){choose(skipped, splat(-INFINITY), value),
                  choose(less(splat(0), norm), square_root(least), splat(1)), count};
}

LANE_INLINE vector scalar_goal(number z, lfa_goal goal) {
  if (goal != LFA_GOAL_MODULUS)
    return goal == LFA_GOAL_LARGEST ? z.re.high : -z.re.high;
  const vector size = number_size(z), shrink = reciprocal_or_zero(size);
  const vector re = z.re.high * shrink, im = z.im.high * shrink;
  return size * square_root(re * re + im * im);
}

LANE_TARGET static int run_goals(const lfa_job *job, double *memory, int count,
                                 lfa_reading *readings) {
  number *workspace = (number *)memory;
  const lfa_plan *plan = job->plan;
  const lfa_request *request = &job->request;
  radius found = {.steadiness = splat(1)};
  vector shift = splat(0);
  int squarings = 0;
  if (plan->symbol.rows == 1) {
    found.value = scalar_goal(workspace[plan->symbol.offset], request->goal);
  } else {
    if (request->goal != LFA_GOAL_MODULUS) {
      /* After this shift real eigenvalues are positive, and the largest is the radius. */
      const radius rough = find_radius(plan, workspace, 1, shift, 1e-3, splat(-INFINITY));
      shift = 1.5 * rough.value;
      squarings = rough.squarings;
    }
    found = find_radius(plan, workspace, request->goal == LFA_GOAL_MINUS_LEAST ? -1 : 1, shift,
                        request->tolerance, request->threshold + shift);
  }
  const vector value = found.value - shift, error = request->tolerance * shift;
  for (int lane = 0; lane < count; lane++) {
    const bool exists = readings[lane].growth < INFINITY && value[lane] < INFINITY;
    readings[lane].value = exists ? value[lane] : NAN;
    readings[lane].error = error[lane];
    readings[lane].steadiness = found.steadiness[lane];
  }
  return squarings + found.squarings;
}

#endif
