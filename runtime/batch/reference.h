/* The plain path, against which the lanes are tested: the kernel's own doubles, then LAPACK. */
#ifndef LFA_BATCH_REFERENCE_H
#define LFA_BATCH_REFERENCE_H

#include "runtime/batch/batch.h"

/* For a square symbol. It serves one thread. */
typedef struct lfa_reference lfa_reference;
lfa_reference *lfa_reference_new(lfa_context *context, const lfa_kernel *kernel, int symbol);

/* The goal at one frequency; NaN where the kernel's entries are not finite. */
double lfa_reference_value(lfa_reference *reference, lfa_goal goal, const double *arguments,
                           lfa_point point);

/* The eigenvalues of a matrix of the symbol's size, which is destroyed. They last until the next
 * call. NULL if an entry is not finite or LAPACK does not converge. */
const double _Complex *lfa_reference_eigenvalues(lfa_reference *reference, double _Complex *matrix);

/* The determinant of I - matrix / pole, with the same use of the matrix. */
double _Complex lfa_reference_determinant(lfa_reference *reference, double _Complex *matrix,
                                          double pole);

/* The goal for these eigenvalues. */
double lfa_goal_of(lfa_goal goal, const double _Complex *eigenvalues, int count);

#endif
