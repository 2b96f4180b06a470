/* Polynomials and algebraic numbers as text in the spec language. `names[v]` is the text of
 * variable v, and must bind as tightly as a name does: "tau", "cos(theta)". */
#ifndef LFA_ALGEBRA_PRINT_H
#define LFA_ALGEBRA_PRINT_H

#include "runtime/algebra/poly.h"
#include "runtime/algebra/real.h"

typedef struct {
  const char *of[LFA_MAX_VARIABLES]; /* NULL for a variable that has no name */
} lfa_names;

/* Expanded, by falling powers of the main variable. */
const char *lfa_print_poly(lfa_context *context, const lfa_poly *p, const lfa_names *names);
/* Factored. */
const char *lfa_print_ratio(lfa_context *context, lfa_ratio ratio, const lfa_names *names);

/* For p = a t^2 + b t + c in the variable t: b^2 - 4 a c = outside^2 * inside. */
typedef struct {
  const lfa_poly *outside, *inside;
} lfa_surd;
lfa_surd lfa_surd_of(lfa_context *context, const lfa_poly *p, int variable);

/* (-b + sign * outside * sqrt(inside)) / (2 a), tidied. */
const char *lfa_print_quadratic(lfa_context *context, const lfa_poly *p, int variable, int sign,
                                const lfa_names *names);
/* root(index, t, p), with a name for the variable that no other has. */
const char *lfa_print_root(lfa_context *context, const lfa_poly *p, int variable, int index,
                           const lfa_names *names);

/* A fraction, an expression in sqrt, or root(...). */
const char *lfa_print_real(lfa_context *context, lfa_real *x);

#endif
