/* What the end of a climb stands for: a simple frequency nearby, a limit, or a pole. */
#ifndef LFA_PEAKS_SEARCH_SUMMIT_H
#define LFA_PEAKS_SEARCH_SUMMIT_H

#include "runtime/peaks/value/gauge.h"

/* An lfa_peak in half turns. */
typedef struct {
  double value;
  lfa_point point;
  bool is_limit;
  lfa_point direction;
} lfa_summit;

/* Turns a summit next to a singular frequency into the limit there, unless that is lower. */
void lfa_summit_take_limit(lfa_summit *summit, lfa_gauge *gauge);

/* Makes the place or the direction as simple as the value allows. */
void lfa_summit_simplify(lfa_summit *summit, lfa_gauge *gauge);

#endif
