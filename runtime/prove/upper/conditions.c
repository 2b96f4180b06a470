/* The classical criteria ask for positive minors. A polynomial that is nonnegative and not zero is
 * positive on a dense set, and roots are continuous, so that is enough for a weak bound. */
#include "runtime/prove/upper/conditions.h"

#include <math.h>

static const double LARGEST_POLY = 2e7; /* words */

static bool is_complex(const lfa_poly *p) {
  return lfa_poly_degree(p, LFA_UNIT_VARIABLE) > 0;
}

/* Any choice is sound, since the conditions bind the leading coefficient's sign as well. */
static const lfa_poly *with_positive_lead(lfa_context *context, const lfa_poly *p) {
  const lfa_poly *lead =
      lfa_at_typical_point(context, lfa_poly_leading(context, p, LFA_EIGENVALUE));
  return lfa_poly_leading_sign(lead) < 0 ? lfa_poly_scale(context, p, -1) : p;
}

static lfa_ratio bound_ratio(lfa_context *context, lfa_real *bound) {
  const fmpq *rational = lfa_real_rational(bound);
  return rational ? lfa_ratio_fmpq(context, rational)
                  : lfa_ratio_poly(context, lfa_poly_variable(context, LFA_EIGENVALUE));
}

/* The remainder by the bound's minimal polynomial, times a positive number. */
static const lfa_poly *reduced(lfa_context *context, const lfa_poly *p, const lfa_real *bound) {
  if (lfa_poly_degree(p, LFA_EIGENVALUE) < fmpz_poly_degree(bound->poly))
    return p;
  lfa_poly *quotient = lfa_poly_new(context), *remainder = lfa_poly_new(context);
  fmpz *scale = lfa_fmpz_new(context);
  fmpz_mpoly_quasidivrem(scale, quotient, remainder, p,
                         lfa_poly_univariate(context, bound->poly, LFA_EIGENVALUE), lfa_ring());
  return lfa_poly_scale(context, remainder, fmpz_sgn(scale));
}

/* The coefficients of s^0 to s^n in p(map(s)), with denominators cleared. */
static lfa_polys transformed(lfa_context *context, const lfa_poly *p, lfa_ratio map) {
  const int degree = lfa_poly_degree(p, LFA_EIGENVALUE);
  const lfa_poly *image = lfa_poly_substitute(context, p, LFA_EIGENVALUE, map);
  lfa_polys c = lfa_poly_coefficients(context, image, LFA_SPARE_VARIABLE);
  while (c.count <= degree)
    LFA_PUSH(context, c, lfa_poly_new(context));
  return c;
}

/* bound (1 + s) / (1 - s) takes the left half plane to the disc. */
static lfa_polys to_half_plane(lfa_context *context, const lfa_claim *claim) {
  const lfa_ratio bound = bound_ratio(context, claim->bound);
  const lfa_poly *one = lfa_poly_si(context, 1);
  const lfa_poly *s = lfa_poly_variable(context, LFA_SPARE_VARIABLE);
  const lfa_poly *p =
      is_complex(claim->poly) ? claim->poly : with_positive_lead(context, claim->poly);
  return transformed(
      context, p,
      (lfa_ratio){
          lfa_poly_multiply(context, bound.numerator, lfa_poly_add(context, one, s)),
          lfa_poly_multiply(context, bound.denominator, lfa_poly_subtract(context, one, s))});
}

/* bound + s, or its opposite, takes the positive numbers to those that must not be roots. */
static lfa_polys to_half_line(lfa_context *context, const lfa_claim *claim) {
  const lfa_poly *p = claim->poly;
  if (claim->goal == LFA_GOAL_MINUS_LEAST) {
    const lfa_poly *minus = lfa_poly_scale(context, lfa_poly_variable(context, LFA_EIGENVALUE), -1);
    p = lfa_poly_substitute(context, p, LFA_EIGENVALUE, lfa_ratio_poly(context, minus));
  }
  const lfa_ratio s = lfa_ratio_poly(context, lfa_poly_variable(context, LFA_SPARE_VARIABLE));
  return transformed(context, with_positive_lead(context, p),
                     lfa_ratio_add(context, bound_ratio(context, claim->bound), s));
}

/* Descartes' rule of signs: with no negative coefficient there is no positive root. */
bool lfa_first_conditions(lfa_context *context, lfa_polys *conditions, const lfa_claim *claim,
                          double *budget) {
  if (is_complex(claim->poly))
    return true;
  *budget -= 100.0 * (double)claim->poly->length * lfa_poly_degree(claim->poly, LFA_EIGENVALUE);
  if (*budget <= 0)
    return false;
  const lfa_polys c = claim->goal == LFA_GOAL_MODULUS ? to_half_plane(context, claim)
                                                      : to_half_line(context, claim);
  for (int k = 0; k < c.count; k++)
    LFA_PUSH(context, *conditions, reduced(context, c.items[k], claim->bound));
  return true;
}

/* Charges for `count` products that are forms of degree `order` in `c`, if the budget allows. */
static bool charge_forms(lfa_polys c, int order, double count, double *budget) {
  double terms = 1, bits = 0;
  for (int v = 0; v <= LFA_EIGENVALUE; v++) {
    int degree = 0;
    for (int k = 0; k < c.count; k++)
      degree = FLINT_MAX(degree, lfa_poly_degree(c.items[k], v));
    terms *= (double)degree * order + 1;
  }
  for (int k = 0; k < c.count; k++)
    bits = fmax(bits, fabs((double)fmpz_mpoly_max_bits(c.items[k])));
  const double words = terms * (bits * order / FLINT_BITS + 4);
  const double cost = 100 * words * count;
  if (cost > *budget || words > LARGEST_POLY)
    return false;
  *budget -= cost;
  return true;
}

static const lfa_poly *cross(lfa_context *context, const lfa_poly *a, const lfa_poly *b,
                             const lfa_poly *c, const lfa_poly *d) {
  return lfa_poly_subtract(context, lfa_poly_multiply(context, a, b),
                           lfa_poly_multiply(context, c, d));
}

/* The leading principal minors of a symmetric matrix, by Bareiss's elimination on the upper
 * triangle. False if one is 0. */
static bool add_minors(lfa_context *context, lfa_polys *minors, const lfa_poly **matrix, int size) {
  for (int k = 0; k < size; k++) {
    const lfa_poly *pivot = matrix[k * size + k];
    if (lfa_poly_is_zero(pivot))
      return false;
    LFA_PUSH(context, *minors, pivot);
    for (int i = k + 1; i < size; i++)
      for (int j = i; j < size; j++) {
        lfa_context *scratch = lfa_context_new();
        lfa_poly *entry = lfa_poly_new(context);
        fmpz_mpoly_divides(
            entry,
            cross(scratch, pivot, matrix[i * size + j], matrix[k * size + i], matrix[k * size + j]),
            k > 0 ? matrix[(k - 1) * size + k - 1] : lfa_poly_si(scratch, 1), lfa_ring());
        matrix[i * size + j] = entry;
        lfa_context_free(scratch);
      }
  }
  return true;
}

/* The Bezout matrix of (v(x) u(y) - u(x) v(y)) / (x - y), from the highest powers down. It is
 * positive definite just if the roots of u and v are real and interlace, with v / u rising. */
static bool add_bezout_minors(lfa_context *context, lfa_polys *minors, lfa_polys u, lfa_polys v) {
  const int size = v.count - 1;
  const lfa_poly **matrix = LFA_NEW(context, const lfa_poly *, size *size);
  for (int i = size - 1; i >= 0; i--)
    for (int j = i; j >= 0; j--) {
      const lfa_poly *entry =
          cross(context, v.items[i + 1], u.items[j], u.items[i + 1], v.items[j]);
      const int position = (size - 1 - i) * size + size - 1 - j;
      matrix[position] =
          i + 1 < size && j > 0 ? lfa_poly_add(context, entry, matrix[position - size + 1]) : entry;
    }
  return add_minors(context, minors, matrix, size);
}

/* g(i w) = u(w) + i v(w) */
static void on_imaginary_axis(lfa_context *context, lfa_polys *u, lfa_polys *v, lfa_polys g) {
  for (int k = 0; k < g.count; k++) {
    const lfa_poly *real = lfa_poly_coefficient(context, g.items[k], LFA_UNIT_VARIABLE, 0);
    const lfa_poly *imaginary = lfa_poly_coefficient(context, g.items[k], LFA_UNIT_VARIABLE, 1);
    const int sign = k % 4 < 2 ? 1 : -1;
    LFA_PUSH(context, *u, lfa_poly_scale(context, k % 2 ? imaginary : real, k % 2 ? -sign : sign));
    LFA_PUSH(context, *v, lfa_poly_scale(context, k % 2 ? real : imaginary, sign));
  }
}

/* Hermite's criterion. */
static bool add_hermite_minors(lfa_context *context, lfa_polys *minors, lfa_polys g) {
  lfa_polys u = {0}, v = {0};
  on_imaginary_axis(context, &u, &v, g);
  return add_bezout_minors(context, minors, u, v);
}

/* The criterion of Lienard and Chipart, for g(s) = e(s^2) + s o(s^2) with positive coefficients:
 * the roots of e and o interlace. */
static bool add_hurwitz_minors(lfa_context *context, lfa_polys *minors, lfa_polys g) {
  lfa_polys even = {0}, odd = {0};
  for (int k = 0; k < g.count; k += 2) {
    LFA_PUSH(context, even, g.items[k]);
    LFA_PUSH(context, odd, k + 1 < g.count ? g.items[k + 1] : lfa_poly_new(context));
  }
  return add_bezout_minors(context, minors, odd, even);
}

/* Leaves out powers of the bound, which is positive. False if a polynomial is 0. */
static bool add_nonzero(lfa_context *context, lfa_polys *conditions, lfa_polys polys,
                        const lfa_real *bound) {
  for (int i = 0; i < polys.count; i++) {
    lfa_poly *monomial = lfa_poly_new(context), *quotient = lfa_poly_new(context);
    if (lfa_poly_is_zero(polys.items[i]))
      return false;
    fmpz_mpoly_term_content(monomial, polys.items[i], lfa_ring());
    fmpz_mpoly_divides(quotient, polys.items[i], monomial, lfa_ring());
    LFA_PUSH(context, *conditions, reduced(context, quotient, bound));
    if (lfa_poly_is_zero(conditions->items[conditions->count - 1]))
      return false;
  }
  return true;
}

bool lfa_further_conditions(lfa_context *context, lfa_polys *conditions, const lfa_claim *claim,
                            double *budget) {
  const int degree = lfa_poly_degree(claim->poly, LFA_EIGENVALUE);
  const bool real = !is_complex(claim->poly);
  /* A real quadratic with no negative coefficient has no root in the right half plane. */
  if (real && (claim->real_roots || degree <= 2))
    return true;
  const lfa_polys g = to_half_plane(context, claim);
  const int size = real ? degree / 2 : degree;
  lfa_polys minors = {0}, unused = {0};
  if (!charge_forms(g, 2 * size, pow(size, 3), budget) ||
      (real && !add_nonzero(context, &unused, g, claim->bound)))
    return false;
  const bool is_regular = (real ? add_hurwitz_minors : add_hermite_minors)(context, &minors, g) &&
                          add_nonzero(context, conditions, minors, claim->bound);
  /* A single root whose minor is 0 lies on the circle. */
  return is_regular || degree == 1;
}

/* Lipatov and Sokolov, and Katkova and Vishnyakova: a polynomial with positive coefficients is
 * stable if g_k g_(k+1) > x g_(k-1) g_(k+2) for all k, where x^3 = x^2 + 2 x + 1, so x < 43/20. */
bool lfa_ratio_conditions(lfa_context *context, lfa_polys *conditions, const lfa_claim *claim,
                          double *budget) {
  if (is_complex(claim->poly) || claim->real_roots ||
      lfa_poly_degree(claim->poly, LFA_EIGENVALUE) <= 3)
    return false;
  const lfa_polys g = to_half_plane(context, claim);
  lfa_polys unused = {0};
  if (!charge_forms(g, 2, g.count, budget) || !add_nonzero(context, &unused, g, claim->bound))
    return false;
  for (int k = 1; k + 2 < g.count; k++) {
    const lfa_poly *excess = cross(context, lfa_poly_scale(context, g.items[k], 20), g.items[k + 1],
                                   lfa_poly_scale(context, g.items[k - 1], 43), g.items[k + 2]);
    LFA_PUSH(context, *conditions, reduced(context, excess, claim->bound));
  }
  return true;
}

/* The polynomial in w with every `stride`-th coefficient from `first`, at w = sign x / (1 - x). */
static const lfa_poly *on_half_line(lfa_context *context, lfa_polys c, int first, int stride,
                                    int sign, int axis) {
  const lfa_poly *x = lfa_poly_variable(context, axis), *power = lfa_poly_si(context, 1);
  const lfa_poly *rest = lfa_poly_subtract(context, power, x), *sum = lfa_poly_new(context);
  for (int k = first; k < c.count; k += stride) {
    sum = lfa_poly_add(context, lfa_poly_multiply(context, sum, rest),
                       lfa_poly_multiply(context, c.items[k], power));
    power = lfa_poly_scale(context, lfa_poly_multiply(context, power, x), sign);
  }
  return sum;
}

/* For a real g, u and v / w are polynomials in w^2. Dividing by w allows a simple root at 0 or at
 * infinity, which stays real, and which the first conditions keep from turning positive. */
lfa_circle lfa_circle_conditions(lfa_context *context, const lfa_claim *claim) {
  lfa_circle circle = {.axis = LFA_EIGENVALUE - 1};
  if (!lfa_real_rational(claim->bound) || lfa_poly_degree(claim->poly, circle.axis) > 0)
    return circle;
  lfa_polys u = {0}, v = {0};
  on_imaginary_axis(context, &u, &v, to_half_plane(context, claim));
  const int real = !is_complex(claim->poly);
  for (int sign = 1; sign >= (real ? 1 : -1); sign -= 2) {
    LFA_PUSH(context, circle.first, on_half_line(context, u, 0, 1 + real, sign, circle.axis));
    LFA_PUSH(context, circle.second, on_half_line(context, v, real, 1 + real, sign, circle.axis));
  }
  return circle;
}

/* Hermite's theorem: the roots of p are real and simple just if those of p' interlace them. */
bool lfa_reality_conditions(lfa_context *context, lfa_polys *conditions, const lfa_poly *p,
                            double *budget) {
  const lfa_polys c = lfa_poly_coefficients(context, p, LFA_EIGENVALUE);
  lfa_polys slope = lfa_poly_coefficients(context, lfa_poly_derivative(context, p, LFA_EIGENVALUE),
                                          LFA_EIGENVALUE);
  LFA_PUSH(context, slope, lfa_poly_new(context));
  return charge_forms(c, 2 * (c.count - 1), pow(c.count - 1, 3), budget) &&
         add_bezout_minors(context, conditions, slope, c);
}
