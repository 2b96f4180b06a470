#include "runtime/export/export.h"

#include "runtime/base/json.h"
#include "runtime/exact/range.h"
#include "runtime/exact/translate.h"
#include "runtime/export/lower.h"
#include "runtime/export/read.h"
#include "runtime/export/syntax.h"

typedef const lfa_expression *formula;

/* Numbers are compared with every level, from the side from which they are approached. */
typedef struct {
  lfa_basis *basis;
  lfa_names names;
  lfa_relation side;
  const lfa_expression *level;
} gauge;

static const lfa_expression *field(const gauge *g, const json_t *object, const char *key) {
  return lfa_read_result(g->basis, lfa_json_text(object, key), &g->names);
}

static formula passes(const gauge *g, const lfa_expression *number) {
  return lfa_compare(number, g->side, g->level);
}

/* One condition fails although `least` holds, or holds although `most` fails. */
static formula is_outside(formula least, formula condition, formula most) {
  return lfa_or(lfa_and(least, lfa_not(condition)), lfa_and(condition, lfa_not(most)));
}

static formula contradicts_number(const gauge *g, const lfa_expression *number,
                                  const json_t *result) {
  const json_t *pieces = json_object_get(result, "pieces");
  if (!pieces && !json_object_get(result, "exact")) {
    const formula lower = passes(g, field(g, result, "lower")),
                  upper = passes(g, field(g, result, "upper"));
    return g->side == LFA_GREATER ? is_outside(lower, passes(g, number), upper)
                                  : is_outside(upper, passes(g, number), lower);
  }
  formula claimed = pieces ? lfa_truth(g->basis, false) : passes(g, field(g, result, "exact"));
  for (size_t i = 0; i < json_array_size(pieces); i++) {
    const json_t *piece = json_array_get(pieces, i);
    claimed =
        lfa_or(claimed, lfa_and(field(g, piece, "where"), passes(g, field(g, piece, "exact"))));
  }
  return is_outside(claimed, passes(g, number), claimed);
}

static formula claim(lfa_exact *exact, int node, const json_t *result) {
  lfa_scope *scope =
      lfa_scope_bind(exact->top, lfa_free_parameters(exact->context, exact->task, node));
  const lfa_node_kind kind = lfa_node_at(scope, node)->kind;
  const gauge g = {exact->basis, lfa_scope_names(scope),
                   kind == LFA_NODE_MINIMIZE || kind == LFA_NODE_EIGMIN ? LFA_LESS : LFA_GREATER,
                   lfa_rational(exact->basis, lfa_scope_level(scope))};
  const lfa_expression *e = lfa_translate(scope, node);
  if (e->is_number)
    return lfa_not(
        lfa_exists_over(scope, lfa_exists(scope->next, contradicts_number(&g, e, result))));
  const formula answer = field(&g, result, "exact");
  return lfa_not(lfa_exists_over(scope, is_outside(answer, e, answer)));
}

const char *lfa_export(lfa_exact *exact, int node, const json_t *result, lfa_export_format format) {
  lfa_context *context = exact->context;
  lfa_exact *literal = lfa_exact_new(context, exact->task);
  literal->is_literal = true;
  literal->spectra = exact->spectra;
  const formula sentence = claim(literal, node, result);
  const formula lowered = lfa_error(context) ? NULL : lfa_lower(sentence);
  if (!lowered || lfa_error(context))
    return NULL;
  return format == LFA_EXPORT_SMT2 ? lfa_write_smt2(context, lowered)
                                   : lfa_write_qepcad(context, lowered);
}
