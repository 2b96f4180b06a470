#include "runtime/cad/answer/table.h"

#include "runtime/cad/points/cover.h"

typedef struct {
  lfa_covering covering;
  const lfa_expression *e;
  lfa_table samples; /* by the label of a cell */
} survey;

static lfa_point *point_at(lfa_line line, lfa_coordinate *x) {
  return lfa_point_keep(line.context, lfa_point_push(line.point, line.variable, x));
}

static bool examine(lfa_covering *covering, lfa_cell *cell) {
  survey *s = (survey *)covering;
  lfa_point *point = point_at(covering->line, cell->sample);
  for (int side = 0; side < 2 && covering->beside[side]; side++)
    point->beside[side] = s->samples.items[covering->beside[side]->label].point;
  const lfa_result *result = lfa_evaluate(point, s->e, LFA_EXPLAIN_ALL);
  cell->reason = result->reason;
  cell->label = s->samples.count;
  LFA_PUSH(covering->line.context, s->samples,
           (lfa_stretch){.point = point, .value = result->value});
  return true;
}

/* A part of the cell that has this sample. */
static lfa_stretch part(lfa_line line, lfa_stretch sample, lfa_coordinate *lower,
                        lfa_coordinate *upper) {
  lfa_coordinate *x = sample.point->coordinate;
  const bool is_point = lower && lower == upper;
  const bool holds_sample = is_point ? lfa_coordinate_compare(line.point, lower, x) == 0
                                     : !lower || lfa_coordinate_compare(line.point, lower, x) < 0;
  lfa_stretch stretch = {lower, upper, sample.point, sample.value};
  if (holds_sample)
    return stretch;
  stretch.point =
      point_at(line, is_point ? lower : lfa_coordinate_between(line.context, lower, upper));
  lfa_bound *root = &stretch.value.root;
  if (stretch.value.kind == LFA_FINITE)
    root->at = lfa_fibre_of(stretch.point, root->member)->roots.items[root->index - 1];
  return stretch;
}

lfa_table lfa_table_of(lfa_line line, const lfa_expression *e) {
  survey s = {{.line = line, .examine = examine}, e, {0}};
  lfa_cover_line(&s.covering);
  lfa_table table = {0};
  lfa_coordinate *from = NULL;
  for (int i = 0; i < s.covering.cells.count && !lfa_error(lfa_basis_context(e->basis)); i++) {
    const lfa_cell *cell = s.covering.cells.items + i;
    const lfa_stretch sample = s.samples.items[cell->label];
    if (table.count % 2)
      LFA_PUSH(line.context, table, part(line, sample, from, from));
    if (!cell->is_section) {
      LFA_PUSH(line.context, table, part(line, sample, from, cell->upper.at));
      from = cell->upper.at;
    }
  }
  return table;
}

static lfa_closed_form form_of(const lfa_stretch *stretch) {
  return lfa_closed_form_of(stretch->point, stretch->value);
}

/* A point takes the formula of the interval to its right if it can, else of the one to its left. */
static lfa_closed_form form_at_point(lfa_context *context, const lfa_stretch *point) {
  for (int side = 1; side >= -1; side -= 2)
    if (lfa_closed_form_fits(point->point, form_of(point + side), point->value))
      return form_of(point + side);
  const lfa_real *number = point->value.kind == LFA_FINITE ? point->value.root.at->real : NULL;
  if (!number)
    return form_of(point);
  const lfa_poly *p = lfa_poly_univariate(context, number->poly, LFA_VALUE_VARIABLE);
  const lfa_bound root = {lfa_member_of(point->point->basis, p), number->index,
                          point->value.root.at};
  return lfa_closed_form_of(point->point, (lfa_value){LFA_FINITE, root});
}

lfa_spans lfa_table_spans(lfa_context *context, lfa_table table) {
  lfa_spans spans = {0};
  lfa_closed_form last = {.kind = LFA_NOTHING};
  for (int i = 0; i < table.count; i++) {
    const lfa_stretch *stretch = table.items + i;
    const bool is_point = i % 2;
    const lfa_closed_form form = is_point ? form_at_point(context, stretch) : form_of(stretch);
    const lfa_end lower = {stretch->lower ? stretch->lower->real : NULL, is_point};
    const lfa_end upper = {stretch->upper ? stretch->upper->real : NULL, is_point};
    if (form.kind != LFA_NOTHING && spans.count && lfa_closed_form_equal(form, last))
      spans.items[spans.count - 1].upper = upper;
    else if (form.kind != LFA_NOTHING)
      LFA_PUSH(context, spans, (lfa_span){lower, upper, form});
    last = form;
  }
  return spans;
}
