/* The exact supremum of a goal over the frequencies, by guessing it and proving both sides. */
#ifndef LFA_PROVE_SUPREMUM_H
#define LFA_PROVE_SUPREMUM_H

#include "runtime/spectrum/spectrum.h"
#include "runtime/task.h"

typedef struct {
  const lfa_task *task;
  int symbol;
  lfa_goal goal;
  const fmpq *const *arguments; /* one for each of the symbol's */
} lfa_query;

/* Where a value is reached, for reading: the proof has the point exactly. */
typedef struct {
  double phi[LFA_MAX_DIM];
  bool is_limit; /* the value is a limit as the frequency tends to phi along `direction` */
  double direction[LFA_MAX_DIM];
} lfa_witness;

typedef struct {
  lfa_real *value; /* NULL for +inf */
  lfa_witness witness;
} lfa_supremum;

/* In 1 to 3 dimensions. Fails with LFA_ERROR_TOO_HARD, after bounded work, if it finds no guess or
 * no proof; and with LFA_ERROR_NO_VALUE if the symbol exists nowhere, or if the goal needs real
 * eigenvalues and one is not. */
bool lfa_prove_supremum(lfa_context *context, const lfa_query *query, lfa_supremum *result);

/* The field "witness" of a result. The caller owns it. */
json_t *lfa_witness_json(const lfa_kernel *kernel, int symbol, const lfa_witness *witness);

#endif
