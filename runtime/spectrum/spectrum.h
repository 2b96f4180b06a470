/* The exact characteristic polynomial of a symbol, as real polynomials in real variables. */
#ifndef LFA_SPECTRUM_SPECTRUM_H
#define LFA_SPECTRUM_SPECTRUM_H

#include "runtime/algebra/poly.h"
#include "runtime/algebra/real.h"
#include "runtime/kernel.h"

/* The variable that stands for the frequency on one axis. */
typedef enum {
  LFA_CHART_COSINE, /* cos(phi) */
  LFA_CHART_TANGENT /* tan(phi / 2) */
} lfa_chart;

/* Closed, with lower < upper. NULL is an infinite end. */
typedef struct {
  lfa_real *lower, *upper;
} lfa_interval;

typedef struct {
  lfa_interval sides[LFA_MAX_DIM];
} lfa_box;

typedef struct {
  /* The factor in the eigenvalue, the parameters and z = exp(i phi), which takes the place of each
   * axis's variable. */
  const lfa_poly *laurent;
  /* The same roots in the charts, without a factor free of the eigenvalue. NULL unless the monic
   * factor has real coefficients. */
  const lfa_poly *real;
  int multiplicity;
} lfa_spectral_factor;

typedef struct {
  int value; /* the eigenvalue's variable. Lower ones are parameters; axis a has value + 1 + a */
  int dim;
  lfa_chart charts[LFA_MAX_DIM];
  struct {
    lfa_box *items;
    int count;
  } boxes; /* the frequencies that a query ranges over, up to the spectrum's symmetries */
  struct {
    lfa_spectral_factor *items;
    int count;
  } factors;
  /* Lists of polynomials in the parameters. The symbol exists at no frequency where all of one list
   * vanish. At other parameters it exists on an open dense set of frequencies. */
  struct {
    lfa_polys *items;
    int count;
  } guards;
} lfa_spectrum;

/* `arguments` has one entry for each of the symbol's arguments, in variables below `value`. The
 * caller keeps to parameters at which their denominators are not zero. Fails with
 * LFA_ERROR_NO_VALUE if the symbol exists nowhere, and with LFA_ERROR_TOO_HARD for a rounded or a
 * hopeless one. */
const lfa_spectrum *lfa_spectrum_new(lfa_context *context, const lfa_kernel *kernel, int symbol,
                                     const lfa_ratio *arguments, int value);

/* Irreducible polynomials in the value variable, the charts and the parameters, which stand for a
 * function: their largest real root, or its square root. Wherever the symbol exists, no complex
 * root has a larger real part, so the function is continuous. The leading coefficients vanish on no
 * whole box at parameters that pass the guards. */
typedef struct {
  lfa_polys polys;
  bool squared; /* the function is the square root */
} lfa_branch;

typedef struct {
  lfa_branch *items;
  int count;
} lfa_branches;

typedef enum {
  LFA_GOAL_MODULUS,     /* the largest modulus of an eigenvalue */
  LFA_GOAL_LARGEST,     /* the largest eigenvalue; all must be real */
  LFA_GOAL_MINUS_LEAST, /* minus the least eigenvalue; all must be real */
} lfa_goal;

static inline lfa_goal lfa_query_goal(const lfa_node *query) {
  return query->kind == LFA_NODE_RADIUS   ? LFA_GOAL_MODULUS
         : query->kind == LFA_NODE_EIGMAX ? LFA_GOAL_LARGEST
                                          : LFA_GOAL_MINUS_LEAST;
}

/* Branches whose maximum is the goal at each frequency. `real_roots[i]` says that the caller has
 * proved all roots of factor i real, which keeps the degrees low. False if they are hopeless. */
bool lfa_spectrum_branches(lfa_context *context, lfa_branches *branches,
                           const lfa_spectrum *spectrum, lfa_goal goal, const bool *real_roots);

#endif
