/* Spaces, regions, and the integrands of forms. */
#include "gen/builtin/builtin.h"

#include "gen/limits.h"
#include "gen/operator/lattice.h"
#include "gen/space/matrix.h"

static gen_value space_value(gen_graph *graph, const gen_space *space, const char *name) {
  if (!space)
    return GEN_NO_VALUE;
  gen_count_steps(graph, graph->components.count);
  return (gen_value){GEN_VALUE_SPACE, .space = gen_component_of(graph, space, name)};
}

static gen_value family(const gen_call *call) {
  gen_graph *graph = call->graph;
  int degree = 0;
  if (!gen_expect_integer(call, 0, 0, GEN_MAX_DEGREE, &degree))
    return GEN_NO_VALUE;
  return space_value(graph,
                     gen_space_from_family(graph->context, graph->place, graph->dim,
                                           (gen_family)call->builtin->variant, degree),
                     lfa_format(graph->context, "%s(%d)", call->builtin->name, degree));
}

static gen_value coarse(const gen_call *call) {
  gen_graph *graph = call->graph;
  gen_index factors;
  if (!gen_expect(call, 0, GEN_VALUE_SPACE) || !gen_expect_factors(call, 1, 2, &factors))
    return GEN_NO_VALUE;
  const gen_component *fine = call->arguments.items[0].space;
  lfa_text name = {0};
  lfa_append(graph->context, &name, "coarse(%s", fine->name);
  for (int i = 1; i < call->arguments.count; i++)
    lfa_append(graph->context, &name, ", %d", factors.at[i - 1]);
  lfa_append(graph->context, &name, ")");
  return space_value(graph, gen_space_coarse(graph->context, graph->place, fine->space, factors),
                     lfa_text_string(&name));
}

static gen_value mesh_size(const gen_call *call) {
  if (!gen_expect(call, 0, GEN_VALUE_SPACE))
    return GEN_NO_VALUE;
  return gen_value_integer(call->graph, call->arguments.items[0].space->mesh.at[0]);
}

static gen_value unknowns(const gen_call *call) {
  if (!gen_expect(call, 0, GEN_VALUE_SPACE))
    return GEN_NO_VALUE;
  return gen_value_integer(call->graph, call->arguments.items[0].space->unknowns);
}

static gen_value region(const gen_call *call) {
  gen_graph *graph = call->graph;
  const gen_point *corners[LFA_MAX_DIM + 1];
  for (int i = 0; i < call->arguments.count; i++) {
    corners[i] = gen_point_of(graph, call->arguments.items[i], call->places[i]);
    if (!corners[i])
      return GEN_NO_VALUE;
  }
  const gen_region *result =
      gen_region_new(graph->context, graph->place, (gen_region_kind)call->builtin->variant, corners,
                     call->arguments.count);
  return result ? (gen_value){GEN_VALUE_REGION, .region = result} : GEN_NO_VALUE;
}

static gen_value interval(const gen_call *call) {
  const bool has_numbers =
      gen_expect(call, 0, GEN_VALUE_NUMBER) && gen_expect(call, 1, GEN_VALUE_NUMBER);
  return has_numbers ? region(call) : GEN_NO_VALUE;
}

static gen_value derivative_along(const gen_call *call, int axis) {
  gen_graph *graph = call->graph;
  const gen_value given = call->arguments.items[0];
  if (axis >= graph->dim)
    return GEN_FAIL_VALUE(graph, "%s needs %d dimensions, but dim is %d\nwrite 'dim = %d' first",
                          call->builtin->name, axis + 1, graph->dim, axis + 1);
  if (given.kind == GEN_VALUE_FORMAL && given.formal->family <= GEN_FUNCTIONS)
    return gen_formal_derivative(graph, given.formal, axis);
  gen_refuse_argument(call, 0, "u, v or a derivative of one");
  return GEN_NO_VALUE;
}

static gen_value derivative(const gen_call *call) {
  return derivative_along(call, call->builtin->variant);
}

static gen_value gradient(const gen_call *call) {
  gen_graph *graph = call->graph;
  if (graph->dim == 1)
    return derivative_along(call, 0);
  gen_values *entries = LFA_NEW(graph->context, gen_values, 1);
  for (int axis = 0; axis < graph->dim; axis++)
    LFA_PUSH(graph->context, *entries, derivative_along(call, axis));
  entries->columns = entries->count;
  return gen_failed(graph) ? GEN_NO_VALUE : (gen_value){GEN_VALUE_VECTOR, .entries = entries};
}

/* In one dimension a vector is its one entry. */
static gen_value dot(const gen_call *call) {
  gen_graph *graph = call->graph;
  gen_values sides[2];
  for (int i = 0; i < 2; i++) {
    gen_value *given = &call->arguments.items[i];
    sides[i] = given->kind == GEN_VALUE_VECTOR ? *given->entries : (gen_values){given, 1, 1};
  }
  if (sides[0].count != sides[1].count)
    return GEN_FAIL_VALUE(graph, "dot needs two vectors of one length, but these have %d and %d",
                          sides[0].count, sides[1].count);
  gen_value sum = gen_value_integer(graph, 0);
  for (int i = 0; i < sides[0].count; i++)
    sum = gen_value_combine(
        graph, LFA_NODE_ADD, sum,
        gen_value_combine(graph, LFA_NODE_MULTIPLY, sides[0].items[i], sides[1].items[i]));
  return sum;
}

static void warn_if_rough(const gen_call *call, const gen_component *space, gen_index order) {
  if (!gen_space_is_too_rough(space->space, order))
    return;
  const char *text = lfa_format(call->graph->context,
                                "%s is too rough for the derivatives in this form: it is "
                                "integrated piece by piece, without the jumps between pieces",
                                space->name);
  LFA_PUSH(call->graph->context, *call->warnings, (gen_warning){call->graph->place, text});
}

static gen_value form(const gen_call *call) {
  gen_graph *graph = call->graph;
  const int last = call->arguments.count - 1;
  if (!gen_expect(call, 0, GEN_VALUE_SPACE) || !gen_expect(call, last - 1, GEN_VALUE_SPACE))
    return GEN_NO_VALUE;
  const gen_component *trial = call->arguments.items[0].space;
  const gen_component *test = call->arguments.items[last - 1].space;
  const gen_formal *integrand = gen_formal_of(graph, call->arguments.items[last], GEN_FUNCTIONS);
  if (!integrand) {
    gen_refuse_argument(call, last, "an expression that is bilinear in u and v");
    return GEN_NO_VALUE;
  }
  gen_integrands terms = {0};
  for (int i = 0; i < integrand->count; i++) {
    const gen_letters letters = integrand->items[i].letters;
    if (!letters.has_trial || !letters.has_test) {
      gen_fail_at(graph->context, call->places[last],
                  "this form is not bilinear: a term has no %s\n"
                  "each term holds u once and v once, as in dx(u) * dx(v)",
                  letters.has_trial ? "v" : "u");
      return GEN_NO_VALUE;
    }
    warn_if_rough(call, trial, letters.trial);
    warn_if_rough(call, test, letters.test);
    LFA_PUSH(graph->context, terms,
             (gen_integrand){integrand->items[i].coefficient, letters.trial, letters.test});
  }
  return gen_value_operator(gen_operator_form(graph, trial, test, terms));
}

static gen_value embed(const gen_call *call) {
  if (!gen_expect(call, 0, GEN_VALUE_SPACE) || !gen_expect(call, 1, GEN_VALUE_SPACE))
    return GEN_NO_VALUE;
  return gen_value_operator(gen_operator_embed(call->graph, call->arguments.items[0].space,
                                               call->arguments.items[1].space));
}

const gen_builtin gen_space_builtins[] = {
    {"lagrange", 1, 1, family, GEN_FAMILY_LAGRANGE, .usage = "lagrange(p)"},
    {"lobatto", 1, 1, family, GEN_FAMILY_LOBATTO, .usage = "lobatto(p)"},
    {"bspline", 1, 1, family, GEN_FAMILY_BSPLINE, .usage = "bspline(p)"},
    {"simplicial", 1, 1, family, GEN_FAMILY_SIMPLICIAL, .usage = "simplicial(p)"},
    {"coarse", 1, 1 + LFA_MAX_DIM, coarse, .usage = "coarse(V), coarse(V, r) or coarse(V, rx, ry)"},
    {"h", 1, 1, mesh_size, .usage = "h(V)"},
    {"unknowns", 1, 1, unknowns, .usage = "unknowns(V)"},
    {"interval", 2, 2, interval, GEN_REGION_BOX, .usage = "interval(a, b)"},
    {"box", 2, 2, region, GEN_REGION_BOX, .usage = "box((0, 0), (1, 1))"},
    {"simplex", 1, LFA_MAX_DIM + 1, region, GEN_REGION_SIMPLEX,
     .usage = "simplex((0, 0), (1, 0), (1, 1))"},
    {"dx", 1, 1, derivative, 0, .usage = "dx(u)"},
    {"dy", 1, 1, derivative, 1, .usage = "dy(u)"},
    {"dz", 1, 1, derivative, 2, .usage = "dz(u)"},
    {"grad", 1, 1, gradient, .usage = "grad(u)"},
    {"dot", 2, 2, dot, .usage = "dot(grad(u), grad(v))"},
    {"form", 2, 3, form, .usage = "form(V, u*v) or form(V, W, u*v)", .binds = GEN_BINDS_FUNCTIONS},
    {"embed", 2, 2, embed, .usage = "embed(W, V)"},
    {0}};
