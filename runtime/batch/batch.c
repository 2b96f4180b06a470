#include <complex.h>

#include "runtime/batch/batch.h"

#include <math.h>
#include <stdint.h>
#include <string.h>
#ifdef _OPENMP
#include <omp.h>
#endif

#include "runtime/batch/engine.h"
#include "runtime/symbol/factor.h"

enum { ALIGNMENT = 64, COEFFICIENT_BITS = 192, WIDE_COST = 12, USUAL_SQUARINGS = 6 };

/* Less work than this, a few milliseconds, does not pay for waking threads. */
static const double PARALLEL_FLOPS = 1e8;

/* Squaring in doubles keeps about twelve digits of a radius down to this steadiness. */
static const double PLAIN_STEADINESS = 0.02;

typedef struct {
  double *plain, *wide;
} workspace;

struct lfa_batch {
  lfa_context *context;
  const lfa_tape *tape;
  const lfa_plan *plan;
  const lfa_engine *plain, *wide;
  int threads;
  workspace *workspaces; /* one for each thread, made on first use */
  lfa_wide *coefficients, *shaken;
  bool has_coefficients;
  double *usual_sizes;
  double spent;
};

lfa_point lfa_generic_point(int index) {
  /* Powers of the inverse of the root of x^4 = x + 1 give a sequence of low discrepancy. */
  static const double strides[LFA_MAX_DIM] = {0.8191725133961645, 0.6710436067037893,
                                              0.5497004779019703};
  lfa_point point;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    point.t[axis] = 2 * fmod(0.47 + (index + 1) * strides[axis], 1) - 1;
  return point;
}

lfa_vectors lfa_best_vectors(void) {
#if LFA_HAS_X86_ENGINES
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return __builtin_cpu_supports("avx512f") ? LFA_VECTORS_AVX512 : LFA_VECTORS_AVX2;
#endif
  return LFA_VECTORS_PORTABLE;
}

static const lfa_engine *engine_for(lfa_vectors vectors, bool wide) {
  switch (vectors) {
#if LFA_HAS_X86_ENGINES
  case LFA_VECTORS_AVX512:
    return wide ? &lfa_engine_avx512_wide : &lfa_engine_avx512;
  case LFA_VECTORS_AVX2:
    return wide ? &lfa_engine_avx2_wide : &lfa_engine_avx2;
#endif
  default:
    return wide ? &lfa_engine_portable_wide : &lfa_engine_portable;
  }
}

#ifdef _OPENMP
static int core_count(void) {
  return omp_get_max_threads();
}

static int thread_number(void) {
  return omp_get_thread_num();
}
#else
static int core_count(void) {
  return 1;
}

static int thread_number(void) {
  return 0;
}
#endif

lfa_batch *lfa_batch_new(lfa_context *context, const lfa_tape *tape, lfa_vectors vectors,
                         int threads) {
  lfa_batch *batch = LFA_NEW(context, lfa_batch, 1);
  batch->context = context;
  batch->tape = tape;
  batch->plan = lfa_plan_new(context, tape);
  batch->plain = engine_for(vectors, false);
  batch->wide = engine_for(vectors, true);
  batch->threads = threads > 0 ? threads : core_count();
  batch->workspaces = LFA_NEW(context, workspace, batch->threads);
  batch->coefficients = LFA_NEW(context, lfa_wide, batch->plan->terms.count);
  batch->shaken = LFA_NEW(context, lfa_wide, batch->plan->terms.count);
  batch->usual_sizes = LFA_NEW(context, double, batch->plan->inverse_rows);
  return batch;
}

static double *workspace_for(lfa_batch *batch, int thread, const lfa_engine *engine) {
  workspace *spaces = &batch->workspaces[thread];
  double **space = engine == batch->plain ? &spaces->plain : &spaces->wide;
  if (!*space) {
    const size_t doubles = batch->plan->size * (size_t)(engine->parts * engine->lanes);
    double *memory = LFA_NEW(batch->context, double, doubles + ALIGNMENT / sizeof(double));
    *space = memory + (ALIGNMENT - (uintptr_t)memory % ALIGNMENT) / sizeof(double);
  }
  return *space;
}

static lfa_job job_for(const lfa_batch *batch, lfa_request request) {
  const bool shaken = request.precision == LFA_PRECISION_SHAKEN;
  return (lfa_job){batch->plan, shaken ? batch->shaken : batch->coefficients, batch->usual_sizes,
                   false, request};
}

static int lanes_filled(const lfa_engine *engine, int remaining) {
  return remaining < engine->lanes ? remaining : engine->lanes;
}

static bool set_coefficient(lfa_batch *batch, int index, const arb_t value) {
  if (!arb_is_finite(value))
    return false;
  const double high = arb_contains_zero(value) ? 0 : arf_get_d(arb_midref(value), ARF_RND_NEAR);
  arf_t rest;
  arf_init(rest);
  arf_set_d(rest, high);
  arf_sub(rest, arb_midref(value), rest, COEFFICIENT_BITS, ARF_RND_NEAR);
  const double low = high == 0 ? 0 : arf_get_d(rest, ARF_RND_NEAR);
  arf_clear(rest);
  batch->coefficients[index] = (lfa_wide){high, low};
  batch->shaken[index] = (lfa_wide){high, low + high * 0x1p-101 * lfa_generic_point(index).t[0]};
  return true;
}

static bool set_stencil(lfa_batch *batch, const lfa_step *load, int first_term,
                        const arb_struct *arguments) {
  arb_t factor, value;
  arb_init(factor);
  arb_init(value);
  arb_one(factor);
  bool finite = true;
  for (int i = 0, known = LFA_NONE; finite && i < load->stencil->term_count; i++) {
    const int node = load->stencil->terms[i].factor;
    if (node == LFA_NONE && batch->has_coefficients)
      continue;
    if (node != known)
      lfa_factor_ball(factor, batch->tape, known = node, arguments, COEFFICIENT_BITS);
    arb_set_fmpq(value, &load->values[i], COEFFICIENT_BITS);
    arb_mul(value, value, factor, COEFFICIENT_BITS);
    finite = set_coefficient(batch, first_term + i, value);
  }
  arb_clear(factor);
  arb_clear(value);
  return finite;
}

static void calibrate(lfa_batch *batch) {
  lfa_point points[LFA_MAX_LANES];
  lfa_reading readings[LFA_MAX_LANES];
  for (int i = 0; i < LFA_MAX_LANES; i++)
    points[i] = lfa_generic_point(i);
  for (int row = 0; row < batch->plan->inverse_rows; row++)
    batch->usual_sizes[row] = INFINITY;
  lfa_job job = job_for(batch, (lfa_request){0});
  job.calibrates = true;
  const lfa_engine *engine = batch->plain;
  for (int first = 0; first < LFA_MAX_LANES; first += engine->lanes)
    engine->symbols(&job, workspace_for(batch, 0, engine), points + first, engine->lanes, readings);
}

bool lfa_batch_aim(lfa_batch *batch, const arb_struct *arguments) {
  for (int i = 0; i < batch->tape->count; i++)
    if (batch->tape->items[i].kind == LFA_STEP_LOAD &&
        !set_stencil(batch, &batch->tape->items[i], batch->plan->steps[i].first_term, arguments))
      return false;
  batch->has_coefficients = true;
  calibrate(batch);
  return true;
}

lfa_flops lfa_batch_flops(const lfa_batch *batch) {
  const double n = batch->plan->symbol.rows;
  return (lfa_flops){batch->plan->flops, 8 * n * n * n, batch->spent};
}

static void round_symbols(const lfa_batch *batch, workspace spaces) {
  const lfa_place place = batch->plan->symbol;
  const size_t lanes = (size_t)batch->plain->lanes, first = 2 * place.offset;
  for (size_t part = first; part < first + 2 * (size_t)(place.rows * place.stride); part++)
    memcpy(spaces.plain + part * lanes, spaces.wide + 2 * part * lanes, lanes * sizeof(double));
}

/* Most symbols cancel only while they are formed, and their powers can be taken in doubles. */
static void read_wide_goals(const lfa_batch *batch, const lfa_job *job, workspace spaces, int count,
                            lfa_reading *readings) {
  round_symbols(batch, spaces);
  batch->plain->goals(job, spaces.plain, count, readings);
  bool steady = true;
  for (int lane = 0; lane < count; lane++)
    steady = steady && readings[lane].steadiness > PLAIN_STEADINESS;
  if (!steady)
    batch->wide->goals(job, spaces.wide, count, readings);
}

/* Returns the squarings of a reading in doubles, over all lanes. */
static int read_group(const lfa_batch *batch, const lfa_job *job, workspace spaces,
                      const lfa_point *points, int remaining, lfa_reading *readings) {
  const int count = lanes_filled(batch->plain, remaining);
  if (job->request.precision == LFA_PRECISION_DOUBLE) {
    batch->plain->symbols(job, spaces.plain, points, count, readings);
    return count * batch->plain->goals(job, spaces.plain, count, readings);
  }
  batch->wide->symbols(job, spaces.wide, points, count, readings);
  read_wide_goals(batch, job, spaces, count, readings);
  return 0;
}

void lfa_batch_read(lfa_batch *batch, const lfa_request *request, const lfa_point *points,
                    int count, lfa_reading *readings) {
  const bool plain = request->precision == LFA_PRECISION_DOUBLE;
  const lfa_engine *engine = plain ? batch->plain : batch->wide;
  const lfa_job job = job_for(batch, *request);
  const lfa_flops flops = lfa_batch_flops(batch);
  const double group_work =
      engine->lanes * (flops.symbol + USUAL_SQUARINGS * flops.squaring) * (plain ? 1 : WIDE_COST);
  const int groups = (count + engine->lanes - 1) / engine->lanes;
  const int most = groups < batch->threads ? groups : batch->threads;
  const int threads = groups * group_work < PARALLEL_FLOPS ? 1 : most;
  for (int thread = 0; thread < threads; thread++) {
    workspace_for(batch, thread, batch->plain);
    workspace_for(batch, thread, engine);
  }
  long squarings = 0;
  if (threads == 1) {
    for (int first = 0; first < count; first += engine->lanes)
      squarings += read_group(batch, &job, batch->workspaces[0], points + first, count - first,
                              readings + first);
  } else {
#pragma omp parallel for num_threads(threads) schedule(guided) reduction(+ : squarings)
    for (int first = 0; first < count; first += engine->lanes)
      squarings += read_group(batch, &job, batch->workspaces[thread_number()], points + first,
                              count - first, readings + first);
  }
  if (plain)
    batch->spent += count * flops.symbol + (double)squarings * flops.squaring;
}

void lfa_batch_read_growth(lfa_batch *batch, lfa_precision precision, const lfa_point *points,
                           int count, lfa_reading *readings) {
  /* No value passes this threshold, so there is no squaring. */
  const lfa_request request = {LFA_GOAL_MODULUS, precision, 1, INFINITY};
  lfa_batch_read(batch, &request, points, count, readings);
}

static void copy_lane(const lfa_engine *engine, lfa_place place, const double *lane,
                      double complex *entries) {
  const size_t number = (size_t)engine->parts * (size_t)engine->lanes;
  for (int r = 0; r < place.rows; r++)
    for (int c = 0; c < place.columns; c++) {
      const double *real = lane + (place.offset + (size_t)(r * place.stride + c)) * number;
      entries[r * place.columns + c] = __builtin_complex(real[0], real[number / 2]);
    }
}

void lfa_batch_symbols(lfa_batch *batch, lfa_precision precision, const lfa_point *points,
                       int count, double complex *entries) {
  const lfa_engine *engine = precision == LFA_PRECISION_DOUBLE ? batch->plain : batch->wide;
  const lfa_job job = job_for(batch, (lfa_request){.precision = precision});
  const lfa_place place = batch->plan->symbol;
  double *space = workspace_for(batch, 0, engine);
  lfa_reading readings[LFA_MAX_LANES];
  for (int first = 0; first < count; first += engine->lanes) {
    const int filled = lanes_filled(engine, count - first);
    engine->symbols(&job, space, points + first, filled, readings);
    for (int lane = 0; lane < filled; lane++)
      copy_lane(engine, place, space + lane, entries + (first + lane) * place.rows * place.columns);
  }
}
