#include "runtime/exact/scope.h"

static const lfa_parameter *parameter_of(const lfa_scope *scope, const lfa_binding *binding) {
  return scope->exact->task->kernel->parameters + binding->parameter;
}

static bool is_same_binding(const lfa_binding *a, const lfa_binding *b) {
  return a->parameter == b->parameter &&
         (a->value && b->value ? fmpq_equal(a->value, b->value) : a->value == b->value);
}

static bool is_same_scope(const lfa_scope *a, const lfa_scope *b) {
  bool same = a->next == b->next && a->bindings.count == b->bindings.count;
  for (int i = 0; same && i < a->bindings.count; i++)
    same = is_same_binding(a->bindings.items + i, b->bindings.items + i);
  return same;
}

static lfa_scope draft_in(lfa_scope *outer) {
  return (lfa_scope){.exact = outer->exact, .outer = outer, .next = outer->next};
}

static lfa_scope *shared(const lfa_scope *draft) {
  lfa_scope *outer = draft->outer;
  lfa_context *context = outer->exact->context;
  for (int i = 0; i < outer->inner.count && lfa_error(context) == LFA_OK; i++)
    if (is_same_scope(outer->inner.items[i], draft))
      return outer->inner.items[i];
  lfa_scope *scope = LFA_NEW(context, lfa_scope, 1);
  *scope = *draft;
  if (lfa_error(context) == LFA_OK)
    LFA_PUSH(context, outer->inner, scope);
  return scope;
}

static int take_variables(lfa_scope *draft, int count) {
  if (draft->next + count > LFA_EIGENVALUE_VARIABLE) {
    lfa_fail(draft->exact->context, LFA_ERROR_TOO_HARD,
             "the formula needs more than %d variables at once", LFA_EIGENVALUE_VARIABLE);
    return 0;
  }
  draft->next += count;
  return draft->next - count;
}

lfa_scope *lfa_scope_bind(lfa_scope *outer, lfa_indices parameters) {
  lfa_scope draft = draft_in(outer);
  for (int i = 0; i < parameters.count; i++) {
    lfa_binding binding = {.parameter = parameters.items[i]};
    binding.variable = take_variables(&draft, parameter_of(outer, &binding)->is_angle ? 2 : 1);
    LFA_PUSH(outer->exact->context, draft.bindings, binding);
  }
  return parameters.count ? shared(&draft) : outer;
}

lfa_scope *lfa_scope_fix(lfa_scope *outer, int parameter, const fmpq *value) {
  lfa_scope draft = draft_in(outer);
  LFA_PUSH(outer->exact->context, draft.bindings, (lfa_binding){parameter, LFA_NO_VARIABLE, value});
  return shared(&draft);
}

lfa_scope *lfa_scope_reserve(lfa_scope *outer) {
  lfa_scope draft = draft_in(outer);
  take_variables(&draft, 1);
  return shared(&draft);
}

lfa_ratio lfa_scope_level(const lfa_scope *outer) {
  lfa_context *context = outer->exact->context;
  return lfa_ratio_poly(context, lfa_poly_variable(context, outer->next));
}

static const lfa_binding *own_binding(const lfa_scope *scope, int parameter) {
  for (int i = 0; i < scope->bindings.count; i++)
    if (scope->bindings.items[i].parameter == parameter)
      return scope->bindings.items + i;
  return NULL;
}

const lfa_binding *lfa_scope_find(const lfa_scope *scope, int parameter) {
  const lfa_binding *binding = own_binding(scope, parameter);
  return binding || !scope->outer ? binding : lfa_scope_find(scope->outer, parameter);
}

lfa_scope *lfa_scope_for(lfa_scope *scope, int node) {
  lfa_context *scratch = lfa_context_new();
  const lfa_indices used = lfa_node_parameters(scratch, scope->exact->task->kernel, node);
  for (bool matters = false; scope->outer && !matters; scope = matters ? scope : scope->outer)
    for (int i = 0; i < used.count; i++)
      matters |= own_binding(scope, used.items[i]) != NULL;
  lfa_context_free(scratch);
  return scope;
}

static const lfa_poly *without_squared_sine(lfa_context *context, const lfa_poly *p, int cosine) {
  if (lfa_poly_degree(p, cosine + 1) < 2)
    return p;
  const lfa_poly *square =
      lfa_poly_subtract(context, lfa_poly_si(context, 1),
                        lfa_poly_power(context, lfa_poly_variable(context, cosine), 2));
  const lfa_polys c = lfa_poly_coefficients(context, p, cosine + 1);
  for (int k = c.count - 1; k >= 2; k--)
    c.items[k - 2] =
        lfa_poly_add(context, c.items[k - 2], lfa_poly_multiply(context, c.items[k], square));
  return lfa_poly_from_coefficients(context, (lfa_polys){c.items, 2}, cosine + 1);
}

const lfa_poly *lfa_scope_reduce(const lfa_scope *scope, const lfa_poly *p) {
  for (; scope; scope = scope->outer) {
    for (int i = 0; i < scope->bindings.count; i++) {
      const lfa_binding *binding = scope->bindings.items + i;
      if (!binding->value && parameter_of(scope, binding)->is_angle)
        p = without_squared_sine(scope->exact->context, p, binding->variable);
    }
  }
  return p;
}

lfa_names lfa_scope_names(const lfa_scope *scope) {
  lfa_names names = scope->outer ? lfa_scope_names(scope->outer) : (lfa_names){0};
  for (int i = 0; i < scope->bindings.count; i++) {
    const lfa_binding *binding = scope->bindings.items + i;
    const lfa_parameter *parameter = parameter_of(scope, binding);
    if (binding->value)
      continue;
    names.of[binding->variable] = parameter->name;
    if (parameter->is_angle) {
      names.of[binding->variable] = lfa_format(scope->exact->context, "cos(%s)", parameter->name);
      names.of[binding->variable + 1] =
          lfa_format(scope->exact->context, "sin(%s)", parameter->name);
    }
  }
  return names;
}
