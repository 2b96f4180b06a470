#include "runtime/sample/estimate.h"

#include <float.h>
#include <math.h>

#include "runtime/algebra/real.h"
#include "runtime/peaks/value/fraction.h"

/* A comparison is settled by a difference this many times its error. */
static const double CLEAR_MARGIN = 1e3;

static const lfa_estimate NO_VALUE = {NAN, 0}, OUT_OF_RANGE = {NAN, INFINITY};

lfa_estimate lfa_rounded(double value) {
  return (lfa_estimate){value, isfinite(value) ? DBL_EPSILON / 2 * fabs(value) : 0};
}

/* What cancels to within its error is 0. An infinity from finite operands is an overflow. */
static lfa_estimate result_of(double value, double error, bool may_be_infinite) {
  if (!isfinite(value))
    return may_be_infinite || isnan(value) ? (lfa_estimate){value, 0} : OUT_OF_RANGE;
  return (lfa_estimate){fabs(value) <= error ? 0 : value, error + lfa_rounded(value).error};
}

static lfa_estimate number(const char *text) {
  fmpq_t value;
  fmpq_init(value);
  const double rounded = lfa_parse_rational(value, text) ? fmpq_get_d(value) : NAN;
  const bool in_range = fmpq_is_zero(value) || isnormal(rounded);
  fmpq_clear(value);
  return in_range ? result_of(rounded, lfa_rounded(rounded).error, false) : OUT_OF_RANGE;
}

static lfa_estimate binary(lfa_node_kind kind, lfa_estimate a, lfa_estimate b) {
  const bool infinite = isinf(a.value) || isinf(b.value);
  if (isnan(a.value) || isnan(b.value))
    return NO_VALUE;
  switch (kind) {
  case LFA_NODE_ADD:
    return result_of(a.value + b.value, a.error + b.error, infinite);
  case LFA_NODE_SUBTRACT:
    return result_of(a.value - b.value, a.error + b.error, infinite);
  case LFA_NODE_MULTIPLY:
    return result_of(a.value * b.value,
                     fabs(a.value) * b.error + fabs(b.value) * a.error + a.error * b.error,
                     infinite);
  case LFA_NODE_DIVIDE: {
    const double quotient = b.value == 0 ? NAN : a.value / b.value;
    return result_of(quotient, (a.error + fabs(quotient) * b.error) / fabs(b.value), infinite);
  }
  case LFA_NODE_MIN:
    return a.value < b.value ? a : b;
  default:
    return a.value > b.value ? a : b;
  }
}

static lfa_estimate power(lfa_estimate a, int exponent) {
  if (isnan(a.value))
    return NO_VALUE;
  const double value = pow(a.value, exponent);
  const double error =
      a.value == 0 ? pow(a.error, exponent) : exponent * fabs(value / a.value) * a.error;
  return result_of(value, exponent ? error : 0, isinf(a.value));
}

static lfa_estimate square_root(lfa_estimate a) {
  const double root = sqrt(a.value);
  return result_of(root, a.value > 0 ? a.error / (2 * root) : sqrt(a.error), true);
}

/* A multiple root survives only if the coefficients are the simple fractions that they stand for.
 */
static void set_coefficient(fmpq_poly_t poly, int degree, lfa_estimate coefficient) {
  const lfa_simple near = lfa_simple_near(coefficient.value, 1000000, coefficient.error);
  fmpq_t value;
  fmpq_init(value);
  if (near.denominator) {
    fmpq_set_si(value, near.numerator, (ulong)near.denominator);
  } else {
    arf_t binary_value;
    arf_init(binary_value);
    arf_set_d(binary_value, coefficient.value);
    arf_get_fmpq(value, binary_value);
    arf_clear(binary_value);
  }
  fmpq_poly_set_coeff_fmpq(poly, degree, value);
  fmpq_clear(value);
}

/* To first order, which overstates it at a multiple root, and so only up to a cap. */
static double root_error(double root, const lfa_estimate *coefficients, int count) {
  double value = 0, slope = 0, error = 0;
  for (int i = count - 1; i >= 0; i--) {
    slope = slope * root + value;
    value = value * root + coefficients[i].value;
    error = error * fabs(root) + coefficients[i].error;
  }
  return fmin(error / fabs(slope), 1e-6 * fabs(root));
}

static lfa_estimate real_root(int index, const lfa_estimate *coefficients, int count) {
  for (int i = 0; i < count; i++)
    if (!isfinite(coefficients[i].value))
      return NO_VALUE;
  lfa_context *scratch = lfa_context_new();
  fmpz_poly_struct *numerator = lfa_fmpz_poly_new(scratch);
  fmpq_poly_t poly;
  fmpq_poly_init(poly);
  for (int i = 0; i < count; i++)
    set_coefficient(poly, i, coefficients[i]);
  fmpq_poly_get_numerator(numerator, poly);
  fmpq_poly_clear(poly);
  const lfa_reals roots = lfa_real_roots(scratch, numerator);
  const double root = index <= roots.count ? lfa_real_double(roots.items[index - 1]) : NAN;
  lfa_context_free(scratch);
  return result_of(root, root_error(root, coefficients, count), false);
}

static lfa_estimate truth(bool holds) {
  return (lfa_estimate){holds ? INFINITY : -INFINITY, 0};
}

static lfa_estimate comparison(lfa_node_kind kind, lfa_estimate a, lfa_estimate b) {
  if (isnan(a.value) || isnan(b.value))
    return truth(false);
  const double error = a.error + b.error;
  if (a.value == b.value && error == 0)
    return truth(kind == LFA_NODE_LESS_EQUAL || kind == LFA_NODE_EQUAL);
  const double gap = fabs(b.value - a.value) > CLEAR_MARGIN * error ? b.value - a.value : 0;
  if (kind == LFA_NODE_EQUAL || kind == LFA_NODE_NOT_EQUAL)
    return (lfa_estimate){kind == LFA_NODE_EQUAL ? -fabs(gap) : fabs(gap), 0};
  return (lfa_estimate){gap, 0};
}

lfa_estimate lfa_estimate_node(const lfa_node *node, const lfa_estimate *operands) {
  for (int i = 0; i < node->operand_count; i++)
    if (isinf(operands[i].error))
      return node->kind < LFA_NODE_TRUE ? OUT_OF_RANGE : (lfa_estimate){0, 0};
  switch (node->kind) {
  case LFA_NODE_NUMBER:
    return number(node->text);
  case LFA_NODE_INFINITY:
  case LFA_NODE_TRUE:
  case LFA_NODE_FALSE:
    return truth(node->kind != LFA_NODE_FALSE);
  case LFA_NODE_NEGATE:
  case LFA_NODE_NOT:
    return (lfa_estimate){-operands[0].value, operands[0].error};
  case LFA_NODE_ABS:
    return (lfa_estimate){fabs(operands[0].value), operands[0].error};
  case LFA_NODE_SQRT:
    return square_root(operands[0]);
  case LFA_NODE_POWER:
    return power(operands[0], node->index);
  case LFA_NODE_ROOT:
    return real_root(node->index, operands, node->operand_count);
  case LFA_NODE_LESS:
  case LFA_NODE_LESS_EQUAL:
  case LFA_NODE_EQUAL:
  case LFA_NODE_NOT_EQUAL:
    return comparison(node->kind, operands[0], operands[1]);
  case LFA_NODE_AND:
    return binary(LFA_NODE_MIN, operands[0], operands[1]);
  case LFA_NODE_OR:
    return binary(LFA_NODE_MAX, operands[0], operands[1]);
  default:
    return binary(node->kind, operands[0], operands[1]);
  }
}
