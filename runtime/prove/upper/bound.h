/* The upper side of a supremum. */
#ifndef LFA_PROVE_UPPER_BOUND_H
#define LFA_PROVE_UPPER_BOUND_H

#include "runtime/bernstein/nonnegative.h"
#include "runtime/prove/problem.h"

/* For a goal that needs real eigenvalues, proves them so. Fails with LFA_ERROR_NO_VALUE if one is
 * not, and with LFA_ERROR_TOO_HARD if it cannot tell. Call it before any bound. */
bool lfa_prove_goal_defined(lfa_context *context, const lfa_problem *problem);

/* LFA_HOLDS proves that the goal is at most `bound` on that cube. On LFA_FAILS the search's point
 * is likely to have a larger value. */
lfa_verdict lfa_prove_bound(lfa_context *context, const lfa_problem *problem, int cube,
                            lfa_real *bound, lfa_sign_search *search);

#endif
