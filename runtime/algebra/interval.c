#include "runtime/algebra/interval.h"

enum { GUARD_BITS = 8 };

lfa_bracket lfa_bracket_new(lfa_context *context, const fmpq *lower, const fmpq *upper) {
  const lfa_bracket bracket = {lfa_fmpq_new(context), lfa_fmpq_new(context)};
  fmpq_set(bracket.lower, lower);
  fmpq_set(bracket.upper, upper);
  return bracket;
}

static slong magnitude(const fmpq *x) {
  return fmpq_is_zero(x) ? -WORD_MAX / 4
                         : (slong)fmpz_bits(fmpq_numref(x)) - (slong)fmpz_bits(fmpq_denref(x));
}

static slong missing_bits(lfa_bracket bracket, const fmpq *width, slong bits) {
  const slong size = FLINT_MAX(magnitude(bracket.lower), magnitude(bracket.upper)) - 1;
  return magnitude(width) + 1 + bits - FLINT_MAX(size, -bits);
}

/* Moves the end on x's side to x. Returns that side, or 0 at the root. */
static int cut(lfa_bracket bracket, const lfa_function *function, const fmpq *x, int lower_sign) {
  arb_t value;
  arb_init(value);
  function->evaluate(function, value, x, 1);
  const int side = -lower_sign * arf_sgn(arb_midref(value));
  arb_clear(value);
  if (side <= 0)
    fmpq_set(bracket.lower, x);
  if (side >= 0)
    fmpq_set(bracket.upper, x);
  return side;
}

/* The inner point of a grid of 2^grid parts that is nearest to the secant's zero. Returns the sign
 * at the lower end. */
static int secant(fmpz *index, lfa_bracket bracket, const lfa_function *function, slong grid) {
  arb_t left, right;
  arb_init(left);
  arb_init(right);
  function->evaluate(function, left, bracket.lower, grid + GUARD_BITS);
  function->evaluate(function, right, bracket.upper, grid + GUARD_BITS);
  const int lower_sign = arf_sgn(arb_midref(left));
  arb_sub(right, left, right, grid + GUARD_BITS);
  arb_div(left, left, right, grid + GUARD_BITS);
  arb_mul_2exp_si(left, left, grid);
  arf_get_fmpz(index, arb_midref(left), ARF_RND_NEAR);
  if (fmpz_sgn(index) <= 0)
    fmpz_one(index);
  if ((slong)fmpz_bits(index) > grid) {
    fmpz_one_2exp(index, (ulong)grid);
    fmpz_sub_ui(index, index, 1);
  }
  arb_clear(left);
  arb_clear(right);
  return lower_sign;
}

/* Abbott's quadratic interval refinement: a hit squares the grid, a miss takes its root. */
void lfa_narrow(lfa_bracket bracket, const lfa_function *function, slong bits) {
  fmpq_t step, x;
  fmpz_t index;
  fmpq_init(step);
  fmpq_init(x);
  fmpz_init(index);
  for (slong grid = 4;;) {
    fmpq_sub(step, bracket.upper, bracket.lower);
    const slong missing = fmpq_is_zero(step) ? 0 : missing_bits(bracket, step, bits);
    if (missing <= 0)
      break;
    grid = FLINT_MIN(grid, missing);
    const int lower_sign = secant(index, bracket, function, grid);
    fmpq_div_2exp(step, step, (ulong)grid);
    fmpq_mul_fmpz(x, step, index);
    fmpq_add(x, x, bracket.lower);
    const int side = cut(bracket, function, x, lower_sign);
    fmpq_mul_si(step, step, side);
    fmpq_sub(x, x, step);
    const bool hit = side == 0 || cut(bracket, function, x, lower_sign) != side;
    grid = hit ? 2 * grid : FLINT_MAX(grid / 2, 1);
  }
  fmpq_clear(step);
  fmpq_clear(x);
  fmpz_clear(index);
}

void lfa_bracket_ball(arb_struct *ball, lfa_bracket bracket, slong precision) {
  arb_t other;
  arb_init(other);
  arb_set_fmpq(ball, bracket.lower, precision + GUARD_BITS);
  arb_set_fmpq(other, bracket.upper, precision + GUARD_BITS);
  arb_union(ball, ball, other, precision + GUARD_BITS);
  arb_clear(other);
}

void lfa_simple_between(fmpq *result, const fmpq *lower, const fmpq *upper) {
  fmpq_zero(result);
  if ((!lower || fmpq_sgn(lower) < 0) && (!upper || fmpq_sgn(upper) > 0))
    return;
  if (!lower || !upper) {
    const fmpq *end = lower ? lower : upper;
    fmpz_tdiv_q(fmpq_numref(result), fmpq_numref(end), fmpq_denref(end));
    fmpq_add_si(result, result, lower ? 1 : -1);
    return;
  }
  fmpq_t from, to;
  fmpq_init(from);
  fmpq_init(to);
  fmpq_sub(result, upper, lower);
  fmpq_div_2exp(result, result, 3);
  fmpq_add(from, lower, result);
  fmpq_sub(to, upper, result);
  fmpq_simplest_between(result, from, to);
  fmpq_clear(from);
  fmpq_clear(to);
}
