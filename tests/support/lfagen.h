/* Runs lfagen on a spec given as text, for tests of the whole program. */
#ifndef TESTS_SUPPORT_LFAGEN_H
#define TESTS_SUPPORT_LFAGEN_H

#include <criterion/criterion.h>
#include <string.h>

#include "runtime/base/json.h"
#include "tests/support/process.h"

/* The same for every test: Criterion 2.4 leaks, and fails the sanitized run, if a test starts while
 * one with a later deadline is running. */
#define TEST_SECONDS 120

/* A suite whose tests have `test_context` and an empty folder, `test_scratch`. */
#define TEST_COMMAND_SUITE(name)                                                                   \
  TestSuite(name, .init = test_begin, .fini = test_end, .timeout = TEST_SECONDS)
extern lfa_context *test_context;
extern const char *test_scratch;
void test_begin(void);
void test_end(void);

/* Runs `lfagen test.spec ARGUMENTS` in the scratch folder, so the output is in out/test there. */
test_process test_lfagen(const char *spec, const char *const *arguments);

/* One result of a run with --json. The test fails if there is none. */
const json_t *test_result(test_process run, const char *name);

/* A file of out/test. The test fails if there is none. */
const char *test_output(const char *name);

#define TEST_EXPECT_IN(text, part)                                                                 \
  cr_expect(strstr(text, part), "\"%s\" is missing from:\n%s", (const char *)(part), text)
#define TEST_EXPECT_NOT_IN(text, part)                                                             \
  cr_expect(!strstr(text, part), "\"%s\" is in:\n%s", (const char *)(part), text)
#define TEST_ASSERT_STATUS(run, expected)                                                          \
  cr_assert((run).status == (expected), "exit status %d:\n%s%s", (run).status, (run).out, (run).err)

#endif
