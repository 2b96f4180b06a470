#include "runtime/cad/formula/evaluate.h"

#include "runtime/cad/formula/quantify.h"
#include "runtime/cad/formula/value.h"

/* The evaluation of one expression at one point. */
typedef struct {
  lfa_line line;
  lfa_members *reason;
  lfa_explain explain;
} task;

static bool needs_reason(lfa_explain explain, bool truth) {
  return explain & (truth ? LFA_EXPLAIN_TRUE : LFA_EXPLAIN_FALSE);
}

static lfa_value operand(const task *t, const lfa_expression *e, lfa_explain explain) {
  const lfa_result *result = lfa_evaluate(t->line.point, e, explain);
  lfa_members_join(t->line.context, t->reason, result->reason);
  return result->value;
}

/* A square does not matter if the relation treats 0 like the sign that was found. */
static bool sign_holds(const task *t, const lfa_expression *e) {
  const lfa_factoring *factors = lfa_member_factors(e->member);
  int sign = factors->sign;
  for (int i = 0; i < factors->primes.count; i++) {
    const int next = lfa_member_sign(t->line.point, factors->primes.items[i]);
    if (next == 0) {
      lfa_members_add(t->line.context, t->reason, factors->primes.items[i]);
      return e->relation & LFA_EQUAL;
    }
    sign *= factors->multiplicities[i] % 2 ? next : 1;
  }
  const bool truth = e->relation & lfa_relation_of(sign);
  const bool zero_differs = truth != ((e->relation & LFA_EQUAL) != 0);
  for (int i = 0; i < factors->primes.count; i++)
    if (zero_differs || factors->multiplicities[i] % 2)
      lfa_members_add(t->line.context, t->reason, factors->primes.items[i]);
  return truth;
}

static const lfa_members *taylor_coefficients(const lfa_expression *e) {
  if (e->cache->taylor)
    return e->cache->taylor;
  lfa_context *context = lfa_basis_context(e->basis), *scratch = lfa_context_new();
  lfa_members *chains = LFA_NEW(context, lfa_members, e->polys.count);
  for (int i = 0; i < e->polys.count; i++)
    for (const lfa_poly *p = e->polys.items[i]; !lfa_poly_is_zero(p);
         p = lfa_poly_derivative(scratch, p, LFA_VALUE_VARIABLE))
      LFA_PUSH(context, chains[i],
               lfa_member_of(e->basis,
                             lfa_poly_substitute_signed(scratch, p, LFA_VALUE_VARIABLE, e->ratio)));
  lfa_context_free(scratch);
  return e->cache->taylor = chains;
}

/* Roots whose real parts are at most the threshold give Taylor coefficients of one sign there, and
 * a real root above it does not. The largest root is continuous, so it cannot pass the threshold
 * while the threshold's multiplicity as a root stays the same. */
static bool exceeds(const task *t, const lfa_expression *e) {
  const lfa_members *chains = taylor_coefficients(e);
  lfa_point *point = t->line.point;
  for (int i = 0; i < e->polys.count; i++) {
    const lfa_member *leading = chains[i].items[chains[i].count - 1];
    lfa_members_add(t->line.context, t->reason, leading);
    if (lfa_member_sign(point, leading) == 0)
      return false;
  }
  bool truth = false;
  lfa_members deciding = {0};
  for (int i = 0; i < e->polys.count; i++) {
    const int leading = lfa_member_sign(point, chains[i].items[chains[i].count - 1]);
    if (lfa_member_sign(point, chains[i].items[0]) == -leading) {
      lfa_members_add(t->line.context, t->reason, chains[i].items[0]);
      return true;
    }
    bool is_root = true;
    for (int k = 0; k < chains[i].count; k++) {
      const int sign = lfa_member_sign(point, chains[i].items[k]);
      if (is_root)
        lfa_members_add(t->line.context, &deciding, chains[i].items[k]);
      is_root &= sign == 0;
      truth |= sign == -leading;
    }
  }
  lfa_members_join(t->line.context, t->reason, deciding);
  return truth;
}

static int multiplicity(lfa_point *point, const lfa_poly *p, lfa_coordinate *root) {
  lfa_point *top = lfa_point_push(point, LFA_VALUE_VARIABLE, root);
  int count = 0;
  do {
    p = lfa_poly_derivative(top->context, p, LFA_VALUE_VARIABLE);
    count++;
  } while (lfa_point_sign(top, p) == 0);
  lfa_point_pop(top);
  return count;
}

static bool has_nonreal_root(const task *t, const lfa_member *member) {
  lfa_point *point = t->line.point;
  lfa_members_add(t->line.context, t->reason, lfa_member_leading(member));
  if (lfa_member_sign(point, lfa_member_leading(member)) == 0)
    return false;
  const lfa_coordinates roots = lfa_fibre_of(point, member)->roots;
  int count = 0;
  for (int i = 0; i < roots.count; i++)
    count += roots.count == member->degree ? 1 : multiplicity(point, member->poly, roots.items[i]);
  if (needs_reason(t->explain, count < member->degree))
    lfa_project_roots(t->line, t->reason, member);
  return count < member->degree;
}

static bool connective_holds(const task *t, const lfa_expression *e) {
  const bool deciding = e->kind == LFA_OR;
  for (int i = 0; i < e->operands.count; i++) {
    const lfa_result *result = lfa_evaluate(t->line.point, e->operands.items[i], t->explain);
    if ((result->value.kind == LFA_HOLDS) == deciding) {
      *t->reason = result->reason;
      return deciding;
    }
    lfa_members_join(t->line.context, t->reason, result->reason);
  }
  return !deciding;
}

static bool comparison_holds(const task *t, const lfa_expression *e) {
  const lfa_value a = operand(t, e->operands.items[0], LFA_EXPLAIN_ALL);
  const lfa_value b = a.kind == LFA_NOTHING ? a : operand(t, e->operands.items[1], LFA_EXPLAIN_ALL);
  return b.kind != LFA_NOTHING &&
         e->relation & lfa_relation_of(lfa_value_compare(t->line, t->reason, a, b));
}

static const lfa_result *remembered(const lfa_point *point, const lfa_expression *e) {
  const int place = lfa_index_find(&point->results, (uintptr_t)e);
  return place == LFA_ABSENT ? NULL : point->remembered.items[place];
}

/* An open condition that fails on an interval fails at its end, which saves lifting above it. */
static bool fails_beside(const task *t, const lfa_expression *e) {
  lfa_point *point = t->line.point;
  for (int side = 0; side < 2 && point->beside[side] && e->open_in & lfa_bit(point->variable);
       side++) {
    const lfa_result *known = remembered(point->beside[side], e);
    if (!known || !known->has_reason || known->value.kind == LFA_HOLDS)
      continue;
    lfa_cell cell = {.sample = point->beside[side]->coordinate, .reason = known->reason};
    lfa_cell_bound((lfa_line){t->line.context, point->below, point->variable}, &cell);
    const lfa_bound end = side == 0 ? cell.upper : cell.lower;
    const int order =
        end.member ? lfa_coordinate_compare(point->below, end.at, point->coordinate) : 1 - 2 * side;
    if (!cell.is_section && order != 2 * side - 1) {
      lfa_members_join(t->line.context, t->reason, known->reason);
      return true;
    }
  }
  return false;
}

static bool condition_holds(const task *t, const lfa_expression *e) {
  switch (e->kind) {
  case LFA_SIGN:
    return sign_holds(t, e);
  case LFA_COMPARE:
    return comparison_holds(t, e);
  case LFA_EXCEEDS:
    return exceeds(t, e);
  case LFA_NONREAL:
    return has_nonreal_root(t, e->member);
  case LFA_NOT:
    return operand(t, e->operands.items[0],
                   (needs_reason(t->explain, true) ? LFA_EXPLAIN_FALSE : 0) |
                       (needs_reason(t->explain, false) ? LFA_EXPLAIN_TRUE : 0))
               .kind != LFA_HOLDS;
  case LFA_EXISTS:
    return !fails_beside(t, e) && lfa_decide_exists(t->line, t->reason, e, t->explain);
  default:
    return connective_holds(t, e);
  }
}

static lfa_value value_of(const task *t, const lfa_expression *e) {
  const lfa_expression *const *operands = e->operands.items;
  if (e->kind == LFA_GUARDED) {
    const lfa_value guard =
        operand(t, operands[0], t->explain ? LFA_EXPLAIN_ALL : LFA_EXPLAIN_NOTHING);
    return guard.kind == LFA_HOLDS ? operand(t, operands[1], t->explain) : guard;
  }
  if (!e->is_number)
    return (lfa_value){.kind = condition_holds(t, e) ? LFA_HOLDS : LFA_NOTHING};
  if (e->kind == LFA_SUPREMUM)
    return lfa_find_supremum(t->line, t->reason, e);
  lfa_value values[2] = {{0}};
  for (int i = 0; i < e->operands.count; i++) {
    values[i] = operand(t, operands[i], LFA_EXPLAIN_ALL);
    if (values[i].kind == LFA_NOTHING)
      return values[i];
  }
  return lfa_value_apply(t->line, t->reason, e, values[0], values[1]);
}

const lfa_result *lfa_evaluate(lfa_point *point, const lfa_expression *e, lfa_explain explain) {
  static const lfa_result failure = {0};
  lfa_context *errors = lfa_basis_context(e->basis);
  if (e->variables & ~point->variables)
    lfa_fail(errors, LFA_ERROR_INTERNAL, "an expression has a variable that its point lacks");
  if (lfa_error(errors) != LFA_OK)
    return &failure;
  point = lfa_point_trim(point, e->variables);
  explain = !e->variables ? LFA_EXPLAIN_NOTHING : e->is_number ? LFA_EXPLAIN_ALL : explain;
  const lfa_result *known = remembered(point, e);
  if (known && (known->has_reason || !needs_reason(explain, known->value.kind != LFA_NOTHING)))
    return known;
  lfa_result *result = LFA_NEW(point->context, lfa_result, 1);
  const task t = {{point->context, point, LFA_VALUE_VARIABLE}, &result->reason, explain};
  result->value = value_of(&t, e);
  if (lfa_error(errors) != LFA_OK)
    return &failure;
  result->has_reason = needs_reason(explain, result->value.kind != LFA_NOTHING);
  if (known) {
    point->remembered.items[lfa_index_find(&point->results, (uintptr_t)e)] = result;
  } else {
    lfa_index_insert(point->context, &point->results, (uintptr_t)e, point->remembered.count);
    LFA_PUSH(point->context, point->remembered, result);
  }
  return result;
}
