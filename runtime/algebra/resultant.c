/* Collins' modular method where the result is dense, with proved bounds; FLINT's otherwise. */
#include "runtime/algebra/resultant.h"

enum {
  MAX_AXES = 2,
  MAX_WEIGHT = 4,
  PRIME_BITS = FLINT_BITS - 2,
  LEAST_MODULAR_SIZE = 9,
  MOST_SPARSE_TERMS = 200,
  SPARSE_SLOWDOWN = 100 /* of FLINT's method, once the result is dense */
};

/* A dense array of residues: the eliminated variable runs fastest, then the axes in order. */
typedef struct {
  const lfa_poly *poly;
  slong length, extent[MAX_AXES], stride[MAX_AXES + 1];
  slong *places;                  /* of each term */
  mp_limb_t *stage[MAX_AXES + 1]; /* stage k has a value put in for axis k and all later ones */
} dense;

typedef struct {
  int variable, axis_count, axes[MAX_AXES];
  slong points[MAX_AXES], stride[MAX_AXES + 1]; /* of the result */
  dense a, b;
  nmod_t modulus;
} grid;

/* The largest of deg_other + weight * deg_variable over the terms. */
static slong weighted_degree(const lfa_poly *p, int variable, int other, slong weight) {
  slong most = 0;
  for (slong i = 0; i < p->length; i++)
    most = FLINT_MAX(most, fmpz_mpoly_get_term_var_exp_si(p, i, other, lfa_ring()) +
                               weight * fmpz_mpoly_get_term_var_exp_si(p, i, variable, lfa_ring()));
  return most;
}

/* The resultant is isobaric of weight m n, which gives one bound for each weight. */
static slong degree_bound(const lfa_poly *a, const lfa_poly *b, int variable, int other) {
  const slong m = lfa_poly_degree(a, variable), n = lfa_poly_degree(b, variable);
  slong least = WORD_MAX;
  for (slong weight = 0; weight <= MAX_WEIGHT; weight++) {
    const slong bound = n * weighted_degree(a, variable, other, weight) +
                        m * weighted_degree(b, variable, other, weight) - weight * m * n;
    least = FLINT_MIN(least, bound);
  }
  return FLINT_MAX(least, 0);
}

/* Of the sum of the squared 1-norms of the coefficients, for the bound of Goldstein and Graham. */
static slong norm_bits(lfa_context *context, const lfa_poly *p, int variable) {
  const lfa_polys coefficients = lfa_poly_coefficients(context, p, variable);
  fmpz *sum = lfa_fmpz_new(context), *norm = lfa_fmpz_new(context), *most = lfa_fmpz_new(context);
  for (int k = 0; k < coefficients.count; k++) {
    fmpz_mpoly_heights(most, norm, coefficients.items[k], lfa_ring());
    fmpz_addmul(sum, norm, norm);
  }
  return (slong)fmpz_bits(sum);
}

static dense lay_out(lfa_context *context, const grid *g, const lfa_poly *p) {
  dense d = {.poly = p, .length = lfa_poly_degree(p, g->variable) + 1};
  d.stride[0] = d.length;
  for (int k = 0; k < g->axis_count; k++) {
    d.extent[k] = lfa_poly_degree(p, g->axes[k]) + 1;
    d.stride[k + 1] = d.stride[k] * d.extent[k];
  }
  for (int k = 0; k <= g->axis_count; k++)
    d.stage[k] = LFA_NEW(context, mp_limb_t, d.stride[k]);
  d.places = LFA_NEW(context, slong, p->length);
  for (slong i = 0; i < p->length; i++) {
    d.places[i] = fmpz_mpoly_get_term_var_exp_si(p, i, g->variable, lfa_ring());
    for (int k = 0; k < g->axis_count; k++)
      d.places[i] += d.stride[k] * fmpz_mpoly_get_term_var_exp_si(p, i, g->axes[k], lfa_ring());
  }
  return d;
}

static void reduce(const grid *g, const dense *d) {
  for (slong i = 0; i < d->poly->length; i++)
    d->stage[g->axis_count][d->places[i]] = fmpz_fdiv_ui(d->poly->coeffs + i, g->modulus.n);
}

static void put_in(const grid *g, const dense *d, int axis, mp_limb_t x) {
  const slong size = d->stride[axis];
  const mp_limb_t prime = g->modulus.n, scaled = n_mulmod_precomp_shoup(x, prime);
  mp_limb_t *sum = d->stage[axis];
  _nmod_vec_zero(sum, size);
  for (slong power = d->extent[axis] - 1; power >= 0; power--)
    for (slong i = 0; i < size; i++)
      sum[i] = _nmod_add(n_mulmod_shoup(x, sum[i], scaled, prime),
                         d->stage[axis + 1][power * size + i], g->modulus);
}

/* Sylvester's determinant for the formal degrees m and n, by division-free Euclid. It destroys both
 * arrays, and leaves the quotient top / bottom so that one inversion is enough. */
static mp_limb_t sylvester(mp_limb_t *a, slong m, mp_limb_t *b, slong n, nmod_t modulus) {
  mp_limb_t top = 1, bottom = 1;
  while (m > 0 && n > 0) {
    if (b[n] == 0) {
      top = nmod_mul(top, a[m], modulus);
      n--;
    } else if (m < n || a[m] == 0) {
      top = m & n & 1 ? nmod_neg(top, modulus) : top;
      MP_PTR_SWAP(a, b);
      SLONG_SWAP(m, n);
    } else {
      const mp_limb_t lead = nmod_neg(a[m], modulus);
      _nmod_vec_scalar_mul_nmod(a, a, m + 1, b[n], modulus);
      _nmod_vec_scalar_addmul_nmod(a + m - n, b, n + 1, lead, modulus);
      bottom = nmod_mul(bottom, nmod_pow_ui(b[n], (ulong)n, modulus), modulus);
    }
  }
  const mp_limb_t last =
      m ? nmod_pow_ui(b[0], (ulong)m, modulus) : nmod_pow_ui(a[0], (ulong)n, modulus);
  return nmod_div(nmod_mul(top, last, modulus), bottom, modulus);
}

static void sample(const grid *g, mp_limb_t *values, int axis) {
  for (slong x = 0; x < g->points[axis]; x++) {
    put_in(g, &g->a, axis, (mp_limb_t)x);
    put_in(g, &g->b, axis, (mp_limb_t)x);
    if (axis > 0)
      sample(g, values + x * g->stride[axis], axis - 1);
    else
      values[x] =
          sylvester(g->a.stage[0], g->a.length - 1, g->b.stage[0], g->b.length - 1, g->modulus);
  }
}

/* Newton's form at 0, 1, ..., n - 1 by forward differences, then powers by Horner's rule. */
static void interpolate_line(mp_limb_t *v, slong n, const mp_limb_t *inverse_factorials,
                             nmod_t modulus) {
  for (slong k = 1; k < n; k++)
    for (slong i = n - 1; i >= k; i--)
      v[i] = _nmod_sub(v[i], v[i - 1], modulus);
  for (slong k = 0; k < n; k++)
    v[k] = nmod_mul(v[k], inverse_factorials[k], modulus);
  for (slong k = n - 2; k > 0; k--) {
    const mp_limb_t scaled = n_mulmod_precomp_shoup((mp_limb_t)k, modulus.n);
    for (slong i = k; i < n - 1; i++)
      v[i] = _nmod_sub(v[i], n_mulmod_shoup((mp_limb_t)k, v[i + 1], scaled, modulus.n), modulus);
  }
}

static void interpolate(const grid *g, mp_limb_t *values, int axis) {
  const slong n = g->points[axis], step = g->stride[axis];
  mp_limb_t *line = _nmod_vec_init(n), *inverse_factorials = _nmod_vec_init(n);
  inverse_factorials[n - 1] =
      nmod_inv(n_factorial_mod2_preinv((ulong)n - 1, g->modulus.n, g->modulus.ninv), g->modulus);
  for (slong k = n - 1; k > 0; k--)
    inverse_factorials[k - 1] = nmod_mul(inverse_factorials[k], (mp_limb_t)k, g->modulus);
  for (slong block = 0; block < g->stride[g->axis_count]; block += n * step) {
    for (slong first = block; first < block + step; first++) {
      for (slong i = 0; i < n; i++)
        line[i] = values[first + i * step];
      interpolate_line(line, n, inverse_factorials, g->modulus);
      for (slong i = 0; i < n; i++)
        values[first + i * step] = line[i];
    }
  }
  _nmod_vec_clear(line);
  _nmod_vec_clear(inverse_factorials);
}

/* Chinese remaindering of `count` arrays that follow each other in `residues`. */
static void recombine(lfa_poly *result, const grid *g, const mp_limb_t *primes,
                      const mp_limb_t *residues, slong count) {
  const slong size = g->stride[g->axis_count];
  fmpz_comb_t comb;
  fmpz_comb_temp_t temporary;
  fmpz_comb_init(comb, primes, count);
  fmpz_comb_temp_init(temporary, comb);
  mp_limb_t *column = _nmod_vec_init(count);
  fmpz_t coefficient;
  fmpz_init(coefficient);
  for (slong i = 0; i < size; i++) {
    for (slong p = 0; p < count; p++)
      column[p] = residues[p * size + i];
    fmpz_multi_CRT_ui(coefficient, column, comb, temporary, 1);
    ulong powers[LFA_MAX_VARIABLES] = {0};
    for (int k = 0; k < g->axis_count; k++)
      powers[g->axes[k]] = (ulong)(i / g->stride[k] % g->points[k]);
    if (!fmpz_is_zero(coefficient))
      fmpz_mpoly_push_term_fmpz_ui(result, coefficient, powers, lfa_ring());
  }
  fmpz_mpoly_sort_terms(result, lfa_ring());
  fmpz_clear(coefficient);
  _nmod_vec_clear(column);
  fmpz_comb_temp_clear(temporary);
  fmpz_comb_clear(comb);
}

static void modular(lfa_poly *result, const lfa_poly *a, const lfa_poly *b, int variable,
                    lfa_variables others) {
  lfa_context *scratch = lfa_context_new();
  grid g = {.variable = variable, .stride = {1}};
  for (int v = 0; v < LFA_MAX_VARIABLES && g.axis_count < MAX_AXES; v++) {
    if (!(others & lfa_bit(v)))
      continue;
    const int k = g.axis_count++;
    g.axes[k] = v;
    g.points[k] = degree_bound(a, b, variable, v) + 1;
    g.stride[k + 1] = g.stride[k] * g.points[k];
  }
  g.a = lay_out(scratch, &g, a);
  g.b = lay_out(scratch, &g, b);
  const slong bits = ((g.b.length - 1) * norm_bits(scratch, a, variable) +
                      (g.a.length - 1) * norm_bits(scratch, b, variable)) /
                         2 +
                     2;
  const slong count = bits / PRIME_BITS + 1, size = g.stride[g.axis_count];
  mp_limb_t *primes = LFA_NEW(scratch, mp_limb_t, count);
  mp_limb_t *residues = LFA_NEW(scratch, mp_limb_t, count * size);
  for (slong p = 0; p < count; p++) {
    primes[p] = n_nextprime(p ? primes[p - 1] : UWORD(1) << PRIME_BITS, 1);
    nmod_init(&g.modulus, primes[p]);
    reduce(&g, &g.a);
    reduce(&g, &g.b);
    sample(&g, residues + p * size, g.axis_count - 1);
    for (int k = 0; k < g.axis_count; k++)
      interpolate(&g, residues + p * size, k);
  }
  recombine(result, &g, primes, residues, count);
  lfa_context_free(scratch);
}

double lfa_resultant_work(const lfa_poly *a, const lfa_poly *b, int variable) {
  const slong m = lfa_poly_degree(a, variable), n = lfa_poly_degree(b, variable);
  const lfa_variables others = (lfa_poly_variables(a) | lfa_poly_variables(b)) & ~lfa_bit(variable);
  const bool is_sparse = __builtin_popcount(others) > MAX_AXES;
  if (is_sparse && a->length + b->length < MOST_SPARSE_TERMS)
    return 0;
  double points = 1, per_point = (double)(m * n);
  for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
    const double count = others & lfa_bit(v) ? (double)degree_bound(a, b, variable, v) + 1 : 1;
    points *= count;
    per_point += count;
  }
  const slong bits = n * FLINT_ABS(fmpz_mpoly_max_bits(a)) + m * FLINT_ABS(fmpz_mpoly_max_bits(b));
  return (is_sparse && m > 1 && n > 1 ? SPARSE_SLOWDOWN : 1) * points * per_point *
         ((double)bits / PRIME_BITS + 1);
}

const lfa_poly *lfa_resultant(lfa_context *context, const lfa_poly *a, const lfa_poly *b,
                              int variable) {
  const int m = lfa_poly_degree(a, variable), n = lfa_poly_degree(b, variable);
  if (m < n)
    return lfa_resultant(context, b, a, variable);
  if (n == 0)
    return lfa_poly_power(context, b, m);
  if (n == 1) {
    const lfa_polys c = lfa_poly_coefficients(context, b, variable);
    const lfa_ratio root = {lfa_poly_scale(context, c.items[0], -1), c.items[1]};
    return lfa_poly_substitute(context, a, variable, root);
  }
  const lfa_variables others = (lfa_poly_variables(a) | lfa_poly_variables(b)) & ~lfa_bit(variable);
  lfa_poly *result = lfa_poly_new(context);
  if (others && __builtin_popcount(others) <= MAX_AXES && m * n >= LEAST_MODULAR_SIZE)
    modular(result, a, b, variable, others);
  else if (!fmpz_mpoly_resultant(result, a, b, variable, lfa_ring()))
    flint_abort(); /* the exponents have outgrown a word */
  return result;
}
