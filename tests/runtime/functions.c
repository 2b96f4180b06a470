#include "tests/support/exact.h"

TEST_COMMAND_SUITE(functions);

#define EXPECT(formula, expected)                                                                  \
  TEST_EXPECT_EXACT("param tau, a, b, x, y\nparam c in [-1, 1]\nparam w in (0, 2]\nangle theta\n"  \
                    "report r = " formula,                                                         \
                    expected)

#define EXPECT_COURANT(formula, expected)                                                          \
  TEST_EXPECT_EXACT(                                                                               \
      "space V = lagrange(1)\nparam tau, a\nK = stiffness(V)\nM = mass(V)\n"                       \
      "S = jacobi(K, tau)\nG = S*correction(K, prolongation(V))*S\nT = shift(V, 1)\n"              \
      "report r = " formula,                                                                       \
      expected)

Test(functions, the_papers_rates) {
  EXPECT_COURANT("radius(S)", "tau < 0: 1 - 2*tau; 0 <= tau < 1: 1; tau >= 1: 2*tau - 1");
  EXPECT_COURANT("smoothing(S)",
                 "tau < 0: 1 - 2*tau; 0 <= tau < 2/3: 1 - tau; tau >= 2/3: 2*tau - 1");
  EXPECT_COURANT("radius(G)",
                 "tau < 0: (2*tau - 1)^2; 0 <= tau < 2/3: (tau - 1)^2; tau >= 2/3: (2*tau - 1)^2");
  EXPECT_COURANT("minimize(smoothing(S), tau)", "1/3 at tau = 2/3");
  EXPECT_COURANT("minimize(radius(G), tau)", "1/9 at tau = 2/3");
  EXPECT_COURANT("minimize(energy_norm(G, K), tau)", "1/9 at tau = 2/3");
}

Test(functions, a_longer_period_leaves_the_smoothing_factor_alone) {
  EXPECT_COURANT("smoothing(jacobi(K, 1/2), 3)", "3/4");
  EXPECT_COURANT("smoothing(jacobi(K, 1/2)*pattern(V, [1, 1]), 3)", "3/4");
}

Test(functions, the_papers_constants) {
  TEST_EXPECT_EXACT("report r = approximation(lagrange(1))", "1/3");
  TEST_EXPECT_EXACT("report r = approximation(bspline(2))", "2/5");
  TEST_EXPECT_EXACT("report r = approximation(lagrange(2))", "1/10");
  TEST_EXPECT_EXACT("V = lagrange(3)\nreport r = radius(inv(mass(V))*stiffness(V))",
                    "90 + 2*sqrt(1605)");
}

Test(functions, suprema_may_be_infinite_or_limits) {
  EXPECT_COURANT("radius(inv(K))", "inf");
  EXPECT_COURANT("eigmin(K)", "0");
  EXPECT_COURANT("1/radius(inv(K))", "0");
  EXPECT_COURANT("condition(M)", "3");
  EXPECT_COURANT("radius(inv(K)*K*M)", "1");
}

Test(functions, a_value_may_jump_at_a_break_point) {
  EXPECT_COURANT("radius(tau*inv(K))", "tau < 0: inf; tau == 0: 0; tau > 0: inf");
  EXPECT_COURANT("radius(tau^2*inv(K + tau^2))", "tau < 0: 1; tau == 0: 0; tau > 0: 1");
  EXPECT_COURANT("minimize(radius((tau^2 - 2)^2*inv(K + (tau^2 - 2)^2)), tau)",
                 "0 at tau = -sqrt(2)");
  EXPECT_COURANT("radius(inv(tau*K)*tau*K)", "tau < 0: 1; tau > 0: 1");
}

Test(functions, an_argument_may_be_irrational_or_a_query) {
  EXPECT_COURANT("radius(I - sqrt(2)*K)", "4*sqrt(2) - 1");
  EXPECT_COURANT("radius(I - K/eigmax(K))", "1");
  EXPECT_COURANT("radius(jacobi(K, sqrt(2)/2)*jacobi(K, a)) <= 1",
                 "-sqrt(2)/2 <= a <= (2 + sqrt(2))/2");
  EXPECT("root(1, t, t^3 - sqrt(2)*t + a) < 0", "a >= root(1, t, 729*t^4 - 128)");
  EXPECT_COURANT("eigmax(sqrt(a)*K)", "a >= 0: 4*sqrt(a)");
  EXPECT_COURANT("eigmax(K/eigmax(K + a^2))", "true: 4/(a^2 + 4)");
}

Test(functions, extreme_eigenvalues_must_be_real) {
#define FAILS(formula)                                                                             \
  TEST_EXPECT_IN(test_exact_text("space V = lagrange(1)\nT = shift(V, 1)\nreport r = " formula),   \
                 "need real eigenvalues")
  FAILS("eigmax(T)");
  FAILS("eigmax([0*T, I; T + T', 0*T])");
  EXPECT_COURANT("eigmax([0*T, I; K, 0*T])", "2");
  EXPECT_COURANT("radius([0*T, I; T + T' - 1, 0*T])", "sqrt(3)");
}

Test(functions, optima_say_whether_they_are_reached) {
  EXPECT("minimize(x^2 + (x*y - 1)^2, x, y)", "0, not attained");
  EXPECT("minimize((x - 1)^2 + (x + y)^2 + 3, x, y)", "3 at x = 1, y = -1");
  EXPECT("minimize(w, w)", "0, not attained");
  EXPECT("maximize(w, w)", "2 at w = 2");
  EXPECT("maximize(1/w, w)", "inf, not attained");
  EXPECT("minimize(x^3, x)", "-inf, not attained");
  EXPECT("maximize(x^2/(1 + x^2), x)", "1, not attained");
  EXPECT("minimize(x^2/x^2*abs(x), x)", "0, not attained");
  EXPECT("minimize(w + 2/w, w)", "2*sqrt(2) at w = sqrt(2)");
  EXPECT("minimize(sqrt(1 + x^2) - x, x)", "0, not attained");
  EXPECT("maximize(cos(theta) - sin(theta), theta)",
         "sqrt(2) at cos(theta) = sqrt(2)/2, sin(theta) = -sqrt(2)/2");
  EXPECT("minimize(cos(theta), theta)", "-1 at cos(theta) = -1, sin(theta) = 0");
}

Test(functions, a_guess_does_not_forget_the_sine) {
  TEST_EXPECT_IN(
      test_exact_text("angle t\nparam w in [0, 1]\nT = shift(lagrange(1), 1)\nC = (T + T')/2\n"
                      "G = 2 - cos(t) + w*(sin(t) - 1)*(C^3 - C)\n"
                      "report r = 1.313 < minimize(maximize(eigmax(G), w), t) < 1.314"),
      "true");
}

Test(functions, a_report_without_a_value_fails) {
  TEST_EXPECT_IN(test_exact_text("report r = sqrt(1 - sqrt(2))"), "no value");
  TEST_EXPECT_IN(test_exact_text("param x\nreport r = maximize(sqrt(-1 - x^2), x)"), "no value");
  TEST_EXPECT_IN(test_exact_text("param x\nreport r = root(1, t, t^2 + x^2 + 1)"), "no value");
}

Test(functions, pieces_cover_just_where_there_is_a_value) {
  EXPECT("abs(a)", "a < 0: -a; a >= 0: a");
  EXPECT("sqrt(a^2 - 1)", "a <= -1: sqrt((a - 1)*(a + 1)); a >= 1: sqrt((a - 1)*(a + 1))");
  EXPECT("min(w, 1)", "0 < w < 1: w; 1 <= w <= 2: 1");
  EXPECT("maximize(a*c - c^2, c)", "a < -2: -a - 1; -2 <= a < 2: a^2/4; a >= 2: a - 1");
  EXPECT("root(1, t, a*t^2 + t - 1)",
         "-1/4 <= a < 0: (sqrt(4*a + 1) - 1)/(2*a); a == 0: 1; a > 0: (-1 - sqrt(4*a + 1))/(2*a)");
}

Test(functions, several_parameters_give_regions) {
  EXPECT("abs(sin(theta))", "sin(theta) < 0: -sin(theta); sin(theta) >= 0: sin(theta)");
  EXPECT("a*w", "0 < w <= 2: w*a");
  EXPECT("max(a, b)", "b <= a: a; b > a: b");
  EXPECT("maximize(a*c + b, c)", "a <= 0: b - a; a > 0: b + a");
  EXPECT("minimize(a*x^2 + b*x, x)",
         "(a <= 0 and b != 0) or a < 0: -inf; a > 0: -b^2/(4*a); a == 0 and b == 0: 0");
}

Test(functions, a_guess_from_the_ends_is_proved_for_every_weight) {
  TEST_EXPECT_EXACT("space V = lagrange(1)\nparam tau in [0, 1]\nparam alpha in (0, inf)\n"
                    "A = [mass(V), stiffness(V); stiffness(V), -mass(V)/alpha]\n"
                    "P = [prolongation(V), 0; 0, prolongation(V)]\n"
                    "S = I - tau*inv(blockdiag(A, 1))*A\n"
                    "report r = maximize(radius(S*correction(A, P)*S), alpha)",
                    "0 <= tau < 4/5: (tau - 2)^2/4; 4/5 <= tau <= 1: (2*tau - 1)^2");
}

/* The two lower roots meet where a^2 = 2, and the largest is then the second. */
Test(functions, a_multiple_root_above_an_irrational_point_counts_once) {
  EXPECT("root(2, t, t^3 - 3*t - a^2) < 0", "-sqrt(2) < a < 0 or 0 < a < sqrt(2)");
  EXPECT("root(2, t, t^3 - 3*t - a^2) == 2", "a == -sqrt(2) or a == sqrt(2)");
}

Test(functions, a_wrong_guess_from_the_corners_is_refused) {
  TEST_EXPECT_EXACT("dim = 2\nspace V = lagrange(1)\nparam a in [1, 2]\nX = stencil(V, [1, 0, "
                    "1])\nY = stencil(V, [1; 0; 1])\n"
                    "report r = eigmax(a - (X - 1)^2 - (Y - 1)^2)",
                    "1 <= a <= 2: a");
}
