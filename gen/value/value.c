#include "gen/value/value.h"

#include "gen/limits.h"
#include "gen/value/formal.h"

gen_value gen_value_scalar(gen_graph *graph, const gen_scalar *scalar) {
  if (gen_failed(graph))
    return GEN_NO_VALUE;
  return (gen_value){gen_scalar_is_condition(scalar) ? GEN_VALUE_CONDITION : GEN_VALUE_NUMBER,
                     .scalar = scalar};
}

gen_value gen_value_integer(gen_graph *graph, slong value) {
  return gen_value_scalar(graph, gen_integer(graph, value));
}

gen_value gen_value_operator(gen_operator *op) {
  return op ? (gen_value){GEN_VALUE_OPERATOR, .op = op} : GEN_NO_VALUE;
}

const char *gen_value_noun(gen_value value) {
  static const char *const nouns[] = {[GEN_VALUE_NONE] = "nothing",
                                      [GEN_VALUE_NUMBER] = "a number",
                                      [GEN_VALUE_CONDITION] = "a condition",
                                      [GEN_VALUE_OPERATOR] = "an operator",
                                      [GEN_VALUE_EIGENVALUES] = "a list of eigenvalues",
                                      [GEN_VALUE_SPACE] = "a space",
                                      [GEN_VALUE_REGION] = "a region",
                                      [GEN_VALUE_VECTOR] = "a vector",
                                      [GEN_VALUE_TABLE] = "a table of numbers"};
  return value.kind == GEN_VALUE_FORMAL ? gen_formal_noun(value.formal) : nouns[value.kind];
}

static const char *remedy_for(gen_value a) {
  switch (a.kind) {
  case GEN_VALUE_TABLE:
    return "\nstencil(V, [...]) and pattern(V, [...]) make an operator of a table";
  case GEN_VALUE_SPACE:
    return "\nmass(V), stiffness(V) and form(V, ...) are operators on a space";
  case GEN_VALUE_EIGENVALUES:
    return "\neigenvalues(G) is only for reading: compute with radius, eigmax or eigmin";
  case GEN_VALUE_CONDITION:
    return "\njoin conditions with 'and', 'or' and 'not'";
  case GEN_VALUE_VECTOR:
    return "\ndot(a, b) multiplies two vectors";
  default:
    return "";
  }
}

static gen_value refuse(gen_graph *graph, lfa_node_kind kind, gen_value a, gen_value b) {
  static const char *const verbs[] = {"add", "subtract", "multiply", "divide"};
  static const char *const links[] = {"and", "from", "by", "by"};
  const char *remedy = *remedy_for(a) ? remedy_for(a) : remedy_for(b);
  if (kind == LFA_NODE_DIVIDE && b.kind == GEN_VALUE_OPERATOR)
    remedy = "\nmultiply by inv(A) on the side that you mean";
  const bool swaps = kind == LFA_NODE_SUBTRACT;
  return GEN_FAIL_VALUE(graph, "cannot %s %s %s %s%s", verbs[kind - LFA_NODE_ADD],
                        gen_value_noun(swaps ? b : a), links[kind - LFA_NODE_ADD],
                        gen_value_noun(swaps ? a : b), remedy);
}

/* A number beside an operator in a sum is a multiple of the identity. */
static gen_operator *summand(gen_graph *graph, gen_value value, gen_operator *other) {
  if (value.kind == GEN_VALUE_OPERATOR)
    return value.op;
  if (!gen_operator_require_square(graph, other, "adding a number"))
    return NULL;
  return gen_operator_scale(graph, gen_operator_identity(graph, other->shape.rows), value.scalar);
}

static gen_operator *operator_sum(gen_graph *graph, lfa_node_kind kind, gen_value a, gen_value b) {
  if (b.kind == GEN_VALUE_NUMBER && gen_scalar_is(b.scalar, 0))
    return a.op;
  if (a.kind == GEN_VALUE_NUMBER && gen_scalar_is(a.scalar, 0))
    return gen_operator_scale(graph, b.op, gen_integer(graph, kind == LFA_NODE_ADD ? 1 : -1));
  gen_operator *given = a.kind == GEN_VALUE_OPERATOR ? a.op : b.op;
  gen_operator *left = summand(graph, a, given);
  return gen_operator_combine(graph,
                              kind == LFA_NODE_ADD ? GEN_OPERATOR_SUM : GEN_OPERATOR_DIFFERENCE,
                              left, summand(graph, b, given));
}

/* One is an operator, and the other an operator or a number. */
static gen_operator *operator_result(gen_graph *graph, lfa_node_kind kind, gen_value a,
                                     gen_value b) {
  if (kind == LFA_NODE_ADD || kind == LFA_NODE_SUBTRACT)
    return operator_sum(graph, kind, a, b);
  if (a.kind == GEN_VALUE_NUMBER)
    return gen_operator_scale(graph, b.op, a.scalar);
  if (b.kind == GEN_VALUE_OPERATOR)
    return gen_operator_combine(graph, GEN_OPERATOR_PRODUCT, a.op, b.op);
  const gen_scalar *factor = gen_binary(graph, kind, gen_integer(graph, 1), b.scalar);
  return gen_failed(graph) ? NULL : gen_operator_scale(graph, a.op, factor);
}

static gen_value entry_or_whole(gen_value value, gen_value_kind kind, int index) {
  return value.kind == kind ? value.entries->items[index] : value;
}

/* Sums of two vectors or tables, and multiples of one. */
static gen_value combine_entries(gen_graph *graph, lfa_node_kind kind, gen_value a, gen_value b) {
  const gen_value whole = a.kind >= GEN_VALUE_VECTOR ? a : b;
  const gen_value other = a.kind >= GEN_VALUE_VECTOR ? b : a;
  const bool is_sum = kind == LFA_NODE_ADD || kind == LFA_NODE_SUBTRACT;
  const bool is_factor = other.kind == GEN_VALUE_NUMBER ||
                         (other.kind == GEN_VALUE_FORMAL && whole.kind == GEN_VALUE_VECTOR);
  if (is_sum ? a.kind != b.kind : !is_factor || (kind == LFA_NODE_DIVIDE && b.kind == whole.kind))
    return refuse(graph, kind, a, b);
  if (is_sum && (a.entries->count != b.entries->count || a.entries->columns != b.entries->columns))
    return GEN_FAIL_VALUE(graph, "the two sides differ in size");
  gen_values *result = LFA_NEW(graph->context, gen_values, 1);
  result->columns = whole.entries->columns;
  for (int i = 0; i < whole.entries->count && gen_count_steps(graph, 1); i++)
    LFA_PUSH(graph->context, *result,
             gen_value_combine(graph, kind, entry_or_whole(a, whole.kind, i),
                               entry_or_whole(b, whole.kind, i)));
  return gen_failed(graph) ? GEN_NO_VALUE : (gen_value){whole.kind, .entries = result};
}

static bool number_or(gen_value_kind kind, gen_value a, gen_value b) {
  return (a.kind == kind || a.kind == GEN_VALUE_NUMBER) &&
         (b.kind == kind || b.kind == GEN_VALUE_NUMBER);
}

gen_value gen_value_combine(gen_graph *graph, lfa_node_kind kind, gen_value a, gen_value b) {
  if (!a.kind || !b.kind)
    return GEN_NO_VALUE;
  if (number_or(GEN_VALUE_NUMBER, a, b))
    return gen_value_scalar(graph, gen_binary(graph, kind, a.scalar, b.scalar));
  if (number_or(GEN_VALUE_OPERATOR, a, b) &&
      (kind != LFA_NODE_DIVIDE || b.kind == GEN_VALUE_NUMBER))
    return gen_value_operator(operator_result(graph, kind, a, b));
  if (number_or(GEN_VALUE_FORMAL, a, b))
    return gen_formal_combine(graph, kind, a, b);
  if (a.kind >= GEN_VALUE_VECTOR || b.kind >= GEN_VALUE_VECTOR)
    return combine_entries(graph, kind, a, b);
  return refuse(graph, kind, a, b);
}

gen_value gen_value_negate(gen_graph *graph, gen_value a) {
  if (a.kind == GEN_VALUE_NUMBER)
    return gen_value_scalar(graph, gen_unary(graph, LFA_NODE_NEGATE, a.scalar));
  if (a.kind && a.kind != GEN_VALUE_OPERATOR && a.kind < GEN_VALUE_FORMAL)
    return GEN_FAIL_VALUE(graph, "cannot negate %s%s", gen_value_noun(a), remedy_for(a));
  return gen_value_combine(graph, LFA_NODE_MULTIPLY, gen_value_integer(graph, -1), a);
}

static bool read_exponent(gen_graph *graph, gen_value exponent, int *result) {
  if (exponent.kind != GEN_VALUE_NUMBER)
    return GEN_FAIL(graph, "an exponent must be an integer, not %s", gen_value_noun(exponent));
  const fmpq *value = exponent.scalar->value;
  if (!value)
    return GEN_FAIL(graph, "an exponent must be a fixed integer\n"
                           "define it, as in 'nu = 2', and change it with --set");
  if (!fmpz_is_one(fmpq_denref(value)))
    return GEN_FAIL(graph, "an exponent must be an integer\nuse sqrt(a), or root(1, t, t^3 - a)");
  if (fmpz_cmp_si(fmpq_numref(value), GEN_MAX_EXPONENT) > 0 ||
      fmpz_cmp_si(fmpq_numref(value), -GEN_MAX_EXPONENT) < 0)
    return GEN_FAIL(graph, "this exponent is too large: the limit is %d", GEN_MAX_EXPONENT);
  *result = (int)fmpz_get_si(fmpq_numref(value));
  return true;
}

gen_value gen_value_power(gen_graph *graph, gen_value a, gen_value exponent) {
  int times = 0;
  if (!a.kind || !exponent.kind || !read_exponent(graph, exponent, &times))
    return GEN_NO_VALUE;
  if (a.kind == GEN_VALUE_NUMBER)
    return gen_value_scalar(graph, gen_scalar_power(graph, a.scalar, times));
  if (a.kind == GEN_VALUE_OPERATOR)
    return gen_value_operator(gen_operator_power(graph, a.op, times));
  if (a.kind == GEN_VALUE_FORMAL)
    return gen_formal_power(graph, a, times);
  return GEN_FAIL_VALUE(graph, "cannot take a power of %s%s", gen_value_noun(a), remedy_for(a));
}

gen_value gen_value_adjoint(gen_graph *graph, gen_value a) {
  if (a.kind == GEN_VALUE_OPERATOR)
    return gen_value_operator(gen_operator_adjoint(graph, a.op));
  if (!a.kind || a.kind == GEN_VALUE_NUMBER)
    return a;
  return GEN_FAIL_VALUE(
      graph, "' is the adjoint of an operator, but this is %s%s", gen_value_noun(a),
      a.kind == GEN_VALUE_FORMAL ? "\nthe derivative of u is dx(u)" : remedy_for(a));
}
