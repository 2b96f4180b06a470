/* `make bench`: each benchmark measures, and prints its figures beside their targets. A missed
 * target makes the exit status 1. */
#ifndef TESTS_BENCH_HARNESS_H
#define TESTS_BENCH_HARNESS_H

#include "runtime/base/json.h"
#include "tests/support/process.h"

/* BENCH(name) { ... } defines one, with a `context` of its own. They run in order of name. */
#define BENCH(name)                                                                                \
  static void bench_##name(lfa_context *context);                                                  \
  __attribute__((constructor)) static void register_##name(void) {                                 \
    bench_register(#name, bench_##name);                                                           \
  }                                                                                                \
  static void bench_##name(lfa_context *context)

void bench_register(const char *name, void (*run)(lfa_context *context));

/* A measurement that failed is NaN, and misses any target. */
void bench_figure(const char *label, double value, const char *unit);
void bench_at_most(const char *label, double value, double target, const char *unit);
void bench_at_least(const char *label, double value, double target, const char *unit);

/* Runs this build's lfagen from the project's root, with --out in a scratch folder. Gives the
 * fastest of `repeats` runs; a run that takes over a second is not repeated. */
test_process bench_lfagen(lfa_context *context, int repeats, const char *const *arguments);

#endif
