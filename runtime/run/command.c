#include "runtime/run/command.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/report/csv.h"
#include "runtime/report/text.h"
#include "runtime/run/outputs.h"
#include "runtime/run/request.h"
#include "runtime/work/solver.h"

enum { JSON_FORMAT = 1, WIDEST_NAME = 28, FIRST_LOOK_SECONDS = 8 };

typedef struct {
  lfa_context *context;
  const lfa_options *options;
  const lfa_request *request;
  lfa_streams streams;
  lfa_progress progress;
  lfa_answers answers;
  json_t *warnings;
  bool is_abridged, follows_display;
} run;

bool lfa_check_command(lfa_context *context, const lfa_kernel *kernel, const lfa_options *options) {
  return lfa_request_new(context, kernel, options) != NULL;
}

static void warn(run *r, const char *warning) {
  fprintf(r->streams.messages, "%s%s\n", strstr(warning, "warning: ") ? "" : "warning: ", warning);
  json_array_append_new(r->warnings, json_string(warning));
}

static lfa_text_style style_of(const run *r) {
  const char *no_colour = getenv("NO_COLOR");
  lfa_text_style style = {.has_colour =
                              lfa_is_terminal(r->streams.results) && !(no_colour && no_colour[0])};
  for (int i = 0; i < r->request->reports.count; i++) {
    const int width = lfa_text_width(r->request->reports.items[i]->name);
    if (width > style.name_width && width <= WIDEST_NAME)
      style.name_width = width;
  }
  return style;
}

/* The last result, without the reason for its weak status if the one before it gave the same. */
static const json_t *without_repetition(const run *r) {
  const lfa_answer *last = &r->answers.items[r->answers.count - 1];
  json_t *result = lfa_json_keep(r->context, json_copy(last->result));
  if (r->answers.count > 1 && lfa_json_status(result) != LFA_STATUS_FAILED &&
      json_equal(json_object_get(result, "message"), json_object_get(last[-1].result, "message")))
    json_object_del(result, "message");
  return result;
}

static void print_entry(run *r, const lfa_report *report, lfa_text_style style) {
  const lfa_entry entry = lfa_entry_of(r->context, without_repetition(r), report->caption,
                                       r->options->verbose ? LFA_DETAIL_WHOLE : LFA_DETAIL_BRIEF);
  const bool is_display = lfa_entry_is_display(&entry);
  if (r->answers.count > 1 && (is_display || r->follows_display))
    fputc('\n', r->streams.results);
  r->follows_display = is_display;
  r->is_abridged |= entry.is_abridged;
  fputs(lfa_entry_text(r->context, &entry, style), r->streams.results);
  fflush(r->streams.results);
}

/* The standard report is a first look, and in several dimensions some of its proofs take minutes.
 */
static double patience_for(const run *r, const lfa_report *report) {
  const bool is_first_look =
      report->is_standard && !r->options->only.count && r->options->controls.timeout == 0;
  return is_first_look && r->request->task.kernel->dim > 1 ? FIRST_LOOK_SECONDS : INFINITY;
}

/* Text appears report by report, so that a slow one holds back nothing before it. */
static void answer_reports(run *r, lfa_solver *solver) {
  const lfa_text_style style = style_of(r);
  for (int i = 0; i < r->request->reports.count; i++) {
    const lfa_report *report = r->request->reports.items[i];
    const lfa_answer answer = lfa_solve(solver, report, patience_for(r, report));
    LFA_PUSH(r->context, r->answers, answer);
    if (!r->options->json)
      print_entry(r, report, style);
  }
  if (r->is_abridged)
    fputs("\nLong parts are left out above; --verbose and --json give them.\n", r->streams.results);
}

static void sweep_reports(run *r) {
  const lfa_request *request = r->request;
  for (int i = 0; i < request->reports.count; i++) {
    const lfa_answer answer =
        lfa_sweep_report(r->context, &request->task, &request->controls, request->axes,
                         request->reports.items[i], &r->progress);
    LFA_PUSH(r->context, r->answers, answer);
    const char *message = lfa_json_text(answer.result, "message");
    if (!r->options->json)
      fprintf(r->streams.messages, "%s: %s%s%s\n", answer.report->name,
              lfa_json_text(answer.result, "status"), message ? "; " : "", message ? message : "");
  }
  if (!r->options->json)
    lfa_write_csv(r->streams.results, r->answers, request->axes.count);
}

static void print_json(const run *r) {
  fprintf(r->streams.results, "{\"format\": %d, \"warnings\": %s, \"results\": [", JSON_FORMAT,
          lfa_json_line(r->context, r->warnings));
  for (int i = 0; i < r->answers.count; i++)
    fprintf(r->streams.results, "%s\n  %s", i ? "," : "",
            lfa_json_line(r->context, r->answers.items[i].result));
  fputs("\n]}\n", r->streams.results);
}

static lfa_outcome outcome_of(const run *r) {
  lfa_outcome worst = LFA_OUTCOME_OK;
  for (int i = 0; i < r->answers.count; i++) {
    const lfa_answer answer = r->answers.items[i];
    if (answer.fault)
      lfa_fail(r->context, LFA_ERROR_INTERNAL, "%s", answer.fault);
    if (worst != LFA_OUTCOME_ERROR && lfa_answer_outcome(answer) != LFA_OUTCOME_OK)
      worst = lfa_answer_outcome(answer);
  }
  return worst;
}

lfa_outcome lfa_run_command(lfa_context *context, const lfa_kernel *kernel,
                            const lfa_options *options, const char *folder, lfa_streams streams) {
  run r = {.context = context,
           .options = options,
           .request = lfa_request_new(context, kernel, options),
           .streams = streams,
           .progress = lfa_progress_on(streams.messages),
           .warnings = lfa_json_keep(context, json_array())};
  if (!r.request)
    return LFA_OUTCOME_BAD_INPUT;
  for (int i = 0; i < kernel->warning_count; i++)
    warn(&r, kernel->warnings[i]);
  lfa_solver *solver = lfa_solver_new(context, &r.request->task, &r.request->controls, &r.progress);
  if (options->sweeps.count)
    sweep_reports(&r);
  else
    answer_reports(&r, solver);
  const lfa_outputs outputs =
      lfa_write_outputs(&(lfa_finished_run){context, kernel, options, solver, r.answers, folder});
  for (int i = 0; i < outputs.warnings.count; i++)
    warn(&r, outputs.warnings.items[i]);
  for (int i = 0; i < outputs.written.count; i++)
    fprintf(streams.messages, "wrote %s\n", outputs.written.items[i]);
  if (options->json)
    print_json(&r);
  return outcome_of(&r);
}

int lfa_finish_command(lfa_context *context, const char *program, lfa_outcome outcome,
                       lfa_streams streams) {
  errno = 0;
  if (fflush(streams.results) != 0 || ferror(streams.results))
    lfa_fail(context, LFA_ERROR_SYSTEM, "cannot write the results%s%s", errno ? ": " : "",
             errno ? strerror(errno) : "");
  if (lfa_error(context) == LFA_OK)
    return (int)outcome;
  fprintf(streams.messages, "%s%s%s\n", program ? program : "", program ? ": " : "",
          lfa_error_message(context));
  const lfa_error_kind error = lfa_error(context);
  if (error == LFA_ERROR_SYSTEM || error == LFA_ERROR_INTERNAL)
    return LFA_OUTCOME_ERROR;
  return error == LFA_ERROR_INPUT ? LFA_OUTCOME_BAD_INPUT : LFA_OUTCOME_FAILED;
}

int lfa_analyzer_command(const struct lfa_kernel *kernel, int argc, char *const *argv,
                         FILE *results, FILE *messages) {
  lfa_context *context = lfa_context_new();
  const lfa_streams streams = {results, messages};
  lfa_outcome outcome = LFA_OUTCOME_OK;
  lfa_options options;
  if (lfa_parse_options(context, &options, LFA_PROGRAM_ANALYZER, argc, argv)) {
    const char *notice = lfa_options_notice(context, &options);
    const char *folder =
        lfa_format(context, "%s/%s", options.out ? options.out : "out", kernel->name);
    if (notice)
      fputs(notice, results);
    else
      outcome = lfa_run_command(context, kernel, &options, folder, streams);
  }
  const int status = lfa_finish_command(context, "analyze", outcome, streams);
  lfa_context_free(context);
  return status;
}
