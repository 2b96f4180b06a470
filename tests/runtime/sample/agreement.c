/* The three methods on seeded random stencils. A method may decline, but not disagree. */
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

#include "gen/compile.h"
#include "runtime/base/json.h"
#include "runtime/certify/certified.h"
#include "runtime/exact/exact.h"
#include "runtime/sample/sampled.h"
#include "tests/support/lfagen.h"

static unsigned short state[3];
static int enclosed, solved;

static void tear_down(void) {
  flint_cleanup();
}

TestSuite(agreement, .fini = tear_down);

static int draw(int least, int most) {
  return least + (int)(nrand48(state) % (most - least + 1));
}

/* Of width 3, with couplings that are at most 0 and a row sum of `excess`. */
static const char *random_stencil(lfa_context *context, int dim, bool symmetric, int excess) {
  const int count = dim == 1 ? 3 : 9;
  int entries[9], sum = 0;
  for (int i = 0; i < count; i++) {
    const bool is_corner = dim == 2 && i % 2 == 0;
    entries[i] = symmetric && i > count / 2 ? entries[count - 1 - i]
                 : is_corner                ? -(draw(0, 3) == 0)
                                            : -draw(1, 4);
    sum += i == count / 2 ? 0 : entries[i];
  }
  entries[count / 2] = excess - sum;
  lfa_text text = {0};
  for (int i = 0; i < count; i++)
    lfa_append(context, &text, "%s%d", i == 0 ? "" : i % 3 ? ", " : "; ", entries[i]);
  return lfa_format(context, "stencil(V, [%s])", lfa_text_string(&text));
}

static const json_t *declined_or(lfa_context *context, json_t *result, const char *spec) {
  cr_assert(result || lfa_error(context) == LFA_ERROR_TOO_HARD, "%s%s", spec,
            lfa_error_message(context));
  lfa_clear_error(context);
  return lfa_json_keep(context, result);
}

/* Rounding to doubles may move a number by its last bit. */
static void expect_order(double low, double high, double slack, const char *spec) {
  cr_expect(low <= high || low - high <= slack * fmax(fabs(high), 1e-3), "%s%.17g > %.17g", spec,
            low, high);
}

static double end_of(const json_t *result, const char *end) {
  const char *text = lfa_json_text(result, end);
  return text ? strtod(text, NULL) : lfa_json_result_value(result);
}

static void compare_methods(lfa_context *context, const char *spec, bool tries_exact) {
  const lfa_kernel *kernel = gen_compile_text(context, spec, NULL);
  cr_assert(kernel, "%s", lfa_error_message(context));
  const lfa_task task = {kernel, LFA_NEW(context, const fmpq *, 1), .digits = 8, .threads = 1};
  const int node = kernel->reports[0].index;
  const json_t *result = lfa_json_keep(context, lfa_sampled_result(context, &task, node));
  cr_assert(result, "%s%s", spec, lfa_error_message(context));
  const double sampled = lfa_json_result_value(result);
  const json_t *bounds = declined_or(context, lfa_certified_result(context, &task, node), spec);
  if (bounds) {
    enclosed++;
    expect_order(sampled, end_of(bounds, "upper"), 1e-11, spec);
    expect_order(end_of(bounds, "lower"), sampled, 1e-7, spec);
  }
  if (!tries_exact)
    return;
  result = declined_or(context, lfa_exact_result(lfa_exact_new(context, &task), node), spec);
  if (!result)
    return;
  solved++;
  const double exact = lfa_json_result_value(result);
  expect_order(sampled, exact, 1e-11, spec);
  expect_order(exact, sampled, 1e-7, spec);
  if (bounds) {
    expect_order(end_of(bounds, "lower"), exact, 1e-15, spec);
    expect_order(exact, end_of(bounds, "upper"), 1e-15, spec);
  }
}

typedef struct {
  const char *query; /* of the stencils A and B and the damping w */
  bool symmetric, tries_exact;
} family;

static void compare_families(int dim, const family *families, int count, int rounds) {
  state[0] = (unsigned short)(dim + 10 * count);
  int exact_tries = 0;
  for (int i = 0; i < rounds * count; i++) {
    const family *f = &families[i % count];
    lfa_context *context = lfa_context_new();
    const char *a = random_stencil(context, dim, f->symmetric, draw(0, 1));
    const char *b = random_stencil(context, dim, f->symmetric, draw(0, 2));
    compare_methods(context,
                    lfa_format(context,
                               "dim = %d\nspace V = lagrange(1)\nA = %s\nB = %s\nw = %d/10\n"
                               "C = correction(A, prolongation(V))\nreport r = %s\n",
                               dim, a, b, draw(4, 11), f->query),
                    f->tries_exact);
    exact_tries += f->tries_exact;
    lfa_context_free(context);
  }
  cr_expect_geq(4 * enclosed, 3 * rounds * count, "only %d enclosures", enclosed);
  cr_expect_geq(4 * solved, 3 * exact_tries, "only %d exact values", solved);
}

Test(agreement, in_one_dimension, .timeout = TEST_SECONDS) {
  static const family families[] = {{"radius(A * (3 - B) * (B - 7 * w))", false, true},
                                    {"radius(inv(B) * A)", false, true},
                                    {"smoothing(sor(A, w + 1/3))", false, true},
                                    {"eigmin([A, B; B, A * w - 3])", true, true},
                                    {"radius(C * jacobi(B, w) * jacobi(A, w))", true, true},
                                    {"radius(C * gauss_seidel(A))", false, true}};
  compare_families(1, families, sizeof families / sizeof *families, 5);
}

Test(agreement, in_two_dimensions, .timeout = TEST_SECONDS) {
  static const family families[] = {{"smoothing(jacobi(A, w))", true, true},
                                    {"eigmax(inv(B) * A)", true, true},
                                    {"smoothing(gauss_seidel(A))", false, false},
                                    {"radius(C * jacobi(A, w))", true, false}};
  compare_families(2, families, sizeof families / sizeof *families, 3);
}
