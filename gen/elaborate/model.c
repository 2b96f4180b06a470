/* A binding names only earlier ones. So one pass backwards finds what the reports need, and one
 * pass forwards evaluates it, without recursion from one definition into another. */
#include <limits.h>
#include <string.h>

#include "gen/elaborate/elaborator.h"

gen_binding *gen_visible(gen_elaborator *self, const char *name) {
  gen_binding *binding = gen_lookup(self->context, self->program.main, name, INT_MAX);
  return binding && binding->statement && !binding->scope->is_shipped ? binding : NULL;
}

static bool is_parameter(const gen_binding *binding) {
  return gen_binding_is(binding, GEN_STATEMENT_PARAM) ||
         gen_binding_is(binding, GEN_STATEMENT_ANGLE);
}

static const fmpq *setting_of(const gen_elaborator *self, const char *name) {
  const lfa_settings settings = self->model->request.settings;
  for (int i = 0; i < settings.count; i++)
    if (!strcmp(settings.items[i].name, name))
      return settings.items[i].value;
  return NULL;
}

static void give_name(gen_value value, const char *name) {
  if (value.kind == GEN_VALUE_OPERATOR && !value.op->name)
    value.op->name = name;
  if (value.kind == GEN_VALUE_SPACE && !value.space->is_named) {
    value.space->name = name;
    value.space->is_named = true;
  }
}

static gen_value statement_value(gen_elaborator *self, const gen_binding *binding) {
  const gen_statement *statement = binding->statement;
  if (is_parameter(binding))
    return gen_evaluate_parameter(self, binding);
  if (!statement->value)
    return gen_evaluate_block(&self->evaluator, binding);
  const gen_value value =
      gen_evaluate(&self->evaluator, (gen_environment){binding, NULL}, statement->value);
  if (statement->kind == GEN_STATEMENT_SPACE && value.kind != GEN_VALUE_SPACE)
    gen_fail_at(self->context, statement->value->place,
                "a space is needed here, such as lagrange(1), but this is %s",
                gen_value_noun(value));
  return value;
}

static bool evaluate_binding(gen_elaborator *self, gen_binding *binding) {
  gen_graph *graph = &self->model->graph;
  if (binding->is_evaluated || binding->builtin || gen_binding_is(binding, GEN_STATEMENT_FUNCTION))
    return true;
  binding->is_evaluated = true;
  self->evaluator.is_optional = binding->scope == self->standard;
  graph->place = (binding->scope == self->standard ? self->standard_space : binding)->name.place;
  const fmpq *setting = setting_of(self, binding->name.text);
  const bool is_set =
      setting && !is_parameter(binding) && gen_visible(self, binding->name.text) == binding;
  if (!is_set || !binding->is_literal)
    binding->value = statement_value(self, binding);
  if (is_set && !binding->is_literal && binding->value.kind != GEN_VALUE_NUMBER)
    GEN_FAIL(graph, "--set replaces only a number, but '%s' is %s", binding->name.text,
             gen_value_noun(binding->value));
  if (is_set)
    binding->value = gen_value_scalar(graph, gen_number(graph, setting));
  give_name(binding->value, binding->name.text);
  return !gen_failed(graph);
}

/* The user has not written a standard report, so a mistake in one names the way around it. */
static bool name_standard_report(gen_elaborator *self, const gen_binding *binding) {
  if (binding->scope != self->standard || lfa_error(self->context) != LFA_ERROR_INPUT)
    return false;
  const char *message = lfa_error_message(self->context);
  lfa_clear_error(self->context);
  return lfa_fail(self->context, LFA_ERROR_INPUT,
                  "%s\nthe standard report needs this for %s = %s: pick other reports with --only, "
                  "or write your own",
                  message, binding->name.text,
                  gen_place_text(self->context, binding->statement->value->place));
}

static bool evaluate_needed(gen_elaborator *self) {
  gen_binding *const *bindings = self->program.bindings.items;
  for (int i = self->program.bindings.count - 1; i >= 0; i--)
    for (int j = 0; bindings[i]->is_needed && j < bindings[i]->uses.count; j++)
      bindings[bindings[i]->uses.items[j]]->is_needed = true;
  for (int i = 0; i < self->program.bindings.count; i++)
    if (bindings[i]->is_needed && !evaluate_binding(self, bindings[i]))
      return name_standard_report(self, bindings[i]);
  return true;
}

static bool is_dim(const gen_binding *binding) {
  return gen_binding_is(binding, GEN_STATEMENT_DEFINE) && !strcmp(binding->name.text, "dim");
}

/* There is one dimension: that of --set, else of the spec, else of a file that it uses. */
static bool settle_dimension(gen_elaborator *self) {
  gen_graph *graph = &self->model->graph;
  gen_binding *definition = gen_visible(self, "dim");
  const fmpq *setting = setting_of(self, "dim");
  const fmpq *value = setting ? setting : gen_integer(graph, 1)->value;
  gen_place place = {0};
  if (definition && !definition->is_literal)
    return gen_fail_at(self->context, definition->name.place,
                       "'dim' is the dimension\nwrite 'dim = 1', 'dim = 2' or 'dim = 3'");
  if (definition && !setting) {
    definition->is_needed = true;
    if (!evaluate_needed(self))
      return false;
    value = definition->value.scalar->value;
    place = definition->statement->value->place;
  }
  const gen_scalar *dim = gen_number(graph, value);
  for (graph->dim = 1; !gen_scalar_is(dim, graph->dim); graph->dim++)
    if (graph->dim == LFA_MAX_DIM)
      return gen_fail_at(self->context, place, "%sdim must be 1, 2 or 3, not %.40s",
                         setting ? "lfagen: --set: " : "", lfa_fmpq_text(self->context, value));
  for (int i = 0; i < self->program.bindings.count; i++) {
    gen_binding *binding = self->program.bindings.items[i];
    binding->is_evaluated |= is_dim(binding);
    if (is_dim(binding))
      binding->value = gen_value_scalar(graph, dim);
  }
  LFA_PUSH(self->context, self->model->constants,
           (gen_constant){"dim", dim->value, setting != NULL});
  return true;
}

static bool need_settings(gen_elaborator *self) {
  const lfa_settings settings = self->model->request.settings;
  for (int i = 0; i < settings.count; i++) {
    gen_binding *binding = gen_visible(self, settings.items[i].name);
    if (!binding || is_parameter(binding))
      continue;
    if (!gen_binding_is(binding, GEN_STATEMENT_DEFINE))
      return gen_fail_at(self->context, binding->name.place,
                         "--set gives a value to a parameter or a defined number, but '%s' is a %s",
                         binding->name.text,
                         gen_binding_is(binding, GEN_STATEMENT_REPORT)  ? "report"
                         : gen_binding_is(binding, GEN_STATEMENT_SPACE) ? "space"
                                                                        : "function");
    binding->is_needed = true;
  }
  return true;
}

/* The numbers that --set can replace, and the spaces in use. A number that no report needs is
 * listed too, unless it has no value. */
static void list_definitions(gen_elaborator *self) {
  gen_model *model = self->model;
  for (int i = 0; i < self->program.bindings.count; i++) {
    gen_binding *binding = self->program.bindings.items[i];
    const char *name = binding->name.text;
    if (binding->is_literal && !evaluate_binding(self, binding))
      lfa_clear_error(self->context);
    if (gen_visible(self, name) != binding || is_dim(binding) || !binding->value.kind)
      continue;
    const bool is_set = setting_of(self, name) && !is_parameter(binding);
    if (binding->is_literal || is_set)
      LFA_PUSH(self->context, model->constants,
               (gen_constant){name, binding->value.scalar->value, is_set});
    if (binding->value.kind == GEN_VALUE_SPACE &&
        (gen_binding_is(binding, GEN_STATEMENT_SPACE) || binding->value.space->name == name))
      LFA_PUSH(self->context, model->spaces, (gen_named_space){name, binding->value.space});
  }
}

const gen_model *gen_elaborate(lfa_context *context, const gen_source *source,
                               gen_request request) {
  gen_model *model = LFA_NEW(context, gen_model, 1);
  *model = (gen_model){.source = source,
                       .request = request,
                       .graph = {.context = context, .dim = 1},
                       .symbols.graph = &model->graph};
  gen_elaborator self = {.context = context,
                         .model = model,
                         .program = {.context = context, .library = request.library},
                         .evaluator = {.graph = &model->graph,
                                       .symbols = &model->symbols,
                                       .warnings = &model->warnings}};
  if (!gen_program_load(&self.program, source) || !settle_dimension(&self) ||
      !gen_choose_reports(&self) || !gen_declare_parameters(&self) || !need_settings(&self) ||
      !evaluate_needed(&self) || !gen_collect_reports(&self))
    return NULL;
  list_definitions(&self);
  return model;
}
