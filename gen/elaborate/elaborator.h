/* The stages of gen_elaborate. Private to gen/elaborate. Each returns false after a mistake. */
#ifndef GEN_ELABORATE_ELABORATOR_H
#define GEN_ELABORATE_ELABORATOR_H

#include "gen/elaborate/evaluate.h"
#include "gen/elaborate/model.h"

typedef struct {
  gen_binding *binding;
  const char *name;
  const gen_binding *namesake; /* the spec's own report, for a standard one of the same name */
} gen_wanted_report;

typedef struct {
  lfa_context *context;
  gen_model *model;
  gen_program program;
  gen_evaluator evaluator;
  gen_scope *standard;               /* NULL unless the standard report is wanted */
  const gen_binding *standard_space; /* at which its mistakes are shown */
  struct {
    gen_wanted_report *items;
    int count;
  } wanted;
} gen_elaborator;

/* What a name means at the end of the spec, if the spec or a file that it uses defines it. */
gen_binding *gen_visible(gen_elaborator *self, const char *name);

/* Loads the standard report if it is wanted, and marks the wanted reports as needed. */
bool gen_choose_reports(gen_elaborator *self);
bool gen_collect_reports(gen_elaborator *self);

/* Numbers and names the parameters, and marks them as needed. */
bool gen_declare_parameters(gen_elaborator *self);
/* The value of a parameter's name. It also evaluates the range. */
gen_value gen_evaluate_parameter(gen_elaborator *self, const gen_binding *binding);

#endif
