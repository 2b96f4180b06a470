/* Past a limit a spec is refused, and the message names the limit. Below, length alone is no bar.
 */
#include "gen/limits.h"
#include "gen/compile.h"
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(limits);

#define LINEAR "space V = lagrange(1)\nK = stiffness(V)\n"

static void expect_limit(const char *spec, int limit) {
  lfa_context *context = lfa_context_new();
  cr_expect_null(gen_compile_text(context, spec, NULL), "accepted:\n%.200s", spec);
  cr_expect_eq(lfa_error(context), LFA_ERROR_INPUT);
  TEST_EXPECT_IN(lfa_error_message(context), "limit");
  TEST_EXPECT_IN(lfa_error_message(context), lfa_format(context, " %d", limit));
  lfa_context_free(context);
}

/* `line` is repeated, with @ for its number and $ for the one before; so is `last`, once. */
static const char *chain(const char *first, const char *line, int count, const char *last) {
  lfa_text text = {0};
  lfa_append(test_context, &text, "%s\n", first);
  for (int i = 1; i <= count + 1; i++) {
    for (const char *c = i <= count ? line : last; *c; c++)
      if (*c == '@' || *c == '$')
        lfa_append(test_context, &text, "%d", i - (*c == '$'));
      else
        lfa_append(test_context, &text, "%c", *c);
    lfa_append(test_context, &text, "\n");
  }
  return lfa_text_string(&text);
}

Test(limits, on_numbers) {
  expect_limit("report r = 2^2^2^2^2^2", GEN_MAX_EXPONENT);
  expect_limit(chain("a0 = 3", "a@ = a$ * a$", 60, "report r = a$"), GEN_MAX_NUMBER_BITS);
}

Test(limits, on_the_growth_of_definitions) {
  expect_limit(chain("f0(x) = x + 1", "f@(x) = f$(f$(x))", 60, "report r = f$(1)"), GEN_MAX_STEPS);
  expect_limit(chain("f0(x) = x", "f@(x) = f$(x)", 3000, "report r = f$(1)"), GEN_MAX_DEPTH);
  expect_limit(chain("param a0", "a@ = a$ * a0", GEN_MAX_FORMULA_DEPTH + 1, "report r = a$"),
               GEN_MAX_FORMULA_DEPTH);
}

Test(limits, on_spaces) {
  expect_limit("space V = lagrange(10^12)", GEN_MAX_DEGREE);
  expect_limit("space V { basis { on interval(0, 1): (1 + x)^1000 } }", GEN_MAX_DEGREE);
  expect_limit("space V { basis { on interval(100, 101): 1 } }", GEN_MAX_COORDINATE);
  expect_limit("space V { basis { on interval(0, 1e-50): 1 } }", GEN_MAX_COORDINATE_BITS);
  expect_limit("dim = 3\nspace V = simplicial(20)", GEN_MAX_TETRAHEDRON_DEGREE);
  expect_limit(chain("space V {", "basis { on interval($/300, @/300): 1 }", 300, "}"),
               GEN_MAX_REGIONS);
  expect_limit(chain(LINEAR "a0 = 0", "a@ = a$ + h(coarse(V, @))", 300, "report r = a$"),
               GEN_MAX_SPACES);
}

Test(limits, on_blocks_and_stencils) {
  expect_limit("dim = 3\nspace V = lagrange(11)", GEN_MAX_BLOCK);
  expect_limit("dim = 3\nspace V = lagrange(10)", GEN_MAX_STENCIL_TERMS);
  expect_limit("dim = 3\nspace V = bspline(40)", GEN_MAX_STENCIL_BITS);
  expect_limit(LINEAR "report r = blockdiag(K, 100) * blockdiag(K, 99)", GEN_MAX_PERIOD);
  expect_limit(chain(LINEAR "A0 = K", "A@ = [A$, 0; 0, A$]", 60, "report r = A$"), GEN_MAX_BLOCK);
}

static void expect_exact(const char *spec, const char *value) {
  const test_process run = test_lfagen(spec, TEST_WORDS("--json"));
  TEST_ASSERT_STATUS(run, 0);
  TEST_EXPECT_IN(run.out, lfa_format(test_context, "\"exact\": \"%s\"", value));
}

Test(limits, leave_room_for_long_specs) {
  expect_exact(chain("a0 = 0", "a@ = a$ + @", 20000, "report r = a$"), "200010000");
  expect_exact(chain("param a0", "a@ = a$ + a0", GEN_MAX_FORMULA_DEPTH, "report r = a$"),
               "10001*a0");
}
