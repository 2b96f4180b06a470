/* p vanishes at the top coordinate if and only if its gcd with that coordinate's polynomial changes
 * sign across the bracket: the gcd has no other root there, and that one is simple. */
#include "runtime/cad/points/zero.h"

/* From this product of degrees, the resultant that projection has cached beats a remainder chain.
 */
enum { LEAST_RESULTANT_SIZE = 12, EUCLID_PRECISION = 256, EUCLID_TRIES = 3 };

typedef enum { SURELY_NOT, SURELY, UNKNOWN } verdict;

typedef struct {
  lfa_context *context;
  lfa_point *below;
  int variable;
  const fmpq *ends[2];
} fibre;

static const lfa_poly *last(lfa_polys p) {
  return p.items[p.count - 1];
}

/* lc(b)^(deg a - deg b + 1) * a modulo b, divided by a known factor. Nothing is trimmed. */
static lfa_polys pseudo_remainder(lfa_context *context, lfa_polys a, lfa_polys b,
                                  const lfa_poly *factor) {
  lfa_poly **r = LFA_NEW(context, lfa_poly *, a.count), *product = lfa_poly_new(context);
  for (int i = 0; i < a.count; i++) {
    r[i] = lfa_poly_new(context);
    fmpz_mpoly_set(r[i], a.items[i], lfa_ring());
  }
  for (int top = a.count - 1; top >= b.count - 1; top--) {
    for (int i = 0; i < top; i++)
      fmpz_mpoly_mul(r[i], r[i], last(b), lfa_ring());
    for (int i = 0; i < b.count - 1; i++) {
      lfa_poly *target = r[top - b.count + 1 + i];
      fmpz_mpoly_mul(product, r[top], b.items[i], lfa_ring());
      fmpz_mpoly_sub(target, target, product, lfa_ring());
    }
  }
  lfa_polys remainder = {0};
  for (int i = 0; i < b.count - 1; i++) {
    if (!fmpz_mpoly_divides(r[i], r[i], factor, lfa_ring()))
      flint_abort(); /* the subresultant theorem says that it does */
    LFA_PUSH(context, remainder, r[i]);
  }
  return remainder;
}

/* Collins' reduced remainder sequence over the polynomials, begun anew where a degree drops by more
 * than one at the point. Both leading coefficients are nonzero there. */
static lfa_polys gcd_at(const fibre *f, lfa_polys a, lfa_polys b) {
  if (a.count < b.count)
    return gcd_at(f, b, a);
  const lfa_poly *one = lfa_poly_si(f->context, 1), *factor = one;
  while (b.count > 1) {
    const lfa_polys r = lfa_point_truncate(f->below, pseudo_remainder(f->context, a, b, factor));
    if (r.count == 0)
      break;
    factor =
        r.count == b.count - 1 ? lfa_poly_power(f->context, last(b), a.count - b.count + 1) : one;
    a = b;
    b = r;
  }
  return b;
}

static bool changes_sign(const fibre *f, lfa_polys coefficients) {
  const lfa_poly *p = lfa_poly_from_coefficients(f->context, coefficients, f->variable);
  int signs[2];
  for (int side = 0; side < 2; side++) {
    const lfa_ratio end = lfa_ratio_fmpq(f->context, f->ends[side]);
    signs[side] = lfa_point_sign(f->below, lfa_poly_substitute(f->context, p, f->variable, end));
  }
  return signs[0] != signs[1];
}

/* The two have a common root. If Euclid's algorithm in balls surely reaches degree 1, that is their
 * gcd, and its root can be compared with the bracket. */
static verdict by_ball_euclid(const fibre *f, lfa_polys p, lfa_polys d, slong precision) {
  arb_poly_t a, b, quotient;
  arb_poly_init(a);
  arb_poly_init(b);
  arb_poly_init(quotient);
  lfa_point_balls(a, f->below, p, precision);
  lfa_point_balls(b, f->below, d, precision);
  bool sure = true;
  while (sure && b->length > 2) {
    sure = arb_poly_divrem(quotient, a, a, b, precision);
    arb_poly_swap(a, b);
  }
  verdict result = UNKNOWN;
  if (sure && b->length == 2 && !arb_contains_zero(b->coeffs + 1)) {
    arb_struct *x = lfa_arb_new(f->context), *product = lfa_arb_new(f->context);
    arb_one(product);
    for (int side = 0; side < 2; side++) {
      arb_set_fmpq(x, f->ends[side], precision);
      arb_poly_evaluate(x, b, x, precision);
      arb_mul(product, product, x, precision);
    }
    result = arb_is_negative(product) ? SURELY : arb_is_positive(product) ? SURELY_NOT : UNKNOWN;
  }
  arb_poly_clear(a);
  arb_poly_clear(b);
  arb_poly_clear(quotient);
  return result;
}

static const lfa_member *member_from(const fibre *f, lfa_polys coefficients) {
  return lfa_member_of(f->below->basis,
                       lfa_poly_from_coefficients(f->context, coefficients, f->variable));
}

static verdict by_resultant(const fibre *f, lfa_polys p, lfa_polys d) {
  const lfa_member *a = lfa_member_as_value(member_from(f, p)),
                   *b = lfa_member_as_value(member_from(f, d));
  if (a == b)
    return SURELY;
  if (!lfa_vanishes(f->below, lfa_member_resultant(a, b)->poly))
    return SURELY_NOT;
  verdict result = UNKNOWN;
  for (int i = 0; i < EUCLID_TRIES && result == UNKNOWN; i++)
    result = by_ball_euclid(f, p, d, (slong)EUCLID_PRECISION << 2 * i);
  return result;
}

static bool is_multiple_of(const lfa_poly *p, int variable, const lfa_real *x) {
  fmpz_poly_t dense, quotient;
  fmpz_poly_init(dense);
  fmpz_poly_init(quotient);
  fmpz_mpoly_get_fmpz_poly(dense, p, variable, lfa_ring());
  const bool divides = fmpz_poly_divides(quotient, dense, x->poly);
  fmpz_poly_clear(dense);
  fmpz_poly_clear(quotient);
  return divides;
}

static bool vanishes(lfa_context *context, lfa_point *point, const lfa_poly *p) {
  p = lfa_point_specialise(context, point, p);
  const lfa_variables variables = lfa_poly_variables(p);
  if (!variables)
    return lfa_poly_is_zero(p);
  point = lfa_point_trim(point, variables);
  const lfa_coordinate *x = point->coordinate;
  if (x->real && variables == lfa_bit(point->variable))
    return is_multiple_of(p, point->variable, x->real);
  const fibre f = {context, point->below, point->variable, {x->first.lower, x->first.upper}};
  const lfa_polys a = lfa_point_truncate(f.below, lfa_poly_coefficients(context, p, f.variable));
  if (a.count <= 1)
    return a.count == 0;
  const lfa_polys d =
      lfa_poly_coefficients(context, lfa_coordinate_poly(context, x, f.variable), f.variable);
  const bool is_large =
      a.count > 2 && d.count > 2 && (a.count - 1) * (d.count - 1) >= LEAST_RESULTANT_SIZE;
  const verdict known = is_large ? by_resultant(&f, a, d) : UNKNOWN;
  return known == UNKNOWN ? changes_sign(&f, gcd_at(&f, a, d)) : known == SURELY;
}

bool lfa_vanishes(lfa_point *point, const lfa_poly *p) {
  lfa_context *scratch = lfa_context_new();
  const bool result = vanishes(scratch, point, p);
  lfa_context_free(scratch);
  return result;
}
