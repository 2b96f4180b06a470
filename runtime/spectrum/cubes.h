/* A spectrum's factors over unit cubes that cover the frequencies. */
#ifndef LFA_SPECTRUM_CUBES_H
#define LFA_SPECTRUM_CUBES_H

#include "runtime/spectrum/spectrum.h"

/* The variable that stands for sqrt(-1). It occurs to the first power at most. */
enum { LFA_UNIT_VARIABLE = LFA_MAX_VARIABLES - 1 };

/* The cube's coordinate s stands for lower + s * width, which is cos(phi) or else t / (1 + |t|) for
 * t = tan(phi / 2). */
typedef struct {
  lfa_chart chart;
  const fmpq *lower, *width;
  /* The s between these belong to the frequencies. They are 0 and 1 but at an irrational end. */
  const fmpq *first, *last;
} lfa_side;

typedef struct {
  const lfa_poly *poly; /* in the spectrum's variables, with s for each axis */
  lfa_side sides[LFA_MAX_DIM];
} lfa_cube;

typedef struct {
  lfa_cube *items;
  int count;
} lfa_cubes;

/* Irrational ends move outwards by about 2^-bits. */
lfa_cubes lfa_spectrum_cubes(lfa_context *context, const lfa_spectrum *spectrum,
                             lfa_frequencies frequencies, const int *cut, slong bits);

/* Between s and phi, roughly. An s outside [0, 1] is a frequency outside the side. */
double lfa_side_frequency(const lfa_side *side, double s);
double lfa_side_coordinate(const lfa_side *side, double phi);

#endif
