#include <string.h>

#include "gen/elaborate/elaborator.h"
#include "runtime/base/suggest.h"

static void want_reports_of(gen_elaborator *self, const gen_scope *scope) {
  for (int i = 0; i < scope->count; i++) {
    gen_wanted_report report = {scope->items[i].binding, scope->items[i].binding->name.text, NULL};
    if (report.binding->scope != scope || !gen_binding_is(report.binding, GEN_STATEMENT_REPORT))
      continue;
    for (const gen_binding *own = scope->is_shipped ? gen_visible(self, report.name) : NULL;
         own && own->scope == self->program.main && gen_binding_is(own, GEN_STATEMENT_REPORT);
         own = gen_visible(self, report.name)) {
      report.namesake = own;
      report.name = lfa_format(self->context, "standard_%s", report.name);
    }
    LFA_PUSH(self->context, self->wanted, report);
  }
}

/* The spec's own `space` statement or, if it has none, that of a file which it uses. */
static gen_binding *only_space(gen_elaborator *self) {
  const gen_scope *main = self->program.main;
  gen_binding *found = NULL;
  for (int is_own = 1; is_own >= 0 && !found; is_own--)
    for (int i = 0; i < main->count; i++) {
      gen_binding *binding = main->items[i].binding;
      if (!gen_binding_is(binding, GEN_STATEMENT_SPACE) || (binding->scope == main) != is_own ||
          gen_visible(self, binding->name.text) != binding || binding == found)
        continue;
      if (found) {
        gen_fail_at(self->context, binding->name.place,
                    "the standard report is for one space, but there are '%s' and '%s'\n"
                    "define the others without the word 'space', or write your own reports",
                    found->name.text, binding->name.text);
        return NULL;
      }
      found = binding;
    }
  if (!found)
    gen_fail_at(self->context, (gen_place){self->model->source, 0, 0}, "%s",
                self->wanted.count
                    ? "the standard report needs a space\nadd one, such as 'space V = lagrange(1)'"
                    : "this spec asks for nothing\nadd 'report NAME = ...', or a space such as "
                      "'space V = lagrange(1)' for the standard report");
  return found;
}

static bool is_among(const char *name, lfa_strings names) {
  for (int i = 0; i < names.count; i++)
    if (!strcmp(names.items[i], name))
      return true;
  return false;
}

static bool check_only(gen_elaborator *self, lfa_strings only) {
  lfa_strings names = {0};
  for (int i = 0; i < self->wanted.count; i++)
    LFA_PUSH(self->context, names, self->wanted.items[i].name);
  for (int i = 0; i < only.count; i++)
    if (!is_among(only.items[i], names))
      return lfa_fail(self->context, LFA_ERROR_INPUT, "lfagen: --only: no report is called '%s'%s",
                      only.items[i],
                      lfa_suggestion(self->context, only.items[i], names.items, names.count));
  return true;
}

bool gen_choose_reports(gen_elaborator *self) {
  const gen_request request = self->model->request;
  want_reports_of(self, self->program.main);
  if (request.standard || !self->wanted.count) {
    gen_binding *space = only_space(self);
    self->standard_space = space;
    self->standard = space ? gen_program_load_standard(&self->program, space) : NULL;
    if (!self->standard)
      return false;
    want_reports_of(self, self->standard);
  }
  if (!check_only(self, request.only))
    return false;
  int kept = 0;
  for (int i = 0; i < self->wanted.count; i++)
    if (!request.only.count || is_among(self->wanted.items[i].name, request.only)) {
      self->wanted.items[i].binding->is_needed = true;
      self->wanted.items[kept++] = self->wanted.items[i];
    }
  self->wanted.count = kept;
  return true;
}

static bool is_same(gen_value a, gen_value b) {
  return a.kind == b.kind && (a.kind <= GEN_VALUE_CONDITION ? a.scalar == b.scalar : a.op == b.op);
}

static bool add_report(gen_elaborator *self, gen_wanted_report wanted) {
  gen_model *model = self->model;
  const gen_binding *binding = wanted.binding;
  const gen_value value = binding->value;
  gen_report report = {.name = wanted.name,
                       .caption = binding->statement->comment,
                       .is_standard = binding->scope == self->standard};
  model->graph.place =
      report.is_standard ? self->standard_space->name.place : binding->statement->value->place;
  if (value.kind == GEN_VALUE_NUMBER || value.kind == GEN_VALUE_CONDITION) {
    report.kind = value.kind == GEN_VALUE_NUMBER ? LFA_REPORT_NUMBER : LFA_REPORT_CONDITION;
    report.scalar = value.scalar;
  } else if (value.kind == GEN_VALUE_OPERATOR) {
    report.kind = LFA_REPORT_OPERATOR;
    report.symbol = gen_symbol_for_report(&model->symbols, value.op);
  } else if (value.kind == GEN_VALUE_EIGENVALUES) {
    report.kind = LFA_REPORT_EIGENVALUES;
    report.symbol = gen_symbol_for_spectrum(&model->symbols, value.op);
  } else if (value.kind) {
    GEN_FAIL(&model->graph, "a report is a number, a condition or an operator, but this is %s",
             gen_value_noun(value));
  } else {
    GEN_FAIL(&model->graph,
             "'%s' is only for a space with one basis function in a cell\n"
             "ask for the two-grid rate instead",
             wanted.name);
  }
  LFA_PUSH(self->context, model->reports, report);
  return !gen_failed(&model->graph);
}

/* Unless --only names it, a standard report is left out if it does not apply or repeats one of the
 * spec's own. */
bool gen_collect_reports(gen_elaborator *self) {
  for (int i = 0; i < self->wanted.count; i++) {
    const gen_wanted_report wanted = self->wanted.items[i];
    const gen_value value = wanted.binding->value;
    const bool is_idle = !value.kind || (wanted.namesake && is_same(value, wanted.namesake->value));
    if ((!is_idle || self->model->request.only.count) && !add_report(self, wanted))
      return false;
  }
  return true;
}
