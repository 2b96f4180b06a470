/* What runs a plan: one engine for each instruction set and precision, all from the same text. */
#ifndef LFA_BATCH_ENGINE_H
#define LFA_BATCH_ENGINE_H

#include "runtime/batch/batch.h"
#include "runtime/batch/plan.h"

#if defined(__x86_64__) && defined(__GNUC__)
#define LFA_HAS_X86_ENGINES 1
#else
#define LFA_HAS_X86_ENGINES 0
#endif

enum { LFA_MAX_LANES = 8 };

/* The number high + low. */
typedef struct {
  double high, low;
} lfa_wide;

typedef struct {
  const lfa_plan *plan;
  const lfa_wide *coefficients; /* for each of the plan's terms */
  double *usual_sizes;          /* for each row of an inverse */
  bool calibrates;              /* lower `usual_sizes` to what these points show */
  lfa_request request;
} lfa_job;

/* A workspace holds `parts` vectors of `lanes` doubles for each number of the plan, aligned for
 * them. The first half of the parts sum to the real part, largest first. */
typedef struct {
  int lanes, parts;
  /* Leaves the symbols at `count` <= `lanes` points in the workspace, and reads their growth. */
  void (*symbols)(const lfa_job *job, double *workspace, const lfa_point *points, int count,
                  lfa_reading *readings);
  /* Completes the readings from those symbols. Returns the number of squarings. */
  int (*goals)(const lfa_job *job, double *workspace, int count, lfa_reading *readings);
} lfa_engine;

extern const lfa_engine lfa_engine_portable, lfa_engine_portable_wide;
#if LFA_HAS_X86_ENGINES
extern const lfa_engine lfa_engine_avx2, lfa_engine_avx2_wide;
extern const lfa_engine lfa_engine_avx512, lfa_engine_avx512_wide;
#endif

#endif
