#include "runtime/cad/points/point.h"

#include "runtime/cad/points/zero.h"

enum { FIRST_PRECISION = 64 };

typedef struct {
  arb_poly_t balls;
  arb_t at;
  slong precision;
} coefficient_balls;

typedef struct {
  lfa_function function;
  const lfa_coordinate *x;
  coefficient_balls *coefficients;
} defining_function;

lfa_point *lfa_point_origin(lfa_basis *basis) {
  lfa_context *context = lfa_context_new();
  lfa_point *point = LFA_NEW(context, lfa_point, 1);
  *point = (lfa_point){.variable = LFA_NO_VARIABLE, .basis = basis, .context = context};
  return point;
}

lfa_point *lfa_point_push(lfa_point *below, int variable, lfa_coordinate *coordinate) {
  lfa_point *point = lfa_point_origin(below->basis);
  point->below = below;
  point->variable = variable;
  point->variables = below->variables | lfa_bit(variable);
  point->coordinate = coordinate;
  return point;
}

void lfa_point_pop(lfa_point *point) {
  lfa_context_free(point->context);
}

static void release_point(void *object) {
  lfa_point_pop(*(lfa_point **)object);
}

lfa_point *lfa_point_keep(lfa_context *context, lfa_point *point) {
  lfa_point **kept = lfa_allocate_with(context, sizeof(lfa_point *), release_point);
  return *kept = point;
}

lfa_point *lfa_point_trim(lfa_point *point, lfa_variables variables) {
  const int highest = lfa_highest(variables);
  while (point->variable > highest)
    point = point->below;
  return point;
}

lfa_coordinate *lfa_coordinate_in(lfa_context *context, lfa_bracket bracket) {
  lfa_coordinate *x = LFA_NEW(context, lfa_coordinate, 1);
  *x = (lfa_coordinate){.bracket = bracket, .first = bracket, .ball = lfa_arb_new(context)};
  if (!lfa_coordinate_rational(x))
    x->first = lfa_bracket_new(context, bracket.lower, bracket.upper);
  return x;
}

lfa_coordinate *lfa_coordinate_real(lfa_context *context, lfa_real *real) {
  lfa_coordinate *x = lfa_coordinate_in(context, (lfa_bracket){real->lower, real->upper});
  x->real = real;
  return x;
}

lfa_coordinate *lfa_coordinate_fmpq(lfa_context *context, const fmpq *value) {
  return lfa_coordinate_real(context, lfa_real_fmpq(context, value));
}

const fmpq *lfa_coordinate_rational(const lfa_coordinate *x) {
  return fmpq_equal(x->bracket.lower, x->bracket.upper) ? x->bracket.lower : NULL;
}

const lfa_poly *lfa_coordinate_poly(lfa_context *context, const lfa_coordinate *x, int variable) {
  return x->real ? lfa_poly_univariate(context, x->real->poly, variable)
                 : lfa_poly_from_coefficients(context, x->coefficients, variable);
}

static bool is_root(const lfa_coordinate *x, const fmpq *at) {
  lfa_context *scratch = lfa_context_new();
  const lfa_poly *p = lfa_coordinate_poly(scratch, x, LFA_VALUE_VARIABLE);
  const bool vanishes = lfa_vanishes(
      x->base, lfa_poly_substitute(scratch, p, LFA_VALUE_VARIABLE, lfa_ratio_fmpq(scratch, at)));
  lfa_context_free(scratch);
  return vanishes;
}

static void evaluate_defining(const lfa_function *function, arb_struct *value, const fmpq *at,
                              slong accuracy) {
  const defining_function *self = (const defining_function *)function;
  const lfa_coordinate *x = self->x;
  coefficient_balls *known = self->coefficients;
  for (int tries = 0;; tries++) {
    if (tries > 0 || !known->balls->length) {
      known->precision *= 2;
      lfa_point_balls(known->balls, x->base, x->coefficients, known->precision);
    }
    arb_set_fmpq(known->at, at, known->precision);
    arb_poly_evaluate(value, known->balls, known->at, known->precision);
    if (arb_rel_accuracy_bits(value) > accuracy)
      return;
    if (arb_contains_zero(value) && is_root(x, at)) {
      arb_zero(value);
      return;
    }
  }
}

static void narrow_above_base(lfa_coordinate *x, slong bits) {
  coefficient_balls known = {.precision = FIRST_PRECISION};
  while (2 * known.precision < bits + FIRST_PRECISION)
    known.precision *= 2;
  arb_poly_init(known.balls);
  arb_init(known.at);
  const defining_function defining = {{evaluate_defining}, x, &known};
  lfa_narrow(x->bracket, &defining.function, bits);
  arb_poly_clear(known.balls);
  arb_clear(known.at);
}

const arb_struct *lfa_coordinate_ball(lfa_coordinate *x, slong precision) {
  if (x->precision >= precision)
    return x->ball;
  if (x->real)
    lfa_real_narrow(x->real, precision);
  else
    narrow_above_base(x, precision);
  lfa_bracket_ball(x->ball, x->bracket, precision);
  x->precision = precision;
  return x->ball;
}

/* numerator^k * denominator^(degree - k), for k from 0 to the degree. */
static fmpz *homogeneous_powers(const fmpq *x, slong degree) {
  fmpz *powers = _fmpz_vec_init(degree + 1);
  fmpz_pow_ui(powers, fmpq_denref(x), (ulong)degree);
  for (slong k = 1; k <= degree; k++) {
    fmpz_divexact(powers + k, powers + k - 1, fmpq_denref(x));
    fmpz_mul(powers + k, powers + k, fmpq_numref(x));
  }
  return powers;
}

const lfa_poly *lfa_point_specialise(lfa_context *context, const lfa_point *point,
                                     const lfa_poly *p) {
  slong degrees[LFA_MAX_VARIABLES];
  fmpz *powers[LFA_MAX_VARIABLES];
  int variables[LFA_MAX_VARIABLES], count = 0;
  fmpz_mpoly_degrees_si(degrees, p, lfa_ring());
  for (; point->below; point = point->below) {
    const fmpq *value = lfa_coordinate_rational(point->coordinate);
    if (value && degrees[point->variable] > 0) {
      powers[count] = homogeneous_powers(value, degrees[point->variable]);
      variables[count++] = point->variable;
    }
  }
  if (count == 0)
    return p;
  lfa_poly *result = lfa_poly_new(context);
  fmpz_mpoly_set(result, p, lfa_ring());
  const slong words = mpoly_words_per_exp(result->bits, lfa_ring()->minfo);
  const ulong mask = UWORD_MAX >> (FLINT_BITS - result->bits);
  for (int k = 0; k < count; k++) {
    slong offset, shift;
    mpoly_gen_offset_shift_sp(&offset, &shift, variables[k], result->bits, lfa_ring()->minfo);
    for (slong i = 0; i < result->length; i++) {
      ulong *word = result->exps + words * i + offset;
      fmpz_mul(result->coeffs + i, result->coeffs + i, powers[k] + (*word >> shift & mask));
      *word &= ~(mask << shift);
    }
    _fmpz_vec_clear(powers[k], degrees[variables[k]] + 1);
  }
  fmpz_mpoly_sort_terms(result, lfa_ring());
  fmpz_mpoly_combine_like_terms(result, lfa_ring());
  return result;
}

void lfa_point_ball(arb_struct *value, const lfa_point *point, const lfa_poly *p, slong precision) {
  slong degrees[LFA_MAX_VARIABLES];
  arb_ptr powers[LFA_MAX_VARIABLES];
  int variables[LFA_MAX_VARIABLES], count = 0;
  fmpz_mpoly_degrees_si(degrees, p, lfa_ring());
  for (; point->below; point = point->below) {
    const slong degree = degrees[point->variable];
    if (degree <= 0)
      continue;
    powers[count] = _arb_vec_init(degree + 1);
    _arb_vec_set_powers(powers[count], lfa_coordinate_ball(point->coordinate, precision),
                        degree + 1, precision);
    variables[count++] = point->variable;
  }
  arb_t term;
  arb_init(term);
  arb_zero(value);
  for (slong i = 0; i < p->length; i++) {
    arb_set_round_fmpz(term, p->coeffs + i, precision);
    for (int k = 0; k < count; k++)
      arb_mul(term, term,
              powers[k] + fmpz_mpoly_get_term_var_exp_ui(p, i, variables[k], lfa_ring()),
              precision);
    arb_add(value, value, term, precision);
  }
  arb_clear(term);
  for (int k = 0; k < count; k++)
    _arb_vec_clear(powers[k], degrees[variables[k]] + 1);
}

void lfa_point_balls(arb_poly_struct *balls, const lfa_point *point, lfa_polys coefficients,
                     slong precision) {
  arb_poly_fit_length(balls, coefficients.count);
  for (int i = 0; i < coefficients.count; i++)
    lfa_point_ball(balls->coeffs + i, point, coefficients.items[i], precision);
  _arb_poly_set_length(balls, coefficients.count);
}

/* The exact test for 0 waits until the precision passes what the coefficients can cancel. */
void lfa_point_accurate(arb_struct *value, lfa_point *point, const lfa_poly *p, slong accuracy) {
  slong precision = FIRST_PRECISION;
  while (precision < accuracy + FIRST_PRECISION / 2)
    precision *= 2;
  const slong cancellation = 2 * (FIRST_PRECISION + FLINT_ABS(fmpz_mpoly_max_bits(p)));
  for (bool may_vanish = true;; precision *= 2) {
    lfa_point_ball(value, point, p, precision);
    if (arb_is_zero(value) || arb_rel_accuracy_bits(value) > accuracy)
      return;
    if (!may_vanish || !arb_contains_zero(value) || 2 * precision <= cancellation)
      continue;
    may_vanish = false;
    if (lfa_vanishes(point, p)) {
      arb_zero(value);
      return;
    }
  }
}

int lfa_point_sign(lfa_point *point, const lfa_poly *p) {
  lfa_context *scratch = lfa_context_new();
  p = lfa_point_specialise(scratch, point, p);
  int sign = lfa_poly_leading_sign(p);
  if (!lfa_poly_is_constant(p)) {
    arb_struct *value = lfa_arb_new(scratch);
    lfa_point_accurate(value, point, p, 1);
    sign = arf_sgn(arb_midref(value));
  }
  lfa_context_free(scratch);
  return sign;
}

int lfa_member_sign(lfa_point *point, const lfa_member *member) {
  point = lfa_point_trim(point, member->variables);
  const int known = lfa_index_find(&point->signs, (uint64_t)member->id);
  if (known != LFA_ABSENT)
    return known - 1;
  const int sign = lfa_point_sign(point, member->poly);
  lfa_index_insert(point->context, &point->signs, (uint64_t)member->id, sign + 1);
  return sign;
}

lfa_polys lfa_point_truncate(lfa_point *point, lfa_polys coefficients) {
  while (coefficients.count && !lfa_point_sign(point, coefficients.items[coefficients.count - 1]))
    coefficients.count--;
  return coefficients;
}
