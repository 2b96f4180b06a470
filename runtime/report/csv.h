/* The tables of a sweep as one CSV file. */
#ifndef LFA_REPORT_CSV_H
#define LFA_REPORT_CSV_H

#include "runtime/work/solver.h"

/* All tables have the same rows, and start with the same `shared` columns. */
void lfa_write_csv(FILE *stream, lfa_answers answers, int shared);

#endif
