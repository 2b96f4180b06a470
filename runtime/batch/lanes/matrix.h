/* Products and inverses of matrices, one a lane. */
#ifndef LFA_BATCH_LANES_MATRIX_H
#define LFA_BATCH_LANES_MATRIX_H

#include "runtime/batch/lanes/number.h"

/* Swapping the strides transposes it. */
typedef struct {
  number *entries;
  ptrdiff_t down, across;
} matrix;

LANE_INLINE matrix matrix_at(number *workspace, lfa_place place) {
  return (matrix){workspace + place.offset, place.stride, 1};
}

LANE_INLINE matrix transposed(matrix m) {
  return (matrix){m.entries, m.across, m.down};
}

LANE_INLINE number *entry(matrix m, int row, int column) {
  return m.entries + row * m.down + column * m.across;
}

LANE_INLINE void matrix_copy(matrix target, matrix source, int rows, int columns) {
  for (int r = 0; r < rows; r++)
    for (int c = 0; c < columns; c++)
      *entry(target, r, c) = *entry(source, r, c);
}

LANE_INLINE void matrix_zero(matrix target, int rows, int columns) {
  for (int r = 0; r < rows; r++)
    for (int c = 0; c < columns; c++)
      *entry(target, r, c) = number_of(0);
}

typedef struct {
  matrix result, left, right;
  int rows, columns;
  lfa_sparsity sparsity; /* of the rows of `left` */
} product;

/* `width` columns from `first`. It is a constant, so that the sums stay in registers. */
LANE_INLINE void multiply_panel(const product *p, int first, int width, const real *scale) {
  const matrix result = p->result, left = p->left, right = p->right;
  const int *starts = p->sparsity.starts, *indices = p->sparsity.indices;
  for (int r = 0, rows = p->rows; r < rows; r++) {
    number sums[PANEL];
#pragma GCC unroll 4
    for (int c = 0; c < width; c++)
      sums[c] = number_of(0);
    for (int i = starts[r], end = starts[r + 1]; i < end; i++) {
      const number factor = *entry(left, r, indices[i]);
      const number *row = entry(right, indices[i], first);
#pragma GCC unroll 4
      for (int c = 0; c < width; c++)
        sums[c] = number_plus_product(sums[c], factor, row[c * right.across]);
    }
#pragma GCC unroll 4
    for (int c = 0; c < width; c++) {
      const number sum = number_settle(sums[c]);
      *entry(result, r, first + c) = scale ? number_scale(sum, *scale) : sum;
    }
  }
}

/* The product, times `scale` unless that is NULL. */
LANE_INLINE void matrix_multiply(const product *p, const real *scale) {
  int first = 0;
  for (; first + PANEL <= p->columns; first += PANEL)
    multiply_panel(p, first, PANEL, scale);
  for (; first < p->columns; first++)
    multiply_panel(p, first, 1, scale);
}

LANE_INLINE void swap_where(mask m, number *a, number *b, int count) {
  for (int i = 0; i < count; i++) {
    const number old = a[i];
    a[i] = number_choose(m, b[i], old);
    b[i] = number_choose(m, old, b[i]);
  }
}

LANE_INLINE void add_multiple(number *target, number factor, const number *source, int count) {
  for (int i = 0; i < count; i++)
    target[i] = number_settle(number_plus_product(target[i], factor, source[i]));
}

/* Each lane has its own pivot. One within half of the largest will do, which spares most swaps. */
LANE_INLINE void raise_pivot(matrix inverse, matrix source, int n, int k) {
  for (int r = k + 1; r < n; r++) {
    const mask better =
        less(2.0 * number_size(*entry(source, k, k)), number_size(*entry(source, r, k)));
    if (any(better)) {
      swap_where(better, entry(source, k, k), entry(source, r, k), n - k);
      swap_where(better, entry(inverse, k, 0), entry(inverse, r, 0), n);
    }
  }
}

/* Gauss-Jordan elimination, which destroys `source`. Neither matrix may be transposed. */
LANE_TARGET static void matrix_invert(matrix inverse, matrix source, int n) {
  matrix_zero(inverse, n, n);
  for (int k = 0; k < n; k++)
    *entry(inverse, k, k) = number_of(1);
  for (int k = 0; k < n; k++) {
    raise_pivot(inverse, source, n, k);
    number *left = entry(source, k, k + 1), *right = entry(inverse, k, 0);
    int used = n;
    while (used > k + 1 && !any(less(splat(0), number_size(right[used - 1]))))
      used--;
    const number reciprocal = number_reciprocal(*entry(source, k, k));
    for (int c = 0; c < n - k - 1; c++)
      left[c] = number_multiply(left[c], reciprocal);
    for (int c = 0; c < used; c++)
      right[c] = number_multiply(right[c], reciprocal);
    for (int r = 0; r < n; r++) {
      const number factor = number_negate(*entry(source, r, k));
      if (r == k || !any(less(splat(0), number_size(factor))))
        continue;
      add_multiple(entry(source, r, k + 1), factor, left, n - k - 1);
      add_multiple(entry(inverse, r, 0), factor, right, used);
    }
  }
}

#endif
