/* The reflections and exchanges of axes that leave a query's spectrum and frequencies alone. */
#ifndef LFA_PEAKS_SEARCH_SYMMETRY_H
#define LFA_PEAKS_SEARCH_SYMMETRY_H

#include "runtime/peaks/value/gauge.h"

/* Axis a of the image is signs[a] times axis axes[a]. */
typedef struct {
  int axes[LFA_MAX_DIM], signs[LFA_MAX_DIM];
} lfa_motion;

enum { LFA_MAX_MOTIONS = 24 };

/* Each also stands for its negative: coefficients are real, so -phi has the conjugate symbol. */
typedef struct {
  int dim, count;
  lfa_motion motions[LFA_MAX_MOTIONS];
} lfa_symmetry;

/* Found by experiment, for the arguments that the gauge is aimed at. */
lfa_symmetry lfa_symmetry_of(lfa_gauge *gauge);

/* The largest difference on an axis between `b` and the nearest image of `a`, modulo full turns. */
double lfa_symmetry_distance(const lfa_symmetry *symmetry, lfa_point a, lfa_point b);

#endif
