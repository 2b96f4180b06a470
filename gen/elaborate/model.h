/* Elaboration: from the text of a spec to all that its kernel will hold. */
#ifndef GEN_ELABORATE_MODEL_H
#define GEN_ELABORATE_MODEL_H

#include "gen/builtin/builtin.h"
#include "runtime/run/options.h"

typedef struct {
  lfa_settings settings; /* names as gen_normal_name gives them; those of parameters are ignored */
  lfa_strings only;      /* the reports that are wanted; none for all */
  bool standard;
  const char *library; /* a second folder in which `use` looks, or NULL */
} gen_request;

typedef struct {
  const gen_scalar *value; /* NULL if unbounded */
  bool is_closed;
} gen_range_end;

typedef struct {
  const char *name;
  bool is_angle;
  gen_range_end lower, upper;
} gen_parameter;

typedef struct {
  const char *name;
  const fmpq *value;
  bool is_set; /* by the request */
} gen_constant;

typedef struct {
  const char *name, *caption;
  lfa_report_kind kind;
  const gen_scalar *scalar; /* one of these two is NULL */
  const gen_symbol *symbol;
  bool is_standard;
} gen_report;

typedef struct {
  const char *name;
  const gen_component *component;
} gen_named_space;

typedef struct {
  const gen_source *source;
  gen_request request;
  gen_graph graph;
  gen_symbols symbols;
  gen_warnings warnings;
  struct {
    gen_parameter *items;
    int count;
  } parameters;
  struct {
    gen_constant *items;
    int count;
  } constants;
  struct {
    gen_report *items;
    int count;
  } reports;
  struct {
    gen_named_space *items;
    int count;
  } spaces;
} gen_model;

/* NULL after a mistake, with LFA_ERROR_INPUT. A setting whose name the spec does not define is left
 * for lfa_check_command to refuse. */
const gen_model *gen_elaborate(lfa_context *context, const gen_source *source, gen_request request);

#endif
