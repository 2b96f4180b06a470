/* What the parameters stand for at one place in a report, and the state of the exact method. */
#ifndef LFA_EXACT_SCOPE_H
#define LFA_EXACT_SCOPE_H

#include "runtime/algebra/print.h"
#include "runtime/cad/formula/arithmetic.h"
#include "runtime/cad/formula/evaluate.h"
#include "runtime/cad/formula/logic.h"
#include "runtime/exact/exact.h"
#include "runtime/work/nodes.h"

/* Parameters have lower variables. A spectrum has this one for its eigenvalue, and the next for the
 * frequency: nothing else is ever bound within a query. */
enum { LFA_EIGENVALUE_VARIABLE = LFA_VALUE_VARIABLE - 1 - LFA_MAX_DIM };

typedef struct {
  int parameter;
  int variable;      /* an angle has it for its cosine, and the next for its sine */
  const fmpq *value; /* in place of a variable, or NULL */
} lfa_binding;

typedef struct lfa_scope {
  lfa_exact *exact;
  struct lfa_scope *outer; /* NULL for the one that binds what the task fixes */
  struct {
    lfa_binding *items;
    int count;
  } bindings;
  int next; /* the lowest variable that is not in use */
  struct {
    struct lfa_scope **items;
    int count;
  } inner;
  lfa_index by_node;
  lfa_expressions translations;
} lfa_scope;

struct lfa_exact {
  lfa_context *context;
  const lfa_task *task;
  lfa_basis *basis;
  lfa_point *origin;
  lfa_scope *top;
  bool is_literal; /* queries and optima stay unsolved, as a claim needs them */
  struct lfa_known_spectrum *spectra;
  struct lfa_known_table *tables;
  json_t **witnesses; /* for each query that was proved with nothing but the task's values */
};

/* The same request gives the same scope, and so the same expressions. A scope that needs too many
 * variables records LFA_ERROR_TOO_HARD. */
lfa_scope *lfa_scope_bind(lfa_scope *outer, lfa_indices parameters); /* the first is the lowest */
lfa_scope *lfa_scope_fix(lfa_scope *outer, int parameter, const fmpq *value);
lfa_scope *lfa_scope_reserve(lfa_scope *outer); /* sets aside the variable outer->next */

lfa_ratio lfa_scope_level(const lfa_scope *outer); /* that variable */

const lfa_binding *lfa_scope_find(const lfa_scope *scope, int parameter);

/* The outermost scope that gives the node's parameters the same meaning. */
lfa_scope *lfa_scope_for(lfa_scope *scope, int node);

/* With sin^2 = 1 - cos^2 for each angle, so that an even function needs no sine. */
const lfa_poly *lfa_scope_reduce(const lfa_scope *scope, const lfa_poly *p);

lfa_names lfa_scope_names(const lfa_scope *scope);

#endif
