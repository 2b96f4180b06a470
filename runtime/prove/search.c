#include "runtime/prove/search.h"

#include <math.h>

#include "runtime/prove/lower/line.h"
#include "runtime/prove/lower/roots.h"
#include "runtime/prove/upper/bound.h"

enum { GUESS_BITS = 64, EXACT_DEPTH = 32, EXACT_ROUNDS = 6, MOST_LAYERS = 32, SPARE_DEPTH = 24 };
static const double EXACT_BUDGET = 4e9, FIRST_TRY_BUDGET = 5e8, ENCLOSURE_BUDGET = 3e10;
static const double GUESS_TOLERANCE = 1e-11, GUESS_ODDS = 1e-2, HUGE_VALUE = 1e6;

typedef struct {
  lfa_context *context;
  const lfa_problem *problem;
  slong bits;
  bool needs_exact;
  lfa_evidence evidence;
  lfa_sign_search signs;
  int cube; /* those before it are proved to keep the bound, which only ever rises */
} search;

static bool has_unknowns(const lfa_problem *problem) {
  bool found = false;
  for (int i = 0; i < problem->cubes.count; i++)
    found = found || lfa_has_unknowns(problem->cubes.items[i].poly);
  return found;
}

/* Constant roots may lie on the circle, where no criterion applies. */
static bool is_constant_below(lfa_context *context, const lfa_problem *problem, int cube,
                              lfa_real *bound) {
  const lfa_poly *p = problem->cubes.items[cube].poly;
  if (lfa_poly_variables(p) != lfa_bit(LFA_EIGENVALUE) || lfa_poly_degree(p, LFA_EIGENVALUE) > 4)
    return false;
  lfa_real *value = lfa_roots_value(context, p, problem->goal);
  return value && lfa_real_compare(value, bound) <= 0;
}

/* On LFA_FAILS, `found` is the evidence that the failure suggests. */
static lfa_verdict prove_cubes(search *s, lfa_real *bound, lfa_evidence *found) {
  lfa_verdict verdict = LFA_HOLDS;
  while (verdict == LFA_HOLDS && s->cube < s->problem->cubes.count) {
    lfa_context *scratch = lfa_context_child(s->context);
    if (!is_constant_below(scratch, s->problem, s->cube, bound))
      verdict = lfa_prove_bound(scratch, s->problem, s->cube, bound, &s->signs);
    const fmpq *point[LFA_MAX_DIM];
    for (int axis = 0; axis < s->problem->dim && verdict == LFA_FAILS; axis++) {
      fmpq *x = lfa_fmpq_new(s->context);
      fmpq_set(x, s->signs.point[axis]);
      point[axis] = x;
    }
    lfa_context_free(scratch);
    if (verdict == LFA_FAILS)
      *found = lfa_evidence_near(s->context, s->problem, s->cube, point, s->bits);
    s->cube += verdict == LFA_HOLDS;
  }
  return verdict;
}

/* Where the evidence lies at an irrational point on that axis. */
static lfa_real *guess_on_line(search *s, int axis, bool may_be_irrational) {
  const lfa_line line = lfa_line_through(s->context, s->problem, &s->evidence.path, axis);
  const double rough = fmpq_get_d(s->evidence.lower);
  s->evidence.limit.is_unbounded = rough > HUGE_VALUE && lfa_line_reaches(s->context, &line, NULL);
  if (s->evidence.limit.is_unbounded || !isfinite(rough))
    return NULL;
  const double tolerance = GUESS_TOLERANCE * fmax(fabs(rough), GUESS_ODDS);
  const fmpq *value = lfa_fraction_near(s->context, rough, tolerance);
  if (pow(fmpz_get_d(fmpq_denref(value)), 2) * tolerance < GUESS_ODDS &&
      lfa_line_reaches(s->context, &line, value))
    return lfa_real_fmpq(s->context, value);
  return may_be_irrational ? lfa_line_summit(s->context, &line, s->evidence.lower) : NULL;
}

/* A number that the goal is proved to reach, and that looks like the supremum; or NULL. */
static lfa_real *guess(search *s) {
  lfa_evidence *evidence = &s->evidence;
  const lfa_axes irrational = lfa_evidence_simplify(s->context, s->problem, s->bits, evidence);
  lfa_real *value = irrational || evidence->limit.is_unbounded
                        ? NULL
                        : lfa_roots_value(s->context, evidence->limit.poly, s->problem->goal);
  for (int axis = 0; axis < s->problem->dim && !value && !evidence->limit.is_unbounded; axis++)
    if (irrational >> axis & 1)
      value = guess_on_line(s, axis, s->needs_exact && irrational == 1U << axis);
  return value && fmpz_poly_degree(value->poly) <= MOST_LAYERS ? value : NULL;
}

static lfa_enclosure exact_enclosure(const search *s, lfa_real *value) {
  if (!value)
    return (lfa_enclosure){.is_infinite = true, .evidence = s->evidence};
  lfa_real *narrow = lfa_real_copy(s->context, value);
  lfa_real_narrow(narrow, 2 * s->bits + 2);
  return (lfa_enclosure){false, value, narrow->lower, narrow->upper, s->evidence};
}

/* Records no error. It keeps the best evidence that it has met. */
static bool find_exact(search *s, double budget, lfa_enclosure *result) {
  s->signs = (lfa_sign_search){.touches = true, .depth = EXACT_DEPTH, .budget = budget};
  lfa_evidence best = s->evidence;
  for (int round = 0; round < EXACT_ROUNDS; round++) {
    lfa_real *value = s->evidence.limit.is_unbounded ? NULL : guess(s);
    lfa_evidence found = {0};
    s->cube = 0;
    const lfa_verdict verdict = s->evidence.limit.is_unbounded ? LFA_HOLDS
                                : value                        ? prove_cubes(s, value, &found)
                                                               : LFA_UNDECIDED;
    if (verdict == LFA_HOLDS) {
      *result = exact_enclosure(s, value);
      return true;
    }
    if (!lfa_evidence_is_better(&found, &best))
      break;
    s->evidence = best = found;
  }
  if (lfa_evidence_is_better(&best, &s->evidence))
    s->evidence = best;
  return false;
}

static bool start(search *s) {
  if (!lfa_problem_exists(s->problem))
    return lfa_fail(s->context, LFA_ERROR_TOO_HARD, "no proof that %s exists for these arguments",
                    s->problem->task->kernel->symbols[s->problem->symbol].name);
  return lfa_evidence_find(s->context, s->problem, s->bits, &s->evidence) &&
         lfa_prove_goal_defined(s->context, s->problem);
}

static bool give_up(const search *s, const char *what) {
  const lfa_cubes cubes = s->problem->cubes;
  const lfa_poly *p = cubes.items[0].poly;
  for (int i = 1; i < cubes.count; i++)
    p = cubes.items[i].poly->length > p->length ? cubes.items[i].poly : p;
  int degree = 0;
  for (int axis = 0; axis < s->problem->dim; axis++)
    degree = FLINT_MAX(degree, lfa_poly_degree(p, axis));
  return lfa_fail(s->context, LFA_ERROR_TOO_HARD,
                  "found no %s near %.10g (%d eigenvalues of degree %d in each frequency)", what,
                  fmpq_get_d(s->evidence.lower), lfa_poly_degree(p, LFA_EIGENVALUE), degree);
}

bool lfa_search_exact(lfa_context *context, const lfa_problem *problem, lfa_enclosure *result) {
  search s = {.context = context, .problem = problem, .bits = GUESS_BITS, .needs_exact = true};
  return start(&s) && (find_exact(&s, EXACT_BUDGET, result) || give_up(&s, "exact supremum"));
}

const fmpq *lfa_step_from(lfa_context *context, const fmpq *x, int sign, slong bits) {
  fmpq *step = lfa_fmpq_new(context), *near = lfa_fmpq_new(context), *far = lfa_fmpq_new(context);
  fmpq_one(near);
  fmpq_div_2exp(near, near, (ulong)bits);
  fmpq_abs(step, x);
  fmpq_div_2exp(step, fmpq_cmp(step, near) > 0 ? step : near, (ulong)bits + 1);
  fmpq_mul_si(step, step, sign);
  fmpq_add(near, x, step);
  fmpq_add(far, near, step);
  fmpq_simplest_between(near, near, far);
  return near;
}

static bool find_enclosure(search *s, slong bits, lfa_enclosure *result) {
  s->signs = (lfa_sign_search){.depth = 2 * (int)bits + SPARE_DEPTH, .budget = ENCLOSURE_BUDGET};
  s->cube = 0;
  const fmpq *upper = NULL;
  for (slong rounds = bits; rounds > 0 && bits > 0; rounds--) {
    const fmpq *next = lfa_step_from(s->context, s->evidence.lower, 1, bits);
    upper = upper && fmpq_cmp(upper, next) > 0 ? upper : next;
    lfa_evidence found = {0};
    const lfa_verdict verdict = prove_cubes(s, lfa_real_fmpq(s->context, upper), &found);
    if (verdict == LFA_HOLDS) {
      *result = (lfa_enclosure){false, NULL, s->evidence.lower, upper, s->evidence};
      return true;
    }
    if (lfa_evidence_is_better(&found, &s->evidence))
      s->evidence = found;
    else if (verdict == LFA_FAILS && has_unknowns(s->problem))
      bits -= 8;
    else
      return false;
    if (s->evidence.limit.is_unbounded) {
      *result = exact_enclosure(s, NULL);
      return true;
    }
  }
  return false;
}

/* An exact value is often the cheaper one, and along a curve of maxima it is the only one. */
bool lfa_search_enclosure(lfa_context *context, const lfa_problem *problem, slong bits,
                          lfa_enclosure *result) {
  search s = {.context = context, .problem = problem, .bits = FLINT_MAX(bits, GUESS_BITS)};
  if (!start(&s))
    return false;
  const bool looks_unbounded = s.evidence.looks_unbounded;
  if (!has_unknowns(problem) && find_exact(&s, FIRST_TRY_BUDGET, result))
    return true;
  if (looks_unbounded || !s.evidence.lower)
    return lfa_fail(context, LFA_ERROR_TOO_HARD,
                    "the supremum looks infinite, but no pole is proved");
  return find_enclosure(&s, bits, result) || give_up(&s, "upper bound");
}

bool lfa_prove_supremum(lfa_context *context, const lfa_query *query, lfa_supremum *result) {
  const int count = query->task->kernel->symbols[query->symbol].argument_count;
  lfa_ratio *arguments = LFA_NEW(context, lfa_ratio, count);
  for (int i = 0; i < count; i++)
    arguments[i] = lfa_ratio_fmpq(context, query->arguments[i]);
  const lfa_problem *problem =
      lfa_problem_new(context, query->task, query->symbol, query->goal, arguments, GUESS_BITS / 2);
  lfa_enclosure enclosure;
  if (!problem || !lfa_search_exact(context, problem, &enclosure))
    return false;
  *result = (lfa_supremum){enclosure.exact, lfa_evidence_witness(problem, &enclosure.evidence)};
  return true;
}
