/* The lower side of a supremum: the goal at an exact frequency, or its limit along a path. By
 * Hurwitz's theorem, wherever a factor or its limit is not the zero polynomial, each root is a
 * limit of eigenvalues, and a drop in degree means that eigenvalues are unbounded. */
#ifndef LFA_PROVE_LOWER_PATH_H
#define LFA_PROVE_LOWER_PATH_H

#include "runtime/prove/problem.h"

/* The points point + slope * t^order of one cube, which for small t > 0 are frequencies. */
typedef struct {
  int cube;
  const fmpq *point[LFA_MAX_DIM], *slope[LFA_MAX_DIM];
  int order[LFA_MAX_DIM];
} lfa_path;

/* Moves the point among the frequencies, and drops slopes that lead out. */
lfa_path lfa_path_confine(lfa_context *context, const lfa_problem *problem, lfa_path path);

typedef struct {
  const lfa_poly *poly; /* the factor's limit, up to scale; NULL if there is none */
  bool is_limit;        /* the factor vanishes at the point itself */
  bool is_unbounded;    /* proved: the goal tends to +inf */
} lfa_limit;

lfa_limit lfa_path_limit(lfa_context *context, const lfa_problem *problem, const lfa_path *path);

#endif
