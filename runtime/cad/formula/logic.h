/* Building conditions. Constants are folded, and quantifiers move inwards as far as they can. */
#ifndef LFA_CAD_LOGIC_H
#define LFA_CAD_LOGIC_H

#include "runtime/cad/formula/expression.h"

const lfa_expression *lfa_truth(lfa_basis *basis, bool truth);
bool lfa_is_truth(const lfa_expression *e, bool truth); /* plainly so */

const lfa_expression *lfa_sign(lfa_basis *basis, const lfa_poly *p, lfa_relation relation);
const lfa_expression *lfa_compare(const lfa_expression *a, lfa_relation relation,
                                  const lfa_expression *b);

/* No leading coefficient of these polynomials in LFA_VALUE_VARIABLE is 0, and their largest real
 * root is above the threshold, whose denominator is not 0. It must stand under guards that make
 * that root exist and keep the real parts of all other roots at or below it. */
const lfa_expression *lfa_exceeds(lfa_basis *basis, lfa_polys polys, lfa_ratio threshold);

/* The irreducible polynomial in LFA_VALUE_VARIABLE has its full degree, and a root that is not
 * real. */
const lfa_expression *lfa_nonreal(lfa_basis *basis, const lfa_poly *p);

const lfa_expression *lfa_not(const lfa_expression *a);
const lfa_expression *lfa_and(const lfa_expression *a, const lfa_expression *b);
const lfa_expression *lfa_or(const lfa_expression *a, const lfa_expression *b);

/* The body where the guard holds; elsewhere false, or no value. Only there is the body evaluated.
 */
const lfa_expression *lfa_guarded(const lfa_expression *guard, const lfa_expression *body);

const lfa_expression *lfa_exists(int variable, const lfa_expression *body);

/* A condition with a ratio in lower variables put in, wherever its denominator is not 0. NULL if
 * the variable occurs in a comparison. */
const lfa_expression *lfa_substitute(const lfa_expression *e, int variable, lfa_ratio value);

typedef enum { LFA_FALLING = -1, LFA_STEADY, LFA_RISING, LFA_UNKNOWN_TREND } lfa_trend;

/* How the truth plainly changes as the variable grows: a rising condition stays true. */
lfa_trend lfa_trend_in(const lfa_expression *e, int variable);

#endif
