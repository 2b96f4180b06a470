/* A symbol at the points of a prime field. */
#ifndef LFA_CHARPOLY_MODULAR_H
#define LFA_CHARPOLY_MODULAR_H

#include "runtime/charpoly/plan.h"

typedef struct lfa_modular lfa_modular;

/* NULL, with no error recorded, if the prime divides a denominator. */
lfa_modular *lfa_modular_new(lfa_context *context, const lfa_plan *plan, nmod_t field);

/* Gives a variable a value other than 0. */
void lfa_modular_set(lfa_modular *modular, int variable, ulong value, ulong inverse);

/* Runs the steps that depend on a variable set since the last run. False if the symbol does not
 * exist at this point, after which `modular` is of no more use. */
bool lfa_modular_run(lfa_modular *modular);

/* The D of plan.h, for a step that inverts. */
ulong lfa_modular_determinant(const lfa_modular *modular, int step);

/* For the last step's A and D: entry k is the coefficient of x^(rows - k) in D det(x - A). */
void lfa_modular_charpoly(lfa_modular *modular, ulong *coefficients);

#endif
