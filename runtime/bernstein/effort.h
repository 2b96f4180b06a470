/* How far a search on the unit cube may go. Work is counted, not timed, so that its outcome is the
 * same on every machine. */
#ifndef LFA_BERNSTEIN_EFFORT_H
#define LFA_BERNSTEIN_EFFORT_H

#include "runtime/bernstein/patch.h"

/* Each takes a step's word operations off the budget. False if that leaves none, or if the step
 * needs too much memory. */

/* For `passes` additions to each coefficient. */
bool lfa_charge_patch(double *budget, const lfa_patch *patch, double passes);
bool lfa_charge_blow_up(double *budget, const lfa_patch *patch, lfa_axes centre, int lead);
/* For the work of turning p into a patch, that many times. */
bool lfa_charge_poly(double *budget, const lfa_poly *p, double times);

#endif
