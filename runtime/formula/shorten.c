#include <stdlib.h>
#include <string.h>

#include "runtime/formula/formula.h"

enum {
  LONGEST_POLYNOMIAL = 80,
  LONGEST_SUM = 160,
  LONGEST_NUMBER = 32,
  FEW_TERMS = 3,
  NO_POLYNOMIAL = -1
};

/* The total degree, with a cosine or the like counted as a variable. */
static long degree_of(const lfa_formula *formula) {
  if (formula->kind == LFA_FORMULA_NUMBER || formula->kind == LFA_FORMULA_NAME)
    return formula->kind == LFA_FORMULA_NAME;
  if (formula->kind == LFA_FORMULA_CALL)
    return !strcmp(formula->word, "sqrt") || !strcmp(formula->word, "root") ? NO_POLYNOMIAL : 1;
  long degree = 0;
  for (int i = 0; i < formula->parts.count; i++) {
    const lfa_formula *part = formula->parts.items[i];
    const long own = degree_of(part);
    if (own == NO_POLYNOMIAL || (own && part->joint[0] == '/'))
      return NO_POLYNOMIAL;
    if (formula->kind == LFA_FORMULA_POWER && i == 1)
      degree *= strtol(part->word, NULL, 10);
    else if (formula->kind == LFA_FORMULA_PRODUCT)
      degree += own;
    else if (own > degree)
      degree = own;
  }
  return degree;
}

/* NULL for a part that stays as it is. */
static const char *summary_of(lfa_context *context, const lfa_formula *formula, bool is_strict) {
  const long length = formula->end - formula->start;
  if (formula->kind == LFA_FORMULA_NUMBER && length > LONGEST_NUMBER && !strchr(formula->word, '.'))
    return lfa_format(context, "an integer of %ld digits", length);
  const int terms = formula->kind == LFA_FORMULA_SUM ? formula->parts.count : 0;
  if (!terms || length <= LONGEST_POLYNOMIAL)
    return NULL;
  const long degree = degree_of(formula);
  if (degree > 0 && terms > FEW_TERMS)
    return lfa_format(context, "a polynomial of degree %ld with %d terms", degree, terms);
  return terms > FEW_TERMS && (is_strict || length > LONGEST_SUM)
             ? lfa_format(context, "a sum of %d terms with radicals", terms)
             : NULL;
}

static const char *name_of(lfa_context *context, const lfa_formula *formula, const char *summary,
                           lfa_long_parts *parts) {
  const char *text =
      lfa_format(context, "%.*s", (int)(formula->end - formula->start), formula->start);
  for (int i = 0; i < parts->count; i++)
    if (!strcmp(parts->items[i].text, text))
      return parts->items[i].name;
  const char *name = lfa_format(context, "%s%d", parts->prefix, parts->count + 1);
  LFA_PUSH(context, *parts, (lfa_long_part){name, text, summary});
  return name;
}

static void append_short(lfa_context *context, lfa_text *text, const lfa_formula *formula,
                         lfa_long_parts *parts) {
  const bool is_wrapped = formula->kind == LFA_FORMULA_GROUP && formula->parts.count == 1;
  const lfa_formula *inner = is_wrapped ? formula->parts.items[0] : formula;
  const char *summary = summary_of(context, inner, parts->is_strict);
  if (summary) {
    lfa_append(context, text, "%s", name_of(context, inner, summary, parts));
    return;
  }
  const char *copied = formula->start;
  for (int i = 0; i < formula->parts.count; i++) {
    const lfa_formula *part = formula->parts.items[i];
    lfa_append(context, text, "%.*s", (int)(part->start - copied), copied);
    append_short(context, text, part, parts);
    copied = part->end;
  }
  lfa_append(context, text, "%.*s", (int)(formula->end - copied), copied);
}

const char *lfa_formula_shorten(lfa_context *context, const char *text, lfa_long_parts *parts) {
  const lfa_formula *formula =
      strlen(text) > LONGEST_NUMBER ? lfa_formula_parse(context, text) : NULL;
  if (!formula)
    return text;
  lfa_text result = {0};
  append_short(context, &result, formula, parts);
  return result.bytes;
}
