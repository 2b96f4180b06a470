/* A symbol's steps laid out for vector lanes: where each matrix lives and which entries are 0. */
#ifndef LFA_BATCH_PLAN_H
#define LFA_BATCH_PLAN_H

#include "runtime/symbol/tape.h"

/* Entry (r, c) is number offset + r * stride + c of a workspace. */
typedef struct {
  int rows, columns, stride;
  size_t offset;
} lfa_place;

/* Line i of a matrix can be nonzero only at indices[starts[i]] to indices[starts[i + 1] - 1]. */
typedef struct {
  const int *starts, *indices;
} lfa_sparsity;

typedef struct {
  int entry; /* from the matrix's offset */
  int shift; /* among the plan's */
} lfa_plan_term;

typedef struct {
  lfa_step_kind kind;
  lfa_place result, left, right;
  int first_term, term_count; /* of a load */
  lfa_sparsity sparsity;      /* of a product: the rows of `left`, or the columns of `right` */
  bool by_columns;
  int first_inverse_row; /* of an inverse: its place among the rows of all inverses */
} lfa_plan_step;

typedef struct {
  int axes[LFA_MAX_DIM];
} lfa_shift;

typedef struct {
  int dim;
  const lfa_plan_step *steps;
  int step_count;
  struct {
    lfa_plan_term *items;
    int count;
  } terms; /* of all loads, in the tape's order */
  struct {
    lfa_shift *items;
    int count;
  } shifts;
  int inverse_rows;
  lfa_place symbol;
  lfa_sparsity dense; /* of a full matrix of the symbol's shape */
  size_t phases;      /* offset of exp(i shift . phi) for each shift */
  size_t scratch[2];  /* offsets of room for the symbol or any inverted matrix */
  size_t size;        /* of a workspace, in numbers */
  double flops;       /* for one symbol; an inverse counts as dense unless it is diagonal */
} lfa_plan;

const lfa_plan *lfa_plan_new(lfa_context *context, const lfa_tape *tape);

#endif
