#include "gen/elaborate/program.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "gen/embedded.h"
#include "gen/limits.h"
#include "gen/syntax/parse.h"

bool gen_binding_is(const gen_binding *binding, gen_statement_kind kind) {
  return binding->statement && binding->statement->kind == kind;
}

static gen_binding *find_in(lfa_context *context, gen_scope *scope, const char *name, int viewer) {
  int entry = *gen_table_name(context, &scope->newest, name);
  while (entry != LFA_NONE && scope->items[entry].since > viewer)
    entry = scope->items[entry].hidden;
  return entry == LFA_NONE ? NULL : scope->items[entry].binding;
}

gen_binding *gen_lookup(lfa_context *context, gen_scope *scope, const char *name, int viewer) {
  gen_binding *found = NULL;
  for (; scope && !found; scope = scope->outer)
    found = find_in(context, scope, name, viewer);
  return found;
}

const gen_local *gen_find_local(const gen_local *locals, const char *name) {
  while (locals && strcmp(locals->name, name) != 0)
    locals = locals->next;
  return locals;
}

static void show(gen_program *program, gen_scope *scope, const char *name, gen_binding *binding) {
  int *newest = gen_table_name(program->context, &scope->newest, name);
  LFA_PUSH(program->context, *scope, (gen_scope_entry){binding, program->bindings.count, *newest});
  *newest = scope->count - 1;
}

static gen_binding *new_binding(gen_program *program, gen_binding fields) {
  gen_binding *binding = LFA_NEW(program->context, gen_binding, 1);
  *binding = fields;
  binding->id = program->bindings.count;
  LFA_PUSH(program->context, program->bindings, binding);
  return binding;
}

static bool define(gen_program *program, gen_scope *scope, const gen_statement *statement,
                   gen_name name) {
  lfa_context *context = program->context;
  const gen_binding *earlier = find_in(context, scope, name.text, INT_MAX);
  if (earlier && earlier->scope == scope)
    return gen_fail_at(context, name.place,
                       "'%s' is already defined, at %s\ngive one of the two another name",
                       name.text, gen_place_name(context, earlier->name.place));
  gen_binding *binding =
      new_binding(program, (gen_binding){.name = name, .statement = statement, .scope = scope});
  show(program, scope, name.text, binding);
  return gen_resolve(context, binding);
}

static bool load_statements(gen_program *program, gen_scope *scope, int depth);

static gen_scope *new_scope(gen_program *program, const gen_source *source, gen_scope *outer) {
  gen_scope *scope = LFA_NEW(program->context, gen_scope, 1);
  scope->outer = outer;
  scope->file = source ? gen_parse_file(program->context, source) : NULL;
  return scope;
}

static int *file_slot(gen_program *program, const char *path) {
  char *real = realpath(path, NULL);
  int *slot = gen_table_name(program->context, &program->files.ids, real ? real : path);
  free(real);
  return slot;
}

static gen_scope *load_file(gen_program *program, const gen_source *source, int depth) {
  gen_scope *scope = new_scope(program, source, program->prelude);
  *file_slot(program, source->name) = program->files.count;
  LFA_PUSH(program->context, program->files, scope);
  return load_statements(program, scope, depth) ? scope : NULL;
}

/* Beside the file that asks for it, or else in the library. */
static const char *locate(const gen_program *program, const char *user, const char *wanted) {
  if (wanted[0] == '/')
    return wanted;
  const char *slash = strrchr(user, '/');
  const char *beside =
      slash ? lfa_format(program->context, "%.*s/%s", (int)(slash - user), user, wanted)
      : strcmp(wanted, "-") ? wanted
                            : "./-";
  if (!program->library || access(beside, F_OK) == 0)
    return beside;
  const char *shipped = lfa_format(program->context, "%s/%s", program->library, wanted);
  return access(shipped, F_OK) == 0 ? shipped : beside;
}

static gen_scope *used_file(gen_program *program, const gen_scope *user, gen_name name, int depth) {
  lfa_context *context = program->context;
  const char *path = locate(program, user->file->source->name, name.text);
  const int known = *file_slot(program, path);
  if (known != LFA_NONE && !program->files.items[known]->is_loading)
    return program->files.items[known];
  if (known != LFA_NONE)
    gen_fail_at(context, name.place,
                "'use' runs in a cycle: %s is still being read\n"
                "move what the files share into one that uses neither",
                path);
  else if (depth >= GEN_MAX_USE_DEPTH)
    gen_fail_at(context, name.place, "too many files use each other: the limit is %d",
                GEN_MAX_USE_DEPTH);
  const gen_source *source = lfa_error(context) ? NULL : gen_source_read(context, path, name.place);
  return source ? load_file(program, source, depth + 1) : NULL;
}

/* A used name hides one from an earlier `use`, but never the file's own. */
static bool use(gen_program *program, gen_scope *scope, gen_name name, int depth) {
  gen_scope *used = used_file(program, scope, name, depth);
  for (int i = 0; used && i < used->count; i++) {
    gen_binding *binding = used->items[i].binding;
    const char *text = binding->name.text;
    const gen_binding *present = find_in(program->context, scope, text, INT_MAX);
    if (find_in(program->context, used, text, INT_MAX) == binding && present != binding &&
        (!present || present->scope != scope))
      show(program, scope, text, binding);
  }
  return used != NULL;
}

static bool load_statements(gen_program *program, gen_scope *scope, int depth) {
  bool is_good = scope->file != NULL;
  scope->is_loading = true;
  for (int i = 0; is_good && i < scope->file->statements.count; i++) {
    const gen_statement *statement = &scope->file->statements.items[i];
    if (statement->kind == GEN_STATEMENT_USE)
      is_good = use(program, scope, statement->name, depth);
    else if (statement->kind != GEN_STATEMENT_PARAM && statement->kind != GEN_STATEMENT_ANGLE)
      is_good = define(program, scope, statement, statement->name);
    else
      for (int j = 0; is_good && j < statement->names.count; j++)
        is_good = define(program, scope, statement, statement->names.items[j]);
  }
  scope->is_loading = false;
  return is_good;
}

static gen_scope *builtin_scope(gen_program *program) {
  const gen_builtin *const lists[] = {gen_number_builtins, gen_space_builtins,
                                      gen_operator_builtins, gen_query_builtins};
  gen_scope *scope = new_scope(program, NULL, NULL);
  for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
    for (const gen_builtin *builtin = lists[i]; builtin->name; builtin++)
      show(program, scope, builtin->name,
           new_binding(program, (gen_binding){.name.text = builtin->name, .builtin = builtin}));
  return scope;
}

static gen_scope *shipped_scope(gen_program *program, const char *name, const char *text,
                                gen_scope *outer) {
  gen_scope *scope =
      new_scope(program, gen_source_new(program->context, name, text, strlen(text)), outer);
  scope->is_shipped = true;
  return scope;
}

bool gen_program_load(gen_program *program, const gen_source *source) {
  program->prelude = shipped_scope(program, "<prelude>", gen_prelude_text, builtin_scope(program));
  if (load_statements(program, program->prelude, 0))
    program->main = load_file(program, source, 0);
  return program->main != NULL;
}

gen_scope *gen_program_load_standard(gen_program *program, gen_binding *space) {
  gen_scope *scope = shipped_scope(program, "<standard>", gen_standard_text, program->prelude);
  show(program, scope, "V", space);
  return load_statements(program, scope, 0) ? scope : NULL;
}
