#include "runtime/algebra/print.h"

#include <stdlib.h>
#include <string.h>

/* Square factors made of the first so many primes come out of a root. */
enum { TRIAL_PRIMES = 3000 };

typedef struct {
  const fmpz *coefficient;
  ulong powers[LFA_MAX_VARIABLES];
} term;

static int by_falling_powers(const void *left, const void *right) {
  const term *a = left, *b = right;
  for (int v = LFA_MAX_VARIABLES - 1; v >= 0; v--)
    if (a->powers[v] != b->powers[v])
      return a->powers[v] > b->powers[v] ? -1 : 1;
  return 0;
}

static const term *sorted_terms(lfa_context *context, const lfa_poly *p) {
  term *terms = LFA_NEW(context, term, p->length);
  for (slong i = 0; i < p->length; i++) {
    terms[i].coefficient = p->coeffs + i;
    fmpz_mpoly_get_term_exp_ui(terms[i].powers, p, i, lfa_ring());
  }
  qsort(terms, (size_t)p->length, sizeof *terms, by_falling_powers);
  return terms;
}

static void append_power(lfa_context *context, lfa_text *product, const char *base, ulong power) {
  if (power > 0)
    lfa_append(context, product, "%s%s", product->length ? "*" : "", base);
  if (power > 1)
    lfa_append(context, product, "^%lu", power);
}

/* The product with |constant| in front. */
static const char *scaled(lfa_context *context, const fmpz *constant, const lfa_text *product) {
  const char *digits = lfa_fmpz_text(context, constant) + (fmpz_sgn(constant) < 0);
  if (!product->length)
    return digits;
  return fmpz_is_pm1(constant) ? product->bytes
                               : lfa_format(context, "%s*%s", digits, product->bytes);
}

const char *lfa_print_poly(lfa_context *context, const lfa_poly *p, const lfa_names *names) {
  const term *terms = sorted_terms(context, p);
  lfa_text text = {0};
  for (slong i = 0; i < p->length; i++) {
    lfa_text product = {0};
    for (int v = 0; v < LFA_MAX_VARIABLES; v++)
      append_power(context, &product, names->of[v], terms[i].powers[v]);
    const bool negative = fmpz_sgn(terms[i].coefficient) < 0;
    const char *sign = i ? (negative ? " - " : " + ") : (negative ? "-" : "");
    lfa_append(context, &text, "%s%s", sign, scaled(context, terms[i].coefficient, &product));
  }
  return p->length ? text.bytes : "0";
}

typedef struct {
  const char *text; /* without its sign */
  int sign;
  int parts; /* joined by a product sign */
} factored;

static factored factor_text(lfa_context *context, const lfa_poly *p, const lfa_names *names) {
  const lfa_factors factors = lfa_poly_factor(context, p);
  factored result = {.sign = fmpz_sgn(factors.constant),
                     .parts = factors.count + !fmpz_is_pm1(factors.constant)};
  lfa_text product = {0};
  for (int sums = 0; sums <= 1; sums++) {
    for (int i = 0; i < factors.count; i++) {
      const lfa_poly *f = factors.items[i].poly;
      if ((f->length > 1) != sums)
        continue;
      if (fmpz_sgn(sorted_terms(context, f)->coefficient) < 0) {
        f = lfa_poly_scale(context, f, -1);
        result.sign *= factors.items[i].multiplicity % 2 ? -1 : 1;
      }
      const char *base =
          lfa_format(context, sums ? "(%s)" : "%s", lfa_print_poly(context, f, names));
      append_power(context, &product, base, (ulong)factors.items[i].multiplicity);
    }
  }
  result.text = scaled(context, factors.constant, &product);
  return result;
}

/* The numerator's text binds as tightly as a product. */
static const char *quotient(lfa_context *context, int sign, const char *numerator,
                            factored denominator) {
  const char *minus = sign * denominator.sign < 0 ? "-" : "";
  if (denominator.parts == 0)
    return lfa_format(context, "%s%s", minus, numerator);
  return lfa_format(context, denominator.parts > 1 ? "%s%s/(%s)" : "%s%s/%s", minus, numerator,
                    denominator.text);
}

/* Two terms of a sum read best with the positive one first. */
static const char *sum_text(lfa_context *context, const lfa_poly *p, const lfa_names *names) {
  const char *text = lfa_print_poly(context, p, names), *plus = strstr(text, " + ");
  if (p->length != 2 || text[0] != '-' || !plus)
    return text;
  return lfa_format(context, "%s - %.*s", plus + strlen(" + "), (int)(plus - text) - 1, text + 1);
}

const char *lfa_print_ratio(lfa_context *context, lfa_ratio ratio, const lfa_names *names) {
  if (lfa_poly_is_zero(ratio.numerator))
    return "0";
  const factored top = factor_text(context, ratio.numerator, names);
  const factored bottom = factor_text(context, ratio.denominator, names);
  const bool is_one_sum = top.parts == 1 && ratio.numerator->length > 1 &&
                          top.text[strlen(top.text) - 1] == ')' && top.text[0] == '(';
  if (!is_one_sum)
    return quotient(context, top.sign, top.text, bottom);
  const char *sum = sum_text(context, lfa_poly_scale(context, ratio.numerator, bottom.sign), names);
  return bottom.parts ? quotient(context, bottom.sign, lfa_format(context, "(%s)", sum), bottom)
                      : sum;
}

/* A number whose square divides n. */
static const fmpz *square_part(lfa_context *context, const fmpz *n) {
  fmpz *root = lfa_fmpz_new(context), *rest = lfa_fmpz_new(context), *prime = lfa_fmpz_new(context);
  fmpz_one(root);
  fmpz_abs(rest, n);
  for (ulong i = 1; i <= TRIAL_PRIMES && fmpz_cmp_ui(rest, 1) > 0; i++) {
    fmpz_set_ui(prime, n_nth_prime(i));
    fmpz_pow_ui(prime, prime, (ulong)fmpz_remove(rest, rest, prime) / 2);
    fmpz_mul(root, root, prime);
  }
  if (!fmpz_is_zero(rest) && fmpz_is_square(rest)) {
    fmpz_sqrt(rest, rest);
    fmpz_mul(root, root, rest);
  }
  return root;
}

static const lfa_poly *divided(lfa_context *context, const lfa_poly *p, const fmpz *divisor) {
  lfa_poly *result = lfa_poly_new(context);
  fmpz_mpoly_scalar_divexact_fmpz(result, p, divisor, lfa_ring());
  return result;
}

static const fmpz *content(lfa_context *context, const lfa_poly *p) {
  fmpz *result = lfa_fmpz_new(context);
  _fmpz_vec_content(result, p->coeffs, p->length);
  return result;
}

/* (rest + sign * outside * sqrt(inside)) / below */
static const char *surd_text(lfa_context *context, const lfa_poly *rest, int sign,
                             const lfa_poly *outside, const lfa_poly *inside, const lfa_poly *below,
                             const lfa_names *names) {
  const factored front = factor_text(context, outside, names);
  const char *surd =
      lfa_format(context, "%s%ssqrt(%s)", front.parts ? front.text : "", front.parts ? "*" : "",
                 lfa_print_ratio(context, lfa_ratio_poly(context, inside), names));
  sign *= front.sign;
  const factored bottom = factor_text(context, below, names);
  if (lfa_poly_is_zero(rest))
    return quotient(context, sign, surd, bottom);
  const char *plain = lfa_print_poly(context, lfa_poly_scale(context, rest, bottom.sign), names);
  const bool adds = sign * bottom.sign > 0;
  const char *sum = adds && plain[0] == '-'
                        ? lfa_format(context, "%s - %s", surd, plain + 1)
                        : lfa_format(context, "%s %c %s", plain, adds ? '+' : '-', surd);
  return bottom.parts ? quotient(context, bottom.sign, lfa_format(context, "(%s)", sum), bottom)
                      : sum;
}

lfa_surd lfa_surd_of(lfa_context *context, const lfa_poly *p, int variable) {
  const lfa_polys c = lfa_poly_coefficients(context, p, variable);
  const lfa_factors factors = lfa_poly_factor(
      context, lfa_poly_subtract(
                   context, lfa_poly_power(context, c.items[1], 2),
                   lfa_poly_scale(context, lfa_poly_multiply(context, c.items[2], c.items[0]), 4)));
  const fmpz *root = square_part(context, factors.constant);
  lfa_surd surd = {
      lfa_poly_fmpz(context, root),
      divided(context, divided(context, lfa_poly_fmpz(context, factors.constant), root), root)};
  for (const lfa_factor *f = factors.items; f < factors.items + factors.count; f++) {
    surd.outside = lfa_poly_multiply(context, surd.outside,
                                     lfa_poly_power(context, f->poly, f->multiplicity / 2));
    surd.inside = lfa_poly_multiply(context, surd.inside,
                                    lfa_poly_power(context, f->poly, f->multiplicity % 2));
  }
  return surd;
}

const char *lfa_print_quadratic(lfa_context *context, const lfa_poly *p, int variable, int sign,
                                const lfa_names *names) {
  const lfa_polys c = lfa_poly_coefficients(context, p, variable);
  const lfa_poly *rest = lfa_poly_scale(context, c.items[1], -1);
  const lfa_poly *below = lfa_poly_scale(context, c.items[2], 2);
  const lfa_surd surd = lfa_surd_of(context, p, variable);
  fmpz *common = lfa_fmpz_new(context);
  fmpz_gcd(common, content(context, rest), content(context, below));
  fmpz_gcd(common, common, content(context, surd.outside));
  return surd_text(context, divided(context, rest, common), sign,
                   divided(context, surd.outside, common), surd.inside,
                   divided(context, below, common), names);
}

static bool is_taken(const lfa_names *names, const char *name) {
  for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
    const char *other = names->of[v], *open = other ? strchr(other, '(') : NULL;
    const char *word = open ? open + 1 : other;
    if (word && strcspn(word, ")") == strlen(name) && !strncmp(word, name, strlen(name)))
      return true;
  }
  return false;
}

const char *lfa_print_root(lfa_context *context, const lfa_poly *p, int variable, int index,
                           const lfa_names *names) {
  lfa_names inner = *names;
  const char *name = "t";
  for (int i = 1; is_taken(names, name); i++)
    name = lfa_format(context, "t%d", i);
  inner.of[variable] = name;
  if (lfa_poly_leading_sign(lfa_poly_leading(context, p, variable)) < 0)
    p = lfa_poly_scale(context, p, -1);
  return lfa_format(context, "root(%d, %s, %s)", index, name, lfa_print_poly(context, p, &inner));
}

const char *lfa_print_real(lfa_context *context, lfa_real *x) {
  if (lfa_real_rational(x))
    return lfa_fmpq_text(context, x->lower);
  const lfa_names names = {0};
  const lfa_poly *p = lfa_poly_univariate(context, x->poly, 0);
  return fmpz_poly_degree(x->poly) == 2
             ? lfa_print_quadratic(context, p, 0, x->index == 1 ? -1 : 1, &names)
             : lfa_print_root(context, p, 0, x->index, &names);
}
