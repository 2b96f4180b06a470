#include <complex.h>
#include <lapacke.h>

#include "runtime/batch/reference.h"

#include <math.h>

/* What LAPACK's blocked routines ask for, for each row. */
enum { WORK_PER_ROW = 33 };

struct lfa_reference {
  const lfa_symbol *symbol;
  double *real, *imaginary, *kernel_work, *real_work;
  double complex *matrix, *eigenvalues, *work;
  lapack_int *pivots;
};

lfa_reference *lfa_reference_new(lfa_context *context, const lfa_kernel *kernel, int symbol) {
  lfa_reference *reference = LFA_NEW(context, lfa_reference, 1);
  reference->symbol = &kernel->symbols[symbol];
  const int n = reference->symbol->rows;
  reference->real = LFA_NEW(context, double, n *n);
  reference->imaginary = LFA_NEW(context, double, n *n);
  reference->kernel_work = LFA_NEW(context, double, reference->symbol->work_size);
  reference->real_work = LFA_NEW(context, double, 2 * n);
  reference->matrix = LFA_NEW(context, double complex, n *n);
  reference->eigenvalues = LFA_NEW(context, double complex, n);
  reference->work = LFA_NEW(context, double complex, WORK_PER_ROW *n);
  reference->pivots = LFA_NEW(context, lapack_int, n);
  return reference;
}

/* LAPACK reads the transpose, which has the same eigenvalues and determinant. */
const double complex *lfa_reference_eigenvalues(lfa_reference *reference, double complex *matrix) {
  const int n = reference->symbol->rows;
  for (int i = 0; i < n * n; i++)
    if (!isfinite(creal(matrix[i])) || !isfinite(cimag(matrix[i])))
      return NULL;
  const lapack_int failure =
      LAPACKE_zgeev_work(LAPACK_COL_MAJOR, 'N', 'N', n, matrix, n, reference->eigenvalues, NULL, 1,
                         NULL, 1, reference->work, WORK_PER_ROW * n, reference->real_work);
  return failure ? NULL : reference->eigenvalues;
}

double complex lfa_reference_determinant(lfa_reference *reference, double complex *matrix,
                                         double pole) {
  const int n = reference->symbol->rows;
  for (int i = 0; i < n * n; i++)
    matrix[i] = (i % (n + 1) == 0) - matrix[i] / pole;
  LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, n, n, matrix, n, reference->pivots);
  double complex determinant = 1;
  for (int i = 0; i < n; i++)
    determinant *= reference->pivots[i] == i + 1 ? matrix[i * (n + 1)] : -matrix[i * (n + 1)];
  return determinant;
}

double lfa_goal_of(lfa_goal goal, const double complex *eigenvalues, int count) {
  const double sign = goal == LFA_GOAL_MINUS_LEAST ? -1 : 1;
  double best = -INFINITY;
  for (int i = 0; i < count; i++)
    best =
        fmax(best, goal == LFA_GOAL_MODULUS ? cabs(eigenvalues[i]) : sign * creal(eigenvalues[i]));
  return best;
}

double lfa_reference_value(lfa_reference *reference, lfa_goal goal, const double *arguments,
                           lfa_point point) {
  const int n = reference->symbol->rows;
  double phi[LFA_MAX_DIM];
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    phi[axis] = M_PI * point.t[axis];
  reference->symbol->evaluate(1, phi, arguments, reference->real, reference->imaginary,
                              reference->kernel_work);
  for (int i = 0; i < n * n; i++)
    reference->matrix[i] = __builtin_complex(reference->real[i], reference->imaginary[i]);
  const double complex *eigenvalues = lfa_reference_eigenvalues(reference, reference->matrix);
  return eigenvalues ? lfa_goal_of(goal, eigenvalues, n) : NAN;
}
