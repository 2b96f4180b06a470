#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(sweep);

static const char SPEC[] = "space V = lagrange(1)\n"
                           "param w, a\n"
                           "report rate = smoothing(jacobi(stiffness(V), w))\n"
                           "report ratio = w / a\n"
                           "report converges = rate < 1\n";

Test(sweep, gives_a_row_for_each_point_with_gaps_where_there_is_no_value) {
  const test_process run =
      test_lfagen(SPEC, TEST_WORDS("--sweep", "w=0.5:1:2", "--sweep", "a=0:2:2"));
  TEST_ASSERT_STATUS(run, 0);
  cr_expect_str_eq(run.out, "w,a,rate,ratio,converges\n"
                            "0.5,0.0,0.5,,true\n"
                            "0.5,2.0,0.5,0.25,true\n"
                            "1.0,0.0,1.0,,false\n"
                            "1.0,2.0,1.0,0.5,false\n");
  TEST_EXPECT_IN(run.err, "ratio: sampled; no answer at w = 1/2, a = 0");
}

Test(sweep, proves_points_on_request_and_keeps_formulas_from_a_spreadsheet) {
  const test_process run = test_lfagen(SPEC, TEST_WORDS("--sweep", "w=0:1:4", "--set", "a=-1",
                                                        "--only", "ratio", "--method", "exact"));
  TEST_EXPECT_IN(run.out, "w,ratio,ratio exact\n");
  TEST_EXPECT_IN(run.out, "0.3333333333333333,-0.3333333333333333,(-1/3)\n");
}

Test(sweep, does_not_depend_on_the_threads) {
#define SWEEP "--json", "--only", "rate", "--sweep", "w=0:2:41", "--threads"
  const test_process alone = test_lfagen(SPEC, TEST_WORDS(SWEEP, "1"));
  const json_t *table = json_object_get(test_result(alone, "rate"), "table");
  cr_assert_eq(json_array_size(json_object_get(table, "rows")), 41);
  cr_expect_str_eq(test_lfagen(SPEC, TEST_WORDS(SWEEP, "3")).out, alone.out);
}
