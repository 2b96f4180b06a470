/* Seeded random formulas: the eliminated form against the original, and against z3. */
#include "runtime/cad/points/fibre.h"
#include "runtime/exact/translate.h"
#include "runtime/export/export.h"
#include "runtime/export/read.h"
#include "tests/support/exact.h"

TEST_COMMAND_SUITE(elimination);

typedef struct {
  flint_rand_t state;
  const char *variables; /* one letter each */
} dice;

static int roll(dice *d, int sides) {
  return (int)n_randint(d->state, (ulong)sides);
}

/* In the spec language and in SMT-LIB. */
typedef struct {
  const char *spec, *smt;
} text;

static text random_poly(dice *d) {
  const int constant = roll(d, 3);
  text p = {lfa_format(test_context, "%d", constant), lfa_format(test_context, "%d", constant)};
  for (int terms = 1 + roll(d, 3); terms > 0; terms--) {
    const char sign = "+-"[roll(d, 2)];
    text term = {roll(d, 3) ? "1" : "2", NULL};
    term.smt = term.spec;
    for (int degree = 1 + roll(d, 2); degree > 0; degree--) {
      const char name = d->variables[roll(d, (int)strlen(d->variables))];
      term = (text){lfa_format(test_context, "%s*%c", term.spec, name),
                    lfa_format(test_context, "(* %s %c)", term.smt, name)};
    }
    p = (text){lfa_format(test_context, "%s %c %s", p.spec, sign, term.spec),
               lfa_format(test_context, "(%c %s %s)", sign, p.smt, term.smt)};
  }
  return p;
}

static text random_matrix(dice *d, int atoms) {
  static const text relations[] = {{"<", "<"},         {"<=", "<="}, {"==", "="},
                                   {"!=", "distinct"}, {">", ">"},   {">=", ">="}};
  if (atoms == 1) {
    const text p = random_poly(d), relation = relations[roll(d, 6)];
    return (text){lfa_format(test_context, "%s %s 0", p.spec, relation.spec),
                  lfa_format(test_context, "(%s %s 0)", relation.smt, p.smt)};
  }
  const char *joint = (const char *[]){"and", "or", "=>"}[roll(d, 3)];
  const text a = random_matrix(d, 1), b = random_matrix(d, atoms - 1);
  return (text){lfa_format(test_context, "(%s) %s (%s)", a.spec, joint, b.spec),
                lfa_format(test_context, "(%s %s %s)", joint, a.smt, b.smt)};
}

static text quantified(dice *d, text body, const char *bound) {
  for (; *bound; bound++) {
    const char *word = roll(d, 2) ? "forall" : "exists";
    body = (text){lfa_format(test_context, "%s(%c, %s)", word, *bound, body.spec),
                  lfa_format(test_context, "(%s ((%c Real)) %s)", word, *bound, body.smt)};
  }
  return body;
}

static test_exact_run solve(const char *formula) {
  const test_exact_run run =
      test_exact(lfa_format(test_context, "param a, b, x, y\nreport r = %s\n", formula));
  cr_assert(run.result, "%s: %s", formula, lfa_error_message(test_context));
  return run;
}

/* Visits small integers, and the borders that either formula's reason has there. */
static int compare_above(lfa_point *point, int variables, const lfa_expression *differ,
                         const char *formula, lfa_members *borders) {
  const int variable = point->variable + 1;
  if (variable == variables) {
    const lfa_result *result = lfa_evaluate(point, differ, LFA_EXPLAIN_ALL);
    cr_assert(result->value.kind != LFA_HOLDS, "%s", formula);
    lfa_members_join(test_context, borders, result->reason);
    return 1;
  }
  int visited = 0;
  for (slong k = -2; k <= 2; k++) {
    lfa_point *top = lfa_point_push(
        point, variable, lfa_coordinate_fmpq(test_context, lfa_fraction(test_context, k, 1)));
    visited += compare_above(top, variables, differ, formula, borders);
    lfa_point_pop(top);
  }
  for (int i = 0, count = borders->count; i < count; i++) {
    const lfa_coordinates roots = borders->items[i]->main == variable
                                      ? lfa_fibre_of(point, borders->items[i])->roots
                                      : (lfa_coordinates){0};
    for (int k = 0; k < roots.count; k++) {
      lfa_point *top = lfa_point_push(point, variable, roots.items[k]);
      visited += compare_above(top, variables, differ, formula, borders);
      lfa_point_pop(top);
    }
  }
  return visited;
}

Test(elimination, agrees_with_the_original_at_samples_and_on_borders) {
  dice d = {.variables = "abxxy"};
  flint_randinit(d.state);
  int on_borders = 0;
  for (int round = 0; round < 60; round++) {
    const char *formula = quantified(&d, random_matrix(&d, 2 + round % 2), "yx").spec;
    const test_exact_run run = solve(formula);
    lfa_scope *scope = lfa_scope_bind(run.exact->top, (lfa_indices){(int[]){0, 1}, 2});
    const lfa_names names = lfa_scope_names(scope);
    const lfa_expression *original = lfa_translate(scope, run.node);
    const lfa_expression *answer =
        lfa_read_result(run.exact->basis, lfa_json_text(run.result, "exact"), &names);
    const lfa_expression *differ =
        lfa_or(lfa_and(original, lfa_not(answer)), lfa_and(answer, lfa_not(original)));
    on_borders += compare_above(run.exact->origin, 2, differ, formula, &(lfa_members){0}) - 25;
    cr_assert(lfa_error(test_context) == LFA_OK, "%s", lfa_error_message(test_context));
  }
  cr_expect(on_borders > 100, "only %d points were on borders", on_borders);
  flint_randclear(d.state);
}

/* One line for each problem; z3 may give up on some. */
static const char *ask_z3(const lfa_text *problems) {
  const test_process z3 =
      test_run(test_context, NULL, problems->bytes, TEST_WORDS("z3", "-in", "-t:300"));
  cr_assert(z3.status == 0, "%s%s", z3.out, z3.err);
  return z3.out;
}

Test(elimination, decides_sentences_as_z3_does) {
  enum { ROUNDS = 120 };
  dice d = {.variables = "axy"};
  flint_randinit(d.state);
  lfa_text problems = {0};
  text sentences[ROUNDS];
  for (int i = 0; i < ROUNDS; i++) {
    sentences[i] = quantified(&d, random_matrix(&d, 2 + i % 3), "yxa");
    lfa_append(test_context, &problems, "(reset)(set-logic NRA)(assert %s)(check-sat)\n",
               sentences[i].smt);
  }
  const char *line = ask_z3(&problems);
  int decided[2] = {0};
  for (int i = 0; i < ROUNDS; i++, line = strchr(line, '\n') + 1) {
    const bool truth = strcmp(lfa_json_text(solve(sentences[i].spec).result, "exact"), "true") == 0;
    if (strncmp(line, "unknown", strlen("unknown")) == 0)
      continue;
    cr_expect(truth == (line[0] == 's'), "%s", sentences[i].spec);
    decided[truth]++;
  }
  cr_expect(decided[0] > ROUNDS / 5 && decided[1] > ROUNDS / 5, "%d false and %d true", decided[0],
            decided[1]);
  flint_randclear(d.state);
}

Test(elimination, z3_confirms_conditions_and_functions) {
  enum { ROUNDS = 45 };
  dice d = {.variables = "abxx"};
  flint_randinit(d.state);
  lfa_text problems = {0};
  const char *formulas[ROUNDS];
  for (int i = 0; i < ROUNDS; i++) {
    d.variables = i % 3 ? "abxx" : "axx";
    formulas[i] = i % 3 ? quantified(&d, random_matrix(&d, 2), "x").spec
                        : lfa_format(test_context, "%s((%s)/(1 + x^2), x)",
                                     i % 2 ? "minimize" : "maximize", random_poly(&d).spec);
    const test_exact_run run = solve(formulas[i]);
    lfa_append(test_context, &problems, "(reset)%s",
               lfa_export(run.exact, run.node, run.result, LFA_EXPORT_SMT2));
  }
  const char *line = ask_z3(&problems);
  int confirmed = 0;
  for (int i = 0; i < ROUNDS; i++, line = strchr(line, '\n') + 1) {
    cr_expect(line[0] != 's', "%s", formulas[i]);
    confirmed += strncmp(line, "unsat", strlen("unsat")) == 0;
  }
  cr_expect(confirmed > ROUNDS / 2, "only %d were confirmed", confirmed);
  flint_randclear(d.state);
}
