/* Exact integrals of polynomials over regions, through the integrals of their monomials. */
#ifndef GEN_SPACE_GEOMETRY_MEASURE_H
#define GEN_SPACE_GEOMETRY_MEASURE_H

#include "gen/space/geometry/geometry.h"

/* A number for each monomial whose exponents lie in a box that starts at 0. */
typedef struct {
  gen_index_box exponents;
  fmpq *values;
} gen_moments;

/* Polynomials as the rows of a matrix, with a column for 1 and for each monomial that they hold, in
 * the order in which they first occur. */
typedef struct {
  const fmpq_mat_struct *matrix;
  const gen_index *monomials;
  gen_index degree;
} gen_coefficients;

gen_coefficients gen_coefficients_of(lfa_context *context, const gen_polynomial *const *polynomials,
                                     int count);

/* The mean values of the monomials over a region, which may be flat. */
gen_moments gen_region_means(lfa_context *context, const gen_region *region, gen_index degree);
/* Adds the mean value, or the integral, of a polynomial whose degree the moments cover. */
void gen_moments_apply(fmpq *sum, gen_moments moments, const gen_polynomial *polynomial);

/* The integrals over the solid regions of each of `rows` times each of `columns`. */
fmpq_mat_struct *gen_integrate_products(lfa_context *context, gen_regions regions,
                                        gen_coefficients rows, gen_coefficients columns);

#endif
