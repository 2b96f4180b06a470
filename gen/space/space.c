#include "gen/space/space.h"

#include "gen/limits.h"
#include "gen/space/element/check.h"
#include "gen/space/tensor.h"

#include <math.h>

static const gen_space *space_of(lfa_context *context, gen_place place, int dim,
                                 const gen_element *element) {
  if (!element || !gen_check_unknowns(context, place,
                                      pow(element->function_count, element->dim == 1 ? dim : 1)))
    return NULL;
  gen_space *space = LFA_NEW(context, gen_space, 1);
  *space = (gen_space){.dim = dim, .scale = {{1, 1, 1}}, .element = element};
  gen_tensor_arrange(context, space);
  return space;
}

const gen_space *gen_space_from_basis(lfa_context *context, gen_place place, int dim,
                                      const gen_basis_function *functions, int count) {
  return space_of(context, place, dim,
                  gen_element_from_basis(context, place, dim, functions, count));
}

const gen_space *gen_space_from_cells(lfa_context *context, gen_place place, int dim,
                                      const gen_cell *cells, int count) {
  return space_of(context, place, dim, gen_element_from_cells(context, place, dim, cells, count));
}

const gen_space *gen_space_from_family(lfa_context *context, gen_place place, int dim,
                                       gen_family family, int degree) {
  return space_of(context, place, dim,
                  gen_element_from_family(context, place, dim, family, degree));
}

const gen_space *gen_space_coarse(lfa_context *context, gen_place place, const gen_space *space,
                                  gen_index factors) {
  gen_space *result = LFA_NEW(context, gen_space, 1);
  *result = *space;
  for (int axis = 0; axis < space->dim; axis++) {
    const int factor = factors.at[axis];
    if (factor < 1) {
      gen_fail_at(context, place, "a coarsening factor must be at least 1, not %d", factor);
      return NULL;
    }
    if (factor > GEN_MAX_PERIOD / space->scale.at[axis]) {
      gen_fail_at(context, place, "this mesh size is past the limit of %d cells", GEN_MAX_PERIOD);
      return NULL;
    }
    result->scale.at[axis] *= factor;
  }
  return result;
}

int gen_space_scale(const gen_space *space, int axis) {
  return space->scale.at[axis];
}

bool gen_space_is_rounded(const gen_space *space) {
  return space->element->is_rounded;
}

int gen_space_unknowns(const gen_space *space) {
  return space->unknowns;
}

const gen_point *gen_space_position(const gen_space *space, int function) {
  return space->positions[function];
}

/* The shape as a piece of the function of cell 0, on the finest mesh. */
static gen_piece piece_of(lfa_context *context, const gen_space *space, const gen_region *region,
                          gen_shape shape) {
  fmpq *scale = gen_rationals_new(context, 2 * LFA_MAX_DIM), *offset = scale + LFA_MAX_DIM;
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    fmpq_set_si(scale + axis, 1, (ulong)space->scale.at[axis]);
    fmpq_set_si(offset + axis, shape.site.cell.at[axis], 1);
  }
  return (gen_piece){
      .region = gen_region_map(context, region, gen_map_inverse(context, (gen_map){scale, offset})),
      .polynomial = gen_polynomial_substitute(context, shape.polynomial, scale, offset)};
}

gen_basis_function gen_space_basis_function(lfa_context *context, const gen_space *space,
                                            int function) {
  const gen_element *element = gen_tensor_expand(context, space, function);
  gen_basis_function result = {0};
  for (int p = 0; p < element->patches.count; p++) {
    const gen_patch *patch = element->patches.items + p;
    for (int i = 0; i < patch->shapes.count; i++)
      if (patch->shapes.items[i].site.function == function)
        LFA_PUSH(context, result.pieces,
                 piece_of(context, space, patch->region, patch->shapes.items[i]));
  }
  return result;
}
