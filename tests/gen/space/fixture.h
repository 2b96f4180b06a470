/* Short ways to write spaces and to compute with their matrices, for the tests of gen/space. */
#ifndef TESTS_GEN_SPACE_FIXTURE_H
#define TESTS_GEN_SPACE_FIXTURE_H

#include "gen/space/geometry/rational.h"
#include "gen/space/matrix.h"

extern lfa_context *space_context;
void space_set_up(void);
void space_tear_down(void);

#define NOWHERE ((gen_place){0})
#define ORDER(...) ((gen_index){{__VA_ARGS__}})

const gen_polynomial *polynomial_of(const char *text);
/* Coordinates are parted by commas, and corners by blanks: "0,0 1,0 1,1". */
const gen_point *point_of(const char *text);
const gen_region *region_of(gen_region_kind kind, const char *corners);

/* The list holds the ends of an interval and a polynomial in turn, and ends with NULL. */
gen_basis_function function_of(const char *const *pieces);
#define FUNCTION(...) function_of((const char *const[]){__VA_ARGS__, NULL})

/* A cell without dofs; the polynomials are parted by blanks. */
gen_cell cell_of(const gen_region *region, const char *span);
void add_point_dofs(gen_cell *cell, gen_index order, const char *points);
void add_mean_dof(gen_cell *cell, const gen_region *region);

int dim_of(const gen_space *space);
const gen_space *family_of(gen_family family, int degree, int dim);
const gen_space *coarse_of(const gen_space *space, gen_index factors);
const gen_couplings *integral_of(const gen_space *space, gen_index trial, gen_index test);
const gen_couplings *embedding_of(const gen_space *inner, const gen_space *outer);

/* The values in one row of cell 0, times `factor`, from left to right: "1 4 1". */
const char *row_text(const gen_couplings *matrix, int function, int factor);

/* The matrix on a torus of `size` cells of the finest mesh along each axis. */
fmpq_mat_struct *on_torus(const gen_couplings *matrix, const gen_space *rows,
                          const gen_space *columns, gen_index size);

#endif
