#include "tests/bench/harness.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_BENCHMARKS = 64, LABEL_WIDTH = 68 };

typedef struct {
  const char *name;
  void (*run)(lfa_context *context);
} benchmark;

static benchmark benchmarks[MOST_BENCHMARKS];
static size_t benchmark_count;
static struct { int met, missed; } * targets; /* shared between the processes */

void bench_register(const char *name, void (*run)(lfa_context *context)) {
  if (benchmark_count == MOST_BENCHMARKS)
    abort();
  benchmarks[benchmark_count++] = (benchmark){name, run};
}

void bench_figure(const char *label, double value, const char *unit) {
  printf("  %-*s %9.4g %s\n", LABEL_WIDTH, label, value, unit);
}

static void judge(const char *label, double value, const char *unit, const char *relation,
                  double target, bool is_met) {
  printf("  %-*s %9.4g %-5s %s %-5g %s\n", LABEL_WIDTH, label, value, unit, relation, target,
         is_met ? "met" : "MISSED");
  ++*(is_met ? &targets->met : &targets->missed);
}

void bench_at_most(const char *label, double value, double target, const char *unit) {
  judge(label, value, unit, "<=", target, value <= target);
}

void bench_at_least(const char *label, double value, double target, const char *unit) {
  judge(label, value, unit, ">=", target, value >= target);
}

test_process bench_lfagen(lfa_context *context, int repeats, const char *const *arguments) {
  const char *const *words = test_join(
      context, TEST_WORDS(test_build_path(context, "lfagen"), "--out", test_folder(context)),
      arguments);
  test_process best = test_run(context, NULL, NULL, words);
  for (int i = 1; i < repeats && best.seconds < 1; i++) {
    const test_process again = test_run(context, NULL, NULL, words);
    best = again.seconds < best.seconds ? again : best;
  }
  return best;
}

static int by_name(const void *left, const void *right) {
  return strcmp(((const benchmark *)left)->name, ((const benchmark *)right)->name);
}

/* A program inherits the peak memory of the process that starts it, so none may leave one behind.
 */
static void run_apart(const benchmark *b) {
  const pid_t child = fork();
  if (child == 0) {
    lfa_context *context = lfa_context_new();
    b->run(context);
    lfa_context_free(context);
    exit(EXIT_SUCCESS);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) != child || status != 0) {
    printf("  did not finish: MISSED\n");
    targets->missed++;
  }
}

/* The arguments pick the benchmarks whose names hold one of them. */
int main(int argc, char **argv) {
  setvbuf(stdout, NULL, _IOLBF, 0);
  targets = mmap(NULL, sizeof *targets, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (targets == MAP_FAILED)
    return EXIT_FAILURE;
  qsort(benchmarks, benchmark_count, sizeof *benchmarks, by_name);
  for (const benchmark *b = benchmarks; b < benchmarks + benchmark_count; b++) {
    bool is_picked = argc == 1;
    for (int i = 1; i < argc; i++)
      is_picked |= strstr(b->name, argv[i]) != NULL;
    if (!is_picked)
      continue;
    printf("%s\n", b->name);
    run_apart(b);
  }
  printf("%d targets met, %d missed\n", targets->met, targets->missed);
  return targets->missed || !targets->met;
}
