#include "gen/space/geometry/measure.h"

const gen_point *gen_region_centre(lfa_context *context, const gen_region *region) {
  gen_point *centre = gen_point_new(context, region->dim);
  const fmpq *share = lfa_fraction(context, 1, (ulong)region->corner_count);
  for (int i = 0; i < region->corner_count; i++)
    for (int axis = 0; axis < region->dim; axis++)
      fmpq_addmul(centre->at + axis, share, region->corners[i]->at + axis);
  return centre;
}

const fmpq *gen_region_volume(lfa_context *context, const gen_region *region) {
  const bool is_box = region->kind == GEN_REGION_BOX;
  fmpq_mat_struct *edges = gen_rational_matrix_new(context, region->dim, region->dim);
  for (int i = 0; i < region->dim; i++)
    for (int axis = 0; axis < region->dim; axis++)
      if (!is_box || axis == i)
        fmpq_sub(fmpq_mat_entry(edges, i, axis), region->corners[is_box ? 1 : i + 1]->at + axis,
                 region->corners[0]->at + axis);
  fmpq *volume = lfa_fmpq_new(context);
  fmpq_mat_det(volume, edges);
  fmpq_abs(volume, volume);
  if (!is_box)
    fmpq_div(volume, volume, lfa_fraction(context, region->dim == 2 ? 2 : 6, 1));
  return volume;
}

static gen_moments moments_new(lfa_context *context, gen_index degree) {
  const gen_index_box exponents = {.last = degree};
  return (gen_moments){exponents, gen_rationals_new(context, gen_index_box_count(exponents))};
}

/* The mean of x^a over a simplex with the corners v_0, ..., v_k is a! k! / (|a| + k)! times the
 * coefficient of t^a in the product of all 1 / (1 - t . v_i): Dirichlet's integral, summed. */
static gen_moments simplex_means(lfa_context *context, const gen_point *const *corners, int count,
                                 gen_index degree) {
  const gen_moments means = moments_new(context, degree);
  const int size = gen_index_box_count(means.exponents);
  const int strides[] = {1, degree.at[0] + 1, (degree.at[0] + 1) * (degree.at[1] + 1)};
  fmpq_one(means.values);
  for (int corner = 0; corner < count; corner++)
    for (int i = 1; i < size; i++)
      for (int axis = 0; axis < LFA_MAX_DIM; axis++)
        if (i / strides[axis] % (degree.at[axis] + 1) > 0)
          fmpq_addmul(means.values + i, corners[corner]->at + axis,
                      means.values + i - strides[axis]);
  fmpz *ways = lfa_fmpz_new(context);
  for (int i = 1; i < size; i++) {
    const gen_index exponents = gen_index_box_at(means.exponents, i);
    ulong total = (ulong)count - 1;
    for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
      total += (ulong)exponents.at[axis];
      fmpz_bin_uiui(ways, total, (ulong)exponents.at[axis]);
      fmpq_div_fmpz(means.values + i, means.values + i, ways);
    }
  }
  return means;
}

static gen_moments box_means(lfa_context *context, const gen_region *box, gen_index degree) {
  const fmpq *along[LFA_MAX_DIM];
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    gen_index only = {0};
    only.at[axis] = degree.at[axis];
    along[axis] = simplex_means(context, box->corners, 2, only).values;
  }
  const gen_moments means = moments_new(context, degree);
  for (int i = 0; i < gen_index_box_count(means.exponents); i++) {
    const gen_index exponents = gen_index_box_at(means.exponents, i);
    fmpq_mul(means.values + i, along[0] + exponents.at[0], along[1] + exponents.at[1]);
    fmpq_mul(means.values + i, means.values + i, along[2] + exponents.at[2]);
  }
  return means;
}

gen_moments gen_region_means(lfa_context *context, const gen_region *region, gen_index degree) {
  return region->kind == GEN_REGION_BOX
             ? box_means(context, region, degree)
             : simplex_means(context, region->corners, region->corner_count, degree);
}

static const fmpq *moment(gen_moments moments, gen_index exponents) {
  return moments.values + gen_index_box_number(moments.exponents, exponents);
}

void gen_moments_apply(fmpq *sum, gen_moments moments, const gen_polynomial *polynomial) {
  fmpq_t coefficient;
  fmpq_init(coefficient);
  for (int term = 0; term < gen_polynomial_term_count(polynomial); term++) {
    const gen_index exponents = gen_polynomial_term(coefficient, polynomial, term);
    fmpq_addmul(sum, coefficient, moment(moments, exponents));
  }
  fmpq_clear(coefficient);
}

gen_coefficients gen_coefficients_of(lfa_context *context, const gen_polynomial *const *polynomials,
                                     int count) {
  gen_index_box box = {0};
  for (int i = 0; i < count; i++)
    for (int axis = 0; axis < LFA_MAX_DIM; axis++)
      box.last.at[axis] = FLINT_MAX(box.last.at[axis], gen_polynomial_degree(polynomials[i], axis));
  /* The constant has column 0 even if unused, so 0 also marks the monomials without a column. */
  int *columns = LFA_NEW(context, int, gen_index_box_count(box));
  gen_index *monomials = LFA_NEW(context, gen_index, gen_index_box_count(box));
  int used = 1;
  for (int i = 0; i < count; i++)
    for (int term = 0; term < gen_polynomial_term_count(polynomials[i]); term++) {
      const gen_index exponents = gen_polynomial_term(NULL, polynomials[i], term);
      const int number = gen_index_box_number(box, exponents);
      if (number > 0 && !columns[number])
        monomials[columns[number] = used++] = exponents;
    }
  fmpq_mat_struct *matrix = gen_rational_matrix_new(context, count, used);
  fmpq *value = lfa_fmpq_new(context);
  for (int i = 0; i < count; i++)
    for (int term = 0; term < gen_polynomial_term_count(polynomials[i]); term++) {
      const gen_index exponents = gen_polynomial_term(value, polynomials[i], term);
      fmpq_swap(fmpq_mat_entry(matrix, i, columns[gen_index_box_number(box, exponents)]), value);
    }
  return (gen_coefficients){matrix, monomials, box.last};
}

static gen_moments integrals(lfa_context *context, gen_regions regions, gen_index degree) {
  const gen_moments sum = moments_new(context, degree);
  for (int r = 0; r < regions.count; r++) {
    const fmpq *volume = gen_region_volume(context, regions.items[r]);
    const gen_moments means = gen_region_means(context, regions.items[r], degree);
    for (int i = 0; i < gen_index_box_count(sum.exponents); i++)
      fmpq_addmul(sum.values + i, volume, means.values + i);
  }
  return sum;
}

fmpq_mat_struct *gen_integrate_products(lfa_context *context, gen_regions regions,
                                        gen_coefficients rows, gen_coefficients columns) {
  fmpq_mat_struct *result =
      gen_rational_matrix_new(context, (int)rows.matrix->r, (int)columns.matrix->r);
  lfa_context *scratch = lfa_context_new();
  const int left = (int)rows.matrix->c, right = (int)columns.matrix->c;
  const gen_moments moments =
      integrals(scratch, regions, gen_index_add(rows.degree, 1, columns.degree));
  fmpq_mat_struct *gram = gen_rational_matrix_new(scratch, left, right);
  for (int i = 0; i < left; i++)
    for (int j = 0; j < right; j++)
      fmpq_set(fmpq_mat_entry(gram, i, j),
               moment(moments, gen_index_add(rows.monomials[i], 1, columns.monomials[j])));
  fmpq_mat_struct *half = gen_rational_matrix_new(scratch, (int)result->r, right);
  fmpq_mat_struct *turned = gen_rational_matrix_new(scratch, right, (int)result->c);
  fmpq_mat_mul(half, rows.matrix, gram);
  fmpq_mat_transpose(turned, columns.matrix);
  fmpq_mat_mul(result, half, turned);
  lfa_context_free(scratch);
  return result;
}
