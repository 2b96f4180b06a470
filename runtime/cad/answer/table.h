/* An expression in one variable, on the whole line. */
#ifndef LFA_CAD_TABLE_H
#define LFA_CAD_TABLE_H

#include "runtime/cad/answer/form.h"

/* An open interval on which a finite value is one analytic root, or a single point. */
typedef struct {
  lfa_coordinate *lower, *upper; /* NULL for an infinite end; the same for a single point */
  lfa_point *point;              /* a sample */
  lfa_value value;               /* at the sample */
} lfa_stretch;

/* Intervals at the even places, and the points between them at the odd ones. */
typedef struct {
  lfa_stretch *items;
  int count;
} lfa_table;

/* The line's point is the origin, and outlives its context. */
lfa_table lfa_table_of(lfa_line line, const lfa_expression *e);

typedef struct {
  lfa_real *at; /* NULL if it is infinite */
  bool is_closed;
} lfa_end;

typedef struct {
  lfa_end lower, upper;
  lfa_closed_form form;
} lfa_span;

typedef struct {
  lfa_span *items;
  int count;
} lfa_spans;

/* Where the expression holds or has a value: maximal intervals with one formula each, in order. */
lfa_spans lfa_table_spans(lfa_context *context, lfa_table table);

#endif
