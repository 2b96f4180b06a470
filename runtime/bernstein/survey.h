/* The signs and rough sizes of a patch's coefficients, and what they suggest doing next. Only the
 * signs take part in a proof. */
#ifndef LFA_BERNSTEIN_SURVEY_H
#define LFA_BERNSTEIN_SURVEY_H

#include "runtime/algebra/real.h"
#include "runtime/bernstein/patch.h"

/* The number that the layer variable stands for, with its powers. Its degree is at least the count
 * of layers, so that a coefficient is 0 only if it is in every layer. */
typedef struct {
  lfa_real *number;
  arb_struct *powers;
  slong precision;
} lfa_layer_base;

/* For patches of one layer, `number` may be NULL, and so may a survey's base. */
lfa_layer_base *lfa_layer_base_new(lfa_context *context, lfa_real *number);

typedef struct {
  double *values; /* each coefficient over 2^exponent, roughly, with exactly its sign */
  slong exponent;
  slong least, least_corner; /* positions */
} lfa_survey;

void lfa_survey_init(lfa_survey *survey, const lfa_patch *patch, lfa_layer_base *base);
void lfa_survey_clear(lfa_survey *survey);

/* The axis along which the least coefficient, which is at no corner, is most in doubt. */
int lfa_survey_axis(const lfa_survey *survey, const lfa_patch *patch);

/* True proves that the patch is nowhere below its value on the face where the axis is `end`. */
bool lfa_patch_rises_from(const lfa_patch *patch, lfa_layer_base *base, int axis, int end);

/* A corner, edge or face: on `axes` it lies at 1 for those in `ends`, else at 0. */
typedef struct {
  lfa_axes axes, ends;
} lfa_centre;

/* Looks for one on which the patch vanishes, with a negative term that no term of lower order
 * outweighs. No subdivision removes that. */
bool lfa_survey_centre(const lfa_survey *survey, const lfa_patch *patch, lfa_centre *centre);

#endif
