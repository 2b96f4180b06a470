/* Checks that basis and cell blocks share. Each is false after a mistake. */
#ifndef GEN_SPACE_ELEMENT_CHECK_H
#define GEN_SPACE_ELEMENT_CHECK_H

#include "gen/space/geometry/geometry.h"

/* That the regions are solid, all intervals or all in `dim` dimensions, and that any two coincide
 * or do not overlap, however they are moved by whole cells. */
bool gen_check_regions(lfa_context *context, int dim, gen_regions regions);

/* That the polynomial is within the limits and holds no coordinate past `dim`. */
bool gen_check_polynomial(lfa_context *context, gen_place place, const gen_polynomial *polynomial,
                          int dim);

/* That a cell has at most GEN_MAX_BLOCK unknowns, and at most GEN_MAX_PIECES pieces. */
bool gen_check_unknowns(lfa_context *context, gen_place place, double count);
bool gen_check_pieces(lfa_context *context, gen_place place, int count);

/* That the estimate for the task, such as "this integral", is within GEN_MAX_SPACE_WORK. */
bool gen_check_work(lfa_context *context, gen_place place, const char *task, double work);

#endif
