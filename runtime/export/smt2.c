/* A variable that is existential in the assertion, and under no universal one, is declared as a
 * constant. A solver's model then shows where a claim fails. */
#include "runtime/export/syntax.h"

typedef struct {
  lfa_context *context;
  lfa_text constants, assertion;
  int variable_count;
} writer;

typedef struct {
  int numbers[LFA_MAX_VARIABLES]; /* in the names of the variables */
  int indent;
  bool is_negated, is_under_forall;
} position;

static void write_poly(writer *w, const lfa_poly *p, const position *at) {
  lfa_context *context = w->context;
  lfa_text *text = &w->assertion;
  lfa_append(context, text, "(+ 0");
  for (slong i = 0; i < p->length; i++) {
    const char *digits = lfa_fmpz_text(context, p->coeffs + i);
    lfa_append(context, text, digits[0] == '-' ? " (* (- %s)" : " (* %s",
               digits + (digits[0] == '-'));
    slong powers[LFA_MAX_VARIABLES], total = 0;
    fmpz_mpoly_get_term_exp_si(powers, p, i, lfa_ring());
    for (int v = 0; v < LFA_MAX_VARIABLES; v++)
      for (slong k = 0; k < powers[v]; k++, total++)
        lfa_append(context, text, " x%d", at->numbers[v]);
    lfa_append(context, text, "%s)", total ? "" : " 1");
  }
  lfa_append(context, text, ")");
}

static void write_atom(writer *w, const lfa_expression *e, const position *at) {
  static const char *const relations[] = {
      [LFA_LESS] = "<",     [LFA_EQUAL] = "=",     [LFA_GREATER] = ">",
      [LFA_AT_MOST] = "<=", [LFA_AT_LEAST] = ">=", [LFA_UNEQUAL] = "distinct"};
  lfa_append(w->context, &w->assertion, "(%s ",
             relations[at->is_negated ? LFA_ANY_SIGN ^ e->relation : e->relation]);
  write_poly(w, e->member->poly, at);
  lfa_append(w->context, &w->assertion, " 0)");
}

static void write_formula(writer *w, const lfa_expression *e, position at) {
  if (e->kind == LFA_EXISTS)
    at.numbers[e->index] = w->variable_count++;
  const bool is_constant = e->kind == LFA_EXISTS && !at.is_negated && !at.is_under_forall;
  if (is_constant)
    lfa_append(w->context, &w->constants, "(declare-const x%d Real)\n", at.numbers[e->index]);
  if (is_constant || e->kind == LFA_NOT) {
    at.is_negated ^= e->kind == LFA_NOT;
    write_formula(w, e->operands.items[0], at);
    return;
  }
  lfa_append(w->context, &w->assertion, "\n%*s", ++at.indent, "");
  const bool is_disjunction = (e->kind == LFA_OR) != at.is_negated;
  if (e->kind == LFA_SIGN)
    write_atom(w, e, &at);
  else if (e->kind == LFA_EXISTS)
    lfa_append(w->context, &w->assertion, "(%s ((x%d Real))", at.is_negated ? "forall" : "exists",
               at.numbers[e->index]);
  else if (e->operands.count)
    lfa_append(w->context, &w->assertion, "(%s", is_disjunction ? "or" : "and");
  else
    lfa_append(w->context, &w->assertion, "%s", is_disjunction ? "false" : "true");
  at.is_under_forall |= e->kind == LFA_EXISTS;
  for (int i = 0; i < e->operands.count; i++)
    write_formula(w, e->operands.items[i], at);
  lfa_append(w->context, &w->assertion, "%s", e->operands.count ? ")" : "");
}

const char *lfa_write_smt2(lfa_context *context, const lfa_expression *sentence) {
  writer w = {.context = context};
  write_formula(&w, sentence, (position){.is_negated = true});
  return lfa_format(context,
                    "; The negation of a claim of lfagen: unsat confirms the claim.\n(set-logic "
                    "NRA)\n%s(assert%s)\n(check-sat)\n",
                    lfa_text_string(&w.constants), w.assertion.bytes);
}
