/* A symbol and its extreme eigenvalue at many frequencies at once, on vector lanes and threads.
 * Readings depend on the points and their order, never on the number of threads. */
#ifndef LFA_BATCH_BATCH_H
#define LFA_BATCH_BATCH_H

#include "runtime/spectrum/spectrum.h"
#include "runtime/symbol/tape.h"

/* A frequency in half turns, phi / pi, so that the ends and corners of the domain are exact. */
typedef struct {
  double t[LFA_MAX_DIM];
} lfa_point;

/* Point `index` of a fixed sequence that fills the torus evenly and meets no line of symmetry. */
lfa_point lfa_generic_point(int index);

typedef enum { LFA_VECTORS_PORTABLE, LFA_VECTORS_AVX2, LFA_VECTORS_AVX512 } lfa_vectors;

/* The widest that this processor runs. It runs all narrower ones too. */
lfa_vectors lfa_best_vectors(void);

typedef enum {
  LFA_PRECISION_DOUBLE,
  LFA_PRECISION_WIDE,  /* pairs of doubles: 32 digits */
  LFA_PRECISION_SHAKEN /* the same with each coefficient's last bits changed, to expose noise */
} lfa_precision;

typedef struct {
  lfa_goal goal; /* but for the modulus, the reading is right only if the eigenvalues are real */
  lfa_precision precision;
  double tolerance; /* relative to the spectral radius */
  double threshold; /* a value that is shown not to pass this may read as -inf */
} lfa_request;

typedef struct {
  double value;      /* NaN if a divisor was 0 */
  double error;      /* that the tolerance allows, besides its share of the value itself */
  double growth;     /* of the inverses over their usual size: large near a singular frequency */
  double steadiness; /* least |B^2| / |B|^2 over the powers B: small where squaring cancels */
} lfa_reading;

/* It serves one calling thread. `threads` is 0 for one on each core. */
typedef struct lfa_batch lfa_batch;
lfa_batch *lfa_batch_new(lfa_context *context, const lfa_tape *tape, lfa_vectors vectors,
                         int threads);

/* Sets the symbol's arguments; call it before the functions below. False if a factor has no value.
 */
bool lfa_batch_aim(lfa_batch *batch, const arb_struct *arguments);

/* For a square symbol. */
void lfa_batch_read(lfa_batch *batch, const lfa_request *request, const lfa_point *points,
                    int count, lfa_reading *readings);

/* The same for the growth alone. */
void lfa_batch_read_growth(lfa_batch *batch, lfa_precision precision, const lfa_point *points,
                           int count, lfa_reading *readings);

/* The symbols themselves, one after another and row by row. */
void lfa_batch_symbols(lfa_batch *batch, lfa_precision precision, const lfa_point *points,
                       int count, double _Complex *entries);

/* Operations of one symbol, of one squaring, and of all readings in doubles so far. */
typedef struct {
  double symbol, squaring, spent;
} lfa_flops;
lfa_flops lfa_batch_flops(const lfa_batch *batch);

#endif
