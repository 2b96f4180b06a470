/* Exact results rest on a weight W with W and W G Hermitian: none may be false. */
#include "tests/gen/kernels.h"

TEST_COMMAND_SUITE(weight);

static const char parts[] =
    "V = lagrange(2)\nparam w\nK = stiffness(V)\nM = mass(V)\n"
    "N = form(V, dx(u)*v)\nP = prolongation(V)\nS = jacobi(K, w)\n"
    "C = correction(K, P)\nF = gauss_seidel(K)\n"
    "B = I - inv(lower(K)') * K\nT = chebyshev(inv(diag(K)) * K, 4, w, 3)\n";

static void expect_hermitian(kernels_matrix a, const char *name) {
  const double size = kernels_distance(a, kernels_zero(a.rows, a.rows));
  cr_expect(kernels_distance(a, kernels_adjoint(a)) <= 1e-9 * (1 + size), "%s", name);
}

static bool has_true_weight(const lfa_kernel *kernel, const lfa_symbol *symbol, const char *name) {
  const double phi = 1.1, w = 0.6;
  if (symbol->weight == LFA_NONE)
    return false;
  const kernels_matrix weight =
      kernels_evaluate(kernel, &kernel->symbols[symbol->weight], &phi, &w);
  expect_hermitian(weight, name);
  expect_hermitian(kernels_product(weight, kernels_evaluate(kernel, symbol, &phi, &w)), name);
  return true;
}

static bool is_weighted(const char *word) {
  const lfa_kernel *kernel =
      kernels_compile(lfa_format(test_context, "%sreport r = radius(%s)", parts, word), NULL);
  return has_true_weight(kernel, kernels_symbol(kernel, "r"), word);
}

Test(weight, is_found_for_symmetric_methods) {
  const char *const words[] = {"K",
                               "S",
                               "S^3 * C * S^3",
                               "T * C * T",
                               "B * C * F",
                               "inv(M) * K",
                               "M * C * inv(K)",
                               "F' * F",
                               "inv(K) * F' * K * F",
                               "I - w * schwarz(K, interval(0, 1)) * K",
                               "S * (I - P * inv(stiffness(coarse(V))) * P' * K) * S"};
  for (size_t i = 0; i < sizeof words / sizeof *words; i++)
    cr_expect(is_weighted(words[i]), "%s has no weight", words[i]);
}

Test(weight, is_not_claimed_for_others) {
  const char *const words[] = {"F", "F * C * F", "C * S", "S * C * S^2", "inv(M) * N", "K + w * N"};
  for (size_t i = 0; i < sizeof words / sizeof *words; i++)
    cr_expect(!is_weighted(words[i]), "%s has a weight", words[i]);
}

static const char *random_word(unsigned *seed, int depth) {
  static const char *const letters[] = {"K", "M", "N",      "S",      "C",
                                        "F", "B", "inv(M)", "inv(K)", "red(K)"};
  static const char *const shapes[] = {"(%1$s + w * %2$s)",       "(%1$s * %2$s)",
                                       "(%1$s * %2$s * %1$s)",    "(%1$s' * %2$s * %1$s)",
                                       "(%1$s - %1$s' + %2$s)",   "(inv(%1$s + 97) * %2$s)",
                                       "(%1$s * (%2$s + %2$s'))", "(%1$s * %2$s + %2$s * %1$s)"};
  if (!depth)
    return letters[rand_r(seed) % 10];
  const char *a = random_word(seed, rand_r(seed) % depth), *b = random_word(seed, depth - 1);
  return lfa_format(test_context, shapes[rand_r(seed) % 8], a, b);
}

Test(weight, holds_whenever_it_is_claimed_for_a_random_word) {
  enum { WORDS = 150 };
  unsigned seed = 7;
  lfa_text spec = {0};
  const char *words[WORDS];
  lfa_append(test_context, &spec, "%s", parts);
  for (int i = 0; i < WORDS; i++) {
    words[i] = random_word(&seed, 1 + i % 2);
    lfa_append(test_context, &spec, "report r%d = radius(%s)\n", i, words[i]);
  }
  const lfa_kernel *kernel = kernels_compile(spec.bytes, NULL);
  int weighted = 0;
  for (int i = 0; i < WORDS; i++)
    weighted += has_true_weight(kernel, kernels_symbol(kernel, kernel->reports[i].name), words[i]);
  cr_expect(weighted > WORDS / 10 && weighted < WORDS * 9 / 10, "%d have a weight", weighted);
}
