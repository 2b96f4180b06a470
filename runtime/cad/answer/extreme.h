/* The infimum or supremum of a function of one variable, from its table. */
#ifndef LFA_CAD_EXTREME_H
#define LFA_CAD_EXTREME_H

#include "runtime/cad/answer/table.h"

typedef enum { LFA_LEAST = -1, LFA_GREATEST = 1 } lfa_direction;

typedef struct {
  lfa_value_kind kind; /* LFA_NOTHING if the function has no value anywhere */
  lfa_real *value;     /* of a finite one */
  lfa_real *at;        /* NULL if it is not reached */
} lfa_extreme;

lfa_extreme lfa_table_extreme(lfa_line line, lfa_table table, lfa_direction direction);

#endif
