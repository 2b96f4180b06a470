#include "runtime/charpoly/plan.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/symbol/factor.h"

/* Of exponents, and of the bits of a norm. */
enum { LARGEST_SIZE = 1000000 };
static const int64_t NO_EXPONENT = INT64_MIN / 4;
static const lfa_bound ZERO = {.low = {0}};

static bool is_zero(const lfa_bound *bound) {
  return mag_is_zero(&bound->norm);
}

/* a times b to the power `exponent`. */
static lfa_bound bound_product(lfa_bound a, const lfa_bound *b, int exponent) {
  for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
    a.low[v] += exponent * b->low[v];
    a.high[v] += exponent * b->high[v];
  }
  mag_struct power = {0};
  mag_pow_ui(&power, &b->norm, (ulong)exponent);
  mag_mul(&a.norm, &a.norm, &power);
  return a;
}

static void bound_add(lfa_bound *sum, const lfa_bound *term) {
  if (is_zero(term))
    return;
  if (is_zero(sum)) {
    *sum = *term;
    return;
  }
  for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
    sum->low[v] = FLINT_MIN(sum->low[v], term->low[v]);
    sum->high[v] = FLINT_MAX(sum->high[v], term->high[v]);
  }
  mag_add(&sum->norm, &sum->norm, &term->norm);
}

static lfa_bound poly_bound(const lfa_poly *p) {
  lfa_bound sum = ZERO;
  for (slong i = 0; i < p->length; i++) {
    slong exponents[LFA_MAX_VARIABLES];
    fmpz_mpoly_get_term_exp_si(exponents, p, i, lfa_ring());
    lfa_bound term = ZERO;
    mag_set_fmpz(&term.norm, p->coeffs + i);
    for (int v = 0; v < LFA_MAX_VARIABLES; v++)
      term.low[v] = term.high[v] = exponents[v];
    bound_add(&sum, &term);
  }
  return sum;
}

static const lfa_poly *quotient(lfa_context *context, const lfa_poly *a, const lfa_poly *b) {
  lfa_poly *result = lfa_poly_new(context);
  fmpz_mpoly_divides(result, a, b, lfa_ring());
  return result;
}

static const lfa_poly *common_multiple(lfa_context *context, const lfa_poly *a, const lfa_poly *b) {
  return lfa_poly_multiply(context, a, lfa_ratio_new(context, a, b).denominator);
}

static bool collect_waves(lfa_context *context, lfa_planned_step *planned, const lfa_tape *tape,
                          const lfa_stencil *stencil, const lfa_ratio *arguments) {
  planned->wave_of = LFA_NEW(context, int, stencil->term_count);
  for (int i = 0; i < stencil->term_count; i++) {
    const lfa_term *term = &stencil->terms[i];
    int w = 0;
    while (w < planned->waves.count &&
           (planned->waves.items[w].node != term->factor ||
            memcmp(planned->waves.items[w].shift, term->shift, sizeof term->shift) != 0))
      w++;
    planned->wave_of[i] = w;
    if (w < planned->waves.count)
      continue;
    lfa_wave wave = {.node = term->factor, .shift = term->shift};
    if (!lfa_factor_ratio(context, &wave.factor, tape, term->factor, arguments))
      return false;
    LFA_PUSH(context, planned->waves, wave);
  }
  return true;
}

/* Sets the denominator, and bounds each wave times the part of it that the factors ask for. */
static const lfa_bound *clear_denominators(lfa_context *context, const lfa_plan *plan,
                                           lfa_planned_step *planned, const fmpz *integer) {
  const lfa_poly *common = lfa_poly_si(context, 1);
  for (int w = 0; w < planned->waves.count; w++)
    common = common_multiple(context, common, planned->waves.items[w].factor.denominator);
  planned->denominator = lfa_poly_multiply(context, common, lfa_poly_fmpz(context, integer));
  lfa_bound *bounds = LFA_NEW(context, lfa_bound, planned->waves.count);
  for (int w = 0; w < planned->waves.count; w++) {
    const lfa_wave *wave = &planned->waves.items[w];
    bounds[w] = poly_bound(lfa_poly_multiply(context, wave->factor.numerator,
                                             quotient(context, common, wave->factor.denominator)));
    planned->variables |= lfa_ratio_variables(wave->factor);
    for (int axis = 0; axis < plan->tape->kernel->dim; axis++) {
      const int v = plan->first_axis + axis;
      bounds[w].low[v] = bounds[w].high[v] = wave->shift[axis];
      planned->variables |= wave->shift[axis] ? lfa_bit(v) : 0;
    }
  }
  return bounds;
}

static int descending(const void *a, const void *b) {
  const int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
  return (x < y) - (x > y);
}

/* Entry k is the largest sum of k of the lines' exponents: the highest ones for a positive sign,
 * else minus the lowest. */
static const int64_t *largest_sums(lfa_context *context, const lfa_bound *lines, int count,
                                   int variable, int sign) {
  int64_t *sums = LFA_NEW(context, int64_t, count + 1);
  for (int i = 0; i < count; i++)
    sums[i + 1] = is_zero(lines + i) ? NO_EXPONENT
                  : sign > 0         ? lines[i].high[variable]
                                     : -lines[i].low[variable];
  qsort(sums + 1, (size_t)count, sizeof *sums, descending);
  for (int i = 1; i <= count && sums[i] != NO_EXPONENT; i++)
    sums[i] += sums[i - 1];
  return sums;
}

static int count_nonzero(const lfa_bound *lines, int count, mag_struct *largest) {
  int nonzero = 0;
  mag_one(largest);
  for (int i = 0; i < count; i++) {
    nonzero += !is_zero(lines + i);
    mag_max(largest, largest, &lines[i].norm);
  }
  return nonzero;
}

/* A minor takes one entry from each of its rows and columns, and Schur's test bounds the norm. */
static void bound_stencil(lfa_context *context, lfa_planned_step *planned, const lfa_step *step,
                          const lfa_bound *rows, const lfa_bound *columns) {
  mag_struct row_sum = {0}, column_sum = {0}, norm = {0};
  const int row_count = count_nonzero(rows, step->rows, &row_sum);
  const int column_count = count_nonzero(columns, step->columns, &column_sum);
  planned->order = FLINT_MIN(row_count, column_count);
  planned->minors = LFA_NEW(context, lfa_bound, planned->order + 1);
  mag_mul(&norm, &row_sum, &column_sum);
  mag_sqrt(&norm, &norm);
  for (int k = 0; k <= planned->order; k++)
    mag_pow_ui(&planned->minors[k].norm, &norm, (ulong)k);
  for (int v = 0; v < LFA_MAX_VARIABLES; v++)
    for (int sign = -1; sign <= 1 && (planned->variables & lfa_bit(v)); sign += 2) {
      const int64_t *by_row = largest_sums(context, rows, step->rows, v, sign);
      const int64_t *by_column = largest_sums(context, columns, step->columns, v, sign);
      for (int k = 1; k <= planned->order; k++)
        (sign > 0 ? planned->minors[k].high : planned->minors[k].low)[v] =
            sign * FLINT_MIN(by_row[k], by_column[k]);
    }
}

static void plan_load(lfa_context *context, const lfa_plan *plan, lfa_planned_step *planned,
                      const lfa_step *step) {
  fmpz *integer = lfa_fmpz_new(context), *scaled = lfa_fmpz_new(context);
  fmpz_one(integer);
  for (int i = 0; i < step->stencil->term_count; i++)
    fmpz_lcm(integer, integer, fmpq_denref(step->values + i));
  const lfa_bound *waves = clear_denominators(context, plan, planned, integer);
  lfa_bound *lines = LFA_NEW(context, lfa_bound, step->rows + step->columns);
  for (int i = 0; i < step->rows + step->columns; i++)
    lines[i] = ZERO;
  for (int i = 0; i < step->stencil->term_count; i++) {
    fmpz_divexact(scaled, integer, fmpq_denref(step->values + i));
    fmpz_mul(scaled, scaled, fmpq_numref(step->values + i));
    lfa_bound term = waves[planned->wave_of[i]];
    mag_mul_fmpz(&term.norm, &term.norm, scaled);
    bound_add(&lines[step->stencil->terms[i].row], &term);
    bound_add(&lines[step->rows + step->stencil->terms[i].column], &term);
  }
  bound_stencil(context, planned, step, lines, lines + step->rows);
}

static const lfa_bound *scaled_minors(lfa_context *context, const lfa_planned_step *operand,
                                      const lfa_poly *denominator) {
  const lfa_bound scale = poly_bound(quotient(context, denominator, operand->denominator));
  lfa_bound *minors = LFA_NEW(context, lfa_bound, operand->order + 1);
  for (int k = 0; k <= operand->order; k++)
    minors[k] = bound_product(operand->minors[k], &scale, k);
  return minors;
}

/* The k-th compound of A + B has binomial(k, j) terms with the j-th of A and the (k - j)-th of B.
 * Blocks beside or above each other are such a sum. */
static void plan_sum(lfa_context *context, lfa_planned_step *sum, const lfa_planned_step *a,
                     const lfa_planned_step *b) {
  sum->denominator = common_multiple(context, a->denominator, b->denominator);
  sum->order = FLINT_MIN(sum->order, a->order + b->order);
  const lfa_bound *left = scaled_minors(context, a, sum->denominator);
  const lfa_bound *right = scaled_minors(context, b, sum->denominator);
  for (int k = 0; k <= sum->order; k++) {
    sum->minors[k] = ZERO;
    mag_struct binomial = {0};
    mag_one(&binomial);
    for (int j = 0; j <= k && j <= a->order; j++) {
      if (j > 0) {
        mag_mul_ui(&binomial, &binomial, (ulong)k - (ulong)j + 1);
        mag_div_ui(&binomial, &binomial, (ulong)j);
      }
      if (k - j > b->order)
        continue;
      lfa_bound term = bound_product(left[j], &right[k - j], 1);
      mag_mul(&term.norm, &term.norm, &binomial);
      bound_add(&sum->minors[k], &term);
    }
  }
}

/* The Cauchy-Binet formula. */
static void plan_product(lfa_context *context, lfa_planned_step *product, const lfa_planned_step *a,
                         const lfa_planned_step *b) {
  product->denominator = lfa_poly_multiply(context, a->denominator, b->denominator);
  product->order = FLINT_MIN(a->order, b->order);
  for (int k = 0; k <= product->order; k++)
    product->minors[k] = bound_product(a->minors[k], &b->minors[k], 1);
}

static void plan_adjoint(const lfa_plan *plan, lfa_planned_step *adjoint,
                         const lfa_planned_step *a) {
  adjoint->denominator = a->denominator;
  adjoint->order = a->order;
  for (int k = 0; k <= a->order; k++) {
    adjoint->minors[k] = a->minors[k];
    for (int v = plan->first_axis; v < LFA_MAX_VARIABLES; v++) {
      adjoint->minors[k].low[v] = -a->minors[k].high[v];
      adjoint->minors[k].high[v] = -a->minors[k].low[v];
    }
  }
}

/* Jacobi's theorem: a minor of the inverse is the complementary minor over the determinant. */
static void plan_inverse(lfa_context *context, lfa_planned_step *inverse,
                         const lfa_planned_step *a) {
  const lfa_bound scale = poly_bound(a->denominator);
  inverse->denominator = lfa_poly_si(context, 1);
  for (int k = 0; k <= inverse->order; k++) {
    const int complement = inverse->order - k;
    inverse->minors[k] =
        complement > a->order ? ZERO : bound_product(a->minors[complement], &scale, k);
  }
}

static void plan_operation(lfa_context *context, const lfa_plan *plan, lfa_planned_step *planned,
                           const lfa_step *step) {
  const lfa_planned_step *a = &plan->steps[step->left];
  const lfa_planned_step *b = step->right == LFA_NONE ? a : &plan->steps[step->right];
  planned->variables = a->variables | b->variables;
  planned->order = FLINT_MIN(step->rows, step->columns);
  planned->minors = LFA_NEW(context, lfa_bound, planned->order + 1);
  if (step->kind == LFA_STEP_MULTIPLY)
    plan_product(context, planned, a, b);
  else if (step->kind == LFA_STEP_ADJOINT)
    plan_adjoint(plan, planned, a);
  else if (step->kind == LFA_STEP_INVERT)
    plan_inverse(context, planned, a);
  else
    plan_sum(context, planned, a, b);
}

static bool is_moderate(const lfa_planned_step *planned) {
  bool moderate = true;
  for (int k = 0; k <= planned->order; k++) {
    const lfa_bound *bound = &planned->minors[k];
    moderate = moderate && mag_cmp_2exp_si(&bound->norm, LARGEST_SIZE) < 0;
    for (int v = 0; v < LFA_MAX_VARIABLES; v++)
      moderate = moderate && FLINT_MAX(bound->high[v], -bound->low[v]) < LARGEST_SIZE;
  }
  return moderate;
}

bool lfa_plan_steps(lfa_context *context, lfa_plan *plan, const lfa_tape *tape,
                    const lfa_ratio *arguments, int first_axis) {
  *plan = (lfa_plan){tape, first_axis, LFA_NEW(context, lfa_planned_step, tape->count)};
  for (int i = 0; i < tape->count; i++) {
    const lfa_step *step = &tape->items[i];
    lfa_planned_step *planned = &plan->steps[i];
    if (step->kind != LFA_STEP_LOAD)
      plan_operation(context, plan, planned, step);
    else if (collect_waves(context, planned, tape, step->stencil, arguments))
      plan_load(context, plan, planned, step);
    else
      return false;
    if (!is_moderate(planned))
      return lfa_fail(context, LFA_ERROR_TOO_HARD,
                      "the degrees or the digits in %s run into the millions", tape->symbol->name);
  }
  return true;
}
