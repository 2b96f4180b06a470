#include "runtime/bernstein/effort.h"

#include <math.h>

enum { CALL_OVERHEAD = 12, STEP_OVERHEAD = 4000, CONVERSION_PASSES = 40 };
static const double LARGEST_PATCH = 1e7; /* words */

static bool charge(double *budget, double count, slong bits, double passes) {
  const double words = fabs((double)bits) / FLINT_BITS;
  *budget -= STEP_OVERHEAD + count * passes * (words + CALL_OVERHEAD);
  return *budget > 0 && count * (words + 4) < LARGEST_PATCH;
}

static bool charge_grown(double *budget, const lfa_patch *patch, double growth, double passes) {
  const slong count = patch->size * patch->layers;
  return charge(budget, (double)count * growth, _fmpz_vec_max_bits(patch->coefficients, count),
                passes);
}

bool lfa_charge_patch(double *budget, const lfa_patch *patch, double passes) {
  return charge_grown(budget, patch, 1, passes);
}

bool lfa_charge_blow_up(double *budget, const lfa_patch *patch, lfa_axes centre, int lead) {
  double degree = 0;
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    degree += centre >> axis & 1 ? patch->degrees[axis] : 0;
  return charge_grown(budget, patch, (degree + 1) / (patch->degrees[lead] + 1),
                      degree + CONVERSION_PASSES);
}

bool lfa_charge_poly(double *budget, const lfa_poly *p, double times) {
  double count = 1, passes = CONVERSION_PASSES;
  for (int v = 0; v <= LFA_LAYER_VARIABLE; v++) {
    const int degree = FLINT_MAX(lfa_poly_degree(p, v), 0);
    count *= degree + 1;
    passes += degree / 2.0;
  }
  return charge(budget, count, fmpz_mpoly_max_bits(p), times * passes);
}
