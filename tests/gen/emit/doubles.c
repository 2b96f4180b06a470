/* A kernel's two forms of a symbol agree: its doubles, unrolled or in loops, and its exact steps.
 */
#include <complex.h>
#include <math.h>

#include "gen/emit/text.h"
#include "gen/jit.h"
#include "runtime/symbol/ball.h"
#include "tests/gen/kernels.h"

TEST_COMMAND_SUITE(doubles);

static const char spec[] =
    "p = 1\nV = lagrange(p)\nparam w\nK = stiffness(V)\nN = form(V, dx(u)*v)\n"
    "C = correction(K, prolongation(V))\n"
    "report cycle = sor(K, w)' * C * jacobi(K + N / (1 + w), w)\n"
    "report small = jacobi(K + N, w) * inv(K)\n"
    "report system = inv([inv(K), N; w * N', 3]) * [C, 0; 1, K]\n";

static kernels_matrix from_steps(const lfa_kernel *kernel, int symbol, const double *phi,
                                 double w) {
  const lfa_tape *tape = lfa_tape_record(test_context, kernel, symbol);
  kernels_matrix result = kernels_zero(tape->symbol->rows, tape->symbol->columns);
  arb_ptr inputs = _arb_vec_init(LFA_MAX_DIM + 1);
  for (int i = 0; i <= LFA_MAX_DIM; i++)
    arb_set_d(inputs + i, i < LFA_MAX_DIM ? phi[i] : w);
  acb_mat_t balls;
  acb_mat_init(balls, result.rows, result.columns);
  cr_assert(lfa_symbol_ball(balls, tape, inputs, inputs + LFA_MAX_DIM, 128));
  for (int i = 0; i < result.rows * result.columns; i++) {
    const acb_struct *entry = acb_mat_entry(balls, i / result.columns, i % result.columns);
    result.at[i] = arf_get_d(arb_midref(acb_realref(entry)), ARF_RND_NEAR) +
                   arf_get_d(arb_midref(acb_imagref(entry)), ARF_RND_NEAR) * _Complex_I;
  }
  acb_mat_clear(balls);
  _arb_vec_clear(inputs, LFA_MAX_DIM + 1);
  return result;
}

/* The batch has the singular frequency 0 between two others. */
static void check_batch(const lfa_kernel *kernel, int number) {
  enum { COUNT = 3 };
  const lfa_symbol *symbol = &kernel->symbols[number];
  const int size = symbol->rows * symbol->columns;
  const double phi[LFA_MAX_DIM * COUNT] = {0.9, 0, -2.5, -1.7, 0, 0.3, 0.6, 0, 3}, w = 0.8;
  double *real = LFA_NEW(test_context, double, size *COUNT);
  double *imaginary = LFA_NEW(test_context, double, size *COUNT);
  symbol->evaluate(COUNT, phi, &w, real, imaginary,
                   LFA_NEW(test_context, double, symbol->work_size));
  for (int k = 0; k < COUNT; k++) {
    kernels_matrix found = kernels_zero(symbol->rows, symbol->columns);
    int missing = 0;
    for (int i = 0; i < size; i++) {
      found.at[i] = real[i * COUNT + k] + imaginary[i * COUNT + k] * _Complex_I;
      missing += isnan(real[i * COUNT + k]) && isnan(imaginary[i * COUNT + k]);
    }
    cr_expect(missing == (k == 1 ? size : 0), "%s of size %d", symbol->name, symbol->rows);
    const double own[] = {phi[k], phi[COUNT + k], phi[2 * COUNT + k]};
    if (k != 1)
      cr_expect(kernels_distance(found, from_steps(kernel, number, own, w)) < 1e-9);
  }
}

Test(doubles, agree_with_the_steps_and_are_nan_where_the_symbol_is_singular) {
  const char *const settings[] = {"p=1", "p=2", "p=3", "p=5", "dim=2", "dim=2 p=2", "dim=3"};
  int unrolled = 0, looped = 0;
  for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
    const lfa_kernel *kernel = kernels_compile(spec, settings[i]);
    for (int j = 0; j < kernel->symbol_count; j++) {
      check_batch(kernel, j);
      unrolled += kernel->symbols[j].work_size == 1;
      looped += kernel->symbols[j].work_size > 1;
    }
  }
  cr_expect(unrolled > 0 && looped > 0, "%d unrolled, %d in loops", unrolled, looped);
}

Test(doubles, are_written_without_loss) {
  const double values[] = {0.1, 1.0 / 3, 5e-324, 1.7976931348623157e308, 3, 1e22};
  for (size_t i = 0; i < sizeof values / sizeof *values; i++)
    cr_expect(strtod(gen_c_double(test_context, values[i]), NULL) == values[i]);
  cr_expect(lfa_fmpq_double(lfa_fraction(test_context, 1, 10)) == 0.1);
}

Test(doubles, of_another_version_or_with_an_undeclared_call_are_not_loaded) {
  gen_kernel_text text = {.prefix = "old", .freestanding = "const int old_kernel[64] = {0};"};
  cr_expect(!gen_load(test_context, &text));
  TEST_EXPECT_IN(lfa_error_message(test_context), "has version 0");
  lfa_clear_error(test_context);
  text.freestanding = "const int old_kernel[64] = {1}; double f(double x) { return cos(x); }";
  cr_expect(!gen_load(test_context, &text));
  TEST_EXPECT_IN(lfa_error_message(test_context), "does not compile");
}
