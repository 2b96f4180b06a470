#include "tests/runtime/prove/fixture.h"

#include "gen/compile.h"

const lfa_poly *test_poly(const char *text) {
  const char *names[LFA_MAX_VARIABLES] = {"x", "y", "z", "p", NULL, NULL, "v", "a", "b", "c"};
  for (int v = 0; v < LFA_MAX_VARIABLES; v++)
    names[v] = names[v] ? names[v] : "unused";
  lfa_poly *p = lfa_poly_new(test_context);
  cr_assert_eq(fmpz_mpoly_set_str_pretty(p, text, names, lfa_ring()), 0, "%s", text);
  return p;
}

const fmpq *test_fraction(const char *text) {
  fmpq *value = lfa_fmpq_new(test_context);
  cr_assert(lfa_parse_rational(value, text), "%s", text);
  return value;
}

const lfa_task *test_task(const char *text, const char *settings) {
  const char *spec =
      lfa_format(test_context, "space V = lagrange(1)\nK = stiffness(V)\n%s\n", text);
  const lfa_kernel *kernel = gen_compile_text(test_context, spec, settings);
  cr_assert(kernel, "%s", lfa_error_message(test_context));
  lfa_task *task = LFA_NEW(test_context, lfa_task, 1);
  *task = (lfa_task){.kernel = kernel,
                     .fixed = LFA_NEW(test_context, const fmpq *, kernel->parameter_count),
                     .digits = 10,
                     .threads = 1};
  return task;
}

const lfa_node *test_query(const lfa_task *task) {
  return &task->kernel->nodes[task->kernel->reports[0].index];
}
