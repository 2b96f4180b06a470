#include "runtime/export/read.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/cad/answer/describe.h"
#include "runtime/cad/formula/arithmetic.h"
#include "runtime/cad/formula/logic.h"
#include "runtime/formula/formula.h"

enum { DECIMAL = 10 };

typedef struct {
  lfa_context *context;
  lfa_basis *basis;
  lfa_names names;
} reader;

static const lfa_expression *expression(const reader *r, const lfa_formula *f);

static const lfa_expression *unreadable(const reader *r) {
  lfa_fail(r->context, LFA_ERROR_INTERNAL, "a result cannot be read back");
  return lfa_integer(r->basis, 0);
}

static const lfa_expression *variable(const reader *r, const lfa_formula *f) {
  const char *text = lfa_format(r->context, "%.*s", (int)(f->end - f->start), f->start);
  for (int v = LFA_MAX_VARIABLES - 1; v >= 0; v--)
    if (r->names.of[v] && strcmp(r->names.of[v], text) == 0)
      return lfa_polynomial(r->basis, lfa_poly_variable(r->context, v));
  if (strcmp(text, "true") == 0 || strcmp(text, "false") == 0)
    return lfa_truth(r->basis, text[0] == 't');
  return strcmp(text, "inf") == 0 ? lfa_infinite(r->basis, 1) : unreadable(r);
}

static int integer(const lfa_formula *f) {
  return (int)strtol(f->start, NULL, DECIMAL);
}

static const lfa_expression *call(const reader *r, const lfa_formula *f) {
  if (strcmp(f->word, "sqrt") == 0 && f->parts.count == 1)
    return lfa_sqrt(expression(r, f->parts.items[0]));
  if (strcmp(f->word, "root") != 0 || f->parts.count != 3)
    return variable(r, f);
  reader inner = *r;
  inner.names.of[LFA_VALUE_VARIABLE] = f->parts.items[1]->word;
  const lfa_expression *p = expression(&inner, f->parts.items[2]);
  return p->kind == LFA_RATIO ? lfa_root(r->basis, p->ratio.numerator, integer(f->parts.items[0]))
                              : unreadable(r);
}

static const lfa_expression *relations(const reader *r, const lfa_formula *f) {
  const lfa_expression *all = lfa_truth(r->basis, true);
  for (int i = 1; i < f->parts.count; i++)
    for (lfa_relation relation = LFA_LESS; relation < LFA_ANY_SIGN; relation++)
      if (strcmp(f->parts.items[i]->joint, lfa_relation_text(relation)) == 0)
        all = lfa_and(all, lfa_compare(expression(r, f->parts.items[i - 1]), relation,
                                       expression(r, f->parts.items[i])));
  return all;
}

static const lfa_expression *chain(const reader *r, const lfa_formula *f) {
  const lfa_expression *whole = expression(r, f->parts.items[0]);
  for (int i = 1; i < f->parts.count; i++) {
    const lfa_expression *next = expression(r, f->parts.items[i]);
    const char joint = f->parts.items[i]->joint[0];
    next = joint == '-' ? lfa_negative(next) : joint == '/' ? lfa_power(next, -1) : next;
    whole = f->kind == LFA_FORMULA_OR    ? lfa_or(whole, next)
            : f->kind == LFA_FORMULA_AND ? lfa_and(whole, next)
            : f->kind == LFA_FORMULA_SUM ? lfa_sum(whole, next)
                                         : lfa_product(whole, next);
  }
  return whole;
}

static const lfa_expression *number(const reader *r, const lfa_formula *f) {
  fmpq *value = lfa_fmpq_new(r->context);
  if (!lfa_parse_rational(value,
                          lfa_format(r->context, "%.*s", (int)(f->end - f->start), f->start)))
    return unreadable(r);
  return lfa_rational(r->basis, lfa_ratio_fmpq(r->context, value));
}

static const lfa_expression *expression(const reader *r, const lfa_formula *f) {
  switch (f->kind) {
  case LFA_FORMULA_NOT:
    return lfa_not(expression(r, f->parts.items[0]));
  case LFA_FORMULA_RELATION:
    return relations(r, f);
  case LFA_FORMULA_NEGATION:
    return lfa_negative(expression(r, f->parts.items[0]));
  case LFA_FORMULA_POWER:
    return lfa_power(expression(r, f->parts.items[0]), integer(f->parts.items[1]));
  case LFA_FORMULA_CALL:
    return call(r, f);
  case LFA_FORMULA_NAME:
    return variable(r, f);
  case LFA_FORMULA_NUMBER:
    return number(r, f);
  default:
    return chain(r, f);
  }
}

const lfa_expression *lfa_read_result(lfa_basis *basis, const char *text, const lfa_names *names) {
  const reader r = {lfa_basis_context(basis), basis, *names};
  const lfa_formula *f = text ? lfa_formula_parse(r.context, text) : NULL;
  return f ? expression(&r, f) : unreadable(&r);
}
