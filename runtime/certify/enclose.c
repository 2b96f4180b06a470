#include "runtime/certify/enclose.h"

#include "runtime/certify/optimum.h"
#include "runtime/work/nodes.h"

enum { ARITHMETIC_BITS = 64, ARGUMENT_BITS = 12 };

typedef struct {
  lfa_context *context;
  const lfa_task *task;
  lfa_enclosed *known; /* for each node */
  slong *known_bits;   /* 0 if it is not known */
} walk;

static lfa_enclosed enclose(const walk *w, int node, slong bits);

static lfa_enclosed plain(lfa_range range) {
  return (lfa_enclosed){.range = range, .symbol = LFA_NONE};
}

static lfa_enclosed special(lfa_range_kind kind) {
  return plain(lfa_range_special(kind));
}

static lfa_enclosed point(const fmpq *value) {
  return plain(lfa_range_between(value, value));
}

static lfa_enclosed refuse(const walk *w, const char *reason) {
  lfa_fail(w->context, LFA_ERROR_TOO_HARD, "%s", reason);
  return special(LFA_RANGE_UNDECIDED);
}

static lfa_enclosed parameter(const walk *w, const lfa_node *node) {
  const fmpq *value = w->task->fixed ? w->task->fixed[node->index] : NULL;
  if (!value)
    return refuse(w, lfa_format(w->context, "an enclosure needs a value for %s",
                                w->task->kernel->parameters[node->index].name));
  if (node->kind == LFA_NODE_PARAMETER)
    return point(value);
  if (fmpq_is_zero(value))
    return point(lfa_fraction(w->context, node->kind == LFA_NODE_COS, 1));
  return refuse(w, "an angle other than 0 has a transcendental cosine");
}

/* lower + (upper - lower) * variable, with short ends that lie a little further out. */
static lfa_ratio thin_unknown(lfa_context *context, lfa_range range, int variable, slong bits) {
  const lfa_ratio lower = lfa_ratio_fmpq(context, lfa_step_from(context, range.lower, -1, bits));
  const lfa_ratio upper = lfa_ratio_fmpq(context, lfa_step_from(context, range.upper, 1, bits));
  const lfa_ratio x = lfa_ratio_poly(context, lfa_poly_variable(context, variable));
  return lfa_ratio_add(context, lower,
                       lfa_ratio_multiply(context, lfa_ratio_subtract(context, upper, lower), x));
}

typedef struct {
  int parameter; /* LFA_NONE for none */
  lfa_ratio value;
} binding;

/* Fills in the arguments and says whether all are finite. With a binding, all others must be
 * rational. */
static lfa_range_kind symbol_arguments(const walk *w, lfa_ratio *arguments, const lfa_node *query,
                                       binding bound, slong bits) {
  int unknown = bound.parameter == LFA_NONE ? LFA_FIRST_UNKNOWN : LFA_EIGENVALUE;
  for (int i = 0; i < query->operand_count; i++) {
    const lfa_node *operand = &w->task->kernel->nodes[query->operands[i]];
    if (operand->kind == LFA_NODE_PARAMETER && operand->index == bound.parameter) {
      arguments[i] = bound.value;
      continue;
    }
    const lfa_range range = enclose(w, query->operands[i], bits + ARGUMENT_BITS).range;
    if (range.kind != LFA_RANGE_FINITE)
      return range.kind == LFA_RANGE_UNDECIDED ? range.kind : LFA_RANGE_NO_VALUE;
    if (!lfa_range_point(range) && unknown == LFA_EIGENVALUE)
      return refuse(w, "too many irrational numbers in one symbol").range.kind;
    arguments[i] = lfa_range_point(range)
                       ? lfa_ratio_fmpq(w->context, range.lower)
                       : thin_unknown(w->context, range, unknown++, bits + ARGUMENT_BITS);
  }
  return LFA_RANGE_FINITE;
}

/* NULL if there is none; `kind` then says why. */
static const lfa_problem *pose(const walk *w, lfa_range_kind *kind, const lfa_node *query,
                               binding bound, slong bits) {
  lfa_ratio *arguments = LFA_NEW(w->context, lfa_ratio, query->operand_count);
  *kind = symbol_arguments(w, arguments, query, bound, bits);
  if (*kind != LFA_RANGE_FINITE)
    return NULL;
  const lfa_goal goal = lfa_query_goal(query);
  const lfa_problem *problem =
      lfa_problem_new(w->context, w->task, query->index, goal, arguments, bits + ARGUMENT_BITS);
  *kind = LFA_RANGE_UNDECIDED;
  if (lfa_error(w->context) == LFA_ERROR_NO_VALUE) {
    *kind = LFA_RANGE_NO_VALUE;
    lfa_clear_error(w->context);
  }
  return problem;
}

static lfa_enclosed query_value(const walk *w, const lfa_problem *problem, const lfa_enclosure *e) {
  const lfa_range range = e->is_infinite ? lfa_range_special(LFA_RANGE_INFINITY)
                                         : lfa_range_between(e->lower, e->upper);
  return (lfa_enclosed){problem->goal == LFA_GOAL_MINUS_LEAST ? lfa_range_negate(w->context, range)
                                                              : range,
                        problem->symbol, lfa_evidence_witness(problem, &e->evidence), NULL};
}

static lfa_enclosed query(const walk *w, const lfa_node *node, slong bits) {
  lfa_range_kind kind;
  const lfa_problem *problem = pose(w, &kind, node, (binding){.parameter = LFA_NONE}, bits);
  lfa_enclosure enclosure;
  if (!problem || !lfa_search_enclosure(w->context, problem, bits, &enclosure))
    return special(kind);
  return query_value(w, problem, &enclosure);
}

/* A rising function that takes (0, 1) to the inside of a range. NULL is an infinite end. */
static lfa_ratio range_map(lfa_context *context, const fmpq *lower, const fmpq *upper,
                           lfa_ratio s) {
  const lfa_ratio one = lfa_ratio_poly(context, lfa_poly_si(context, 1));
  const lfa_ratio rest = lfa_ratio_subtract(context, one, s);
  if (lower && upper)
    return lfa_ratio_add(context, lfa_ratio_multiply(context, lfa_ratio_fmpq(context, lower), rest),
                         lfa_ratio_multiply(context, lfa_ratio_fmpq(context, upper), s));
  const lfa_ratio right =
      upper ? lfa_ratio_fmpq(context, upper) : lfa_ratio_divide(context, s, rest);
  const lfa_ratio left = lower ? lfa_ratio_fmpq(context, lower)
                               : lfa_ratio_negate(context, lfa_ratio_divide(context, rest, s));
  return lfa_ratio_add(context, left, right);
}

static bool depends_on(const lfa_kernel *kernel, int node, int parameter, bool *seen) {
  const lfa_node *n = &kernel->nodes[node];
  if (seen[node])
    return false;
  seen[node] = true;
  if (lfa_names_parameter(n))
    return n->index == parameter;
  bool depends = false;
  for (int i = 0; i < n->operand_count && !depends; i++)
    depends = depends_on(kernel, n->operands[i], parameter, seen);
  return depends;
}

/* Whether it is a query whose symbol is rational in the parameter. */
static bool is_family(const walk *w, const lfa_node *node, int parameter) {
  const lfa_kernel *kernel = w->task->kernel;
  bool *seen = LFA_NEW(w->context, bool, kernel->node_count);
  for (int i = 0; i < node->operand_count; i++)
    if (kernel->nodes[node->operands[i]].kind != LFA_NODE_PARAMETER &&
        depends_on(kernel, node->operands[i], parameter, seen))
      return false;
  return lfa_is_query(node) && !kernel->parameters[parameter].is_angle;
}

static bool rational_ends(const walk *w, const fmpq **ends, lfa_family *family, int parameter) {
  const lfa_parameter *p = &w->task->kernel->parameters[parameter];
  for (int i = 0; i < 2; i++) {
    const lfa_range_end end = i ? p->upper : p->lower;
    ends[i] =
        end.node == LFA_NONE ? NULL : lfa_range_point(enclose(w, end.node, family->bits).range);
    family->closed[i] = ends[i] && end.closed;
    if (end.node != LFA_NONE && !ends[i])
      return false;
  }
  return !ends[0] || !ends[1] || fmpq_cmp(ends[0], ends[1]) < 0;
}

static lfa_enclosed optimum(const walk *w, const lfa_node *objective, int parameter, bool least,
                            slong bits) {
  lfa_context *context = w->context;
  const lfa_node *nodes = w->task->kernel->nodes;
  if (objective->kind == LFA_NODE_SQRT && nodes[objective->operands[0]].kind == LFA_NODE_RADIUS) {
    lfa_enclosed square = optimum(w, &nodes[objective->operands[0]], parameter, least, bits);
    square.range = lfa_range_sqrt(context, square.range, bits + ARITHMETIC_BITS);
    return square;
  }
  lfa_family family = {.bits = bits};
  const fmpq *ends[2];
  if (!is_family(w, objective, parameter) || !rational_ends(w, ends, &family, parameter))
    return refuse(w, "only the optimum of a query, between rational ends, can be enclosed");
  const lfa_ratio s = lfa_ratio_poly(context, lfa_poly_variable(context, LFA_FIRST_UNKNOWN));
  lfa_range_kind kind;
  family.problem = pose(w, &kind, objective,
                        (binding){parameter, range_map(context, ends[0], ends[1], s)}, bits);
  lfa_family_optimum found;
  if (!family.problem || !(least == (objective->kind != LFA_NODE_EIGMIN)
                               ? lfa_family_minimum
                               : lfa_family_maximum)(context, &family, &found))
    return special(kind);
  lfa_enclosed result = query_value(w, family.problem, &found.enclosure);
  result.at = lfa_ratio_value(
      context, range_map(context, ends[0], ends[1], lfa_ratio_fmpq(context, found.at)));
  return result;
}

static lfa_enclosed connective(const walk *w, const lfa_node *node, slong bits) {
  const lfa_enclosed first = enclose(w, node->operands[0], bits);
  const fmpq *truth = lfa_range_point(first.range);
  if (node->kind == LFA_NODE_NOT)
    return truth ? point(lfa_fraction(w->context, fmpq_is_zero(truth), 1)) : first;
  const bool decisive = node->kind == LFA_NODE_OR;
  if (truth && fmpq_is_one(truth) == decisive)
    return first;
  const lfa_enclosed second = enclose(w, node->operands[1], bits);
  const fmpq *other = lfa_range_point(second.range);
  return truth || (other && fmpq_is_one(other) == decisive) ? second : first;
}

/* A function of one query keeps its witness. */
static lfa_enclosed operation(const walk *w, const lfa_node *node, slong bits) {
  lfa_range *operands = LFA_NEW(w->context, lfa_range, node->operand_count + 1);
  lfa_enclosed result = special(LFA_RANGE_UNDECIDED);
  int witnesses = 0;
  for (int i = 0; i < node->operand_count; i++) {
    const lfa_enclosed operand = enclose(w, node->operands[i], bits);
    operands[i] = operand.range;
    if (operand.symbol != LFA_NONE && witnesses++ == 0)
      result = operand;
  }
  if (node->kind >= LFA_NODE_LESS)
    return plain(lfa_range_compare(w->context, node->kind, operands[0], operands[1]));
  result.range = lfa_range_apply(w->context, node, operands, bits + ARITHMETIC_BITS);
  result.at = NULL;
  return witnesses == 1 ? result : plain(result.range);
}

static lfa_enclosed evaluate(const walk *w, const lfa_node *node, slong bits) {
  fmpq *number = lfa_fmpq_new(w->context);
  switch (node->kind) {
  case LFA_NODE_NUMBER:
    return lfa_parse_rational(number, node->text) ? point(number) : refuse(w, "a bad number");
  case LFA_NODE_INFINITY:
    return special(LFA_RANGE_INFINITY);
  case LFA_NODE_PARAMETER:
  case LFA_NODE_COS:
  case LFA_NODE_SIN:
    return parameter(w, node);
  case LFA_NODE_RADIUS:
  case LFA_NODE_EIGMAX:
  case LFA_NODE_EIGMIN:
    return query(w, node, bits);
  case LFA_NODE_MINIMIZE:
  case LFA_NODE_MAXIMIZE:
    return node->bound_count != 1
               ? refuse(w, "an optimum over several parameters cannot be enclosed")
               : optimum(w, &w->task->kernel->nodes[node->operands[0]], node->bound[0],
                         node->kind == LFA_NODE_MINIMIZE, bits);
  case LFA_NODE_TRUE:
  case LFA_NODE_FALSE:
    return point(lfa_fraction(w->context, node->kind == LFA_NODE_TRUE, 1));
  case LFA_NODE_NOT:
  case LFA_NODE_AND:
  case LFA_NODE_OR:
    return connective(w, node, bits);
  case LFA_NODE_FORALL:
  case LFA_NODE_EXISTS:
    return refuse(w, "enclosures decide no quantifier");
  default:
    return operation(w, node, bits);
  }
}

static lfa_enclosed enclose(const walk *w, int node, slong bits) {
  if (lfa_error(w->context) != LFA_OK)
    return special(LFA_RANGE_UNDECIDED);
  if (w->known_bits[node] < bits && !lfa_range_point(w->known[node].range)) {
    w->known[node] = evaluate(w, &w->task->kernel->nodes[node], bits);
    w->known_bits[node] = bits;
  }
  return w->known[node];
}

lfa_enclosed lfa_enclose(lfa_context *context, const lfa_task *task, int node, slong bits) {
  const int count = task->kernel->node_count;
  const walk w = {context, task, LFA_NEW(context, lfa_enclosed, count),
                  LFA_NEW(context, slong, count)};
  return enclose(&w, node, bits);
}
