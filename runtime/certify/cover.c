/* Between two values at which a root meets the level or the degree drops, one sample tells on which
 * side the goal is. Where the degree stays, the goal is continuous. */
#include "runtime/certify/cover.h"

#include "runtime/algebra/interval.h"
#include "runtime/prove/lower/roots.h"

typedef struct {
  lfa_real *at;
  bool is_pole; /* the degree drops */
} event;

typedef struct {
  event *items;
  int count;
} events;

typedef struct {
  lfa_context *context;
  lfa_goal goal;
  const fmpq *level;
  slong bits;
  bool by_parity; /* only an odd number of real roots beyond the level counts */
} covering;

static const lfa_poly *at_level(const covering *c, const lfa_poly *p, int sign) {
  const lfa_ratio level = lfa_ratio_fmpq(c->context, c->level);
  return lfa_poly_substitute(c->context, p, LFA_EIGENVALUE,
                             sign > 0 ? level : lfa_ratio_negate(c->context, level));
}

static bool reaches(const covering *c, const lfa_poly *p) {
  if (!c->by_parity) {
    const fmpq *lower = lfa_roots_lower(c->context, p, c->goal, 2 * c->bits);
    return lower && fmpq_cmp(lower, c->level) > 0;
  }
  const int above = lfa_poly_leading_sign(lfa_poly_leading(c->context, p, LFA_EIGENVALUE));
  const int below = lfa_poly_degree(p, LFA_EIGENVALUE) % 2 ? -above : above;
  return lfa_poly_leading_sign(at_level(c, p, 1)) == -above ||
         lfa_poly_leading_sign(at_level(c, p, -1)) == -below;
}

static void insert(lfa_context *context, events *list, event e) {
  int i = 0;
  while (i < list->count && lfa_real_compare(list->items[i].at, e.at) < 0)
    i++;
  if (i < list->count && lfa_real_compare(list->items[i].at, e.at) == 0) {
    list->items[i].is_pole |= e.is_pole;
    return;
  }
  LFA_PUSH(context, *list, e);
  for (int k = list->count - 1; k > i; k--)
    list->items[k] = list->items[k - 1];
  list->items[i] = e;
}

/* Those between the list's first and last. */
static bool add_roots(lfa_context *context, events *list, const lfa_poly *p, bool is_pole) {
  slong unit = LFA_UNIT_VARIABLE;
  lfa_poly *real = lfa_poly_new(context);
  fmpz_poly_struct *univariate = lfa_fmpz_poly_new(context);
  if (!p || lfa_poly_is_zero(p) || !fmpz_mpoly_content_vars(real, p, &unit, 1, lfa_ring()) ||
      !fmpz_mpoly_get_fmpz_poly(univariate, real, LFA_FIRST_UNKNOWN, lfa_ring()))
    return false;
  const lfa_reals roots = lfa_real_roots(context, univariate);
  for (int i = 0; i < roots.count; i++)
    if (lfa_real_compare(roots.items[i], list->items[0].at) >= 0 &&
        lfa_real_compare(roots.items[i], list->items[list->count - 1].at) <= 0)
      insert(context, list, (event){roots.items[i], is_pole});
  return true;
}

/* Takes out an open interval. */
static lfa_gaps subtract(lfa_context *context, lfa_gaps gaps, const fmpq *lower,
                         const fmpq *upper) {
  lfa_gaps rest = {0};
  for (int i = 0; i < gaps.count; i++) {
    const lfa_gap gap = gaps.items[i];
    if (fmpq_cmp(gap.lower, lower) <= 0)
      LFA_PUSH(context, rest,
               (lfa_gap){gap.lower, fmpq_cmp(gap.upper, lower) < 0 ? gap.upper : lower});
    if (fmpq_cmp(gap.upper, upper) >= 0)
      LFA_PUSH(context, rest,
               (lfa_gap){fmpq_cmp(gap.lower, upper) > 0 ? gap.lower : upper, gap.upper});
  }
  return rest;
}

/* What lies between two events, which are apart, and the first and last too unless they are poles.
 */
static lfa_gaps subtract_run(lfa_context *context, lfa_gaps gaps, events list, int from, int to) {
  fmpq *lower = lfa_fmpq_new(context), *upper = lfa_fmpq_new(context);
  fmpq_sub_si(lower, list.items[from].at->upper, from == 0 && !list.items[from].is_pole);
  fmpq_add_si(upper, list.items[to].at->lower, to == list.count - 1 && !list.items[to].is_pole);
  return subtract(context, gaps, lower, upper);
}

static bool reaches_between(const covering *c, const lfa_poly *p, const event *pair) {
  lfa_real_narrow(pair[0].at, 2 * c->bits);
  lfa_real_narrow(pair[1].at, 2 * c->bits);
  if (fmpq_cmp(pair[0].at->upper, pair[1].at->lower) >= 0)
    return false;
  fmpq *sample = lfa_fmpq_new(c->context);
  lfa_simple_between(sample, pair[0].at->upper, pair[1].at->lower);
  return reaches(
      c, lfa_poly_substitute(c->context, p, LFA_FIRST_UNKNOWN, lfa_ratio_fmpq(c->context, sample)));
}

static lfa_gaps cover_by_factor(const covering *c, lfa_gaps gaps, const lfa_poly *p,
                                const lfa_poly *lead, const lfa_poly *crossings) {
  lfa_context *context = c->context;
  if (gaps.count == 0)
    return gaps;
  events list = {0};
  insert(context, &list, (event){lfa_real_fmpq(context, gaps.items[0].lower), false});
  insert(context, &list, (event){lfa_real_fmpq(context, gaps.items[gaps.count - 1].upper), false});
  if (!add_roots(context, &list, lead, true) || !add_roots(context, &list, crossings, false))
    return gaps;
  for (int from = 0, to = 1; to < list.count; to++) {
    if (!reaches_between(c, p, &list.items[to - 1])) {
      from = to;
      continue;
    }
    gaps = subtract_run(context, gaps, list, from, to);
    from = list.items[to].is_pole ? to : from;
  }
  return gaps;
}

static bool holds(lfa_gaps gaps, const fmpq *x) {
  for (int i = 0; i < gaps.count && x; i++)
    if (fmpq_cmp(gaps.items[i].lower, x) <= 0 && fmpq_cmp(x, gaps.items[i].upper) <= 0)
      return true;
  return false;
}

lfa_gaps lfa_cover(lfa_context *context, lfa_gaps gaps, const lfa_problem *problem,
                   const lfa_poly *witness, const fmpq *level, const fmpq *wanted, slong bits) {
  const bool is_real = problem->goal != LFA_GOAL_MODULUS || lfa_problem_is_real(problem);
  covering c = {context, problem->goal, level, bits, !is_real};
  const lfa_poly *lead = lfa_poly_leading(context, witness, LFA_EIGENVALUE);
  const lfa_factors factors = lfa_poly_factor(context, witness);
  for (int i = 0; i < factors.count; i++) {
    const lfa_poly *p = factors.items[i].poly;
    if (lfa_poly_degree(p, LFA_EIGENVALUE) > 0 && lfa_poly_degree(p, LFA_UNIT_VARIABLE) <= 0)
      gaps = cover_by_factor(&c, gaps, p, lead,
                             lfa_poly_multiply(context, at_level(&c, p, 1), at_level(&c, p, -1)));
  }
  c.by_parity = false;
  for (int i = 0; i < factors.count && !is_real && holds(gaps, wanted); i++) {
    const lfa_poly *p = factors.items[i].poly;
    if (lfa_poly_degree(p, LFA_EIGENVALUE) > 0 &&
        reaches(&c, lfa_poly_substitute(context, p, LFA_FIRST_UNKNOWN,
                                        lfa_ratio_fmpq(context, wanted))))
      gaps = cover_by_factor(&c, gaps, p, lead,
                             lfa_circle_crossings(context, p, lfa_ratio_fmpq(context, level)));
  }
  return gaps;
}
