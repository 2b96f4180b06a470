/* A result as a reader sees it, before it becomes text, HTML or LaTeX. Words are plain UTF-8, and
 * formulas are those of runtime/formula/formula.h. */
#ifndef LFA_REPORT_DOCUMENT_H
#define LFA_REPORT_DOCUMENT_H

#include "runtime/base/json.h"

typedef struct {
  const char *words, *formula; /* in this order; either may be NULL */
} lfa_span;

typedef struct {
  lfa_span *items;
  int count;
} lfa_phrase;

typedef enum {
  LFA_BLOCK_LINE,   /* only the lead */
  LFA_BLOCK_NOTE,   /* the same, of less weight */
  LFA_BLOCK_MATRIX, /* `factor` times the cells, after the lead */
  LFA_BLOCK_CASES,  /* a row for each piece: its value, where, and that in decimals or NULL */
  LFA_BLOCK_TABLE   /* the first row is the heading */
} lfa_block_kind;

/* A value with more characters than this leaves no room for its condition on the same line. */
enum { LFA_WIDEST_CASE = 50 };
enum { LFA_CASE_VALUE, LFA_CASE_WHERE, LFA_CASE_DECIMALS, LFA_CASE_COLUMNS };

typedef struct {
  lfa_block_kind kind;
  lfa_phrase lead;
  const char *factor; /* a formula, or NULL for 1 */
  int rows, columns;
  const char **cells; /* formulas, row by row; NULL is an empty cell */
} lfa_block;

typedef enum {
  LFA_DETAIL_BRIEF, /* long parts are described, and large tables thinned */
  LFA_DETAIL_PAGE,  /* long parts are named, and follow in full */
  LFA_DETAIL_WHOLE  /* everything stands in place */
} lfa_detail;

typedef struct {
  const char *name, *caption; /* the caption may be "" */
  lfa_status status;
  lfa_detail detail;
  bool is_abridged;
  struct {
    lfa_block *items;
    int count;
  } blocks;
} lfa_entry;

lfa_entry lfa_entry_of(lfa_context *context, const json_t *result, const char *caption,
                       lfa_detail detail);

/* For the files that fill an entry. The block lasts until the next one is added. */
lfa_block *lfa_add_block(lfa_context *context, lfa_entry *entry, lfa_block_kind kind, int rows,
                         int columns);
void lfa_add_span(lfa_context *context, lfa_block *block, const char *words, const char *formula);
void lfa_add_line(lfa_context *context, lfa_entry *entry, const char *words, const char *formula);
void lfa_add_note(lfa_context *context, lfa_entry *entry, const char *words);

/* A string as it is, a number to ten digits, an array as a point; NULL for null. */
const char *lfa_formula_of(lfa_context *context, const json_t *value);
/* The same for an array of angles. */
const char *lfa_frequency_of(lfa_context *context, const json_t *theta);

/* The parts of an operator's result, and of a result with eigenvalues. */
void lfa_add_stencils(lfa_context *context, lfa_entry *entry, const json_t *result);
void lfa_add_symbol(lfa_context *context, lfa_entry *entry, const json_t *result);
void lfa_add_eigenvalues(lfa_context *context, lfa_entry *entry, const json_t *result);

#endif
