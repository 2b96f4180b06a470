/* Two stretched elements on one lattice: where their patches overlap, and the matrices between. */
#ifndef GEN_SPACE_PAIRING_PAIRING_H
#define GEN_SPACE_PAIRING_PAIRING_H

#include "gen/space/element/element.h"

typedef struct {
  const gen_element *element;
  gen_index scale; /* 1 on axes past the element's */
} gen_mesh;

typedef struct {
  gen_mesh rows, columns;
} gen_pairing;

/* A patch of the columns that overlaps a patch of the rows. */
typedef struct {
  const gen_patch *patch;
  gen_index cell;
  gen_map map;       /* from the coordinates of the rows' patch to those of this one */
  gen_regions parts; /* the intersection, in the former */
} gen_overlap;

typedef struct {
  gen_overlap *items;
  int count;
} gen_overlaps;

gen_index gen_pairing_period(gen_pairing pairing);
/* The cells of one of the two meshes within the first period. */
gen_index_box gen_pairing_cells(gen_pairing pairing, gen_mesh mesh);
gen_overlaps gen_pairing_overlaps(lfa_context *context, gen_pairing pairing, const gen_patch *patch,
                                  gen_index cell);
/* An estimate of the operations that a matrix between the two takes. */
double gen_pairing_work(gen_pairing pairing);

/* The same entry, moved by whole periods until its row lies in the first. */
gen_coupling gen_pairing_reduce(gen_pairing pairing, gen_coupling entry);
/* By row, then by column. */
void gen_couplings_sort(gen_couplings *couplings);
/* How many of the sorted entries, from `first` on, stand at its row and column. */
int gen_couplings_run(const gen_couplings *couplings, int first);

gen_couplings gen_pairing_integrate(lfa_context *context, gen_pairing pairing, gen_index row_order,
                                    gen_index column_order);

/* The coefficients of the columns' functions in those of the rows. False if there are none. */
bool gen_pairing_embed(lfa_context *context, gen_pairing pairing, gen_couplings *result);
/* The same by projection, for any rows; much slower. It tries the functions within a few cells, and
 * fails with LFA_ERROR_TOO_HARD if those that it must try are past GEN_MAX_EMBED_WINDOW. */
bool gen_pairing_project(lfa_context *context, gen_pairing pairing, gen_couplings *result);

#endif
