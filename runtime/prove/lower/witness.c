#include "runtime/prove/lower/witness.h"

#include <math.h>

#include "runtime/peaks/peaks.h"
#include "runtime/prove/lower/roots.h"

enum { SIMPLE_DENOMINATOR = 200, MOST_PEAKS = 3 };
static const double ROUNDING = 1e-13, OUTSIDE = 1e-9, STEP = 1e-4, NEGLIGIBLE = 1e-14;

const fmpq *lfa_fraction_near(lfa_context *context, double x, double tolerance) {
  fmpq *ends[] = {lfa_fmpq_new(context), lfa_fmpq_new(context)};
  arf_t end;
  arf_init(end);
  for (int i = 0; i < 2; i++) {
    arf_set_d(end, i ? x + tolerance : x - tolerance);
    arf_get_fmpq(ends[i], end);
  }
  arf_clear(end);
  fmpq *simplest = lfa_fmpq_new(context);
  if (fabs(x) > tolerance)
    fmpq_simplest_between(simplest, ends[0], ends[1]);
  return simplest;
}

lfa_evidence lfa_evidence_at(lfa_context *context, const lfa_problem *problem, lfa_path path,
                             slong bits) {
  lfa_evidence evidence = {.path = lfa_path_confine(context, problem, path)};
  evidence.limit = lfa_path_limit(context, problem, &evidence.path);
  if (evidence.limit.poly)
    evidence.lower = lfa_roots_lower(context, evidence.limit.poly, problem->goal, bits);
  return evidence;
}

bool lfa_evidence_is_better(const lfa_evidence *a, const lfa_evidence *b) {
  if (a->limit.is_unbounded || b->limit.is_unbounded)
    return !b->limit.is_unbounded;
  return a->lower && (!b->lower || fmpq_cmp(a->lower, b->lower) > 0);
}

static void consider(lfa_context *context, const lfa_problem *problem, lfa_path path, slong bits,
                     lfa_evidence *best) {
  const lfa_evidence evidence = lfa_evidence_at(context, problem, path, bits);
  if (lfa_evidence_is_better(&evidence, best))
    *best = evidence;
}

static void set_slopes(lfa_context *context, lfa_path *path, const double *slopes, int dim) {
  double largest = 0;
  for (int axis = 0; axis < dim; axis++)
    largest = fmax(largest, pow(fabs(slopes[axis]), 1.0 / path->order[axis]));
  for (int axis = 0; axis < dim && largest > 0; axis++)
    path->slope[axis] =
        lfa_fraction_near(context, slopes[axis] / pow(largest, path->order[axis]), ROUNDING);
}

lfa_evidence lfa_evidence_near(lfa_context *context, const lfa_problem *problem, int cube,
                               const fmpq *const *point, slong bits) {
  lfa_path path = {.cube = cube}, limit = path;
  double slopes[LFA_MAX_DIM];
  fmpq *offset = lfa_fmpq_new(context);
  for (int axis = 0; axis < problem->dim; axis++) {
    path.point[axis] = point[axis];
    limit.point[axis] = lfa_fraction_near(context, fmpq_get_d(point[axis]), OUTSIDE);
    limit.order[axis] = 1;
    fmpq_sub(offset, point[axis], limit.point[axis]);
    slopes[axis] = fmpq_get_d(offset);
  }
  set_slopes(context, &limit, slopes, problem->dim);
  lfa_evidence best = lfa_evidence_at(context, problem, limit, bits);
  consider(context, problem, path, bits, &best);
  return best;
}

/* The order of the coordinate in a step from phi, and the derivative that goes with it. */
static double coordinate_slope(const lfa_side *side, double phi, double direction, int *order) {
  const double width = fmpq_get_d(side->width);
  *order = side->chart == LFA_CHART_COSINE && fabs(sin(phi)) < OUTSIDE ? 2 : 1;
  if (side->chart == LFA_CHART_TANGENT)
    return direction / (2 * (1 + fabs(sin(phi))) * width);
  return (*order == 2 ? -cos(phi) * direction / 2 : -sin(phi)) * direction / width;
}

/* False if the peak, with that sign, lies outside the cube. */
static bool peak_path(lfa_context *context, const lfa_problem *problem, const lfa_peak *peak,
                      int sign, lfa_path *path) {
  double slopes[LFA_MAX_DIM];
  for (int axis = 0; axis < problem->dim; axis++) {
    const lfa_side *side = &problem->cubes.items[path->cube].sides[axis];
    const double phi = sign * peak->phi[axis];
    const double direction = peak->is_limit ? sign * peak->direction[axis] : 0;
    /* The tangent has pi at both ends. */
    const double mirrored =
        fabs(phi) > M_PI - OUTSIDE ? copysign(M_PI - NEGLIGIBLE, fmpq_get_d(side->lower)) : phi;
    const double s = lfa_side_coordinate(side, mirrored);
    const double next = lfa_side_coordinate(side, mirrored + STEP * direction);
    if (!(fabs(s - 0.5) < 0.5 + OUTSIDE && fabs(next - 0.5) < 0.5 + OUTSIDE))
      return false;
    path->point[axis] = lfa_fraction_near(context, s, ROUNDING);
    slopes[axis] = coordinate_slope(side, phi, direction, &path->order[axis]);
  }
  set_slopes(context, path, slopes, problem->dim);
  return true;
}

static bool find_peaks(lfa_context *context, const lfa_problem *problem, lfa_peaks *peaks) {
  const int count = problem->task->kernel->symbols[problem->symbol].argument_count;
  double *arguments = LFA_NEW(context, double, count);
  for (int i = 0; i < count; i++) {
    const lfa_ratio argument = problem->arguments[i];
    acb_t numerator, denominator;
    acb_init(numerator);
    acb_init(denominator);
    lfa_range_ball(numerator, argument.numerator, 2 * FLINT_BITS);
    lfa_range_ball(denominator, argument.denominator, 2 * FLINT_BITS);
    acb_div(numerator, numerator, denominator, 2 * FLINT_BITS);
    arguments[i] = arf_get_d(arb_midref(acb_realref(numerator)), ARF_RND_NEAR);
    acb_clear(numerator);
    acb_clear(denominator);
  }
  lfa_probe *probe = lfa_probe_new(context, problem->task, problem->symbol);
  if (probe && lfa_probe_aim(probe, problem->goal, arguments))
    lfa_probe_peaks(probe, LFA_EFFORT_FULL, peaks);
  return lfa_error(context) == LFA_OK;
}

bool lfa_evidence_find(lfa_context *context, const lfa_problem *problem, slong bits,
                       lfa_evidence *best) {
  lfa_peaks peaks = {0};
  if (!find_peaks(context, problem, &peaks))
    return false;
  *best = (lfa_evidence){0};
  for (int cube = 0; cube < problem->cubes.count; cube++) {
    for (int i = 0; i < peaks.count && i < MOST_PEAKS; i++) {
      lfa_path path = {.cube = cube};
      if (peak_path(context, problem, &peaks.items[i], 1, &path) ||
          peak_path(context, problem, &peaks.items[i], -1, &path))
        consider(context, problem, path, bits, best);
    }
    lfa_path anywhere = {.cube = cube};
    for (int axis = 0; axis < problem->dim; axis++)
      anywhere.point[axis] = lfa_fraction(context, 1, 2);
    if (!best->lower)
      consider(context, problem, anywhere, bits, best);
  }
  best->looks_unbounded = peaks.count > 0 && isinf(peaks.items[0].value);
  return best->lower || best->limit.is_unbounded ||
         lfa_fail(context, LFA_ERROR_TOO_HARD, "found no frequency to start from");
}

static bool is_simple(const fmpq *x) {
  return fmpz_cmp_ui(fmpq_denref(x), SIMPLE_DENOMINATOR) <= 0;
}

static bool is_as_good(const lfa_evidence *a, double lower) {
  return a->limit.is_unbounded ||
         (a->lower && fmpq_get_d(a->lower) >= lower - NEGLIGIBLE * fmax(fabs(lower), NEGLIGIBLE));
}

/* Tries the nearest fractions first, since they are the likeliest. */
static bool simplify(lfa_context *context, const lfa_problem *problem, slong bits,
                     lfa_evidence *evidence, int axis, bool slope) {
  static const double tolerances[] = {1e-6, 1e-4, 1e-2, 0.25, 0.51};
  const fmpq *x = slope ? evidence->path.slope[axis] : evidence->path.point[axis], *tried = x;
  for (size_t i = 0; i < sizeof tolerances / sizeof *tolerances && !is_simple(x); i++) {
    const fmpq *near = lfa_fraction_near(context, fmpq_get_d(x), tolerances[i]);
    if (!is_simple(near) || fmpq_equal(near, tried))
      continue;
    lfa_path path = evidence->path;
    (slope ? path.slope : path.point)[axis] = tried = near;
    const lfa_evidence other = lfa_evidence_at(context, problem, path, bits);
    if (is_as_good(&other, fmpq_get_d(evidence->lower))) {
      *evidence = other;
      return is_simple(slope ? other.path.slope[axis] : other.path.point[axis]);
    }
  }
  return is_simple(x);
}

lfa_axes lfa_evidence_simplify(lfa_context *context, const lfa_problem *problem, slong bits,
                               lfa_evidence *evidence) {
  lfa_axes irrational = 0;
  for (int slope = 0; slope <= evidence->limit.is_limit; slope++)
    for (int axis = 0; axis < problem->dim && !evidence->limit.is_unbounded; axis++)
      if (!simplify(context, problem, bits, evidence, axis, slope))
        irrational |= 1U << axis;
  return irrational;
}

lfa_witness lfa_evidence_witness(const lfa_problem *problem, const lfa_evidence *evidence) {
  const lfa_path *path = &evidence->path;
  lfa_witness witness = {.is_limit = evidence->limit.is_limit};
  double orders[LFA_MAX_DIM], least = INFINITY, largest = 0;
  for (int axis = 0; axis < problem->dim; axis++) {
    const lfa_side *side = &problem->cubes.items[path->cube].sides[axis];
    witness.phi[axis] = lfa_side_frequency(side, fmpq_get_d(path->point[axis]));
    int order;
    const double rate =
        fmpq_get_d(path->slope[axis]) / coordinate_slope(side, witness.phi[axis], 1, &order);
    witness.direction[axis] = order == 2 ? sqrt(fabs(rate)) : rate;
    orders[axis] = rate == 0 ? INFINITY : (double)path->order[axis] / order;
    least = fmin(least, orders[axis]);
    if (witness.phi[axis] <= -M_PI)
      witness.phi[axis] = M_PI;
  }
  for (int axis = 0; axis < problem->dim; axis++)
    if (orders[axis] > least)
      witness.direction[axis] = 0;
    else
      largest = fmax(largest, fabs(witness.direction[axis]));
  for (int axis = 0; axis < problem->dim; axis++)
    witness.direction[axis] = largest > 0 ? witness.direction[axis] / largest : 1;
  return witness;
}

json_t *lfa_witness_json(const lfa_kernel *kernel, int symbol, const lfa_witness *witness) {
  json_t *theta = json_array(), *direction = json_array();
  const int *scale = kernel->symbols[symbol].scale;
  double largest = 0;
  for (int axis = 0; axis < kernel->dim; axis++)
    largest = fmax(largest, fabs(witness->direction[axis]) / scale[axis]);
  for (int axis = 0; axis < kernel->dim; axis++) {
    json_array_append_new(theta, json_real(witness->phi[axis] / scale[axis]));
    json_array_append_new(direction, json_real(witness->direction[axis] / scale[axis] / largest));
  }
  json_t *result = json_pack("{so}", "theta", theta);
  if (witness->is_limit)
    json_object_set(result, "direction", direction);
  json_decref(direction);
  return result;
}
