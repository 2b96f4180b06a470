/* Cylindrical algebraic coverings (Abraham, Davenport, England and Kremer 2021): a line is covered
 * by the cells of a few samples, so that only polynomials that matter are ever projected. */
#ifndef LFA_CAD_COVER_H
#define LFA_CAD_COVER_H

#include "runtime/cad/points/cell.h"

typedef struct lfa_covering {
  lfa_line line;
  /* Sets the reason and the label for the cell's sample, in the line's context. False stops. */
  bool (*examine)(struct lfa_covering *covering, lfa_cell *cell);
  bool skips_sections; /* single points may stay uncovered */

  const lfa_cell *beside[2]; /* while the point between two sectors is examined, those */
  lfa_cells cells;           /* both bounds ascend, and neighbours touch or overlap */
  lfa_cell last;             /* the one that stopped it, without bounds */
} lfa_covering;

/* False if it was stopped. */
bool lfa_cover_line(lfa_covering *covering);

/* Adds what keeps the cells a covering. */
void lfa_project_covering(const lfa_covering *covering, lfa_members *reason);

#endif
