/* One query in floating point: its value at a frequency, and its peaks over all of them. Nothing
 * here is a proof. Where doubles cancel, values come from higher precision. */
#ifndef LFA_PEAKS_PEAKS_H
#define LFA_PEAKS_PEAKS_H

#include "runtime/spectrum/spectrum.h"
#include "runtime/task.h"

/* A symbol made ready for evaluation. It serves one thread, and the task outlives it. */
typedef struct lfa_probe lfa_probe;
lfa_probe *lfa_probe_new(lfa_context *context, const lfa_task *task, int symbol);

/* Chooses the goal and one value for each of the symbol's arguments; call it before the functions
 * below, and again at will. A double that is a simple fraction up to rounding stands for that
 * fraction. False, with no error recorded, if an argument is not finite or a divisor is 0. */
bool lfa_probe_aim(lfa_probe *probe, lfa_goal goal, const double *arguments);

/* The goal at one frequency of `dim` entries; NaN where the symbol does not exist. */
double lfa_probe_value(lfa_probe *probe, const double *phi);

/* The symbol's `rows` eigenvalues, by rising real part. False where it does not exist. */
bool lfa_probe_eigenvalues(lfa_probe *probe, const double *phi, double *real, double *imaginary);

typedef struct {
  double value;            /* of the goal; may be infinite */
  double phi[LFA_MAX_DIM]; /* in (-pi, pi]; a simple multiple of pi wherever that is as good */
  bool is_limit; /* the symbol does not exist at phi: the value is a limit, along `direction` */
  double direction[LFA_MAX_DIM]; /* its largest entry is 1 or -1 */
} lfa_peak;

typedef struct {
  lfa_peak *items;
  int count;
} lfa_peaks;

typedef enum {
  LFA_EFFORT_QUICK, /* a coarse grid, for the inner loop of an optimiser */
  LFA_EFFORT_FULL
} lfa_effort;

/* The best few local maxima over the symbol's frequencies, the highest first, up to symmetry. They
 * last until the next search with this probe. There are none, and no error, if the symbol exists
 * nowhere. Fails with LFA_ERROR_NO_VALUE if the goal needs real eigenvalues and one is not, and
 * with LFA_ERROR_TOO_HARD if values overflow. */
bool lfa_probe_peaks(lfa_probe *probe, lfa_effort effort, lfa_peaks *peaks);

#endif
