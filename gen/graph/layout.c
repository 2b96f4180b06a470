#include "gen/graph/layout.h"

#include <limits.h>

#include "gen/limits.h"

gen_index gen_index_all(int value) {
  return (gen_index){{value, value, value}};
}

gen_index gen_index_lcm(gen_index a, gen_index b) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    const long multiple =
        a.at[axis] / (long)n_gcd((ulong)a.at[axis], (ulong)b.at[axis]) * b.at[axis];
    a.at[axis] = (int)FLINT_MIN(multiple, INT_MAX);
  }
  return a;
}

gen_index gen_index_times(gen_index a, gen_index b) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    a.at[axis] *= b.at[axis];
  return a;
}

gen_index gen_index_floor(gen_index a, gen_index b) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    a.at[axis] = a.at[axis] / b.at[axis] - (a.at[axis] % b.at[axis] < 0);
  return a;
}

long gen_index_volume(gen_index a) {
  return (long)a.at[0] * a.at[1] * a.at[2];
}

gen_index gen_index_unrank(long rank, gen_index extent) {
  gen_index point;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    point.at[axis] = (int)(rank % extent.at[axis]);
    rank /= extent.at[axis];
  }
  return point;
}

static gen_component *add_component(gen_graph *graph, gen_component fields) {
  gen_component *component = LFA_NEW(graph->context, gen_component, 1);
  *component = fields;
  component->id = graph->components.count;
  LFA_PUSH(graph->context, graph->components, component);
  return component;
}

gen_component *gen_component_of(gen_graph *graph, const gen_space *space, const char *name) {
  for (int i = 0; i < graph->components.count; i++) {
    gen_component *known = graph->components.items[i];
    if (known->space && gen_space_equal(known->space, space))
      return known;
  }
  if (graph->components.count >= GEN_MAX_SPACES)
    GEN_FAIL(graph, "too many different spaces: the limit is %d", GEN_MAX_SPACES);
  gen_component fields = {.space = space, .unknowns = gen_space_unknowns(space), .name = name};
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    fields.mesh.at[axis] = gen_space_scale(space, axis);
  return add_component(graph, fields);
}

const gen_component *gen_component_patch(gen_graph *graph, gen_index mesh, int unknowns) {
  int *id = GEN_SLOT(graph->context, &graph->components.ids, mesh.at[0], mesh.at[1], mesh.at[2],
                     unknowns);
  const gen_component fields = {.mesh = mesh, .unknowns = unknowns, .name = "the patches"};
  if (*id == LFA_NONE)
    *id = add_component(graph, fields)->id;
  return graph->components.items[*id];
}

static const gen_layout *intern(gen_graph *graph, gen_ints components) {
  int *id = gen_table_slot(graph->context, &graph->layouts.ids, components.items, components.count);
  if (*id != LFA_NONE)
    return graph->layouts.items[*id];
  gen_layout *layout = LFA_NEW(graph->context, gen_layout, 1);
  layout->id = *id = graph->layouts.count;
  layout->mesh = gen_index_all(1);
  for (int i = 0; i < components.count; i++) {
    const gen_component *component = graph->components.items[components.items[i]];
    LFA_PUSH(graph->context, *layout, component);
    layout->mesh = gen_index_lcm(layout->mesh, component->mesh);
    layout->is_rounded |= component->space && gen_space_is_rounded(component->space);
  }
  LFA_PUSH(graph->context, graph->layouts, layout);
  return layout;
}

const gen_layout *gen_layout_of(gen_graph *graph, const gen_component *component) {
  int id = component->id;
  return intern(graph, (gen_ints){&id, 1});
}

const gen_layout *gen_layout_join(gen_graph *graph, const gen_layout *a, const gen_layout *b) {
  gen_ints components = {0};
  for (int i = 0; i < a->count + b->count; i++)
    LFA_PUSH(graph->context, components, (i < a->count ? a->items[i] : b->items[i - a->count])->id);
  return intern(graph, components);
}

const char *gen_layout_name(gen_graph *graph, const gen_layout *layout) {
  if (layout->count == 1)
    return layout->items[0]->name;
  lfa_text text = {0};
  for (int i = 0; i < layout->count; i++)
    lfa_append(graph->context, &text, "%s%s", i ? ", " : "(", layout->items[i]->name);
  lfa_append(graph->context, &text, ")");
  return lfa_text_string(&text);
}

static long component_size(const gen_component *component, gen_index period) {
  return gen_index_volume(gen_index_floor(period, component->mesh)) * component->unknowns;
}

long gen_layout_size(const gen_layout *layout, gen_index period) {
  long size = 0;
  for (int i = 0; i < layout->count; i++)
    size += component_size(layout->items[i], period);
  return size;
}

gen_unknowns gen_layout_unknowns(lfa_context *context, const gen_layout *layout, gen_index period) {
  gen_unknowns unknowns = {0};
  for (int i = 0; i < layout->count; i++) {
    const gen_component *component = layout->items[i];
    const gen_index cells = gen_index_floor(period, component->mesh);
    for (long rank = 0; rank < component_size(component, period); rank++) {
      const gen_index cell = gen_index_unrank(rank / component->unknowns, cells);
      LFA_PUSH(context, unknowns,
               (gen_unknown){i, gen_index_times(cell, component->mesh),
                             (int)(rank % component->unknowns)});
    }
  }
  return unknowns;
}

int gen_layout_rank(const gen_layout *layout, gen_index period, gen_unknown unknown) {
  const gen_component *component = layout->items[unknown.component];
  long rank = 0;
  for (int axis = LFA_MAX_DIM - 1; axis >= 0; axis--) {
    const int length = period.at[axis], mesh = component->mesh.at[axis];
    rank = rank * (length / mesh) + (unknown.origin.at[axis] % length + length) % length / mesh;
  }
  rank = rank * component->unknowns + unknown.function;
  for (int i = 0; i < unknown.component; i++)
    rank += component_size(layout->items[i], period);
  return (int)rank;
}

bool gen_layout_fits(gen_graph *graph, const gen_layout *layout, gen_index period) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    if (period.at[axis] > GEN_MAX_PERIOD)
      return GEN_FAIL(graph, "this operator repeats only every %d cells: the limit is %d",
                      period.at[axis], GEN_MAX_PERIOD);
  const long size = gen_layout_size(layout, period);
  return size <= GEN_MAX_BLOCK ||
         GEN_FAIL(graph, "this operator has a block of %ld unknowns: the limit is %d", size,
                  GEN_MAX_BLOCK);
}

int gen_unknown_compare(gen_unknown a, gen_unknown b) {
  if (a.component != b.component)
    return a.component - b.component;
  const int order = gen_index_compare(a.origin, b.origin);
  return order ? order : a.function - b.function;
}

gen_unknown gen_unknown_moved(gen_unknown unknown, gen_index offset) {
  unknown.origin = gen_index_add(unknown.origin, 1, offset);
  return unknown;
}

void gen_unknown_position(fmpq *result, const gen_layout *layout, gen_unknown unknown, int axis) {
  const gen_component *component = layout->items[unknown.component];
  fmpq_mul_si(result, &gen_space_position(component->space, unknown.function)->at[axis],
              component->mesh.at[axis]);
  fmpq_add_si(result, result, unknown.origin.at[axis]);
}
