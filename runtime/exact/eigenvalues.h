/* A query's spectrum, as polynomials in which LFA_VALUE_VARIABLE is the eigenvalue. */
#ifndef LFA_EXACT_EIGENVALUES_H
#define LFA_EXACT_EIGENVALUES_H

#include "runtime/exact/arguments.h"
#include "runtime/spectrum/spectrum.h"

typedef struct {
  lfa_goal goal;
  lfa_arguments arguments;
  const lfa_spectrum *spectrum; /* NULL if the symbol exists nowhere, and after an error */
  lfa_branches branches;
  const lfa_expression *exists; /* for some frequency; a condition on the arguments' ratios */
} lfa_query_form;

/* Fails with LFA_ERROR_NO_VALUE if the goal needs real eigenvalues and, somewhere in the ranges of
 * the parameters, one is not. */
lfa_query_form lfa_query_form_of(lfa_scope *scope, int node);

/* Fails with LFA_ERROR_TOO_HARD if eliminating the frequencies from a polynomial `growth` times as
 * large as p is hopeless. */
bool lfa_may_project(const lfa_query_form *form, const lfa_poly *p, int growth);

/* A condition that is open in the frequency holds at one of the query's frequencies. */
const lfa_expression *lfa_at_some_frequency(const lfa_query_form *form, const lfa_expression *body);

#endif
