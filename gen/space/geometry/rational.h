/* Vectors and matrices of rationals that a context owns, and loops over boxes of indices. */
#ifndef GEN_SPACE_GEOMETRY_RATIONAL_H
#define GEN_SPACE_GEOMETRY_RATIONAL_H

#include "gen/space/polynomial.h"

/* Both start as zero. */
fmpq *gen_rationals_new(lfa_context *context, int count);
fmpq_mat_struct *gen_rational_matrix_new(lfa_context *context, int rows, int columns);

/* The first column that is a combination of those before it, or LFA_NONE. */
int gen_first_dependent_column(const fmpq_mat_struct *matrix);

/* The value must fit an int. */
int gen_rational_floor(const fmpq *value);
int gen_rational_ceiling(const fmpq *value);

/* All indices from `first` to `last`, both included; none if `last` is lower on some axis. */
typedef struct {
  gen_index first, last;
} gen_index_box;

int gen_index_box_count(gen_index_box box);
/* The index with this number, counted from 0 with x fastest, and the reverse: LFA_NONE outside. */
gen_index gen_index_box_at(gen_index_box box, int number);
int gen_index_box_number(gen_index_box box, gen_index index);

/* a + factor * b */
gen_index gen_index_add(gen_index a, int factor, gen_index b);
/* Negative, zero or positive, with x as the least significant axis. */
int gen_index_compare(gen_index a, gen_index b);

#endif
