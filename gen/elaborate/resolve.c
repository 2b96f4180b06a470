/* Checks the names of every statement, also of those that no report needs. */

#include <string.h>

#include "gen/elaborate/program.h"
#include "gen/limits.h"
#include "runtime/base/suggest.h"

typedef struct {
  lfa_context *context;
  gen_binding *binding;
} resolver;

static bool defines(const gen_statement *statement, const char *name) {
  if (statement->kind != GEN_STATEMENT_PARAM && statement->kind != GEN_STATEMENT_ANGLE)
    return statement->kind != GEN_STATEMENT_USE && !strcmp(statement->name.text, name);
  for (int i = 0; i < statement->names.count; i++)
    if (!strcmp(statement->names.items[i].text, name))
      return true;
  return false;
}

static const char *hint_for(const char *name) {
  if (!strcmp(name, "u") || !strcmp(name, "v"))
    return "\nu and v exist only inside form(...), and u in a dof";
  if (!strcmp(name, "x") || !strcmp(name, "y") || !strcmp(name, "z"))
    return "\nx, y and z exist only inside a space's block; 'param x' declares a parameter";
  if (!strcmp(name, "T"))
    return "\ndefine it above; for a transpose, write A'";
  if (!strcmp(name, "pi"))
    return "\nall numbers are algebraic; 'angle theta' declares an angle for cos and sin";
  return NULL;
}

static const char *suggestion(const resolver *self, const char *name, const gen_local *locals) {
  struct {
    const char **items;
    int count;
  } names = {0};
  for (; locals; locals = locals->next)
    LFA_PUSH(self->context, names, locals->name);
  for (const gen_scope *scope = self->binding->scope; scope; scope = scope->outer)
    for (int i = 0; i < scope->count; i++)
      if (scope->items[i].binding != self->binding)
        LFA_PUSH(self->context, names, scope->items[i].binding->name.text);
  return lfa_suggestion(self->context, name, names.items, names.count);
}

static bool refuse_unknown(const resolver *self, const gen_expr *expr, const gen_local *locals) {
  const gen_file *file = self->binding->scope->file;
  gen_place place = expr->place;
  if (expr->kind == GEN_EXPR_CALL)
    place.end = place.start + (int)strcspn(place.source->text + place.start, "( \t");
  for (int i = 0; i < file->statements.count; i++) {
    const gen_statement *statement = &file->statements.items[i];
    if (defines(statement, expr->name))
      return gen_fail_at(self->context, place,
                         statement == self->binding->statement
                             ? "'%s' is used in its own definition\nthere is no recursion"
                             : "'%s' is used before it is defined\nmove its definition up",
                         expr->name);
  }
  const char *hint = hint_for(expr->name);
  const char *nearest = hint ? hint : suggestion(self, expr->name, locals);
  if (!*nearest && expr->kind == GEN_EXPR_NAME)
    nearest =
        lfa_format(self->context, "\ndefine it above, or declare it with 'param %s'", expr->name);
  return gen_fail_at(self->context, place, "unknown %s '%s'%s",
                     expr->kind == GEN_EXPR_CALL ? "function" : "name", expr->name, nearest);
}

static const char *usage_of(lfa_context *context, const gen_binding *function) {
  if (function->builtin)
    return function->builtin->usage;
  lfa_text text = {0};
  lfa_append(context, &text, "%s(", function->name.text);
  for (int i = 0; i < function->statement->names.count; i++)
    lfa_append(context, &text, "%s%s", i ? ", " : "", function->statement->names.items[i].text);
  lfa_append(context, &text, ")");
  return lfa_text_string(&text);
}

/* `target` is NULL for a local name. */
static bool check_usage(const resolver *self, const gen_expr *expr, const gen_binding *target) {
  lfa_context *context = self->context;
  int fewest = GEN_CONSTANT, most = GEN_CONSTANT;
  if (target && target->builtin) {
    fewest = target->builtin->fewest;
    most = target->builtin->most;
  } else if (target && gen_binding_is(target, GEN_STATEMENT_FUNCTION)) {
    fewest = most = target->statement->names.count;
  }
  const int given = expr->kind == GEN_EXPR_CALL ? expr->operands.count : GEN_CONSTANT;
  if (fewest <= given && given <= most)
    return true;
  if (fewest == GEN_CONSTANT)
    return gen_fail_at(context, expr->place,
                       "'%s' is not a function\nfor a product, write %s * (...)", expr->name,
                       expr->name);
  if (given == GEN_CONSTANT)
    return gen_fail_at(context, expr->place, "'%s' is a function and needs arguments\nwrite %s",
                       expr->name, usage_of(context, target));
  const int wanted = given < fewest ? fewest : most;
  return gen_fail_at(context, expr->place, "'%s' takes %s%d argument%s, not %d\nwrite %s",
                     expr->name,
                     fewest == most   ? ""
                     : given < fewest ? "at least "
                                      : "at most ",
                     wanted, wanted == 1 ? "" : "s", given, usage_of(context, target));
}

static bool resolve(const resolver *self, const gen_expr *expr, const gen_local *locals);

static bool resolve_operands(const resolver *self, const gen_expr *expr, gen_binds binds,
                             const gen_local *locals) {
  const gen_exprs operands = expr->operands;
  const gen_local trial = {.name = "u", .next = locals}, test = {.name = "v", .next = &trial};
  gen_local variable = {.next = locals};
  const gen_local *inner = binds == GEN_BINDS_FUNCTIONS ? &test : locals;
  if (binds == GEN_BINDS_VARIABLE) {
    if (operands.items[1]->kind != GEN_EXPR_NAME)
      return gen_fail_at(self->context, operands.items[1]->place,
                         "root needs the name of a new variable here\nwrite root(1, t, t^3 - 2)");
    variable.name = operands.items[1]->name;
    inner = &variable;
  }
  for (int i = 0; i < operands.count; i++)
    if (!resolve(self, operands.items[i],
                 i == operands.count - 1 || (i && binds == GEN_BINDS_VARIABLE) ? inner : locals))
      return false;
  return true;
}

static bool is_arithmetic(gen_expr_kind kind) {
  return kind == GEN_EXPR_NUMBER || kind == GEN_EXPR_NAME || kind == GEN_EXPR_NEGATE ||
         kind == GEN_EXPR_POWER || kind == GEN_EXPR_SUM || kind == GEN_EXPR_PRODUCT;
}

static bool resolve(const resolver *self, const gen_expr *expr, const gen_local *locals) {
  gen_binding *binding = self->binding;
  if (!expr)
    return true;
  binding->is_literal &= is_arithmetic(expr->kind);
  if (expr->kind != GEN_EXPR_NAME && expr->kind != GEN_EXPR_CALL)
    return resolve_operands(self, expr, GEN_BINDS_NOTHING, locals);
  if (gen_find_local(locals, expr->name))
    return check_usage(self, expr, NULL);
  const gen_binding *target = gen_lookup(self->context, binding->scope, expr->name, binding->id);
  if (!target)
    return refuse_unknown(self, expr, locals);
  LFA_PUSH(self->context, binding->uses, target->id);
  binding->is_literal &= target->is_literal;
  return check_usage(self, expr, target) &&
         resolve_operands(self, expr, target->builtin ? target->builtin->binds : GEN_BINDS_NOTHING,
                          locals);
}

static bool resolve_all(const resolver *self, gen_exprs exprs, const gen_local *locals) {
  for (int i = 0; i < exprs.count; i++)
    if (!resolve(self, exprs.items[i], locals))
      return false;
  return true;
}

static bool resolve_block(const resolver *self, const gen_space_syntax *block) {
  const gen_local x = {.name = "x"}, y = {.name = "y", .next = &x}, z = {.name = "z", .next = &y};
  const gen_local trial = {.name = "u", .next = &z};
  bool is_good = true;
  for (int i = 0; i < block->bases.count; i++)
    for (int j = 0; is_good && j < block->bases.items[i].pieces.count; j++) {
      const gen_piece_syntax piece = block->bases.items[i].pieces.items[j];
      is_good = resolve(self, piece.region, &z) && resolve(self, piece.polynomial, &z);
    }
  for (int i = 0; is_good && i < block->cells.count; i++) {
    const gen_cell_syntax *cell = &block->cells.items[i];
    is_good = resolve(self, cell->region, &z) && resolve_all(self, cell->span, &z);
    for (int j = 0; is_good && j < cell->dofs.count; j++)
      is_good = resolve(self, cell->dofs.items[j].functional, &trial) &&
                resolve_all(self, cell->dofs.items[j].sites, &z);
  }
  return is_good;
}

static bool resolve_function(const resolver *self, const gen_statement *function) {
  if (function->names.count > GEN_MAX_ARGUMENTS)
    return gen_fail_at(self->context, function->name.place,
                       "this function has too many arguments: the limit is %d", GEN_MAX_ARGUMENTS);
  gen_local *locals = LFA_NEW(self->context, gen_local, function->names.count);
  const gen_local *last = NULL;
  for (int i = 0; i < function->names.count; i++) {
    const gen_name name = function->names.items[i];
    if (gen_find_local(last, name.text))
      return gen_fail_at(self->context, name.place, "two arguments are called '%s'", name.text);
    locals[i] = (gen_local){.name = name.text, .next = last};
    last = &locals[i];
  }
  return resolve(self, function->value, last);
}

bool gen_resolve(lfa_context *context, gen_binding *binding) {
  const resolver self = {context, binding};
  const gen_statement *statement = binding->statement;
  binding->is_literal = statement->kind == GEN_STATEMENT_DEFINE;
  if (statement->kind == GEN_STATEMENT_FUNCTION)
    return resolve_function(&self, statement);
  return resolve(&self, statement->value, NULL) && resolve(&self, statement->range.lower, NULL) &&
         resolve(&self, statement->range.upper, NULL) && resolve_block(&self, &statement->block);
}
