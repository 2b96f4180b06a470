/* The vector lanes beside the reference path, and whole sampled runs. */
#include <math.h>
#include <time.h>

#include "gen/compile.h"
#include "runtime/peaks/peaks.h"
#include "runtime/peaks/value/gauge.h"
#include "tests/bench/harness.h"

enum { REPEATS = 3 };

static const char RED_BLACK[] =
    "space V = lagrange(1)\nA = stiffness(V)\n"
    "report rate = radius(correction(A, prolongation(V)) * red_black(A, 1)^2)\n";
static const char QUADRATIC[] = "space V = lagrange(2)\nA = stiffness(V)\nS = jacobi(A, 2/3)\n"
                                "report rate = radius(S * correction(A, prolongation(V)) * S)\n";

static double seconds_on(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double thread_seconds(void) {
  return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

enum { CHAINS = 12, LINKS = 10000000 };

/* Independent chains of multiply-adds in registers, which keep every unit busy. */
#define DEFINE_PEAK(name, lanes, attributes, multiply_add)                                         \
  attributes static double name(void) {                                                            \
    typedef double vector __attribute__((vector_size((lanes) * sizeof(double))));                  \
    static volatile double seed = 0.5;                                                             \
    const vector factor = (vector){0} + seed;                                                      \
    vector sums[CHAINS];                                                                           \
    for (int k = 0; k < CHAINS; k++)                                                               \
      sums[k] = factor * (double)k;                                                                \
    const double start = thread_seconds();                                                         \
    for (int i = 0; i < LINKS; i++) {                                                              \
      _Pragma("GCC unroll 12") for (int k = 0; k < CHAINS; k++) sums[k] =                          \
          multiply_add(sums[k], factor, factor);                                                   \
    }                                                                                              \
    _Pragma("GCC unroll 12") for (int k = 0; k < CHAINS; k++) seed = sums[k][0] / 2;               \
    return 2.0 * (lanes)*CHAINS * LINKS / (thread_seconds() - start);                              \
  }

#define MULTIPLY_ADD(a, b, c) ((a) * (b) + (c))
DEFINE_PEAK(portable_peak, 2, , MULTIPLY_ADD)
#ifdef __x86_64__
#include <immintrin.h>
DEFINE_PEAK(avx2_peak, 4, __attribute__((target("avx2,fma"))), _mm256_fmadd_pd)
DEFINE_PEAK(avx512_peak, 8, __attribute__((target("avx512f"))), _mm512_fmadd_pd)
#endif

static double peak_flops(void) {
#ifdef __x86_64__
  if (lfa_best_vectors() != LFA_VECTORS_PORTABLE)
    return lfa_best_vectors() == LFA_VECTORS_AVX512 ? avx512_peak() : avx2_peak();
#endif
  return portable_peak();
}

typedef struct {
  lfa_context *context;
  const lfa_kernel *kernel;
  int symbol, count;
  lfa_point *points;
  lfa_reading *readings;
} workload;

typedef struct {
  double symbols, flops; /* a second */
} speed;

static speed reference_speed(const workload *w, int count) {
  lfa_reference *reference = lfa_reference_new(w->context, w->kernel, w->symbol);
  speed best = {0, 0};
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    const double start = thread_seconds();
    for (int i = 0; i < count; i++)
      lfa_reference_value(reference, LFA_GOAL_MODULUS, NULL, w->points[i]);
    best.symbols = fmax(best.symbols, count / (thread_seconds() - start));
  }
  return best;
}

/* As a scan reads them, with higher precision where it is needed, and without symmetry. */
static speed lane_speed(const workload *w, int threads, clockid_t clock, double threshold) {
  const lfa_task task = {.kernel = w->kernel, .threads = threads};
  lfa_gauge *gauge = lfa_gauge_new(w->context, &task, w->symbol);
  lfa_gauge_aim(gauge, LFA_GOAL_MODULUS, NULL);
  speed best = {0, 0};
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    const double spent = lfa_batch_flops(gauge->batch).spent, start = seconds_on(clock);
    lfa_gauge_read(gauge, 1e-9, threshold, w->points, w->count, w->readings);
    const double seconds = seconds_on(clock) - start;
    best.symbols = fmax(best.symbols, w->count / seconds);
    best.flops = fmax(best.flops, (lfa_batch_flops(gauge->batch).spent - spent) / seconds);
  }
  return best;
}

static double supremum_of(const workload *w) {
  const lfa_task task = {.kernel = w->kernel, .threads = 1};
  lfa_probe *probe = lfa_probe_new(w->context, &task, w->symbol);
  lfa_peaks peaks;
  const bool found = lfa_probe_aim(probe, LFA_GOAL_MODULUS, NULL) &&
                     lfa_probe_peaks(probe, LFA_EFFORT_QUICK, &peaks) && peaks.count > 0;
  return found ? peaks.items[0].value : NAN;
}

static void bench_block(lfa_context *context, const char *spec, const char *dim, int count,
                        double target) {
  const double start = seconds_on(CLOCK_MONOTONIC);
  const lfa_kernel *kernel = gen_compile_text(context, spec, dim);
  const double compile_seconds = seconds_on(CLOCK_MONOTONIC) - start;
  if (!kernel) {
    bench_at_least(lfa_error_message(context), NAN, target, "times");
    return;
  }
  const workload w = {context,
                      kernel,
                      kernel->nodes[kernel->reports[0].index].index,
                      count,
                      LFA_NEW(context, lfa_point, count),
                      LFA_NEW(context, lfa_reading, count)};
  for (int i = 0; i < count; i++)
    w.points[i] = lfa_generic_point(i);
  const double threshold = supremum_of(&w) * (1 + 1e-8);
  const speed plain = reference_speed(&w, count / 16);
  const speed scan = lane_speed(&w, 1, CLOCK_THREAD_CPUTIME_ID, threshold);
  const speed all = lane_speed(&w, 1, CLOCK_THREAD_CPUTIME_ID, -INFINITY);
  bench_figure(lfa_format(context, "block of %d, reference path", kernel->symbols[w.symbol].rows),
               plain.symbols, "symbols/s");
  bench_at_least("  lanes on one core, against the supremum", scan.symbols / plain.symbols, target,
                 "times");
  bench_figure("  the same, every radius to 1e-9", all.symbols / plain.symbols, "times");
  bench_figure("  share of the core's peak flops", 100 * scan.flops / peak_flops(), "%");
  bench_figure("  gain from a second core",
               lane_speed(&w, 2, CLOCK_MONOTONIC, threshold).symbols /
                   lane_speed(&w, 1, CLOCK_MONOTONIC, threshold).symbols,
               "times");
  bench_at_most("  generating and compiling its kernel", compile_seconds, 2, "s");
}

BENCH(sampling_blocks) {
  bench_figure("peak of one core", peak_flops() / 1e9, "Gflop/s");
  bench_block(context, RED_BLACK, "dim=2", 1 << 18, 10);
  bench_block(context, RED_BLACK, "dim=3", 1 << 16, 10);
  bench_block(context, QUADRATIC, "dim=2", 1 << 13, 10);
  bench_block(context, QUADRATIC, "dim=3", 1 << 8, 3);
}

static test_process sampled_run(lfa_context *context, const char *samples, const char *threads) {
  test_process run =
      bench_lfagen(context, REPEATS,
                   TEST_WORDS("specs/multigrid/poisson-2d.spec", "--only", "rb_twogrid", "--method",
                              "sampled", "--samples", samples, "--threads", threads));
  if (run.status != 0)
    run.seconds = run.cpu_seconds = run.mebibytes = NAN;
  return run;
}

BENCH(sampling_process) {
  const test_process usual = sampled_run(context, "4096", "2");
  bench_at_most("rb_twogrid of poisson-2d.spec, --samples 4096", usual.seconds, 0.6, "s");
  bench_at_most("  its largest process", usual.mebibytes, 100, "MiB");
  const test_process fine = sampled_run(context, "8192", "1");
  const test_process finest = sampled_run(context, "32768", "1");
  bench_at_most("time for each frequency, 32768 samples over 8192",
                finest.cpu_seconds / fine.cpu_seconds / 16, 1.25, "times");
  bench_at_most("  the largest process at 32768", finest.mebibytes, 100, "MiB");
  bench_at_most("  and over that at 8192", finest.mebibytes / fine.mebibytes, 1.1, "times");
}
