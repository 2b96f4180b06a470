#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/formula/formula.h"
#include "runtime/formula/markup.h"

enum { DIGITS_TOGETHER = 40 };

/* Text around one part, or around two with `middle` between them. */
typedef struct {
  const char *before, *middle, *after;
} frame;

typedef struct {
  frame fraction, power, root, radical, group, number, upright;
  const char *line_break, *digit_break;
} notation;

static const notation NOTATIONS[] = {
    [LFA_MARKUP_HTML] = {.fraction = {"<mfrac><mrow>", "</mrow><mrow>", "</mrow></mfrac>"},
                         .power = {"<msup><mrow>", "</mrow><mrow>", "</mrow></msup>"},
                         .root = {"<msub><mi>root</mi>", "</msub>", ""},
                         .radical = {"<msqrt>", "", "</msqrt>"},
                         .group = {"<mrow><mo stretchy=\"false\">(</mo>", "",
                                   "<mo stretchy=\"false\">)</mo></mrow>"},
                         .number = {"<mn>", "", "</mn>"},
                         .upright = {"<mi>", "", "</mi>"},
                         .line_break = "</math><wbr><math>",
                         .digit_break = ""},
    [LFA_MARKUP_LATEX] = {.fraction = {"\\frac{", "}{", "}"},
                          .power = {"{", "}^{", "}"},
                          .root = {"\\operatorname{root}_{", "}", ""},
                          .radical = {"\\sqrt{", "", "}"},
                          .group = {"(", "", ")"},
                          .number = {"", "", ""},
                          .upright = {"\\text{", "", "}"},
                          .line_break = "%\n",
                          .digit_break = "\\allowbreak "}};

/* Operators, and the names that have a sign of their own. */
static const char *const SIGNS[][3] = {
    {"or", "<mtext>&#8194;or&#8194;</mtext>", "\\text{ or }\\allowbreak "},
    {"and", "<mtext>&#8194;and&#8194;</mtext>", "\\text{ and }\\allowbreak "},
    {"not", "<mtext>not&#8194;</mtext>", "\\text{not }"},
    {"<", "<mo>&lt;</mo>", " < "},
    {">", "<mo>&gt;</mo>", " > "},
    {"<=", "<mo>&le;</mo>", " \\le "},
    {">=", "<mo>&ge;</mo>", " \\ge "},
    {"==", "<mo>=</mo>", " = "},
    {"=", "<mo>=</mo>", " = "},
    {"!=", "<mo>&ne;</mo>", " \\ne "},
    {"~", "<mo>&asymp;</mo>", " \\approx "},
    {"+", "<mo form=\"infix\">+</mo>", " + "},
    {"-", "<mo form=\"infix\">&minus;</mo>", " - "},
    {"-x", "<mo form=\"prefix\">&minus;</mo>", "-"},
    {"*", "<mo>&sdot;</mo>", " \\cdot "},
    {" ", "<mspace width=\"0.15em\"></mspace>", "\\,"},
    {",", "<mo>,</mo>", ", "},
    {"inf", "<mi>&infin;</mi>", "\\infty "},
    {"true", "<mtext>true</mtext>", "\\text{true}"},
    {"false", "<mtext>false</mtext>", "\\text{false}"}};

typedef struct {
  lfa_context *context;
  lfa_markup markup;
  const notation *notation;
} setter;

static const char *typeset(const setter *s, const lfa_formula *formula, bool may_break);

/* NULL if the word has no sign. */
static const char *sign(const setter *s, const char *word) {
  for (size_t i = 0; i < sizeof SIGNS / sizeof *SIGNS; i++)
    if (!strcmp(SIGNS[i][0], word))
      return SIGNS[i][1 + s->markup];
  return NULL;
}

static const char *framed(const setter *s, frame f, const char *first, const char *second) {
  return lfa_format(s->context, "%s%s%s%s%s", f.before, first, f.middle, second, f.after);
}

static const char *joined(const setter *s, const char *first, const char *second) {
  return lfa_format(s->context, "%s%s", first, second);
}

/* Where the layout groups a part by itself, its parentheses go. */
static const char *bare(const setter *s, const lfa_formula *formula) {
  const bool is_wrapped = formula->kind == LFA_FORMULA_GROUP && formula->parts.count == 1;
  return typeset(s, is_wrapped ? formula->parts.items[0] : formula, false);
}

static const char *number(const setter *s, const char *word) {
  const size_t length = strcspn(word, "e");
  lfa_text digits = {0};
  for (size_t i = 0; i < length; i += DIGITS_TOGETHER)
    lfa_append(s->context, &digits, "%s%.*s", i ? s->notation->digit_break : "",
               (int)(length - i < DIGITS_TOGETHER ? length - i : DIGITS_TOGETHER), word + i);
  const char *mantissa = framed(s, s->notation->number, lfa_text_string(&digits), "");
  if (!word[length])
    return mantissa;
  const char *scale = lfa_format(s->context, "10^%ld", strtol(word + length + 1, NULL, 10));
  return joined(s, joined(s, mantissa, sign(s, "*")),
                lfa_markup_formula(s->context, s->markup, scale, false));
}

static const char *list(const setter *s, const lfa_formula *whole, int first) {
  lfa_text text = {0};
  for (int i = first; i < whole->parts.count; i++)
    lfa_append(s->context, &text, "%s%s", i > first ? sign(s, ",") : "",
               typeset(s, whole->parts.items[i], false));
  return framed(s, s->notation->group, lfa_text_string(&text), "");
}

static const char *function_name(const setter *s, const lfa_formula *call) {
  return framed(s, s->notation->upright, lfa_markup_words(s->context, s->markup, call->word), "");
}

static const char *call(const setter *s, const lfa_formula *formula) {
  if (!strcmp(formula->word, "sqrt"))
    return framed(s, s->notation->radical, bare(s, formula->parts.items[0]), "");
  if (!strcmp(formula->word, "root"))
    return framed(s, s->notation->root, bare(s, formula->parts.items[0]), list(s, formula, 1));
  return joined(s, function_name(s, formula), list(s, formula, 0));
}

static const char *power(const setter *s, const lfa_formula *base, const lfa_formula *exponent) {
  if (base->kind == LFA_FORMULA_CALL && (!strcmp(base->word, "cos") || !strcmp(base->word, "sin")))
    return joined(s, framed(s, s->notation->power, function_name(s, base), bare(s, exponent)),
                  list(s, base, 0));
  return framed(s, s->notation->power, typeset(s, base, false), bare(s, exponent));
}

/* The factors that stand above the line, or those below it. "" if there are none. */
static const char *factors(const setter *s, const lfa_formula *product, bool below,
                           bool is_fraction) {
  lfa_text text = {0};
  const lfa_formula *last = NULL;
  int count = 0;
  for (int i = 0; i < product->parts.count; i++) {
    const lfa_formula *part = product->parts.items[i];
    if ((part->joint[0] == '/') != below)
      continue;
    last = !i && part->kind == LFA_FORMULA_NEGATION ? part->parts.items[0] : part;
    const bool needs_dot = isdigit((unsigned char)last->start[0]) || last->start[0] == '-';
    lfa_append(s->context, &text, "%s%s", count++ ? sign(s, needs_dot ? "*" : " ") : "",
               typeset(s, last, false));
  }
  return count == 1 && is_fraction ? bare(s, last) : lfa_text_string(&text);
}

static const char *product(const setter *s, const lfa_formula *formula) {
  const char *below = factors(s, formula, true, true);
  const char *above = factors(s, formula, false, below[0]);
  return joined(s, formula->parts.items[0]->kind == LFA_FORMULA_NEGATION ? sign(s, "-x") : "",
                below[0] ? framed(s, s->notation->fraction, above, below) : above);
}

static const char *chain(const setter *s, const lfa_formula *formula, bool may_break) {
  lfa_text text = {0};
  for (int i = 0; i < formula->parts.count; i++) {
    const lfa_formula *part = formula->parts.items[i];
    lfa_append(s->context, &text, "%s%s%s", i && may_break ? s->notation->line_break : "",
               i ? sign(s, part->joint) : "", typeset(s, part, may_break));
  }
  return lfa_text_string(&text);
}

static const char *typeset(const setter *s, const lfa_formula *formula, bool may_break) {
  switch (formula->kind) {
  case LFA_FORMULA_NUMBER:
    return number(s, formula->word);
  case LFA_FORMULA_NAME:
    return sign(s, formula->word) ? sign(s, formula->word)
                                  : lfa_markup_name(s->context, s->markup, formula->word);
  case LFA_FORMULA_CALL:
    return call(s, formula);
  case LFA_FORMULA_GROUP:
    return list(s, formula, 0);
  case LFA_FORMULA_POWER:
    return power(s, formula->parts.items[0], formula->parts.items[1]);
  case LFA_FORMULA_NOT:
  case LFA_FORMULA_NEGATION:
    return joined(s, sign(s, formula->kind == LFA_FORMULA_NOT ? "not" : "-x"),
                  typeset(s, formula->parts.items[0], false));
  case LFA_FORMULA_PRODUCT:
    return product(s, formula);
  default:
    return chain(s, formula, may_break);
  }
}

const char *lfa_markup_formula(lfa_context *context, lfa_markup markup, const char *formula,
                               bool may_break) {
  enum { SHORT_FORMULA = 40 };
  const setter s = {context, markup, &NOTATIONS[markup]};
  const lfa_formula *parsed = lfa_formula_parse(context, formula);
  return parsed ? typeset(&s, parsed, may_break && strlen(formula) > SHORT_FORMULA)
                : framed(&s, s.notation->upright, lfa_markup_words(context, markup, formula), "");
}
