#include "runtime/algebra/poly.h"

#include <pthread.h>

static fmpz_mpoly_ctx_t ring;
static pthread_once_t ring_once = PTHREAD_ONCE_INIT;

static void make_ring(void) {
  fmpz_mpoly_ctx_init(ring, LFA_MAX_VARIABLES, ORD_LEX);
}

const fmpz_mpoly_ctx_struct *lfa_ring(void) {
  pthread_once(&ring_once, make_ring);
  return ring;
}

int lfa_highest(lfa_variables variables) {
  return (int)FLINT_BIT_COUNT((ulong)variables) - 1;
}

static void release_poly(void *object) {
  fmpz_mpoly_clear(object, lfa_ring());
}

lfa_poly *lfa_poly_new(lfa_context *context) {
  lfa_poly *p = lfa_allocate_with(context, sizeof *p, release_poly);
  fmpz_mpoly_init(p, lfa_ring());
  return p;
}

const lfa_poly *lfa_poly_copy(lfa_context *context, const lfa_poly *p) {
  lfa_poly *copy = lfa_poly_new(context);
  fmpz_mpoly_set(copy, p, lfa_ring());
  return copy;
}

const lfa_poly *lfa_poly_si(lfa_context *context, slong value) {
  lfa_poly *p = lfa_poly_new(context);
  fmpz_mpoly_set_si(p, value, lfa_ring());
  return p;
}

const lfa_poly *lfa_poly_fmpz(lfa_context *context, const fmpz *value) {
  lfa_poly *p = lfa_poly_new(context);
  fmpz_mpoly_set_fmpz(p, value, lfa_ring());
  return p;
}

const lfa_poly *lfa_poly_variable(lfa_context *context, int variable) {
  lfa_poly *p = lfa_poly_new(context);
  fmpz_mpoly_gen(p, variable, lfa_ring());
  return p;
}

const lfa_poly *lfa_poly_univariate(lfa_context *context, const fmpz_poly_struct *p, int variable) {
  lfa_poly *result = lfa_poly_new(context);
  fmpz_mpoly_set_fmpz_poly(result, p, variable, lfa_ring());
  return result;
}

const lfa_poly *lfa_poly_add(lfa_context *context, const lfa_poly *a, const lfa_poly *b) {
  lfa_poly *sum = lfa_poly_new(context);
  fmpz_mpoly_add(sum, a, b, lfa_ring());
  return sum;
}

const lfa_poly *lfa_poly_subtract(lfa_context *context, const lfa_poly *a, const lfa_poly *b) {
  lfa_poly *difference = lfa_poly_new(context);
  fmpz_mpoly_sub(difference, a, b, lfa_ring());
  return difference;
}

const lfa_poly *lfa_poly_multiply(lfa_context *context, const lfa_poly *a, const lfa_poly *b) {
  lfa_poly *product = lfa_poly_new(context);
  fmpz_mpoly_mul(product, a, b, lfa_ring());
  return product;
}

const lfa_poly *lfa_poly_scale(lfa_context *context, const lfa_poly *p, slong factor) {
  lfa_poly *product = lfa_poly_new(context);
  fmpz_mpoly_scalar_mul_si(product, p, factor, lfa_ring());
  return product;
}

const lfa_poly *lfa_poly_power(lfa_context *context, const lfa_poly *p, int exponent) {
  lfa_poly *power = lfa_poly_new(context);
  fmpz_mpoly_pow_ui(power, p, (ulong)exponent, lfa_ring());
  return power;
}

const lfa_poly *lfa_poly_derivative(lfa_context *context, const lfa_poly *p, int variable) {
  lfa_poly *derivative = lfa_poly_new(context);
  fmpz_mpoly_derivative(derivative, p, variable, lfa_ring());
  return derivative;
}

const lfa_poly *lfa_poly_primitive(lfa_context *context, const lfa_poly *p) {
  fmpz *content = lfa_fmpz_new(context);
  _fmpz_vec_content(content, p->coeffs, p->length);
  if (fmpz_cmp_ui(content, 1) <= 0)
    return p;
  lfa_poly *primitive = lfa_poly_new(context);
  fmpz_mpoly_scalar_divexact_fmpz(primitive, p, content, lfa_ring());
  return primitive;
}

bool lfa_poly_is_zero(const lfa_poly *p) {
  return p->length == 0;
}

bool lfa_poly_is_constant(const lfa_poly *p) {
  return fmpz_mpoly_is_fmpz(p, lfa_ring());
}

bool lfa_poly_equal(const lfa_poly *a, const lfa_poly *b) {
  return a == b || fmpz_mpoly_equal(a, b, lfa_ring());
}

int lfa_poly_leading_sign(const lfa_poly *p) {
  return p->length ? fmpz_sgn(p->coeffs) : 0;
}

int lfa_poly_degree(const lfa_poly *p, int variable) {
  return (int)fmpz_mpoly_degree_si(p, variable, lfa_ring());
}

lfa_variables lfa_poly_variables(const lfa_poly *p) {
  int used[LFA_MAX_VARIABLES];
  fmpz_mpoly_used_vars(used, p, lfa_ring());
  lfa_variables variables = 0;
  for (int v = 0; v < LFA_MAX_VARIABLES; v++)
    if (used[v])
      variables |= lfa_bit(v);
  return variables;
}

int lfa_poly_main(const lfa_poly *p) {
  return lfa_highest(lfa_poly_variables(p));
}

const lfa_poly *lfa_poly_coefficient(lfa_context *context, const lfa_poly *p, int variable,
                                     int power) {
  lfa_poly *coefficient = lfa_poly_new(context);
  const slong variables[] = {variable};
  const ulong powers[] = {(ulong)power};
  if (power >= 0)
    fmpz_mpoly_get_coeff_vars_ui(coefficient, p, variables, powers, 1, lfa_ring());
  return coefficient;
}

const lfa_poly *lfa_poly_leading(lfa_context *context, const lfa_poly *p, int variable) {
  return lfa_poly_coefficient(context, p, variable, lfa_poly_degree(p, variable));
}

lfa_polys lfa_poly_coefficients(lfa_context *context, const lfa_poly *p, int variable) {
  fmpz_mpoly_univar_t terms;
  fmpz_mpoly_univar_init(terms, lfa_ring());
  fmpz_mpoly_to_univar(terms, p, variable, lfa_ring());
  lfa_polys coefficients = {0};
  for (slong i = terms->length - 1; i >= 0; i--) {
    while (coefficients.count < fmpz_get_si(terms->exps + i))
      LFA_PUSH(context, coefficients, lfa_poly_new(context));
    lfa_poly *coefficient = lfa_poly_new(context);
    fmpz_mpoly_swap(coefficient, terms->coeffs + i, lfa_ring());
    LFA_PUSH(context, coefficients, coefficient);
  }
  fmpz_mpoly_univar_clear(terms, lfa_ring());
  return coefficients;
}

/* Horner's rule for the sum of c[k] * numerator^k * denominator^(degree - k). */
static const lfa_poly *homogeneous_sum(lfa_context *context, lfa_polys c, lfa_ratio value) {
  lfa_poly *sum = lfa_poly_new(context);
  fmpz_mpoly_t scale, term;
  fmpz_mpoly_init(scale, lfa_ring());
  fmpz_mpoly_init(term, lfa_ring());
  fmpz_mpoly_one(scale, lfa_ring());
  for (int k = c.count - 1; k >= 0; k--) {
    fmpz_mpoly_mul(sum, sum, value.numerator, lfa_ring());
    fmpz_mpoly_mul(term, c.items[k], scale, lfa_ring());
    fmpz_mpoly_add(sum, sum, term, lfa_ring());
    if (k > 0)
      fmpz_mpoly_mul(scale, scale, value.denominator, lfa_ring());
  }
  fmpz_mpoly_clear(scale, lfa_ring());
  fmpz_mpoly_clear(term, lfa_ring());
  return sum;
}

const lfa_poly *lfa_poly_from_coefficients(lfa_context *context, lfa_polys coefficients,
                                           int variable) {
  return homogeneous_sum(context, coefficients,
                         lfa_ratio_poly(context, lfa_poly_variable(context, variable)));
}

const lfa_poly *lfa_poly_substitute(lfa_context *context, const lfa_poly *p, int variable,
                                    lfa_ratio value) {
  if (lfa_poly_degree(p, variable) <= 0)
    return p;
  lfa_context *scratch = lfa_context_new();
  const lfa_poly *result =
      homogeneous_sum(context, lfa_poly_coefficients(scratch, p, variable), value);
  lfa_context_free(scratch);
  return result;
}

const lfa_poly *lfa_poly_substitute_signed(lfa_context *context, const lfa_poly *p, int variable,
                                           lfa_ratio value) {
  const lfa_poly *result = lfa_poly_substitute(context, p, variable, value);
  return lfa_poly_degree(p, variable) % 2 ? lfa_poly_multiply(context, result, value.denominator)
                                          : result;
}

const lfa_poly *lfa_poly_rename(lfa_context *context, const lfa_poly *p,
                                const int target[LFA_MAX_VARIABLES]) {
  const lfa_variables used = lfa_poly_variables(p);
  slong images[LFA_MAX_VARIABLES];
  bool changes = false;
  for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
    images[v] = used & lfa_bit(v) ? target[v] : v;
    changes |= images[v] != v;
  }
  if (!changes)
    return p;
  lfa_poly *renamed = lfa_poly_new(context);
  fmpz_mpoly_compose_fmpz_mpoly_gen(renamed, p, images, lfa_ring(), lfa_ring());
  return renamed;
}

const lfa_poly *lfa_poly_move(lfa_context *context, const lfa_poly *p, int from, int to) {
  int target[LFA_MAX_VARIABLES];
  for (int v = 0; v < LFA_MAX_VARIABLES; v++)
    target[v] = v == from ? to : v;
  return lfa_poly_rename(context, p, target);
}

lfa_factors lfa_poly_factor(lfa_context *context, const lfa_poly *p) {
  fmpz_mpoly_factor_t found;
  fmpz_mpoly_factor_init(found, lfa_ring());
  /* FLINT fails only when the exponents outgrow a word, long after memory has run out. */
  if (!fmpz_mpoly_factor(found, p, lfa_ring()))
    flint_abort();
  fmpz_mpoly_factor_sort(found, lfa_ring());
  fmpz *constant = lfa_fmpz_new(context);
  fmpz_set(constant, found->constant);
  lfa_factors factors = {.constant = constant};
  for (slong i = 0; i < found->num; i++) {
    lfa_poly *factor = lfa_poly_new(context);
    fmpz_mpoly_swap(factor, found->poly + i, lfa_ring());
    const int multiplicity = (int)fmpz_get_si(found->exp + i);
    if (lfa_poly_leading_sign(factor) < 0) {
      fmpz_mpoly_neg(factor, factor, lfa_ring());
      if (multiplicity % 2)
        fmpz_neg(constant, constant);
    }
    LFA_PUSH(context, factors, (lfa_factor){factor, multiplicity});
  }
  fmpz_mpoly_factor_clear(found, lfa_ring());
  return factors;
}

void lfa_polys_add(lfa_context *context, lfa_polys *set, const lfa_poly *p) {
  for (int i = 0; i < set->count; i++)
    if (lfa_poly_equal(set->items[i], p))
      return;
  LFA_PUSH(context, *set, p);
}
