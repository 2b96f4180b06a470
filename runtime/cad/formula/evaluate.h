/* The value of an expression at a point, with a reason (runtime/cad/points/cell.h) that makes it
 * the value on a whole cell. */
#ifndef LFA_CAD_EVALUATE_H
#define LFA_CAD_EVALUATE_H

#include "runtime/cad/formula/expression.h"
#include "runtime/cad/points/cell.h"

/* The numbers ascend. */
typedef enum {
  LFA_NOTHING, /* false, or no value */
  LFA_HOLDS,
  LFA_MINUS_INFINITY,
  LFA_FINITE,
  LFA_PLUS_INFINITY
} lfa_value_kind;

/* A finite value is a root of an irreducible member in LFA_VALUE_VARIABLE whose leading coefficient
 * is not 0. The reason keeps that coefficient, the member's roots and the index. */
typedef struct {
  lfa_value_kind kind;
  lfa_bound root;
} lfa_value;

typedef struct lfa_result {
  lfa_value value;
  lfa_members reason;
  bool has_reason;
} lfa_result;

/* For which outcomes of a condition the caller needs a reason. */
typedef enum {
  LFA_EXPLAIN_NOTHING = 0,
  LFA_EXPLAIN_FALSE = 1,
  LFA_EXPLAIN_TRUE = 2,
  LFA_EXPLAIN_ALL = LFA_EXPLAIN_FALSE | LFA_EXPLAIN_TRUE
} lfa_explain;

/* The result lasts as long as the part of the point that the expression depends on. It means
 * nothing if an error is recorded in the basis's context, which the caller must check in the end;
 * the same goes for everything that is built on this function. */
const lfa_result *lfa_evaluate(lfa_point *point, const lfa_expression *e, lfa_explain explain);

static inline bool lfa_holds(lfa_point *point, const lfa_expression *condition) {
  return lfa_evaluate(point, condition, LFA_EXPLAIN_NOTHING)->value.kind == LFA_HOLDS;
}

#endif
