#include "gen/elaborate/elaborator.h"

#include "gen/limits.h"

/* The standard report shares a parameter of the spec that has its name and no range. */
static const gen_binding *shared_with(gen_elaborator *self, const gen_binding *binding) {
  const gen_binding *own = gen_visible(self, binding->name.text);
  return binding->scope == self->standard && own && gen_binding_is(own, GEN_STATEMENT_PARAM) &&
                 !own->statement->range.lower
             ? own
             : NULL;
}

/* A parameter whose name the spec uses for something else gets a number behind it. */
static const char *public_name(gen_elaborator *self, const gen_binding *binding, gen_table *taken) {
  const char *name = binding->name.text;
  for (int suffix = 2; gen_visible(self, name) != binding; suffix++) {
    int *mark = gen_table_name(self->context, taken, name);
    if (!gen_visible(self, name) && *mark == LFA_NONE) {
      *mark = binding->id;
      break;
    }
    name = lfa_format(self->context, "%s_%d", binding->name.text, suffix);
  }
  return name;
}

bool gen_declare_parameters(gen_elaborator *self) {
  gen_model *model = self->model;
  gen_table taken = {0};
  for (int i = 0; i < self->program.bindings.count; i++) {
    gen_binding *binding = self->program.bindings.items[i];
    const bool is_angle = gen_binding_is(binding, GEN_STATEMENT_ANGLE);
    if (!is_angle && !gen_binding_is(binding, GEN_STATEMENT_PARAM))
      continue;
    const gen_binding *shared = shared_with(self, binding);
    binding->is_needed = true;
    binding->parameter = shared ? shared->parameter : model->parameters.count;
    if (binding->parameter == GEN_MAX_PARAMETERS)
      return gen_fail_at(self->context, binding->name.place, "too many parameters: the limit is %d",
                         GEN_MAX_PARAMETERS);
    if (!shared)
      LFA_PUSH(self->context, model->parameters,
               (gen_parameter){.name = public_name(self, binding, &taken), .is_angle = is_angle});
  }
  return true;
}

/* 1 for inf, -1 for -inf, else 0. */
static int infinite_sign(const gen_scalar *end) {
  if (end->kind == LFA_NODE_NEGATE)
    return -infinite_sign(end->operands.items[0]);
  return end->kind == LFA_NODE_INFINITY;
}

static const gen_scalar *range_end(gen_elaborator *self, const gen_binding *binding,
                                   const gen_expr *expr) {
  const gen_value end = gen_evaluate(&self->evaluator, (gen_environment){binding, NULL}, expr);
  if (end.kind != GEN_VALUE_NUMBER) {
    gen_fail_at(self->context, expr->place, "a range ends in a number, but this is %s",
                gen_value_noun(end));
    return NULL;
  }
  for (int i = 0; end.scalar->has_parameter && i < binding->parameter; i++)
    if (gen_scalar_has_free(&self->model->graph, end.scalar, i)) {
      gen_fail_at(self->context, expr->place,
                  "a range cannot depend on the parameter '%s'\n"
                  "put the bound into the condition, as in forall(b, b <= a => ...)",
                  self->model->parameters.items[i].name);
      return NULL;
    }
  return end.scalar;
}

static bool is_empty(const gen_range_syntax *range, const gen_scalar *lower,
                     const gen_scalar *upper) {
  if (infinite_sign(lower) > 0 || infinite_sign(upper) < 0)
    return true;
  if (lower == upper)
    return !range->has_lower || !range->has_upper;
  return lower->value && upper->value && fmpq_cmp(lower->value, upper->value) > 0;
}

gen_value gen_evaluate_parameter(gen_elaborator *self, const gen_binding *binding) {
  gen_graph *graph = &self->model->graph;
  gen_parameter *parameter = &self->model->parameters.items[binding->parameter];
  const gen_range_syntax *range = &binding->statement->range;
  if (parameter->is_angle)
    return gen_formal_letter(graph, GEN_ANGLES,
                             (gen_letters){.has_angle = 1, .angle = binding->parameter});
  if (range->lower) {
    const gen_scalar *lower = range_end(self, binding, range->lower);
    const gen_scalar *upper = lower ? range_end(self, binding, range->upper) : NULL;
    if (!upper)
      return GEN_NO_VALUE;
    if (is_empty(range, lower, upper))
      gen_fail_at(self->context, range->place, "this range is empty\nthe lower end comes first");
    if (!infinite_sign(lower))
      parameter->lower = (gen_range_end){lower, range->has_lower};
    if (!infinite_sign(upper))
      parameter->upper = (gen_range_end){upper, range->has_upper};
  }
  return gen_value_scalar(graph, gen_scalar_leaf(graph, LFA_NODE_PARAMETER, binding->parameter));
}
