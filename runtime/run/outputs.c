#include "runtime/run/outputs.h"

#include <string.h>

#include "runtime/base/files.h"
#include "runtime/export/export.h"
#include "runtime/figure/figure.h"
#include "runtime/page/page.h"
#include "runtime/work/nodes.h"

typedef struct {
  const lfa_finished_run *run;
  lfa_context *context;
  lfa_page page;
  struct {
    lfa_file *items;
    int count;
  } files;
  lfa_outputs outputs;
} collection;

static void warn(collection *c, const char *warning) {
  for (int i = 0; i < c->outputs.warnings.count; i++)
    if (!strcmp(c->outputs.warnings.items[i], warning))
      return;
  LFA_PUSH(c->context, c->outputs.warnings, warning);
}

static void add_file(collection *c, const char *stem, const char *extension, const char *text) {
  LFA_PUSH(c->context, c->files,
           (lfa_file){lfa_format(c->context, "%s.%s", stem, extension), text});
}

/* The input is {"format": lfa_export_format, "result": ...}. */
static json_t *export_job(lfa_workshop *shop, int node, const json_t *input) {
  const char *text =
      lfa_export(lfa_workshop_exact(shop), node, json_object_get(input, "result"),
                 (lfa_export_format)json_integer_value(json_object_get(input, "format")));
  return text ? json_string(text) : NULL;
}

static void add_exports(collection *c, lfa_export_format format, const char *extension) {
  for (int i = 0; i < c->run->answers.count; i++) {
    const lfa_answer *answer = &c->run->answers.items[i];
    if (!lfa_report_is_node(answer->report))
      continue;
    const json_t *input = lfa_json_keep(
        c->context, json_pack("{si,sO}", "format", (int)format, "result", answer->result));
    const lfa_reply reply =
        lfa_json_status(answer->result) < LFA_STATUS_CERTIFIED
            ? (lfa_reply){.message = "it is not proved"}
            : lfa_solver_run(c->run->solver, (lfa_job){export_job, answer->report->index, input});
    if (reply.value)
      add_file(c, answer->report->name, extension, json_string_value(reply.value));
    else
      warn(c,
           lfa_format(c->context, "'%s' is not exported: %s", answer->report->name, reply.message));
  }
}

static bool is_restyled(const collection *c, const char *stem, const char *extension) {
  return lfa_file_is_foreign(c->context, c->run->folder,
                             lfa_format(c->context, "%s.%s", stem, extension));
}

/* A script is there to be edited. An edited one stays, and gets fresh data. */
static void add_figure_files(collection *c, const json_t *figure) {
  const char *stem = lfa_json_text(figure, "name"), *svg = lfa_json_text(figure, "svg");
  add_file(c, stem, "dat", lfa_json_text(figure, "data"));
  if (is_restyled(c, stem, "gp") || is_restyled(c, stem, "svg")) {
    warn(c, lfa_format(c->context,
                       "%s/%s.gp or its figure has been edited, so only the data is new; run "
                       "gnuplot on it in that folder",
                       c->run->folder, stem));
    return;
  }
  add_file(c, stem, "gp", lfa_json_text(figure, "script"));
  if (svg)
    add_file(c, stem, "svg", svg);
}

static void add_figures(collection *c, lfa_job job, const char *subject, const char *report) {
  const lfa_reply reply = lfa_solver_run(c->run->solver, job);
  if (!reply.value)
    warn(c, lfa_format(c->context, "a figure of '%s' is left out: %s", subject, reply.message));
  for (size_t i = 0; i < json_array_size(reply.value); i++) {
    const json_t *figure = json_array_get(reply.value, i);
    const char *svg = lfa_json_text(figure, "svg"), *problem = lfa_json_text(figure, "problem");
    if (svg)
      LFA_PUSH(c->context, c->page.figures,
               (lfa_illustration){report, lfa_json_text(figure, "caption"), svg});
    if (problem)
      warn(c, problem);
    if (c->run->options->plot)
      add_figure_files(c, figure);
  }
}

static void add_all_figures(collection *c) {
  const lfa_finished_run *run = c->run;
  for (int i = 0; i < run->kernel->space_count; i++)
    add_figures(c, (lfa_job){lfa_space_figures_job, i, NULL}, run->kernel->spaces[i].name, NULL);
  json_t *results = lfa_json_keep(c->context, json_array());
  for (int i = 0; i < run->answers.count; i++)
    json_array_append(results, run->answers.items[i].result);
  for (int i = 0; i < run->answers.count; i++) {
    const char *name = run->answers.items[i].report->name;
    if (run->options->sweeps.count) {
      add_figures(c, (lfa_job){lfa_sweep_figure_job, i, results}, name, name);
    } else {
      add_figures(c, (lfa_job){lfa_parameter_figure_job, i, results}, name, name);
      add_figures(c, (lfa_job){lfa_spectrum_figure_job, i, results}, name, name);
    }
  }
}

static void fill_page(collection *c) {
  const lfa_finished_run *run = c->run;
  for (int i = 0; i < run->options->settings.count; i++) {
    const lfa_setting *setting = &run->options->settings.items[i];
    LFA_PUSH(c->context, c->page.settings,
             (lfa_span){i ? ", " : NULL, lfa_format(c->context, "%s = %s", setting->name,
                                                    lfa_fmpq_text(c->context, setting->value))});
  }
  for (int i = 0; i < run->answers.count; i++) {
    const lfa_answer *answer = &run->answers.items[i];
    LFA_PUSH(c->context, c->page.entries,
             lfa_entry_of(c->context, answer->result, answer->report->caption, LFA_DETAIL_PAGE));
  }
}

lfa_outputs lfa_write_outputs(const lfa_finished_run *run) {
  const lfa_options *options = run->options;
  lfa_context *context = run->context;
  collection c = {.run = run, .context = context, .page.kernel = run->kernel};
  if (options->export_smt2)
    add_exports(&c, LFA_EXPORT_SMT2, "smt2");
  if (options->export_qepcad)
    add_exports(&c, LFA_EXPORT_QEPCAD, "qepcad");
  if (options->plot || options->html)
    add_all_figures(&c);
  if (options->html || options->latex)
    fill_page(&c);
  if (options->html)
    add_file(&c, run->kernel->name, "html", lfa_page_html(context, &c.page));
  if (options->latex)
    add_file(&c, run->kernel->name, "tex", lfa_page_latex(context, &c.page));
  if (!c.files.count || !lfa_write_files(context, run->folder, c.files.items, c.files.count))
    return c.outputs;
  for (int i = 0; i < c.files.count; i++)
    if (strcmp(strrchr(c.files.items[i].name, '.'), ".dat") != 0 &&
        strcmp(strrchr(c.files.items[i].name, '.'), ".gp") != 0)
      LFA_PUSH(context, c.outputs.written,
               lfa_format(context, "%s/%s", run->folder, c.files.items[i].name));
  return c.outputs;
}
