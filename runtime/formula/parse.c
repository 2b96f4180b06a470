#include <ctype.h>
#include <string.h>

#include "runtime/formula/formula.h"

enum { MAX_DEPTH = 2000 };

typedef struct {
  lfa_context *context;
  const char *next;
  int depth;
} parser;

static bool is_name_byte(char byte) {
  return isalnum((unsigned char)byte) || byte == '_' || (byte & 0x80);
}

static bool accept(parser *p, const char *token) {
  const char *start = p->next + strspn(p->next, " ");
  const size_t length = strlen(token);
  if (strncmp(start, token, length) != 0 || (is_name_byte(token[0]) && is_name_byte(start[length])))
    return false;
  p->next = start + length;
  return true;
}

static lfa_formula *begin(parser *p, lfa_formula_kind kind, const char *start) {
  lfa_formula *formula = LFA_NEW(p->context, lfa_formula, 1);
  *formula = (lfa_formula){.kind = kind, .word = "", .joint = "", .start = start, .end = p->next};
  return formula;
}

static lfa_formula *parse_level(parser *p, lfa_formula_kind level);

/* Reads one more part. NULL if there is none. */
static lfa_formula *extend(parser *p, lfa_formula *whole, lfa_formula_kind level) {
  lfa_formula *part = parse_level(p, level);
  if (!part)
    return NULL;
  LFA_PUSH(p->context, whole->parts, part);
  whole->end = p->next;
  return whole;
}

/* list = formula {"," formula} ")" */
static lfa_formula *parse_list(parser *p, lfa_formula *whole) {
  do {
    if (!extend(p, whole, LFA_FORMULA_OR))
      return NULL;
  } while (accept(p, ","));
  const bool is_closed = accept(p, ")");
  whole->end = p->next;
  return is_closed ? whole : NULL;
}

static const char *number_end(const char *text) {
  static const char DIGITS[] = "0123456789";
  text += strspn(text, "0123456789.");
  const char *exponent = text[0] == 'e' ? text + 1 + (text[1] == '-' || text[1] == '+') : "";
  return strspn(exponent, DIGITS) ? exponent + strspn(exponent, DIGITS) : text;
}

/* atom = NUMBER | NAME | NAME "(" list | "(" list */
static lfa_formula *parse_atom(parser *p) {
  const char *start = p->next;
  if (accept(p, "("))
    return parse_list(p, begin(p, LFA_FORMULA_GROUP, start));
  const bool is_number = isdigit((unsigned char)*start);
  if (is_number)
    p->next = number_end(start);
  while (!is_number && is_name_byte(*p->next))
    p->next++;
  if (p->next == start)
    return NULL;
  lfa_formula *atom = begin(p, is_number ? LFA_FORMULA_NUMBER : LFA_FORMULA_NAME, start);
  atom->word = lfa_format(p->context, "%.*s", (int)(p->next - start), start);
  if (is_number || !accept(p, "("))
    return atom;
  atom->kind = LFA_FORMULA_CALL;
  return parse_list(p, atom);
}

/* power = atom ["^" negation] */
static lfa_formula *parse_power(parser *p) {
  lfa_formula *base = parse_atom(p);
  if (!base || !accept(p, "^"))
    return base;
  lfa_formula *power = begin(p, LFA_FORMULA_POWER, base->start);
  LFA_PUSH(p->context, power->parts, base);
  return extend(p, power, LFA_FORMULA_NEGATION);
}

static const char *accept_joint(parser *p, lfa_formula_kind level) {
  static const char *const JOINTS[][9] = {
      [LFA_FORMULA_OR] = {"or"},
      [LFA_FORMULA_AND] = {"and"},
      [LFA_FORMULA_RELATION] = {"<=", ">=", "==", "!=", "<", ">", "=", "~"},
      [LFA_FORMULA_SUM] = {"+", "-"},
      [LFA_FORMULA_PRODUCT] = {"*", "/"}};
  for (const char *const *joint = JOINTS[level]; *joint; joint++)
    if (accept(p, *joint))
      return *joint;
  return NULL;
}

/* chain = tighter {JOINT tighter} */
static lfa_formula *parse_chain(parser *p, lfa_formula_kind level) {
  lfa_formula *first = parse_level(p, level + 1);
  const char *joint = first ? accept_joint(p, level) : NULL;
  if (!joint)
    return first;
  lfa_formula *chain = begin(p, level, first->start);
  LFA_PUSH(p->context, chain->parts, first);
  for (; joint; joint = accept_joint(p, level)) {
    if (!extend(p, chain, level + 1))
      return NULL;
    chain->parts.items[chain->parts.count - 1]->joint = joint;
  }
  return chain;
}

/* prefixed = PREFIX prefixed | tighter */
static lfa_formula *parse_prefixed(parser *p, lfa_formula_kind level) {
  const char *start = p->next;
  if (accept(p, level == LFA_FORMULA_NOT ? "not" : "-"))
    return extend(p, begin(p, level, start), level);
  return parse_level(p, level + 1);
}

static lfa_formula *parse_level(parser *p, lfa_formula_kind level) {
  if (p->depth == MAX_DEPTH)
    return NULL;
  p->depth++;
  p->next += strspn(p->next, " ");
  const bool has_prefix = level == LFA_FORMULA_NOT || level == LFA_FORMULA_NEGATION;
  lfa_formula *formula = level >= LFA_FORMULA_POWER ? parse_power(p)
                         : has_prefix               ? parse_prefixed(p, level)
                                                    : parse_chain(p, level);
  p->depth--;
  return formula;
}

const lfa_formula *lfa_formula_parse(lfa_context *context, const char *text) {
  parser p = {context, text, 0};
  const lfa_formula *formula = parse_level(&p, LFA_FORMULA_OR);
  return *p.next ? NULL : formula;
}
