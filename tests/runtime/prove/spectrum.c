#include "runtime/spectrum/chart.h"
#include "runtime/spectrum/weight.h"
#include "runtime/symbol/ball.h"
#include "runtime/symbol/entries.h"
#include "tests/runtime/prove/fixture.h"

TEST_COMMAND_SUITE(spectrum);

enum { VALUE = 6, PARAMETER = 3, PRECISION = 256 };

/* Every argument is the polynomial `argument`. */
static const lfa_ratio *arguments_of(const lfa_task *task, const char *argument) {
  const int count = test_query(task)->operand_count;
  lfa_ratio *arguments = LFA_NEW(test_context, lfa_ratio, count);
  for (int i = 0; i < count; i++)
    arguments[i] = lfa_ratio_poly(test_context, test_poly(argument));
  return arguments;
}

static const lfa_spectrum *spectrum_of(const lfa_task *task) {
  return lfa_spectrum_new(test_context, task->kernel, test_query(task)->index,
                          arguments_of(task, "p"), VALUE);
}

static bool is_multiple(const lfa_poly *p, const char *text) {
  return p && !lfa_ratio_variables(lfa_ratio_new(test_context, p, test_poly(text)));
}

static bool has_factor(const lfa_spectrum *spectrum, const char *text) {
  for (int i = 0; i < spectrum->factors.count; i++)
    if (is_multiple(spectrum->factors.items[i].real, text))
      return true;
  return false;
}

Test(spectrum, gives_the_eigenvalues_of_the_paper) {
  const lfa_spectrum *spectrum =
      spectrum_of(test_task("param tau\nS = jacobi(K, tau)\n"
                            "report r = radius(S * correction(K, prolongation(V)) * S)",
                            NULL));
  cr_assert(spectrum);
  cr_expect_eq(spectrum->factors.count, 2);
  cr_expect(has_factor(spectrum, "v"));
  /* cos(theta)^2 is (1 + cos(phi)) / 2. */
  cr_expect(has_factor(spectrum, "2*v - 2*(p - 1)^2 - p*(3*p - 2)*(1 + a)"));
  cr_expect_eq(spectrum->guards.count, 0);
}

Test(spectrum, remembers_an_inverse_that_cancels) {
  const lfa_spectrum *spectrum =
      spectrum_of(test_task("param s\nreport r = radius(inv(inv((s - 2) * K)))", NULL));
  cr_assert(spectrum);
  cr_assert_eq(spectrum->guards.count, 1);
  cr_expect(is_multiple(spectrum->guards.items[0].items[0], "p - 2"));
}

Test(spectrum, takes_tangents_where_cosines_lose_the_sign) {
  const lfa_spectrum *spectrum =
      spectrum_of(test_task("T = shift(V, 1, 1)\nreport r = radius(T + T')", "dim=2"));
  cr_assert(spectrum);
  cr_expect_eq(spectrum->charts[0], LFA_CHART_TANGENT);
  cr_expect(has_factor(spectrum, "v*(1 + a^2)*(1 + b^2) - 2*((1 - a^2)*(1 - b^2) - 4*a*b)"));
}

Test(spectrum, squares_complex_moduli) {
  const lfa_spectrum *spectrum = spectrum_of(test_task("report r = radius(gauss_seidel(K))", NULL));
  lfa_branches branches;
  cr_assert(spectrum && !spectrum->factors.items[0].real);
  cr_assert(lfa_spectrum_branches(test_context, &branches, spectrum, LFA_GOAL_MODULUS, NULL));
  cr_assert(branches.count == 1 && branches.items[0].squared);
  cr_expect(is_multiple(branches.items[0].polys.items[0], "v*(5 - 4*a) - 1"));
}

Test(spectrum, refuses_a_hopeless_block_at_once) {
  const lfa_task *task = test_task("space W = lagrange(2)\nreport r = approximation(W)", "dim=3");
  cr_expect_null(spectrum_of(task));
  cr_expect_eq(lfa_error(test_context), LFA_ERROR_TOO_HARD);
}

static bool is_real(const char *text, lfa_polys *conditions) {
  const lfa_task *task = test_task(text, NULL);
  return lfa_spectrum_is_real(test_context, task->kernel, test_query(task)->index,
                              arguments_of(task, "p"), VALUE, conditions);
}

Test(spectrum, trusts_only_a_definite_weight) {
  lfa_polys conditions = {0};
  cr_expect(is_real("report r = approximation(lagrange(3))", &conditions));
  cr_expect_eq(conditions.count, 0);
  /* The product of two Hermitian operators, with the eigenvalues i and -i. */
  cr_expect_not(is_real("report r = radius(inv([K, 0; 0, -K]) * [0*K, K; K, 0])", &conditions));
}

static void evaluate(acb_struct *value, const lfa_poly *p, const acb_struct *point) {
  acb_t term, power;
  acb_init(term);
  acb_init(power);
  acb_zero(value);
  for (slong i = 0; i < p->length; i++) {
    ulong exponents[LFA_MAX_VARIABLES];
    fmpz_mpoly_get_term_exp_ui(exponents, p, i, lfa_ring());
    acb_set_fmpz(term, p->coeffs + i);
    for (int v = 0; v < LFA_MAX_VARIABLES; v++) {
      acb_pow_ui(power, point + v, exponents[v], PRECISION);
      acb_mul(term, term, power, PRECISION);
    }
    acb_add(value, value, term, PRECISION);
  }
  acb_clear(term);
  acb_clear(power);
}

/* At a point, the monic product of the factors. */
static void exact_charpoly(acb_struct *product, const lfa_spectrum *spectrum,
                           const acb_struct *point) {
  acb_t value, lead;
  acb_init(value);
  acb_init(lead);
  acb_one(product);
  for (int i = 0; i < spectrum->factors.count; i++) {
    const lfa_spectral_factor *factor = &spectrum->factors.items[i];
    evaluate(value, factor->laurent, point);
    evaluate(lead, lfa_poly_leading(test_context, factor->laurent, VALUE), point);
    acb_div(value, value, lead, PRECISION);
    acb_pow_ui(value, value, (ulong)factor->multiplicity, PRECISION);
    acb_mul(product, product, value, PRECISION);
  }
  acb_clear(value);
  acb_clear(lead);
}

/* A bound that is too low would give a wrong polynomial, which misses at almost any point. */
static void expect_agreement_with_balls(const char *text, const char *settings) {
  const lfa_task *task = test_task(text, settings);
  const lfa_spectrum *spectrum = spectrum_of(task);
  cr_assert(spectrum, "%s: %s", text, lfa_error_message(test_context));
  const lfa_tape *tape = lfa_tape_record(test_context, task->kernel, test_query(task)->index);
  acb_struct *point = _acb_vec_init(LFA_MAX_VARIABLES + 2), *results = point + LFA_MAX_VARIABLES;
  arb_struct *phi = _arb_vec_init(LFA_MAX_DIM);
  acb_set_d(point + PARAMETER, 0.625);
  acb_set_d_d(point + VALUE, 0.375, 0.75);
  for (int axis = 0; axis < task->kernel->dim; axis++) {
    acb_struct *z = point + VALUE + 1 + axis;
    arb_set_d(phi + axis, 0.5 + 0.875 * axis);
    arb_sin_cos(acb_imagref(z), acb_realref(z), phi + axis, PRECISION);
  }
  acb_mat_t symbol;
  acb_poly_t charpoly;
  acb_mat_init(symbol, tape->symbol->rows, tape->symbol->columns);
  acb_poly_init(charpoly);
  cr_assert(lfa_symbol_ball(symbol, tape, phi, acb_realref(point + PARAMETER), PRECISION));
  acb_mat_charpoly(charpoly, symbol, PRECISION);
  acb_poly_evaluate(results, charpoly, point + VALUE, PRECISION);
  exact_charpoly(results + 1, spectrum, point);
  cr_expect(acb_overlaps(results, results + 1), "%s", text);
  cr_expect_gt(FLINT_MIN(acb_rel_accuracy_bits(results), acb_rel_accuracy_bits(results + 1)), 100);
  acb_mat_clear(symbol);
  acb_poly_clear(charpoly);
  _acb_vec_clear(point, LFA_MAX_VARIABLES + 2);
  _arb_vec_clear(phi, LFA_MAX_DIM);
}

Test(spectrum, agrees_with_ball_arithmetic) {
  static const char *const CASES[][2] = {
      {"radius(correction(K, prolongation(V)) * sor(K, w)^2)", "dim=1"},
      {"radius(inv(inv(lower(K)) + w * inv(mass(V))') * [K, I] * [I; K / w])", "dim=2"},
      {"radius(correction(K, prolongation(V)) * red_black(K, 9/10))", "dim=2"},
      {"radius(chebyshev(inv(lower(K)) * K, 3, 1/10, w))", "dim=3"},
      {"smoothing(I - w * inv(blockdiag(K, 2)) * K)", "dim=2"},
      {"approximation(lagrange(4))", "dim=1"}};
  for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++)
    expect_agreement_with_balls(lfa_format(test_context, "param w\nreport r = %s", CASES[i][0]),
                                CASES[i][1]);
}

Test(spectrum, entries_are_rational_functions) {
  const lfa_task *task = test_task("param w\nreport r = radius(inv(inv(lower(K))' * w))", NULL);
  const lfa_tape *tape = lfa_tape_record(test_context, task->kernel, test_query(task)->index);
  const lfa_ratio *entries =
      lfa_symbol_entries(test_context, tape, arguments_of(task, "p"), VALUE + 1, 100);
  cr_assert(entries);
  cr_expect(lfa_poly_equal(entries[0].numerator, test_poly("2 - a")));
  cr_expect(lfa_poly_equal(entries[0].denominator, test_poly("p")));
  cr_expect_null(lfa_symbol_entries(test_context, tape, arguments_of(task, "0"), VALUE + 1, 100));
  cr_expect_eq(lfa_error(test_context), LFA_ERROR_NO_VALUE);
}
