#include <complex.h>

#include "runtime/peaks/peaks.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/peaks/search.h"
#include "runtime/peaks/value/fraction.h"

enum { FEWEST_REAL_TRIALS = 4, MOST_REAL_TRIALS = 512, GRID_DENOMINATOR = 4096 };

struct lfa_probe {
  lfa_context *context;
  const lfa_task *task;
  lfa_gauge *gauge;
  lfa_atlas atlas;
  lfa_peak peaks[LFA_MAX_SUMMITS];
};

lfa_probe *lfa_probe_new(lfa_context *context, const lfa_task *task, int symbol) {
  lfa_gauge *gauge = lfa_gauge_new(context, task, symbol);
  if (!gauge)
    return NULL;
  lfa_probe *probe = LFA_NEW(context, lfa_probe, 1);
  probe->context = context;
  probe->task = task;
  probe->gauge = gauge;
  return probe;
}

bool lfa_probe_aim(lfa_probe *probe, lfa_goal goal, const double *arguments) {
  return lfa_gauge_aim(probe->gauge, goal, arguments);
}

static lfa_point point_of(const lfa_gauge *gauge, const double *phi) {
  lfa_point point = {{0}};
  for (int axis = 0; axis < gauge->dim; axis++) {
    const double t = phi[axis] / M_PI;
    point.t[axis] = lfa_simplified(t, GRID_DENOMINATOR, 1e-15 * fabs(t));
  }
  return point;
}

double lfa_probe_value(lfa_probe *probe, const double *phi) {
  const lfa_point point = point_of(probe->gauge, phi);
  lfa_reading reading;
  probe->gauge->ball_seconds = INFINITY;
  lfa_gauge_read(probe->gauge, 1e-14, -INFINITY, &point, 1, &reading);
  return reading.value;
}

static int by_real_part(const void *left, const void *right) {
  const double complex a = *(const double complex *)left, b = *(const double complex *)right;
  const double difference = creal(a) != creal(b) ? creal(a) - creal(b) : cimag(a) - cimag(b);
  return (difference > 0) - (difference < 0);
}

bool lfa_probe_eigenvalues(lfa_probe *probe, const double *phi, double *real, double *imaginary) {
  lfa_gauge *gauge = probe->gauge;
  const double complex *eigenvalues = lfa_gauge_eigenvalues(gauge, point_of(gauge, phi));
  if (!eigenvalues)
    return false;
  memmove(gauge->eigenvalues, eigenvalues, (size_t)gauge->size * sizeof *eigenvalues);
  qsort(gauge->eigenvalues, (size_t)gauge->size, sizeof *eigenvalues, by_real_part);
  for (int i = 0; i < gauge->size; i++) {
    real[i] = creal(gauge->eigenvalues[i]);
    imaginary[i] = cimag(gauge->eigenvalues[i]);
  }
  return true;
}

/* The largest imaginary part over the spectral radius; 0 without eigenvalues. */
static double unreality(const double complex *eigenvalues, int count) {
  double largest = 0;
  for (int i = 0; eigenvalues && i < count; i++)
    largest = fmax(largest, fabs(cimag(eigenvalues[i])));
  return largest > 0 ? largest / lfa_goal_of(LFA_GOAL_MODULUS, eigenvalues, count) : 0;
}

/* Rounding can split a multiple eigenvalue into a complex pair, so balls have the last word. */
static bool looks_real(lfa_probe *probe, lfa_effort effort) {
  lfa_gauge *gauge = probe->gauge;
  const double affordable = (effort == LFA_EFFORT_FULL ? 2e-4 : 1e-5) / lfa_gauge_cost(gauge, 8);
  const int trials = (int)fmin(fmax(affordable, FEWEST_REAL_TRIALS), MOST_REAL_TRIALS);
  lfa_precise_point worst = {0};
  double most = 0;
  for (int i = 0; i < trials; i++) {
    lfa_spot spot;
    for (int axis = 0; axis < LFA_MAX_DIM; axis++)
      spot.x[axis] = (1 + lfa_generic_point(i).t[axis]) / 2;
    const lfa_point point =
        lfa_patch_point(&probe->atlas.patches[i % probe->atlas.box_count], spot);
    const double found = unreality(lfa_gauge_eigenvalues(gauge, point), gauge->size);
    if (found > most) {
      most = found;
      worst.base = point;
    }
  }
  return most < 1e-10 ||
         !lfa_precise_eigenvalues(gauge->tape, gauge->arguments, worst, gauge->eigenvalues) ||
         unreality(gauge->eigenvalues, gauge->size) < 1e-10;
}

static lfa_peak peak_of(const lfa_summit *summit) {
  lfa_peak peak = {.value = summit->value, .is_limit = summit->is_limit};
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    /* Adding 0 turns -0 into 0. */
    peak.phi[axis] = M_PI * (summit->point.t[axis] <= -1 ? 1 : summit->point.t[axis]) + 0.0;
    peak.direction[axis] = summit->direction.t[axis] + 0.0;
  }
  return peak;
}

static bool fail_for_overflow(lfa_context *context) {
  return lfa_fail(context, LFA_ERROR_TOO_HARD, "the symbol is too large for floating point");
}

bool lfa_probe_peaks(lfa_probe *probe, lfa_effort effort, lfa_peaks *peaks) {
  lfa_gauge *gauge = probe->gauge;
  *peaks = (lfa_peaks){probe->peaks, 0};
  if (gauge->overflowed)
    return fail_for_overflow(probe->context);
  /* An analytic determinant that vanishes at a generic frequency vanishes at all. */
  if (isnan(gauge->usual))
    return true;
  lfa_atlas_build(&probe->atlas, gauge);
  if (probe->atlas.count == 0)
    return true;
  if (gauge->goal != LFA_GOAL_MODULUS && !looks_real(probe, effort))
    return lfa_fail(probe->context, LFA_ERROR_NO_VALUE,
                    "eigmax and eigmin need real eigenvalues, and this operator has complex ones; "
                    "radius takes those too");
  const lfa_summits summits = lfa_search(gauge, &probe->atlas, effort, probe->task->samples);
  if (gauge->overflowed)
    return fail_for_overflow(probe->context);
  for (; peaks->count < summits.count; peaks->count++)
    peaks->items[peaks->count] = peak_of(&summits.items[peaks->count]);
  return true;
}
