/* What elaboration refuses, beyond the cases of tests/gen/mistakes.c and limits.c. */
#include "tests/gen/kernels.h"

TEST_COMMAND_SUITE(refusals);

Test(refusals, have_place_cause_and_remedy) {
  const char *const cases[][3] = {
      {"radius(k)", "19", "did you mean 'K'?"},
      {"radius", "12", "needs arguments"},
      {"K + P", "14", "from V to V, the other from coarse(V) to V"},
      {"I - P", "14", "from coarse(V) to V"},
      {"radius(P)", "12", "from a space to itself"},
      {"[K, P; K, K]", "12", "column 2 of this system has both coarse(V) and V"},
      {"[K, 0, 0; 0, 0, 0]", "12", "nothing tells the space"},
      {"embed(lagrange(2), V)", "12", "lagrange(2) does not lie in V"},
      {"form(V, u*v + u)", "20", "a term has no v"},
      {"form(V, u / v)", "22", "not bilinear"},
      {"form(V, dy(u) * v)", "20", "write 'dim = 2'"},
      {"radius(inv(K - K))", "19", "singular at every frequency"},
      {"inv([K, a * K; K / a, K])", "12", "singular at every frequency"},
      {"radius(jacobi(stencil(V, [1, 0, 1]), a))", "19", "singular at every frequency"},
      {"inv(P)", "12", "differ in size"},
      {"gauss_seidel(inv(K))", "12", "the prelude defines gauss_seidel as"},
      {"K / (2*a - a - a)", "14", "division by zero"},
      {"0^-1", "12", "division by zero"},
      {"1 / K", "14", "multiply by inv(A)"},
      {"K^a", "12", "fixed integer"},
      {"2^(1/2)", "12", "use sqrt(a)"},
      {"K <= 1", "12", "compare its radius"},
      {"a and a > 0", "12", "a condition is needed here"},
      {"minimize(a, 2 * a)", "24", "a name that 'param' or 'angle' declares"},
      {"exists(a, a, a > 0)", "22", "named twice"},
      {"cos(a)", "16", "integer multiples of angles"},
      {"root(1, t, a)", "23", "constant in the root's variable"},
      {"root(1, t, K)", "23", "a polynomial in its own variable"},
      {"stencil(V, [1, 2])", "23", "must be odd"},
      {"stencil(V, [1; 2; 3])", "23", "but dim is 1"},
      {"shift(V, 1, 0)", "12", "one offset for each axis"},
      {"smoothing(stiffness(lagrange(2)))", "12", "two-grid rate"},
      {"smoothing(K, 1)", "12", "no frequency is high"},
      {"schwarz(K, interval(1/4, 1/2))", "12", "no unknown of V lies in this region"},
      {"V", "12", "but this is a space"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    kernels_expect_mistake(
        lfa_format(test_context,
                   "param a\nV = lagrange(1)\nK = stiffness(V)\nP = prolongation(V)\nreport r = %s",
                   cases[i][0]),
        lfa_format(test_context, "5:%s", cases[i][1]), cases[i][2]);
}

Test(refusals, of_statements_too) {
  kernels_expect_mistake("a = 1\na = 2", "2:1", "already defined, at test.spec:1:1");
  kernels_expect_mistake("idle = typo\nreport r = 1", "1:8", "unknown name 'typo'");
  kernels_expect_mistake("a = 1", "1:1", "asks for nothing");
  kernels_expect_mistake("space V = lagrange(1)\nspace W = bspline(2)", "2:7", "'V' and 'W'");
  kernels_expect_mistake("space V = 3", "1:11", "a space is needed");
  kernels_expect_mistake("dim = 4\nreport r = 1", "1:7", "1, 2 or 3");
  kernels_expect_mistake("param a in [1, 1)\nreport r = a", "1:12", "empty");
  kernels_expect_mistake("param a\nparam b in [0, a]\nreport r = b", "2:16",
                         "depend on the parameter 'a'");
  kernels_expect_mistake("f(x) = 1 / x\nreport r = f(0)", "1:10",
                         "test.spec:2:12: note: in this call of f");
  kernels_expect_mistake("param a\nspace V {\nbasis {\non interval(0, 1): a * x\n}\n}", "4:20",
                         "fixed rational coefficients");
  kernels_expect_mistake("space V {\ncell interval(0, 1) {\nspan 1\ndof u + 1 at 0\n}\n}", "4:5",
                         "linear in u");
}

Test(refusals, in_use_and_on_the_command_line_exit_with_2) {
  test_write(test_context, test_scratch, "other.spec", "use \"./test.spec\"");
  const char *spec = "K = stiffness(lagrange(1))\nreport rate = radius(K)";
  const test_process runs[] = {test_lfagen("use \"other.spec\"", TEST_WORDS("--json")),
                               test_lfagen(spec, TEST_WORDS("--only", "rat")),
                               test_lfagen(spec, TEST_WORDS("--set", "K=1")),
                               test_lfagen(spec, TEST_WORDS("--standard"))};
  const char *const words[] = {"other.spec:1:5: error: 'use' runs in a cycle",
                               "did you mean 'rate'?", "'K' is an operator", "needs a space"};
  for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
    TEST_ASSERT_STATUS(runs[i], 2);
    TEST_EXPECT_IN(runs[i].err, words[i]);
  }
  cr_expect(!test_read(test_context, test_scratch, "out/test/test.c"));
}

/* The head, then `line` with the numbers i and i - 1 for i up to `count`, then the last. */
static const char *chain(const char *head, const char *line, int count, const char *last) {
  lfa_text spec = {0};
  lfa_append(test_context, &spec, "V = lagrange(1)\nK = stiffness(V)\n%s\n", head);
  for (int i = 1; i <= count; i++) {
    lfa_append(test_context, &spec, line, i, i - 1);
    lfa_append(test_context, &spec, "\n");
  }
  lfa_append(test_context, &spec, "report r = %s", last);
  return spec.bytes;
}

Test(refusals, past_a_limit_name_that) {
  const char *const cases[][2] = {
      {chain("A0 = K", "A%d = A%d + K", 2100, "A2100"), "nested too deeply"},
      {chain("A0 = shift(V, 1)", "A%1$d = A%2$d * A%2$d", 60, "A60"), "reaches too far"},
      {chain("param a\nA0 = a * red(K)", "A%1$d = A%2$d * A%2$d", 60, "A60"), "power"},
      {chain("", "", 0, "K^10001"), "the limit is 10000"},
      {chain("", "", 0, "blockdiag(K, 1000) * red(K) * blockdiag(K, 3)"), "the limit is 1024"},
      {chain("", "", 0, "smoothing(blockdiag(K, 64))"), "the limit is 32"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    kernels_expect_mistake(cases[i][0], NULL, cases[i][1]);
}

/* Written out, the first two would have 2^60 parts. */
Test(refusals, spare_what_is_shared_or_merely_long) {
  const char *const specs[] = {
      chain("param a0", "a%1$d = a%2$d * a%2$d + 1", 60, "radius(a60 * K)"),
      chain("f0(A) = inv(A)", "f%1$d(A) = f%2$d(A) * f%2$d(A)", 60, "radius(f60(K))"),
      chain("param a0", "a%d = a%d + 1", 5000, "radius(a5000 * K)")};
  const int most_nodes[] = {200, 10, 6000};
  for (size_t i = 0; i < sizeof specs / sizeof *specs; i++)
    cr_expect(kernels_compile(specs[i], NULL)->node_count < most_nodes[i]);
}
