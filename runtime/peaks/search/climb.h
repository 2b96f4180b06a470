/* From a seed to the local maximum above it, within the seed's patch. */
#ifndef LFA_PEAKS_SEARCH_CLIMB_H
#define LFA_PEAKS_SEARCH_CLIMB_H

#include "runtime/peaks/search/grid.h"

typedef struct {
  lfa_gauge *gauge;
  const lfa_atlas *atlas; /* may be NULL for a fan */
  bool follows_growth;    /* towards a singular frequency, in place of the goal */
  double tolerance;       /* relative, of the value */
  double rival;           /* the best value that other climbs have reached */
} lfa_climber;

/* Moves the seed and sets its value. False if the climb was given up: the seed has no value, or it
 * ran from a box into the reach of a fan without passing the rival. */
bool lfa_climb(const lfa_climber *climber, lfa_seed *seed);

#endif
