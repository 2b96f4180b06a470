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

/* Describes a long number or polynomial. NULL for any other part. */
static const char *summary_of(lfa_context *context, const lfa_formula *formula) {
  const long length = formula->end - formula->start;
  if (formula->kind == LFA_FORMULA_NUMBER && length > LONGEST_NUMBER && !strchr(formula->word, '.'))
    return lfa_format(context, "an integer of %ld digits", length);
  const bool is_long = formula->kind == LFA_FORMULA_SUM && formula->parts.count > FEW_TERMS &&
                       length > LONGEST_POLYNOMIAL;
  const long degree = is_long ? degree_of(formula) : NO_POLYNOMIAL;
  return degree > 0 ? lfa_format(context, "a polynomial of degree %ld with %d terms", degree,
                                 formula->parts.count)
                    : NULL;
}

static const char *name_of(lfa_context *context, const char *text, const char *summary,
                           lfa_long_parts *parts) {
  for (int i = 0; i < parts->count; i++)
    if (!strcmp(parts->items[i].text, text))
      return parts->items[i].name;
  const char *name = lfa_format(context, "%s%d", parts->prefix, parts->count + 1);
  LFA_PUSH(context, *parts, (lfa_long_part){name, text, summary});
  return name;
}

static const char *shortened(lfa_context *context, const lfa_formula *formula,
                             lfa_long_parts *parts) {
  const char *summary = summary_of(context, formula);
  lfa_text text = {0};
  const char *copied = formula->start;
  for (int i = 0; !summary && i < formula->parts.count; i++) {
    const lfa_formula *part = formula->parts.items[i];
    const char *own = shortened(context, part, parts);
    if (formula->kind == LFA_FORMULA_GROUP && formula->parts.count == 1 &&
        part->kind == LFA_FORMULA_SUM && !strchr(own, ' '))
      return own;
    lfa_append(context, &text, "%.*s%s", (int)(part->start - copied), copied, own);
    copied = part->end;
  }
  lfa_append(context, &text, "%.*s", (int)(formula->end - copied), copied);
  if (!summary && formula->kind == LFA_FORMULA_SUM && formula->parts.count > FEW_TERMS &&
      text.length > (parts->is_strict ? LONGEST_POLYNOMIAL : LONGEST_SUM))
    summary = lfa_format(context, "a sum of %d terms with radicals", formula->parts.count);
  return summary ? name_of(context, text.bytes, summary, parts) : text.bytes;
}

const char *lfa_formula_shorten(lfa_context *context, const char *text, lfa_long_parts *parts) {
  const lfa_formula *formula =
      strlen(text) > LONGEST_NUMBER ? lfa_formula_parse(context, text) : NULL;
  return formula ? shortened(context, formula, parts) : text;
}
