#include "runtime/bernstein/patch.h"

static void init(lfa_patch *patch, const int *degrees, int layers) {
  patch->size = 1;
  for (int axis = LFA_CUBE_AXES - 1; axis >= 0; axis--) {
    patch->degrees[axis] = degrees[axis];
    patch->strides[axis] = patch->size;
    patch->size *= degrees[axis] + 1;
  }
  patch->layers = layers;
  patch->coefficients = _fmpz_vec_init(patch->size * layers);
}

static void init_with_degree(lfa_patch *patch, const lfa_patch *like, int axis, int degree) {
  int degrees[LFA_CUBE_AXES];
  for (int a = 0; a < LFA_CUBE_AXES; a++)
    degrees[a] = a == axis ? degree : like->degrees[a];
  init(patch, degrees, like->layers);
}

void lfa_patch_clear(lfa_patch *patch) {
  _fmpz_vec_clear(patch->coefficients, patch->size * patch->layers);
}

lfa_axes lfa_patch_axes(const lfa_patch *patch) {
  lfa_axes axes = 0;
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    axes |= patch->degrees[axis] > 0 ? 1U << axis : 0;
  return axes;
}

slong lfa_patch_corner(const lfa_patch *patch, lfa_axes ends) {
  slong position = 0;
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    position += ends >> axis & 1 ? patch->degrees[axis] * patch->strides[axis] : 0;
  return position;
}

/* Along an axis a patch is a run of blocks, each of degree + 1 rows of `stride` coefficients. */
static slong count_blocks(const lfa_patch *patch, int axis) {
  return patch->size * patch->layers / (patch->strides[axis] * (patch->degrees[axis] + 1));
}

static fmpz *row(const lfa_patch *patch, int axis, slong block, int index) {
  return patch->coefficients + (block * (patch->degrees[axis] + 1) + index) * patch->strides[axis];
}

static void scale_rows(const lfa_patch *patch, int axis, int index, const fmpz *factor) {
  for (slong block = 0; block < count_blocks(patch, axis); block++) {
    fmpz *r = row(patch, axis, block, index);
    _fmpz_vec_scalar_mul_fmpz(r, r, patch->strides[axis], factor);
  }
}

static void least_multiple_up_to(fmpz *multiple, int n) {
  fmpz_t k;
  fmpz_init(k);
  fmpz_one(multiple);
  for (int i = 2; i <= n; i++) {
    fmpz_set_si(k, i);
    fmpz_lcm(multiple, multiple, k);
  }
  fmpz_clear(k);
}

static void remove_content(const lfa_patch *patch) {
  fmpz_t content;
  fmpz_init(content);
  const slong count = patch->size * patch->layers;
  _fmpz_vec_content(content, patch->coefficients, count);
  if (fmpz_cmp_ui(content, 1) > 0)
    _fmpz_vec_scalar_divexact_fmpz(patch->coefficients, patch->coefficients, count, content);
  fmpz_clear(content);
}

/* b_i is the sum of binomial(i, j) a_j / binomial(n, j); each divisor divides lcm(1, ..., n). */
static void from_powers(const lfa_patch *patch) {
  fmpz_t multiple, factor;
  fmpz_init(multiple);
  fmpz_init(factor);
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++) {
    const int n = patch->degrees[axis];
    least_multiple_up_to(multiple, n);
    for (int j = 0; j <= n && n > 1; j++) {
      fmpz_bin_uiui(factor, (ulong)n, (ulong)j);
      fmpz_divexact(factor, multiple, factor);
      scale_rows(patch, axis, j, factor);
    }
    for (slong block = 0; block < count_blocks(patch, axis) && n > 0; block++)
      for (int level = 1; level <= n; level++)
        for (int i = n; i >= level; i--) {
          fmpz *r = row(patch, axis, block, i);
          _fmpz_vec_add(r, r, r - patch->strides[axis], patch->strides[axis]);
        }
  }
  fmpz_clear(multiple);
  fmpz_clear(factor);
  remove_content(patch);
}

static void to_powers(const lfa_patch *patch) {
  fmpz_t binomial;
  fmpz_init(binomial);
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++) {
    const int n = patch->degrees[axis];
    for (slong block = 0; block < count_blocks(patch, axis) && n > 0; block++)
      for (int level = 1; level <= n; level++)
        for (int i = n; i >= level; i--) {
          fmpz *r = row(patch, axis, block, i);
          _fmpz_vec_sub(r, r, r - patch->strides[axis], patch->strides[axis]);
        }
    for (int j = 1; j < n; j++) {
      fmpz_bin_uiui(binomial, (ulong)n, (ulong)j);
      scale_rows(patch, axis, j, binomial);
    }
  }
  fmpz_clear(binomial);
}

void lfa_patch_from_poly(lfa_patch *patch, const lfa_poly *p) {
  int degrees[LFA_CUBE_AXES + 1];
  for (int v = 0; v <= LFA_CUBE_AXES; v++)
    degrees[v] = FLINT_MAX(lfa_poly_degree(p, v), 0);
  init(patch, degrees, degrees[LFA_LAYER_VARIABLE] + 1);
  for (slong i = 0; i < p->length; i++) {
    slong exponents[LFA_MAX_VARIABLES];
    fmpz_mpoly_get_term_exp_si(exponents, p, i, lfa_ring());
    slong position = exponents[LFA_LAYER_VARIABLE] * patch->size;
    for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
      position += exponents[axis] * patch->strides[axis];
    fmpz_set(patch->coefficients + position, p->coeffs + i);
  }
  from_powers(patch);
}

const lfa_poly *lfa_patch_poly(lfa_context *context, const lfa_patch *patch) {
  lfa_patch powers;
  init(&powers, patch->degrees, patch->layers);
  _fmpz_vec_set(powers.coefficients, patch->coefficients, patch->size * patch->layers);
  to_powers(&powers);
  lfa_poly *p = lfa_poly_new(context);
  ulong exponents[LFA_MAX_VARIABLES] = {0};
  for (slong position = patch->size - 1; position >= 0; position--) {
    for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
      exponents[axis] = (ulong)lfa_patch_index(patch, position, axis);
    for (int layer = patch->layers - 1; layer >= 0; layer--) {
      const fmpz *c = powers.coefficients + layer * patch->size + position;
      exponents[LFA_LAYER_VARIABLE] = (ulong)layer;
      if (!fmpz_is_zero(c))
        fmpz_mpoly_push_term_fmpz_ui(p, c, exponents, lfa_ring());
    }
  }
  lfa_patch_clear(&powers);
  return p;
}

/* De Casteljau's algorithm on one line of n + 1 coefficients. `upper` holds them at first. */
static void split_line(fmpz *lower, fmpz *upper, int n, slong stride, const fmpz weights[2]) {
  const bool halves = fmpz_is_one(weights) && fmpz_is_one(weights + 1);
  for (int level = 0; level <= n; level++) {
    fmpz_set(lower + level * stride, upper);
    for (fmpz *c = upper; c < upper + (n - level) * stride; c += stride)
      if (halves) {
        fmpz_add(c, c, c + stride);
      } else {
        fmpz_mul(c, c, weights);
        fmpz_addmul(c, c + stride, weights + 1);
      }
  }
}

void lfa_patch_split(lfa_patch parts[2], const lfa_patch *patch, int axis, const fmpq *at) {
  const int n = patch->degrees[axis];
  const slong stride = patch->strides[axis];
  init(&parts[0], patch->degrees, patch->layers);
  init(&parts[1], patch->degrees, patch->layers);
  _fmpz_vec_set(parts[1].coefficients, patch->coefficients, patch->size * patch->layers);
  fmpz *weights = _fmpz_vec_init(3), *power = weights + 2;
  fmpz_sub(weights, fmpq_denref(at), fmpq_numref(at));
  fmpz_set(weights + 1, fmpq_numref(at));
  for (slong block = 0; block < count_blocks(patch, axis); block++)
    for (slong i = 0; i < stride; i++)
      split_line(row(&parts[0], axis, block, 0) + i, row(&parts[1], axis, block, 0) + i, n, stride,
                 weights);
  fmpz_one(power);
  for (int k = 1; k <= n; k++) {
    fmpz_mul(power, power, fmpq_denref(at));
    scale_rows(&parts[0], axis, n - k, power);
    scale_rows(&parts[1], axis, k, power);
  }
  _fmpz_vec_clear(weights, 3);
}

void lfa_patch_face(lfa_patch *face, const lfa_patch *patch, int axis, int end) {
  init_with_degree(face, patch, axis, 0);
  for (slong block = 0; block < count_blocks(patch, axis); block++)
    _fmpz_vec_set(row(face, axis, block, 0), row(patch, axis, block, end * patch->degrees[axis]),
                  patch->strides[axis]);
}

static bool vanishes_on_face(const lfa_patch *patch, int axis, int end) {
  for (slong block = 0; block < count_blocks(patch, axis); block++)
    if (!_fmpz_vec_is_zero(row(patch, axis, block, end * patch->degrees[axis]),
                           patch->strides[axis]))
      return false;
  return true;
}

/* Over x, coefficient i becomes n b_(i+1) / (i + 1); over 1 - x, n b_i / (n - i). */
static void divide_by_face(lfa_patch *patch, int axis, int end) {
  const int n = patch->degrees[axis];
  lfa_patch quotient;
  init_with_degree(&quotient, patch, axis, n - 1);
  fmpz_t multiple, factor;
  fmpz_init(multiple);
  fmpz_init(factor);
  least_multiple_up_to(multiple, n);
  for (int i = 0; i < n; i++) {
    fmpz_divexact_si(factor, multiple, end ? n - i : i + 1);
    for (slong block = 0; block < count_blocks(patch, axis); block++)
      _fmpz_vec_scalar_mul_fmpz(row(&quotient, axis, block, i),
                                row(patch, axis, block, i + 1 - end), patch->strides[axis], factor);
  }
  fmpz_clear(multiple);
  fmpz_clear(factor);
  remove_content(&quotient);
  lfa_patch_clear(patch);
  *patch = quotient;
}

void lfa_patch_reduce(lfa_patch *patch) {
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
    for (int end = 0; end <= 1; end++)
      while (patch->degrees[axis] > 0 && vanishes_on_face(patch, axis, end))
        divide_by_face(patch, axis, end);
  const slong count = patch->size * patch->layers;
  ulong twos = UWORD_MAX;
  for (slong i = 0; i < count && twos > 0; i++)
    if (!fmpz_is_zero(patch->coefficients + i))
      twos = FLINT_MIN(twos, fmpz_val2(patch->coefficients + i));
  if (twos > 0 && twos < UWORD_MAX)
    _fmpz_vec_scalar_tdiv_q_2exp(patch->coefficients, patch->coefficients, count, twos);
}

void lfa_patch_mirror(lfa_patch *patch, lfa_axes axes) {
  for (int axis = 0; axis < LFA_CUBE_AXES; axis++) {
    const int n = axes >> axis & 1 ? patch->degrees[axis] : 0;
    for (slong block = 0; block < count_blocks(patch, axis); block++)
      for (int k = 0; k < n - k; k++)
        _fmpz_vec_swap(row(patch, axis, block, k), row(patch, axis, block, n - k),
                       patch->strides[axis]);
  }
}

void lfa_patch_blow_up(lfa_patch *chart, const lfa_patch *patch, lfa_axes centre, int lead) {
  lfa_context *scratch = lfa_context_new();
  const lfa_poly *p = lfa_patch_poly(scratch, patch);
  lfa_poly *blown = lfa_poly_new(scratch), *monomial = lfa_poly_new(scratch);
  for (slong i = 0; i < p->length; i++) {
    ulong exponents[LFA_MAX_VARIABLES];
    fmpz_mpoly_get_term_exp_ui(exponents, p, i, lfa_ring());
    for (int axis = 0; axis < LFA_CUBE_AXES; axis++)
      if (axis != lead && (centre >> axis & 1))
        exponents[lead] += exponents[axis];
    fmpz_mpoly_push_term_fmpz_ui(blown, p->coeffs + i, exponents, lfa_ring());
  }
  fmpz_mpoly_sort_terms(blown, lfa_ring());
  fmpz_mpoly_term_content(monomial, blown, lfa_ring());
  const lfa_poly *divisor =
      lfa_poly_power(scratch, lfa_poly_variable(scratch, lead), lfa_poly_degree(monomial, lead));
  fmpz_mpoly_divides(blown, blown, divisor, lfa_ring());
  lfa_patch_from_poly(chart, blown);
  lfa_context_free(scratch);
}
