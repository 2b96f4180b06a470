/* A polynomial on the unit cube in the Bernstein basis, up to a positive factor. It lies between
 * its least and largest coefficient, and equals those at the corners. */
#ifndef LFA_BERNSTEIN_PATCH_H
#define LFA_BERNSTEIN_PATCH_H

#include "runtime/algebra/poly.h"

/* The cube's axes are the variables below LFA_CUBE_AXES. The next one numbers the layers. */
enum { LFA_CUBE_AXES = 6, LFA_LAYER_VARIABLE = LFA_CUBE_AXES };

typedef unsigned lfa_axes; /* bit a stands for axis a */

typedef struct {
  int degrees[LFA_CUBE_AXES];
  slong strides[LFA_CUBE_AXES];
  slong size;
  int layers;
  fmpz *coefficients; /* `size` for each power of the layer variable */
} lfa_patch;

static inline int lfa_patch_index(const lfa_patch *patch, slong position, int axis) {
  return (int)(position / patch->strides[axis] % (patch->degrees[axis] + 1));
}

/* Those on which the degree is not 0. */
lfa_axes lfa_patch_axes(const lfa_patch *patch);

/* The position of the corner that is 1 on `ends` and 0 on the other axes. */
slong lfa_patch_corner(const lfa_patch *patch, lfa_axes ends);

/* Each function that writes a patch initialises it, and the caller clears it. */
void lfa_patch_from_poly(lfa_patch *patch, const lfa_poly *p);
void lfa_patch_clear(lfa_patch *patch);
const lfa_poly *lfa_patch_poly(lfa_context *context, const lfa_patch *patch);

/* The parts below and above `at`, each stretched to the cube and times the denominator of `at` to
 * the axis's degree. */
void lfa_patch_split(lfa_patch parts[2], const lfa_patch *patch, int axis, const fmpq *at);

/* The restriction to the face on which the axis is `end`, 0 or 1. */
void lfa_patch_face(lfa_patch *face, const lfa_patch *patch, int axis, int end);

/* Divides by the faces on which a patch other than 0 vanishes, and by powers of 2. Inside the cube
 * the sign stays. */
void lfa_patch_reduce(lfa_patch *patch);

/* Puts 1 - x for x on these axes. */
void lfa_patch_mirror(lfa_patch *patch, lfa_axes axes);

/* Puts x[lead] * x[a] for x[a], for the other axes a of the centre, and divides by the largest
 * power of x[lead]. The result stands for the part of the cube where x[lead] is their largest. */
void lfa_patch_blow_up(lfa_patch *chart, const lfa_patch *patch, lfa_axes centre, int lead);

#endif
