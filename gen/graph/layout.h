/* What an operator acts on: a list of components, and the unknowns that they put on the lattice.
 * All lengths are in cells of the finest mesh, and are 1 on an axis past `dim`. */
#ifndef GEN_GRAPH_LAYOUT_H
#define GEN_GRAPH_LAYOUT_H

#include "gen/graph/graph.h"
#include "gen/space/geometry/rational.h"
#include "gen/space/space.h"

struct gen_component {
  int id;
  const gen_space *space; /* NULL for the patches of schwarz */
  gen_index mesh;
  int unknowns; /* in one cell */
  const char *name;
  bool is_named; /* by a statement; else the name is the call that made it */
};

struct gen_layout {
  int id;
  const gen_component **items;
  int count;
  gen_index mesh; /* the least common multiple of the components' */
  bool is_rounded;
};

/* One unknown of a layout. */
typedef struct {
  int component;
  gen_index origin; /* the lowest corner of its cell */
  int function;
} gen_unknown;

typedef struct {
  gen_unknown *items;
  int count;
} gen_unknowns;

gen_index gen_index_all(int value);
gen_index gen_index_lcm(gen_index a, gen_index b);
gen_index gen_index_times(gen_index a, gen_index b);
gen_index gen_index_floor(gen_index a, gen_index b); /* a / b, rounded down */
long gen_index_volume(gen_index a);
/* Point number `rank` of the box from 0 up to `extent`, x fastest. */
gen_index gen_index_unrank(long rank, gen_index extent);

/* Equal spaces give one component, which keeps its first name. */
gen_component *gen_component_of(gen_graph *graph, const gen_space *space, const char *name);
const gen_component *gen_component_patch(gen_graph *graph, gen_index mesh, int unknowns);

const gen_layout *gen_layout_of(gen_graph *graph, const gen_component *component);
const gen_layout *gen_layout_join(gen_graph *graph, const gen_layout *a, const gen_layout *b);
const char *gen_layout_name(gen_graph *graph, const gen_layout *layout);

/* The unknowns in one period, which the mesh divides. Their order, which is that of a symbol's
 * rows, is by component, then cell (x fastest), then basis function. */
long gen_layout_size(const gen_layout *layout, gen_index period);
gen_unknowns gen_layout_unknowns(lfa_context *context, const gen_layout *layout, gen_index period);
/* The place in that order of the unknown's copy within the first period. */
int gen_layout_rank(const gen_layout *layout, gen_index period, gen_unknown unknown);
/* Fails if the period or the size is past its limit. */
bool gen_layout_fits(gen_graph *graph, const gen_layout *layout, gen_index period);

int gen_unknown_compare(gen_unknown a, gen_unknown b); /* in that order */
gen_unknown gen_unknown_moved(gen_unknown unknown, gen_index offset);
void gen_unknown_position(fmpq *result, const gen_layout *layout, gen_unknown unknown, int axis);

#endif
