/* Optima whose other parameters all have values, and functions of one parameter. */
#ifndef LFA_EXACT_OPTIMUM_H
#define LFA_EXACT_OPTIMUM_H

#include "runtime/cad/answer/table.h"
#include "runtime/exact/scope.h"

typedef struct {
  lfa_value_kind kind;
  lfa_real *value;
  bool is_attained;
  lfa_scope *scope;                /* binds the parameters */
  lfa_real *at[LFA_MAX_VARIABLES]; /* by variable, if it is attained */
} lfa_exact_optimum;

/* `is_attained` and `at` mean something only if the place is asked for. */
lfa_exact_optimum lfa_optimise(lfa_scope *scope, int node, bool finds_place);

lfa_table lfa_table_within_range(lfa_scope *scope, int variable, const lfa_expression *e);

/* Of a node within the range of the one variable that it has. Remembered, and checked against the
 * kernel's doubles if the node is a query. */
lfa_table lfa_table_of_node(lfa_scope *scope, int node);

#endif
