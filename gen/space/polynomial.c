#include "gen/space/polynomial.h"

#include "gen/limits.h"

struct gen_polynomial {
  fmpq_mpoly_ctx_struct *ring;
  fmpq_mpoly_struct *value;
};

/* FLINT is reached through pointers: gcc 12 mistakes the size of these types as members. */
typedef struct {
  gen_polynomial handle;
  fmpq_mpoly_ctx_struct ring;
  fmpq_mpoly_struct value;
} storage;

static void release(void *object) {
  const gen_polynomial *a = &((storage *)object)->handle;
  fmpq_mpoly_clear(a->value, a->ring);
  fmpq_mpoly_ctx_clear(a->ring);
}

static gen_polynomial *zero(lfa_context *context) {
  storage *owner = lfa_allocate_with(context, sizeof *owner, release);
  gen_polynomial *a = &owner->handle;
  *a = (gen_polynomial){&owner->ring, &owner->value};
  fmpq_mpoly_ctx_init(a->ring, LFA_MAX_DIM, ORD_LEX);
  fmpq_mpoly_init(a->value, a->ring);
  return a;
}

const gen_polynomial *gen_polynomial_constant(lfa_context *context, const fmpq *value) {
  gen_polynomial *result = zero(context);
  fmpq_mpoly_set_fmpq(result->value, value, result->ring);
  return result;
}

const gen_polynomial *gen_polynomial_monomial(lfa_context *context, gen_index exponents) {
  gen_polynomial *result = zero(context);
  const ulong powers[] = {(ulong)exponents.at[0], (ulong)exponents.at[1], (ulong)exponents.at[2]};
  fmpq_mpoly_set_coeff_fmpq_ui(result->value, lfa_fraction(context, 1, 1), powers, result->ring);
  return result;
}

const gen_polynomial *gen_polynomial_coordinate(lfa_context *context, int axis) {
  gen_polynomial *result = zero(context);
  fmpq_mpoly_gen(result->value, axis, result->ring);
  return result;
}

const gen_polynomial *gen_polynomial_add(lfa_context *context, const gen_polynomial *a,
                                         const fmpq *factor, const gen_polynomial *b) {
  gen_polynomial *result = zero(context);
  fmpq_mpoly_scalar_mul_fmpq(result->value, b->value, factor, a->ring);
  fmpq_mpoly_add(result->value, result->value, a->value, a->ring);
  return result;
}

const gen_polynomial *gen_polynomial_scale(lfa_context *context, const gen_polynomial *a,
                                           const fmpq *factor) {
  gen_polynomial *result = zero(context);
  fmpq_mpoly_scalar_mul_fmpq(result->value, a->value, factor, a->ring);
  return result;
}

const gen_polynomial *gen_polynomial_combine(lfa_context *context,
                                             const gen_polynomial *const *polynomials,
                                             const fmpq *factors, int count) {
  gen_polynomial *result = zero(context), *term = zero(context);
  for (int i = 0; i < count; i++) {
    fmpq_mpoly_scalar_mul_fmpq(term->value, polynomials[i]->value, factors + i, term->ring);
    fmpq_mpoly_add(result->value, result->value, term->value, term->ring);
  }
  return result;
}

const gen_polynomial *gen_polynomial_multiply(lfa_context *context, const gen_polynomial *a,
                                              const gen_polynomial *b) {
  gen_polynomial *result = zero(context);
  fmpq_mpoly_mul(result->value, a->value, b->value, a->ring);
  return result;
}

const gen_polynomial *gen_polynomial_power(lfa_context *context, const gen_polynomial *a,
                                           int exponent) {
  gen_polynomial *result = zero(context);
  fmpq_mpoly_pow_ui(result->value, a->value, (ulong)exponent, a->ring);
  return result;
}

int gen_polynomial_bits(const gen_polynomial *a) {
  return (int)fmpq_height_bits(a->value->content) +
         (int)FLINT_ABS(fmpz_mpoly_max_bits(a->value->zpoly));
}

bool gen_polynomial_product_fits(const gen_polynomial *a, const gen_polynomial *b, int exponent) {
  slong monomials = 1;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    const slong degree = (a ? FLINT_MAX(gen_polynomial_degree(a, axis), 0) : 0) +
                         (slong)exponent * FLINT_MAX(gen_polynomial_degree(b, axis), 0);
    if (degree > GEN_MAX_DEGREE)
      return false;
    monomials *= degree + 1;
  }
  const slong bits = (a ? gen_polynomial_bits(a) : 0) + (slong)exponent * gen_polynomial_bits(b);
  return monomials <= GEN_MAX_MONOMIALS && bits <= GEN_MAX_COEFFICIENT_BITS;
}

const gen_polynomial *gen_polynomial_derivative(lfa_context *context, const gen_polynomial *a,
                                                gen_index order) {
  gen_polynomial *result = zero(context);
  fmpq_mpoly_set(result->value, a->value, a->ring);
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    for (int i = 0; i < order.at[axis]; i++)
      fmpq_mpoly_derivative(result->value, result->value, axis, a->ring);
  return result;
}

/* By Horner's rule, with the coefficients of `a` as a polynomial in this coordinate. */
static void substitute_axis(gen_polynomial *a, int axis, const fmpq *scale, const fmpq *offset) {
  fmpq_mpoly_t line, coefficient, sum;
  fmpq_mpoly_init(line, a->ring);
  fmpq_mpoly_init(coefficient, a->ring);
  fmpq_mpoly_init(sum, a->ring);
  fmpq_mpoly_gen(line, axis, a->ring);
  fmpq_mpoly_scalar_mul_fmpq(line, line, scale, a->ring);
  fmpq_mpoly_add_fmpq(line, line, offset, a->ring);
  const slong variable = axis;
  for (int degree = gen_polynomial_degree(a, axis); degree >= 0; degree--) {
    const ulong power = (ulong)degree;
    fmpq_mpoly_get_coeff_vars_ui(coefficient, a->value, &variable, &power, 1, a->ring);
    fmpq_mpoly_mul(sum, sum, line, a->ring);
    fmpq_mpoly_add(sum, sum, coefficient, a->ring);
  }
  fmpq_mpoly_swap(a->value, sum, a->ring);
  fmpq_mpoly_clear(line, a->ring);
  fmpq_mpoly_clear(coefficient, a->ring);
  fmpq_mpoly_clear(sum, a->ring);
}

const gen_polynomial *gen_polynomial_substitute(lfa_context *context, const gen_polynomial *a,
                                                const fmpq *scale, const fmpq *offset) {
  gen_polynomial *result = zero(context);
  fmpq_mpoly_set(result->value, a->value, a->ring);
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    if (!fmpq_is_one(scale + axis) || !fmpq_is_zero(offset + axis))
      substitute_axis(result, axis, scale + axis, offset + axis);
  return result;
}

const gen_polynomial *gen_polynomial_translate(lfa_context *context, const gen_polynomial *a,
                                               gen_index cells) {
  const fmpq ones[] = {{1, 1}, {1, 1}, {1, 1}};
  const fmpq offset[] = {{cells.at[0], 1}, {cells.at[1], 1}, {cells.at[2], 1}};
  return gen_polynomial_substitute(context, a, ones, offset);
}

const gen_polynomial *gen_polynomial_along(lfa_context *context, const gen_polynomial *a,
                                           int axis) {
  gen_polynomial *result = zero(context);
  const slong images[] = {axis, axis, axis};
  fmpq_mpoly_compose_fmpq_mpoly_gen(result->value, a->value, images, a->ring, a->ring);
  return result;
}

void gen_polynomial_evaluate(fmpq *result, const gen_polynomial *a, const fmpq *point) {
  fmpq *const values[] = {(fmpq *)point, (fmpq *)point + 1, (fmpq *)point + 2};
  fmpq_mpoly_evaluate_all_fmpq(result, a->value, values, a->ring);
}

bool gen_polynomial_equal(const gen_polynomial *a, const gen_polynomial *b) {
  return fmpq_mpoly_equal(a->value, b->value, a->ring);
}

int gen_polynomial_degree(const gen_polynomial *a, int axis) {
  return (int)fmpq_mpoly_degree_si(a->value, axis, a->ring);
}

int gen_polynomial_term_count(const gen_polynomial *a) {
  return (int)fmpq_mpoly_length(a->value, a->ring);
}

gen_index gen_polynomial_term(fmpq *coefficient, const gen_polynomial *a, int term) {
  slong powers[LFA_MAX_DIM];
  fmpq_mpoly_get_term_exp_si(powers, a->value, term, a->ring);
  if (coefficient)
    fmpq_mpoly_get_term_coeff_fmpq(coefficient, a->value, term, a->ring);
  return (gen_index){{(int)powers[0], (int)powers[1], (int)powers[2]}};
}
