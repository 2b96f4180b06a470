#include "runtime/cad/formula/value.h"

#include "runtime/algebra/resultant.h"

enum { FIRST_BITS = 32 };

/* A real number, as an operator on one or two others. LFA_ROOT leaves the first as it is. */
typedef struct {
  lfa_operator kind;
  int exponent;
  lfa_coordinate *a, *b;
} recipe;

typedef struct {
  lfa_bound *items;
  int count;
} bounds;

static const lfa_value nothing = {.kind = LFA_NOTHING};

static lfa_value infinite(int sign) {
  return (lfa_value){.kind = sign > 0 ? LFA_PLUS_INFINITY : LFA_MINUS_INFINITY};
}

static void approximate(arb_struct *ball, const recipe *r, slong precision) {
  arb_set(ball, lfa_coordinate_ball(r->a, precision));
  if (r->kind == LFA_SUM)
    arb_add(ball, ball, lfa_coordinate_ball(r->b, precision), precision);
  else if (r->kind == LFA_PRODUCT)
    arb_mul(ball, ball, lfa_coordinate_ball(r->b, precision), precision);
  else if (r->kind == LFA_SQRT)
    arb_sqrtpos(ball, ball, precision);
  else if (r->kind == LFA_POWER && r->exponent < 0)
    arb_inv(ball, ball, precision);
  else if (r->kind == LFA_POWER)
    arb_pow_ui(ball, ball, (ulong)r->exponent, precision);
}

/* Of all factors in the value variable, unsorted. Nullified ones are the caller's concern. */
static bounds all_roots(lfa_line line, lfa_members primes) {
  bounds roots = {0};
  for (int i = 0; i < primes.count; i++) {
    if (primes.items[i]->main != LFA_VALUE_VARIABLE)
      continue;
    const lfa_coordinates some = lfa_fibre_of(line.point, primes.items[i])->roots;
    for (int k = 0; k < some.count; k++)
      LFA_PUSH(line.context, roots, (lfa_bound){primes.items[i], k + 1, some.items[k]});
  }
  return roots;
}

/* Keeps the roots that are the number. One is. */
static bounds matching(lfa_line line, bounds roots, const recipe *r) {
  arb_struct *ball = lfa_arb_new(line.context);
  bool differ = roots.count > 1;
  for (slong bits = FIRST_BITS; differ; bits *= 2) {
    approximate(ball, r, bits);
    int kept = 0;
    for (int i = 0; i < roots.count; i++)
      if (!arb_is_finite(ball) || arb_overlaps(ball, lfa_coordinate_ball(roots.items[i].at, bits)))
        roots.items[kept++] = roots.items[i];
    roots.count = kept;
    differ = false;
    for (int i = 1; i < roots.count && !differ; i++)
      differ = lfa_coordinate_compare(line.point, roots.items[0].at, roots.items[i].at) != 0;
  }
  return roots;
}

/* The value of an analytic function on the cell that is a root of p, which is not nullified. By the
 * identity theorem, a factor that it satisfies near the point it satisfies on the whole cell. */
static lfa_value identify(lfa_line line, lfa_members *reason, const lfa_poly *p, recipe r) {
  lfa_basis *basis = line.point->basis;
  const lfa_polys all = lfa_poly_coefficients(line.context, p, LFA_VALUE_VARIABLE);
  const lfa_polys kept = lfa_point_truncate(line.point, all);
  for (int k = FLINT_MAX(kept.count - 1, 0); k < all.count; k++)
    lfa_members_add(line.context, reason, lfa_member_of(basis, all.items[k]));
  const lfa_member *whole =
      lfa_member_of(basis, lfa_poly_from_coefficients(line.context, kept, LFA_VALUE_VARIABLE));
  const bounds roots = matching(line, all_roots(line, lfa_member_factors(whole)->primes), &r);
  if (roots.count == 0) {
    lfa_fail(lfa_basis_context(basis), LFA_ERROR_INTERNAL, "a value is no root of its polynomial");
    return nothing;
  }
  lfa_bound best = roots.items[0];
  for (int i = 0; i < roots.count; i++) {
    lfa_project_roots(line, reason, roots.items[i].member);
    lfa_project_order(line, reason, roots.items[0].member, roots.items[i].member);
    if (roots.items[i].member->degree < best.member->degree)
      best = roots.items[i];
  }
  return (lfa_value){LFA_FINITE, best};
}

lfa_value lfa_value_of_section(lfa_line line, lfa_members *reason, lfa_bound section) {
  section.member = lfa_member_as_value(section.member);
  if (lfa_member_sign(line.point, lfa_member_leading(section.member)))
    return (lfa_value){LFA_FINITE, section};
  return identify(line, reason, lfa_fibre_of(line.point, section.member)->residue,
                  (recipe){.kind = LFA_ROOT, .a = section.at});
}

int lfa_value_compare(lfa_line line, lfa_members *reason, lfa_value a, lfa_value b) {
  if (a.kind != LFA_FINITE || b.kind != LFA_FINITE)
    return (a.kind > b.kind) - (a.kind < b.kind);
  if (line.point->below)
    lfa_project_order(line, reason, a.root.member, b.root.member);
  return lfa_coordinate_compare(line.point, a.root.at, b.root.at);
}

lfa_ratio lfa_linear_root(lfa_context *context, const lfa_member *member) {
  const lfa_polys c = lfa_poly_coefficients(context, member->poly, member->main);
  return lfa_ratio_new(context, lfa_poly_scale(context, c.items[0], -1), c.items[1]);
}

static lfa_value root_of_linear(lfa_line line, lfa_members *reason, const lfa_member *linear) {
  lfa_project_roots(line, reason, linear);
  const lfa_coordinates roots = lfa_fibre_of(line.point, linear)->roots;
  return roots.count ? (lfa_value){LFA_FINITE, {linear, 1, roots.items[0]}} : nothing;
}

static const lfa_member *linear_for(lfa_line line, lfa_ratio ratio) {
  const lfa_poly *both[] = {lfa_poly_scale(line.context, ratio.numerator, -1), ratio.denominator};
  const lfa_poly *p =
      lfa_poly_from_coefficients(line.context, (lfa_polys){both, 2}, LFA_VALUE_VARIABLE);
  return lfa_member_as_value(lfa_member_of(line.point->basis, p));
}

static lfa_value integer(lfa_line line, lfa_members *reason, slong n) {
  return root_of_linear(
      line, reason, linear_for(line, lfa_ratio_poly(line.context, lfa_poly_si(line.context, n))));
}

static int sign_of(lfa_line line, lfa_members *reason, lfa_value a) {
  return lfa_value_compare(line, reason, a, integer(line, reason, 0));
}

/* Adds what keeps the roots of the factors, and says whether their product is nullified. */
static bool keep_all_roots(lfa_line line, lfa_members *reason, lfa_members primes) {
  bool is_nullified = false;
  for (int i = 0; i < primes.count; i++) {
    const lfa_member *prime = primes.items[i];
    if (prime->main != LFA_VALUE_VARIABLE) {
      lfa_members_add(line.context, reason, prime);
      is_nullified |= lfa_member_sign(line.point, prime) == 0;
      continue;
    }
    is_nullified |= lfa_fibre_of(line.point, prime)->is_nullified;
    if (!line.point->below)
      continue;
    lfa_project_roots(line, reason, prime);
    for (int k = 0; k < i; k++)
      if (primes.items[k]->main == LFA_VALUE_VARIABLE)
        lfa_project_order(line, reason, prime, primes.items[k]);
  }
  return is_nullified;
}

static lfa_value numbered_root(lfa_line line, lfa_members *reason, const lfa_expression *e) {
  const lfa_members primes = lfa_member_factors(e->member)->primes;
  const bounds roots = keep_all_roots(line, reason, primes) ? (bounds){0} : all_roots(line, primes);
  const int direction = e->index == LFA_LARGEST_ROOT ? -1 : 1;
  const lfa_bound *found = NULL;
  for (int k = 0; k < direction * e->index; k++) {
    const lfa_bound *next = NULL;
    for (int i = 0; i < roots.count; i++) {
      lfa_coordinate *at = roots.items[i].at;
      if ((!found || direction * lfa_coordinate_compare(line.point, at, found->at) > 0) &&
          (!next || direction * lfa_coordinate_compare(line.point, at, next->at) < 0))
        next = roots.items + i;
    }
    if (!(found = next))
      break;
  }
  return found           ? lfa_value_of_section(line, reason, *found)
         : direction < 0 ? infinite(-1)
                         : nothing;
}

/* A polynomial of which the result of the operator is a root, with no vanishing leading coefficient
 * unless it is a reciprocal's. */
static const lfa_poly *relation(lfa_context *context, const recipe *r, const lfa_poly *a,
                                const lfa_poly *b) {
  const lfa_poly *y = lfa_poly_variable(context, LFA_VALUE_VARIABLE),
                 *one = lfa_poly_si(context, 1);
  const lfa_poly *t = lfa_poly_variable(context, LFA_SCRATCH_VARIABLE);
  if (r->kind == LFA_SQRT)
    return lfa_poly_substitute(context, a, LFA_VALUE_VARIABLE,
                               (lfa_ratio){lfa_poly_power(context, y, 2), one});
  if (r->kind == LFA_POWER && r->exponent < 0)
    return lfa_poly_substitute(context, a, LFA_VALUE_VARIABLE, (lfa_ratio){one, y});
  const lfa_poly *link =
      r->kind == LFA_POWER
          ? lfa_poly_subtract(context, y, lfa_poly_power(context, t, r->exponent))
          : lfa_poly_substitute(context, b, LFA_VALUE_VARIABLE,
                                r->kind == LFA_SUM
                                    ? (lfa_ratio){lfa_poly_subtract(context, y, t), one}
                                    : (lfa_ratio){y, t});
  a = lfa_poly_move(context, a, LFA_VALUE_VARIABLE, LFA_SCRATCH_VARIABLE);
  return lfa_resultant(context, a, link, LFA_SCRATCH_VARIABLE);
}

static lfa_value of_finite(lfa_line line, lfa_members *reason, lfa_operator kind, int exponent,
                           lfa_value a, lfa_value b) {
  const recipe r = {kind, exponent, a.root.at, b.root.at};
  const lfa_poly *second = b.root.member ? b.root.member->poly : NULL;
  return identify(line, reason, relation(line.context, &r, a.root.member->poly, second), r);
}

static lfa_value sum(lfa_line line, lfa_members *reason, lfa_value a, lfa_value b) {
  if (a.kind == LFA_FINITE)
    return b.kind == LFA_FINITE ? of_finite(line, reason, LFA_SUM, 0, a, b) : b;
  return b.kind == LFA_FINITE || b.kind == a.kind ? a : nothing;
}

static lfa_value product(lfa_line line, lfa_members *reason, lfa_value a, lfa_value b) {
  if (a.kind == LFA_FINITE && b.kind == LFA_FINITE)
    return of_finite(line, reason, LFA_PRODUCT, 0, a, b);
  const int sign = sign_of(line, reason, a) * sign_of(line, reason, b);
  return sign ? infinite(sign) : nothing;
}

static lfa_value power(lfa_line line, lfa_members *reason, lfa_value a, int exponent) {
  if (a.kind != LFA_FINITE)
    return exponent < 0 ? integer(line, reason, 0) : exponent % 2 ? a : infinite(1);
  if (exponent < 0 && sign_of(line, reason, a) == 0)
    return nothing;
  return of_finite(line, reason, LFA_POWER, exponent, a, nothing);
}

static lfa_value square_root(lfa_line line, lfa_members *reason, lfa_value a) {
  const int sign = sign_of(line, reason, a);
  if (sign < 0)
    return nothing;
  return sign == 0 || a.kind != LFA_FINITE ? a : of_finite(line, reason, LFA_SQRT, 0, a, nothing);
}

lfa_value lfa_value_apply(lfa_line line, lfa_members *reason, const lfa_expression *e, lfa_value a,
                          lfa_value b) {
  switch (e->kind) {
  case LFA_RATIO:
    if (!e->cache->linear)
      e->cache->linear = linear_for(line, e->ratio);
    return root_of_linear(line, reason, e->cache->linear);
  case LFA_INFINITE:
    return infinite(e->index);
  case LFA_ROOT:
    return numbered_root(line, reason, e);
  case LFA_SUM:
    return sum(line, reason, a, b);
  case LFA_PRODUCT:
    return product(line, reason, a, b);
  case LFA_POWER:
    return power(line, reason, a, e->index);
  case LFA_SQRT:
    return square_root(line, reason, a);
  case LFA_ABS:
    return sign_of(line, reason, a) < 0 ? product(line, reason, integer(line, reason, -1), a) : a;
  default:
    return lfa_value_compare(line, reason, a, b) < 0 ? b : a;
  }
}
