/* FLINT numbers that a context owns, and rationals as text. */
#ifndef LFA_BASE_NUMBER_H
#define LFA_BASE_NUMBER_H

#include "runtime/base/context.h"
#include "runtime/base/flint.h"

/* Each starts as zero. */
fmpz *lfa_fmpz_new(lfa_context *context);
fmpq *lfa_fmpq_new(lfa_context *context);
arb_struct *lfa_arb_new(lfa_context *context);
fmpz_poly_struct *lfa_fmpz_poly_new(lfa_context *context);

const fmpq *lfa_fraction(lfa_context *context, slong numerator, ulong denominator);
const char *lfa_fmpz_text(lfa_context *context, const fmpz *value);
const char *lfa_fmpq_text(lfa_context *context, const fmpq *value);

/* The nearest double, which fmpq_get_d does not promise. */
double lfa_fmpq_double(const fmpq *value);

/* Reads "-3", "0.63", "1e-3" or a quotient of two such, exactly. False for any other text. */
bool lfa_parse_rational(fmpq *result, const char *text);

#endif
