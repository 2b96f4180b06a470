#include "runtime/run/request.h"

#include <string.h>

#include "runtime/algebra/print.h"
#include "runtime/base/json.h"
#include "runtime/base/suggest.h"
#include "runtime/work/crew.h"
#include "runtime/work/nodes.h"

/* A hint at the nearest name, or else the list of all. */
static const char *alternatives(lfa_context *context, const char *name, lfa_strings names) {
  const char *hint = lfa_suggestion(context, name, names.items, names.count);
  if (hint[0] || !names.count)
    return hint;
  lfa_text list = {0};
  for (int i = 0; i < names.count; i++)
    lfa_append(context, &list, "%s%s", i ? ", " : "; there are: ", names.items[i]);
  return list.bytes;
}

static int find_parameter(const lfa_kernel *kernel, const char *name) {
  for (int i = 0; i < kernel->parameter_count; i++)
    if (!strcmp(kernel->parameters[i].name, name))
      return i;
  return LFA_NONE;
}

static const lfa_constant *find_constant(const lfa_kernel *kernel, const char *name) {
  for (int i = 0; i < kernel->constant_count; i++)
    if (!strcmp(kernel->constants[i].name, name))
      return &kernel->constants[i];
  return NULL;
}

static bool fail_unknown(lfa_context *context, const lfa_kernel *kernel, const char *name,
                         bool with_constants) {
  lfa_strings names = {0};
  for (int i = 0; i < kernel->parameter_count; i++)
    LFA_PUSH(context, names, kernel->parameters[i].name);
  for (int i = 0; with_constants && i < kernel->constant_count; i++)
    LFA_PUSH(context, names, kernel->constants[i].name);
  return lfa_fail(context, LFA_ERROR_INPUT, "there is no parameter%s named '%s'%s",
                  with_constants ? " or number" : "", name, alternatives(context, name, names));
}

typedef struct {
  int sign; /* of the end minus the value */
  const char *text;
} comparison;

static json_t *compare_job(lfa_workshop *shop, int node, const json_t *input) {
  lfa_real *end = lfa_exact_number(lfa_workshop_exact(shop), node);
  fmpq *value = lfa_fmpq_new(shop->context);
  if (!end || !lfa_parse_rational(value, json_string_value(input)))
    return NULL;
  return json_pack("{si,ss}", "sign", lfa_real_compare_fmpq(end, value), "text",
                   lfa_print_real(shop->context, end));
}

/* An end that is no plain number may hold a query, so a worker computes it. No text on failure. */
static comparison compare_end(lfa_context *context, const lfa_request *request, int node,
                              const fmpq *value) {
  const lfa_node *end = &request->task.kernel->nodes[node];
  fmpq *number = lfa_fmpq_new(context);
  if (end->kind == LFA_NODE_NUMBER && lfa_parse_rational(number, end->text))
    return (comparison){fmpq_cmp(number, value), end->text};
  const json_t *input = lfa_json_keep(context, json_string(lfa_fmpq_text(context, value)));
  lfa_crew *crew = lfa_crew_new(context, &request->task, 1, request->controls.memory);
  const lfa_reply reply = lfa_crew_run(context, crew, 0, (lfa_job){compare_job, node, input},
                                       request->controls.timeout);
  if (!reply.value)
    lfa_fail(context, LFA_ERROR_INPUT, "an end of a parameter's range has no exact value: %s",
             reply.message);
  return (comparison){(int)json_integer_value(json_object_get(reply.value, "sign")),
                      lfa_json_text(reply.value, "text")};
}

static bool check_range(lfa_context *context, const lfa_request *request, int index,
                        const fmpq *value) {
  const lfa_parameter *p = &request->task.kernel->parameters[index];
  const comparison lower = p->lower.node == LFA_NONE
                               ? (comparison){-1, "-inf"}
                               : compare_end(context, request, p->lower.node, value);
  const comparison upper = p->upper.node == LFA_NONE
                               ? (comparison){1, "inf"}
                               : compare_end(context, request, p->upper.node, value);
  if (!lower.text || !upper.text)
    return false;
  if ((lower.sign < 0 || (!lower.sign && p->lower.closed)) &&
      (upper.sign > 0 || (!upper.sign && p->upper.closed)))
    return true;
  return lfa_fail(context, LFA_ERROR_INPUT, "%s = %s is outside its range %c%s, %s%c", p->name,
                  lfa_fmpq_text(context, value), p->lower.closed ? '[' : '(', lower.text,
                  upper.text, p->upper.closed ? ']' : ')');
}

static bool apply_setting(lfa_context *context, const lfa_request *request, const fmpq **fixed,
                          lfa_setting setting) {
  const lfa_kernel *kernel = request->task.kernel;
  const int parameter = find_parameter(kernel, setting.name);
  if (parameter != LFA_NONE) {
    fixed[parameter] = setting.value;
    return check_range(context, request, parameter, setting.value);
  }
  const lfa_constant *constant = find_constant(kernel, setting.name);
  if (!constant)
    return fail_unknown(context, kernel, setting.name, true);
  const char *value = lfa_fmpq_text(context, setting.value);
  return !strcmp(constant->value, value) ||
         lfa_fail(context, LFA_ERROR_INPUT,
                  "this kernel was generated for %s = %s; run lfagen again with --set %s=%s",
                  constant->name, constant->value, constant->name, value);
}

static bool add_named_report(lfa_context *context, lfa_request *request, const char *name) {
  const lfa_kernel *kernel = request->task.kernel;
  lfa_strings names = {0};
  for (int i = 0; i < kernel->report_count; i++) {
    if (!strcmp(kernel->reports[i].name, name)) {
      LFA_PUSH(context, request->reports, &kernel->reports[i]);
      return true;
    }
    LFA_PUSH(context, names, kernel->reports[i].name);
  }
  return lfa_fail(context, LFA_ERROR_INPUT, "there is no report named '%s'%s", name,
                  alternatives(context, name, names));
}

static bool choose_reports(lfa_context *context, lfa_request *request, const lfa_options *options) {
  const lfa_kernel *kernel = request->task.kernel;
  for (int i = 0; i < options->only.count; i++)
    if (!add_named_report(context, request, options->only.items[i]))
      return false;
  bool has_own = false;
  for (int i = 0; i < kernel->report_count; i++)
    has_own |= !kernel->reports[i].is_standard;
  for (int i = 0; !options->only.count && i < kernel->report_count; i++) {
    const lfa_report *report = &kernel->reports[i];
    if ((!report->is_standard || options->standard || !has_own) &&
        (!options->sweeps.count || lfa_report_is_node(report)))
      LFA_PUSH(context, request->reports, report);
  }
  return true;
}

static bool is_swept(const lfa_request *request, int parameter) {
  for (int i = 0; i < request->axes.count; i++)
    if (request->axes.items[i].parameter == parameter)
      return true;
  return false;
}

static bool check_swept_report(lfa_context *context, const lfa_request *request,
                               const lfa_report *report) {
  if (!lfa_report_is_node(report))
    return lfa_fail(context, LFA_ERROR_INPUT,
                    "--sweep tabulates numbers and conditions, and '%s' is neither", report->name);
  const lfa_indices left = lfa_free_parameters(context, &request->task, report->index);
  for (int i = 0; i < left.count; i++)
    if (!is_swept(request, left.items[i]))
      return lfa_fail(context, LFA_ERROR_INPUT,
                      "'%s' also depends on %s; --set or --sweep that too, or choose other "
                      "reports with --only",
                      report->name, request->task.kernel->parameters[left.items[i]].name);
  return true;
}

static bool apply_sweeps(lfa_context *context, lfa_request *request, lfa_sweeps sweeps) {
  const lfa_kernel *kernel = request->task.kernel;
  for (int i = 0; i < sweeps.count; i++) {
    const lfa_sweep *sweep = &sweeps.items[i];
    const int parameter = find_parameter(kernel, sweep->name);
    if (find_constant(kernel, sweep->name))
      return lfa_fail(context, LFA_ERROR_INPUT,
                      "--sweep needs a parameter, and '%s' is a number that is built into the "
                      "kernel; declare it with `param`, or run once for each value with --set",
                      sweep->name);
    if (parameter == LFA_NONE)
      return fail_unknown(context, kernel, sweep->name, false);
    if (!check_range(context, request, parameter, sweep->first) ||
        !check_range(context, request, parameter, sweep->last))
      return false;
    LFA_PUSH(context, request->axes,
             (lfa_axis){parameter, sweep->first, sweep->last, sweep->count});
  }
  for (int i = 0; i < request->reports.count; i++)
    if (!check_swept_report(context, request, request->reports.items[i]))
      return false;
  return request->reports.count ||
         lfa_fail(context, LFA_ERROR_INPUT, "--sweep needs a report of a number or a condition");
}

static lfa_controls with_defaults(lfa_controls controls) {
  controls.digits = controls.digits ? controls.digits : LFA_DEFAULT_DIGITS;
  controls.timeout = controls.timeout > 0 ? controls.timeout : LFA_DEFAULT_TIMEOUT;
  controls.memory = controls.memory ? controls.memory : LFA_DEFAULT_MEMORY;
  return controls;
}

const lfa_request *lfa_request_new(lfa_context *context, const lfa_kernel *kernel,
                                   const lfa_options *options) {
  if (kernel->version != LFA_KERNEL_VERSION) {
    lfa_fail(context, LFA_ERROR_INPUT,
             "the kernel has interface version %d, and this runtime has %d; generate it again",
             kernel->version, LFA_KERNEL_VERSION);
    return NULL;
  }
  lfa_request *request = LFA_NEW(context, lfa_request, 1);
  const fmpq **fixed = LFA_NEW(context, const fmpq *, kernel->parameter_count);
  const lfa_controls controls = with_defaults(options->controls);
  *request = (lfa_request){.task = {.kernel = kernel,
                                    .fixed = fixed,
                                    .digits = controls.digits,
                                    .samples = controls.samples,
                                    .threads = controls.threads},
                           .controls = controls};
  for (int i = 0; i < options->settings.count; i++)
    if (!apply_setting(context, request, fixed, options->settings.items[i]))
      return NULL;
  const bool is_valid = choose_reports(context, request, options) &&
                        (!options->sweeps.count || apply_sweeps(context, request, options->sweeps));
  return is_valid ? request : NULL;
}
