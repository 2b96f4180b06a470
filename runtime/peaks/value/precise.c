#include <complex.h>

#include "runtime/peaks/value/precise.h"

#include <math.h>

#include "runtime/peaks/value/fraction.h"
#include "runtime/symbol/ball.h"

enum {
  FIRST_PRECISION = 320,
  LAST_PRECISION = 2560,
  WIDEST_EXPONENT = 4000, /* well beyond those of doubles */
  GOOD_BITS = 200         /* enough for 1e-10 in an eigenvalue with a Jordan block of 6 */
};

static bool enclose(acb_mat_t matrix, const lfa_tape *tape, const double *arguments,
                    const lfa_precise_point *point, slong precision) {
  const int dim = tape->kernel->dim, count = dim + tape->symbol->argument_count;
  arb_struct *balls = _arb_vec_init(count);
  arb_t part;
  arb_init(part);
  for (int axis = 0; axis < dim; axis++) {
    lfa_ball_of_double(&balls[axis], point->base.t[axis], precision);
    arb_set_d(part, point->offset.t[axis]);
    arb_add(&balls[axis], &balls[axis], part, precision);
    arb_const_pi(part, precision);
    arb_mul(&balls[axis], &balls[axis], part, precision);
  }
  for (int i = dim; i < count; i++)
    lfa_ball_of_double(&balls[i], arguments[i - dim], precision);
  const bool exists = lfa_symbol_ball(matrix, tape, balls, balls + dim, precision);
  arb_clear(part);
  _arb_vec_clear(balls, count);
  return exists;
}

typedef struct {
  double largest, smallest, error; /* binary logarithms, over the parts of all entries */
} magnitudes;

static void include_part(magnitudes *seen, const arb_struct *part) {
  if (!mag_is_zero(arb_radref(part)))
    seen->error = fmax(seen->error, mag_get_d_log2_approx(arb_radref(part)));
  if (arb_contains_zero(part))
    return;
  const double size = (double)arf_abs_bound_lt_2exp_si(arb_midref(part));
  seen->largest = fmax(seen->largest, size);
  seen->smallest = fmin(seen->smallest, fmax(size, -WIDEST_EXPONENT));
}

/* Each starts from the size of 1, so that a zero matrix is known well enough at some point. */
static magnitudes measure(const acb_mat_t matrix) {
  magnitudes seen = {0, 0, -INFINITY};
  for (slong r = 0; r < acb_mat_nrows(matrix); r++)
    for (slong c = 0; c < acb_mat_ncols(matrix); c++) {
      include_part(&seen, acb_realref(acb_mat_entry(matrix, r, c)));
      include_part(&seen, acb_imagref(acb_mat_entry(matrix, r, c)));
    }
  return seen;
}

static double flushed(const arb_struct *part, slong least_exponent) {
  const arf_struct *middle = arb_midref(part);
  return arf_cmpabs_2exp_si(middle, least_exponent) < 0 ? 0 : arf_get_d(middle, ARF_RND_NEAR);
}

static void solve(double complex *eigenvalues, acb_mat_t matrix, magnitudes seen) {
  const slong n = acb_mat_nrows(matrix);
  const slong precision = GOOD_BITS + (slong)(2 * seen.largest - seen.smallest);
  acb_struct *roots = _acb_vec_init(n);
  acb_mat_get_mid(matrix, matrix);
  acb_mat_approx_eig_qr(roots, NULL, NULL, matrix, NULL, 0, precision);
  const slong least = (slong)seen.smallest - GOOD_BITS / 3;
  for (slong i = 0; i < n; i++)
    eigenvalues[i] = __builtin_complex(flushed(acb_realref(&roots[i]), least),
                                       flushed(acb_imagref(&roots[i]), least));
  _acb_vec_clear(roots, n);
}

bool lfa_precise_eigenvalues(const lfa_tape *tape, const double *arguments, lfa_precise_point point,
                             double complex *eigenvalues) {
  acb_mat_t matrix;
  acb_mat_init(matrix, tape->symbol->rows, tape->symbol->columns);
  bool known = false;
  for (slong precision = FIRST_PRECISION; !known && precision <= LAST_PRECISION; precision *= 2) {
    if (!enclose(matrix, tape, arguments, &point, precision))
      continue;
    /* Large entries can cancel in the eigenvalues, and small ones can matter. */
    const magnitudes seen = measure(matrix);
    const bool overflows = seen.largest > WIDEST_EXPONENT;
    const double wanted = precision < LAST_PRECISION ? seen.smallest - seen.largest : seen.largest;
    known = overflows || seen.error < wanted - GOOD_BITS;
    for (int i = 0; overflows && i < tape->symbol->rows; i++)
      eigenvalues[i] = INFINITY;
    if (known && !overflows)
      solve(eigenvalues, matrix, seen);
  }
  acb_mat_clear(matrix);
  return known;
}
