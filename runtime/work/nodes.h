/* What a kernel's reports depend on. */
#ifndef LFA_WORK_NODES_H
#define LFA_WORK_NODES_H

#include "runtime/task.h"

typedef struct {
  int *items;
  int count;
} lfa_indices;

/* The parameters that occur in the node outside their own quantifier or optimum, ascending. */
lfa_indices lfa_node_parameters(lfa_context *context, const lfa_kernel *kernel, int node);

/* Those of them that the task leaves free. */
lfa_indices lfa_free_parameters(lfa_context *context, const lfa_task *task, int node);

/* For each node up to this one, whether this one is computed from its value by arithmetic alone. */
const bool *lfa_arithmetic_inputs(lfa_context *context, const lfa_kernel *kernel, int node);

static inline bool lfa_is_query(const lfa_node *node) {
  return node->kind == LFA_NODE_RADIUS || node->kind == LFA_NODE_EIGMAX ||
         node->kind == LFA_NODE_EIGMIN;
}

static inline bool lfa_names_parameter(const lfa_node *node) {
  return node->kind == LFA_NODE_PARAMETER || node->kind == LFA_NODE_COS ||
         node->kind == LFA_NODE_SIN;
}

static inline bool lfa_report_is_node(const lfa_report *report) {
  return report->kind == LFA_REPORT_NUMBER || report->kind == LFA_REPORT_CONDITION;
}

#endif
