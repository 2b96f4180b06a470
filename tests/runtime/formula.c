#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#include "runtime/formula/formula.h"
#include "runtime/formula/markup.h"
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(result_formula);

static double value_at(const char *text, double x) {
  const lfa_formula *formula = lfa_formula_parse(test_context, text);
  cr_assert(formula, "%s", text);
  return lfa_formula_value(formula, (lfa_assignment){1, (const char *[]){"x"}, &x});
}

Test(result_formula, follows_the_precedence_of_the_language) {
  cr_expect_eq(value_at("-x^2 + 8/2/x - 1e1", 2), -12);
  cr_expect_eq(value_at("0 <= x < 2 or not x != 5 and x > 0", 2), 0);
  cr_expect_eq(value_at("0 <= x < 2 or not x != 5 and x > 0", 5), 1);
  cr_expect_eq(value_at("0 <= x < 2 or not x != 5 and x > 0", 0), 1);
}

Test(result_formula, numbers_real_roots_from_the_least) {
  cr_expect_float_eq(value_at("root(2, t, (t^2 - x)*(t - 5)*(t^2 + 1))", 2), sqrt(2), 1e-12);
  cr_expect_float_eq(value_at("root(2, t, (t^2 - x)*(t - 5)*(t^2 + 1))", 36), 5, 1e-12);
  cr_expect(isnan(value_at("root(2, t, (t^2 - x)*(t - 5))", -1)));
  cr_expect_eq(value_at("sqrt(x) < 1 or 1/(x + 1) != 0", -1), 0);
}

Test(result_formula, refuses_other_text) {
  const char *const texts[] = {"", "1 +", "(x", "x y", "f(", "<b>"};
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
    cr_expect_null(lfa_formula_parse(test_context, texts[i]), "%s", texts[i]);
}

Test(result_formula, names_each_long_polynomial_once) {
  const char *p =
      "1234567*t^7 - 7654321*t^5*x + 1111111*t^3 - 2222222*t + 3333333333333333333333333333";
  lfa_long_parts parts = {.prefix = "p"};
  cr_expect_str_eq(
      lfa_formula_shorten(test_context,
                          lfa_format(test_context, "root(1, t, %s) < (%s)/(x + 1)", p, p), &parts),
      "root(1, t, p1) < p1/(x + 1)");
  cr_assert_eq(parts.count, 1);
  cr_expect_str_eq(parts.items[0].text, p);
  cr_expect_str_eq(parts.items[0].summary, "a polynomial of degree 7 with 5 terms");
}

Test(result_formula, is_typeset) {
  cr_expect_str_eq(
      lfa_markup_formula(test_context, LFA_MARKUP_LATEX, "-(τ + 1)/(2*sqrt(x1))", false),
      "-\\frac{\\tau  + 1}{2\\,\\sqrt{x_{1}}}");
  cr_expect_str_eq(lfa_markup_formula(test_context, LFA_MARKUP_LATEX, "1/2*3 - 1e-07", false),
                   "\\frac{1 \\cdot 3}{2} - 1 \\cdot {10}^{-7}");
  cr_expect_str_eq(lfa_markup_formula(test_context, LFA_MARKUP_HTML, "tau^2 < 1", false),
                   "<msup><mrow><mi>&#964;</mi></mrow><mrow><mn>2</mn></mrow></msup>"
                   "<mo>&lt;</mo><mn>1</mn>");
}

Test(result_formula, words_stay_text) {
  cr_expect_str_eq(lfa_markup_words(test_context, LFA_MARKUP_HTML, "<a b=\"&\">\xff"),
                   "&#60;a b=&#34;&#38;&#34;&#62;&#65533;");
  cr_expect_str_eq(lfa_markup_words(test_context, LFA_MARKUP_LATEX, "\\x{%}_é中"),
                   "\\textbackslash{}x\\{\\%\\}\\_é\\lfachar{4E2D}{中}");
}
