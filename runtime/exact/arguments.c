#include "runtime/exact/arguments.h"

#include "runtime/exact/translate.h"

lfa_arguments lfa_arguments_of(lfa_scope *scope, const lfa_node *node) {
  lfa_exact *exact = scope->exact;
  lfa_arguments arguments = {scope,
                             node->operand_count,
                             LFA_NEW(exact->context, lfa_ratio, node->operand_count),
                             lfa_truth(exact->basis, true),
                             {0}};
  lfa_scope *inner = scope;
  for (int i = 0; i < node->operand_count; i++) {
    const lfa_expression *operand = lfa_fold(exact, lfa_translate(scope, node->operands[i]));
    const lfa_plain plain = lfa_plain_of(operand);
    if (plain.guard) {
      arguments.ratios[i] = plain.ratio;
      arguments.guard = lfa_and(arguments.guard, plain.guard);
      continue;
    }
    arguments.ratios[i] =
        lfa_ratio_poly(exact->context, lfa_poly_variable(exact->context, inner->next));
    LFA_PUSH(exact->context, arguments.ties,
             lfa_compare(lfa_rational(exact->basis, arguments.ratios[i]), LFA_EQUAL, operand));
    inner = lfa_scope_reserve(inner);
  }
  return arguments;
}

const lfa_expression *lfa_with_arguments(const lfa_arguments *arguments,
                                         const lfa_expression *body) {
  for (int i = arguments->ties.count - 1; i >= 0 && !lfa_error(arguments->outer->exact->context);
       i--)
    body = lfa_exists(arguments->outer->next + i, lfa_guarded(arguments->ties.items[i], body));
  return lfa_guarded(arguments->guard, body);
}
