/* A value as a formula in the spec language, which means something beyond the cell it came from. */
#ifndef LFA_CAD_FORM_H
#define LFA_CAD_FORM_H

#include "runtime/algebra/print.h"
#include "runtime/cad/formula/evaluate.h"

typedef struct {
  lfa_value_kind kind;
  const lfa_member *member; /* of a finite one */
  bool is_surd;
  int choice; /* the sign that lfa_print_quadratic takes for a surd; else the root's number */
} lfa_closed_form;

lfa_closed_form lfa_closed_form_of(lfa_point *point, lfa_value value);
bool lfa_closed_form_equal(lfa_closed_form a, lfa_closed_form b);

/* Whether the formula, as printed, gives the value at the point. */
bool lfa_closed_form_fits(lfa_point *point, lfa_closed_form form, lfa_value value);

/* Not for one that has no value. */
const char *lfa_closed_form_text(lfa_context *context, lfa_closed_form form,
                                 const lfa_names *names);

#endif
