/* Figures, the page, the LaTeX fragment and exported claims. */
#include <stdlib.h>

#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(outputs);

static const char SPEC[] = "space V = lagrange(1) # <script>alert(1)</script>\n"
                           "param τ, b_2 in [0, 2]\n"
                           "report K = stiffness(V) # 100% \\undefined{ & $ <b> 中 ð\n"
                           "report rate = smoothing(jacobi(K, τ))\n"
                           "report best = minimize(rate, τ)\n"
                           "report below = rate <= b_2\n";

static test_process run_in_output(const char *const *words) {
  return test_run(test_context, lfa_format(test_context, "%s/out/test", test_scratch), NULL, words);
}

Test(outputs, figures_come_with_scripts_that_draw_them_again) {
  const test_process run = test_lfagen(SPEC, TEST_WORDS("--plot"));
  TEST_ASSERT_STATUS(run, 0);
  TEST_EXPECT_NOT_IN(run.err, "warning");
  for (const char *const *stem =
           TEST_WORDS("V-basis", "V-modes", "rate-rate", "rate-spectrum", "below-region");
       *stem; stem++) {
    const char *svg = lfa_format(test_context, "%s.svg", *stem), *drawn = test_output(svg);
    TEST_EXPECT_IN(drawn, "</svg>");
    run_in_output(TEST_WORDS("rm", svg));
    run_in_output(TEST_WORDS("gnuplot", lfa_format(test_context, "%s.gp", *stem)));
    cr_expect_eq(strlen(test_output(svg)), strlen(drawn), "%s", svg);
  }
  TEST_EXPECT_IN(test_output("rate-rate.gp"), "set label at 0.66666667,0.33333333 point");
  TEST_EXPECT_IN(test_output("rate-rate.gp"), "set arrow from 0.66666667");
  TEST_EXPECT_IN(test_output("rate-rate.dat"), "\n2 3\n");
  TEST_EXPECT_IN(test_output("V-basis.dat"), "\n-0.25 0.75\n");
  /* The harmonics of the paper: (1 + c) / 2 and (1 - c) / 2, at c = cos(pi / 4). */
  TEST_EXPECT_IN(test_output("V-modes.dat"), "\n0 1 0.85355339 0.14644661\n");
}

Test(outputs, higher_dimensions_get_heat_maps) {
  for (const char *const *dim = TEST_WORDS("dim=2", "dim=3"); *dim; dim++) {
    const test_process run =
        test_lfagen("space V = simplicial(1)\nreport top = radius(stiffness(V))\n",
                    TEST_WORDS("--plot", "--method", "sampled", "--set", *dim));
    TEST_EXPECT_NOT_IN(run.err, "warning");
    TEST_EXPECT_IN(test_output("top-spectrum.gp"), "with image");
    TEST_EXPECT_IN(test_output("top-spectrum.gp"), "point linestyle");
    TEST_EXPECT_IN(test_output("V-basis.svg"), "</svg>");
  }
}

Test(outputs, an_edited_script_is_kept) {
  TEST_ASSERT_STATUS(test_lfagen(SPEC, TEST_WORDS("--plot", "--only", "K")), 0);
  test_write(test_context, test_scratch, "out/test/V-basis.gp", "# mine\n");
  const test_process run = test_lfagen(SPEC, TEST_WORDS("--plot", "--only", "K"));
  TEST_ASSERT_STATUS(run, 0);
  TEST_EXPECT_IN(run.err, "has been edited");
  cr_expect_str_eq(test_output("V-basis.gp"), "# mine\n");
}

Test(outputs, without_gnuplot_the_rest_is_written) {
  setenv("PATH", test_scratch, 1);
  const test_process run = test_lfagen(SPEC, TEST_WORDS("--plot", "--html", "--only", "K"));
  TEST_ASSERT_STATUS(run, 0);
  TEST_EXPECT_IN(run.err, "gnuplot is not installed");
  TEST_EXPECT_IN(test_output("V-basis.gp"), "plot");
  TEST_EXPECT_IN(test_output("test.html"), "<math>");
}

Test(outputs, the_page_stands_alone_and_keeps_text_as_text) {
  TEST_ASSERT_STATUS(test_lfagen(SPEC, TEST_WORDS("--html")), 0);
  const char *page = test_output("test.html");
  for (const char *const *part = TEST_WORDS("&#60;script&#62;", "<mfrac>", "<svg", "status exact");
       *part; part++)
    TEST_EXPECT_IN(page, *part);
  for (const char *const *part = TEST_WORDS("<script", "<b>", " src=", "<link"); *part; part++)
    TEST_EXPECT_NOT_IN(page, *part);
}

Test(outputs, the_latex_fragment_compiles) {
  TEST_ASSERT_STATUS(test_lfagen(SPEC, TEST_WORDS("--latex", "--standard")), 0);
  TEST_EXPECT_IN(test_output("test.tex"), "\\begin{cases}");
  test_write(test_context, test_scratch, "out/test/paper.tex",
             "\\documentclass{article}\\usepackage{amsmath}\n"
             "\\begin{document}\\input{test}\\end{document}\n");
  const test_process latex =
      run_in_output(TEST_WORDS("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper"));
  TEST_ASSERT_STATUS(latex, 0);
}

Test(outputs, a_solver_confirms_an_exported_claim) {
  TEST_ASSERT_STATUS(test_lfagen(SPEC, TEST_WORDS("--export", "smt2", "--export", "qepcad",
                                                  "--only", "rate", "--set", "τ=1/2")),
                     0);
  TEST_EXPECT_IN(run_in_output(TEST_WORDS("z3", "-T:60", "rate.smt2")).out, "unsat");
  TEST_EXPECT_IN(test_output("rate.qepcad"), "finish");
}
