/* Cells around a sample, and Lazard's projection for just one cell.
 *
 * A *reason* is a set of irreducible polynomials. It explains a fact at a point if the fact holds
 * on every connected analytic manifold through that point on which each of them keeps its Lazard
 * valuation. Projection turns a reason into one for the point below. It rests on the delineability
 * theorem of McCallum, Parusinski and Paunescu (2019), and on Brown and McCallum (2020) for leaving
 * out the trailing coefficient where the leading one is not 0. */
#ifndef LFA_CAD_CELL_H
#define LFA_CAD_CELL_H

#include "runtime/cad/points/fibre.h"

typedef struct {
  const lfa_member *member; /* NULL for an infinite end */
  int index;                /* among the member's roots, from 1 */
  lfa_coordinate *at;
} lfa_bound;

typedef struct {
  lfa_coordinate *sample;
  lfa_members reason;
  int label; /* the caller's */
  lfa_bound lower, upper;
  bool is_section; /* the single point `lower`; otherwise the open interval */
} lfa_cell;

typedef struct {
  lfa_cell *items;
  int count;
} lfa_cells;

/* The line of one variable above a point. Sets and lists grow in the context. */
typedef struct {
  lfa_context *context;
  lfa_point *point;
  int variable;
} lfa_line;

/* Sets the bounds of a cell from its sample and its reason. */
void lfa_cell_bound(lfa_line line, lfa_cell *cell);

/* Times the leading coefficient, as lfa_member_projection gives it. */
const lfa_member *lfa_discriminant(const lfa_member *member);

/* Each adds to `reason` what keeps something as it is at the point: the cell's reason on the cell,
 * and for a section on a strip on each side too; the roots of a member; the order of the roots of
 * two members whose own roots are kept. */
void lfa_project_cell(lfa_line line, lfa_members *reason, const lfa_cell *cell);
void lfa_project_roots(lfa_line line, lfa_members *reason, const lfa_member *member);
void lfa_project_order(lfa_line line, lfa_members *reason, const lfa_member *a,
                       const lfa_member *b);

#endif
