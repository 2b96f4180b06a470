/* A query as polynomials over unit cubes. Their variables are the cube's coordinates, from 0; the
 * symbol's arguments that are no known rationals, from LFA_FIRST_UNKNOWN; the eigenvalue; and the
 * imaginary unit of cubes.h. */
#ifndef LFA_PROVE_PROBLEM_H
#define LFA_PROVE_PROBLEM_H

#include "runtime/bernstein/patch.h"
#include "runtime/spectrum/cubes.h"
#include "runtime/task.h"

enum {
  LFA_FIRST_UNKNOWN = LFA_MAX_DIM,
  LFA_EIGENVALUE = LFA_LAYER_VARIABLE,
  LFA_PATH_VARIABLE,
  LFA_SPARE_VARIABLE
};

typedef struct {
  const lfa_task *task;
  int symbol, dim;
  lfa_goal goal;
  const lfa_ratio *arguments;
  lfa_cubes cubes;
  const lfa_spectrum *spectrum; /* for its guards */
  bool has_weight;              /* all eigenvalues are real where `positive` are all positive */
  lfa_polys positive;
} lfa_problem;

/* `bits` is the accuracy of irrational ends of the frequencies. Fails as lfa_spectrum_new does. */
const lfa_problem *lfa_problem_new(lfa_context *context, const lfa_task *task, int symbol,
                                   lfa_goal goal, const lfa_ratio *arguments, slong bits);

/* The same with `value` in place of an unknown. */
const lfa_problem *lfa_problem_substitute(lfa_context *context, const lfa_problem *problem,
                                          int variable, lfa_ratio value);

/* The functions below, and those of lower/ and upper/, take each unknown to lie in [0, 1]. */

/* True proves that the symbol exists on a dense set of frequencies, whatever the unknowns. */
bool lfa_problem_exists(const lfa_problem *problem);

/* True proves that all eigenvalues are real, whatever the unknowns. */
bool lfa_problem_is_real(const lfa_problem *problem);

bool lfa_has_unknowns(const lfa_poly *p);

/* p with 1/2 for each unknown, times a positive number. */
const lfa_poly *lfa_at_middle(lfa_context *context, const lfa_poly *p);

/* The same for a point inside the cube that is unlikely to be special, unknowns included. */
const lfa_poly *lfa_at_typical_point(lfa_context *context, const lfa_poly *p);

/* The range of a polynomial in the unknowns and the imaginary unit. */
void lfa_range_ball(acb_struct *range, const lfa_poly *p, slong precision);

#endif
