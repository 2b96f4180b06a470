/* An expression in several variables, as formulas on the cells of a covering of the whole space. */
#ifndef LFA_CAD_ATLAS_H
#define LFA_CAD_ATLAS_H

#include "runtime/cad/answer/form.h"

enum { LFA_OUTSIDE = -1 }; /* the label where the domain does not hold */

typedef struct {
  lfa_variables variables;
  struct {
    lfa_closed_form *items;
    int count;
  } forms; /* by label */
  /* The label is the same all over each cell of any full decomposition for these. */
  lfa_members borders;
  const struct lfa_chart_tree *tree;
} lfa_atlas;

/* The origin outlives the context. */
lfa_atlas lfa_atlas_of(lfa_context *context, lfa_point *origin, const lfa_expression *domain,
                       const lfa_expression *e);

/* At a point that gives just the atlas's variables. */
int lfa_atlas_label(const lfa_atlas *atlas, lfa_point *point);

/* The lowest of the variables above the point's, or LFA_NO_VARIABLE. */
int lfa_next_variable(lfa_variables variables, const lfa_point *point);

#endif
