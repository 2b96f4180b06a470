/* Finds an inverse that exists nowhere, by running the steps at a random point modulo a prime. A
 * determinant that is not 0 there is not 0 identically. One that is 0 for two primes of 62 bits is
 * taken to be, by the lemma of Schwartz and Zippel; that only ever refuses a spec. */
#include "gen/symbol/steps.h"

/* Past this many multiplications the check is left to the runtime. */
static const double MOST_WORK = 1e9;
enum { DEEPEST = 2000 };

typedef struct {
  lfa_context *context;
  nmod_t modulus;
  flint_rand_t random;
  ulong phases[LFA_MAX_DIM];
  bool is_unlucky;              /* a divisor was 0, so the point shows nothing */
  GEN_POOL(const ulong) values; /* by the id of a scalar */
} point;

/* A step's matrix at the point, and at the point with the reciprocal phases, transposed. */
typedef struct {
  nmod_mat_t plain, adjoint;
} pair;

static ulong random_value(point *at) {
  return 1 + n_randlimb(at->random) % (at->modulus.n - 1);
}

static ulong quotient(point *at, ulong a, ulong b) {
  at->is_unlucky |= b == 0;
  return b ? nmod_div(a, b, at->modulus) : 0;
}

static ulong rational_value(point *at, const fmpq *value) {
  return quotient(at, fmpz_fdiv_ui(fmpq_numref(value), at->modulus.n),
                  fmpz_fdiv_ui(fmpq_denref(value), at->modulus.n));
}

static ulong scalar_value(point *at, const gen_scalar *scalar, int depth);

static ulong operation_value(point *at, const gen_scalar *scalar, int depth) {
  const ulong a = scalar_value(at, scalar->operands.items[0], depth + 1);
  const ulong b = scalar_value(at, scalar->operands.items[scalar->operands.count - 1], depth + 1);
  switch (scalar->kind) {
  case LFA_NODE_ADD:
    return nmod_add(a, b, at->modulus);
  case LFA_NODE_SUBTRACT:
    return nmod_sub(a, b, at->modulus);
  case LFA_NODE_MULTIPLY:
    return nmod_mul(a, b, at->modulus);
  case LFA_NODE_DIVIDE:
    return quotient(at, a, b);
  case LFA_NODE_NEGATE:
    return nmod_neg(a, at->modulus);
  default:
    return nmod_pow_ui(a, (ulong)scalar->index, at->modulus);
  }
}

static ulong scalar_value(point *at, const gen_scalar *scalar, int depth) {
  int *id = GEN_SLOT(at->context, &at->values.ids, scalar->id);
  if (*id == LFA_NONE) {
    ulong *value = LFA_NEW(at->context, ulong, 1);
    if (scalar->value)
      *value = rational_value(at, scalar->value);
    else if (gen_scalar_is_arithmetic(scalar) && depth < DEEPEST)
      *value = operation_value(at, scalar, depth);
    else
      *value = random_value(at);
    *id = at->values.count;
    LFA_PUSH(at->context, at->values, value);
  }
  return *at->values.items[*id];
}

static void load(point *at, pair *result, const gen_matrix *matrix) {
  const nmod_t modulus = at->modulus;
  ulong phase = 1, reciprocal = 1;
  for (int i = 0; i < matrix->count; i++) {
    const gen_entry *entry = &matrix->items[i];
    if (!i || gen_index_compare(entry[-1].shift, entry->shift)) {
      phase = 1;
      for (int axis = 0; axis < LFA_MAX_DIM; axis++)
        phase = nmod_mul(
            phase,
            n_powmod2_preinv(at->phases[axis], entry->shift.at[axis], modulus.n, modulus.ninv),
            modulus);
      reciprocal = nmod_inv(phase, modulus);
    }
    ulong value = rational_value(at, entry->value);
    if (entry->factor)
      value = nmod_mul(value, scalar_value(at, entry->factor, 0), modulus);
    ulong *plain = &nmod_mat_entry(result->plain, entry->row, entry->column);
    ulong *adjoint = &nmod_mat_entry(result->adjoint, entry->column, entry->row);
    *plain = nmod_add(*plain, nmod_mul(value, phase, modulus), modulus);
    *adjoint = nmod_add(*adjoint, nmod_mul(value, reciprocal, modulus), modulus);
  }
}

static void run_binary(pair *result, lfa_step_kind kind, const pair *a, const pair *b) {
  if (kind == LFA_STEP_ADD) {
    nmod_mat_add(result->plain, a->plain, b->plain);
    nmod_mat_add(result->adjoint, a->adjoint, b->adjoint);
  } else if (kind == LFA_STEP_SUBTRACT) {
    nmod_mat_sub(result->plain, a->plain, b->plain);
    nmod_mat_sub(result->adjoint, a->adjoint, b->adjoint);
  } else if (kind == LFA_STEP_MULTIPLY) {
    nmod_mat_mul(result->plain, a->plain, b->plain);
    nmod_mat_mul(result->adjoint, b->adjoint, a->adjoint);
  } else if (kind == LFA_STEP_BESIDE) {
    nmod_mat_concat_horizontal(result->plain, a->plain, b->plain);
    nmod_mat_concat_vertical(result->adjoint, a->adjoint, b->adjoint);
  } else {
    nmod_mat_concat_vertical(result->plain, a->plain, b->plain);
    nmod_mat_concat_horizontal(result->adjoint, a->adjoint, b->adjoint);
  }
}

/* False if it inverts a singular matrix. */
static bool run_step(point *at, pair *registers, gen_step step, pair *result) {
  nmod_mat_init(result->plain, step.rows, step.columns, at->modulus.n);
  nmod_mat_init(result->adjoint, step.columns, step.rows, at->modulus.n);
  if (step.kind == LFA_STEP_INVERT)
    return nmod_mat_inv(result->plain, registers[step.left].plain) &&
           nmod_mat_inv(result->adjoint, registers[step.left].adjoint);
  if (step.kind == LFA_STEP_LOAD) {
    load(at, result, step.matrix);
  } else if (step.kind == LFA_STEP_ADJOINT) {
    nmod_mat_set(result->plain, registers[step.left].adjoint);
    nmod_mat_set(result->adjoint, registers[step.left].plain);
  } else {
    run_binary(result, step.kind, &registers[step.left], &registers[step.right]);
  }
  return true;
}

/* The first of the needed steps that fails, or LFA_NONE. */
static int first_singular(gen_steps steps, const bool *is_needed, ulong prime) {
  point at = {.context = lfa_context_new()};
  nmod_init(&at.modulus, prime);
  flint_randinit(at.random);
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    at.phases[axis] = random_value(&at);
  pair *registers = LFA_NEW(at.context, pair, steps.count);
  int singular = LFA_NONE, done = 0;
  for (; done < steps.count && singular == LFA_NONE; done++)
    if (is_needed[done] && !run_step(&at, registers, steps.items[done], &registers[done]))
      singular = done;
  for (int i = 0; i < done; i++)
    if (is_needed[i]) {
      nmod_mat_clear(registers[i].plain);
      nmod_mat_clear(registers[i].adjoint);
    }
  flint_randclear(at.random);
  lfa_context_free(at.context);
  return at.is_unlucky ? LFA_NONE : singular;
}

int gen_singular_step(gen_graph *graph, gen_steps steps) {
  bool *is_needed = LFA_NEW(graph->context, bool, steps.count);
  double work = 0;
  for (int i = steps.count - 1; i >= 0; i--) {
    const gen_step step = steps.items[i];
    if (!is_needed[i] && step.kind != LFA_STEP_INVERT)
      continue;
    is_needed[i] = true;
    work += (double)step.rows * step.columns * FLINT_MAX(step.rows, step.columns);
    if (step.left != LFA_NONE)
      is_needed[step.left] = true;
    if (step.right != LFA_NONE)
      is_needed[step.right] = true;
  }
  if (work == 0 || work > MOST_WORK)
    return LFA_NONE;
  const ulong first_prime = 2305843009213693967u, second_prime = 4611686018427387847u;
  const int singular = first_singular(steps, is_needed, first_prime);
  return singular != LFA_NONE && singular == first_singular(steps, is_needed, second_prime)
             ? singular
             : LFA_NONE;
}
