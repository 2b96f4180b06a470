/* Arithmetic on doubles that carry a rough size of their error, in the extended reals. The error
 * tells a zero divisor from a small one, and a comparison that is settled from one that is not. */
#ifndef LFA_SAMPLE_ESTIMATE_H
#define LFA_SAMPLE_ESTIMATE_H

#include "runtime/kernel.h"

/* NaN is no value, or with an infinite error, one beyond the range of doubles. A condition's value
 * is a margin: positive if it holds, negative if it does not, and 0 if that is too close to call.
 */
typedef struct {
  double value, error;
} lfa_estimate;

/* A value that was rounded once. */
lfa_estimate lfa_rounded(double value);

/* A node that depends on its operands alone: no parameter, query, optimum or quantifier. */
lfa_estimate lfa_estimate_node(const lfa_node *node, const lfa_estimate *operands);

#endif
