/* Integer polynomials and their quotients, as immutable values that a context owns. All share one
 * ring, whose variables are numbered from 0; the highest that occurs is the main variable. Hot
 * loops call FLINT directly, with lfa_ring(). */
#ifndef LFA_ALGEBRA_POLY_H
#define LFA_ALGEBRA_POLY_H

#include <stdint.h>

#include "runtime/base/number.h"

enum { LFA_MAX_VARIABLES = 24, LFA_NO_VARIABLE = -1 };

typedef fmpz_mpoly_struct lfa_poly;
typedef uint32_t lfa_variables; /* bit v stands for variable v */

typedef struct {
  const lfa_poly **items;
  int count;
} lfa_polys;

typedef struct {
  const lfa_poly *poly; /* irreducible and primitive, with a positive leading term */
  int multiplicity;
} lfa_factor;

typedef struct {
  lfa_factor *items;
  int count;
  const fmpz *constant;
} lfa_factors;

/* In lowest terms; the denominator has a positive leading term. */
typedef struct {
  const lfa_poly *numerator, *denominator;
} lfa_ratio;

const fmpz_mpoly_ctx_struct *lfa_ring(void);

/* The empty set for what is no variable. */
static inline lfa_variables lfa_bit(int variable) {
  return variable < 0 || variable >= LFA_MAX_VARIABLES ? 0 : (lfa_variables)1 << variable;
}
int lfa_highest(lfa_variables variables); /* LFA_NO_VARIABLE if there is none */

lfa_poly *lfa_poly_new(lfa_context *context); /* zero, to be filled by FLINT */
const lfa_poly *lfa_poly_copy(lfa_context *context, const lfa_poly *p);
const lfa_poly *lfa_poly_si(lfa_context *context, slong value);
const lfa_poly *lfa_poly_fmpz(lfa_context *context, const fmpz *value);
const lfa_poly *lfa_poly_variable(lfa_context *context, int variable);
const lfa_poly *lfa_poly_univariate(lfa_context *context, const fmpz_poly_struct *p, int variable);

const lfa_poly *lfa_poly_add(lfa_context *context, const lfa_poly *a, const lfa_poly *b);
const lfa_poly *lfa_poly_subtract(lfa_context *context, const lfa_poly *a, const lfa_poly *b);
const lfa_poly *lfa_poly_multiply(lfa_context *context, const lfa_poly *a, const lfa_poly *b);
const lfa_poly *lfa_poly_scale(lfa_context *context, const lfa_poly *p, slong factor);
const lfa_poly *lfa_poly_power(lfa_context *context, const lfa_poly *p, int exponent);
const lfa_poly *lfa_poly_derivative(lfa_context *context, const lfa_poly *p, int variable);
const lfa_poly *lfa_poly_primitive(lfa_context *context, const lfa_poly *p); /* keeps the sign */

bool lfa_poly_is_zero(const lfa_poly *p);
bool lfa_poly_is_constant(const lfa_poly *p);
bool lfa_poly_equal(const lfa_poly *a, const lfa_poly *b);
int lfa_poly_leading_sign(const lfa_poly *p);         /* of the first term; 0 for zero */
int lfa_poly_degree(const lfa_poly *p, int variable); /* -1 for zero */
lfa_variables lfa_poly_variables(const lfa_poly *p);
int lfa_poly_main(const lfa_poly *p); /* LFA_NO_VARIABLE for a constant */

const lfa_poly *lfa_poly_coefficient(lfa_context *context, const lfa_poly *p, int variable,
                                     int power);
const lfa_poly *lfa_poly_leading(lfa_context *context, const lfa_poly *p, int variable);
/* Of the powers 0 to the degree. */
lfa_polys lfa_poly_coefficients(lfa_context *context, const lfa_poly *p, int variable);
const lfa_poly *lfa_poly_from_coefficients(lfa_context *context, lfa_polys coefficients,
                                           int variable);

/* p(value) times the denominator of `value` to the power of p's degree in the variable. */
const lfa_poly *lfa_poly_substitute(lfa_context *context, const lfa_poly *p, int variable,
                                    lfa_ratio value);
/* The same with an even power, which has the sign of p(value). */
const lfa_poly *lfa_poly_substitute_signed(lfa_context *context, const lfa_poly *p, int variable,
                                           lfa_ratio value);
/* Variable v becomes target[v], for each v that occurs. */
const lfa_poly *lfa_poly_rename(lfa_context *context, const lfa_poly *p,
                                const int target[LFA_MAX_VARIABLES]);
const lfa_poly *lfa_poly_move(lfa_context *context, const lfa_poly *p, int from, int to);

lfa_factors lfa_poly_factor(lfa_context *context, const lfa_poly *p);

void lfa_polys_add(lfa_context *context, lfa_polys *set,
                   const lfa_poly *p); /* unless it is there */

lfa_ratio lfa_ratio_new(lfa_context *context, const lfa_poly *numerator,
                        const lfa_poly *denominator);
lfa_ratio lfa_ratio_poly(lfa_context *context, const lfa_poly *p);
lfa_ratio lfa_ratio_fmpq(lfa_context *context, const fmpq *value);
lfa_ratio lfa_ratio_add(lfa_context *context, lfa_ratio a, lfa_ratio b);
lfa_ratio lfa_ratio_subtract(lfa_context *context, lfa_ratio a, lfa_ratio b);
lfa_ratio lfa_ratio_multiply(lfa_context *context, lfa_ratio a, lfa_ratio b);
lfa_ratio lfa_ratio_divide(lfa_context *context, lfa_ratio a, lfa_ratio b); /* b is not zero */
lfa_ratio lfa_ratio_negate(lfa_context *context, lfa_ratio a);
lfa_ratio lfa_ratio_power(lfa_context *context, lfa_ratio a, int exponent); /* at least 0 */
lfa_variables lfa_ratio_variables(lfa_ratio a);
const fmpq *lfa_ratio_value(lfa_context *context, lfa_ratio a); /* NULL unless it is constant */

#endif
