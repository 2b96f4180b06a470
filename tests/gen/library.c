/* The specs of the library stay valid and documented, and read the same however they are saved. */
#include <glob.h>

#include "gen/compile.h"
#include "runtime/base/flint.h"
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(spec_library);

Test(spec_library, each_spec_compiles_and_is_documented) {
  const char *manual = lfa_format(test_context, "%s%s", test_read(test_context, "docs", "specs.md"),
                                  test_read(test_context, "docs", "paper.md"));
  glob_t specs;
  cr_assert_eq(glob("specs/*.spec", 0, NULL, &specs), 0);
  cr_assert_eq(glob("specs/*/*.spec", GLOB_APPEND, NULL, &specs), 0);
  for (size_t i = 0; i < specs.gl_pathc; i++) {
    const char *path = specs.gl_pathv[i], *name = path + strlen("specs/");
    TEST_EXPECT_IN(manual, lfa_format(test_context, "%.*s", (int)strcspn(name, "."), name));
    if (!strcmp(name, "prelude.spec") || !strcmp(name, "standard.spec"))
      continue;
    lfa_context *context = lfa_context_new();
    cr_expect_not_null(gen_compile_file(context, path, NULL), "%s", lfa_error_message(context));
    lfa_context_free(context);
  }
  globfree(&specs);
}

Test(spec_library, a_pasted_spec_gives_the_typed_result) {
  const char *pasted = "\ufeff# M\xfcller\r\nspace\u00a0V = lagrange(1)\rparam\t𝜏\r\n"
                       "K = stiﬀness(V)\r\nP = prolongation(V)\r\nS = I − τ × inv(diag(K)) · K\r\n"
                       "report ρ = radius((I – P*inv(P′*K*P)*P’*K) * S²)";
  const char *lfagen = test_build_path(test_context, "lfagen");
  const char *path = test_write(test_context, test_scratch, "it's \"pasted\".spec", pasted);
  const test_process runs[] = {test_run(test_context, test_scratch, NULL,
                                        TEST_WORDS(lfagen, path, "--json", "--set", "τ=2/3")),
                               test_run(test_context, test_scratch, pasted,
                                        TEST_WORDS(lfagen, "-", "--json", "--set", "τ=2/3"))};
  for (int i = 0; i < 2; i++) {
    TEST_ASSERT_STATUS(runs[i], 0);
    cr_expect_str_eq(json_string_value(json_object_get(test_result(runs[i], "ρ"), "exact")), "1/9");
  }
}

Test(spec_library, the_approximation_constant_is_the_same_in_any_basis) {
  const char *spec = "space V {\ncell interval(0, 1) {\nspan 1, x, x^2, x^3\ndof u at 0, 1, a\n"
                     "dof dx(u) + b*u over interval(1/5, 1/2)\n}\n}\n"
                     "report same = approximation(V) == approximation(lagrange(3))";
  flint_rand_t state;
  flint_randinit(state);
  for (int round = 0; round < 3; round++) {
    const char *text = lfa_format(test_context, "a = %lu/17\nb = %lu\n%s", 1 + n_randint(state, 16),
                                  n_randint(state, 5), spec);
    const test_process run = test_lfagen(text, TEST_WORDS("--json"));
    TEST_ASSERT_STATUS(run, 0);
    cr_expect_str_eq(json_string_value(json_object_get(test_result(run, "same"), "exact")), "true");
  }
  flint_randclear(state);
}
