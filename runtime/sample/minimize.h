/* The infimum of a function over a box, from its values alone. The function may have kinks, jumps,
 * poles and points without a value, and the box may be open or unbounded. */
#ifndef LFA_SAMPLE_MINIMIZE_H
#define LFA_SAMPLE_MINIMIZE_H

#include "runtime/base/context.h"

typedef struct {
  double lower, upper; /* may be infinite */
  bool lower_closed, upper_closed;
} lfa_range;

/* What a value costs, which sets how densely a search starts. */
typedef enum { LFA_PRICE_ARITHMETIC, LFA_PRICE_SMALL_QUERY, LFA_PRICE_LARGE_QUERY } lfa_price;

/* A caller makes it the first member of a struct of its own. NaN is no value. */
typedef struct lfa_objective {
  double (*value)(struct lfa_objective *objective, const double *x);
  lfa_price price;
} lfa_objective;

typedef struct {
  double value;  /* NaN if no point was found to have one */
  bool attained; /* if not, the place is a point on the way to the value */
} lfa_minimum;

/* Each writes the place to `x`. */
lfa_minimum lfa_minimize(lfa_objective *objective, const lfa_range *ranges, int count, double *x);
lfa_minimum lfa_minimize_line(lfa_objective *objective, lfa_range range, double *x);

/* A local search by the simplex method of Nelder and Mead, from the best of a scatter of points. */
double lfa_minimize_simplex(lfa_objective *objective, const lfa_range *ranges, int count,
                            double *x);

bool lfa_range_holds(lfa_range range, double x);

#endif
