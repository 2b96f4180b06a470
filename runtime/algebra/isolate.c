/* Root isolation by continued fractions (Vincent's theorem, as used by Akritas and Strzebonski).
 * Unlike bisection it crosses a long empty stretch, or reaches a tight cluster, in few steps. */
#include "runtime/algebra/interval.h"

#include <stdlib.h>

/* The positive roots of `poly` are those of the input under x -> (a x + b) / (c x + d). */
typedef struct {
  fmpz_poly_t poly;
  fmpz_t a, b, c, d;
} stretch;

typedef struct {
  stretch *items;
  int count;
} stretches;

static int variations(const fmpz_poly_struct *p) {
  int count = 0, last = 0;
  for (slong i = 0; i < p->length; i++) {
    const int sign = fmpz_sgn(p->coeffs + i);
    count += sign * last < 0;
    last = sign ? sign : last;
  }
  return count;
}

/* An e with all positive roots below 2^e, by Hong's bound; of the reversed polynomial if asked. */
static slong positive_root_exponent(const fmpz_poly_struct *p, bool reversed) {
  const slong n = p->length - 1;
  const fmpz *first = reversed ? p->coeffs + n : p->coeffs;
  const slong step = reversed ? -1 : 1;
  const int leading = fmpz_sgn(first + step * n);
  slong bound = -WORD_MAX / 2;
  for (slong i = 0; i < n; i++) {
    if (fmpz_sgn(first + step * i) != -leading)
      continue;
    slong least = WORD_MAX;
    for (slong j = n; j > i && least > bound; j--) {
      if (fmpz_sgn(first + step * j) != leading)
        continue;
      const slong gap = (slong)fmpz_bits(first + step * i) - (slong)fmpz_bits(first + step * j) + 1;
      least = FLINT_MIN(least, gap > 0 ? (gap + j - i - 1) / (j - i) : gap / (j - i));
    }
    bound = FLINT_MAX(bound, least);
  }
  return bound + 1;
}

static void stretch_init(stretch *s) {
  fmpz_poly_init(s->poly);
  fmpz_init_set_ui(s->a, 1);
  fmpz_init(s->b);
  fmpz_init(s->c);
  fmpz_init_set_ui(s->d, 1);
}

static void stretch_clear(stretch *s) {
  fmpz_poly_clear(s->poly);
  fmpz_clear(s->a);
  fmpz_clear(s->b);
  fmpz_clear(s->c);
  fmpz_clear(s->d);
}

/* x -> x + 1 */
static void shift(stretch *s) {
  const fmpz one = 1;
  fmpz_poly_taylor_shift(s->poly, s->poly, &one);
  fmpz_add(s->b, s->b, s->a);
  fmpz_add(s->d, s->d, s->c);
}

/* x -> 2^e x */
static void scale(stretch *s, ulong e) {
  for (slong i = 1; i < s->poly->length; i++)
    fmpz_mul_2exp(s->poly->coeffs + i, s->poly->coeffs + i, e * (ulong)i);
  fmpz_mul_2exp(s->a, s->a, e);
  fmpz_mul_2exp(s->c, s->c, e);
}

/* x -> 1 / x */
static void reflect(stretch *result, const stretch *s) {
  fmpz_poly_reverse(result->poly, s->poly, s->poly->length);
  fmpz_set(result->a, s->b);
  fmpz_set(result->b, s->a);
  fmpz_set(result->c, s->d);
  fmpz_set(result->d, s->c);
}

static lfa_bracket bracket_of(lfa_context *context, const stretch *s) {
  fmpq *near = lfa_fmpq_new(context), *far = lfa_fmpq_new(context);
  fmpq_set_fmpz_frac(near, s->b, s->d);
  if (fmpz_is_zero(s->c)) {
    const slong e = positive_root_exponent(s->poly, false);
    fmpz_mul_2exp(fmpq_numref(far), s->a, (ulong)FLINT_MAX(e, 0));
    fmpz_add(fmpq_numref(far), fmpq_numref(far), s->b);
    fmpq_div_fmpz(far, far, s->d);
  } else {
    fmpq_set_fmpz_frac(far, s->a, s->c);
  }
  return fmpq_cmp(near, far) < 0 ? (lfa_bracket){near, far} : (lfa_bracket){far, near};
}

/* Takes over `s`. Descartes' rule of signs settles 0 and 1 variations. */
static void file_stretch(lfa_context *context, lfa_brackets *found, stretches *open, stretch s) {
  const int count = variations(s.poly);
  if (count > 1) {
    LFA_PUSH(context, *open, s);
    return;
  }
  if (count == 1)
    LFA_PUSH(context, *found, bracket_of(context, &s));
  stretch_clear(&s);
}

static void split(lfa_context *context, lfa_brackets *found, stretches *open, stretch s) {
  const slong skip = -positive_root_exponent(s.poly, true);
  if (skip >= 0) {
    scale(&s, (ulong)skip);
    shift(&s);
  }
  const int before = variations(s.poly);
  if (before > 1) {
    stretch below;
    stretch_init(&below);
    reflect(&below, &s);
    shift(&s);
    /* By Budan's theorem the lost variations bound the roots in (0, 1). */
    if (variations(s.poly) < before) {
      shift(&below);
      file_stretch(context, found, open, below);
    } else {
      stretch_clear(&below);
    }
  }
  file_stretch(context, found, open, s);
}

static int by_lower_end(const void *a, const void *b) {
  return fmpq_cmp(((const lfa_bracket *)a)->lower, ((const lfa_bracket *)b)->lower);
}

lfa_brackets lfa_isolate(lfa_context *context, const fmpz_poly_struct *p) {
  lfa_brackets found = {0};
  stretches open = {0};
  for (int sign = -1; sign <= 1; sign += 2) {
    stretch half;
    stretch_init(&half);
    fmpz_poly_set(half.poly, p);
    fmpz_set_si(half.a, sign);
    for (slong i = 1; i < p->length; i += 2)
      fmpz_mul_si(half.poly->coeffs + i, half.poly->coeffs + i, sign);
    file_stretch(context, &found, &open, half);
  }
  while (open.count > 0) {
    open.count--;
    split(context, &found, &open, open.items[open.count]);
  }
  if (found.count > 1)
    qsort(found.items, (size_t)found.count, sizeof *found.items, by_lower_end);
  return found;
}
