/* Real matrices on a periodic mesh, built from one stencil by the definitions in the manual and by
 * none of the compiler's code. */
#ifndef TESTS_GEN_SYMBOL_TORUS_H
#define TESTS_GEN_SYMBOL_TORUS_H

#include "tests/gen/kernels.h"

typedef struct {
  int component, basis_function;
  double position[LFA_MAX_DIM];
  int period[LFA_MAX_DIM], index; /* which copy of which of the symbol's unknowns it is */
} torus_unknown;

typedef struct {
  torus_unknown *items;
  int count;
} torus_unknowns;

typedef struct {
  const lfa_kernel *kernel;
  int cells; /* on each axis */
} torus;

/* Whether the entry between two unknowns stays. The column is not wrapped around. */
typedef bool (*torus_filter)(torus_unknown row, torus_unknown column);

/* Ordered by component and position, so the same for symbols of any period. */
torus_unknowns torus_list(torus mesh, const lfa_symbol *symbol, const lfa_unknown *unknowns,
                          int count);
/* The matrix of a finite report without parameters. `keeps` may be NULL. */
kernels_matrix torus_matrix(torus mesh, const char *report, torus_filter keeps);

kernels_matrix torus_identity(int size);
kernels_matrix torus_sum(kernels_matrix a, double factor, kernels_matrix b); /* a + factor * b */
kernels_matrix torus_inverse(kernels_matrix a);

/* Expects that the matrix maps each Fourier mode of the mesh as the report's symbol says. */
void torus_expect_symbol(torus mesh, const char *report, kernels_matrix matrix,
                         const double *parameters);

#endif
