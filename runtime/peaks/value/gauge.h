/* Values of a query that can be trusted. Each comes from the cheapest arithmetic that rounding does
 * not spoil: doubles, pairs of doubles, or balls. */
#ifndef LFA_PEAKS_VALUE_GAUGE_H
#define LFA_PEAKS_VALUE_GAUGE_H

#include "runtime/batch/reference.h"
#include "runtime/peaks/value/precise.h"
#include "runtime/task.h"

typedef enum { LFA_TIER_DOUBLE, LFA_TIER_WIDE, LFA_TIER_BALL } lfa_tier;

/* Beyond this growth of an inverse, doubles have lost too many digits. */
#define LFA_DELICATE_GROWTH 2e3
/* Beyond this one, pairs of doubles cannot tell a matrix from a singular one. */
#define LFA_SINGULAR_GROWTH 1e27

typedef struct {
  const lfa_tape *tape;
  lfa_batch *batch;
  lfa_reference *reference;
  double _Complex *matrices; /* room for LFA_GAUGE_MATRICES symbols */
  double _Complex *eigenvalues;
  int dim, size;
  lfa_goal goal;
  double *arguments;
  lfa_tier tier;       /* the cheapest that is good at an ordinary frequency */
  double usual;        /* the size of the value there */
  double ball_seconds; /* what a search may still spend on balls, by an estimate, not a clock */
  bool overflowed;     /* since it was aimed, at a frequency that is not near a singular one */
} lfa_gauge;

enum { LFA_GAUGE_MATRICES = 8 };

/* Fails only if the kernel's steps do not fit together. */
lfa_gauge *lfa_gauge_new(lfa_context *context, const lfa_task *task, int symbol);

/* As lfa_probe_aim. */
bool lfa_gauge_aim(lfa_gauge *gauge, lfa_goal goal, const double *arguments);

/* A reading's value is NaN where the symbol does not exist, and where it needs balls after
 * `ball_seconds` has run out. It may be -inf where it does not pass the threshold. */
void lfa_gauge_read(lfa_gauge *gauge, double tolerance, double threshold, const lfa_point *points,
                    int count, lfa_reading *readings);

/* One value to nearly all digits of a double, whatever it costs. */
double lfa_gauge_value(lfa_gauge *gauge, lfa_point point);

/* The goal by balls alone; NaN where the symbol does not exist. */
double lfa_gauge_precise(lfa_gauge *gauge, lfa_precise_point point);

/* They last until the next call with this gauge. NULL where the symbol does not exist. */
const double _Complex *lfa_gauge_eigenvalues(lfa_gauge *gauge, lfa_point point);

/* Estimated seconds for a reading at an ordinary frequency that takes this many squarings. */
double lfa_gauge_cost(const lfa_gauge *gauge, int squarings);

/* How far from `value` another may lie and count as equal, for a relative tolerance. */
double lfa_gauge_slack(const lfa_gauge *gauge, double value, double tolerance);

#endif
