#include "runtime/certify/certified.h"

#include <math.h>
#include <string.h>

#include "runtime/certify/enclose.h"

enum { SPARE_BITS = 3, SPARE_DIGITS = 2, ATTEMPTS = 3, RETRY_BITS = 16, SHORT_FRACTION = 12 };

static const fmpq *power_of_ten(lfa_context *context, slong exponent) {
  fmpq *power = lfa_fmpq_new(context);
  fmpq_pow_si(power, lfa_fraction(context, 10, 1), exponent);
  return power;
}

/* Rounds to a multiple of 10^-places, upwards or downwards, and writes that as a decimal. */
static const char *round_decimal(lfa_context *context, fmpq *result, const fmpq *x, slong places,
                                 bool up) {
  const fmpq *scale = power_of_ten(context, places);
  fmpz *digits = lfa_fmpz_new(context);
  fmpq_mul(result, x, scale);
  (up ? fmpz_cdiv_q : fmpz_fdiv_q)(digits, fmpq_numref(result), fmpq_denref(result));
  fmpq_set_fmpz_frac(result, digits, fmpq_numref(scale));
  const char *sign = fmpz_sgn(digits) < 0 ? "-" : "";
  fmpz_abs(digits, digits);
  const char *text = lfa_fmpz_text(context, digits);
  const int missing = (int)places + 1 - (int)strlen(text);
  if (missing > 0)
    text = lfa_format(context, "%0*d%s", missing, 0, text);
  const int whole = (int)strlen(text) - (int)places;
  int kept = (int)places;
  while (kept > 0 && text[whole + kept - 1] == '0')
    kept--;
  return lfa_format(context, "%s%.*s%s%.*s", sign, whole, text, kept ? "." : "", kept,
                    text + whole);
}

/* The larger end in size, or 10^-digits if that is more. */
static const fmpq *size_of(lfa_context *context, lfa_range range, int digits) {
  const fmpq *size = power_of_ten(context, -digits);
  for (int i = 0; i < 2; i++) {
    fmpq *end = lfa_fmpq_new(context);
    fmpq_abs(end, i ? range.upper : range.lower);
    size = fmpq_cmp(end, size) > 0 ? end : size;
  }
  return size;
}

static slong binary_exponent(const fmpq *x) {
  return (slong)fmpz_bits(fmpq_numref(x)) - (slong)fmpz_bits(fmpq_denref(x));
}

static slong decimal_places(const fmpq *size, int digits) {
  const slong leading = (slong)floor((double)(binary_exponent(size) - 1) / log2(10));
  return FLINT_MAX(digits + SPARE_DIGITS - leading, 0);
}

/* NULL if the ends are too far apart, by about `missing` bits. */
static json_t *interval_json(lfa_context *context, lfa_range range, int digits, slong *missing) {
  const fmpq *size = size_of(context, range, digits);
  fmpq *lower = lfa_fmpq_new(context), *upper = lfa_fmpq_new(context), *x = lfa_fmpq_new(context);
  const slong places = decimal_places(size, digits);
  const char *lower_text = round_decimal(context, lower, range.lower, places, false);
  const char *upper_text = round_decimal(context, upper, range.upper, places, true);
  fmpq_sub(x, upper, lower);
  fmpq_div(x, x, size);
  fmpq_mul(x, x, power_of_ten(context, digits));
  *missing = binary_exponent(x) + SPARE_BITS;
  if (fmpq_cmp_ui(x, 1) > 0)
    return NULL;
  fmpq_add(x, range.lower, range.upper);
  fmpq_div_2exp(x, x, 1);
  arf_struct *middle = arb_midref(lfa_arb_new(context));
  arf_set_fmpq(middle, x, FLINT_BITS, ARF_RND_NEAR);
  return json_pack("{ss so? ss ss}", "status", "certified", "value",
                   json_real(arf_get_d(middle, ARF_RND_NEAR)), "lower", lower_text, "upper",
                   upper_text);
}

static void add_place(lfa_context *context, json_t *result, const lfa_task *task,
                      const lfa_node *node, const fmpq *at) {
  const char *name = task->kernel->parameters[node->bound[0]].name;
  const fmpq *size = size_of(context, lfa_range_between(at, at), task->digits);
  const char *text = fmpq_height_bits(at) <= SHORT_FRACTION
                         ? lfa_fmpq_text(context, at)
                         : round_decimal(context, lfa_fmpq_new(context), at,
                                         decimal_places(size, task->digits), false);
  json_object_set_new(result, "at", json_pack("{ss}", name, text));
  json_object_set_new(result, "at_value", json_pack("{sf}", name, fmpq_get_d(at)));
}

/* A truth or an infinity has no interval; its proof makes it exact. */
static json_t *value_json(lfa_context *context, const lfa_task *task, const lfa_node *node,
                          lfa_range range, slong *missing) {
  if (node->kind >= LFA_NODE_TRUE)
    return json_pack("{ss ss}", "status", "exact", "exact",
                     fmpq_is_one(range.lower) ? "true" : "false");
  if (range.kind != LFA_RANGE_FINITE)
    return json_pack("{ss ss sn}", "status", "exact", "exact",
                     range.kind == LFA_RANGE_INFINITY ? "inf" : "-inf", "value");
  return interval_json(context, range, task->digits, missing);
}

json_t *lfa_certified_result(lfa_context *context, const lfa_task *task, int node) {
  const lfa_node *n = &task->kernel->nodes[node];
  slong bits = (slong)ceil(task->digits * log2(10)) + SPARE_BITS;
  for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
    const lfa_enclosed found = lfa_enclose(context, task, node, bits);
    if (found.range.kind == LFA_RANGE_NO_VALUE)
      lfa_fail(context, LFA_ERROR_NO_VALUE,
               "it has no value: a divisor is 0, a root is missing or a symbol exists nowhere");
    if (lfa_error(context) != LFA_OK)
      return NULL;
    slong missing = 0;
    json_t *result = found.range.kind == LFA_RANGE_UNDECIDED
                         ? NULL
                         : value_json(context, task, n, found.range, &missing);
    if (result && found.at)
      add_place(context, result, task, n, found.at);
    if (result && found.symbol != LFA_NONE)
      json_object_set_new(result, "witness",
                          lfa_witness_json(task->kernel, found.symbol, &found.witness));
    if (result)
      return result;
    bits += FLINT_MAX(missing, RETRY_BITS);
  }
  lfa_fail(context, LFA_ERROR_TOO_HARD, "%s",
           n->kind >= LFA_NODE_TRUE ? "the enclosures on both sides of a comparison overlap"
                                    : "the enclosure stays too wide");
  return NULL;
}
