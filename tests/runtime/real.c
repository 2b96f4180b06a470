#include <criterion/criterion.h>

#include "runtime/algebra/interval.h"
#include "runtime/algebra/print.h"
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(real);

static const lfa_names names = {{"x", "t"}};

static const lfa_poly *poly(const char *text) {
  const char *variables[LFA_MAX_VARIABLES];
  for (int v = 0; v < LFA_MAX_VARIABLES; v++)
    variables[v] = names.of[v] ? names.of[v] : "unused";
  lfa_poly *p = lfa_poly_new(test_context);
  cr_assert_eq(fmpz_mpoly_set_str_pretty(p, text, variables, lfa_ring()), 0);
  return p;
}

static lfa_reals roots(const char *text) {
  fmpz_poly_struct *p = lfa_fmpz_poly_new(test_context);
  fmpz_mpoly_get_fmpz_poly(p, poly(text), 0, lfa_ring());
  return lfa_real_roots(test_context, p);
}

Test(real, random_roots_are_all_found_and_enclosed) {
  flint_rand_t random;
  flint_randinit(random);
  for (int round = 0; round < 300; round++) {
    fmpz_poly_struct *p = lfa_fmpz_poly_new(test_context);
    fmpz_poly_randtest_not_zero(p, random, 12, 1 + n_randint(random, 90));
    if (!fmpz_poly_is_squarefree(p) || p->length < 2)
      continue;
    const lfa_reals found = lfa_real_roots(test_context, p);
    cr_assert_eq(found.count, fmpz_poly_num_real_roots(p));
    arb_struct *ball = lfa_arb_new(test_context), *value = lfa_arb_new(test_context);
    for (int i = 0; i < found.count; i++) {
      lfa_real_ball(ball, found.items[i], 200);
      arb_fmpz_poly_evaluate_arb(value, p, ball, 300);
      cr_assert(arb_contains_zero(value));
      cr_assert(i == 0 || lfa_real_compare(found.items[i - 1], found.items[i]) < 0);
    }
    arb_poly_t balls;
    arb_poly_init(balls);
    arb_poly_set_fmpz_poly(balls, p, 4096);
    lfa_brackets brackets;
    cr_assert(lfa_isolate_balls(test_context, &brackets, balls, 4096));
    cr_assert_eq(brackets.count, found.count);
    for (int i = 0; i < found.count; i++) {
      cr_assert_eq(lfa_real_compare_fmpq(found.items[i], brackets.items[i].lower), 1);
      cr_assert_eq(lfa_real_compare_fmpq(found.items[i], brackets.items[i].upper), -1);
    }
    arb_poly_clear(balls);
  }
  flint_randclear(random);
}

Test(real, close_and_repeated_roots_are_told_apart) {
  cr_expect_eq(roots("x^40 - 2*(2^30*x - 1)^2").count, 4);
  const lfa_reals pair = roots("(x^2 - 2)^3 * (2^200*x^2 - 2^201 - 1)");
  cr_assert_eq(pair.count, 4);
  cr_expect_str_eq(lfa_print_real(test_context, pair.items[2]), "sqrt(2)");
  cr_expect_eq(lfa_real_compare(lfa_real_negate(test_context, pair.items[0]), pair.items[3]), 0);
}

Test(real, numbers_print_in_their_simplest_form) {
  cr_expect_str_eq(lfa_print_real(test_context, roots("2000*x^2 + 200*x - 3").items[1]),
                   "(2*sqrt(10) - 5)/100");
  cr_expect_str_eq(lfa_print_real(test_context, roots("x^2 - 180*x + 1680").items[1]),
                   "90 + 2*sqrt(1605)");
  cr_expect_str_eq(lfa_print_real(test_context, roots("5*x^2 - 1").items[0]), "-sqrt(5)/5");
  cr_expect_str_eq(lfa_print_real(test_context, roots("2 - x^3").items[0]), "root(1, t, t^3 - 2)");
}

Test(real, quotients_print_factored) {
  const char *cases[][3] = {{"4*x^2 - 4*x + 1", "1", "(2*x - 1)^2"},
                            {"1 - 2*x", "1", "1 - 2*x"},
                            {"2 - x", "2", "(2 - x)/2"},
                            {"-3*x^2 - 3*x", "2*t - 2", "-3*x*(x + 1)/(2*(t - 1))"},
                            {"1", "x - t", "-1/(t - x)"}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const lfa_ratio ratio = lfa_ratio_new(test_context, poly(cases[i][0]), poly(cases[i][1]));
    cr_expect_str_eq(lfa_print_ratio(test_context, ratio, &names), cases[i][2]);
  }
  cr_expect_str_eq(lfa_print_root(test_context, poly("x^3 - t"), 0, 1, &names),
                   "root(1, t1, -t + t1^3)");
}
