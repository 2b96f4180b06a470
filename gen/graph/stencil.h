/* Finite stencils: infinite periodic matrices with finitely many entries in a row, held exactly.
 * A function that returns one returns NULL past a limit. */
#ifndef GEN_GRAPH_STENCIL_H
#define GEN_GRAPH_STENCIL_H

#include "gen/graph/coefficient.h"
#include "gen/graph/layout.h"

/* One summand of one entry. */
typedef struct {
  gen_unknown row, column;
  const gen_monomial *monomial;
  fmpq value;
} gen_term;

typedef struct {
  const gen_layout *rows, *columns;
  gen_index period;
} gen_shape;

/* The terms of the rows in the first period, by row, then column, then monomial. None is 0. */
struct gen_stencil {
  int id;
  gen_shape shape;
  gen_term *items;
  int count;
  bool is_numeric;                  /* every monomial is 1 */
  bool one_per_row, one_per_column; /* entries, at most */
  const gen_stencil *adjoint;       /* once it has been asked for */
};

typedef struct {
  const gen_term *items;
  int count;
} gen_terms;

/* Collects terms in any order. A row outside the first period stands for its copy within it. */
typedef struct gen_builder gen_builder;
gen_builder *gen_builder_new(gen_graph *graph, gen_shape shape);
void gen_builder_add(gen_builder *builder, gen_unknown row, gen_unknown column,
                     const gen_monomial *monomial, const fmpq *value);
/* Adds the term times the factor. */
void gen_builder_add_scaled(gen_builder *builder, const gen_term *term, gen_coefficient factor);
const gen_stencil *gen_builder_finish(gen_builder *builder);

/* The terms of any row. They hold for its copy in the first period: `offset` leads back. */
gen_terms gen_stencil_row(const gen_stencil *stencil, gen_unknown row, gen_index *offset);
bool gen_term_same_entry(const gen_term *a, const gen_term *b);

/* The terms over a multiple of the stencil's period, one by one. Their values are borrowed. */
long gen_stencil_size(const gen_stencil *stencil, gen_index period);
gen_term gen_stencil_term(const gen_stencil *stencil, gen_index period, long index);

#endif
