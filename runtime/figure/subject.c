#include "runtime/figure/subject.h"

#include <math.h>
#include <string.h>

#include "runtime/base/json.h"

const lfa_report *lfa_report_of(const lfa_kernel *kernel, const json_t *result) {
  const lfa_report *report = kernel->reports;
  while (strcmp(report->name, lfa_json_text(result, "name")) != 0)
    report++;
  return report;
}

lfa_window lfa_parameter_window(const lfa_kernel *kernel, lfa_sampler *sampler, int parameter) {
  const lfa_parameter *p = &kernel->parameters[parameter];
  if (p->is_angle)
    return (lfa_window){-M_PI, M_PI};
  return (lfa_window){
      p->lower.node == LFA_NONE ? -INFINITY : lfa_sampler_value(sampler, p->lower.node),
      p->upper.node == LFA_NONE ? INFINITY : lfa_sampler_value(sampler, p->upper.node)};
}

double lfa_telling_value(const lfa_task *task, lfa_sampler *sampler, const json_t *results,
                         const json_t *result, int parameter) {
  const char *name = task->kernel->parameters[parameter].name;
  double value = lfa_json_place(result, name);
  if (isnan(value) && task->fixed[parameter])
    value = lfa_fmpq_double(task->fixed[parameter]);
  for (size_t i = 0; isnan(value) && i < json_array_size(results); i++)
    value = lfa_json_place(json_array_get(results, i), name);
  if (!isnan(value))
    return value;
  const lfa_window range = lfa_parameter_window(task->kernel, sampler, parameter);
  if (isfinite(range.low))
    return isfinite(range.high) ? (range.low + range.high) / 2 : range.low + 0.5;
  return isfinite(range.high) ? range.high - 0.5 : 0.5;
}
