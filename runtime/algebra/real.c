#include "runtime/algebra/real.h"

#include "runtime/algebra/interval.h"

enum { FIRST_BITS = 16, WORD_BITS = 64 };

typedef struct {
  lfa_function function;
  const fmpz_poly_struct *poly;
  slong *lost_bits; /* to cancellation, in the last evaluation */
} poly_function;

static void release_real(void *object) {
  lfa_real *x = object;
  fmpz_poly_clear(x->poly);
  fmpq_clear(x->lower);
  fmpq_clear(x->upper);
}

static lfa_real *real_new(lfa_context *context, const fmpz_poly_struct *p, int index,
                          const fmpq *lower, const fmpq *upper) {
  lfa_real *x = lfa_allocate_with(context, sizeof *x, release_real);
  fmpz_poly_init(x->poly);
  fmpq_init(x->lower);
  fmpq_init(x->upper);
  if (p)
    fmpz_poly_primitive_part(x->poly, p);
  x->index = index;
  fmpq_set(x->lower, lower);
  fmpq_set(x->upper, upper);
  return x;
}

lfa_real *lfa_real_fmpq(lfa_context *context, const fmpq *value) {
  lfa_real *x = real_new(context, NULL, 1, value, value);
  fmpz_poly_set_coeff_fmpz(x->poly, 1, fmpq_denref(value));
  fmpz_neg(x->poly->coeffs, fmpq_numref(value));
  return x;
}

lfa_real *lfa_real_copy(lfa_context *context, const lfa_real *x) {
  return real_new(context, x->poly, x->index, x->lower, x->upper);
}

lfa_real *lfa_real_negate(lfa_context *context, const lfa_real *x) {
  fmpz_poly_struct *mirrored = lfa_fmpz_poly_new(context);
  fmpz_poly_set(mirrored, x->poly);
  for (slong i = 1; i < mirrored->length; i += 2)
    fmpz_neg(mirrored->coeffs + i, mirrored->coeffs + i);
  const lfa_reals roots = lfa_real_roots_irreducible(context, mirrored);
  return roots.items[roots.count - x->index];
}

lfa_reals lfa_real_roots_irreducible(lfa_context *context, const fmpz_poly_struct *p) {
  lfa_reals roots = {0};
  if (p->length < 2)
    return roots;
  lfa_context *scratch = lfa_context_new();
  if (p->length == 2) {
    fmpq *root = lfa_fmpq_new(scratch);
    fmpq_set_fmpz_frac(root, p->coeffs, p->coeffs + 1);
    fmpq_neg(root, root);
    LFA_PUSH(context, roots, lfa_real_fmpq(context, root));
  } else {
    const lfa_brackets found = lfa_isolate(scratch, p);
    for (int i = 0; i < found.count; i++)
      LFA_PUSH(context, roots,
               real_new(context, p, i + 1, found.items[i].lower, found.items[i].upper));
  }
  lfa_context_free(scratch);
  return roots;
}

static void insert_in_order(lfa_context *context, lfa_reals *sorted, lfa_real *x) {
  LFA_PUSH(context, *sorted, x);
  for (int k = sorted->count - 1; k > 0 && lfa_real_compare(sorted->items[k - 1], x) > 0; k--) {
    sorted->items[k] = sorted->items[k - 1];
    sorted->items[k - 1] = x;
  }
}

lfa_reals lfa_real_roots(lfa_context *context, const fmpz_poly_struct *p) {
  if (p->length <= 2)
    return lfa_real_roots_irreducible(context, p);
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  fmpz_poly_factor(factors, p);
  lfa_reals roots = {0};
  for (slong i = 0; i < factors->num; i++) {
    const lfa_reals some = lfa_real_roots_irreducible(context, factors->p + i);
    for (int k = 0; k < some.count; k++)
      insert_in_order(context, &roots, some.items[k]);
  }
  fmpz_poly_factor_clear(factors);
  return roots;
}

const fmpq *lfa_real_rational(const lfa_real *x) {
  return x->poly->length == 2 ? x->lower : NULL;
}

/* An irreducible polynomial of degree 2 or more is not 0 at a fraction, so this ends. */
static void evaluate(const lfa_function *function, arb_struct *value, const fmpq *x,
                     slong accuracy) {
  const poly_function *self = (const poly_function *)function;
  arb_t ball;
  arb_init(ball);
  for (slong precision = accuracy + *self->lost_bits + WORD_BITS;; precision *= 2) {
    arb_set_fmpq(ball, x, precision);
    arb_fmpz_poly_evaluate_arb(value, self->poly, ball, precision);
    const slong correct = FLINT_MIN(arb_rel_accuracy_bits(value), precision);
    if (correct > accuracy) {
      *self->lost_bits = precision - correct;
      break;
    }
  }
  arb_clear(ball);
}

void lfa_real_narrow(lfa_real *x, slong bits) {
  slong lost_bits = bits;
  const poly_function function = {{evaluate}, x->poly, &lost_bits};
  lfa_narrow((lfa_bracket){x->lower, x->upper}, &function.function, bits);
}

int lfa_real_compare_fmpq(lfa_real *a, const fmpq *b) {
  if (lfa_real_rational(a)) {
    const int order = fmpq_cmp(a->lower, b);
    return (order > 0) - (order < 0);
  }
  for (slong bits = FIRST_BITS;; bits *= 2) {
    if (fmpq_cmp(a->lower, b) >= 0)
      return 1;
    if (fmpq_cmp(a->upper, b) <= 0)
      return -1;
    lfa_real_narrow(a, bits);
  }
}

int lfa_real_compare(lfa_real *a, lfa_real *b) {
  if (lfa_real_rational(b))
    return lfa_real_compare_fmpq(a, b->lower);
  if (lfa_real_rational(a))
    return -lfa_real_compare_fmpq(b, a->lower);
  if (fmpz_poly_equal(a->poly, b->poly))
    return (a->index > b->index) - (a->index < b->index);
  for (slong bits = FIRST_BITS;; bits *= 2) {
    if (fmpq_cmp(a->lower, b->upper) >= 0)
      return 1;
    if (fmpq_cmp(a->upper, b->lower) <= 0)
      return -1;
    lfa_real_narrow(a, bits);
    lfa_real_narrow(b, bits);
  }
}

void lfa_real_ball(arb_struct *ball, lfa_real *x, slong precision) {
  for (slong bits = precision + 2;; bits *= 2) {
    lfa_real_narrow(x, bits);
    lfa_bracket_ball(ball, (lfa_bracket){x->lower, x->upper}, bits);
    if (arb_rel_accuracy_bits(ball) >= precision)
      return;
  }
}

double lfa_real_double(lfa_real *x) {
  arb_t ball;
  arb_init(ball);
  lfa_real_ball(ball, x, 2 * WORD_BITS);
  const double value = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
  arb_clear(ball);
  return value;
}
