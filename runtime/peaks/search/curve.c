#include "runtime/peaks/search/curve.h"

#include <math.h>

#include "runtime/peaks/search/climb.h"

enum { OCTAVES = 3 };

/* A ridge is as wide as the square of the distance, and doubles are dense only around 0. */
static const double DEEPEST_AROUND_ZERO = 40, DEEPEST = 25;
static const double TOLERANCE = 1e-11, CONVERGED = 1e-8;

static lfa_patch ring_through(lfa_summit straight, int dim, double distance, lfa_spot *spot) {
  lfa_patch ring = {
      .dim = dim, .origin = straight.point, .depth = -log2(distance), .is_ring = true};
  for (int axis = 0; axis < dim; axis++) {
    ring.extent.t[axis] = copysign(1, straight.direction.t[axis]);
    spot->x[axis] = fabs(straight.direction.t[axis]);
    if (spot->x[axis] == 1)
      ring.radial = axis;
  }
  return ring;
}

static double deepest_around(lfa_point origin) {
  const bool is_zero = origin.t[0] == 0 && origin.t[1] == 0 && origin.t[2] == 0;
  return is_zero ? DEEPEST_AROUND_ZERO : DEEPEST;
}

/* The maxima fell again, so there is a peak within a ring of the best one. */
static void climb_between(lfa_summit *summit, const lfa_climber *climber, lfa_patch fan,
                          lfa_seed best) {
  fan.is_ring = false;
  best.patch = &fan;
  best.step = 1 / (fan.depth - 1);
  best.spot.x[fan.radial] = OCTAVES * best.step;
  if (lfa_climb(climber, &best) && best.value > summit->value)
    *summit = (lfa_summit){.value = best.value, .point = lfa_patch_point(&fan, best.spot)};
}

void lfa_follow_curve(lfa_summit *summit, lfa_gauge *gauge, lfa_summit straight, double distance) {
  const lfa_climber climber = {.gauge = gauge, .tolerance = TOLERANCE};
  lfa_seed best = {.value = summit->value};
  lfa_patch ring = ring_through(straight, gauge->dim, distance, &best.spot);
  double rise = 0, ratio = 0;
  while (ring.depth + OCTAVES <= deepest_around(ring.origin)) {
    lfa_seed next = {.patch = &ring, .spot = best.spot, .step = exp2(-ring.depth)};
    ring.depth += OCTAVES;
    if (!lfa_climb(&climber, &next))
      break;
    if (next.value < best.value) {
      climb_between(summit, &climber, ring, best);
      return;
    }
    ratio = rise > 0 ? (next.value - best.value) / rise : 0;
    rise = next.value - best.value;
    best = next;
    if (rise < lfa_gauge_slack(gauge, best.value, CONVERGED))
      break;
  }
  /* On a line the straight limit is the only one. Elsewhere the rises form a geometric series. */
  if (rise == 0 || gauge->dim == 1)
    return;
  straight.value = ratio < 1 ? best.value + rise * ratio / (1 - ratio) : INFINITY;
  for (int axis = 0; axis < gauge->dim; axis++)
    straight.direction.t[axis] =
        ring.extent.t[axis] * (axis == ring.radial ? 1 : best.spot.x[axis]);
  *summit = straight;
}
