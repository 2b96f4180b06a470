/* The infinite periodic matrices between two spaces: integrals and embeddings, all exact. */
#ifndef GEN_SPACE_MATRIX_H
#define GEN_SPACE_MATRIX_H

#include "gen/space/space.h"

/* A basis function on the lattice. The cell is counted in its own space's cells. */
typedef struct {
  gen_index cell;
  int function;
} gen_site;

typedef struct {
  gen_site row;    /* within the first period: 0 <= cell < period / scale of the rows' space */
  gen_site column; /* anywhere */
  const fmpq *value;
} gen_coupling;

/* Each entry that is not zero stands once, in a fixed order. */
typedef struct {
  gen_index period; /* the least common multiple of both scales; 1 on an axis past `dim` */
  gen_coupling *items;
  int count;
} gen_couplings;

/* The integrals of D^trial_order u * D^test_order v, piece by piece: u in `trial` (columns) and v
 * in `test` (rows). A form is a combination of these. The orders are 0 on axes past `dim`. Fails
 * only past a limit. */
const gen_couplings *gen_space_integrate(lfa_context *context, gen_place place,
                                         const gen_space *trial, gen_index trial_order,
                                         const gen_space *test, gen_index test_order);

/* Whether D^order of some basis function is no function, because a lower derivative jumps. Then a
 * form that takes it deserves a warning: its integral leaves the jumps out. */
bool gen_space_is_too_rough(const gen_space *space, gen_index order);

/* The coefficients in `outer` (rows) of the basis functions of `inner` (columns). It is a mistake,
 * told with the two names, if `inner` does not lie in `outer`. */
const gen_couplings *gen_space_embed(lfa_context *context, gen_place place, const gen_space *inner,
                                     const char *inner_name, const gen_space *outer,
                                     const char *outer_name);

#endif
