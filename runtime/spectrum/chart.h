/* From polynomials in z = exp(i phi) to real polynomials in the charts. Axis a has the variable
 * value + 1 + a, before and after. */
#ifndef LFA_SPECTRUM_CHART_H
#define LFA_SPECTRUM_CHART_H

#include "runtime/spectrum/spectrum.h"

typedef struct {
  const lfa_poly *real, *imaginary;
} lfa_complex_poly;

typedef struct {
  lfa_box *items;
  int count;
} lfa_boxes;

lfa_variables lfa_axis_variables(int value, int dim);

/* p with 1 / z for z in each of the variables, times the least monomial that clears fractions. */
const lfa_poly *lfa_poly_reflect(lfa_context *context, const lfa_poly *p, lfa_variables variables);

/* Whether reflecting changes at most the sign. */
bool lfa_poly_is_even(lfa_context *context, const lfa_poly *p, lfa_variables variables);

/* p times a function of the frequency that is never 0. Reflecting an axis with the cosine chart
 * must leave p as it is. If p is even in all axes together, the imaginary part is 0. */
lfa_complex_poly lfa_to_charts(lfa_context *context, const lfa_poly *p, int value, int dim,
                               const lfa_chart *charts);

/* Boxes that cover the frequencies, up to phi -> -phi and to the sign of each axis with the cosine
 * chart. `cut` is as in kernel.h. */
lfa_boxes lfa_frequency_boxes(lfa_context *context, lfa_frequencies frequencies, const int *cut,
                              int dim, const lfa_chart *charts);

#endif
