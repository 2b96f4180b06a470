#include "runtime/work/methods.h"

#include "runtime/certify/certified.h"
#include "runtime/inspect/inspect.h"
#include "runtime/sample/sampled.h"

static json_t *exact_job(lfa_workshop *shop, int node, const json_t *input) {
  (void)input;
  return lfa_exact_result(lfa_workshop_exact(shop), node);
}

static json_t *certified_job(lfa_workshop *shop, int node, const json_t *input) {
  (void)input;
  return lfa_certified_result(shop->context, shop->task, node);
}

static json_t *sampled_job(lfa_workshop *shop, int node, const json_t *input) {
  (void)input;
  return lfa_sampled_result(shop->context, shop->task, node);
}

lfa_job_function *lfa_method_job(lfa_report_kind kind, lfa_status method) {
  static lfa_job_function *const JOBS[LFA_REPORT_EIGENVALUES + 1][LFA_STATUS_EXACT + 1] = {
      [LFA_REPORT_NUMBER] = {NULL, sampled_job, certified_job, exact_job},
      [LFA_REPORT_CONDITION] = {NULL, sampled_job, certified_job, exact_job},
      [LFA_REPORT_OPERATOR] = {NULL, NULL, NULL, lfa_operator_job},
      [LFA_REPORT_EIGENVALUES] = {NULL, lfa_sampled_eigenvalues_job, NULL, lfa_eigenvalues_job}};
  return JOBS[kind][method];
}
