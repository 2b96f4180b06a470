/* A lower bound of a query from the corners and lines of symmetry of its frequencies. */
#ifndef LFA_EXACT_CORNERS_H
#define LFA_EXACT_CORNERS_H

#include "runtime/exact/eigenvalues.h"

/* Of the largest root of the branches that are square roots, and then at least 0; or of the others.
 * `over` is NULL, or binds parameters over which the supremum is taken too; their ranges' ends are
 * put in as well. It holds where the supremum has a value. NULL if there is no such bound. */
const lfa_expression *lfa_corner_bound(const lfa_query_form *form, bool squared, lfa_scope *over);

#endif
