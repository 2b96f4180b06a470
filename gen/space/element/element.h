/* An element: the basis functions of a space on the lattice of unit cells, stored region by region.
 * It knows neither tensor products nor stretching. */
#ifndef GEN_SPACE_ELEMENT_ELEMENT_H
#define GEN_SPACE_ELEMENT_ELEMENT_H

#include "gen/space/geometry/measure.h"
#include "gen/space/matrix.h"

/* What one basis function of the lattice is on one patch. It is never zero. */
typedef struct {
  gen_site site;
  const gen_polynomial *polynomial;
} gen_shape;

/* A region whose box starts in cell 0, with all the basis functions that live on it. */
typedef struct {
  const gen_region *region;
  struct {
    gen_shape *items;
    int count;
  } shapes;
} gen_patch;

typedef struct {
  int dim;
  int function_count;
  const gen_point **positions;
  struct {
    gen_patch *items;
    int count;
  } patches;                   /* their moves by whole cells do not overlap */
  bool is_locally_independent; /* the shapes of each patch are */
  bool is_rounded;
} gen_element;

/* Bounds for estimates of work. */
typedef struct {
  double patches;
  double shapes, terms; /* the most on one patch, and in one shape */
  double words;         /* of the largest coefficient */
  gen_index degree;
} gen_element_size;

/* A basis function as it was written: anywhere on the lattice. */
typedef struct {
  const gen_point *position;
  gen_basis_function function;
} gen_draft;

typedef struct {
  gen_draft *items;
  int count;
} gen_drafts;

/* Moves each function to cell 0 and sorts them. The caller vouches for what
 * gen_check_regions checks, and that no function is zero. */
gen_element *gen_element_assemble(lfa_context *context, gen_drafts drafts);

const gen_element *gen_element_from_basis(lfa_context *context, gen_place place, int dim,
                                          const gen_basis_function *functions, int count);
const gen_element *gen_element_from_cells(lfa_context *context, gen_place place, int dim,
                                          const gen_cell *cells, int count);
const gen_element *gen_element_from_family(lfa_context *context, gen_place place, int dim,
                                           gen_family family, int degree);

/* The share of a cell that the patches cover. */
fmpq *gen_element_volume(lfa_context *context, const gen_element *element);
gen_element_size gen_element_measure(const gen_element *element);
bool gen_element_is_too_rough(const gen_element *element, gen_index order);

/* D^order of each shape, after `map` if that is not NULL. */
const gen_polynomial **gen_patch_polynomials(lfa_context *context, const gen_patch *patch,
                                             gen_index order, const gen_map *map);
int gen_site_compare(gen_site a, gen_site b);

#endif
