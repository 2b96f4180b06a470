#include "gen/space/element/element.h"

#include <stdlib.h>

typedef struct {
  const gen_draft *draft;
  gen_index cell;
  const gen_point *position; /* within that cell */
} placed_draft;

static int by_position(const void *left, const void *right) {
  const placed_draft *a = left, *b = right;
  const int order = gen_point_compare(a->position, b->position);
  return order ? order : (int)(a->draft - b->draft);
}

static gen_map move_back(lfa_context *context, gen_index cell) {
  return gen_map_translation(context, gen_index_add((gen_index){0}, -1, cell));
}

static gen_patch *patch_on(lfa_context *context, gen_element *element, const gen_region *region) {
  for (int i = 0; i < element->patches.count; i++)
    if (gen_region_equal(element->patches.items[i].region, region))
      return element->patches.items + i;
  LFA_PUSH(context, element->patches, (gen_patch){.region = region});
  return element->patches.items + element->patches.count - 1;
}

static void add_piece(lfa_context *context, gen_element *element, gen_site site, gen_piece piece) {
  if (gen_polynomial_term_count(piece.polynomial) == 0)
    return;
  const gen_index cell = gen_point_cell(piece.region->lower);
  gen_patch *patch =
      patch_on(context, element, gen_region_map(context, piece.region, move_back(context, cell)));
  site.cell = gen_index_add(site.cell, -1, cell);
  LFA_PUSH(context, patch->shapes,
           (gen_shape){site, gen_polynomial_translate(context, piece.polynomial, cell)});
}

gen_element *gen_element_assemble(lfa_context *context, gen_drafts drafts) {
  placed_draft *placed = LFA_NEW(context, placed_draft, drafts.count);
  for (int i = 0; i < drafts.count; i++) {
    const gen_point *position = drafts.items[i].position;
    const gen_index cell = gen_point_cell(position);
    placed[i] = (placed_draft){drafts.items + i, cell,
                               gen_point_map(context, position, move_back(context, cell))};
  }
  qsort(placed, (size_t)drafts.count, sizeof *placed, by_position);
  gen_element *element = LFA_NEW(context, gen_element, 1);
  element->function_count = drafts.count;
  element->positions = LFA_NEW(context, const gen_point *, drafts.count);
  element->is_locally_independent = true;
  for (int i = 0; i < drafts.count; i++) {
    const gen_basis_function *function = &placed[i].draft->function;
    element->dim = placed[i].position->dim;
    element->positions[i] = placed[i].position;
    for (int k = 0; k < function->pieces.count; k++)
      add_piece(context, element, (gen_site){placed[i].cell, i}, function->pieces.items[k]);
  }
  return element;
}

fmpq *gen_element_volume(lfa_context *context, const gen_element *element) {
  fmpq *volume = lfa_fmpq_new(context);
  for (int p = 0; p < element->patches.count; p++)
    fmpq_add(volume, volume, gen_region_volume(context, element->patches.items[p].region));
  return volume;
}

gen_element_size gen_element_measure(const gen_element *element) {
  int shapes = 0, terms = 0, bits = 0;
  gen_index degree = {0};
  for (int i = 0; i < element->patches.count; i++) {
    const gen_patch *patch = element->patches.items + i;
    shapes = FLINT_MAX(shapes, patch->shapes.count);
    for (int k = 0; k < patch->shapes.count; k++) {
      const gen_polynomial *polynomial = patch->shapes.items[k].polynomial;
      terms = FLINT_MAX(terms, gen_polynomial_term_count(polynomial));
      bits = FLINT_MAX(bits, gen_polynomial_bits(polynomial));
      for (int axis = 0; axis < element->dim; axis++)
        degree.at[axis] = FLINT_MAX(degree.at[axis], gen_polynomial_degree(polynomial, axis));
    }
  }
  return (gen_element_size){element->patches.count, shapes, terms, 1 + (double)bits / FLINT_BITS,
                            degree};
}

const gen_polynomial **gen_patch_polynomials(lfa_context *context, const gen_patch *patch,
                                             gen_index order, const gen_map *map) {
  const gen_polynomial **result = LFA_NEW(context, const gen_polynomial *, patch->shapes.count);
  for (int i = 0; i < patch->shapes.count; i++) {
    result[i] = gen_polynomial_derivative(context, patch->shapes.items[i].polynomial, order);
    if (map)
      result[i] = gen_polynomial_substitute(context, result[i], map->scale, map->offset);
  }
  return result;
}

int gen_site_compare(gen_site a, gen_site b) {
  const int order = gen_index_compare(a.cell, b.cell);
  return order ? order : a.function - b.function;
}
