#include "runtime/work/solver.h"

#include <math.h>
#include <string.h>

#include "runtime/base/clock.h"
#include "runtime/base/json.h"
#include "runtime/work/methods.h"
#include "runtime/work/nodes.h"

/* A method has the worker with the number of its status. */
enum { WORKER_COUNT = LFA_STATUS_EXACT + 1, ROUTE_COUNT = 3 };

struct lfa_solver {
  lfa_context *context;
  const lfa_task *task;
  const lfa_controls *controls;
  lfa_progress *progress;
  lfa_crew *crew;
  const char **hopeless[WORKER_COUNT]; /* for each node, why the method has given up on it */
};

/* A method starts once no other is running, or after its delay: a quick answer has the machine to
 * itself, and a slow one does not keep the others from finishing in time. */
typedef struct {
  lfa_status method;
  double seconds, share; /* the delay is the lesser: so many seconds, or this share of the limit */
} route;

static const route ROUTES[][ROUTE_COUNT] = {
    [LFA_METHOD_AUTO] = {{LFA_STATUS_EXACT, 0, 0},
                         {LFA_STATUS_SAMPLED, 0.3, 0.1},
                         {LFA_STATUS_CERTIFIED, 2, 0.25}},
    [LFA_METHOD_SAMPLED] = {{LFA_STATUS_SAMPLED, 0, 0}, {LFA_STATUS_EXACT, INFINITY, 1}},
    [LFA_METHOD_CERTIFIED] = {{LFA_STATUS_CERTIFIED, 0, 0}, {LFA_STATUS_EXACT, 10, 0.25}},
    [LFA_METHOD_EXACT] = {{LFA_STATUS_EXACT, 0, 0}}};

static const lfa_status GOALS[] = {[LFA_METHOD_AUTO] = LFA_STATUS_EXACT,
                                   [LFA_METHOD_SAMPLED] = LFA_STATUS_SAMPLED,
                                   [LFA_METHOD_CERTIFIED] = LFA_STATUS_CERTIFIED,
                                   [LFA_METHOD_EXACT] = LFA_STATUS_EXACT};

/* The state of one report. */
typedef struct {
  lfa_solver *solver;
  const lfa_report *report;
  lfa_time_limit limit;
  bool is_waiting[WORKER_COUNT];
  const char *reasons[WORKER_COUNT]; /* why a method has not answered */
  json_t *best;
  const char *refusal; /* why there is no value at all */
  const char *fault;
} race;

lfa_solver *lfa_solver_new(lfa_context *context, const lfa_task *task, const lfa_controls *controls,
                           lfa_progress *progress) {
  lfa_solver *solver = LFA_NEW(context, lfa_solver, 1);
  *solver = (lfa_solver){context,
                         task,
                         controls,
                         progress,
                         lfa_crew_new(context, task, WORKER_COUNT, controls->memory),
                         {0}};
  for (int i = 0; i < WORKER_COUNT; i++)
    solver->hopeless[i] = LFA_NEW(context, const char *, task->kernel->node_count);
  return solver;
}

/* A method that gave up on a number would spend the same time again on a multiple of it. */
static const char *earlier_failure(const lfa_solver *solver, lfa_status method, int node) {
  const bool *is_input = lfa_arithmetic_inputs(solver->context, solver->task->kernel, node);
  for (int n = 0; n <= node; n++)
    if (is_input[n] && solver->hopeless[method][n])
      return solver->hopeless[method][n];
  return NULL;
}

static void enter(race *r, lfa_status method) {
  const lfa_solver *solver = r->solver;
  const int node = r->report->index;
  if (!lfa_method_job(r->report->kind, method))
    return;
  if (lfa_report_is_node(r->report)) {
    if (method == LFA_STATUS_CERTIFIED &&
        lfa_free_parameters(solver->context, solver->task, node).count)
      return;
    r->reasons[method] = earlier_failure(solver, method, node);
  }
  r->is_waiting[method] = !r->reasons[method];
}

static bool is_running(const race *r) {
  for (int i = 0; i < WORKER_COUNT; i++)
    if (lfa_crew_is_busy(r->solver->crew, i))
      return true;
  return false;
}

static void start_due(race *r) {
  const double elapsed = lfa_now() - r->limit.start;
  for (int i = 0; i < ROUTE_COUNT; i++) {
    const route *next = &ROUTES[r->solver->controls->method][i];
    const double delay = fmin(next->seconds, next->share * r->limit.seconds);
    const bool is_late = next->seconds > 0 && elapsed >= r->limit.seconds;
    if (!r->is_waiting[next->method] || is_late || (elapsed < delay && is_running(r)))
      continue;
    r->is_waiting[next->method] = false;
    const lfa_job job = {lfa_method_job(r->report->kind, next->method), r->report->index, NULL};
    lfa_crew_start(r->solver->crew, (int)next->method, job, r->limit);
  }
}

static void drop_up_to(race *r, lfa_status strongest) {
  for (int method = 0; method <= (int)strongest; method++) {
    r->is_waiting[method] = false;
    lfa_crew_cancel(r->solver->crew, method);
  }
}

static void take_failure(race *r, const lfa_reply *reply) {
  const lfa_status method = (lfa_status)reply->worker;
  r->reasons[method] = reply->message;
  if (reply->error == LFA_ERROR_TOO_HARD) {
    if (r->report->kind == LFA_REPORT_NUMBER)
      r->solver->hopeless[method][r->report->index] = reply->message;
  } else if (reply->error == LFA_ERROR_SYSTEM || reply->error == LFA_ERROR_INTERNAL) {
    r->fault = lfa_format(r->solver->context, "%s error in the %s method for '%s': %s",
                          reply->error == LFA_ERROR_SYSTEM ? "system" : "internal",
                          lfa_status_name(method), r->report->name, reply->message);
  } else if (method > LFA_STATUS_SAMPLED || r->solver->controls->method == LFA_METHOD_SAMPLED) {
    r->refusal = reply->message;
    r->best = NULL;
    drop_up_to(r, LFA_STATUS_EXACT);
  }
}

static void take(race *r, const lfa_reply *reply) {
  const lfa_method asked = r->solver->controls->method;
  const lfa_status status = lfa_json_status(reply->value);
  if (!reply->value) {
    take_failure(r, reply);
  } else if (status < GOALS[asked] && asked != LFA_METHOD_AUTO) {
    r->reasons[reply->worker] = "the entries are rounded, so nothing can be proved";
  } else if (status > lfa_json_status(r->best)) {
    r->best = reply->value;
    drop_up_to(r, status >= GOALS[asked] ? LFA_STATUS_EXACT : status);
  }
}

static void show_progress(const race *r) {
  lfa_context *scratch = lfa_context_new();
  lfa_text line = {0};
  lfa_append(scratch, &line, "%s", r->report->name);
  if (!isnan(lfa_json_result_value(r->best)))
    lfa_append(scratch, &line, " ~ %.10g (%s)", lfa_json_result_value(r->best),
               lfa_status_name(lfa_json_status(r->best)));
  lfa_append(scratch, &line, ", %.0f of %g s", lfa_now() - r->limit.start, r->limit.seconds);
  for (lfa_status method = LFA_STATUS_EXACT; method > LFA_STATUS_FAILED; method--) {

    if (lfa_crew_is_busy(r->solver->crew, (int)method))
      lfa_append(scratch, &line, "; trying %s%s", lfa_status_name(method),
                 lfa_crew_stage_note(scratch, r->solver->crew, (int)method));
  }
  lfa_progress_show(r->solver->progress, line.bytes);
  lfa_context_free(scratch);
}

/* Why the status is no stronger, or NULL. Methods with the same reason give it once. */
static const char *message_of(const race *r) {
  if (r->refusal)
    return r->refusal;
  lfa_text text = {0};
  for (lfa_status method = LFA_STATUS_EXACT; method > lfa_json_status(r->best); method--)
    if (r->reasons[method] && !strstr(lfa_text_string(&text), r->reasons[method]))
      lfa_append(r->solver->context, &text, "%sno %s result: %s", text.length ? ". Also " : "",
                 lfa_status_name(method), r->reasons[method]);
  return text.length || r->best ? text.bytes : "no method serves this report";
}

static json_t *result_of(const race *r) {
  json_t *result = json_pack("{ss,ss}", "name", r->report->name, "status", "failed");
  if (r->best)
    json_object_update(result, r->best);
  const char *message = message_of(r);
  if (message)
    json_object_set_new(result, "message", json_string(message));
  const double milliseconds = round((lfa_now() - r->limit.start) * 1e3);
  json_object_set_new(result, "seconds", json_real(milliseconds / 1e3));
  return lfa_json_keep(r->solver->context, result);
}

static void give_up(race *r, double patience) {
  lfa_solver *solver = r->solver;
  for (int method = 0; method < WORKER_COUNT; method++) {
    if (!lfa_crew_is_busy(solver->crew, method))
      continue;
    const char *reason =
        lfa_format(solver->context, "given up after %g s; --timeout allows more%s", patience,
                   lfa_crew_stage_note(solver->context, solver->crew, method));
    take_failure(r, &(lfa_reply){method, NULL, LFA_ERROR_TOO_HARD, reason});
  }
  drop_up_to(r, LFA_STATUS_EXACT);
}

lfa_answer lfa_solve(lfa_solver *solver, const lfa_report *report, double patience) {
  race r = {.solver = solver, .report = report, .limit = {lfa_now(), solver->controls->timeout}};
  for (int i = 0; i < ROUTE_COUNT; i++)
    enter(&r, ROUTES[solver->controls->method][i].method);
  for (start_due(&r); is_running(&r); start_due(&r)) {
    lfa_reply reply;
    if (lfa_crew_wait(solver->context, solver->crew, &reply))
      take(&r, &reply);
    if (r.best && lfa_now() - r.limit.start > patience)
      give_up(&r, patience);
    if (lfa_progress_is_due(solver->progress))
      show_progress(&r);
  }
  lfa_progress_clear(solver->progress);
  return (lfa_answer){report, result_of(&r), r.fault};
}

lfa_outcome lfa_answer_outcome(lfa_answer answer) {
  if (answer.fault)
    return LFA_OUTCOME_ERROR;
  return lfa_json_status(answer.result) == LFA_STATUS_FAILED ? LFA_OUTCOME_FAILED : LFA_OUTCOME_OK;
}

lfa_reply lfa_solver_run(lfa_solver *solver, lfa_job job) {
  return lfa_crew_run(solver->context, solver->crew, LFA_STATUS_EXACT, job,
                      solver->controls->timeout);
}
