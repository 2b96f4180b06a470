/* The formulas in results, read back so that they can be shortened, typeset and drawn. They are
 * expressions of the spec language, with `=` and `~` (about equal) as further relations. */
#ifndef LFA_FORMULA_FORMULA_H
#define LFA_FORMULA_FORMULA_H

#include "runtime/base/context.h"

/* From the loosest to the tightest. */
typedef enum {
  LFA_FORMULA_OR, /* a chain: two or more parts, each but the first with a `joint` */
  LFA_FORMULA_AND,
  LFA_FORMULA_NOT,      /* one part */
  LFA_FORMULA_RELATION, /* a chain */
  LFA_FORMULA_SUM,
  LFA_FORMULA_PRODUCT,
  LFA_FORMULA_NEGATION, /* one part */
  LFA_FORMULA_POWER,    /* base and exponent */
  LFA_FORMULA_GROUP,    /* parts in parentheses: one, or a point's coordinates */
  LFA_FORMULA_CALL,     /* `word`, with its arguments */
  LFA_FORMULA_NAME,     /* `word` */
  LFA_FORMULA_NUMBER
} lfa_formula_kind;

typedef struct lfa_formula {
  lfa_formula_kind kind;
  const char *word;
  const char *joint; /* the operator before it in a chain, else "" */
  struct {
    struct lfa_formula **items;
    int count;
  } parts;
  const char *start, *end; /* in the text that was read */
} lfa_formula;

/* NULL, with no error recorded, if the text is no formula. */
const lfa_formula *lfa_formula_parse(lfa_context *context, const char *text);

/* A long polynomial or number that a formula refers to by name. */
typedef struct {
  const char *name, *text;
  const char *summary; /* "a polynomial of degree 12 with 13 terms" */
} lfa_long_part;

typedef struct {
  const char *prefix; /* of the names, which go on with 1, 2, ... */
  bool is_strict;     /* the formula has to fit a page */
  lfa_long_part *items;
  int count;
} lfa_long_parts;

/* The text with a name in place of each long part. Equal parts share a name. */
const char *lfa_formula_shorten(lfa_context *context, const char *text, lfa_long_parts *parts);

typedef struct {
  int count;
  const char *const *names;
  const double *values;
} lfa_assignment;

/* In floating point, for drawing only. Truth is 1 or 0. NaN where there is no value. */
double lfa_formula_value(const lfa_formula *formula, lfa_assignment point);

#endif
