/* The analyses and results of runtime/lfa.h. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/base/json.h"
#include "runtime/run/request.h"
#include "runtime/work/solver.h"

struct lfa_analysis {
  const lfa_kernel *kernel;
  lfa_controls controls;
  json_t *settings;     /* the text of each value, by name */
  lfa_context *session; /* holds the workers and their caches until something is changed */
  lfa_solver *solver;
  lfa_progress silence;
  lfa_context *call; /* holds the error of the last call */
};

struct lfa_result {
  lfa_context *context;
  const json_t *fields;
  const char *json;
};

lfa_analysis *lfa_analysis_new(const struct lfa_kernel *kernel) {
  lfa_analysis *analysis = malloc(sizeof *analysis);
  if (analysis)
    *analysis =
        (lfa_analysis){.kernel = kernel, .settings = json_object(), .call = lfa_context_new()};
  return analysis;
}

static void end_session(lfa_analysis *analysis) {
  lfa_context_free(analysis->session);
  analysis->session = NULL;
}

void lfa_analysis_free(lfa_analysis *analysis) {
  if (!analysis)
    return;
  end_session(analysis);
  lfa_context_free(analysis->call);
  json_decref(analysis->settings);
  free(analysis);
}

static lfa_context *begin_call(lfa_analysis *analysis) {
  lfa_context_free(analysis->call);
  return analysis->call = lfa_context_new();
}

/* With the given settings, for one report or for all. */
static const lfa_request *request_for(lfa_context *context, const lfa_analysis *analysis,
                                      json_t *settings, const char *report) {
  lfa_options options = {.controls = analysis->controls};
  const char *name = NULL;
  const json_t *text = NULL;
  json_object_foreach(settings, name, text) {
    fmpq *value = lfa_fmpq_new(context);
    lfa_parse_rational(value, json_string_value(text));
    LFA_PUSH(context, options.settings, (lfa_setting){name, value});
  }
  if (report)
    LFA_PUSH(context, options.only, report);
  return lfa_request_new(context, analysis->kernel, &options);
}

static bool is_parameter(const lfa_kernel *kernel, const char *name) {
  for (int i = 0; kernel->version == LFA_KERNEL_VERSION && i < kernel->parameter_count; i++)
    if (!strcmp(kernel->parameters[i].name, name))
      return true;
  return false;
}

lfa_outcome lfa_analysis_set(lfa_analysis *analysis, const char *parameter, const char *value) {
  lfa_context *context = begin_call(analysis);
  json_t *settings = lfa_json_keep(context, json_copy(analysis->settings));
  if (!value && is_parameter(analysis->kernel, parameter))
    json_object_del(settings, parameter);
  else if (!value)
    lfa_fail(context, LFA_ERROR_INPUT, "there is no parameter named '%s'", parameter);
  else if (lfa_parse_rational(lfa_fmpq_new(context), value))
    json_object_set_new_nocheck(settings, parameter, json_string(value));
  else
    lfa_fail(context, LFA_ERROR_INPUT, "'%s' is not a number such as 0.8 or 2/3", value);
  if (lfa_error(context) != LFA_OK || !request_for(context, analysis, settings, NULL))
    return LFA_OUTCOME_BAD_INPUT;
  json_decref(analysis->settings);
  analysis->settings = json_incref(settings);
  end_session(analysis);
  return LFA_OUTCOME_OK;
}

lfa_outcome lfa_analysis_control(lfa_analysis *analysis, const lfa_controls *controls) {
  lfa_context *context = begin_call(analysis);
  if ((unsigned)controls->method > LFA_METHOD_EXACT || controls->digits < 0 ||
      controls->samples < 0 || !(controls->timeout >= 0) || controls->memory < 0 ||
      controls->threads < 0) {
    lfa_fail(context, LFA_ERROR_INPUT, "a control is negative, or the method is unknown");
    return LFA_OUTCOME_BAD_INPUT;
  }
  analysis->controls = *controls;
  end_session(analysis);
  return LFA_OUTCOME_OK;
}

/* The solver outlives the call that has checked the request, so it gets a copy. */
static void begin_session(lfa_analysis *analysis, const lfa_request *checked) {
  lfa_context *context = analysis->session = lfa_context_new();
  lfa_request *request = LFA_NEW(context, lfa_request, 1);
  fmpq **fixed = LFA_NEW(context, fmpq *, analysis->kernel->parameter_count);
  for (int i = 0; i < analysis->kernel->parameter_count; i++) {
    if (!checked->task.fixed[i])
      continue;
    fixed[i] = lfa_fmpq_new(context);
    fmpq_set(fixed[i], checked->task.fixed[i]);
  }
  *request = (lfa_request){.task = checked->task, .controls = checked->controls};
  request->task.fixed = (const fmpq *const *)fixed;
  analysis->solver =
      lfa_solver_new(context, &request->task, &request->controls, &analysis->silence);
}

static lfa_result *result_from(const json_t *fields) {
  lfa_context *context = lfa_context_new();
  lfa_result *result = LFA_NEW(context, lfa_result, 1);
  *result = (lfa_result){context, lfa_json_keep(context, json_deep_copy(fields)),
                         lfa_json_line(context, fields)};
  return result;
}

lfa_outcome lfa_analysis_run(lfa_analysis *analysis, const char *report, lfa_result **result) {
  lfa_context *context = begin_call(analysis);
  *result = NULL;
  const lfa_request *request =
      request_for(context, analysis, analysis->settings, report ? report : "");
  if (!request)
    return LFA_OUTCOME_BAD_INPUT;
  if (!analysis->session)
    begin_session(analysis, request);
  const lfa_answer answer = lfa_solve(analysis->solver, request->reports.items[0], INFINITY);
  const lfa_outcome outcome = lfa_answer_outcome(answer);
  if (outcome == LFA_OUTCOME_OK)
    *result = result_from(answer.result);
  else
    lfa_fail(context, LFA_ERROR_NO_VALUE, "%s",
             answer.fault ? answer.fault : lfa_json_text(answer.result, "message"));
  return outcome;
}

const char *lfa_analysis_error(const lfa_analysis *analysis) {
  return lfa_error_message(analysis->call);
}

void lfa_result_free(lfa_result *result) {
  if (result)
    lfa_context_free(result->context);
}

lfa_status lfa_result_status(const lfa_result *result) {
  return lfa_json_status(result->fields);
}

double lfa_result_value(const lfa_result *result) {
  return lfa_json_result_value(result->fields);
}

double lfa_result_at(const lfa_result *result, const char *parameter) {
  return lfa_json_place(result->fields, parameter);
}

const char *lfa_result_text(const lfa_result *result, const char *field) {
  return lfa_json_text(result->fields, field);
}

const char *lfa_result_json(const lfa_result *result) {
  return result->json;
}
