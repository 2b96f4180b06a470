#include "runtime/inspect/probing.h"

#include <math.h>

#include "runtime/base/json.h"
#include "runtime/inspect/inspect.h"
#include "runtime/work/nodes.h"

lfa_probe *lfa_aimed_probe(lfa_context *context, const lfa_task *task, lfa_sampler *sampler,
                           int symbol, lfa_goal goal) {
  const lfa_symbol *s = &task->kernel->symbols[symbol];
  double *arguments = LFA_NEW(context, double, s->argument_count);
  for (int i = 0; i < s->argument_count; i++)
    arguments[i] = lfa_sampler_value(sampler, s->arguments[i]);
  lfa_probe *probe = lfa_error(context) == LFA_OK ? lfa_probe_new(context, task, symbol) : NULL;
  if (probe && lfa_probe_aim(probe, goal, arguments))
    return probe;
  lfa_fail(context, LFA_ERROR_NO_VALUE, "the symbol does not exist for these parameters");
  return NULL;
}

static json_t *numbers_json(const double *numbers, int count) {
  json_t *list = json_array();
  for (int i = 0; i < count; i++)
    json_array_append_new(list, lfa_json_cell(numbers[i]));
  return list;
}

/* The frequencies have phi = pi on the first few axes, and pi / 2 on the others. */
static json_t *samples_json(lfa_context *context, lfa_probe *probe, const lfa_symbol *s, int dim) {
  double *real = LFA_NEW(context, double, s->rows), *imaginary = LFA_NEW(context, double, s->rows);
  json_t *samples = json_array();
  for (int high = 0; high <= dim; high++) {
    double phi[LFA_MAX_DIM] = {0}, theta[LFA_MAX_DIM] = {0};
    for (int a = 0; a < dim; a++) {
      phi[a] = a < high ? M_PI : M_PI / 2;
      theta[a] = phi[a] / s->scale[a];
    }
    if (lfa_probe_eigenvalues(probe, phi, real, imaginary))
      json_array_append_new(samples, json_pack("{so,so,so}", "theta", numbers_json(theta, dim),
                                               "real", numbers_json(real, s->rows), "imaginary",
                                               numbers_json(imaginary, s->rows)));
  }
  return samples;
}

json_t *lfa_sampled_eigenvalues_job(lfa_workshop *shop, int symbol, const json_t *input) {
  (void)input;
  lfa_context *context = shop->context;
  const lfa_kernel *kernel = shop->task->kernel;
  const lfa_symbol *s = &kernel->symbols[symbol];
  for (int i = 0; i < s->argument_count; i++) {
    const lfa_indices left = lfa_free_parameters(context, shop->task, s->arguments[i]);
    if (!left.count)
      continue;
    lfa_fail(context, LFA_ERROR_TOO_HARD, "numbers need a value for %s; use --set",
             kernel->parameters[left.items[0]].name);
    return NULL;
  }
  lfa_probe *probe = lfa_aimed_probe(context, shop->task, lfa_sampler_new(context, shop->task),
                                     symbol, LFA_GOAL_MODULUS);
  json_t *samples =
      probe ? lfa_json_keep(context, samples_json(context, probe, s, kernel->dim)) : NULL;
  if (json_array_size(samples))
    return json_pack("{ss,sO}", "status", "sampled", "samples", samples);
  lfa_fail(context, LFA_ERROR_TOO_HARD, "the symbol exists at none of the frequencies tried");
  return NULL;
}
