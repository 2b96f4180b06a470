/* Each mistake in a spec is bad input, with its place, its cause and, where there is one, a remedy.
 */
#include "gen/compile.h"
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(mistakes);

#define LINEAR "space V = lagrange(1)\nK = stiffness(V)\n"
#define CELL(region, lines) "space V {\ncell " region " {\n" lines "\n}\n}"
#define UNIT "interval(0, 1)"

static void expect(const char *spec, const char *place, const char *cause, const char *remedy) {
  lfa_context *context = lfa_context_new();
  cr_expect_null(gen_compile_text(context, spec, NULL), "accepted:\n%s", spec);
  cr_expect_eq(lfa_error(context), LFA_ERROR_INPUT);
  const char *message = lfa_error_message(context);
  TEST_EXPECT_IN(message, lfa_format(context, "test.spec:%s: error: ", place));
  TEST_EXPECT_IN(message, cause);
  TEST_EXPECT_IN(message, remedy);
  lfa_context_free(context);
}

Test(mistakes, in_names) {
  expect(LINEAR "report r = radius(stifness(V))", "3:19", "unknown", "did you mean 'stiffness'?");
  expect("report r = q\nq = 1", "1:12", "before it is defined", "move");
  expect("f(a) = f(a)\nreport r = 1", "1:8", "its own definition", "no recursion");
  expect(LINEAR "K = 2", "3:1", "already defined, at test.spec:2:1", "another name");
  expect("param w\nreport r = w(1 - w)", "2:12", "not a function", "w * (...)");
  expect(LINEAR "report r = jacobi(K)", "3:12", "2 arguments", "jacobi(A, w)");
}

Test(mistakes, in_cells) {
  expect(CELL(UNIT, "span 1, x\ndof u at 0"), "2:1", "1 dof for 2 polynomials", "as many");
  expect(CELL(UNIT, "span 1, x^2 - x\ndof u at 0, 1"), "4:13", "do not determine", "replace");
  expect(CELL(UNIT, "span 1, x, 2*x\ndof u at 0, 1, 1/2"), "3:12", "dependent", "leave it out");
  expect(CELL(UNIT, "span 1, x\ndof u at 0, (1, 0)"), "4:13", "2D", "its cell is 1D");
  expect("dim = 2\n" CELL(UNIT, "span 1, y\ndof u at 0, 1"), "4:9", "holds y", "tensor product");
  expect("dim = 2\n" CELL(UNIT, "span 1\ndof dy(u) at 0"), "5:14", "takes dy", "1D");
  expect(CELL(UNIT, "span 1, x\ndof u' at 0, 1"), "4:5", "adjoint", "dx(u)");
}

Test(mistakes, in_regions) {
  const char *const constant = "span 1\ndof u at (0, 0)";
  expect(CELL("interval(0, 2)", "span 1\ndof u at 0"), "2:6", "overlaps its own copy", "split");
  expect(CELL("interval(1, 1)", "span 1\ndof u at 0"), "2:6", "flat", "no length");
  expect(lfa_format(test_context, CELL("box((0, 0), (1, 1))", "%s"), constant), "2:6", "dim is 1",
         "dim = 2");
  expect(
      lfa_format(test_context, "dim = 2\n" CELL("simplex((0, 0), (1, 1), (2, 2))", "%s"), constant),
      "3:6", "corners", "one line");
  expect(lfa_format(test_context,
                    "dim = 2\nspace V {\ncell simplex((0, 0), (1, 0), (1, 1)) { %s }\n"
                    "cell simplex((1, 0), (2, 0), (1, 1)) { %s } }",
                    constant, constant),
         "5:6", "overlaps simplex((0, 0), (1, 0), (1, 1)) at test.spec:3:6", "split");
  expect("space V {\ncell " UNIT
         " { span 1; dof u at 0 }\ncell interval(1, 2) { span 1; dof u at 1 } }",
         "3:6", "overlaps the one at test.spec:2:6", "once");
}

Test(mistakes, in_basis_functions) {
  expect("space V {\nbasis { on " UNIT ": 1 }\nbasis { on interval(1, 2): 3 } }", "3:1",
         "dependent", "once");
  expect("space V {\nbasis { on " UNIT ": x }\nbasis { on " UNIT ": 1 - x }\n"
         "basis { on " UNIT ": x; on interval(1, 2): 2 - x } }",
         "3:1", "dependent", "once");
  expect("space V { basis { on " UNIT ": x - x } }", "1:11", "is zero", "");
  expect("space V { basis {\non " UNIT ": 1\non " UNIT ": x } }", "3:4", "overlaps", "of its own");
  expect("space V = lagrange(0)", "1:11", "at least 1", "bspline(0)");
}

Test(mistakes, in_operators) {
  expect(LINEAR "report r = embed(V, coarse(V))", "3:12", "V does not lie in coarse(V)", "swap");
  expect(LINEAR "report r = K * prolongation(V)'", "3:14", "acts on V", "maps to coarse(V)");
  expect(LINEAR "report r = K + mass(lagrange(2))", "3:14", "from V to V", "from lagrange(2)");
  expect("space V = bspline(0)", "1:7", "singular", "the standard report needs this");
  expect(LINEAR "report r = form(V, u*u)", "3:21", "not bilinear", "u once and v once");
  expect(LINEAR "report r = form(V, u*v + 1)", "3:20", "not bilinear", "u once and v once");
  expect(LINEAR "P = prolongation(V)\nreport r = radius(inv(P * P'))", "4:19", "singular at every",
         "coarser space");
  expect(LINEAR "report r = lower(inv(K))", "3:12", "finite stencil", "inv(lower(A))");
  expect(LINEAR "report r = radius(sor(K, 0))", "3:19", "division by zero", "defines sor");
  expect(LINEAR "report r = K / (2 - 2)", "3:14", "division by zero", "");
}

static void expect_refused(const char *const *arguments, const char *words) {
  const test_process run = test_lfagen("param tau in [0, 1)\nreport rate = tau", arguments);
  TEST_ASSERT_STATUS(run, 2);
  TEST_EXPECT_IN(run.err, words);
  cr_expect_str_empty(run.out);
}

Test(mistakes, in_settings) {
  expect_refused(TEST_WORDS("--set", "tau=1"), "outside its range [0, 1)");
  expect_refused(TEST_WORDS("--set", "tua=0"), "did you mean 'tau'?");
  expect_refused(TEST_WORDS("--only", "rte"), "did you mean 'rate'?");
}

Test(mistakes, in_files) {
  test_write(test_context, test_scratch, "other.spec", "use \"test.spec\"");
  test_write(test_context, test_scratch, "empty.spec", "");
  test_write(test_context, test_scratch, "binary.spec", "\x89PNG\r\n\x1a\n\x01");
  const char *const cases[][2] = {{"other.spec", "other.spec:1:5: error: 'use' runs in a cycle"},
                                  {"empty.spec", "empty.spec: the spec is empty"},
                                  {"binary.spec", "binary.spec: this is a binary file"},
                                  {".", "is a folder"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const char *spec = lfa_format(test_context, "use \"%s\"\nreport r = 1", cases[i][0]);
    const test_process run = test_lfagen(spec, TEST_WORDS("--json"));
    TEST_ASSERT_STATUS(run, 2);
    TEST_EXPECT_IN(run.err, cases[i][1]);
  }
}
