/* The polynomials of a decomposition, each stored once, with what projection needs of them. All are
 * computed when first asked for, and live as long as the basis's context. */
#ifndef LFA_CAD_BASIS_H
#define LFA_CAD_BASIS_H

#include "runtime/algebra/poly.h"

/* Formulas do not use these two variables. */
enum {
  LFA_VALUE_VARIABLE = LFA_MAX_VARIABLES - 1, /* a value is a root in this one */
  LFA_SCRATCH_VARIABLE = LFA_MAX_VARIABLES - 2
};

typedef struct lfa_basis lfa_basis;

/* Primitive, but of either sign. Equal polynomials are the same member. */
typedef struct lfa_member {
  const lfa_poly *poly;
  int id;
  lfa_variables variables;
  int main, degree; /* LFA_NO_VARIABLE and 0 for a constant */
  lfa_basis *basis;
  struct lfa_member_cache *cache;
} lfa_member;

typedef struct {
  const lfa_member **items;
  int count;
} lfa_members;

typedef struct {
  lfa_members primes; /* irreducible, with a positive first term */
  const int *multiplicities;
  int sign; /* of the constant factor; 0 for zero */
} lfa_factoring;

lfa_basis *lfa_basis_new(lfa_context *context);
lfa_context *lfa_basis_context(const lfa_basis *basis);
const lfa_member *lfa_member_of(lfa_basis *basis, const lfa_poly *p); /* copies it */

/* Names the work in hand and the member's size, as lfa_stage does. */
void lfa_basis_stage(lfa_basis *basis, const char *work, const lfa_member *member);

const lfa_factoring *lfa_member_factors(const lfa_member *member);
bool lfa_member_is_prime(const lfa_member *member); /* false until it has come up as a factor */

/* These take members that are not constant, and work in the main variable. */
const lfa_member *lfa_member_leading(const lfa_member *member);
const lfa_member *lfa_member_trailing(const lfa_member *member);
const lfa_member *lfa_member_derivative(const lfa_member *member);
/* The two main variables count as the same. Up to sign. */
const lfa_member *lfa_member_resultant(const lfa_member *a, const lfa_member *b);
/* The same, unless it would take minutes. Then LFA_ERROR_TOO_HARD is recorded in the basis's
 * context, and a constant comes back, as it does while any error is recorded there. */
const lfa_member *lfa_member_projection(const lfa_member *a, const lfa_member *b);
/* With LFA_VALUE_VARIABLE for the main variable, and a positive first term. */
const lfa_member *lfa_member_as_value(const lfa_member *member);

/* Adds the member's irreducible factors to a set. */
void lfa_members_add(lfa_context *context, lfa_members *set, const lfa_member *member);
void lfa_members_join(lfa_context *context, lfa_members *set, lfa_members more);

#endif
