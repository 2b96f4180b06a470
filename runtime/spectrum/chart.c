#include "runtime/spectrum/chart.h"

lfa_variables lfa_axis_variables(int value, int dim) {
  return (lfa_bit(dim) - 1) << (value + 1);
}

const lfa_poly *lfa_poly_reflect(lfa_context *context, const lfa_poly *p, lfa_variables variables) {
  slong degrees[LFA_MAX_VARIABLES];
  fmpz_mpoly_degrees_si(degrees, p, lfa_ring());
  lfa_poly *reflected = lfa_poly_new(context);
  for (slong i = 0; i < p->length; i++) {
    ulong exponents[LFA_MAX_VARIABLES];
    fmpz_mpoly_get_term_exp_ui(exponents, p, i, lfa_ring());
    for (int v = 0; v < LFA_MAX_VARIABLES; v++)
      if (variables & lfa_bit(v))
        exponents[v] = (ulong)degrees[v] - exponents[v];
    fmpz_mpoly_push_term_fmpz_ui(reflected, p->coeffs + i, exponents, lfa_ring());
  }
  fmpz_mpoly_sort_terms(reflected, lfa_ring());
  return reflected;
}

bool lfa_poly_is_even(lfa_context *context, const lfa_poly *p, lfa_variables variables) {
  const lfa_poly *reflected = lfa_poly_reflect(context, p, variables);
  return lfa_poly_equal(p, reflected) || lfa_poly_equal(p, lfa_poly_scale(context, reflected, -1));
}

/* z^k + z^-k is twice the Chebyshev polynomial T_k of the cosine. */
static const lfa_poly *to_cosine(lfa_context *context, const lfa_poly *p, int variable) {
  if (lfa_poly_is_zero(p))
    return p;
  lfa_context *scratch = lfa_context_new();
  const lfa_polys c = lfa_poly_coefficients(scratch, p, variable);
  const int middle = (c.count - 1) / 2;
  lfa_poly *sum = lfa_poly_new(context), *term = lfa_poly_new(scratch);
  fmpz_mpoly_set(sum, c.items[middle], lfa_ring());
  fmpz_poly_struct *chebyshev = lfa_fmpz_poly_new(scratch);
  for (int k = 1; k <= middle; k++) {
    fmpz_poly_chebyshev_t(chebyshev, (ulong)k);
    fmpz_poly_scalar_mul_ui(chebyshev, chebyshev, 2);
    fmpz_mpoly_mul(term, c.items[middle + k], lfa_poly_univariate(scratch, chebyshev, variable),
                   lfa_ring());
    fmpz_mpoly_add(sum, sum, term, lfa_ring());
  }
  lfa_context_free(scratch);
  return sum;
}

/* p with i t for t in each of the variables. */
static lfa_complex_poly rotate(lfa_context *context, const lfa_poly *p, lfa_variables variables) {
  lfa_poly *parts[] = {lfa_poly_new(context), lfa_poly_new(context)};
  for (slong i = 0; i < p->length; i++) {
    ulong exponents[LFA_MAX_VARIABLES], turns = 0;
    fmpz_mpoly_get_term_exp_ui(exponents, p, i, lfa_ring());
    for (int v = 0; v < LFA_MAX_VARIABLES; v++)
      turns += variables & lfa_bit(v) ? exponents[v] : 0;
    lfa_poly *part = parts[turns % 2];
    fmpz_mpoly_push_term_fmpz_ui(part, p->coeffs + i, exponents, lfa_ring());
    if (turns % 4 >= 2)
      fmpz_neg(part->coeffs + part->length - 1, p->coeffs + i);
  }
  return lfa_poly_is_zero(parts[0]) ? (lfa_complex_poly){parts[1], parts[0]}
                                    : (lfa_complex_poly){parts[0], parts[1]};
}

lfa_complex_poly lfa_to_charts(lfa_context *context, const lfa_poly *p, int value, int dim,
                               const lfa_chart *charts) {
  lfa_variables tangents = 0;
  for (int axis = 0; axis < dim; axis++)
    if (charts[axis] == LFA_CHART_COSINE)
      p = to_cosine(context, p, value + 1 + axis);
    else
      tangents |= lfa_bit(value + 1 + axis);
  /* z = (1 + i t) / (1 - i t) */
  const lfa_poly *one = lfa_poly_si(context, 1);
  for (int v = value + 1; v <= value + dim; v++) {
    const lfa_poly *t = lfa_poly_variable(context, v);
    if (tangents & lfa_bit(v))
      p = lfa_poly_substitute(
          context, p, v,
          (lfa_ratio){lfa_poly_add(context, one, t), lfa_poly_subtract(context, one, t)});
  }
  return rotate(context, lfa_poly_primitive(context, p), tangents);
}

/* The chart's value at pi / cut, for a cut above 1. Among its conjugates, the cosine is the largest
 * and the tangent the least positive one. */
static lfa_real *chart_at_cut(lfa_context *context, lfa_chart chart, int cut) {
  qqbar_t x;
  qqbar_init(x);
  if (chart == LFA_CHART_COSINE)
    qqbar_cos_pi(x, 1, (ulong)cut);
  else
    qqbar_tan_pi(x, 1, 2 * (ulong)cut);
  const lfa_reals roots = lfa_real_roots_irreducible(context, QQBAR_POLY(x));
  qqbar_clear(x);
  int index = roots.count - 1;
  while (chart == LFA_CHART_TANGENT && index > 0 &&
         lfa_real_compare_fmpq(roots.items[index - 1], lfa_fmpq_new(context)) > 0)
    index--;
  return roots.items[index];
}

typedef struct {
  lfa_interval items[2];
  int count;
} intervals;

static lfa_real *integer(lfa_context *context, slong value) {
  return lfa_real_fmpq(context, lfa_fraction(context, value, 1));
}

/* `halved` leaves out the negative tangents. */
static intervals axis_intervals(lfa_context *context, lfa_frequencies part, int cut,
                                lfa_chart chart, bool halved) {
  lfa_real *edge =
      part == LFA_FREQUENCIES_ALL || cut <= 1 ? NULL : chart_at_cut(context, chart, cut);
  const bool high = edge && part == LFA_FREQUENCIES_HIGH;
  if (chart == LFA_CHART_COSINE)
    return (intervals){
        {{edge && !high ? edge : integer(context, -1), high ? edge : integer(context, 1)}}, 1};
  lfa_real *opposite = edge ? lfa_real_negate(context, edge) : NULL;
  if (high)
    return (intervals){{{edge, NULL}, {NULL, opposite}}, halved ? 1 : 2};
  return (intervals){{{halved ? integer(context, 0) : opposite, edge}}, 1};
}

static void add_boxes(lfa_context *context, lfa_boxes *boxes, const lfa_frequencies *parts,
                      const int *cut, int dim, const lfa_chart *charts) {
  intervals sides[LFA_MAX_DIM] = {0};
  int count = 1;
  bool may_halve = true;
  for (int axis = 0; axis < dim; axis++) {
    sides[axis] = axis_intervals(context, parts[axis], cut[axis], charts[axis], may_halve);
    may_halve = may_halve && charts[axis] == LFA_CHART_COSINE;
    count *= sides[axis].count;
  }
  for (int i = 0; i < count; i++) {
    lfa_box box = {0};
    for (int axis = 0, rest = i; axis < dim; rest /= sides[axis++].count)
      box.sides[axis] = sides[axis].items[rest % sides[axis].count];
    LFA_PUSH(context, *boxes, box);
  }
}

lfa_boxes lfa_frequency_boxes(lfa_context *context, lfa_frequencies frequencies, const int *cut,
                              int dim, const lfa_chart *charts) {
  lfa_boxes boxes = {0};
  lfa_frequencies parts[LFA_MAX_DIM] = {0};
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    parts[axis] = frequencies == LFA_FREQUENCIES_LOW ? frequencies : LFA_FREQUENCIES_ALL;
  if (frequencies != LFA_FREQUENCIES_HIGH)
    add_boxes(context, &boxes, parts, cut, dim, charts);
  /* By the first axis that is high. */
  for (int axis = 0; axis < dim && frequencies == LFA_FREQUENCIES_HIGH; axis++) {
    parts[axis] = LFA_FREQUENCIES_HIGH;
    if (cut[axis] > 1)
      add_boxes(context, &boxes, parts, cut, dim, charts);
    parts[axis] = LFA_FREQUENCIES_LOW;
  }
  return boxes;
}
