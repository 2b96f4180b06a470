/* Runs the exact method in the test's own process, on a spec given as text. */
#ifndef TESTS_SUPPORT_EXACT_H
#define TESTS_SUPPORT_EXACT_H

#include "runtime/exact/scope.h"
#include "tests/support/lfagen.h"

typedef struct {
  lfa_exact *exact;
  int node;
  const json_t *result; /* NULL if it failed; test_context then holds the error */
} test_exact_run;

/* The spec's last report, with no parameter fixed. */
test_exact_run test_exact(const char *spec);

/* A number or a condition as it is; pieces as "where: formula; ..."; an optimum as "value at a = 1"
 * or "value, not attained"; a failure as "failed: message". */
const char *test_exact_text(const char *spec);

#define TEST_EXPECT_EXACT(spec, expected)                                                          \
  do {                                                                                             \
    const char *const found = test_exact_text(spec);                                               \
    cr_expect(strcmp(found, expected) == 0, "%s\ngives %s\nnot   %s", spec, found, expected);      \
  } while (0)

#endif
