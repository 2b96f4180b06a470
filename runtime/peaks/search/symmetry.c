#include <complex.h>

#include "runtime/peaks/search/symmetry.h"

#include <math.h>

static const int ORDERS[][LFA_MAX_DIM] = {{0, 1, 2}, {1, 0, 2}, {2, 1, 0},
                                          {0, 2, 1}, {1, 2, 0}, {2, 0, 1}};
static const int ORDER_COUNTS[LFA_MAX_DIM + 1] = {1, 1, 2, 6};

static lfa_point moved(const lfa_motion *motion, lfa_point point) {
  lfa_point image;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    image.t[axis] = motion->signs[axis] * point.t[motion->axes[axis]];
  return image;
}

static bool keeps_grid(const lfa_symbol *symbol, const int *order, int dim) {
  for (int axis = 0; axis < dim && axis < LFA_MAX_DIM; axis++)
    if (symbol->scale[axis] != symbol->scale[order[axis]] ||
        (symbol->frequencies != LFA_FREQUENCIES_ALL &&
         symbol->cut[axis] != symbol->cut[order[axis]]))
      return false;
  return true;
}

/* The identity comes first. */
static lfa_symmetry candidates(const lfa_symbol *symbol, int dim) {
  lfa_symmetry all = {.dim = dim};
  for (int order = 0; order < ORDER_COUNTS[dim]; order++)
    for (int flips = 0; flips < 1 << dim && keeps_grid(symbol, ORDERS[order], dim); flips += 2) {
      lfa_motion *motion = &all.motions[all.count++];
      for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
        motion->axes[axis] = ORDERS[order][axis];
        motion->signs[axis] = flips >> axis & 1 ? -1 : 1;
      }
    }
  return all;
}

/* det(I - G / pole) is analytic in the frequency, so an identity that holds at a generic one holds
 * at all. Unlike the goal, it feels every eigenvalue. */
static void fingerprint(lfa_gauge *gauge, const lfa_point *points, int count,
                        double complex *prints) {
  const bool plain = gauge->tier == LFA_TIER_DOUBLE;
  const double pole = 2.718 * gauge->usual;
  for (int i = 0; i < count; i++) {
    const int place = i % LFA_GAUGE_MATRICES;
    if (place == 0)
      lfa_batch_symbols(gauge->batch, plain ? LFA_PRECISION_DOUBLE : LFA_PRECISION_WIDE, points + i,
                        count - i < LFA_GAUGE_MATRICES ? count - i : LFA_GAUGE_MATRICES,
                        gauge->matrices);
    prints[i] = lfa_reference_determinant(
        gauge->reference, gauge->matrices + place * gauge->size * gauge->size, pole);
  }
}

lfa_symmetry lfa_symmetry_of(lfa_gauge *gauge) {
  const lfa_symmetry all = candidates(gauge->tape->symbol, gauge->dim);
  lfa_symmetry found = {.dim = all.dim, .count = 1, .motions = {all.motions[0]}};
  if (all.count == 1 || gauge->tier == LFA_TIER_BALL)
    return found;
  lfa_point points[LFA_MAX_MOTIONS];
  double complex prints[LFA_MAX_MOTIONS];
  for (int i = 0; i < all.count; i++)
    points[i] = moved(&all.motions[i], lfa_generic_point(0));
  fingerprint(gauge, points, all.count, prints);
  for (int i = 1; i < all.count; i++)
    if (fmin(cabs(prints[i] - prints[0]), cabs(prints[i] - conj(prints[0]))) <=
        1e-12 * cabs(prints[0]))
      found.motions[found.count++] = all.motions[i];
  return found;
}

double lfa_symmetry_distance(const lfa_symmetry *symmetry, lfa_point a, lfa_point b) {
  double nearest = INFINITY;
  for (int i = 0; i < symmetry->count; i++) {
    const lfa_point image = moved(&symmetry->motions[i], a);
    for (int sign = -1; sign <= 1; sign += 2) {
      double distance = 0;
      for (int axis = 0; axis < symmetry->dim; axis++) {
        const double apart = fabs(sign * image.t[axis] - b.t[axis]);
        distance = fmax(distance, fmin(apart, fabs(2 - apart)));
      }
      nearest = fmin(nearest, distance);
    }
  }
  return nearest;
}
