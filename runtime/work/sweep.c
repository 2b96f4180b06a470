#include "runtime/work/sweep.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#include "runtime/base/clock.h"
#include "runtime/base/json.h"
#include "runtime/work/methods.h"
#include "runtime/work/nodes.h"

/* The fields of a point's result that a method adds as columns, each list ending with NULL. */
static const char *const PROOF_FIELDS[][4] = {
    [LFA_METHOD_CERTIFIED] = {"lower", "upper", "exact"}, [LFA_METHOD_EXACT] = {"exact"}};

typedef struct {
  lfa_context *context;
  const lfa_task *task;
  lfa_method method;
  lfa_axes axes;
  const lfa_report *report;
  bool *matters; /* for each axis, whether the report depends on it */
  int point_count, answered, failed;
  json_t *rows;
  lfa_status weakest;
  int first_gap; /* the first point without an answer, a failure before any other */
  lfa_error_kind gap_error;
  const char *gap_message;
} sweep;

static int stride_of(lfa_axes axes, int axis) {
  int stride = 1;
  for (int a = axis + 1; a < axes.count; a++)
    stride *= axes.items[a].count;
  return stride;
}

static int step_of(lfa_axes axes, int axis, int point) {
  return point / stride_of(axes, axis) % axes.items[axis].count;
}

static const fmpq *coordinate(lfa_context *context, lfa_axes axes, int axis, int point) {
  const lfa_axis *a = &axes.items[axis];
  const ulong steps = a->count > 1 ? (ulong)a->count - 1 : 1;
  fmpq *value = lfa_fmpq_new(context);
  fmpq_sub(value, a->last, a->first);
  fmpq_mul(value, value, lfa_fraction(context, step_of(axes, axis, point), steps));
  fmpq_add(value, value, a->first);
  return value;
}

/* The first point that has the same answer as this one. */
static int representative(const sweep *s, int point) {
  for (int a = 0; a < s->axes.count; a++)
    point -= s->matters[a] ? 0 : step_of(s->axes, a, point) * stride_of(s->axes, a);
  return point;
}

/* A method that finds the point too hard hands it to the exact one. */
static json_t *answer_point(lfa_workshop *shop, const lfa_report *report, lfa_status method) {
  json_t *result = lfa_method_job(report->kind, method)(shop, report->index, NULL);
  if (result || method == LFA_STATUS_EXACT || lfa_error(shop->context) != LFA_ERROR_TOO_HARD)
    return result;
  lfa_clear_error(shop->context);
  return answer_point(shop, report, LFA_STATUS_EXACT);
}

/* The input is {"method": status, "at": [[parameter, value], ...]}. */
static json_t *point_job(lfa_workshop *shop, int report, const json_t *input) {
  const lfa_kernel *kernel = shop->task->kernel;
  lfa_context *context = lfa_context_child(shop->context);
  const fmpq **fixed = LFA_NEW(context, const fmpq *, kernel->parameter_count);
  memcpy(fixed, shop->task->fixed, (size_t)kernel->parameter_count * sizeof *fixed);
  const json_t *at = json_object_get(input, "at");
  for (size_t i = 0; i < json_array_size(at); i++) {
    fmpq *value = lfa_fmpq_new(context);
    lfa_parse_rational(value, json_string_value(json_array_get(json_array_get(at, i), 1)));
    fixed[json_integer_value(json_array_get(json_array_get(at, i), 0))] = value;
  }
  lfa_task *task = LFA_NEW(context, lfa_task, 1);
  *task = *shop->task;
  task->fixed = fixed;
  task->threads = 1;
  json_t *result = answer_point(&(lfa_workshop){context, task, NULL}, &kernel->reports[report],
                                (lfa_status)json_integer_value(json_object_get(input, "method")));
  if (!result)
    lfa_fail(shop->context, lfa_error(context), "%s", lfa_error_message(context));
  lfa_context_free(context);
  return result;
}

static lfa_job job_for(lfa_context *scratch, const sweep *s, int point) {
  json_t *at = json_array();
  for (int a = 0; a < s->axes.count; a++)
    json_array_append_new(
        at, json_pack("[is]", s->axes.items[a].parameter,
                      lfa_fmpq_text(scratch, coordinate(scratch, s->axes, a, point))));
  const lfa_status method = s->method == LFA_METHOD_EXACT       ? LFA_STATUS_EXACT
                            : s->method == LFA_METHOD_CERTIFIED ? LFA_STATUS_CERTIFIED
                                                                : LFA_STATUS_SAMPLED;
  return (lfa_job){point_job, (int)(s->report - s->task->kernel->reports),
                   lfa_json_keep(scratch, json_pack("{si,so}", "method", (int)method, "at", at))};
}

static void note_gap(sweep *s, int point, const lfa_reply *reply) {
  const bool is_failure = reply->error != LFA_ERROR_NO_VALUE;
  const bool had_failure = s->failed > 0;
  s->failed += is_failure;
  if (s->gap_message && (is_failure == had_failure ? point > s->first_gap : had_failure))
    return;
  s->first_gap = point;
  s->gap_error = reply->error;
  s->gap_message = lfa_format(s->context, "%s", reply->message);
}

static void record(sweep *s, int point, const lfa_reply *reply) {
  json_t *row = json_array_get(s->rows, (size_t)point);
  const double value = lfa_json_result_value(reply->value);
  const bool is_truth = s->report->kind == LFA_REPORT_CONDITION && !isnan(value);
  json_array_append_new(row, is_truth ? json_boolean(value != 0) : lfa_json_cell(value));
  for (const char *const *field = PROOF_FIELDS[s->method]; *field; field++) {
    json_t *text = json_object_get(reply->value, *field);
    json_array_append(row, text ? text : json_null());
  }
  if (!reply->value)
    note_gap(s, point, reply);
  else if (lfa_json_status(reply->value) < s->weakest)
    s->weakest = lfa_json_status(reply->value);
  s->answered += reply->value != NULL;
}

static void run_points(sweep *s, const lfa_controls *controls, lfa_progress *progress) {
  const int size = controls->threads ? controls->threads : (int)sysconf(_SC_NPROCESSORS_ONLN);
  lfa_context *lasting = lfa_context_new();
  lfa_crew *crew = lfa_crew_new(lasting, s->task, size, controls->memory);
  int *points = LFA_NEW(lasting, int, size);
  for (int next = 0, running = 0; next < s->point_count || running;) {
    lfa_context *scratch = lfa_context_new();
    for (int worker = 0; worker < size && next < s->point_count; worker++) {
      if (lfa_crew_is_busy(crew, worker))
        continue;
      lfa_crew_start(crew, worker, job_for(scratch, s, next),
                     (lfa_time_limit){lfa_now(), controls->timeout});
      points[worker] = next++;
      running++;
      while (next < s->point_count && representative(s, next) != next)
        next++;
    }
    lfa_reply reply;
    if (lfa_crew_wait(scratch, crew, &reply)) {
      record(s, points[reply.worker], &reply);
      running--;
    }
    if (lfa_progress_is_due(progress))
      lfa_progress_show(progress, lfa_format(scratch, "%s: %d of %d points", s->report->name,
                                             next - running, s->point_count));
    lfa_context_free(scratch);
  }
  lfa_progress_clear(progress);
  lfa_context_free(lasting);
}

static void begin_rows(sweep *s) {
  for (int point = 0; point < s->point_count; point++) {
    lfa_context *scratch = lfa_context_new();
    json_t *row = json_array();
    for (int a = 0; a < s->axes.count; a++)
      json_array_append_new(row,
                            lfa_json_cell(lfa_fmpq_double(coordinate(scratch, s->axes, a, point))));
    json_array_append_new(s->rows, row);
    lfa_context_free(scratch);
  }
}

static json_t *finish_table(const sweep *s) {
  json_t *columns = json_array();
  for (int a = 0; a < s->axes.count; a++)
    json_array_append_new(
        columns, json_string(s->task->kernel->parameters[s->axes.items[a].parameter].name));
  json_array_append_new(columns, json_string(s->report->name));
  for (const char *const *field = PROOF_FIELDS[s->method]; *field; field++)
    json_array_append_new(columns, json_sprintf("%s %s", s->report->name, *field));
  for (int point = 0; point < s->point_count; point++) {
    json_t *row = json_array_get(s->rows, (size_t)point);
    const json_t *source = json_array_get(s->rows, (size_t)representative(s, point));
    for (size_t c = json_array_size(row); c < json_array_size(columns); c++)
      json_array_append(row, json_array_get(source, c));
  }
  return json_pack("{so,sO}", "columns", columns, "rows", s->rows);
}

static const char *gap_text(const sweep *s) {
  lfa_text text = {0};
  for (int a = 0; s->gap_message && a < s->axes.count; a++)
    lfa_append(s->context, &text, "%s %s = %s", a ? "," : "no answer at",
               s->task->kernel->parameters[s->axes.items[a].parameter].name,
               lfa_fmpq_text(s->context, coordinate(s->context, s->axes, a, s->first_gap)));
  return s->gap_message ? lfa_format(s->context, "%s: %s", text.bytes, s->gap_message) : NULL;
}

lfa_answer lfa_sweep_report(lfa_context *context, const lfa_task *task,
                            const lfa_controls *controls, lfa_axes axes, const lfa_report *report,
                            lfa_progress *progress) {
  sweep s = {.context = context,
             .task = task,
             .method = controls->method,
             .axes = axes,
             .report = report,
             .matters = LFA_NEW(context, bool, axes.count),
             .point_count = stride_of(axes, -1),
             .rows = lfa_json_keep(context, json_array()),
             .weakest = LFA_STATUS_EXACT};
  const lfa_indices used = lfa_node_parameters(context, task->kernel, report->index);
  for (int a = 0; a < axes.count; a++)
    for (int i = 0; i < used.count; i++)
      s.matters[a] |= used.items[i] == axes.items[a].parameter;
  begin_rows(&s);
  run_points(&s, controls, progress);
  const lfa_status status = s.failed || !s.answered ? LFA_STATUS_FAILED : s.weakest;
  const char *message = gap_text(&s);
  const bool is_fault = s.gap_error == LFA_ERROR_INTERNAL || s.gap_error == LFA_ERROR_SYSTEM;
  json_t *result =
      json_pack("{ss,ss,so,ss*}", "name", report->name, "status", lfa_status_name(status), "table",
                finish_table(&s), "message", message);
  return (lfa_answer){report, lfa_json_keep(context, result), is_fault ? message : NULL};
}
