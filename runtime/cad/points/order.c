/* The part of fibre.h that compares numbers and finds their minimal polynomials. */
#include "runtime/algebra/resultant.h"
#include "runtime/cad/points/fibre.h"
#include "runtime/cad/points/zero.h"

enum { FIRST_BITS = 8, BITS_BEFORE_EXACT = 64 };

static int by_brackets(const lfa_coordinate *a, const lfa_coordinate *b) {
  return (fmpq_cmp(a->bracket.lower, b->bracket.upper) > 0) -
         (fmpq_cmp(a->bracket.upper, b->bracket.lower) < 0);
}

/* a is b if it is a root of b's polynomial within b's bracket, whose ends are no roots. */
static bool are_equal(lfa_point *point, lfa_coordinate *a, const lfa_coordinate *b) {
  if (lfa_coordinate_rational(b))
    return fmpq_equal(a->bracket.lower, b->bracket.lower);
  lfa_point *top = lfa_point_push(point, LFA_VALUE_VARIABLE, a);
  const lfa_coordinate *lower = lfa_coordinate_fmpq(top->context, b->first.lower);
  const lfa_coordinate *upper = lfa_coordinate_fmpq(top->context, b->first.upper);
  bool equal = lfa_vanishes(top, lfa_coordinate_poly(top->context, b, top->variable));
  for (slong bits = FIRST_BITS; equal && !(by_brackets(a, lower) && by_brackets(a, upper));
       bits *= 2)
    lfa_coordinate_ball(a, bits);
  equal = equal && by_brackets(a, lower) > 0 && by_brackets(a, upper) < 0;
  lfa_point_pop(top);
  return equal;
}

int lfa_coordinate_compare(lfa_point *point, lfa_coordinate *a, lfa_coordinate *b) {
  if (a == b)
    return 0;
  if (a->real && b->real)
    return lfa_real_compare(a->real, b->real);
  for (slong bits = FIRST_BITS;; bits *= 2) {
    const int order = by_brackets(a, b);
    if (order)
      return order;
    /* An irreducible polynomial may have a high degree, so it is the one that is not put in. */
    const bool swaps = lfa_coordinate_rational(b) || (b->real && !lfa_coordinate_rational(a));
    if (bits == BITS_BEFORE_EXACT && are_equal(point, swaps ? b : a, swaps ? a : b))
      return 0;
    lfa_coordinate_ball(a, bits);
    lfa_coordinate_ball(b, bits);
  }
}

lfa_coordinate *lfa_coordinate_between(lfa_context *context, lfa_coordinate *lower,
                                       lfa_coordinate *upper) {
  for (slong bits = FIRST_BITS; lower && upper && by_brackets(lower, upper) >= 0; bits *= 2) {
    lfa_coordinate_ball(lower, bits);
    lfa_coordinate_ball(upper, bits);
  }
  fmpq *between = lfa_fmpq_new(context);
  lfa_simple_between(between, lower ? lower->bracket.upper : NULL,
                     upper ? upper->bracket.lower : NULL);
  return lfa_coordinate_fmpq(context, between);
}

/* The product of p over all conjugates of each coordinate. */
static const lfa_poly *norm(lfa_context *context, const lfa_point *point, const lfa_poly *p) {
  for (; point->below; point = point->below) {
    if (lfa_poly_degree(p, point->variable) <= 0)
      continue;
    const lfa_real *x = lfa_coordinate_absolute(context, point->coordinate, NULL);
    p = lfa_resultant(context, p, lfa_poly_univariate(context, x->poly, point->variable),
                      point->variable);
  }
  return p;
}

/* If a conjugate is zero, the product of the others is the lowest term of the norm of p + e. */
static const lfa_poly *nonzero_norm(lfa_context *context, const lfa_point *point,
                                    const lfa_poly *p) {
  const lfa_poly *product = norm(context, point, p);
  if (!lfa_poly_is_zero(product))
    return product;
  const lfa_poly *shifted =
      lfa_poly_add(context, p, lfa_poly_variable(context, LFA_SCRATCH_VARIABLE));
  const lfa_polys terms =
      lfa_poly_coefficients(context, norm(context, point, shifted), LFA_SCRATCH_VARIABLE);
  int lowest = 0;
  while (lfa_poly_is_zero(terms.items[lowest]))
    lowest++;
  return terms.items[lowest];
}

lfa_real *lfa_coordinate_absolute(lfa_context *context, lfa_coordinate *x,
                                  const lfa_poly *multiple) {
  if (x->real)
    return lfa_real_copy(context, x->real);
  if (lfa_coordinate_rational(x))
    return lfa_real_fmpq(context, x->bracket.lower);
  if (!multiple)
    multiple = nonzero_norm(context, x->base, lfa_coordinate_poly(context, x, LFA_VALUE_VARIABLE));
  fmpz_poly_struct *dense = lfa_fmpz_poly_new(context);
  fmpz_mpoly_get_fmpz_poly(dense, multiple, lfa_poly_main(multiple), lfa_ring());
  lfa_reals near = lfa_real_roots(context, dense);
  for (slong bits = FIRST_BITS; near.count > 1; bits *= 2) {
    lfa_coordinate_ball(x, bits);
    int kept = 0;
    for (int i = 0; i < near.count; i++) {
      lfa_real_narrow(near.items[i], bits);
      if (by_brackets(x, lfa_coordinate_real(context, near.items[i])) == 0)
        near.items[kept++] = near.items[i];
    }
    near.count = kept;
  }
  return near.items[0];
}
