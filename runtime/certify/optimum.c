#include "runtime/certify/optimum.h"

#include "runtime/certify/cover.h"
#include "runtime/prove/upper/bound.h"

enum {
  PEAK_BITS = 46, /* that a numerical peak can be trusted for */
  RECENT_WITNESSES = 4,
  TRIALS_FOR_A_BIT = 4,
  SPARE_DEPTH = 24
};
static const double MAXIMUM_BUDGET = 3e10;

/* NULL where the symbol exists at no frequency. */
static const lfa_problem *member(lfa_context *context, const lfa_family *family, const fmpq *s) {
  if ((fmpq_is_zero(s) && !family->closed[0]) || (fmpq_is_one(s) && !family->closed[1]))
    return NULL;
  const lfa_problem *problem = lfa_problem_substitute(context, family->problem, LFA_FIRST_UNKNOWN,
                                                      lfa_ratio_fmpq(context, s));
  return lfa_problem_exists(problem) ? problem : NULL;
}

static bool give_up(lfa_context *context, const char *what) {
  return lfa_fail(context, LFA_ERROR_TOO_HARD, "found no %s over the parameter's whole range",
                  what);
}

typedef struct {
  lfa_context *context;
  const lfa_family *family;
  lfa_gaps gaps;
  lfa_polys witnesses;
  const fmpq *at, *least, *level; /* the best trial, its value, and just below that */
} descent;

static int widest(lfa_context *context, lfa_gaps gaps) {
  int chosen = 0;
  fmpq *best = lfa_fmpq_new(context), *width = lfa_fmpq_new(context);
  for (int i = 0; i < gaps.count; i++) {
    fmpq_sub(width, gaps.items[i].upper, gaps.items[i].lower);
    if (fmpq_cmp(width, best) > 0) {
      fmpq_set(best, width);
      chosen = i;
    }
  }
  return chosen;
}

/* A short fraction near the middle. Successive trials take different ones. */
static const fmpq *trial_point(lfa_context *context, lfa_gap gap, slong trial) {
  fmpq *width = lfa_fmpq_new(context), *ends[2];
  fmpq_sub(width, gap.upper, gap.lower);
  for (int i = 0; i < 2; i++) {
    ends[i] = lfa_fmpq_new(context);
    fmpq_mul(ends[i], width, lfa_fraction(context, 14 + trial % 4 + i, 32));
    fmpq_add(ends[i], ends[i], gap.lower);
  }
  if (!fmpq_is_zero(width))
    fmpq_simplest_between(ends[0], ends[0], ends[1]);
  return ends[0];
}

static bool find_evidence(const descent *d, const lfa_problem *problem, lfa_evidence *evidence) {
  const slong bits = d->family->bits + 2;
  if (bits <= PEAK_BITS)
    return lfa_evidence_find(d->context, problem, 2 * bits, evidence);
  lfa_enclosure enclosure;
  if (!lfa_search_enclosure(d->context, problem, bits + 2, &enclosure))
    return false;
  *evidence = enclosure.evidence;
  return true;
}

static void cover_with(descent *d, const lfa_path *path, const fmpq *s, bool is_new_level) {
  const lfa_problem *problem = d->family->problem;
  const lfa_poly *witness = lfa_path_limit(d->context, problem, path).poly;
  if (witness)
    lfa_polys_add(d->context, &d->witnesses, witness);
  if (problem->goal == LFA_GOAL_MODULUS && fmpq_sgn(d->level) <= 0) {
    d->level = lfa_fmpq_new(d->context);
    d->gaps.count = 0;
  }
  if (witness)
    d->gaps = lfa_cover(d->context, d->gaps, problem, witness, d->level, s, d->family->bits);
  const int count = d->witnesses.count;
  for (int i = FLINT_MAX(count - RECENT_WITNESSES, 0); i < count && is_new_level; i++)
    if (!witness || !lfa_poly_equal(witness, d->witnesses.items[i]))
      d->gaps = lfa_cover(d->context, d->gaps, problem, d->witnesses.items[i], d->level, NULL,
                          d->family->bits);
}

static bool try_gap(descent *d, int index, slong trial) {
  const lfa_gap gap = d->gaps.items[index];
  const fmpq *s = trial_point(d->context, gap, trial);
  const lfa_problem *problem = member(d->context, d->family, s);
  lfa_evidence evidence = {0};
  if (problem && !find_evidence(d, problem, &evidence))
    return false;
  const bool is_finite = evidence.lower && !evidence.limit.is_unbounded;
  const bool is_better = is_finite && (!d->at || fmpq_cmp(evidence.lower, d->least) < 0);
  if (is_better) {
    d->at = s;
    d->least = evidence.lower;
    const fmpq *level = lfa_step_from(d->context, d->least, -1, d->family->bits + 1);
    d->level = d->level && fmpq_cmp(d->level, level) < 0 ? d->level : level;
  }
  /* A single point is settled by its own trial. */
  if (fmpq_equal(gap.lower, gap.upper)) {
    d->gaps.count--;
    for (int i = index; i < d->gaps.count; i++)
      d->gaps.items[i] = d->gaps.items[i + 1];
  }
  if (is_finite)
    cover_with(d, &evidence.path, s, is_better);
  return true;
}

/* Each trial either lowers the best value or gives a witness that covers its surroundings. When no
 * gap is left, the level is a lower bound. */
bool lfa_family_minimum(lfa_context *context, const lfa_family *family,
                        lfa_family_optimum *result) {
  if (!lfa_prove_goal_defined(context, family->problem))
    return false;
  descent d = {.context = context, .family = family};
  LFA_PUSH(context, d.gaps, (lfa_gap){lfa_fraction(context, 0, 1), lfa_fraction(context, 1, 1)});
  for (slong trial = 0; trial < TRIALS_FOR_A_BIT * family->bits && d.gaps.count > 0; trial++) {
    lfa_stage(context, "trial %ld for a minimum, with %d gaps", (long)trial + 1, d.gaps.count);
    if (!try_gap(&d, widest(context, d.gaps), trial))
      return false;
  }
  if (d.gaps.count > 0 || !d.at)
    return give_up(context, "lower bound");
  result->at = d.at;
  if (!lfa_search_enclosure(context, member(context, family, d.at), family->bits + 2,
                            &result->enclosure))
    return false;
  result->enclosure.exact = NULL;
  result->enclosure.lower = d.level;
  return !result->enclosure.is_infinite || give_up(context, "finite value");
}

/* The parameter is one more axis of each cube. */
bool lfa_family_maximum(lfa_context *context, const lfa_family *family,
                        lfa_family_optimum *result) {
  const lfa_problem *problem = family->problem;
  const slong bits = family->bits;
  *result = (lfa_family_optimum){.at = lfa_fraction(context, 499, 1009)};
  lfa_evidence *best = &result->enclosure.evidence;
  const lfa_problem *start = member(context, family, result->at);
  if (!start || !lfa_prove_goal_defined(context, problem) ||
      !lfa_evidence_find(context, start, 2 * bits, best))
    return give_up(context, "upper bound");
  lfa_sign_search signs = {.depth = 2 * (int)bits + SPARE_DEPTH, .budget = MAXIMUM_BUDGET};
  const fmpq *upper = NULL;
  for (int cube = 0, rounds = 0; cube < problem->cubes.count && !best->limit.is_unbounded;) {
    const fmpq *next = lfa_step_from(context, best->lower, 1, bits);
    upper = upper && fmpq_cmp(upper, next) > 0 ? upper : next;
    const lfa_verdict verdict =
        lfa_prove_bound(context, problem, cube, lfa_real_fmpq(context, upper), &signs);
    if (verdict == LFA_HOLDS) {
      cube++;
      continue;
    }
    const lfa_problem *there =
        verdict == LFA_FAILS ? member(context, family, signs.point[LFA_FIRST_UNKNOWN]) : NULL;
    const lfa_evidence found =
        there ? lfa_evidence_near(context, there, cube, signs.point, 2 * bits) : *best;
    if (!lfa_evidence_is_better(&found, best) || rounds++ > bits)
      return give_up(context, "upper bound");
    *best = found;
    result->at = signs.point[LFA_FIRST_UNKNOWN];
  }
  result->enclosure = (lfa_enclosure){best->limit.is_unbounded, NULL, best->lower, upper, *best};
  return true;
}
