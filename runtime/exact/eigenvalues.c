#include "runtime/exact/eigenvalues.h"

#include <math.h>
#include <string.h>

#include "runtime/exact/range.h"
#include "runtime/spectrum/weight.h"

/* In the units of lfa_resultant_work; about a minute. */
static const double most_work = 2e10;

typedef struct lfa_known_spectrum {
  struct lfa_known_spectrum *older;
  int symbol;
  const lfa_ratio *arguments;
  const lfa_spectrum *spectrum;
  bool has_weight;
  lfa_polys conditions; /* under which the weight proves it real */
  const bool *is_real;  /* for each factor; this and the goal are what `branches` is for */
  lfa_goal goal;
  lfa_branches branches;
} known_spectrum;

static bool has_arguments(const known_spectrum *known, const lfa_arguments *arguments) {
  bool same = true;
  for (int i = 0; same && i < arguments->count; i++)
    same = lfa_poly_equal(known->arguments[i].numerator, arguments->ratios[i].numerator) &&
           lfa_poly_equal(known->arguments[i].denominator, arguments->ratios[i].denominator);
  return same;
}

static known_spectrum *spectrum_of(lfa_exact *exact, int symbol, const lfa_arguments *arguments) {
  for (known_spectrum *known = exact->spectra; known; known = known->older)
    if (known->symbol == symbol && has_arguments(known, arguments))
      return known;
  const lfa_kernel *kernel = exact->task->kernel;
  known_spectrum *fresh = LFA_NEW(exact->context, known_spectrum, 1);
  *fresh =
      (known_spectrum){.older = exact->spectra, .symbol = symbol, .arguments = arguments->ratios};
  fresh->spectrum =
      lfa_spectrum_new(exact->context, kernel, symbol, arguments->ratios, LFA_EIGENVALUE_VARIABLE);
  if (lfa_error(exact->context) == LFA_ERROR_NO_VALUE)
    lfa_clear_error(exact->context);
  else if (fresh->spectrum)
    fresh->has_weight = lfa_spectrum_is_real(exact->context, kernel, symbol, arguments->ratios,
                                             LFA_EIGENVALUE_VARIABLE, &fresh->conditions);
  return lfa_error(exact->context) ? fresh : (exact->spectra = fresh);
}

static const lfa_expression *existence(lfa_basis *basis, const lfa_spectrum *spectrum) {
  const lfa_expression *all = lfa_truth(basis, true);
  for (int i = 0; i < spectrum->guards.count; i++) {
    const lfa_expression *some = lfa_truth(basis, false);
    for (int k = 0; k < spectrum->guards.items[i].count; k++)
      some = lfa_or(some, lfa_sign(basis, spectrum->guards.items[i].items[k], LFA_UNEQUAL));
    all = lfa_and(all, some);
  }
  return all;
}

const lfa_expression *lfa_at_some_frequency(const lfa_query_form *form,
                                            const lfa_expression *body) {
  lfa_exact *exact = form->arguments.outer->exact;
  const lfa_spectrum *spectrum = form->spectrum;
  const lfa_expression *some = lfa_truth(exact->basis, false);
  for (int i = 0; i < spectrum->boxes.count; i++) {
    const lfa_expression *in_box = body;
    for (int axis = spectrum->dim - 1; axis >= 0; axis--) {
      const lfa_interval side = spectrum->boxes.items[i].sides[axis];
      const lfa_range range = {.lower = side.lower ? lfa_algebraic(exact->basis, side.lower) : NULL,
                               .upper =
                                   side.upper ? lfa_algebraic(exact->basis, side.upper) : NULL};
      in_box = lfa_exists_within(exact, spectrum->value + 1 + axis, range, in_box);
    }
    some = lfa_or(some, in_box);
  }
  return some;
}

/* As if no discriminant had factors. The level and the parameters count as one variable. */
static double projection_work(const lfa_spectrum *spectrum, const lfa_poly *p, double growth) {
  double degrees[LFA_MAX_DIM + 1] = {0}, bits = growth * (double)FLINT_ABS(fmpz_mpoly_max_bits(p)),
                               work = 0;
  const int last = growth > 1 ? LFA_VALUE_VARIABLE - 1 : LFA_VALUE_VARIABLE;
  for (int v = 0; v <= last; v++) {
    const int axis = v > spectrum->value && v < LFA_VALUE_VARIABLE ? v - spectrum->value : 0;
    degrees[axis] = fmax(degrees[axis], growth * lfa_poly_degree(p, v));
  }
  for (int axis = spectrum->dim; axis > 0; axis--) {
    growth = fmax(2 * degrees[axis] - 2, 1);
    double points = 1, per_point = degrees[axis] * degrees[axis];
    for (int k = 0; k < axis; k++) {
      degrees[k] *= growth;
      points *= degrees[k] + 1;
      per_point += degrees[k];
    }
    bits *= growth;
    work += points * per_point * bits / FLINT_BITS;
  }
  return work;
}

bool lfa_may_project(const lfa_query_form *form, const lfa_poly *p, int growth) {
  lfa_exact *exact = form->arguments.outer->exact;
  const lfa_spectrum *spectrum = form->spectrum;
  if (spectrum->dim == 1 || projection_work(spectrum, p, growth) <= most_work)
    return true;
  return lfa_fail(exact->context, LFA_ERROR_TOO_HARD,
                  "too large to project: degree %d in the eigenvalue and %d in the first of %d "
                  "frequencies, with %ld terms",
                  lfa_poly_degree(p, LFA_VALUE_VARIABLE), lfa_poly_degree(p, spectrum->value + 1),
                  spectrum->dim, p->length);
}

static bool happens(const lfa_query_form *form, const lfa_expression *condition) {
  lfa_scope *scope = form->arguments.outer;
  const lfa_expression *where =
      lfa_with_arguments(&form->arguments, lfa_guarded(form->exists, condition));
  return lfa_holds(scope->exact->origin, lfa_exists_anywhere(scope, where));
}

static bool weight_serves(const lfa_query_form *form, const known_spectrum *known) {
  bool serves = known->has_weight;
  for (int i = 0; serves && i < known->conditions.count; i++)
    serves = !happens(form, lfa_sign(form->exists->basis, known->conditions.items[i], LFA_AT_MOST));
  return serves;
}

static const lfa_poly *in_value_variable(lfa_context *context, const lfa_poly *p) {
  return lfa_poly_move(context, p, LFA_EIGENVALUE_VARIABLE, LFA_VALUE_VARIABLE);
}

/* By counting roots in each open cell. A radius can do without, so for it a refusal is no error. */
static bool has_real_roots(const lfa_query_form *form, const lfa_spectral_factor *factor) {
  lfa_exact *exact = form->arguments.outer->exact;
  if (!factor->real || lfa_poly_degree(factor->real, LFA_EIGENVALUE_VARIABLE) == 1 ||
      lfa_error(exact->context))
    return factor->real;
  const lfa_poly *p = in_value_variable(exact->context, factor->real);
  const bool is_real = lfa_may_project(form, p, 2 * lfa_poly_degree(p, LFA_VALUE_VARIABLE) - 2) &&
                       !happens(form, lfa_at_some_frequency(form, lfa_nonreal(exact->basis, p))) &&
                       !lfa_error(exact->context);
  if (form->goal == LFA_GOAL_MODULUS && lfa_error(exact->context) == LFA_ERROR_TOO_HARD)
    lfa_clear_error(exact->context);
  return is_real;
}

static const bool *real_factors(const lfa_query_form *form, const known_spectrum *known) {
  lfa_context *context = form->arguments.outer->exact->context;
  const lfa_spectrum *spectrum = form->spectrum;
  const bool by_weight = weight_serves(form, known);
  bool *is_real = LFA_NEW(context, bool, spectrum->factors.count);
  for (int i = 0; i < spectrum->factors.count; i++) {
    const lfa_spectral_factor *factor = spectrum->factors.items + i;
    is_real[i] = factor->real && (by_weight || has_real_roots(form, factor));
    if (is_real[i] || form->goal == LFA_GOAL_MODULUS)
      continue;
    /* Coefficients that are not real for all values of a variable may be so for those it takes. */
    if (!factor->real && form->arguments.ties.count)
      lfa_fail(context, LFA_ERROR_TOO_HARD, "the eigenvalues could not be proved real");
    lfa_fail(
        context, LFA_ERROR_NO_VALUE,
        "eigmax and eigmin need real eigenvalues, and this operator has others; radius takes any");
  }
  return is_real;
}

static bool find_branches(lfa_context *context, known_spectrum *known, lfa_goal goal,
                          const bool *is_real) {
  const size_t size = (size_t)known->spectrum->factors.count * sizeof *is_real;
  if (lfa_error(context) ||
      (known->is_real && known->goal == goal && !memcmp(known->is_real, is_real, size)))
    return !lfa_error(context);
  lfa_branches branches = {0};
  if (!lfa_spectrum_branches(context, &branches, known->spectrum, goal, is_real))
    return false;
  for (int i = 0; i < branches.count; i++) {
    lfa_polys moved = {0};
    for (int k = 0; k < branches.items[i].polys.count; k++)
      LFA_PUSH(context, moved, in_value_variable(context, branches.items[i].polys.items[k]));
    branches.items[i].polys = moved;
  }
  known->is_real = is_real;
  known->goal = goal;
  known->branches = branches;
  return true;
}

lfa_query_form lfa_query_form_of(lfa_scope *scope, int node) {
  lfa_exact *exact = scope->exact;
  lfa_context *context = exact->context;
  const lfa_node *query = exact->task->kernel->nodes + node;
  lfa_query_form form = {.goal = lfa_query_goal(query),
                         .arguments = lfa_arguments_of(scope, query),
                         .exists = lfa_truth(exact->basis, false)};
  if (lfa_error(context) || lfa_is_truth(form.arguments.guard, false))
    return form;
  known_spectrum *known = spectrum_of(exact, query->index, &form.arguments);
  if (!(form.spectrum = known->spectrum))
    return form;
  form.exists = existence(exact->basis, form.spectrum);
  if (find_branches(context, known, form.goal, real_factors(&form, known)))
    form.branches = known->branches;
  else
    form.spectrum = NULL;
  return form;
}
