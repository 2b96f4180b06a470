/* The statements of a spec and of the files that it uses, with every name checked. Nothing is
 * evaluated here. Mistakes are LFA_ERROR_INPUT. */
#ifndef GEN_ELABORATE_PROGRAM_H
#define GEN_ELABORATE_PROGRAM_H

#include "gen/builtin/builtin.h"
#include "gen/syntax/tree.h"

typedef struct gen_scope gen_scope;

/* One defined name. It refers only to bindings with a lower id. */
typedef struct {
  int id;
  gen_name name;
  const gen_builtin *builtin;     /* or NULL, and then it has the next two */
  const gen_statement *statement; /* shared by the names of one `param` or `angle` */
  gen_scope *scope;
  gen_ints uses;   /* bindings that its statement names */
  bool is_literal; /* arithmetic on written numbers and on other such definitions */

  bool is_needed, is_evaluated;
  gen_value value;
  int parameter; /* its index, for a `param` or an `angle` */
} gen_binding;

/* A binding as one file sees it. */
typedef struct {
  gen_binding *binding;
  int since;  /* the first binding that sees it */
  int hidden; /* the entry that it hides, or LFA_NONE */
} gen_scope_entry;

struct gen_scope {
  const gen_file *file;
  gen_scope *outer;
  bool is_shipped; /* the prelude or the standard report: messages never point into it */
  bool is_loading;
  gen_scope_entry *items;
  int count;
  gen_table newest; /* entries by name */
};

typedef struct {
  lfa_context *context;
  struct {
    gen_binding **items;
    int count;
  } bindings;
  GEN_POOL(gen_scope) files; /* by their real paths */
  gen_scope *prelude, *main;
  const char *library; /* a second folder in which `use` looks, or NULL */
} gen_program;

/* The names that an expression binds: a function's arguments, u and v, x y z, a root's variable. */
typedef struct gen_local gen_local;
struct gen_local {
  const char *name;
  gen_value value;
  const gen_local *next;
};

/* Loads the built-in names, the prelude and the spec. The program starts zeroed but for its context
 * and its library. */
bool gen_program_load(gen_program *program, const gen_source *source);
/* Adds the standard report, with this space for its V. */
gen_scope *gen_program_load_standard(gen_program *program, gen_binding *space);

/* What a name means in a scope, to the binding `viewer`; INT_MAX sees the end of the file. */
gen_binding *gen_lookup(lfa_context *context, gen_scope *scope, const char *name, int viewer);
const gen_local *gen_find_local(const gen_local *locals, const char *name);

/* Checks the names and the calls in a binding's statement, and fills in `uses` and `is_literal`. */
bool gen_resolve(lfa_context *context, gen_binding *binding);

bool gen_binding_is(const gen_binding *binding, gen_statement_kind kind);

#endif
