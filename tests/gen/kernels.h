/* Compiles specs and reads their kernels, for the tests of the compiler. */
#ifndef TESTS_GEN_KERNELS_H
#define TESTS_GEN_KERNELS_H

#include "gen/compile.h"
#include "runtime/symbol/tape.h"
#include "tests/support/lfagen.h"

typedef double _Complex kernels_complex;

typedef struct {
  int rows, columns;
  kernels_complex *at; /* row by row */
} kernels_matrix;

/* The test fails if the spec is refused. */
const lfa_kernel *kernels_compile(const char *spec, const char *settings);
/* The test fails unless it is refused, with this "LINE:COLUMN" (or NULL) and these words. */
void kernels_expect_mistake(const char *spec, const char *place, const char *words);

const lfa_report *kernels_report(const lfa_kernel *kernel, const char *name);
/* Of an operator report, or of a report that is one query. */
const lfa_symbol *kernels_symbol(const lfa_kernel *kernel, const char *name);
/* Of a finite operator report. */
const lfa_stencil *kernels_stencil(const lfa_kernel *kernel, const char *name);
/* Its terms in one dimension, each as "row<column@shift=value". */
const char *kernels_stencil_text(const lfa_kernel *kernel, const char *name);

/* A number or condition without queries; parameter i has the value parameters[i]. */
double kernels_node(const lfa_kernel *kernel, int node, const double *parameters);
kernels_matrix kernels_evaluate(const lfa_kernel *kernel, const lfa_symbol *symbol,
                                const double *phi, const double *parameters);

kernels_matrix kernels_zero(int rows, int columns);
kernels_matrix kernels_product(kernels_matrix a, kernels_matrix b);
kernels_matrix kernels_adjoint(kernels_matrix a);
/* The largest modulus of an entry of a - b; infinite if one is NaN. */
double kernels_distance(kernels_matrix a, kernels_matrix b);

#endif
