#include "runtime/charpoly/square.h"

typedef struct {
  ulong *entries; /* row by row */
  slong n;
  nmod_t field;
  int limbs; /* of a dot product */
} square;

static ulong dot(const square *a, const ulong *x, const ulong *y, slong length) {
  ulong sum;
  slong i;
  NMOD_VEC_DOT(sum, i, length, x[i], y[i], a->field, a->limbs);
  return sum;
}

static void subtract_multiple(ulong *row, const ulong *source, slong length, ulong factor,
                              nmod_t field) {
  if (factor == 0)
    return;
  const ulong quotient = n_mulmod_precomp_shoup(factor, field.n);
  for (slong k = 0; k < length; k++)
    row[k] = _nmod_sub(row[k], n_mulmod_shoup(factor, source[k], quotient, field.n), field);
}

static void exchange_rows(const square *a, slong first, slong second) {
  for (slong k = 0; k < a->n && first != second; k++)
    MP_LIMB_SWAP(a->entries[first * a->n + k], a->entries[second * a->n + k]);
}

static void exchange_columns(const square *a, slong first, slong second) {
  for (slong k = 0; k < a->n && first != second; k++)
    MP_LIMB_SWAP(a->entries[k * a->n + first], a->entries[k * a->n + second]);
}

/* The first row from `row` on with an entry in that column, or n. */
static slong find_pivot(const square *a, slong row, slong column) {
  while (row < a->n && a->entries[row * a->n + column] == 0)
    row++;
  return row;
}

static square copy_to(ulong *work, const nmod_mat_struct *matrix) {
  const slong n = matrix->r;
  for (slong r = 0; r < n; r++)
    _nmod_vec_set(work + r * n, &nmod_mat_entry(matrix, r, 0), n);
  return (square){work, n, matrix->mod, _nmod_vec_dot_bound_limbs(n, matrix->mod)};
}

/* One column of Gauss-Jordan elimination in place. */
static void eliminate(const square *a, slong column) {
  ulong *source = a->entries + column * a->n;
  const ulong inverse = nmod_inv(source[column], a->field);
  source[column] = 1;
  _nmod_vec_scalar_mul_nmod(source, source, a->n, inverse, a->field);
  for (ulong *row = a->entries; row < a->entries + a->n * a->n; row += a->n)
    if (row != source) {
      const ulong factor = row[column];
      row[column] = 0;
      subtract_multiple(row, source, a->n, factor, a->field);
    }
}

ulong lfa_square_invert(nmod_mat_struct *inverse, const nmod_mat_struct *matrix, ulong *work) {
  const square a = copy_to(work, matrix);
  ulong *pivots = work + a.n * a.n, determinant = 1;
  for (slong k = 0; k < a.n; k++) {
    const slong pivot = find_pivot(&a, k, k);
    if (pivot == a.n)
      return 0;
    pivots[k] = (ulong)pivot;
    exchange_rows(&a, pivot, k);
    determinant = nmod_mul(determinant, work[k * a.n + k], a.field);
    determinant = pivot == k ? determinant : nmod_neg(determinant, a.field);
    eliminate(&a, k);
  }
  for (slong k = a.n - 1; k >= 0; k--)
    exchange_columns(&a, (slong)pivots[k], k);
  for (slong r = 0; r < a.n; r++)
    _nmod_vec_set(&nmod_mat_entry(inverse, r, 0), work + r * a.n, a.n);
  return determinant;
}

/* A similarity that clears a column below the subdiagonal. Those entries are left stale. */
static void clear_column(const square *a, slong column, ulong *factors) {
  const slong n = a->n, next = column + 1, rest = n - next - 1;
  ulong *e = a->entries;
  const slong pivot = find_pivot(a, next, column);
  if (pivot == n)
    return;
  exchange_rows(a, pivot, next);
  exchange_columns(a, pivot, next);
  const ulong inverse = nmod_inv(e[next * n + column], a->field), *source = e + next * n;
  for (slong r = 0; r < rest; r++) {
    ulong *row = e + (next + 1 + r) * n;
    factors[r] = nmod_mul(row[column], inverse, a->field);
    subtract_multiple(row + next, source + next, n - next, factors[r], a->field);
  }
  for (ulong *entry = e + next; entry < e + n * n; entry += n)
    *entry = nmod_add(*entry, dot(a, entry + 1, factors, rest), a->field);
}

/* Expanding the last column gives the polynomial of each leading block from those before it. Entry
 * (d, m) of `table` is the coefficient of x^d for the block of m rows. */
static void expand(const square *a, ulong *table, ulong *weights) {
  const slong n = a->n, width = n + 1;
  table[0] = 1;
  for (slong m = 1; m <= n; m++) {
    ulong chain = 1;
    for (slong i = m - 1; i >= 0; i--) {
      weights[i] = nmod_mul(a->entries[i * n + m - 1], chain, a->field);
      chain = i > 0 ? nmod_mul(chain, a->entries[i * n + i - 1], a->field) : 0;
    }
    for (slong d = 0; d <= m; d++)
      table[d * width + m] = nmod_sub(d > 0 ? table[(d - 1) * width + m - 1] : 0,
                                      dot(a, table + d * width + d, weights + d, m - d), a->field);
  }
}

void lfa_square_charpoly(ulong *coefficients, const nmod_mat_struct *matrix, ulong *work) {
  const square a = copy_to(work, matrix);
  const slong n = a.n;
  ulong *spare = work + n * n, *table = spare + n;
  for (slong column = 0; column + 2 < n; column++)
    clear_column(&a, column, spare);
  expand(&a, table, spare);
  for (slong k = 0; k <= n; k++)
    coefficients[k] = table[(n - k) * (n + 1) + n];
}
