/* The variables go in one at a time, and a factor in the remaining ones alone comes out each time.
 * By Hurwitz's theorem each real root of what is left is a limit of roots at points where the
 * symbol exists, and no branch is below the real part of one of its roots. */
#include "runtime/exact/corners.h"

#include "runtime/exact/range.h"

typedef struct {
  int variable;
  lfa_interval side;
} axis;

typedef struct {
  axis *items;
  int count;
} axes;

typedef struct {
  lfa_context *context;
  lfa_basis *basis;
  axes axes;
  lfa_members found;
} search;

static const lfa_poly *without_factors_in_axes(const search *s, const lfa_poly *p) {
  lfa_variables own = 0;
  for (int i = 0; i < s->axes.count; i++)
    own |= lfa_bit(s->axes.items[i].variable);
  const lfa_members primes = lfa_member_factors(lfa_member_of(s->basis, p))->primes;
  const lfa_poly *product = lfa_poly_si(s->context, 1);
  for (int i = 0; i < primes.count; i++)
    if (primes.items[i]->variables & ~own)
      product = lfa_poly_multiply(s->context, product, primes.items[i]->poly);
  return product;
}

static void descend(search *s, int depth, const lfa_poly *p);

static void put_in(search *s, int depth, const lfa_poly *p, const fmpq *at) {
  if (at)
    descend(s, depth + 1,
            lfa_poly_substitute(s->context, p, s->axes.items[depth].variable,
                                lfa_ratio_fmpq(s->context, at)));
}

static void descend(search *s, int depth, const lfa_poly *p) {
  p = without_factors_in_axes(s, p);
  if (depth == s->axes.count) {
    const lfa_member *member = lfa_member_of(s->basis, p);
    if (member->main == LFA_VALUE_VARIABLE)
      lfa_members_join(s->context, &s->found, (lfa_members){&member, 1});
    return;
  }
  const axis next = s->axes.items[depth];
  const lfa_interval side = next.side;
  put_in(s, depth, p, side.lower ? lfa_real_rational(side.lower) : NULL);
  put_in(s, depth, p, side.upper ? lfa_real_rational(side.upper) : NULL);
  if (!side.lower || !side.upper)
    descend(s, depth + 1, lfa_poly_leading(s->context, p, next.variable));
  for (slong k = -1; k <= 1 && next.variable > LFA_EIGENVALUE_VARIABLE; k++) {
    const fmpq *at = lfa_fraction(s->context, k, 1);
    if ((!side.lower || lfa_real_compare_fmpq(side.lower, at) < 0) &&
        (!side.upper || lfa_real_compare_fmpq(side.upper, at) > 0))
      put_in(s, depth, p, at);
  }
}

static bool add_parameters(lfa_context *context, axes *list, lfa_scope *over) {
  for (int i = 0; over && i < over->bindings.count; i++) {
    axis next = {.variable = over->bindings.items[i].variable};
    if (!lfa_range_interval(over->exact, over->bindings.items + i, &next.side))
      return false;
    LFA_PUSH(context, *list, next);
  }
  return true;
}

/* Limits depend on their order, so the parameters go in both before and after the frequencies. */
static bool search_box(search *s, const lfa_spectrum *spectrum, const lfa_box *box, lfa_scope *over,
                       lfa_polys polys) {
  for (int pass = 0; pass < (over ? 2 : 1); pass++) {
    s->axes = (axes){0};
    if (!add_parameters(s->context, &s->axes, pass == 0 ? over : NULL))
      return false;
    for (int a = 0; a < spectrum->dim; a++)
      LFA_PUSH(s->context, s->axes, (axis){spectrum->value + 1 + a, box->sides[a]});
    add_parameters(s->context, &s->axes, pass == 1 ? over : NULL);
    for (int k = 0; k < polys.count; k++)
      descend(s, 0, polys.items[k]);
  }
  return true;
}

const lfa_expression *lfa_corner_bound(const lfa_query_form *form, bool squared, lfa_scope *over) {
  lfa_exact *exact = form->arguments.outer->exact;
  search s = {.context = exact->context, .basis = exact->basis};
  for (int i = 0; i < form->branches.count; i++) {
    const lfa_branch *branch = form->branches.items + i;
    for (int box = 0; branch->squared == squared && box < form->spectrum->boxes.count; box++)
      if (!search_box(&s, form->spectrum, form->spectrum->boxes.items + box, over, branch->polys))
        return NULL;
  }
  const lfa_expression *bound = squared && s.found.count ? lfa_integer(s.basis, 0) : NULL;
  for (int i = 0; i < s.found.count; i++) {
    const lfa_expression *root = lfa_root(s.basis, s.found.items[i]->poly, LFA_LARGEST_ROOT);
    bound = bound ? lfa_max(bound, root) : root;
  }
  return bound;
}
