#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(options);

static const char SPEC[] = "n = 3\n"
                           "param w in (0, 2]\n"
                           "param s in [0, sqrt(2)]\n"
                           "report twice = 2*w + n\n"
                           "report other = s + w\n";

Test(options, a_mistake_exits_with_2_and_names_its_remedy) {
  static const char *const MISTAKES[][5] = {
      {"did you mean '--method'", "--metod", "exact"},
      {"did you mean 'exact'", "--method", "exakt"},
      {"--timeout needs a positive number", "--timeout", "0"},
      {"--digits needs a whole number", "--digits=1.5"},
      {"--memory needs a size", "--memory", "4X"},
      {"--set needs a value", "--set", "--json"},
      {"--json takes no value", "--json=1"},
      {"NAME=NUMBER", "--set", "w=1/0"},
      {"given a value twice", "--set", "w=1", "--sweep=w=1:2:2"},
      {"its own --set", "--set", "w=1", "s=1"},
      {"did you mean 'twice'", "--only", "twise"},
      {"'ww'", "--set", "ww=1"},
      {"w = 0 is outside its range (0, 2]", "--set", "w=0"},
      {"s = 3/2 is outside its range [0, sqrt(2)]", "--set", "s=1.5"},
      {"NAME=FIRST:LAST:COUNT", "--sweep", "w=1:2:0.1"},
      {"outside its range", "--sweep", "w=1:3:5"},
      {"'other' also depends on s", "--sweep", "w=1:2:5"},
      {"built into the kernel", "--sweep", "n=1:2:2"},
      {"add --sweep", "--csv"}};
  for (size_t i = 0; i < sizeof MISTAKES / sizeof *MISTAKES; i++) {
    const test_process run = test_lfagen(SPEC, MISTAKES[i] + 1);
    TEST_ASSERT_STATUS(run, 2);
    TEST_EXPECT_IN(run.err, MISTAKES[i][0]);
    cr_expect_str_empty(run.out);
  }
  cr_expect_null(test_read(test_context, test_scratch, "out/test/test.c"));
}

Test(options, set_fixes_parameters_and_replaces_numbers_exactly) {
  const test_process run = test_lfagen(
      SPEC, TEST_WORDS("--json", "--set", "w = 0.1", "--set=n=\u22121/3", "--only", "twice"));
  TEST_ASSERT_STATUS(run, 0);
  cr_expect_str_eq(lfa_json_text(test_result(run, "twice"), "exact"), "-2/15");
  TEST_EXPECT_NOT_IN(run.out, "other");
}

Test(options, help_and_version_need_no_spec) {
  const char *program = test_build_path(test_context, "lfagen");
  const test_process help = test_run(test_context, NULL, NULL, TEST_WORDS(program, "--help"));
  TEST_ASSERT_STATUS(help, 0);
  cr_expect_str_eq(test_run(test_context, NULL, NULL, TEST_WORDS(program, "--version")).out,
                   "lfagen " LFA_VERSION "\n");
  const char *manual = test_read(test_context, "docs", "command.md");
  for (const char *option = strstr(help.out, "  --"); option; option = strstr(option + 2, "  --"))
    TEST_EXPECT_IN(manual,
                   lfa_format(test_context, "`%.*s", (int)strcspn(option + 2, " ,"), option + 2));
}

Test(options, results_that_cannot_be_written_exit_with_1) {
  test_write(test_context, test_scratch, "test.spec", SPEC);
  const test_process run = test_run(test_context, test_scratch, NULL,
                                    TEST_WORDS("sh", "-c", "\"$0\" test.spec --json >/dev/full",
                                               test_build_path(test_context, "lfagen")));
  TEST_ASSERT_STATUS(run, 1);
  TEST_EXPECT_IN(run.err, "cannot write the results");
}
