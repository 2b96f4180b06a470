#include "runtime/cad/formula/quantify.h"

#include "runtime/cad/formula/logic.h"
#include "runtime/cad/formula/value.h"
#include "runtime/cad/points/cover.h"

typedef struct {
  lfa_covering covering;
  const lfa_expression *body;
  lfa_explain explain;
} search;

/* Labels the cell with the truth at its sample. */
static bool holds_on(lfa_line line, lfa_cell *cell, const lfa_expression *body,
                     lfa_explain explain) {
  lfa_point *top = lfa_point_push(line.point, line.variable, cell->sample);
  const lfa_result *result = lfa_evaluate(top, body, explain);
  cell->label = result->value.kind == LFA_HOLDS;
  lfa_members_join(line.context, &cell->reason, result->reason);
  lfa_point_pop(top);
  return cell->label;
}

static bool is_refuted(lfa_covering *covering, lfa_cell *cell) {
  const search *s = (const search *)covering;
  return !holds_on(covering->line, cell, s->body, s->explain);
}

/* A set that is open along the line and not empty meets a sector. */
static search search_for(lfa_line line, const lfa_expression *body, lfa_explain explain) {
  const bool is_open = body->open_in & lfa_bit(line.variable);
  return (search){{.line = line, .examine = is_refuted, .skips_sections = is_open},
                  body,
                  explain | LFA_EXPLAIN_FALSE};
}

lfa_coordinate *lfa_find_witness(lfa_line line, const lfa_expression *condition) {
  search s = search_for(line, condition, LFA_EXPLAIN_NOTHING);
  return lfa_cover_line(&s.covering) ? NULL : s.covering.last.sample;
}

bool lfa_decide_exists(lfa_line line, lfa_members *reason, const lfa_expression *e,
                       lfa_explain explain) {
  const lfa_line inner = {lfa_context_new(), line.point, e->index};
  search s = search_for(inner, e->operands.items[0], explain);
  const bool truth = !lfa_cover_line(&s.covering);
  lfa_members projected = {0};
  if (truth && explain & LFA_EXPLAIN_TRUE) {
    lfa_cell_bound(inner, &s.covering.last);
    lfa_project_cell(inner, &projected, &s.covering.last);
  } else if (!truth && explain & LFA_EXPLAIN_FALSE) {
    lfa_project_covering(&s.covering, &projected);
  }
  lfa_members_join(line.context, reason, projected);
  lfa_context_free(inner.context);
  return truth;
}

/* The condition of a supremum at a rational guess, or NULL. */
static const lfa_expression *trial(const lfa_expression *e, const lfa_member *guess) {
  lfa_expression_cache *cache = e->cache;
  for (int i = 0; i < cache->guesses.count; i++)
    if (cache->guesses.items[i] == guess)
      return cache->trials.items[i];
  lfa_context *context = lfa_basis_context(e->basis);
  const lfa_expression *condition =
      lfa_substitute(e->operands.items[0], e->index, lfa_linear_root(context, guess));
  LFA_PUSH(context, cache->guesses, guess);
  LFA_PUSH(context, cache->trials, condition);
  return condition;
}

/* A lower bound at which the condition fails is the supremum. */
static bool try_guess(lfa_line line, lfa_members *reason, const lfa_expression *e,
                      lfa_value *value) {
  const lfa_result *guess = lfa_evaluate(line.point, e->operands.items[1], LFA_EXPLAIN_ALL);
  if (guess->value.kind != LFA_PLUS_INFINITY) {
    if (guess->value.kind != LFA_FINITE || guess->value.root.member->degree > 1)
      return false;
    const lfa_expression *condition = trial(e, guess->value.root.member);
    const lfa_result *passed =
        condition ? lfa_evaluate(line.point, condition, LFA_EXPLAIN_FALSE) : NULL;
    if (!passed || passed->value.kind == LFA_HOLDS)
      return false;
    lfa_members_join(line.context, reason, passed->reason);
  }
  lfa_members_join(line.context, reason, guess->reason);
  *value = guess->value;
  return true;
}

/* A sector that meets an interval. `section` is the last sample that was not in one. */
static lfa_cell sector_between(lfa_line line, const lfa_expression *condition, lfa_coordinate *from,
                               lfa_coordinate *to, lfa_cell *section) {
  for (;;) {
    lfa_cell cell = {.sample = lfa_coordinate_between(line.context, from, to)};
    if (!section->sample || lfa_coordinate_compare(line.point, cell.sample, section->sample)) {
      holds_on(line, &cell, condition, LFA_EXPLAIN_ALL);
      lfa_cell_bound(line, &cell);
      if (!cell.is_section)
        return cell;
      *section = cell;
    }
    *(section->label ? &from : &to) = section->sample;
  }
}

/* Bisects until a true sector and a false one meet. */
lfa_value lfa_find_supremum(lfa_line line, lfa_members *reason, const lfa_expression *e) {
  lfa_value value = {0};
  if (e->operands.count > 1 && try_guess(line, reason, e, &value))
    return value;
  line.variable = e->index;
  lfa_cell below = {0}, above = {0}, section = {0};
  int order = -1;
  while (order < 0) {
    const lfa_cell cell =
        sector_between(line, e->operands.items[0], below.upper.at, above.lower.at, &section);
    if (!(cell.label ? cell.upper : cell.lower).member) {
      if (e->variables)
        lfa_project_cell(line, reason, &cell);
      return (lfa_value){.kind = cell.label ? LFA_PLUS_INFINITY : LFA_MINUS_INFINITY};
    }
    *(cell.label ? &below : &above) = cell;
    if (below.sample && above.sample)
      order = lfa_coordinate_compare(line.point, below.upper.at, above.lower.at);
  }
  if (order > 0)
    lfa_fail(lfa_basis_context(e->basis), LFA_ERROR_INTERNAL,
             "a supremum's condition is not monotone");
  section = (lfa_cell){.sample = below.upper.at, .reason = below.reason};
  lfa_members_join(line.context, &section.reason, above.reason);
  lfa_cell_bound(line, &section);
  if (e->variables)
    lfa_project_cell(line, reason, &section);
  return lfa_value_of_section(line, reason, section.lower);
}
