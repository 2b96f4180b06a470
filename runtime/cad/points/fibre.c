#include "runtime/cad/points/fibre.h"

enum { ISOLATION_BITS = 64, ISOLATION_BITS_PER_DEGREE = 4, FIRST_BITS = 8 };

/* A polynomial above a point, by its coefficients. The last is not 0 there. */
typedef struct {
  lfa_point *base;
  lfa_polys coefficients;
  const lfa_poly *whole; /* in LFA_VALUE_VARIABLE, once signs are needed */
} univariate;

static lfa_coordinates roots_of(lfa_point *base, lfa_polys coefficients);

static lfa_coordinate *root_in(const univariate *p, const fmpq *lower, const fmpq *upper) {
  lfa_context *context = p->base->context;
  lfa_coordinate *x = lfa_coordinate_in(context, lfa_bracket_new(context, lower, upper));
  x->base = p->base;
  x->coefficients = p->coefficients;
  return x;
}

static lfa_coordinates rational_roots(lfa_context *context, lfa_polys coefficients,
                                      bool is_irreducible) {
  fmpz_poly_struct *p = lfa_fmpz_poly_new(context);
  for (int k = 0; k < coefficients.count; k++)
    if (coefficients.items[k]->length)
      fmpz_poly_set_coeff_fmpz(p, k, coefficients.items[k]->coeffs);
  const lfa_reals reals =
      is_irreducible ? lfa_real_roots_irreducible(context, p) : lfa_real_roots(context, p);
  lfa_coordinates roots = {0};
  for (int i = 0; i < reals.count; i++)
    LFA_PUSH(context, roots, lfa_coordinate_real(context, reals.items[i]));
  return roots;
}

static bool simple_roots(lfa_coordinates *roots, const univariate *p) {
  const slong length = p->coefficients.count,
              bits = ISOLATION_BITS + ISOLATION_BITS_PER_DEGREE * length;
  lfa_context *scratch = lfa_context_new();
  arb_poly_t balls;
  arb_poly_init2(balls, length);
  for (slong k = 0; k < length; k++)
    lfa_point_accurate(balls->coeffs + k, p->base, p->coefficients.items[k], bits);
  _arb_poly_set_length(balls, length);
  lfa_brackets found;
  const bool isolated = lfa_isolate_balls(scratch, &found, balls, bits);
  for (int i = 0; isolated && i < found.count; i++)
    LFA_PUSH(p->base->context, *roots, root_in(p, found.items[i].lower, found.items[i].upper));
  arb_poly_clear(balls);
  lfa_context_free(scratch);
  return isolated;
}

static int sign_at(const univariate *p, lfa_coordinate *x) {
  lfa_point *point = lfa_point_push(p->base, LFA_VALUE_VARIABLE, x);
  const int sign = lfa_point_sign(point, p->whole);
  lfa_point_pop(point);
  return sign;
}

/* A short fraction between `from` and `to` at which p has the sign that it has near `to`. NULL is
 * the infinite end in that direction. */
static lfa_coordinate *approach(lfa_context *context, const univariate *p, lfa_coordinate *from,
                                lfa_coordinate *to, int direction, int sign) {
  fmpq *at = lfa_fmpq_new(context);
  for (slong bits = FIRST_BITS;; bits *= 2) {
    if (to) {
      lfa_coordinate_ball(to, bits);
      fmpq_mul_2exp(at, direction > 0 ? to->bracket.lower : to->bracket.upper, (ulong)bits);
      (direction > 0 ? fmpz_fdiv_q : fmpz_cdiv_q)(fmpq_numref(at), fmpq_numref(at),
                                                  fmpq_denref(at));
      fmpz_one(fmpq_denref(at));
      fmpq_div_2exp(at, at, (ulong)bits);
    } else {
      fmpq_set_si(at, direction, 1);
      fmpq_mul_2exp(at, at, (ulong)bits);
    }
    lfa_coordinate *x = lfa_coordinate_fmpq(context, at);
    if (direction * fmpq_cmp(at, from->bracket.lower) >= 0 && sign_at(p, x) == sign)
      return x;
  }
}

/* By Rolle's theorem p is monotone between neighbouring roots of its derivative. */
static lfa_coordinates roots_by_rolle(const univariate *p) {
  lfa_context *context = p->base->context, *scratch = lfa_context_new();
  const int degree = p->coefficients.count - 1;
  lfa_polys slope = {0};
  for (int k = 1; k <= degree; k++)
    LFA_PUSH(context, slope, lfa_poly_scale(context, p->coefficients.items[k], k));
  const lfa_coordinates turns = roots_of(p->base, slope);
  const int leading = lfa_point_sign(p->base, p->coefficients.items[degree]);
  lfa_coordinates roots = {0};
  int left_sign = degree % 2 ? -leading : leading;
  for (int i = 0; i <= turns.count; i++) {
    lfa_coordinate *left = i ? turns.items[i - 1] : NULL,
                   *right = i < turns.count ? turns.items[i] : NULL;
    const int right_sign = right ? sign_at(p, right) : leading;
    if (left_sign * right_sign < 0) {
      lfa_coordinate *middle = lfa_coordinate_between(scratch, left, right);
      const lfa_coordinate *lower = approach(scratch, p, middle, left, -1, left_sign);
      const lfa_coordinate *upper = approach(scratch, p, middle, right, 1, right_sign);
      LFA_PUSH(context, roots, root_in(p, lower->bracket.lower, upper->bracket.upper));
    }
    if (right_sign == 0)
      LFA_PUSH(context, roots, right);
    left_sign = right_sign;
  }
  lfa_context_free(scratch);
  return roots;
}

static lfa_coordinates roots_of(lfa_point *base, lfa_polys coefficients) {
  univariate p = {base, coefficients, NULL};
  lfa_coordinates roots = {0};
  bool is_rational = true;
  for (int k = 0; k < coefficients.count; k++)
    is_rational &= lfa_poly_is_constant(coefficients.items[k]);
  if (is_rational)
    return rational_roots(base->context, coefficients, false);
  if (coefficients.count < 2 || simple_roots(&roots, &p))
    return roots;
  p.whole = lfa_poly_from_coefficients(base->context, coefficients, LFA_VALUE_VARIABLE);
  return roots_by_rolle(&p);
}

/* Whether p is the zero polynomial in its variables above the point. */
static bool is_nullified(lfa_context *context, lfa_point *point, const lfa_poly *p) {
  const int main = lfa_poly_main(p);
  if (main <= point->variable)
    return lfa_point_sign(point, p) == 0;
  const lfa_polys coefficients = lfa_poly_coefficients(context, p, main);
  for (int k = 0; k < coefficients.count; k++)
    if (!is_nullified(context, point, coefficients.items[k]))
      return false;
  return true;
}

/* Lazard divides out (x - a)^k one variable at a time, which leaves a Taylor coefficient. */
static const lfa_poly *lazard_residue(lfa_context *context, lfa_point *point, const lfa_poly *p) {
  if (!point->below)
    return p;
  p = lazard_residue(context, point->below, p);
  while (is_nullified(context, point, p))
    p = lfa_poly_derivative(context, p, point->variable);
  return p;
}

static lfa_polys coefficients_at(lfa_point *point, const lfa_poly *p) {
  const lfa_poly *special = lfa_point_specialise(point->context, point, p);
  return lfa_point_truncate(point,
                            lfa_poly_coefficients(point->context, special, LFA_VALUE_VARIABLE));
}

const lfa_fibre *lfa_fibre_of(lfa_point *point, const lfa_member *member) {
  member = lfa_member_as_value(member);
  point = lfa_point_trim(point, member->variables & ~lfa_bit(member->main));
  const int known = lfa_index_find(&point->roots, (uint64_t)member->id);
  if (known != LFA_ABSENT)
    return point->fibres.items[known];
  lfa_context *context = point->context;
  lfa_basis_stage(point->basis, "lifting: the real roots of", member);
  lfa_fibre *fibre = LFA_NEW(context, lfa_fibre, 1);
  fibre->residue = member->poly;
  lfa_polys coefficients = coefficients_at(point, member->poly);
  if (coefficients.count == 0) {
    fibre->is_nullified = true;
    fibre->residue = lazard_residue(context, point, member->poly);
    coefficients = coefficients_at(point, fibre->residue);
  }
  fibre->roots = point->below ? roots_of(point, coefficients)
                              : rational_roots(context, coefficients, lfa_member_is_prime(member));
  lfa_index_insert(context, &point->roots, (uint64_t)member->id, point->fibres.count);
  LFA_PUSH(context, point->fibres, fibre);
  return fibre;
}
