#include "runtime/charpoly/charpoly.h"

#include <math.h>

#include "runtime/charpoly/modular.h"
#include "runtime/symbol/entries.h"

enum { PRIME_BITS = 59, SUSPICIOUS_FAILURES = 8, MOST_TERMS = 2000 };
static const double MOST_PRODUCTS = 2e10, MOST_BYTES = 5e8;

/* One polynomial to be found. */
typedef struct {
  int step;  /* whose D it is, or LFA_NONE for a coefficient of the characteristic polynomial */
  int order; /* of that coefficient */
  const lfa_bound *bound;
  fmpz *coefficients; /* one for each point of the grid, the last variable fastest */
} unknown;

typedef struct {
  lfa_plan plan;
  unknown *items;
  int count;
  int variable_count;
  int variables[LFA_MAX_VARIABLES];
  slong sides[LFA_MAX_VARIABLES]; /* of the grid */
  slong size;
  slong bits; /* a modulus with more tells all coefficients */
  fmpz *modulus;
} interpolation;

static void add_unknown(lfa_context *context, interpolation *work, unknown u, slong extra_bits) {
  if (mag_is_zero(&u.bound->norm))
    return;
  LFA_PUSH(context, *work, u);
  work->bits = FLINT_MAX(work->bits, fmpz_get_si(MAG_EXPREF(&u.bound->norm)) + extra_bits + 2);
}

static void list_unknowns(lfa_context *context, interpolation *work) {
  const lfa_tape *tape = work->plan.tape;
  const lfa_planned_step *last = &work->plan.steps[tape->count - 1];
  /* A coefficient is the trace of a compound matrix, which has fewer than 2^rows rows. */
  for (int k = 0; k <= last->order; k++)
    add_unknown(context, work, (unknown){LFA_NONE, k, &last->minors[k], NULL}, tape->symbol->rows);
  const lfa_variables parameters = lfa_bit(work->plan.first_axis) - 1;
  for (int i = 0; i < tape->count; i++)
    if (tape->items[i].kind == LFA_STEP_INVERT && (work->plan.steps[i].variables & parameters))
      add_unknown(context, work, (unknown){i, 0, &work->plan.steps[i].minors[0], NULL}, 0);
}

static double products_at_a_point(const lfa_tape *tape) {
  double products = 200 + 2 * pow(tape->symbol->rows, 3);
  for (int i = 0; i < tape->count; i++) {
    const lfa_step *step = &tape->items[i];
    const double entries = (double)step->rows * step->columns;
    products += step->kind == LFA_STEP_LOAD       ? 4.0 * step->stencil->term_count
                : step->kind == LFA_STEP_MULTIPLY ? entries * (tape->items[step->left].columns + 4)
                : step->kind == LFA_STEP_INVERT   ? (3 * entries + 400) * step->rows
                                                  : entries;
  }
  return products;
}

static bool choose_grid(lfa_context *context, interpolation *work) {
  double size = 1, sum_of_sides = 0;
  for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
    slong side = 1;
    for (int i = 0; i < work->count; i++)
      side = FLINT_MAX(side, work->items[i].bound->high[v] - work->items[i].bound->low[v] + 1);
    bool is_used = false;
    for (int i = 0; i < work->plan.tape->count; i++)
      is_used = is_used || (work->plan.steps[i].variables & lfa_bit(v));
    if (!is_used)
      continue;
    work->variables[work->variable_count] = v;
    work->sides[work->variable_count++] = side;
    size *= (double)side;
    sum_of_sides += (double)side;
  }
  const double primes = ceil((double)work->bits / PRIME_BITS);
  const double at_a_point =
      products_at_a_point(work->plan.tape) + (sum_of_sides + primes) * work->count;
  const lfa_symbol *symbol = work->plan.tape->symbol;
  const char *what =
      lfa_format(context, "characteristic polynomial of a block of %d: %.0f points, %.0f primes",
                 symbol->rows, size, primes);
  if (primes * (size * at_a_point + 4 * sum_of_sides * sum_of_sides) > MOST_PRODUCTS ||
      8 * (size * work->count * (primes + 4) + 2 * sum_of_sides * sum_of_sides) > MOST_BYTES)
    return lfa_fail(context, LFA_ERROR_TOO_HARD, "too large a %s", what);
  lfa_stage(context, "%s", what);
  work->size = (slong)size;
  return true;
}

/* The grid in one prime field. */
typedef struct {
  nmod_t field;
  ulong *nodes[LFA_MAX_VARIABLES], *inverses[LFA_MAX_VARIABLES];
  ulong **values; /* for each unknown, at each point */
} samples;

/* Each variable takes consecutive values from a random start. */
static void choose_nodes(lfa_context *scratch, const interpolation *work, samples *s,
                         flint_rand_t random) {
  for (int j = 0; j < work->variable_count; j++) {
    const ulong start = 1 + n_randint(random, s->field.n / 2);
    s->nodes[j] = LFA_NEW(scratch, ulong, work->sides[j]);
    s->inverses[j] = LFA_NEW(scratch, ulong, work->sides[j]);
    for (slong i = 0; i < work->sides[j]; i++) {
      s->nodes[j][i] = start + (ulong)i;
      s->inverses[j][i] = nmod_inv(s->nodes[j][i], s->field);
    }
  }
}

static bool sample(lfa_context *scratch, const interpolation *work, samples *s) {
  lfa_modular *modular = lfa_modular_new(scratch, &work->plan, s->field);
  if (!modular)
    return false;
  s->values = LFA_NEW(scratch, ulong *, work->count);
  for (int i = 0; i < work->count; i++)
    s->values[i] = LFA_NEW(scratch, ulong, work->size);
  ulong *charpoly = LFA_NEW(scratch, ulong, work->plan.tape->symbol->rows + 1);
  for (slong point = 0; point < work->size; point++) {
    slong rest = point, index = 0;
    for (int j = work->variable_count - 1; j >= 0 && index == 0; j--) {
      index = rest % work->sides[j];
      rest /= work->sides[j];
      lfa_modular_set(modular, work->variables[j], s->nodes[j][index], s->inverses[j][index]);
    }
    if (!lfa_modular_run(modular))
      return false;
    lfa_modular_charpoly(modular, charpoly);
    for (int i = 0; i < work->count; i++) {
      const unknown *u = &work->items[i];
      s->values[i][point] =
          u->step == LFA_NONE ? charpoly[u->order] : lfa_modular_determinant(modular, u->step);
    }
  }
  return true;
}

/* Entry (e, i) is the coefficient of x^e in the Lagrange polynomial of node i. */
static ulong *lagrange_matrix(lfa_context *scratch, const ulong *nodes, slong side, nmod_t field) {
  ulong *matrix = LFA_NEW(scratch, ulong, side * side);
  ulong *product = LFA_NEW(scratch, ulong, side + 1), *basis = LFA_NEW(scratch, ulong, side);
  _nmod_poly_product_roots_nmod_vec(product, nodes, side, field);
  for (slong i = 0; i < side; i++) {
    _nmod_poly_div_root(basis, product, side + 1, nodes[i], field);
    const ulong scale = nmod_inv(_nmod_poly_evaluate_nmod(basis, side, nodes[i], field), field);
    for (slong e = 0; e < side; e++)
      matrix[e * side + i] = nmod_mul(basis[e], scale, field);
  }
  return matrix;
}

/* Interpolates along variable j, which is the fastest, and leaves it the slowest. */
static void interpolate(lfa_context *scratch, const interpolation *work, samples *s, int j) {
  const slong side = work->sides[j], lines = work->size / side;
  const ulong *lagrange = lagrange_matrix(scratch, s->nodes[j], side, s->field);
  ulong *weights = LFA_NEW(scratch, ulong, side), *row = LFA_NEW(scratch, ulong, side);
  ulong *spare = LFA_NEW(scratch, ulong, work->size);
  const int limbs = _nmod_vec_dot_bound_limbs(side, s->field);
  for (int u = 0; u < work->count; u++) {
    ulong *values = s->values[u];
    if (_nmod_vec_is_zero(values, work->size))
      continue;
    const slong low = work->items[u].bound->low[work->variables[j]];
    for (slong i = 0; i < side; i++)
      weights[i] = nmod_pow_ui(low < 0 ? s->nodes[j][i] : s->inverses[j][i], (ulong)FLINT_ABS(low),
                               s->field);
    for (slong e = 0; e < side; e++) {
      for (slong i = 0; i < side; i++)
        row[i] = nmod_mul(lagrange[e * side + i], weights[i], s->field);
      for (slong line = 0; line < lines; line++)
        spare[e * lines + line] = _nmod_vec_dot(row, values + line * side, side, s->field, limbs);
    }
    s->values[u] = spare;
    spare = values;
  }
}

/* The Chinese remainder theorem, with residues nearest to 0. */
static void lift(const interpolation *work, const samples *s) {
  const nmod_t field = s->field;
  const ulong inverse = nmod_inv(fmpz_fdiv_ui(work->modulus, field.n), field);
  for (int u = 0; u < work->count; u++)
    for (slong point = 0; point < work->size; point++) {
      fmpz *c = work->items[u].coefficients + point;
      const ulong error = nmod_sub(s->values[u][point], fmpz_fdiv_ui(c, field.n), field);
      const ulong digit = nmod_mul(error, inverse, field);
      if (digit > field.n / 2)
        fmpz_submul_ui(c, work->modulus, field.n - digit);
      else if (digit != 0)
        fmpz_addmul_ui(c, work->modulus, digit);
    }
  fmpz_mul_ui(work->modulus, work->modulus, field.n);
}

static bool use_prime(const interpolation *work, ulong prime, flint_rand_t random) {
  lfa_context *scratch = lfa_context_new();
  samples s = {0};
  nmod_init(&s.field, prime);
  choose_nodes(scratch, work, &s, random);
  const bool exists = sample(scratch, work, &s);
  for (int j = work->variable_count - 1; j >= 0 && exists; j--)
    interpolate(scratch, work, &s, j);
  if (exists)
    lift(work, &s);
  lfa_context_free(scratch);
  return exists;
}

/* Several singular points in a row only suggest that the symbol exists nowhere. That makes a
 * comparison false, so exact elimination decides it. If the symbol does exist, few primes are bad.
 */
static bool use_primes(lfa_context *context, const interpolation *work,
                       const lfa_ratio *arguments) {
  flint_rand_t random;
  flint_randinit(random);
  ulong prime = UWORD(1) << PRIME_BITS;
  bool goes_on = true;
  for (int failures = 0; goes_on && (slong)fmpz_bits(work->modulus) <= work->bits + 1;) {
    prime = n_nextprime(prime + n_randint(random, UWORD(1) << 40), 1);
    failures = use_prime(work, prime, random) ? 0 : failures + 1;
    if (failures == SUSPICIOUS_FAILURES)
      goes_on = lfa_symbol_entries(context, work->plan.tape, arguments, work->plan.first_axis,
                                   MOST_TERMS);
  }
  flint_randclear(random);
  return goes_on;
}

/* The unknown times the monomial that takes the exponents `origin` to 0. */
static const lfa_poly *unknown_poly(lfa_context *context, const interpolation *work,
                                    const unknown *u, const int64_t *origin) {
  lfa_poly *p = lfa_poly_new(context);
  ulong exponents[LFA_MAX_VARIABLES] = {0};
  for (slong point = work->size - 1; point >= 0; point--) {
    if (fmpz_is_zero(u->coefficients + point))
      continue;
    slong rest = point;
    for (int j = work->variable_count - 1; j >= 0; j--) {
      const int v = work->variables[j];
      exponents[v] = (ulong)(rest % work->sides[j] + u->bound->low[v] - origin[v]);
      rest /= work->sides[j];
    }
    fmpz_mpoly_push_term_fmpz_ui(p, u->coefficients + point, exponents, lfa_ring());
  }
  return p;
}

static void assemble(lfa_context *context, lfa_charpoly *result, const interpolation *work,
                     int value) {
  int64_t origin[LFA_MAX_VARIABLES] = {0};
  for (int v = work->plan.first_axis; v < LFA_MAX_VARIABLES; v++)
    for (int i = 0; i < work->count; i++)
      origin[v] = FLINT_MIN(origin[v], work->items[i].bound->low[v]);
  const lfa_tape *tape = work->plan.tape;
  const lfa_poly *denominator = work->plan.steps[tape->count - 1].denominator;
  *result = (lfa_charpoly){.poly = lfa_poly_new(context)};
  lfa_polys coefficients = {0};
  for (int i = 0; i < work->count; i++) {
    const unknown *u = &work->items[i];
    const lfa_poly *p = unknown_poly(context, work, u, origin);
    if (u->step != LFA_NONE)
      LFA_PUSH(context, result->determinants, p);
    while (u->step == LFA_NONE && !lfa_poly_is_zero(p) && coefficients.count <= u->order)
      LFA_PUSH(context, coefficients, coefficients.count == u->order ? p : result->poly);
  }
  const lfa_poly *x = lfa_poly_variable(context, value);
  const lfa_poly *scaled = lfa_poly_multiply(context, x, denominator);
  for (int k = 0; k < coefficients.count; k++)
    result->poly = lfa_poly_add(context, lfa_poly_multiply(context, result->poly, scaled),
                                coefficients.items[k]);
  result->poly =
      lfa_poly_multiply(context, result->poly,
                        lfa_poly_power(context, x, tape->symbol->rows + 1 - coefficients.count));
}

bool lfa_charpoly_compute(lfa_context *context, lfa_charpoly *result, const lfa_tape *tape,
                          const lfa_ratio *arguments, int value) {
  interpolation work = {.modulus = lfa_fmpz_new(context)};
  fmpz_one(work.modulus);
  if (!lfa_plan_steps(context, &work.plan, tape, arguments, value + 1))
    return false;
  list_unknowns(context, &work);
  if (!choose_grid(context, &work))
    return false;
  for (int i = 0; i < work.count; i++)
    work.items[i].coefficients = _fmpz_vec_init(work.size);
  const bool exists = use_primes(context, &work, arguments);
  if (exists)
    assemble(context, result, &work, value);
  for (int i = 0; i < work.count; i++)
    _fmpz_vec_clear(work.items[i].coefficients, work.size);
  return exists;
}
