/* Exact paths on which the goal is high, made from numerical guesses. */
#ifndef LFA_PROVE_LOWER_WITNESS_H
#define LFA_PROVE_LOWER_WITNESS_H

#include "runtime/prove/lower/path.h"
#include "runtime/prove/supremum.h"

typedef struct {
  lfa_path path;
  lfa_limit limit;
  const fmpq *lower;    /* proved to be at most the supremum; NULL if nothing is known */
  bool looks_unbounded; /* to the numerical search */
} lfa_evidence;

/* Confines the path and evaluates it. */
lfa_evidence lfa_evidence_at(lfa_context *context, const lfa_problem *problem, lfa_path path,
                             slong bits);

/* The same for a point of a cube, or for the simple limit that it is close to, if that is better.
 */
lfa_evidence lfa_evidence_near(lfa_context *context, const lfa_problem *problem, int cube,
                               const fmpq *const *point, slong bits);

/* The best among the numerical peaks. Fails with LFA_ERROR_TOO_HARD if there is none. */
bool lfa_evidence_find(lfa_context *context, const lfa_problem *problem, slong bits,
                       lfa_evidence *best);

bool lfa_evidence_is_better(const lfa_evidence *a, const lfa_evidence *b);

/* Rounds the path to simple fractions where that costs next to nothing. Returns the axes on which
 * the point or the slope is still not simple. */
lfa_axes lfa_evidence_simplify(lfa_context *context, const lfa_problem *problem, slong bits,
                               lfa_evidence *evidence);

lfa_witness lfa_evidence_witness(const lfa_problem *problem, const lfa_evidence *evidence);

/* The simplest fraction within `tolerance`. */
const fmpq *lfa_fraction_near(lfa_context *context, double x, double tolerance);

#endif
