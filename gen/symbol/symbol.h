/* Symbols: an operator over one period, as the matrices and the steps that a kernel holds. */
#ifndef GEN_SYMBOL_SYMBOL_H
#define GEN_SYMBOL_SYMBOL_H

#include "gen/operator/operator.h"
#include "runtime/symbol/tape.h"

/* As lfa_term. */
typedef struct {
  int row, column;
  gen_index shift;
  const fmpq *value;
  const gen_scalar *factor; /* NULL for 1 */
} gen_entry;

/* By shift, then row, then column. */
typedef struct {
  int id;
  const char *name; /* may be empty */
  int rows, columns;
  gen_entry *items;
  int count;
} gen_matrix;

typedef struct {
  lfa_step_kind kind;
  int rows, columns;
  int left, right;          /* earlier steps, or LFA_NONE */
  const gen_matrix *matrix; /* of a load */
  gen_place place;
} gen_step;

typedef struct {
  gen_step *items;
  int count;
} gen_steps;

/* How the lattice becomes a matrix. Without a filter, a mode gains the phase phi from one period to
 * the next. With one it gains phi from each cell of size `scale` to the next, and on an axis that
 * is marked it also changes sign from period to period. */
typedef struct {
  gen_index period, scale;
  gen_index is_antiperiodic;
} gen_frame;

typedef struct gen_symbol gen_symbol;
struct gen_symbol {
  int id;
  gen_operator *source;
  gen_frame frame;
  lfa_frequencies frequencies;
  gen_index cut;
  gen_steps steps;
  gen_scalars arguments, divisors; /* by id */
  const gen_symbol *weight;
  int singular_step; /* LFA_NONE, unless it exists nowhere */
  bool has_sought_weight;
};

/* It starts zeroed, but for the graph. */
typedef struct {
  gen_graph *graph;
  GEN_POOL(gen_symbol) symbols;
  GEN_POOL(gen_matrix) matrices;
} gen_symbols;

/* Each returns NULL after a mistake, such as the inverse of what is singular everywhere. */

/* The symbol of an operator, for display: a finite one is a single load. */
const gen_symbol *gen_symbol_for_report(gen_symbols *symbols, gen_operator *a);

/* The symbol of a square operator, with a weight where one is found. */
const gen_symbol *gen_symbol_for_spectrum(gen_symbols *symbols, gen_operator *a);

/* A symbol whose radius is the smoothing factor for coarsening by `ratio`. The operator is square,
 * and its components share one mesh and have one unknown in a cell. */
const gen_symbol *gen_symbol_for_smoothing(gen_symbols *symbols, gen_operator *a, gen_index ratio);

#endif
