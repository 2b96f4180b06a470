/* From the text of a spec to a loaded kernel. */
#include <math.h>
#include <time.h>

#include "gen/compile.h"
#include "tests/bench/harness.h"

/* CPU seconds, or NaN if the spec is refused. */
static double time_to_compile(const char *spec) {
  lfa_context *context = lfa_context_new();
  const clock_t start = clock();
  const bool is_loaded = gen_compile_text(context, spec, NULL) != NULL;
  const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  lfa_context_free(context);
  return is_loaded ? seconds : NAN;
}

static const char *many_reports(lfa_context *context, int count) {
  lfa_text spec = {0};
  lfa_append(context, &spec, "V = lagrange(1)\nK = stiffness(V)\nparam w\n");
  for (int i = 1; i <= count; i++)
    lfa_append(context, &spec,
               "report r%d = radius(correction(K, prolongation(V)) * jacobi(K, w / %d))\n", i, i);
  return lfa_text_string(&spec);
}

BENCH(compiling) {
  const char *two_grid = "dim = 3\nV = lagrange(2)\nK = stiffness(V)\nparam w\nS = jacobi(K, w)\n"
                         "report rate = radius(S * correction(K, prolongation(V)) * S)";
  bench_at_most("generating and compiling a block of 64", time_to_compile(two_grid), 2, "s");
  const double shorter = time_to_compile(many_reports(context, 500));
  bench_at_most("5000 reports against 500", time_to_compile(many_reports(context, 5000)) / shorter,
                15, "times");
}
