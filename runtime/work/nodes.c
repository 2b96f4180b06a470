#include "runtime/work/nodes.h"

/* `occurs` is scratch space with an entry for each node. */
static bool occurs_in(const lfa_kernel *kernel, int last, int parameter, bool *occurs) {
  for (int n = 0; n <= last; n++) {
    const lfa_node *node = &kernel->nodes[n];
    occurs[n] = lfa_names_parameter(node) && node->index == parameter;
    for (int i = 0; i < node->operand_count; i++)
      occurs[n] |= occurs[node->operands[i]];
    for (int i = 0; i < node->bound_count; i++)
      occurs[n] &= node->bound[i] != parameter;
  }
  return occurs[last];
}

lfa_indices lfa_node_parameters(lfa_context *context, const lfa_kernel *kernel, int node) {
  bool *occurs = LFA_NEW(context, bool, node + 1);
  lfa_indices found = {0};
  for (int p = 0; p < kernel->parameter_count; p++)
    if (occurs_in(kernel, node, p, occurs))
      LFA_PUSH(context, found, p);
  return found;
}

lfa_indices lfa_free_parameters(lfa_context *context, const lfa_task *task, int node) {
  const lfa_indices all = lfa_node_parameters(context, task->kernel, node);
  lfa_indices found = {0};
  for (int i = 0; i < all.count; i++)
    if (!task->fixed[all.items[i]])
      LFA_PUSH(context, found, all.items[i]);
  return found;
}

/* A minimum or a maximum may be known without one of its operands, so these do not count. */
static bool is_arithmetic(lfa_node_kind kind) {
  return (kind >= LFA_NODE_ADD && kind <= LFA_NODE_DIVIDE) ||
         (kind >= LFA_NODE_NEGATE && kind <= LFA_NODE_POWER);
}

const bool *lfa_arithmetic_inputs(lfa_context *context, const lfa_kernel *kernel, int node) {
  bool *is_input = LFA_NEW(context, bool, node + 1);
  is_input[node] = true;
  for (int n = node; n >= 0; n--) {
    const lfa_node *user = &kernel->nodes[n];
    for (int i = 0; is_input[n] && is_arithmetic(user->kind) && i < user->operand_count; i++)
      is_input[user->operands[i]] = true;
  }
  return is_input;
}
