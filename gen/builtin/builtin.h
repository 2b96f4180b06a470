/* The names that the compiler itself defines. */
#ifndef GEN_BUILTIN_BUILTIN_H
#define GEN_BUILTIN_BUILTIN_H

#include "gen/symbol/symbol.h"
#include "gen/value/formal.h"

enum { GEN_CONSTANT = -1, GEN_MANY = 1 << 30 };

typedef struct gen_builtin gen_builtin;

typedef struct {
  gen_place place;
  const char *text;
} gen_warning;

typedef struct {
  gen_warning *items;
  int count;
} gen_warnings;

typedef struct {
  const gen_builtin *builtin;
  gen_graph *graph;
  gen_symbols *symbols;
  gen_warnings *warnings;
  gen_values arguments; /* as many as it takes, and none is GEN_VALUE_NONE */
  const gen_place *places;
  bool is_optional; /* a query that does not apply gives no value and no error */
} gen_call;

/* The letters that a function binds in its last argument. */
typedef enum {
  GEN_BINDS_NOTHING,
  GEN_BINDS_FUNCTIONS, /* u and v */
  GEN_BINDS_VARIABLE   /* the name that is its second argument */
} gen_binds;

struct gen_builtin {
  const char *name;
  int fewest, most; /* arguments, or GEN_CONSTANT for a name without brackets */
  gen_value (*apply)(const gen_call *call);
  int variant; /* for an `apply` that serves several names */
  const char *usage;
  gen_binds binds;
};

/* Each list ends with a NULL name. */
extern const gen_builtin gen_number_builtins[], gen_space_builtins[], gen_operator_builtins[],
    gen_query_builtins[];

/* A mistake in one argument. Returns false. */
bool gen_refuse_argument(const gen_call *call, int index, const char *wanted);

/* Each reads one argument, or fails with what was wanted. */
bool gen_expect(const gen_call *call, int index, gen_value_kind kind);
bool gen_expect_integer(const gen_call *call, int index, int least, int most, int *result);
/* The arguments from `first` on: none for `fallback`, one for all axes, or one for each. */
bool gen_expect_factors(const gen_call *call, int first, int fallback, gen_index *result);

/* A number or a vector of them, all rational. NULL after a mistake at `place`. */
const gen_point *gen_point_of(gen_graph *graph, gen_value value, gen_place place);

#endif
