/* A full cylindrical algebraic decomposition, by Lazard's projection and evaluation. */
#ifndef LFA_CAD_DECOMPOSE_H
#define LFA_CAD_DECOMPOSE_H

#include "runtime/cad/answer/atlas.h"

/* How a cell lies to one polynomial. */
typedef struct {
  int sign;
  int root_count; /* in its main variable; 0 if it is nullified */
  int place;      /* 2 k - 1 on root k, and 2 k between that and the next */
} lfa_standing;

typedef struct {
  int label, dimension;
  const lfa_standing *standings; /* for each member */
} lfa_tile;

/* The standings tell any two tiles apart. */
typedef struct {
  lfa_members members;
  struct {
    lfa_tile *items;
    int count;
  } tiles;
} lfa_decomposition;

/* For the atlas's borders and some more polynomials, labelled as the atlas says. */
lfa_decomposition lfa_decompose(lfa_context *context, lfa_point *origin, const lfa_atlas *atlas,
                                lfa_members more);

#endif
