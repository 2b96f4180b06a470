/* Stands in for methods that have no source yet; the Makefile says which have. */
#include "runtime/export/export.h"
#include "runtime/sample/sampled.h"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#define MISSING(context) lfa_fail(context, LFA_ERROR_TOO_HARD, "not built in"), NULL
#ifndef HAS_lfa_exact_new
lfa_exact *lfa_exact_new(lfa_context *context, const lfa_task *task) {
  return (lfa_exact *)context;
}
json_t *lfa_exact_result(lfa_exact *exact, int node) {
  return MISSING((lfa_context *)exact);
}
lfa_real *lfa_exact_number(lfa_exact *exact, int node) {
  return MISSING((lfa_context *)exact);
}
#endif
#ifndef HAS_lfa_export
const char *lfa_export(lfa_exact *exact, int node, const json_t *result, lfa_export_format format) {
  return NULL;
}
#endif
#ifndef HAS_lfa_sampled_result
json_t *lfa_sampled_result(lfa_context *context, const lfa_task *task, int node) {
  return MISSING(context);
}
#endif
