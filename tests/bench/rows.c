/* Whole runs of lfagen on the spec library. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/bench/harness.h"

enum { REPEATS = 5, MOST_MEBIBYTES = 2000 };

static void bench_standard(lfa_context *context, const char *setting, double seconds,
                           double mebibytes) {
  const test_process run =
      bench_lfagen(context, REPEATS, TEST_WORDS("specs/p2.spec", "--set", setting));
  const char *label = lfa_format(context, "specs/p2.spec, %s, every report answered", setting);
  bench_at_most(label, run.status ? NAN : run.seconds, seconds, "s");
  bench_at_most("  its largest process", run.mebibytes, mebibytes, "MiB");
}

BENCH(standard_report) {
  bench_standard(context, "dim=1", 0.3, 50);
  bench_standard(context, "dim=2", 30, MOST_MEBIBYTES);
}

/* A row is: seconds, least status, spec, report, then any settings. Returns the memory used. */
static double bench_row(lfa_context *context, char *row) {
  const char *seconds = strsep(&row, " "), *status = strsep(&row, " ");
  const char *spec = strsep(&row, " "), *report = strsep(&row, " ");
  const char *label =
      lfa_format(context, "%s %s%s%s", spec, report, row ? " " : "", row ? row : "");
  const char *const *words =
      TEST_WORDS(lfa_format(context, "specs/%s.spec", spec), "--only", report, "--method", status);
  while (row)
    words = test_join(context, words, TEST_WORDS("--set", strsep(&row, " ")));
  const test_process run = bench_lfagen(context, 1, words);
  bench_at_most(lfa_format(context, "%-9s %s", status, label), run.status ? NAN : run.seconds,
                strtod(seconds, NULL), "s");
  return run.mebibytes;
}

static void bench_rows(lfa_context *context, const char *table) {
  char *rest = lfa_format(context, "%s", test_read(context, "tests/bench", table));
  double largest = 0;
  while (rest) {
    char *row = strsep(&rest, "\n");
    if (row[0] && row[0] != '#')
      largest = fmax(largest, bench_row(context, row));
  }
  bench_at_most("the largest process of all these", largest, MOST_MEBIBYTES, "MiB");
}

BENCH(rows_in_one_dimension) {
  bench_rows(context, "line.rows");
}

BENCH(rows_in_two_and_three_dimensions) {
  bench_rows(context, "grids.rows");
}
