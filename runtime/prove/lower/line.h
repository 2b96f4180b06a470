/* The lower side of a supremum that is reached at an irrational point: on the line through a path's
 * point along an axis. The problem must have no unknowns. */
#ifndef LFA_PROVE_LOWER_LINE_H
#define LFA_PROVE_LOWER_LINE_H

#include "runtime/prove/lower/path.h"

typedef struct {
  const lfa_side *side;
  int axis;
  const fmpq *start;    /* the path's point on the axis */
  const lfa_poly *lead; /* vanishes where the goal is unbounded; NULL if that is not known */
  lfa_polys curves;     /* at each real zero, the supremum is at least the eigenvalue's variable */
} lfa_line;

lfa_line lfa_line_through(lfa_context *context, const lfa_problem *problem, const lfa_path *path,
                          int axis);

/* True proves that the supremum is at least `value`. NULL stands for +inf. */
bool lfa_line_reaches(lfa_context *context, const lfa_line *line, const fmpq *value);

/* A number of at least `lower` that the supremum is proved to reach: the top of the curve that
 * passes above `lower` at the start. NULL if there is none, or if the degrees are too high. */
lfa_real *lfa_line_summit(lfa_context *context, const lfa_line *line, const fmpq *lower);

#endif
