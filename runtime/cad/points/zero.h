/* The exact test for zero, for where balls cannot tell. */
#ifndef LFA_CAD_ZERO_H
#define LFA_CAD_ZERO_H

#include "runtime/cad/points/point.h"

bool lfa_vanishes(lfa_point *point, const lfa_poly *p);

#endif
