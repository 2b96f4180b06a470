#include <complex.h>
#include <math.h>

#include "tests/gen/kernels.h"

const lfa_kernel *kernels_compile(const char *spec, const char *settings) {
  const lfa_kernel *kernel = gen_compile_text(test_context, spec, settings);
  cr_assert(kernel, "%s", lfa_error_message(test_context));
  return kernel;
}

void kernels_expect_mistake(const char *spec, const char *place, const char *words) {
  lfa_context *context = lfa_context_new();
  cr_expect(!gen_compile_text(context, spec, NULL), "accepted:\n%.500s", spec);
  cr_expect(lfa_error(context) == LFA_ERROR_INPUT);
  TEST_EXPECT_IN(lfa_error_message(context), words);
  TEST_EXPECT_IN(lfa_error_message(context),
                 place ? lfa_format(context, "test.spec:%s: error: ", place) : "test.spec:");
  lfa_context_free(context);
}

const lfa_report *kernels_report(const lfa_kernel *kernel, const char *name) {
  int i = 0;
  while (i + 1 < kernel->report_count && strcmp(kernel->reports[i].name, name) != 0)
    i++;
  cr_assert_str_eq(kernel->reports[i].name, name);
  return &kernel->reports[i];
}

const lfa_symbol *kernels_symbol(const lfa_kernel *kernel, const char *name) {
  const lfa_report *report = kernels_report(kernel, name);
  return &kernel->symbols[report->kind == LFA_REPORT_NUMBER ? kernel->nodes[report->index].index
                                                            : report->index];
}

const lfa_stencil *kernels_stencil(const lfa_kernel *kernel, const char *name) {
  const lfa_tape *tape = lfa_tape_record(test_context, kernel, kernels_report(kernel, name)->index);
  cr_assert(tape->count == 1, "%s takes %d steps", name, tape->count);
  return tape->items[0].stencil;
}

const char *kernels_stencil_text(const lfa_kernel *kernel, const char *name) {
  const lfa_stencil *stencil = kernels_stencil(kernel, name);
  lfa_text text = {0};
  for (const lfa_term *term = stencil->terms; term < stencil->terms + stencil->term_count; term++)
    lfa_append(test_context, &text, "%s%d<%d@%d=%s", text.length ? " " : "", term->row,
               term->column, term->shift[0], term->value);
  return lfa_text_string(&text);
}

static double rational(const char *text) {
  fmpq *value = lfa_fmpq_new(test_context);
  cr_assert(lfa_parse_rational(value, text));
  return fmpq_get_d(value);
}

/* Newton's method from the right, for a polynomial whose roots are all real and below 4. */
static double largest_root(const lfa_kernel *kernel, const lfa_node *node) {
  cr_assert(node->index == node->operand_count - 1);
  double x = 4;
  for (int step = 0; step < 100; step++) {
    double value = 0, slope = 0;
    for (int i = node->operand_count - 1; i >= 0; i--) {
      slope = slope * x + value;
      value = value * x + rational(kernel->nodes[node->operands[i]].text);
    }
    x -= value / slope;
  }
  return x;
}

static double operation(const lfa_node *node, double a, double b) {
  const double results[] = {
      [LFA_NODE_ADD] = a + b,      [LFA_NODE_SUBTRACT] = a - b,
      [LFA_NODE_MULTIPLY] = a * b, [LFA_NODE_DIVIDE] = b != 0 ? a / b : NAN,
      [LFA_NODE_MIN] = fmin(a, b), [LFA_NODE_MAX] = fmax(a, b),
      [LFA_NODE_NEGATE] = -a,      [LFA_NODE_ABS] = fabs(a),
      [LFA_NODE_SQRT] = sqrt(a),   [LFA_NODE_POWER] = isnan(a) ? a : pow(a, node->index),
      [LFA_NODE_LESS] = a < b,     [LFA_NODE_LESS_EQUAL] = a <= b,
      [LFA_NODE_EQUAL] = a == b,   [LFA_NODE_NOT_EQUAL] = a != b,
      [LFA_NODE_NOT] = a == 0,     [LFA_NODE_AND] = a * b,
      [LFA_NODE_OR] = fmax(a, b)};
  cr_assert(node->kind <= LFA_NODE_POWER || (node->kind >= LFA_NODE_LESS && !node->bound_count));
  return results[node->kind];
}

double kernels_node(const lfa_kernel *kernel, int node, const double *parameters) {
  const lfa_node *at = &kernel->nodes[node];
  switch (at->kind) {
  case LFA_NODE_NUMBER:
    return rational(at->text);
  case LFA_NODE_PARAMETER:
    return parameters[at->index];
  case LFA_NODE_COS:
    return cos(parameters[at->index]);
  case LFA_NODE_SIN:
    return sin(parameters[at->index]);
  case LFA_NODE_ROOT:
    return largest_root(kernel, at);
  default:
    cr_assert(at->operand_count > 0);
    return operation(at, kernels_node(kernel, at->operands[0], parameters),
                     at->operand_count > 1 ? kernels_node(kernel, at->operands[1], parameters) : 0);
  }
}

kernels_matrix kernels_zero(int rows, int columns) {
  return (kernels_matrix){rows, columns, LFA_NEW(test_context, kernels_complex, rows * columns)};
}

kernels_matrix kernels_evaluate(const lfa_kernel *kernel, const lfa_symbol *symbol,
                                const double *phi, const double *parameters) {
  const int size = symbol->rows * symbol->columns;
  double *arguments = LFA_NEW(test_context, double, symbol->argument_count);
  double *real = LFA_NEW(test_context, double, size),
         *imaginary = LFA_NEW(test_context, double, size);
  for (int i = 0; i < symbol->argument_count; i++)
    arguments[i] = kernels_node(kernel, symbol->arguments[i], parameters);
  symbol->evaluate(1, phi, arguments, real, imaginary,
                   LFA_NEW(test_context, double, symbol->work_size));
  kernels_matrix result = kernels_zero(symbol->rows, symbol->columns);
  for (int i = 0; i < size; i++)
    result.at[i] = real[i] + imaginary[i] * _Complex_I;
  return result;
}

kernels_matrix kernels_product(kernels_matrix a, kernels_matrix b) {
  kernels_matrix result = kernels_zero(a.rows, b.columns);
  cr_assert(a.columns == b.rows);
  for (int i = 0; i < a.rows; i++)
    for (int k = 0; k < a.columns; k++)
      for (int j = 0; j < b.columns && a.at[i * a.columns + k] != 0; j++)
        result.at[i * b.columns + j] += a.at[i * a.columns + k] * b.at[k * b.columns + j];
  return result;
}

kernels_matrix kernels_adjoint(kernels_matrix a) {
  kernels_matrix result = kernels_zero(a.columns, a.rows);
  for (int i = 0; i < a.rows * a.columns; i++)
    result.at[i % a.columns * a.rows + i / a.columns] = conj(a.at[i]);
  return result;
}

double kernels_distance(kernels_matrix a, kernels_matrix b) {
  double largest = 0;
  cr_assert(a.rows == b.rows && a.columns == b.columns);
  for (int i = 0; i < a.rows * a.columns; i++) {
    const double distance = cabs(a.at[i] - b.at[i]);
    largest = isnan(distance) ? INFINITY : fmax(largest, distance);
  }
  return largest;
}
