#include "runtime/charpoly/plan.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/symbol/factor.h"

/* Logarithms stay below LARGEST_LOG, where their rounding errors are far smaller than the slack
 * that each operation adds. Exponents stay below it too. */
static const double SLACK = 1e-6, LARGEST_LOG = 1e6;
static const int64_t NO_EXPONENT = INT64_MIN / 4;
static const lfa_bound ZERO = {.log_norm = -INFINITY};

static double log_sum(double a, double b) {
  if (isinf(a) || isinf(b))
    return fmax(a, b);
  return fmax(a, b) + log2(1 + exp2(-fabs(a - b))) + SLACK;
}

static double log_size(const fmpz *value) {
  slong exponent;
  const double mantissa = fmpz_get_d_2exp(&exponent, value);
  return (double)exponent + log2(fabs(mantissa)) + SLACK;
}

/* a times b to the power `exponent`. */
static lfa_bound bound_product(lfa_bound a, const lfa_bound *b, int exponent) {
  for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
    a.low[v] += exponent * b->low[v];
    a.high[v] += exponent * b->high[v];
  }
  if (exponent > 0)
    a.log_norm += exponent * b->log_norm + SLACK;
  return a;
}

static void bound_add(lfa_bound *sum, const lfa_bound *term) {
  if (isinf(term->log_norm))
    return;
  if (isinf(sum->log_norm)) {
    *sum = *term;
    return;
  }
  for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
    sum->low[v] = FLINT_MIN(sum->low[v], term->low[v]);
    sum->high[v] = FLINT_MAX(sum->high[v], term->high[v]);
  }
  sum->log_norm = log_sum(sum->log_norm, term->log_norm);
}

static lfa_bound poly_bound(const lfa_poly *p) {
  lfa_bound sum = ZERO;
  for (slong i = 0; i < p->length; i++) {
    slong exponents[LFA_MAX_VARIABLES];
    fmpz_mpoly_get_term_exp_si(exponents, p, i, lfa_ring());
    lfa_bound term = {.log_norm = log_size(p->coeffs + i)};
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
    sums[i + 1] = isinf(lines[i].log_norm) ? NO_EXPONENT
                  : sign > 0               ? lines[i].high[variable]
                                           : -lines[i].low[variable];
  qsort(sums + 1, (size_t)count, sizeof *sums, descending);
  for (int i = 1; i <= count && sums[i] != NO_EXPONENT; i++)
    sums[i] += sums[i - 1];
  return sums;
}

static int count_nonzero(const lfa_bound *lines, int count, double *largest_log) {
  int nonzero = 0;
  *largest_log = 0;
  for (int i = 0; i < count; i++) {
    nonzero += !isinf(lines[i].log_norm);
    *largest_log = fmax(*largest_log, lines[i].log_norm);
  }
  return nonzero;
}

/* A minor takes one entry from each of its rows and columns, and Schur's test bounds the norm. */
static void bound_stencil(lfa_context *context, lfa_planned_step *planned, const lfa_step *step,
                          const lfa_bound *rows, const lfa_bound *columns) {
  double row_log, column_log;
  const int row_count = count_nonzero(rows, step->rows, &row_log);
  const int column_count = count_nonzero(columns, step->columns, &column_log);
  planned->order = FLINT_MIN(row_count, column_count);
  planned->minors = LFA_NEW(context, lfa_bound, planned->order + 1);
  for (int k = 1; k <= planned->order; k++)
    planned->minors[k].log_norm = k * (row_log + column_log) / 2 + SLACK;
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
    term.log_norm += log_size(scaled);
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
    double log_binomial = 0;
    for (int j = 0; j <= k && j <= a->order; j++) {
      log_binomial += j ? log2((double)(k - j + 1) / j) + SLACK : 0;
      if (k - j > b->order)
        continue;
      lfa_bound term = bound_product(left[j], &right[k - j], 1);
      term.log_norm += log_binomial;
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
    moderate = moderate && bound->log_norm < LARGEST_LOG;
    for (int v = 0; v < LFA_MAX_VARIABLES; v++)
      moderate = moderate && (double)FLINT_MAX(bound->high[v], -bound->low[v]) < LARGEST_LOG;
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
