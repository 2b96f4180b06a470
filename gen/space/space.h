/* Spaces of piecewise polynomials on the lattice, spanned by the shifts of a few basis functions.
 * A space never changes once made. Mistakes are LFA_ERROR_INPUT, at the place that is given. */
#ifndef GEN_SPACE_SPACE_H
#define GEN_SPACE_SPACE_H

#include "gen/space/region.h"

typedef struct gen_space gen_space;

typedef struct {
  const gen_region *region;
  const gen_polynomial *polynomial;
  gen_place place; /* of the polynomial */
} gen_piece;

/* basis { on REGION: POLY ... } */
typedef struct {
  gen_place place;
  struct {
    gen_piece *items;
    int count;
  } pieces;
} gen_basis_function;

typedef struct {
  gen_index order;
  const fmpq *coefficient;
} gen_derivative;

/* A combination of derivatives of u, each order at most once, at one point or averaged over one
 * region. `u` itself is the order 0 with the coefficient 1. */
typedef struct {
  gen_place place; /* of the point or the region */
  struct {
    gen_derivative *items;
    int count;
  } terms;
  const gen_point *point; /* exactly one of these two is not NULL */
  const gen_region *region;
} gen_dof;

typedef struct {
  const gen_polynomial *polynomial;
  gen_place place;
} gen_span_entry;

/* cell REGION { span ...; dof ... } */
typedef struct {
  gen_place place;
  const gen_region *region;
  struct {
    gen_span_entry *items;
    int count;
  } span;
  struct {
    gen_dof *items;
    int count;
  } dofs;
} gen_cell;

typedef enum {
  GEN_FAMILY_LAGRANGE,
  GEN_FAMILY_LOBATTO,
  GEN_FAMILY_BSPLINE,
  GEN_FAMILY_SIMPLICIAL
} gen_family;

/* `dim` is the spec's. Blocks on intervals give the tensor product. Each checks all that it is
 * given, the range of the degree too. */
const gen_space *gen_space_from_basis(lfa_context *context, gen_place place, int dim,
                                      const gen_basis_function *functions, int count);
const gen_space *gen_space_from_cells(lfa_context *context, gen_place place, int dim,
                                      const gen_cell *cells, int count);
const gen_space *gen_space_from_family(lfa_context *context, gen_place place, int dim,
                                       gen_family family, int degree);

/* The space stretched by a factor for each of its axes, which must be at least 1. */
const gen_space *gen_space_coarse(lfa_context *context, gen_place place, const gen_space *space,
                                  gen_index factors);

/* Whether both have the same mesh and the same basis functions in the same order, however they were
 * written. It may integrate, so compare each new space once and keep one of those that are equal.
 */
bool gen_space_equal(const gen_space *a, const gen_space *b);

/* The size of a cell, in cells of the finest mesh; 1 on an axis past `dim`. */
int gen_space_scale(const gen_space *space, int axis);
/* Whether the basis only approximates an irrational one. The space that it spans is exact. */
bool gen_space_is_rounded(const gen_space *space);

/* The basis functions of one cell are ordered by position, x fastest, then as defined. */
int gen_space_unknowns(const gen_space *space);
/* In [0, 1) on each axis: in the space's own cells. */
const gen_point *gen_space_position(const gen_space *space, int function);

/* A basis function of cell 0, in lengths of the finest mesh, for figures. */
gen_basis_function gen_space_basis_function(lfa_context *context, const gen_space *space,
                                            int function);

#endif
