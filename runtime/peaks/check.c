#include <complex.h>

#include "runtime/peaks/check.h"

#include <math.h>

#include "runtime/batch/reference.h"
#include "runtime/peaks/search/patch.h"
#include "runtime/peaks/value/precise.h"

enum { FEWEST_TRIALS = 3, MOST_TRIALS = 24, TRIAL_BUDGET = 1 << 16, MOST_POINTS = 1000 };

static bool passes(double value, double supremum, double size) {
  return value > supremum + 1e-9 * (fabs(supremum) + size);
}

static bool confirm(lfa_context *context, const lfa_kernel *kernel, int symbol, lfa_goal goal,
                    const double *arguments, double supremum, lfa_point point) {
  const lfa_tape *tape = lfa_tape_record(context, kernel, symbol);
  if (!tape)
    return false;
  const int n = tape->symbol->rows;
  double complex *eigenvalues = LFA_NEW(context, double complex, n);
  if (!lfa_precise_eigenvalues(tape, arguments, (lfa_precise_point){.base = point}, eigenvalues))
    return true;
  /* The arguments are rounded, and a multiple eigenvalue magnifies that. */
  const double size = tape->symbol->argument_count > 0
                          ? 1e3 * (1 + lfa_goal_of(LFA_GOAL_MODULUS, eigenvalues, n))
                          : 0;
  const double value = lfa_goal_of(goal, eigenvalues, n);
  if (!passes(value, supremum, size))
    return true;
  lfa_text place = {0};
  for (int axis = 0; axis < kernel->dim; axis++)
    lfa_append(context, &place, "%s%.17g", axis ? ", " : "", M_PI * point.t[axis]);
  return lfa_fail(context, LFA_ERROR_INTERNAL,
                  "the symbol %s reaches %.17g at phi = (%s), above its proved supremum %.17g",
                  tape->symbol->name, value, lfa_text_string(&place), supremum);
}

bool lfa_check_supremum(lfa_context *context, const lfa_kernel *kernel, int symbol, lfa_goal goal,
                        const double *arguments, double supremum) {
  const lfa_symbol *checked = &kernel->symbols[symbol];
  const double affordable = TRIAL_BUDGET / pow(checked->rows, 3);
  int trials = (int)fmin(fmax(affordable, FEWEST_TRIALS), MOST_TRIALS);
  lfa_context *scratch = lfa_context_new();
  lfa_reference *reference = lfa_reference_new(scratch, kernel, symbol);
  lfa_point worst = {{0}};
  double most = -INFINITY;
  for (int i = 0; trials > 0 && i < MOST_POINTS; i++) {
    const lfa_point point = lfa_generic_point(i);
    if (!lfa_frequencies_hold(checked, kernel->dim, point))
      continue;
    trials--;
    const double value = lfa_reference_value(reference, goal, arguments, point);
    if (value > most) {
      most = value;
      worst = point;
    }
  }
  lfa_context_free(scratch);
  return !passes(most, supremum, 0) ||
         confirm(context, kernel, symbol, goal, arguments, supremum, worst);
}
