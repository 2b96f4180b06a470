#include "runtime/export/syntax.h"

static void write_poly(lfa_context *context, lfa_text *text, const lfa_poly *p) {
  lfa_append(context, text, "(+ 0");
  for (slong i = 0; i < p->length; i++) {
    const char *digits = lfa_fmpz_text(context, p->coeffs + i);
    lfa_append(context, text, digits[0] == '-' ? " (* (- %s)" : " (* %s",
               digits + (digits[0] == '-'));
    slong powers[LFA_MAX_VARIABLES], total = 0;
    fmpz_mpoly_get_term_exp_si(powers, p, i, lfa_ring());
    for (int v = 0; v < LFA_MAX_VARIABLES; v++)
      for (slong k = 0; k < powers[v]; k++, total++)
        lfa_append(context, text, " x%d", v);
    lfa_append(context, text, "%s)", total ? "" : " 1");
  }
  lfa_append(context, text, ")");
}

static void write_formula(lfa_context *context, lfa_text *text, const lfa_expression *e,
                          int depth) {
  static const char *const relations[] = {
      [LFA_LESS] = "<",     [LFA_EQUAL] = "=",     [LFA_GREATER] = ">",
      [LFA_AT_MOST] = "<=", [LFA_AT_LEAST] = ">=", [LFA_UNEQUAL] = "distinct"};
  lfa_append(context, text, "\n%*s", depth, "");
  if (e->kind == LFA_SIGN) {
    lfa_append(context, text, "(%s ", relations[e->relation]);
    write_poly(context, text, e->member->poly);
    lfa_append(context, text, " 0)");
    return;
  }
  if (e->operands.count == 0) {
    lfa_append(context, text, "%s", e->kind == LFA_AND ? "true" : "false");
    return;
  }
  if (e->kind == LFA_EXISTS)
    lfa_append(context, text, "(exists ((x%d Real))", e->index);
  else
    lfa_append(context, text, "(%s", e->kind == LFA_NOT ? "not" : e->kind == LFA_OR ? "or" : "and");
  for (int i = 0; i < e->operands.count; i++)
    write_formula(context, text, e->operands.items[i], depth + 1);
  lfa_append(context, text, ")");
}

const char *lfa_write_smt2(lfa_context *context, const lfa_expression *sentence) {
  lfa_text text = {0};
  lfa_append(context, &text,
             "; The negation of a claim of lfagen: unsat confirms the claim.\n(set-logic "
             "NRA)\n(assert (not");
  write_formula(context, &text, sentence, 1);
  lfa_append(context, &text, "))\n(check-sat)\n");
  return text.bytes;
}
