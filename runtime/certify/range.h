/* What is known of a number: a closed interval with rational ends, an infinity, or that it has no
 * value. Arithmetic is exact on single points and rounds other intervals outwards. */
#ifndef LFA_CERTIFY_RANGE_H
#define LFA_CERTIFY_RANGE_H

#include "runtime/base/number.h"
#include "runtime/kernel.h"

typedef enum {
  LFA_RANGE_UNDECIDED, /* the operands were too wide, or a query failed */
  LFA_RANGE_NO_VALUE,
  LFA_RANGE_MINUS_INFINITY,
  LFA_RANGE_FINITE,
  LFA_RANGE_INFINITY
} lfa_range_kind;

typedef struct {
  lfa_range_kind kind;
  const fmpq *lower, *upper; /* of a finite one */
} lfa_range;

lfa_range lfa_range_between(const fmpq *lower, const fmpq *upper);
lfa_range lfa_range_special(lfa_range_kind kind);
const fmpq *lfa_range_point(lfa_range a); /* NULL unless it is a single rational */

/* A node from LFA_NODE_ADD to LFA_NODE_ROOT, on its operands' ranges. */
lfa_range lfa_range_apply(lfa_context *context, const lfa_node *node, const lfa_range *operands,
                          slong precision);

lfa_range lfa_range_negate(lfa_context *context, lfa_range a);
lfa_range lfa_range_sqrt(lfa_context *context, lfa_range a, slong precision);

/* A node from LFA_NODE_LESS to LFA_NODE_NOT_EQUAL: the point 1 for true, 0 for false. */
lfa_range lfa_range_compare(lfa_context *context, lfa_node_kind kind, lfa_range a, lfa_range b);

#endif
