#include "gen/space/tensor.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
  int choice;
  const gen_point *position;
} product;

static int by_position(const void *left, const void *right) {
  const product *a = left, *b = right;
  const int order = gen_point_compare(a->position, b->position);
  return order ? order : a->choice - b->choice;
}

/* The indices with `counts[axis]` values on each of the first `dim` axes. */
static gen_index_box box_of(int dim, gen_index counts) {
  gen_index_box box = {0};
  for (int axis = 0; axis < dim; axis++)
    box.last.at[axis] = counts.at[axis] - 1;
  return box;
}

void gen_tensor_arrange(lfa_context *context, gen_space *space) {
  const gen_element *element = space->element;
  const int n = element->function_count;
  space->unknowns = n;
  space->positions = element->positions;
  if (element->dim > 1)
    return;
  space->choices = box_of(space->dim, (gen_index){{n, n, n}});
  space->unknowns = gen_index_box_count(space->choices);
  product *all = LFA_NEW(context, product, space->unknowns);
  for (int i = 0; i < space->unknowns; i++) {
    gen_point *position = gen_point_new(context, space->dim);
    const gen_index choice = gen_index_box_at(space->choices, i);
    for (int axis = 0; axis < space->dim; axis++)
      fmpq_set(position->at + axis, element->positions[choice.at[axis]]->at);
    all[i] = (product){i, position};
  }
  qsort(all, (size_t)space->unknowns, sizeof *all, by_position);
  int *products = LFA_NEW(context, int, space->unknowns);
  space->positions = LFA_NEW(context, const gen_point *, space->unknowns);
  for (int i = 0; i < space->unknowns; i++) {
    products[all[i].choice] = i;
    space->positions[i] = all[i].position;
  }
  space->products = products;
}

static gen_site product_site(const gen_space *space, const gen_site *factors) {
  gen_site site = {0};
  gen_index choice = {0};
  for (int axis = 0; axis < space->dim; axis++) {
    site.cell.at[axis] = factors[axis].cell.at[0];
    choice.at[axis] = factors[axis].function;
  }
  site.function = space->products[gen_index_box_number(space->choices, choice)];
  return site;
}

static void add_product_shape(lfa_context *context, const gen_space *space, gen_patch *patch,
                              const gen_patch *const *factors, gen_index choice, int only) {
  gen_site sites[LFA_MAX_DIM] = {0};
  for (int axis = 0; axis < space->dim; axis++)
    sites[axis] = factors[axis]->shapes.items[choice.at[axis]].site;
  gen_shape shape = {product_site(space, sites), factors[0]->shapes.items[choice.at[0]].polynomial};
  if (only != LFA_NONE && shape.site.function != only)
    return;
  for (int axis = 1; axis < space->dim; axis++)
    shape.polynomial = gen_polynomial_multiply(
        context, shape.polynomial,
        gen_polynomial_along(context, factors[axis]->shapes.items[choice.at[axis]].polynomial,
                             axis));
  LFA_PUSH(context, patch->shapes, shape);
}

static gen_patch product_patch(lfa_context *context, const gen_space *space, gen_index choice,
                               int only) {
  const gen_patch *factors[LFA_MAX_DIM];
  gen_point *lower = gen_point_new(context, space->dim),
            *upper = gen_point_new(context, space->dim);
  gen_index counts;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    factors[axis] = space->element->patches.items + choice.at[axis];
    counts.at[axis] = factors[axis]->shapes.count;
    if (axis < space->dim) {
      fmpq_set(lower->at + axis, factors[axis]->region->lower->at);
      fmpq_set(upper->at + axis, factors[axis]->region->upper->at);
    }
  }
  gen_patch patch = {
      .region = gen_region_make(context, GEN_REGION_BOX, (const gen_point *[]){lower, upper}, 2)};
  const gen_index_box shapes = box_of(space->dim, counts);
  for (int i = 0; i < gen_index_box_count(shapes); i++)
    add_product_shape(context, space, &patch, factors, gen_index_box_at(shapes, i), only);
  return patch;
}

const gen_element *gen_tensor_expand(lfa_context *context, const gen_space *space, int only) {
  if (space->element->dim == space->dim)
    return space->element;
  gen_element *result = LFA_NEW(context, gen_element, 1);
  *result = (gen_element){.dim = space->dim,
                          .function_count = space->unknowns,
                          .positions = space->positions,
                          .is_locally_independent = space->element->is_locally_independent,
                          .is_rounded = space->element->is_rounded};
  const int n = space->element->patches.count;
  const gen_index_box patches = box_of(space->dim, (gen_index){{n, n, n}});
  for (int i = 0; i < gen_index_box_count(patches); i++)
    LFA_PUSH(context, result->patches,
             product_patch(context, space, gen_index_box_at(patches, i), only));
  return result;
}

double gen_tensor_expansion_size(const gen_space *space) {
  const gen_element_size size = gen_element_measure(space->element);
  const double terms = size.patches * size.shapes * size.terms;
  return space->element->dim == 1 ? pow(terms, space->dim) : terms;
}

gen_couplings gen_tensor_couplings(lfa_context *context, const gen_space *rows,
                                   const gen_space *columns, const gen_couplings *axes) {
  gen_couplings result = {.period = {{1, 1, 1}}};
  gen_index counts = {0};
  for (int axis = 0; axis < rows->dim; axis++) {
    result.period.at[axis] = axes[axis].period.at[0];
    counts.at[axis] = axes[axis].count;
  }
  const gen_index_box choices = box_of(rows->dim, counts);
  result.count = gen_index_box_count(choices);
  result.items = LFA_NEW(context, gen_coupling, result.count);
  fmpq *values = gen_rationals_new(context, result.count);
  for (int i = 0; i < result.count; i++) {
    const gen_index choice = gen_index_box_at(choices, i);
    gen_site row[LFA_MAX_DIM] = {0}, column[LFA_MAX_DIM] = {0};
    fmpq_one(values + i);
    for (int axis = 0; axis < rows->dim; axis++) {
      const gen_coupling factor = axes[axis].items[choice.at[axis]];
      row[axis] = factor.row;
      column[axis] = factor.column;
      fmpq_mul(values + i, values + i, factor.value);
    }
    result.items[i] =
        (gen_coupling){product_site(rows, row), product_site(columns, column), values + i};
  }
  gen_couplings_sort(&result);
  return result;
}
