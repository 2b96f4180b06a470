/* The results that figures are about, and the parameter values to draw them at. */
#ifndef LFA_FIGURE_SUBJECT_H
#define LFA_FIGURE_SUBJECT_H

#include "runtime/sample/sampled.h"

/* The report that has given the result. */
const lfa_report *lfa_report_of(const lfa_kernel *kernel, const json_t *result);

/* An end may be infinite. An angle goes from -pi to pi. */
typedef struct {
  double low, high;
} lfa_window;
lfa_window lfa_parameter_window(const lfa_kernel *kernel, lfa_sampler *sampler, int parameter);

/* A value worth looking at: the result's own optimum, else the one that --set gave, else the first
 * optimum among all results, else one inside the range. */
double lfa_telling_value(const lfa_task *task, lfa_sampler *sampler, const json_t *results,
                         const json_t *result, int parameter);

#endif
