#include "gen/elaborate/evaluate.h"

#include "gen/limits.h"

/* A longer run of sums or connectives is split in halves, which keeps the graph shallow. */
enum { LONGEST_CHAIN = 16 };
enum { STEPS_OF_CALL = 8 }; /* about its cost, beside that of a name or a number */

/* Within the prelude, messages keep pointing at the user's call. */
static gen_place visible(const gen_evaluator *self, gen_environment where, gen_place place) {
  return where.binding->scope->is_shipped ? self->graph->place : place;
}

static void move_to(gen_evaluator *self, gen_environment where, gen_place place) {
  self->graph->place = visible(self, where, place);
}

static gen_value operand(gen_evaluator *self, gen_environment where, const gen_expr *expr, int i) {
  return gen_evaluate(self, where, expr->operands.items[i]);
}

/* NULL unless the operand is of this kind. */
static const gen_scalar *scalar_operand(gen_evaluator *self, gen_environment where,
                                        const gen_expr *expr, int i, gen_value_kind kind) {
  const gen_value value = operand(self, where, expr, i);
  if (value.kind == kind)
    return value.scalar;
  const char *remedy = kind == GEN_VALUE_CONDITION        ? "\na condition compares numbers: a <= 1"
                       : value.kind == GEN_VALUE_OPERATOR ? "\ncompare its radius, eigmax or eigmin"
                                                          : "";
  if (value.kind)
    gen_fail_at(self->graph->context, visible(self, where, expr->operands.items[i]->place),
                "%s is needed here, but this is %s%s", gen_value_noun((gen_value){.kind = kind}),
                gen_value_noun(value), remedy);
  return NULL;
}

static lfa_node_kind operation_of(gen_link_kind link) {
  static const lfa_node_kind kinds[] = {
      [GEN_LINK_ADD] = LFA_NODE_ADD,           [GEN_LINK_SUBTRACT] = LFA_NODE_SUBTRACT,
      [GEN_LINK_MULTIPLY] = LFA_NODE_MULTIPLY, [GEN_LINK_DIVIDE] = LFA_NODE_DIVIDE,
      [GEN_LINK_LESS] = LFA_NODE_LESS,         [GEN_LINK_LESS_EQUAL] = LFA_NODE_LESS_EQUAL,
      [GEN_LINK_GREATER] = LFA_NODE_LESS,      [GEN_LINK_GREATER_EQUAL] = LFA_NODE_LESS_EQUAL,
      [GEN_LINK_EQUAL] = LFA_NODE_EQUAL,       [GEN_LINK_NOT_EQUAL] = LFA_NODE_NOT_EQUAL,
      [GEN_LINK_AND] = LFA_NODE_AND,           [GEN_LINK_OR] = LFA_NODE_OR};
  return kinds[link];
}

/* The operands from `first` up to `end`, with signs relative to that of the first. */
static gen_value chain(gen_evaluator *self, gen_environment where, const gen_expr *expr, int first,
                       int end) {
  const bool is_logical = expr->kind == GEN_EXPR_AND || expr->kind == GEN_EXPR_OR;
  if (end - first == 1 && is_logical) {
    const gen_scalar *condition = scalar_operand(self, where, expr, first, GEN_VALUE_CONDITION);
    return condition ? gen_value_scalar(self->graph, condition) : GEN_NO_VALUE;
  }
  if (end - first == 1)
    return operand(self, where, expr, first);
  const bool is_split = expr->kind != GEN_EXPR_PRODUCT && end - first > LONGEST_CHAIN;
  int next = is_split ? (first + end) / 2 : first + 1;
  gen_value result = chain(self, where, expr, first, next);
  while (result.kind && next < end) {
    const gen_link link = expr->links[next - 1];
    const int start = next;
    next = is_split ? end : next + 1;
    const gen_value other = chain(self, where, expr, start, next);
    lfa_node_kind kind = operation_of(link.kind);
    if (first && expr->links[first - 1].kind == GEN_LINK_SUBTRACT)
      kind = kind == LFA_NODE_ADD ? LFA_NODE_SUBTRACT : LFA_NODE_ADD;
    move_to(self, where, link.place);
    result = is_logical && other.kind
                 ? gen_value_scalar(self->graph,
                                    gen_binary(self->graph, kind, result.scalar, other.scalar))
                 : gen_value_combine(self->graph, kind, result, other);
  }
  return result;
}

static gen_value comparison(gen_evaluator *self, gen_environment where, const gen_expr *expr) {
  gen_graph *graph = self->graph;
  const gen_scalar *all = NULL, *left = scalar_operand(self, where, expr, 0, GEN_VALUE_NUMBER);
  for (int i = 1; left && i < expr->operands.count; i++) {
    const gen_scalar *right = scalar_operand(self, where, expr, i, GEN_VALUE_NUMBER);
    if (!right)
      return GEN_NO_VALUE;
    const gen_link_kind link = expr->links[i - 1].kind;
    const bool swaps = link == GEN_LINK_GREATER || link == GEN_LINK_GREATER_EQUAL;
    const gen_scalar *atom =
        gen_binary(graph, operation_of(link), swaps ? right : left, swaps ? left : right);
    all = all ? gen_binary(graph, LFA_NODE_AND, all, atom) : atom;
    left = right;
  }
  return all ? gen_value_scalar(graph, all) : GEN_NO_VALUE;
}

/* not a, and a => b */
static gen_value negation(gen_evaluator *self, gen_environment where, const gen_expr *expr) {
  const gen_scalar *first = scalar_operand(self, where, expr, 0, GEN_VALUE_CONDITION);
  if (!first)
    return GEN_NO_VALUE;
  const gen_scalar *negated = gen_unary(self->graph, LFA_NODE_NOT, first);
  if (expr->kind == GEN_EXPR_NOT)
    return gen_value_scalar(self->graph, negated);
  const gen_scalar *second = scalar_operand(self, where, expr, 1, GEN_VALUE_CONDITION);
  return second
             ? gen_value_scalar(self->graph, gen_binary(self->graph, LFA_NODE_OR, negated, second))
             : GEN_NO_VALUE;
}

static const gen_local *bound_letters(gen_evaluator *self, const gen_expr *call, gen_binds binds,
                                      const gen_local *outer) {
  gen_graph *graph = self->graph;
  gen_local *locals = LFA_NEW(graph->context, gen_local, 2);
  if (binds == GEN_BINDS_VARIABLE) {
    const int family = GEN_ROOT_VARIABLE + self->root_count++;
    locals[0] =
        (gen_local){call->operands.items[1]->name,
                    gen_formal_letter(graph, family, (gen_letters){.power.at[0] = 1}), outer};
    return locals;
  }
  locals[1] = (gen_local){
      "v", gen_formal_letter(graph, GEN_FUNCTIONS, (gen_letters){.has_test = 1}), outer};
  locals[0] = (gen_local){
      "u", gen_formal_letter(graph, GEN_FUNCTIONS, (gen_letters){.has_trial = 1}), &locals[1]};
  return locals;
}

/* NULL if one has no value. */
static gen_values *operands(gen_evaluator *self, gen_environment where, const gen_expr *expr,
                            gen_binds binds) {
  const int count = expr->operands.count;
  gen_environment inner = where;
  if (binds != GEN_BINDS_NOTHING)
    inner.locals = bound_letters(self, expr, binds, where.locals);
  gen_values *values = LFA_NEW(self->graph->context, gen_values, 1);
  *values = (gen_values){LFA_NEW(self->graph->context, gen_value, count), count,
                         expr->kind == GEN_EXPR_TABLE ? expr->columns : count};
  for (int i = 0; i < count; i++) {
    const bool is_inner = i == count - 1 || (i && binds == GEN_BINDS_VARIABLE);
    values->items[i] = operand(self, is_inner ? inner : where, expr, i);
    if (!values->items[i].kind)
      return NULL;
  }
  return values;
}

/* Where the result of a call is kept, or NULL if an argument has no identity to look it up by. */
static int *call_slot(gen_evaluator *self, const gen_binding *function, gen_values arguments) {
  int key[1 + 2 * GEN_MAX_ARGUMENTS];
  if (arguments.count > GEN_MAX_ARGUMENTS)
    return NULL;
  key[0] = function->id;
  for (int i = 0; i < arguments.count; i++) {
    const gen_value value = arguments.items[i];
    if (value.kind > GEN_VALUE_SPACE)
      return NULL;
    key[1 + 2 * i] = (int)value.kind;
    key[2 + 2 * i] = value.kind == GEN_VALUE_SPACE       ? value.space->id
                     : value.kind <= GEN_VALUE_CONDITION ? value.scalar->id
                                                         : value.op->id;
  }
  return gen_table_slot(self->graph->context, &self->calls.ids, key, 1 + 2 * arguments.count);
}

static gen_value apply_builtin(gen_evaluator *self, gen_environment where, const gen_expr *expr,
                               const gen_builtin *builtin, gen_values arguments) {
  gen_place *places = LFA_NEW(self->graph->context, gen_place, arguments.count);
  for (int i = 0; i < arguments.count; i++)
    places[i] = visible(self, where, expr->operands.items[i]->place);
  return builtin->apply(&(gen_call){builtin, self->graph, self->symbols, self->warnings, arguments,
                                    places, self->is_optional});
}

/* A mistake in a function's body may be its caller's, so the outermost call is named too. */
static void name_the_call(gen_evaluator *self, gen_environment where, const gen_binding *function) {
  lfa_context *context = self->graph->context;
  if (lfa_error(context) != LFA_ERROR_INPUT || where.binding->scope->is_shipped ||
      gen_binding_is(where.binding, GEN_STATEMENT_FUNCTION))
    return;
  const char *message = lfa_error_message(context);
  lfa_clear_error(context);
  if (function->scope->is_shipped)
    lfa_fail(context, LFA_ERROR_INPUT, "%s\n  the prelude defines %s as %s", message,
             function->name.text, gen_place_text(context, function->statement->value->place));
  else
    lfa_fail(context, LFA_ERROR_INPUT, "%s\n%s: note: in this call of %s", message,
             gen_place_name(context, self->graph->place), function->name.text);
}

static gen_value apply_function(gen_evaluator *self, gen_environment where,
                                const gen_binding *function, gen_values arguments) {
  gen_local *locals = LFA_NEW(self->graph->context, gen_local, arguments.count);
  gen_environment inside = {function, NULL};
  for (int i = 0; i < arguments.count; i++) {
    locals[i] =
        (gen_local){function->statement->names.items[i].text, arguments.items[i], inside.locals};
    inside.locals = &locals[i];
  }
  const gen_value result = gen_evaluate(self, inside, function->statement->value);
  name_the_call(self, where, function);
  return result;
}

/* A name, or a call. */
static gen_value reference(gen_evaluator *self, gen_environment where, const gen_expr *expr) {
  const gen_local *local = gen_find_local(where.locals, expr->name);
  if (local)
    return local->value;
  const gen_binding *target =
      gen_lookup(self->graph->context, where.binding->scope, expr->name, where.binding->id);
  if (expr->kind == GEN_EXPR_NAME)
    return target->builtin ? apply_builtin(self, where, expr, target->builtin, (gen_values){0})
                           : target->value;
  const gen_values *arguments =
      operands(self, where, expr, target->builtin ? target->builtin->binds : GEN_BINDS_NOTHING);
  if (!arguments || !gen_count_steps(self->graph, STEPS_OF_CALL))
    return GEN_NO_VALUE;
  int *slot = call_slot(self, target, *arguments);
  if (slot && *slot != LFA_NONE)
    return self->calls.items[*slot];
  const gen_value result = target->builtin
                               ? apply_builtin(self, where, expr, target->builtin, *arguments)
                               : apply_function(self, where, target, *arguments);
  if (slot && result.kind) {
    *slot = self->calls.count;
    LFA_PUSH(self->graph->context, self->calls, result);
  }
  return result;
}

static gen_value bracketed(gen_evaluator *self, gen_environment where, const gen_expr *expr) {
  const gen_values *entries = operands(self, where, expr, GEN_BINDS_NOTHING);
  if (!entries)
    return GEN_NO_VALUE;
  if (expr->kind == GEN_EXPR_TABLE)
    return gen_value_table(self->graph, entries);
  for (int i = 0; i < entries->count; i++)
    if (entries->items[i].kind != GEN_VALUE_NUMBER && entries->items[i].kind != GEN_VALUE_FORMAL)
      return GEN_FAIL_VALUE(self->graph, "a point cannot hold %s\na system is written [A, B; C, D]",
                            gen_value_noun(entries->items[i]));
  return (gen_value){GEN_VALUE_VECTOR, .entries = entries};
}

static gen_value dispatch(gen_evaluator *self, gen_environment where, const gen_expr *expr) {
  gen_graph *graph = self->graph;
  switch (expr->kind) {
  case GEN_EXPR_NUMBER:
    return gen_value_scalar(graph, gen_number(graph, expr->number));
  case GEN_EXPR_NAME:
  case GEN_EXPR_CALL:
    return reference(self, where, expr);
  case GEN_EXPR_POINT:
  case GEN_EXPR_TABLE:
    return bracketed(self, where, expr);
  case GEN_EXPR_NEGATE:
    return gen_value_negate(graph, operand(self, where, expr, 0));
  case GEN_EXPR_ADJOINT:
    return gen_value_adjoint(graph, operand(self, where, expr, 0));
  case GEN_EXPR_POWER: {
    const gen_value base = operand(self, where, expr, 0);
    return gen_value_power(graph, base, operand(self, where, expr, 1));
  }
  case GEN_EXPR_NOT:
  case GEN_EXPR_IMPLIES:
    return negation(self, where, expr);
  case GEN_EXPR_COMPARISON:
    return comparison(self, where, expr);
  default:
    return chain(self, where, expr, 0, expr->operands.count);
  }
}

gen_value gen_evaluate(gen_evaluator *evaluator, gen_environment where, const gen_expr *expr) {
  gen_graph *graph = evaluator->graph;
  const gen_place outer = graph->place;
  move_to(evaluator, where, expr->place);
  if (++evaluator->depth > GEN_MAX_DEPTH)
    GEN_FAIL(graph, "expressions and calls are nested too deeply: the limit is %d", GEN_MAX_DEPTH);
  const gen_value value =
      gen_count_steps(graph, 1) ? dispatch(evaluator, where, expr) : GEN_NO_VALUE;
  evaluator->depth--;
  graph->place = outer;
  return gen_failed(graph) ? GEN_NO_VALUE : value;
}
