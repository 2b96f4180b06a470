/* Quantifier elimination beside QEPCAD B, on the formulas of tests/bench/qepcad/. */
#include <math.h>
#include <string.h>

#include "tests/bench/harness.h"

enum { REPEATS = 3, MOST_MEBIBYTES = 500, LEAST_GAIN = 20 };

static const struct {
  const char *spec, *report;
} problems[] = {{"specs/paper/twogrid-formulas.spec", "spline2"},
                {"specs/paper/twogrid-formulas.spec", "spline3"},
                {"specs/paper/twogrid-formulas.spec", "p2"},
                {"specs/paper/twogrid-formulas.spec", "hermite"},
                {"specs/stability/hong-liska-steinberg.spec", "stable"}};

/* A run that fails or is cut off counts with the time it took, which favours QEPCAD. */
static double qepcad_seconds(lfa_context *context, const char *input, bool *answered) {
  const test_process run = test_run(context, NULL, input,
                                    TEST_WORDS("timeout", "45", "qepcad", "-noecho", "+N20000000"));
  *answered = strstr(run.out, "An equivalent quantifier-free formula");
  return run.seconds;
}

static double start_up(lfa_context *context) {
  double least = INFINITY;
  bool answered = true;
  for (int i = 0; i < REPEATS && answered; i++)
    least = fmin(least, qepcad_seconds(context, "[]\n(x)\n0\n(E x)[x > 0].\nfinish\n", &answered));
  return answered ? least : NAN;
}

/* "For all but finitely many" in place of "for all", and no care for sets of measure zero. */
static const char *without_boundaries(lfa_context *context, const char *input) {
  char *text = lfa_format(context, "%s", input);
  for (char *at = text; (at = strstr(at, "(A ")); at++)
    if (at[strlen("(A ")] != 'm')
      at[1] = 'G';
  const char *commands = strstr(text, "go\n");
  return lfa_format(context, "%.*smeasure-zero-error\n%s", (int)(commands - text), text, commands);
}

BENCH(qepcad) {
  const double idle = start_up(context);
  double ours = 0, theirs = 0, mebibytes = 0;
  bench_figure("QEPCAD's start-up, subtracted below", idle, "s");
  for (size_t i = 0; i < sizeof problems / sizeof *problems; i++) {
    const char *name = problems[i].report;
    const char *input =
        test_read(context, "tests/bench/qepcad", lfa_format(context, "%s.in", name));
    const test_process run = bench_lfagen(
        context, REPEATS, TEST_WORDS(problems[i].spec, "--only", name, "--method", "exact"));
    const double seconds = run.status == 0 ? run.seconds : NAN;
    bool answered;
    const double complete = qepcad_seconds(context, input, &answered) - idle;
    bench_figure(lfa_format(context, "%s: lfagen, the whole process", name), seconds, "s");
    bench_figure(lfa_format(context, "%s: QEPCAD, complete%s", name, answered ? "" : ", no answer"),
                 complete, "s");
    if (complete > 1)
      bench_at_least(lfa_format(context, "%s: times as fast", name), complete / seconds, LEAST_GAIN,
                     "");
    const double open =
        qepcad_seconds(context, without_boundaries(context, input), &answered) - idle;
    theirs += answered ? open : NAN;
    ours += seconds;
    mebibytes = fmax(mebibytes, run.mebibytes);
  }
  bench_figure("all five: QEPCAD without boundaries", theirs, "s");
  bench_at_most("all five: lfagen's share of that", ours / theirs, 1, "");
  bench_at_most("all five: lfagen's memory", mebibytes, MOST_MEBIBYTES, "MiB");
}
