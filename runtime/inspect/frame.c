#include "runtime/inspect/frame.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/symbol/ball.h"
#include "runtime/work/nodes.h"

enum { EXISTENCE_BITS = 1024 };

static const char *unused_name(lfa_context *context, const lfa_kernel *kernel, const char *name) {
  for (int i = 0; i < kernel->parameter_count; i++)
    if (!strcmp(kernel->parameters[i].name, name))
      return unused_name(context, kernel, lfa_format(context, "%s_", name));
  return name;
}

/* The text of an argument that stays symbolic; or NULL, with its value or after a failure. */
static const char *argument_name(lfa_workshop *shop, int index, const fmpq **value) {
  lfa_context *context = shop->context;
  const lfa_kernel *kernel = shop->task->kernel;
  const lfa_node *node = &kernel->nodes[index];
  const lfa_indices left = lfa_free_parameters(context, shop->task, index);
  const char *first = left.count ? kernel->parameters[left.items[0]].name : NULL;
  if (node->kind == LFA_NODE_PARAMETER) {
    *value = shop->task->fixed[node->index];
    return first;
  }
  if (node->kind == LFA_NODE_COS || node->kind == LFA_NODE_SIN)
    return lfa_format(context, "%s(%s)", node->kind == LFA_NODE_COS ? "cos" : "sin",
                      first ? first : lfa_fmpq_text(context, shop->task->fixed[node->index]));
  if (first) {
    lfa_fail(context, LFA_ERROR_TOO_HARD,
             "the operator is not rational in %s; give that a value with --set", first);
    return NULL;
  }
  lfa_real *number = lfa_exact_number(lfa_workshop_exact(shop), index);
  *value = number ? lfa_real_rational(number) : NULL;
  return number && !*value ? lfa_format(context, "(%s)", lfa_print_real(context, number)) : NULL;
}

static bool read_arguments(lfa_workshop *shop, lfa_frame *frame, const lfa_symbol *symbol) {
  lfa_context *context = shop->context;
  for (int i = 0; i < symbol->argument_count; i++) {
    const fmpq *value = NULL;
    const char *name = argument_name(shop, symbol->arguments[i], &value);
    if (!name && !value)
      return false;
    if (name && frame->value + 2 + 2 * frame->dim > LFA_MAX_VARIABLES)
      return lfa_fail(context, LFA_ERROR_TOO_HARD,
                      "the operator has too many free parameters; fix some with --set");
    frame->names.of[frame->value] = name;
    frame->arguments[i] = name ? lfa_ratio_poly(context, lfa_poly_variable(context, frame->value++))
                               : lfa_ratio_fmpq(context, value);
  }
  return true;
}

/* Any value serves the proof. These are unlikely to be singular by chance. */
static void set_generic(arb_struct *x, int number) {
  arb_sqrt_ui(x, n_nth_prime((ulong)number + 1), EXISTENCE_BITS);
  arb_log1p(x, x, EXISTENCE_BITS);
}

static bool set_argument(lfa_workshop *shop, arb_struct *x, int index) {
  const lfa_node *node = &shop->task->kernel->nodes[index];
  if (!lfa_names_parameter(node)) {
    lfa_real *number = lfa_exact_number(lfa_workshop_exact(shop), index);
    if (number)
      lfa_real_ball(x, number, EXISTENCE_BITS);
    return number;
  }
  if (shop->task->fixed[node->index])
    arb_set_fmpq(x, shop->task->fixed[node->index], EXISTENCE_BITS);
  else
    set_generic(x, LFA_MAX_DIM + node->index);
  if (node->kind != LFA_NODE_PARAMETER)
    (node->kind == LFA_NODE_COS ? arb_cos : arb_sin)(x, x, EXISTENCE_BITS);
  return true;
}

/* An irrational constant, a cosine or a sine is written as a variable, but is not free to vary: a
 * divisor or a determinant may vanish at just its value. One point where none does rules that out.
 */
static bool prove_existence(lfa_workshop *shop, const lfa_frame *frame, const lfa_symbol *symbol) {
  const lfa_kernel *kernel = shop->task->kernel;
  bool is_needed = false;
  for (int i = 0; i < symbol->argument_count; i++)
    is_needed |= lfa_ratio_variables(frame->arguments[i]) &&
                 kernel->nodes[symbol->arguments[i]].kind != LFA_NODE_PARAMETER;
  const lfa_tape *tape =
      is_needed ? lfa_tape_record(shop->context, kernel, (int)(symbol - kernel->symbols)) : NULL;
  if (!tape)
    return !is_needed;
  const int count = LFA_MAX_DIM + symbol->argument_count;
  arb_ptr point = _arb_vec_init(count);
  bool exists = true;
  for (int i = 0; i < count && exists; i++) {
    if (i < LFA_MAX_DIM)
      set_generic(point + i, i);
    else
      exists = set_argument(shop, point + i, symbol->arguments[i - LFA_MAX_DIM]);
  }
  acb_mat_t value;
  acb_mat_init(value, symbol->rows, symbol->columns);
  exists = exists && lfa_symbol_ball(value, tape, point, point + LFA_MAX_DIM, EXISTENCE_BITS);
  acb_mat_clear(value);
  _arb_vec_clear(point, count);
  return exists ||
         lfa_fail(shop->context, LFA_ERROR_TOO_HARD,
                  "a divisor seems to be 0, or an inverse not to exist, for these values");
}

const lfa_frame *lfa_frame_new(lfa_workshop *shop, const lfa_symbol *symbol) {
  lfa_context *context = shop->context;
  const lfa_kernel *kernel = shop->task->kernel;
  lfa_frame *frame = LFA_NEW(context, lfa_frame, 1);
  *frame = (lfa_frame){.context = context,
                       .dim = kernel->dim,
                       .arguments = LFA_NEW(context, lfa_ratio, symbol->argument_count)};
  if (!read_arguments(shop, frame, symbol) || !prove_existence(shop, frame, symbol))
    return NULL;
  frame->names.of[frame->value] = unused_name(context, kernel, "lambda");
  for (int a = 0; a < kernel->dim; a++) {
    const int scale = symbol->scale[a], variable = lfa_frame_axis(frame, a);
    const char *theta = unused_name(
        context, kernel, kernel->dim > 1 ? lfa_format(context, "theta%d", a + 1) : "theta");
    const char *angle = scale <= 2 ? theta : lfa_format(context, "%d*%s", scale, theta);
    frame->thetas[a] = theta;
    frame->powers[a] = scale <= 2 ? scale : 1;
    frame->names.of[variable] = lfa_format(context, "cos(%s)", angle);
    frame->names.of[variable + kernel->dim] = lfa_format(context, "sin(%s)", angle);
  }
  return frame;
}

typedef struct {
  const lfa_poly *real, *imaginary;
} complex_poly;

/* w^k = T_k(cos) + i sin U_(k-1)(cos), with Chebyshev's polynomials. */
static complex_poly unit_power(const lfa_frame *frame, int axis, slong k) {
  lfa_context *context = frame->context;
  const int cosine = lfa_frame_axis(frame, axis);
  fmpz_poly_struct *t = lfa_fmpz_poly_new(context), *u = lfa_fmpz_poly_new(context);
  fmpz_poly_chebyshev_t(t, (ulong)labs(k));
  if (k)
    fmpz_poly_chebyshev_u(u, (ulong)labs(k) - 1);
  const lfa_poly *sine =
      lfa_poly_scale(context, lfa_poly_variable(context, cosine + frame->dim), k < 0 ? -1 : 1);
  return (complex_poly){lfa_poly_univariate(context, t, cosine),
                        lfa_poly_multiply(context, sine, lfa_poly_univariate(context, u, cosine))};
}

const lfa_poly *lfa_frame_exponentials(const lfa_frame *frame, const lfa_poly *p) {
  lfa_context *context = frame->context;
  for (int a = 0; a < frame->dim; a++) {
    const int w = lfa_frame_axis(frame, a);
    const lfa_poly *power =
        lfa_poly_power(context, lfa_poly_variable(context, w), frame->powers[a]);
    p = lfa_poly_substitute(context, p, w, lfa_ratio_poly(context, power));
  }
  return p;
}

const lfa_poly *lfa_frame_cosines(const lfa_frame *frame, const lfa_poly *p) {
  for (int a = 0; a < frame->dim; a++)
    p = lfa_poly_substitute(
        frame->context, p, lfa_frame_axis(frame, a),
        lfa_ratio_poly(frame->context, unit_power(frame, a, frame->powers[a]).real));
  return p;
}

/* p divided by each w to its power in `centre`, on this axis and those after it. */
static complex_poly expand(const lfa_frame *frame, const lfa_poly *p, const int *centre, int axis) {
  lfa_context *context = frame->context;
  complex_poly sum = {lfa_poly_new(context), lfa_poly_new(context)};
  if (axis == frame->dim || lfa_poly_is_zero(p))
    return (complex_poly){p, sum.imaginary};
  const lfa_polys coefficients = lfa_poly_coefficients(context, p, lfa_frame_axis(frame, axis));
  for (int k = 0; k < coefficients.count; k++) {
    const complex_poly a = expand(frame, coefficients.items[k], centre, axis + 1);
    const complex_poly b = unit_power(frame, axis, k - centre[axis]);
    sum.real = lfa_poly_add(context, sum.real, lfa_poly_multiply(context, a.real, b.real));
    sum.real =
        lfa_poly_subtract(context, sum.real, lfa_poly_multiply(context, a.imaginary, b.imaginary));
    sum.imaginary =
        lfa_poly_add(context, sum.imaginary, lfa_poly_multiply(context, a.real, b.imaginary));
    sum.imaginary =
        lfa_poly_add(context, sum.imaginary, lfa_poly_multiply(context, a.imaginary, b.real));
  }
  return sum;
}

static void find_centre(const lfa_frame *frame, int *centre, const lfa_poly *p) {
  for (int a = 0; a < frame->dim; a++) {
    const lfa_polys coefficients =
        lfa_poly_coefficients(frame->context, p, lfa_frame_axis(frame, a));
    int lowest = 0;
    while (lfa_poly_is_zero(coefficients.items[lowest]))
      lowest++;
    centre[a] = (lowest + coefficients.count - 1) / 2;
  }
}

/* The complex conjugate, times a monomial. */
static const lfa_poly *reversed(const lfa_frame *frame, const lfa_poly *p) {
  lfa_context *context = frame->context;
  for (int a = 0; a < frame->dim; a++) {
    const int w = lfa_frame_axis(frame, a);
    p = lfa_poly_substitute(context, p, w,
                            (lfa_ratio){lfa_poly_si(context, 1), lfa_poly_variable(context, w)});
  }
  return p;
}

lfa_complex_ratio lfa_frame_split(const lfa_frame *frame, lfa_ratio ratio) {
  lfa_context *context = frame->context;
  int centre[LFA_MAX_DIM] = {0};
  find_centre(frame, centre, ratio.denominator);
  if (!lfa_poly_is_zero(expand(frame, ratio.denominator, centre, 0).imaginary)) {
    const lfa_poly *conjugate = reversed(frame, ratio.denominator);
    ratio = (lfa_ratio){lfa_poly_multiply(context, ratio.numerator, conjugate),
                        lfa_poly_multiply(context, ratio.denominator, conjugate)};
    find_centre(frame, centre, ratio.denominator);
  }
  const complex_poly above = expand(frame, ratio.numerator, centre, 0);
  const lfa_poly *below = expand(frame, ratio.denominator, centre, 0).real;
  return (lfa_complex_ratio){lfa_ratio_new(context, above.real, below),
                             lfa_ratio_new(context, above.imaginary, below)};
}

static void append_term(lfa_context *context, lfa_text *text, const char *coefficient, bool is_sum,
                        const char *monomial) {
  const bool is_grouped = is_sum && monomial[0];
  const bool is_negative = !is_grouped && coefficient[0] == '-';
  const char *size = coefficient + is_negative;
  lfa_append(context, text, "%s",
             text->length  ? (is_negative ? " - " : " + ")
             : is_negative ? "-"
                           : "");
  if (monomial[0] && !strcmp(size, "1"))
    lfa_append(context, text, "%s", monomial + 1);
  else
    lfa_append(context, text, is_grouped ? "(%s)%s" : "%s%s", size, monomial);
}

static bool is_sum(const char *text) {
  for (int depth = 0; *text; text++) {
    depth += (*text == '(') - (*text == ')');
    if (!depth && *text == ' ')
      return true;
  }
  return false;
}

/* By rising powers of the cosines and sines, from `variable` on, each with a factored coefficient.
 */
static void append_collected(const lfa_frame *frame, lfa_text *text, lfa_ratio ratio, int variable,
                             const char *monomial) {
  lfa_context *context = frame->context;
  if (lfa_poly_is_zero(ratio.numerator))
    return;
  if (variable > lfa_poly_main(ratio.numerator)) {
    const char *coefficient = lfa_print_ratio(
        context, lfa_ratio_new(context, ratio.numerator, ratio.denominator), &frame->names);
    append_term(context, text, coefficient, is_sum(coefficient), monomial);
    return;
  }
  const lfa_polys coefficients = lfa_poly_coefficients(context, ratio.numerator, variable);
  for (int k = 0; k < coefficients.count; k++) {
    const char *power = k ? lfa_format(context, k > 1 ? "%s*%s^%d" : "%s*%s", monomial,
                                       frame->names.of[variable], k)
                          : monomial;
    append_collected(frame, text, (lfa_ratio){coefficients.items[k], ratio.denominator},
                     variable + 1, power);
  }
}

const char *lfa_frame_print(const lfa_frame *frame, lfa_ratio ratio) {
  const char *factored = lfa_print_ratio(frame->context, ratio, &frame->names);
  lfa_text collected = {0};
  if (frame->value && lfa_poly_is_constant(ratio.denominator))
    append_collected(frame, &collected, ratio, lfa_frame_axis(frame, 0), "");
  return collected.length && collected.length < strlen(factored) ? collected.bytes : factored;
}

json_t *lfa_frame_json(const lfa_frame *frame, lfa_complex_ratio number) {
  const char *imaginary = lfa_poly_is_zero(number.imaginary.numerator)
                              ? NULL
                              : lfa_frame_print(frame, number.imaginary);
  return json_pack("{ss,ss*}", "real", lfa_frame_print(frame, number.real), "imaginary", imaginary);
}
