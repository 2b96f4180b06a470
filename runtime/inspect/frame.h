/* The variables in which a symbol is written out, and the way from exponentials to cosines. */
#ifndef LFA_INSPECT_FRAME_H
#define LFA_INSPECT_FRAME_H

#include "runtime/algebra/print.h"
#include "runtime/symbol/tape.h"
#include "runtime/work/job.h"

/* The variables are: the arguments that stay symbolic; `value`, for an eigenvalue; for each axis
 * w = exp(i angle), or later its cosine; and for each axis its sine. */
typedef struct {
  lfa_context *context;
  int dim, value;
  lfa_ratio *arguments;
  lfa_names names;
  const char *thetas[LFA_MAX_DIM];
  int powers[LFA_MAX_DIM]; /* phi = power * angle. The angle is theta where that keeps degrees low
                            */
} lfa_frame;

/* NULL after a failure. */
const lfa_frame *lfa_frame_new(lfa_workshop *shop, const lfa_symbol *symbol);

static inline int lfa_frame_axis(const lfa_frame *frame, int axis) {
  return frame->value + 1 + axis;
}

/* From exp(i phi) to w, and from cos(phi) to the cosine of the angle. */
const lfa_poly *lfa_frame_exponentials(const lfa_frame *frame, const lfa_poly *p);
const lfa_poly *lfa_frame_cosines(const lfa_frame *frame, const lfa_poly *p);

typedef struct {
  lfa_ratio real, imaginary;
} lfa_complex_ratio;

/* A quotient of polynomials in w, in cosines and sines. */
lfa_complex_ratio lfa_frame_split(const lfa_frame *frame, lfa_ratio ratio);

/* Factored, or collected by cosines and sines where that is shorter. */
const char *lfa_frame_print(const lfa_frame *frame, lfa_ratio ratio);

/* {"real": ..., "imaginary": ...}, the second only if it is not 0. */
json_t *lfa_frame_json(const lfa_frame *frame, lfa_complex_ratio number);

#endif
