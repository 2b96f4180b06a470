/* The frequencies go in one at a time, and a factor in the remaining ones alone comes out each
 * time. By Hurwitz's theorem each real root of what is left is a limit of roots at frequencies
 * where the symbol exists, and no branch is below the real part of one of its roots. */
#include "runtime/exact/corners.h"

typedef struct {
  lfa_context *context;
  lfa_basis *basis;
  const lfa_spectrum *spectrum;
  lfa_members found;
} search;

static const lfa_poly *without_frequency_factors(const search *s, const lfa_poly *p) {
  const lfa_variables frequencies = lfa_bit(LFA_VALUE_VARIABLE) - lfa_bit(s->spectrum->value + 1);
  const lfa_members primes = lfa_member_factors(lfa_member_of(s->basis, p))->primes;
  const lfa_poly *product = lfa_poly_si(s->context, 1);
  for (int i = 0; i < primes.count; i++)
    if (primes.items[i]->variables & ~frequencies)
      product = lfa_poly_multiply(s->context, product, primes.items[i]->poly);
  return product;
}

static void descend(search *s, const lfa_box *box, int axis, const lfa_poly *p);

static void put_in(search *s, const lfa_box *box, int axis, const lfa_poly *p, const fmpq *at) {
  if (at)
    descend(s, box, axis + 1,
            lfa_poly_substitute(s->context, p, s->spectrum->value + 1 + axis,
                                lfa_ratio_fmpq(s->context, at)));
}

static void descend(search *s, const lfa_box *box, int axis, const lfa_poly *p) {
  p = without_frequency_factors(s, p);
  if (axis == s->spectrum->dim) {
    const lfa_member *member = lfa_member_of(s->basis, p);
    if (member->main == LFA_VALUE_VARIABLE)
      lfa_members_join(s->context, &s->found, (lfa_members){&member, 1});
    return;
  }
  const lfa_interval side = box->sides[axis];
  put_in(s, box, axis, p, side.lower ? lfa_real_rational(side.lower) : NULL);
  put_in(s, box, axis, p, side.upper ? lfa_real_rational(side.upper) : NULL);
  if (!side.lower || !side.upper)
    descend(s, box, axis + 1, lfa_poly_leading(s->context, p, s->spectrum->value + 1 + axis));
  for (slong k = -1; k <= 1; k++) {
    const fmpq *at = lfa_fraction(s->context, k, 1);
    if ((!side.lower || lfa_real_compare_fmpq(side.lower, at) < 0) &&
        (!side.upper || lfa_real_compare_fmpq(side.upper, at) > 0))
      put_in(s, box, axis, p, at);
  }
}

const lfa_expression *lfa_corner_bound(const lfa_query_form *form, bool squared) {
  lfa_exact *exact = form->arguments.outer->exact;
  search s = {exact->context, exact->basis, form->spectrum, {0}};
  for (int i = 0; i < form->branches.count; i++) {
    const lfa_branch *branch = form->branches.items + i;
    for (int k = 0; branch->squared == squared && k < branch->polys.count; k++)
      for (int box = 0; box < form->spectrum->boxes.count; box++)
        descend(&s, form->spectrum->boxes.items + box, 0, branch->polys.items[k]);
  }
  const lfa_expression *bound =
      squared && s.found.count ? lfa_polynomial(s.basis, lfa_poly_si(s.context, 0)) : NULL;
  for (int i = 0; i < s.found.count; i++) {
    const lfa_expression *root = lfa_root(s.basis, s.found.items[i]->poly, LFA_LARGEST_ROOT);
    bound = bound ? lfa_max(bound, root) : root;
  }
  return bound;
}
