#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/base/json.h"
#include "runtime/inspect/frame.h"
#include "runtime/inspect/inspect.h"
#include "runtime/spectrum/spectrum.h"

typedef struct {
  json_t *fields;
  double rank; /* a constant's value; infinite for any other */
  int number;  /* in the order found */
} eigenvalue;

typedef struct {
  const lfa_frame *frame;
  eigenvalue *items;
  int count;
} eigenvalues;

static void add(eigenvalues *list, json_t *fields, int multiplicity, double rank) {
  json_object_set_new(fields, "multiplicity", json_integer(multiplicity));
  LFA_PUSH(list->frame->context, *list, (eigenvalue){fields, rank, list->count});
}

static void add_unsolved(eigenvalues *list, const char *polynomial, int degree, int multiplicity) {
  add(list,
      json_pack("{ss,ss,si}", "polynomial", polynomial, "variable",
                list->frame->names.of[list->frame->value], "degree", degree),
      multiplicity, INFINITY);
}

/* False unless the polynomial has constant coefficients and only real roots. */
static bool add_constants(eigenvalues *list, const lfa_poly *p, int multiplicity) {
  lfa_context *context = list->frame->context;
  fmpz_poly_struct *univariate = lfa_fmpz_poly_new(context);
  if (!fmpz_mpoly_get_fmpz_poly(univariate, p, list->frame->value, lfa_ring()))
    return false;
  const lfa_reals roots = lfa_real_roots(context, univariate);
  if (roots.count != fmpz_poly_degree(univariate))
    return false;
  for (int i = 0; i < roots.count; i++) {
    const double value = lfa_real_double(roots.items[i]);
    add(list,
        json_pack("{ss,so*}", "real", lfa_print_real(context, roots.items[i]), "value",
                  lfa_real_rational(roots.items[i]) ? NULL : json_real(value)),
        multiplicity, value);
  }
  return true;
}

static lfa_ratio root_of_linear(const lfa_frame *frame, const lfa_poly *p) {
  const lfa_polys c = lfa_poly_coefficients(frame->context, p, frame->value);
  return lfa_ratio_new(frame->context, lfa_poly_scale(frame->context, c.items[0], -1), c.items[1]);
}

static void add_irreducible(eigenvalues *list, const lfa_poly *p, int multiplicity) {
  const lfa_frame *frame = list->frame;
  lfa_context *context = frame->context;
  const int degree = lfa_poly_degree(p, frame->value);
  const bool is_constant = lfa_poly_variables(p) == lfa_bit(frame->value);
  if (degree < 1 || (is_constant && add_constants(list, p, multiplicity)))
    return;
  if (degree == 1) {
    const char *root = lfa_frame_print(frame, root_of_linear(frame, p));
    add(list, json_pack("{ss}", "real", root), multiplicity, INFINITY);
  } else if (degree == 2) {
    for (int sign = -1; sign <= 1; sign += 2)
      add(list,
          json_pack("{ss}", "formula",
                    lfa_print_quadratic(context, p, frame->value, sign, &frame->names)),
          multiplicity, INFINITY);
  } else {
    add_unsolved(list, lfa_print_poly(context, p, &frame->names), degree, multiplicity);
  }
}

/* A polynomial that is irreducible in cos(2 theta) may split in cos(theta). */
static void add_real(eigenvalues *list, const lfa_poly *p, int multiplicity) {
  const lfa_factors factors = lfa_poly_factor(list->frame->context, p);
  for (int i = 0; i < factors.count; i++)
    add_irreducible(list, factors.items[i].poly, multiplicity * factors.items[i].multiplicity);
}

static void add_complex(eigenvalues *list, const lfa_poly *p, int multiplicity) {
  const lfa_frame *frame = list->frame;
  lfa_context *context = frame->context;
  const int degree = lfa_poly_degree(p, frame->value);
  const lfa_complex_ratio monic =
      lfa_frame_split(frame, (lfa_ratio){p, lfa_poly_leading(context, p, frame->value)});
  if (lfa_poly_is_zero(monic.imaginary.numerator))
    add_real(list, monic.real.numerator, multiplicity);
  else if (degree == 1)
    add(list, lfa_frame_json(frame, lfa_frame_split(frame, root_of_linear(frame, p))), multiplicity,
        INFINITY);
  else if (degree > 1)
    add_unsolved(list,
                 lfa_format(context, "%s + i*(%s)",
                            lfa_print_ratio(context, monic.real, &frame->names),
                            lfa_print_ratio(context, monic.imaginary, &frame->names)),
                 degree, multiplicity);
}

static void add_factor(eigenvalues *list, const lfa_spectrum *spectrum,
                       const lfa_spectral_factor *factor) {
  const lfa_frame *frame = list->frame;
  bool is_in_cosines = factor->real != NULL;
  for (int a = 0; a < frame->dim; a++)
    is_in_cosines &= spectrum->charts[a] == LFA_CHART_COSINE;
  if (is_in_cosines) {
    add_real(list, lfa_frame_cosines(frame, factor->real), factor->multiplicity);
    return;
  }
  const lfa_factors parts =
      lfa_poly_factor(frame->context, lfa_frame_exponentials(frame, factor->laurent));
  for (int i = 0; i < parts.count; i++)
    add_complex(list, parts.items[i].poly, factor->multiplicity * parts.items[i].multiplicity);
}

static int by_rank(const void *left, const void *right) {
  const eigenvalue *a = left, *b = right;
  return a->rank == b->rank ? a->number - b->number : a->rank < b->rank ? -1 : 1;
}

json_t *lfa_eigenvalues_job(lfa_workshop *shop, int symbol, const json_t *input) {
  (void)input;
  const lfa_kernel *kernel = shop->task->kernel;
  const lfa_frame *frame = lfa_frame_new(shop, &kernel->symbols[symbol]);
  const lfa_spectrum *spectrum =
      frame ? lfa_spectrum_new(shop->context, kernel, symbol, frame->arguments, frame->value)
            : NULL;
  if (!spectrum)
    return NULL;
  lfa_stage(shop->context, "writing out %d eigenvalues", kernel->symbols[symbol].rows);
  eigenvalues list = {.frame = frame};
  for (int i = 0; i < spectrum->factors.count; i++)
    add_factor(&list, spectrum, &spectrum->factors.items[i]);
  if (list.count)
    qsort(list.items, (size_t)list.count, sizeof *list.items, by_rank);
  json_t *all = json_array();
  for (int i = 0; i < list.count; i++)
    json_array_append_new(all, list.items[i].fields);
  return json_pack("{ss,so}", "status", "exact", "eigenvalues", all);
}
