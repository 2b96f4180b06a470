#include "runtime/base/number.h"

#include <ctype.h>
#include <float.h>

enum { DECIMAL = 10, MAX_EXPONENT = 100000 };

static void release_fmpz(void *object) {
  fmpz_clear(object);
}

static void release_fmpq(void *object) {
  fmpq_clear(object);
}

static void release_arb(void *object) {
  arb_clear(object);
}

static void release_fmpz_poly(void *object) {
  fmpz_poly_clear(object);
}

fmpz *lfa_fmpz_new(lfa_context *context) {
  fmpz *value = lfa_allocate_with(context, sizeof *value, release_fmpz);
  fmpz_init(value);
  return value;
}

fmpq *lfa_fmpq_new(lfa_context *context) {
  fmpq *value = lfa_allocate_with(context, sizeof *value, release_fmpq);
  fmpq_init(value);
  return value;
}

arb_struct *lfa_arb_new(lfa_context *context) {
  arb_struct *value = lfa_allocate_with(context, sizeof *value, release_arb);
  arb_init(value);
  return value;
}

fmpz_poly_struct *lfa_fmpz_poly_new(lfa_context *context) {
  fmpz_poly_struct *value = lfa_allocate_with(context, sizeof *value, release_fmpz_poly);
  fmpz_poly_init(value);
  return value;
}

const fmpq *lfa_fraction(lfa_context *context, slong numerator, ulong denominator) {
  fmpq *value = lfa_fmpq_new(context);
  fmpq_set_si(value, numerator, denominator);
  return value;
}

const char *lfa_fmpz_text(lfa_context *context, const fmpz *value) {
  return fmpz_get_str(LFA_NEW(context, char, fmpz_sizeinbase(value, DECIMAL) + 2), DECIMAL, value);
}

const char *lfa_fmpq_text(lfa_context *context, const fmpq *value) {
  const char *numerator = lfa_fmpz_text(context, fmpq_numref(value));
  if (fmpz_is_one(fmpq_denref(value)))
    return numerator;
  return lfa_format(context, "%s/%s", numerator, lfa_fmpz_text(context, fmpq_denref(value)));
}

double lfa_fmpq_double(const fmpq *value) {
  arf_t rounded;
  arf_init(rounded);
  arf_set_fmpq(rounded, value, DBL_MANT_DIG, ARF_RND_NEAR);
  const double result = arf_get_d(rounded, ARF_RND_NEAR);
  arf_clear(rounded);
  return result;
}

static void skip_blanks(const char **text) {
  while (**text == ' ' || **text == '\t')
    ++*text;
}

static bool read_minus(const char **text) {
  const bool minus = **text == '-';
  if (minus || **text == '+')
    ++*text;
  return minus;
}

/* Appends digits to `value`, a word at a time, and returns their count. */
static slong read_digits(fmpz *value, const char **text) {
  const char *start = *text;
  while (isdigit((unsigned char)**text)) {
    ulong word = 0, scale = 1;
    for (; isdigit((unsigned char)**text) && scale <= UWORD_MAX / DECIMAL; ++*text) {
      word = word * DECIMAL + (ulong)(**text - '0');
      scale *= DECIMAL;
    }
    fmpz_mul_ui(value, value, scale);
    fmpz_add_ui(value, value, word);
  }
  return *text - start;
}

static bool read_exponent(slong *exponent, const char **text) {
  if (**text != 'e' && **text != 'E')
    return true;
  ++*text;
  const bool minus = read_minus(text);
  const char *start = *text;
  for (; isdigit((unsigned char)**text) && *exponent <= MAX_EXPONENT; ++*text)
    *exponent = *exponent * DECIMAL + (**text - '0');
  const bool valid = *text > start && *exponent <= MAX_EXPONENT;
  if (minus)
    *exponent = -*exponent;
  return valid;
}

static bool read_decimal(fmpq *result, const char **text) {
  skip_blanks(text);
  const bool minus = read_minus(text);
  fmpq_zero(result);
  const slong whole = read_digits(fmpq_numref(result), text);
  slong fraction = 0, exponent = 0;
  if (**text == '.') {
    ++*text;
    fraction = read_digits(fmpq_numref(result), text);
  }
  if (whole + fraction == 0 || !read_exponent(&exponent, text))
    return false;
  fmpq_t scale;
  fmpq_init(scale);
  fmpq_set_si(scale, DECIMAL, 1);
  fmpq_pow_si(scale, scale, exponent - fraction);
  fmpq_mul(result, result, scale);
  fmpq_clear(scale);
  if (minus)
    fmpq_neg(result, result);
  skip_blanks(text);
  return true;
}

bool lfa_parse_rational(fmpq *result, const char *text) {
  if (!read_decimal(result, &text))
    return false;
  if (*text != '/')
    return *text == '\0';
  text++;
  fmpq_t divisor;
  fmpq_init(divisor);
  const bool valid = read_decimal(divisor, &text) && *text == '\0' && !fmpq_is_zero(divisor);
  if (valid)
    fmpq_div(result, result, divisor);
  fmpq_clear(divisor);
  return valid;
}
