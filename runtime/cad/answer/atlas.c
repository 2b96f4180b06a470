#include "runtime/cad/answer/atlas.h"

#include "runtime/cad/formula/value.h"
#include "runtime/cad/points/cover.h"

/* The cells above one cell, or one label for them all. Only members and indices of bounds are kept.
 */
typedef struct lfa_chart_tree {
  int label;
  lfa_bound lower, upper;
  bool includes_lower, includes_upper;
  struct {
    struct lfa_chart_tree *items;
    int count;
  } parts;
} tree;

typedef struct {
  lfa_context *context;
  lfa_atlas *atlas;
  const lfa_expression *domain, *e;
  bool is_draft; /* only open cells are visited, so that their formulas come first */
} mapping;

typedef struct {
  lfa_covering covering;
  const mapping *m;
  tree samples; /* its parts, by the label of a cell */
} survey;

static tree explore(const mapping *m, lfa_line line, lfa_members *reason);

int lfa_next_variable(lfa_variables variables, const lfa_point *point) {
  for (int v = point->variable + 1; v < LFA_MAX_VARIABLES; v++)
    if (variables & lfa_bit(v))
      return v;
  return LFA_NO_VARIABLE;
}

/* A known formula that agrees with the value on the cell saves a piece. */
static bool can_borrow(lfa_line line, lfa_members *reason, lfa_closed_form form, lfa_value value) {
  if (form.kind != LFA_FINITE || value.kind != LFA_FINITE ||
      !lfa_closed_form_fits(line.point, form, value))
    return false;
  lfa_project_roots(line, reason, form.member);
  lfa_project_order(line, reason, form.member, value.root.member);
  return true;
}

static int label_at(const mapping *m, lfa_line line, lfa_members *reason) {
  const lfa_result *result = lfa_evaluate(line.point, m->domain, LFA_EXPLAIN_ALL);
  lfa_members_join(line.context, reason, result->reason);
  if (result->value.kind != LFA_HOLDS)
    return LFA_OUTSIDE;
  result = lfa_evaluate(line.point, m->e, LFA_EXPLAIN_ALL);
  lfa_members_join(line.context, reason, result->reason);
  const lfa_closed_form form = lfa_closed_form_of(line.point, result->value);
  lfa_atlas *atlas = m->atlas;
  for (int i = 0; i < atlas->forms.count; i++)
    if (lfa_closed_form_equal(atlas->forms.items[i], form))
      return i;
  for (int i = 0; i < atlas->forms.count; i++)
    if (can_borrow(line, reason, atlas->forms.items[i], result->value))
      return i;
  LFA_PUSH(m->context, atlas->forms, form);
  return atlas->forms.count - 1;
}

static bool examine(lfa_covering *covering, lfa_cell *cell) {
  survey *s = (survey *)covering;
  const lfa_line line = covering->line;
  lfa_point *point = lfa_point_push(line.point, line.variable, cell->sample);
  const int known_forms = s->m->atlas->forms.count;
  const lfa_line above = {line.context, point, lfa_next_variable(s->m->atlas->variables, point)};
  cell->label = s->samples.parts.count;
  LFA_PUSH(line.context, s->samples.parts, explore(s->m, above, &cell->reason));
  lfa_point_pop(point);
  if (s->m->is_draft) {
    lfa_cell_bound(line, cell);
    s->m->atlas->forms.count = cell->is_section ? known_forms : s->m->atlas->forms.count;
  }
  return true;
}

static tree joined(const mapping *m, const survey *s) {
  tree whole = {0};
  for (int i = 0; i < s->covering.cells.count; i++) {
    const lfa_cell *cell = s->covering.cells.items + i;
    tree part = s->samples.parts.items[cell->label];
    tree *last = i ? whole.parts.items + whole.parts.count - 1 : NULL;
    if (!last || last->parts.count || part.parts.count || last->label != part.label) {
      part.lower = cell->lower;
      part.includes_lower = cell->is_section;
      LFA_PUSH(m->context, whole.parts, part);
      last = whole.parts.items + whole.parts.count - 1;
    }
    last->upper = cell->upper;
    last->includes_upper = cell->is_section;
  }
  return whole.parts.count == 1 && !whole.parts.items->parts.count ? whole.parts.items[0] : whole;
}

static tree explore(const mapping *m, lfa_line line, lfa_members *reason) {
  if (line.variable == LFA_NO_VARIABLE)
    return (tree){.label = label_at(m, line, reason)};
  const lfa_line inner = {lfa_context_new(), line.point, line.variable};
  survey s = {{.line = inner, .examine = examine, .skips_sections = m->is_draft}, m, {0}};
  lfa_cover_line(&s.covering);
  lfa_members projected = {0};
  if (line.point->below)
    lfa_project_covering(&s.covering, &projected);
  lfa_members_join(line.context, reason, projected);
  const tree result = joined(m, &s);
  lfa_context_free(inner.context);
  return result;
}

static void collect_borders(lfa_context *context, lfa_members *borders, const tree *t) {
  for (int i = 0; i < t->parts.count; i++) {
    const tree *part = t->parts.items + i;
    if (part->lower.member)
      lfa_members_add(context, borders, part->lower.member);
    if (part->upper.member)
      lfa_members_add(context, borders, part->upper.member);
    collect_borders(context, borders, part);
  }
}

lfa_atlas lfa_atlas_of(lfa_context *context, lfa_point *origin, const lfa_expression *domain,
                       const lfa_expression *e) {
  lfa_atlas atlas = {.variables = domain->variables | e->variables};
  const lfa_line first = {context, origin, lfa_next_variable(atlas.variables, origin)};
  lfa_members unused = {0};
  if (e->is_number)
    explore(&(mapping){context, &atlas, domain, e, true}, first, &unused);
  tree *whole = LFA_NEW(context, tree, 1);
  *whole = explore(&(mapping){context, &atlas, domain, e, false}, first, &unused);
  collect_borders(context, &atlas.borders, whole);
  atlas.tree = whole;
  return atlas;
}

static bool is_within(lfa_point *point, lfa_bound bound, int side, bool includes) {
  if (!bound.member)
    return true;
  lfa_coordinate *at = lfa_fibre_of(point->below, bound.member)->roots.items[bound.index - 1];
  const int order = side * lfa_coordinate_compare(point->below, at, point->coordinate);
  return order > 0 || (order == 0 && includes);
}

static const tree *find(const lfa_atlas *atlas, lfa_point *point) {
  if (!point->below)
    return atlas->tree;
  const tree *t = find(atlas, point->below);
  for (int i = 0; i < t->parts.count; i++) {
    const tree *part = t->parts.items + i;
    if (is_within(point, part->upper, 1, part->includes_upper) &&
        is_within(point, part->lower, -1, part->includes_lower))
      return part;
  }
  return t;
}

int lfa_atlas_label(const lfa_atlas *atlas, lfa_point *point) {
  const tree *leaf = find(atlas, point);
  if (leaf->parts.count)
    lfa_fail(lfa_basis_context(point->basis), LFA_ERROR_INTERNAL, "a covering has a hole");
  return leaf->label;
}
