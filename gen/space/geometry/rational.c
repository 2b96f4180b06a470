#include "gen/space/geometry/rational.h"

typedef struct {
  int count;
  fmpq values[];
} rationals;

static void release_rationals(void *object) {
  rationals *vector = object;
  for (int i = 0; i < vector->count; i++)
    fmpq_clear(vector->values + i);
}

fmpq *gen_rationals_new(lfa_context *context, int count) {
  rationals *vector =
      lfa_allocate_with(context, sizeof *vector + (size_t)count * sizeof(fmpq), release_rationals);
  vector->count = count;
  for (int i = 0; i < count; i++)
    fmpq_init(vector->values + i);
  return vector->values;
}

static void release_matrix(void *object) {
  fmpq_mat_clear(object);
}

fmpq_mat_struct *gen_rational_matrix_new(lfa_context *context, int rows, int columns) {
  fmpq_mat_struct *matrix = lfa_allocate_with(context, sizeof *matrix, release_matrix);
  fmpq_mat_init(matrix, rows, columns);
  return matrix;
}

/* In the reduced echelon form, the independent columns before it are those of the identity. */
int gen_first_dependent_column(const fmpq_mat_struct *matrix) {
  fmpq_mat_t reduced;
  fmpq_mat_init(reduced, matrix->r, matrix->c);
  const slong rank = fmpq_mat_rref(reduced, matrix);
  int column = 0;
  while (column < rank && !fmpq_is_zero(fmpq_mat_entry(reduced, column, column)))
    column++;
  fmpq_mat_clear(reduced);
  return column < matrix->c ? column : LFA_NONE;
}

static int rounded(const fmpq *value, void (*divide)(fmpz *, const fmpz *, const fmpz *)) {
  fmpz_t quotient;
  fmpz_init(quotient);
  divide(quotient, fmpq_numref(value), fmpq_denref(value));
  const int result = (int)fmpz_get_si(quotient);
  fmpz_clear(quotient);
  return result;
}

int gen_rational_floor(const fmpq *value) {
  return rounded(value, fmpz_fdiv_q);
}

int gen_rational_ceiling(const fmpq *value) {
  return rounded(value, fmpz_cdiv_q);
}

static int side(gen_index_box box, int axis) {
  return box.last.at[axis] - box.first.at[axis] + 1;
}

int gen_index_box_count(gen_index_box box) {
  int count = 1;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    count *= FLINT_MAX(side(box, axis), 0);
  return count;
}

gen_index gen_index_box_at(gen_index_box box, int number) {
  gen_index index = box.first;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    index.at[axis] += number % side(box, axis);
    number /= side(box, axis);
  }
  return index;
}

int gen_index_box_number(gen_index_box box, gen_index index) {
  int number = 0;
  for (int axis = LFA_MAX_DIM - 1; axis >= 0; axis--) {
    if (index.at[axis] < box.first.at[axis] || index.at[axis] > box.last.at[axis])
      return LFA_NONE;
    number = number * side(box, axis) + index.at[axis] - box.first.at[axis];
  }
  return number;
}

gen_index gen_index_add(gen_index a, int factor, gen_index b) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    a.at[axis] += factor * b.at[axis];
  return a;
}

int gen_index_compare(gen_index a, gen_index b) {
  for (int axis = LFA_MAX_DIM - 1; axis >= 0; axis--)
    if (a.at[axis] != b.at[axis])
      return a.at[axis] < b.at[axis] ? -1 : 1;
  return 0;
}
