/* Limits along curves. With convection, an inverse is largest along a parabola into the singular
 * frequency, and no straight line shows what the goal does there. */
#ifndef LFA_PEAKS_SEARCH_CURVE_H
#define LFA_PEAKS_SEARCH_CURVE_H

#include "runtime/peaks/search/summit.h"

/* The summit lies at `distance` from the singular frequency of `straight`, in its direction. Climbs
 * on ever smaller rings around that frequency, and raises the summit to where their maxima lead. */
void lfa_follow_curve(lfa_summit *summit, lfa_gauge *gauge, lfa_summit straight, double distance);

#endif
