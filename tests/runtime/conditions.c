#include "tests/support/exact.h"

TEST_COMMAND_SUITE(conditions);

#define EXPECT(formula, expected)                                                                  \
  TEST_EXPECT_EXACT("param tau, lambda, a, b, p, x, y\nparam c in [-1, 1]\nparam w in (0, 2]\n"    \
                    "angle theta, phi\nreport r = " formula,                                       \
                    expected)

Test(conditions, the_papers_first_formula_has_three_cases) {
  EXPECT("forall(c, -lambda <= 1 - tau*(1 - c) <= lambda)",
         "(tau < 0 and lambda >= 1 - 2*tau) or (0 <= tau < 1 and lambda >= 1) or "
         "(tau >= 1 and lambda >= 2*tau - 1)");
}

Test(conditions, one_parameter_gives_intervals) {
  EXPECT("forall(x, x^2 <= 2 => x <= lambda)", "lambda >= sqrt(2)");
  EXPECT("exists(x, a*x == 1)", "a != 0");
  EXPECT("exists(x, x^2 + a^2 <= 0)", "a == 0");
  EXPECT("a^3 - a - 1 > 0", "a > root(1, t, t^3 - t - 1)");
  EXPECT("a*(a - 1)^2*(a - 2) >= 0", "a <= 0 or a == 1 or a >= 2");
  EXPECT("w < 1", "w < 1");
  EXPECT("w^2 > 0", "true");
  EXPECT("w >= 2", "w == 2");
}

Test(conditions, leading_coefficients_may_vanish) {
  EXPECT("exists(x, x + b + a*x <= 1)", "a != -1 or b <= 1");
  EXPECT("forall(x, a*x^2 + 1 > 0)", "a >= 0");
  EXPECT("exists(x, a*x == b)", "a != 0 or b == 0");
}

Test(conditions, a_polynomial_may_vanish_on_a_whole_fibre) {
  EXPECT("forall(a, b, exists(x, a*x + b == 0) or a == 0)", "true");
  EXPECT("exists(a, b, forall(x, a*x + b == 0))", "true");
  EXPECT("exists(a, b, x, a^5 == 0 and b^5 == 0 and 1/3 - x^4 + b*y + a*y^3 == 0)", "true");
  EXPECT("forall(x, exists(y, a*y + b*x == 0 and y > 0))", "a == 0 and b == 0");
}

Test(conditions, inequalities_serve_in_place_of_roots) {
  const char *quartic =
      test_exact_text("param p, q, r, x\nreport f = forall(x, x^4 + p*x^2 + q*x + r >= 0)");
  TEST_EXPECT_IN(quartic, "256*r^3 + 144*p*q^2*r + 16*p^4*r >= 128*p^2*r^2 + 27*q^4 + 4*p^3*q^2");
  TEST_EXPECT_NOT_IN(quartic, "root");
}

Test(conditions, constant_atoms_count) {
  EXPECT("exists(y, 2*y + a < 0 and -1 < 0)", "true");
  EXPECT("exists(y, 2*y + a < 0 and 1 < 0)", "false");
  EXPECT("forall(x, x - x == 0)", "true");
}

Test(conditions, close_roots_stay_apart) {
  EXPECT("exists(x, (x - 1/3)^2 == 2/2^400 and x > 1/3)", "true");
  EXPECT("exists(x, y, x^2 == 2 and (y - x)*(y - x - 1/2^200) < 0)", "true");
  EXPECT("exists(x, y, x^2 == 2 and y^2 == 2 and 0 < y - x < 1/2^200)", "false");
  EXPECT("exists(x, y, x^2 == 2 and (y - x)^2 + 1/2^400 <= 0)", "false");
}

Test(conditions, algebraic_numbers_are_compared_exactly) {
  EXPECT("sqrt(2) + sqrt(3) == sqrt(5 + 2*sqrt(6))", "true");
  EXPECT("exists(a, b, x, a^2 == 2 and b^2 == 3 and x^2 == 6 and a*b == x)", "true");
  EXPECT("exists(a, b, x, a^3 == 2 and b^2 == a and x^2 - 2*b*x + a < 0)", "false");
  EXPECT("root(2, t, t^2 - sqrt(2)) == sqrt(sqrt(2))", "true");
}

Test(conditions, a_comparison_without_a_value_is_false) {
  EXPECT("a/a == 1", "a != 0");
  EXPECT("not 1/a > 0", "a <= 0");
  EXPECT("sqrt(a) < 1", "0 <= a < 1");
  EXPECT("sqrt(a) != 1", "0 <= a < 1 or a > 1");
  EXPECT("root(2, t, t^2 - a) >= 0", "a > 0");
  EXPECT("root(1, t, a*t - a) == 1", "a != 0");
  EXPECT("inf - inf == 0 or 0*inf == 0", "false");
}

/* The factors are the first eight primes that the characteristic polynomial tries. */
Test(conditions, singular_samples_do_not_make_a_symbol_singular) {
  TEST_EXPECT_EXACT(
      "n = 576461335590046813*576461808169779953*576462065441811151*576462737946149953\n"
      "m = 576463429545967489*576463432351081211*576463448226982097*576463517427629519\n"
      "report r = radius(inv(n*m*(stiffness(lagrange(1)) + I))) > 0",
      "true");
  TEST_EXPECT_EXACT("K = stiffness(lagrange(1))\nreport r = radius(inv((radius(K) - 4)*K)) > 0",
                    "false");
}

Test(conditions, angles_lie_on_the_circle) {
  EXPECT("forall(theta, cos(theta) + sin(theta) <= a)", "a >= sqrt(2)");
  EXPECT("forall(theta, phi, cos(theta + phi) == cos(theta)*cos(phi) - sin(theta)*sin(phi))",
         "true");
  EXPECT("exists(theta, sin(theta)^2 == a)", "0 <= a <= 1");
}

Test(conditions, stability_limits) {
#define SCHEME "space V = lagrange(1)\nparam c\nT = shift(V, 1)\nreport r = "
  TEST_EXPECT_EXACT(SCHEME "radius(I - c*(I - T')) <= 1", "0 <= c <= 1");
  TEST_EXPECT_EXACT(SCHEME "radius([c*(T' - T), I; I, 0*T]) <= 1", "-1 <= c <= 1");
  TEST_EXPECT_EXACT(SCHEME "radius(I - c*inv(mass(V))*stiffness(V)) <= 1", "0 <= c <= 1/6");
  TEST_EXPECT_EXACT(SCHEME "radius(c*T) < 1/2", "-1/2 < c < 1/2");
  TEST_EXPECT_EXACT(SCHEME "norm(c*(I + T)) > 1", "c < -1/2 or c > 1/2");
  TEST_EXPECT_EXACT(SCHEME "radius(inv(c*T)) <= 1", "c <= -1 or c >= 1");
}
