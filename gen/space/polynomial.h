/* Polynomials in x, y and z with rational coefficients. They never change once made. */
#ifndef GEN_SPACE_POLYNOMIAL_H
#define GEN_SPACE_POLYNOMIAL_H

#include "runtime/base/number.h"
#include "runtime/kernel.h"

typedef struct gen_polynomial gen_polynomial;

/* Exponents, orders of derivatives or a number of cells, for each axis. Unused axes hold 0. */
typedef struct {
  int at[LFA_MAX_DIM];
} gen_index;

const gen_polynomial *gen_polynomial_constant(lfa_context *context, const fmpq *value);
const gen_polynomial *gen_polynomial_coordinate(lfa_context *context, int axis);
const gen_polynomial *gen_polynomial_monomial(lfa_context *context, gen_index exponents);

/* a + factor * b */
const gen_polynomial *gen_polynomial_add(lfa_context *context, const gen_polynomial *a,
                                         const fmpq *factor, const gen_polynomial *b);
const gen_polynomial *gen_polynomial_scale(lfa_context *context, const gen_polynomial *a,
                                           const fmpq *factor);
/* The sum of factors[i] * polynomials[i]. */
const gen_polynomial *gen_polynomial_combine(lfa_context *context,
                                             const gen_polynomial *const *polynomials,
                                             const fmpq *factors, int count);
/* These two check no limit: ask gen_polynomial_product_fits first. */
const gen_polynomial *gen_polynomial_multiply(lfa_context *context, const gen_polynomial *a,
                                              const gen_polynomial *b);
const gen_polynomial *gen_polynomial_power(lfa_context *context, const gen_polynomial *a,
                                           int exponent);
/* Whether a * b^exponent stays within GEN_MAX_DEGREE, and is small enough to compute at once. `a`
 * may be NULL for 1. */
bool gen_polynomial_product_fits(const gen_polynomial *a, const gen_polynomial *b, int exponent);

const gen_polynomial *gen_polynomial_derivative(lfa_context *context, const gen_polynomial *a,
                                                gen_index order);
/* a(scale * x + offset), axis by axis: both hold LFA_MAX_DIM numbers. */
const gen_polynomial *gen_polynomial_substitute(lfa_context *context, const gen_polynomial *a,
                                                const fmpq *scale, const fmpq *offset);
/* a(x + cells) */
const gen_polynomial *gen_polynomial_translate(lfa_context *context, const gen_polynomial *a,
                                               gen_index cells);
/* A polynomial in x alone, as one in the coordinate of `axis`. */
const gen_polynomial *gen_polynomial_along(lfa_context *context, const gen_polynomial *a, int axis);

/* `point` holds LFA_MAX_DIM numbers. */
void gen_polynomial_evaluate(fmpq *result, const gen_polynomial *a, const fmpq *point);
bool gen_polynomial_equal(const gen_polynomial *a, const gen_polynomial *b);
int gen_polynomial_degree(const gen_polynomial *a, int axis); /* -1 for zero */
int gen_polynomial_bits(const gen_polynomial *a); /* a bound on the size of its coefficients */

/* The terms that are not zero. `coefficient` may be NULL. */
int gen_polynomial_term_count(const gen_polynomial *a);
gen_index gen_polynomial_term(fmpq *coefficient, const gen_polynomial *a, int term);

#endif
