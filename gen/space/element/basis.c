/* Elements from basis blocks. */
#include "gen/space/element/check.h"
#include "gen/space/element/element.h"

static bool check_function(lfa_context *context, const gen_basis_function *function) {
  bool is_zero = true;
  for (int i = 0; i < function->pieces.count; i++) {
    const gen_piece piece = function->pieces.items[i];
    if (!gen_check_polynomial(context, piece.place, piece.polynomial, piece.region->dim))
      return false;
    for (int k = 0; k < i; k++)
      if (gen_region_equal(piece.region, function->pieces.items[k].region))
        return gen_fail_at(context, piece.region->place,
                           "this region overlaps an earlier piece of the same basis function\n"
                           "give each basis function a basis block of its own");
    is_zero &= gen_polynomial_term_count(piece.polynomial) == 0;
  }
  return !is_zero || gen_fail_at(context, function->place, "this basis function is zero");
}

static bool check_functions(lfa_context *context, gen_place place, int dim,
                            const gen_basis_function *functions, int count) {
  gen_regions regions = {0};
  for (int i = 0; i < count; i++)
    for (int k = 0; k < functions[i].pieces.count; k++)
      LFA_PUSH(context, regions, functions[i].pieces.items[k].region);
  bool is_valid = gen_check_unknowns(context, place, count) &&
                  gen_check_pieces(context, place, regions.count) &&
                  gen_check_regions(context, dim, regions);
  for (int i = 0; is_valid && i < count; i++)
    is_valid = check_function(context, functions + i);
  return is_valid;
}

/* The centre of the box around the pieces that are not zero. */
static const gen_point *position(lfa_context *context, const gen_basis_function *function) {
  const gen_point **corners = LFA_NEW(context, const gen_point *, 2 * function->pieces.count);
  int count = 0;
  for (int i = 0; i < function->pieces.count; i++)
    if (gen_polynomial_term_count(function->pieces.items[i].polynomial) > 0) {
      corners[count++] = function->pieces.items[i].region->lower;
      corners[count++] = function->pieces.items[i].region->upper;
    }
  return gen_region_centre(context, gen_region_make(context, GEN_REGION_BOX, corners, count));
}

/* For each patch, a row for each of its shapes. */
static const fmpq_mat_struct **patch_matrices(lfa_context *context, const gen_element *element) {
  const fmpq_mat_struct **result =
      LFA_NEW(context, const fmpq_mat_struct *, element->patches.count);
  for (int i = 0; i < element->patches.count; i++) {
    const gen_patch *patch = element->patches.items + i;
    const gen_polynomial **shapes = gen_patch_polynomials(context, patch, (gen_index){0}, NULL);
    result[i] = gen_coefficients_of(context, shapes, patch->shapes.count).matrix;
  }
  return result;
}

static bool has_independent_rows(lfa_context *context, const fmpq_mat_struct *matrix) {
  return matrix->r <= matrix->c &&
         fmpq_mat_rref(gen_rational_matrix_new(context, (int)matrix->r, (int)matrix->c), matrix) ==
             matrix->r;
}

/* A finite combination of shifts vanishes if and only if the coefficients, summed with the weights
 * z^cell, have dependent columns for every z. One z of full rank proves independence. */
static int first_dependent_at(lfa_context *context, const gen_element *element,
                              const fmpq_mat_struct *const *matrices, int rows, slong z) {
  fmpq_mat_struct *symbol = gen_rational_matrix_new(context, rows, element->function_count);
  fmpq *weight = lfa_fmpq_new(context), *power = lfa_fmpq_new(context);
  slong first_row = 0;
  for (int p = 0; p < element->patches.count; first_row += matrices[p++]->c)
    for (int s = 0; s < element->patches.items[p].shapes.count; s++) {
      const gen_site site = element->patches.items[p].shapes.items[s].site;
      fmpq_one(weight);
      for (int axis = 0; axis < element->dim; axis++) {
        fmpq_set_si(power, z + 2 * axis * axis + 4 * axis, 1);
        fmpq_pow_si(power, power, site.cell.at[axis]);
        fmpq_mul(weight, weight, power);
      }
      for (slong m = 0; m < matrices[p]->c; m++)
        fmpq_addmul(fmpq_mat_entry(symbol, first_row + m, site.function), weight,
                    fmpq_mat_entry(matrices[p], s, m));
    }
  return gen_first_dependent_column(symbol);
}

/* The block behind a function of the element, which has sorted them by position. */
static gen_place place_of(lfa_context *context, const gen_element *element, gen_drafts drafts,
                          int function) {
  const gen_point *wanted = element->positions[function];
  int earlier = 0;
  for (int i = 0; i < function; i++)
    earlier += gen_point_compare(element->positions[i], wanted) == 0;
  for (const gen_draft *draft = drafts.items;; draft++) {
    const gen_map move = gen_map_translation(context, gen_point_cell(draft->position));
    if (gen_point_compare(gen_point_map(context, wanted, move), draft->position) == 0 &&
        earlier-- == 0)
      return draft->function.place;
  }
}

static bool check_independence(lfa_context *context, gen_place place, gen_element *element,
                               gen_drafts drafts) {
  const fmpq_mat_struct **matrices = patch_matrices(context, element);
  int rows = 0;
  for (int i = 0; i < element->patches.count; i++)
    rows += (int)matrices[i]->c;
  const double count = element->function_count, words = gen_element_measure(element).words;
  if (!gen_check_work(context, place, "checking this basis", rows * count * count * words * words))
    return false;
  for (int i = 0; i < element->patches.count; i++)
    element->is_locally_independent &= has_independent_rows(context, matrices[i]);
  int dependent = 0;
  static const slong points[] = {1013, -7919, 104729};
  for (size_t i = 0; i < sizeof points / sizeof *points; i++) {
    dependent = element->is_locally_independent
                    ? LFA_NONE
                    : first_dependent_at(context, element, matrices, rows, points[i]);
    if (dependent == LFA_NONE)
      return true;
  }
  return gen_fail_at(context, place_of(context, element, drafts, dependent),
                     "the basis functions are linearly dependent: shifts of this one and of the "
                     "others add up to zero\nlist each function once; its shifts by whole cells "
                     "belong to the space already");
}

const gen_element *gen_element_from_basis(lfa_context *context, gen_place place, int dim,
                                          const gen_basis_function *functions, int count) {
  if (!check_functions(context, place, dim, functions, count))
    return NULL;
  gen_drafts drafts = {LFA_NEW(context, gen_draft, count), count};
  for (int i = 0; i < count; i++)
    drafts.items[i] = (gen_draft){position(context, functions + i), functions[i]};
  gen_element *element = gen_element_assemble(context, drafts);
  return check_independence(context, place, element, drafts) ? element : NULL;
}
