/* QEPCAD B takes prenex formulas. Quantifiers go to alternating blocks, the even ones universal.
 * The parts of a conjunction share universal variables, and those of a disjunction existential
 * ones. */
#include "runtime/algebra/print.h"
#include "runtime/cad/answer/describe.h"
#include "runtime/export/syntax.h"

enum { BLOCKS = LFA_MAX_VARIABLES + 1 };

typedef struct {
  int of[BLOCKS];
} usage;

typedef struct {
  lfa_context *context;
  lfa_text matrix;
} writer;

typedef struct {
  lfa_names names;
  int block;
  bool is_negated;
} position;

static const char *slot_name(lfa_context *context, int block, int slot) {
  return lfa_format(context, "x%dn%d", block, slot);
}

static void write_atom(writer *w, const lfa_expression *e, const position *at) {
  const lfa_relation relation = at->is_negated ? LFA_ANY_SIGN ^ e->relation : e->relation;
  char *text =
      lfa_format(w->context, "%s", lfa_print_poly(w->context, e->member->poly, &at->names));
  for (char *c = text; *c; c++)
    if (*c == '*')
      *c = ' ';
  lfa_append(w->context, &w->matrix, "%s %s 0", text,
             relation == LFA_EQUAL     ? "="
             : relation == LFA_UNEQUAL ? "/="
                                       : lfa_relation_text(relation));
}

/* Returns the slots in use, given those that were. */
static usage write_formula(writer *w, const lfa_expression *e, position at, usage used) {
  if (e->kind == LFA_SIGN) {
    write_atom(w, e, &at);
    return used;
  }
  if (e->kind == LFA_EXISTS) {
    at.block += at.block % 2 == at.is_negated;
    at.names.of[e->index] = slot_name(w->context, at.block, used.of[at.block]++);
  }
  at.is_negated ^= e->kind == LFA_NOT;
  const bool is_disjunction = (e->kind == LFA_OR) != at.is_negated;
  if (e->operands.count == 1)
    return write_formula(w, e->operands.items[0], at, used);
  usage most = used;
  lfa_append(w->context, &w->matrix, "[%s",
             e->operands.count ? ""
             : is_disjunction  ? "0 = 1"
                               : "0 = 0");
  for (int i = 0; i < e->operands.count; i++) {
    lfa_append(w->context, &w->matrix, "%s", !i ? "" : is_disjunction ? " \\/\n" : " /\\\n");
    const usage after = write_formula(w, e->operands.items[i], at, used);
    for (int block = 0; block < BLOCKS; block++) {
      most.of[block] = FLINT_MAX(most.of[block], after.of[block]);
      if (block % 2 != is_disjunction)
        used.of[block] = after.of[block];
    }
  }
  lfa_append(w->context, &w->matrix, "]");
  return most;
}

const char *lfa_write_qepcad(lfa_context *context, const lfa_expression *sentence) {
  writer w = {.context = context};
  usage used = write_formula(&w, sentence, (position){0}, (usage){{0}});
  used.of[0] += sentence->depth == 0;
  lfa_text list = {0}, prefix = {0};
  for (int block = 0; block < BLOCKS; block++) {
    for (int slot = 0; slot < used.of[block]; slot++) {
      lfa_append(context, &list, "%s%s", list.length ? "," : "", slot_name(context, block, slot));
      lfa_append(context, &prefix, "(%c %s)", block % 2 ? 'E' : 'A',
                 slot_name(context, block, slot));
    }
  }
  return lfa_format(context, "[A claim of lfagen: TRUE confirms it]\n(%s)\n0\n%s[%s].\nfinish\n",
                    list.bytes, prefix.bytes, w.matrix.bytes);
}
