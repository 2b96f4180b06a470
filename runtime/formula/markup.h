/* Words and formulas in HTML and in LaTeX. Whatever the input holds, it stays text. */
#ifndef LFA_FORMULA_MARKUP_H
#define LFA_FORMULA_MARKUP_H

#include "runtime/base/context.h"

typedef enum { LFA_MARKUP_HTML, LFA_MARKUP_LATEX } lfa_markup;

/* In LaTeX, a character that pdflatex lacks becomes \lfachar{CODE}{CHARACTER}. */
const char *lfa_markup_words(lfa_context *context, lfa_markup markup, const char *words);

/* A name in a formula: "tau" and the letter itself are Greek, and "theta1" has a subscript. */
const char *lfa_markup_name(lfa_context *context, lfa_markup markup, const char *name);

/* What goes inside <math> or math mode. In MathML, a formula that `may_break` closes and reopens
 * the element between its terms, so that a line can end there. */
const char *lfa_markup_formula(lfa_context *context, lfa_markup markup, const char *formula,
                               bool may_break);

#endif
