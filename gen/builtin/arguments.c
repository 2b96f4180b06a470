#include "gen/builtin/builtin.h"

#include "gen/limits.h"

static const char *description(lfa_context *context, gen_value value) {
  if (value.kind != GEN_VALUE_NUMBER)
    return gen_value_noun(value);
  if (value.scalar->value && fmpq_height_bits(value.scalar->value) < 100)
    return lfa_fmpq_text(context, value.scalar->value);
  return value.scalar->has_parameter ? "a number that holds a parameter" : "another number";
}

bool gen_refuse_argument(const gen_call *call, int index, const char *wanted) {
  lfa_context *context = call->graph->context;
  const gen_value given = call->arguments.items[index];
  const bool is_angle = given.kind == GEN_VALUE_FORMAL && given.formal->family == GEN_ANGLES;
  return gen_fail_at(context, call->places[index], "%s needs %s here, but this is %s\n%s%s",
                     call->builtin->name, wanted, description(context, given),
                     is_angle ? "an angle occurs only in cos and sin; write " : "write ",
                     call->builtin->usage);
}

bool gen_expect(const gen_call *call, int index, gen_value_kind kind) {
  return call->arguments.items[index].kind == kind ||
         gen_refuse_argument(call, index, gen_value_noun((gen_value){.kind = kind}));
}

bool gen_expect_integer(const gen_call *call, int index, int least, int most, int *result) {
  const gen_value given = call->arguments.items[index];
  const fmpq *value = given.kind == GEN_VALUE_NUMBER ? given.scalar->value : NULL;
  if (!value || !fmpz_is_one(fmpq_denref(value)))
    return gen_refuse_argument(call, index, "a fixed integer");
  if (fmpz_cmp_si(fmpq_numref(value), least) < 0)
    return gen_refuse_argument(call, index, lfa_format(call->graph->context, "at least %d", least));
  if (fmpz_cmp_si(fmpq_numref(value), most) > 0)
    return gen_refuse_argument(
        call, index, lfa_format(call->graph->context, "a number within the limit of %d", most));
  *result = (int)fmpz_get_si(fmpq_numref(value));
  return true;
}

bool gen_expect_factors(const gen_call *call, int first, int fallback, gen_index *result) {
  const int count = call->arguments.count - first, dim = call->graph->dim;
  if (count > 1 && count != dim)
    return GEN_FAIL(call->graph,
                    "%s takes one factor, or one for each axis, but there are %d and dim is %d",
                    call->builtin->name, count, dim);
  *result = gen_index_all(1);
  for (int axis = 0; axis < dim; axis++) {
    result->at[axis] = fallback;
    if (count && !gen_expect_integer(call, first + (count > 1 ? axis : 0), 1, GEN_MAX_PERIOD,
                                     &result->at[axis]))
      return false;
  }
  return true;
}

const gen_point *gen_point_of(gen_graph *graph, gen_value value, gen_place place) {
  const gen_values coordinates =
      value.kind == GEN_VALUE_VECTOR ? *value.entries : (gen_values){&value, 1, 1};
  if (coordinates.count > LFA_MAX_DIM) {
    gen_fail_at(graph->context, place, "a point has at most %d coordinates", LFA_MAX_DIM);
    return NULL;
  }
  gen_point *point = gen_point_new(graph->context, coordinates.count);
  for (int axis = 0; axis < coordinates.count; axis++) {
    const gen_value coordinate = coordinates.items[axis];
    if (coordinate.kind != GEN_VALUE_NUMBER || !coordinate.scalar->value) {
      gen_fail_at(graph->context, place, "a coordinate must be a fixed rational number, not %s",
                  coordinate.kind == GEN_VALUE_NUMBER ? "a parameter, a root or a query"
                                                      : gen_value_noun(coordinate));
      return NULL;
    }
    fmpq_set(&point->at[axis], coordinate.scalar->value);
  }
  return point;
}
