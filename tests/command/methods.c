#include <signal.h>
#include <unistd.h>

#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(methods);

static const char SPEC[] = "space V = lagrange(1)\n"
                           "param w\n"
                           "report rate = smoothing(jacobi(stiffness(V), w))\n"
                           "report inverse = radius(inv(mass(V)) * stiffness(V))\n"
                           "report converges = rate < 1\n";

/* Sampling this many frequencies takes hours. */
static const char SLOW_SPEC[] = "dim = 3\n"
                                "space V = lagrange(1)\n"
                                "report slow = radius(gauss_seidel(stiffness(V)))\n"
                                "report quick = 1 + 1\n";
#define SLOW_OPTIONS "--json", "--method", "sampled", "--samples", "20000", "--threads", "1"

static lfa_status status_of(test_process run, const char *name) {
  return lfa_json_status(test_result(run, name));
}

Test(methods, a_named_method_gives_its_status_or_a_stronger_one) {
  const test_process sampled = test_lfagen(SPEC, TEST_WORDS("--json", "--method", "sampled"));
  TEST_ASSERT_STATUS(sampled, 0);
  cr_expect_eq(status_of(sampled, "inverse"), LFA_STATUS_SAMPLED);
  cr_expect_float_eq(lfa_json_result_value(test_result(sampled, "inverse")), 12, 1e-9);
  cr_expect(json_object_get(test_result(sampled, "rate"), "table"));
  cr_expect_str_eq(lfa_json_text(test_result(sampled, "converges"), "exact"), "0 < w < 1");
  const test_process certified = test_lfagen(SPEC, TEST_WORDS("--json", "--method", "certified"));
  cr_expect_geq(status_of(certified, "inverse"), LFA_STATUS_CERTIFIED);
  cr_expect_eq(status_of(certified, "rate"), LFA_STATUS_EXACT);
}

Test(methods, auto_falls_back_and_says_why_while_a_named_method_fails) {
  const char *spec = "space V = lobatto(3)\nreport c = radius(inv(mass(V)) * stiffness(V))\n";
  const test_process fallen = test_lfagen(spec, TEST_WORDS("--json"));
  TEST_ASSERT_STATUS(fallen, 0);
  cr_expect_eq(status_of(fallen, "c"), LFA_STATUS_SAMPLED);
  TEST_EXPECT_IN(lfa_json_text(test_result(fallen, "c"), "message"), "no exact result: ");
  const test_process failed = test_lfagen(spec, TEST_WORDS("--json", "--method", "exact"));
  TEST_ASSERT_STATUS(failed, 3);
  cr_expect_eq(status_of(failed, "c"), LFA_STATUS_FAILED);
}

Test(methods, a_report_without_a_value_fails_alone) {
  const test_process run = test_lfagen("param a\nreport bad = sqrt(a)\nreport good = a^2\n",
                                       TEST_WORDS("--json", "--set", "a=-2"));
  TEST_ASSERT_STATUS(run, 3);
  cr_expect(lfa_json_text(test_result(run, "bad"), "message"));
  cr_expect_str_eq(lfa_json_text(test_result(run, "good"), "exact"), "4");
}

Test(methods, the_reports_after_a_timeout_get_their_answers) {
  const test_process run = test_lfagen(SLOW_SPEC, TEST_WORDS(SLOW_OPTIONS, "--timeout", "2"));
  TEST_ASSERT_STATUS(run, 3);
  TEST_EXPECT_IN(lfa_json_text(test_result(run, "slow"), "message"), "out of time after 2 s");
  cr_expect_eq(lfa_json_result_value(test_result(run, "quick")), 2);
}

/* Whether a process in the group, other than its leader, is running. */
static bool has_worker(pid_t leader) {
  lfa_context *scratch = lfa_context_new();
  const test_process listing =
      test_run(scratch, NULL, NULL,
               TEST_WORDS("sh", "-c", "grep -sqE \"\\) R $0 $0 \" /proc/[0-9]*/stat",
                          lfa_format(scratch, "%d", leader)));
  lfa_context_free(scratch);
  return listing.status == 0;
}

Test(methods, an_interrupt_leaves_no_process_behind) {
  test_write(test_context, test_scratch, "test.spec", SLOW_SPEC);
  const test_child child =
      test_start(test_context, test_scratch, NULL,
                 TEST_WORDS(test_build_path(test_context, "lfagen"), "test.spec", SLOW_OPTIONS));
  while (!has_worker(child.id))
    usleep(20000);
  usleep(100000);
  kill(child.id, SIGINT);
  cr_expect_eq(test_wait(test_context, child).status, 128 + SIGINT);
  /* Interrupted between two waits, lfagen leaves its worker to the system's kill signal. */
  for (int i = 0; i < 100 && has_worker(child.id); i++)
    usleep(20000);
  cr_expect(!has_worker(child.id));
}
