/* Looks for a weight among an operator's own parts: the matrix of the problem, its diagonal, a mass
 * matrix. The choice is a guess, and gen_proves_hermitian decides. */
#include <stdlib.h>

#include "gen/operator/fold.h"
#include "gen/symbol/steps.h"
#include "gen/symbol/words.h"

enum { MOST_CANDIDATES = 6, MOST_PARTS = 1000 };

/* A weight helps only where it is definite, and then its diagonal has one sign. */
static bool may_be_definite(const gen_stencil *stencil) {
  long rows = 0;
  int sign = 0;
  for (int i = 0; i < stencil->count; i++) {
    const gen_term *term = &stencil->items[i];
    if (gen_unknown_compare(term->row, term->column) || (i && gen_term_same_entry(term - 1, term)))
      continue;
    rows++;
    if (term->monomial->count || (i + 1 < stencil->count && gen_term_same_entry(term, term + 1)))
      continue;
    if (sign && sign != fmpq_sgn(&term->value))
      return false;
    sign = fmpq_sgn(&term->value);
  }
  return rows == gen_layout_size(stencil->shape.rows, stencil->shape.period);
}

static void consider(gen_graph *graph, gen_operators *candidates, const gen_layout *layout,
                     gen_operator *part) {
  if (!part || !part->is_folded || part->kind == GEN_OPERATOR_IDENTITY ||
      part->shape.rows != layout || part->shape.columns != layout)
    return;
  for (int i = 0; i < candidates->count; i++)
    if (candidates->items[i]->stencil == part->stencil)
      return;
  if (may_be_definite(part->stencil) && gen_fold_adjoint(graph, part->stencil) == part->stencil)
    LFA_PUSH(graph->context, *candidates, part);
}

static int shortest_first(const void *left, const void *right) {
  const gen_operator *a = *(gen_operator *const *)left, *b = *(gen_operator *const *)right;
  const int order = a->stencil->count - b->stencil->count;
  return order ? order : a->id - b->id;
}

static gen_operators candidates_among(gen_graph *graph, gen_operators parts) {
  const gen_layout *layout = parts.items[0]->shape.rows;
  gen_operators candidates = {0};
  for (int i = 0; i < parts.count; i++) {
    gen_operator *part = parts.items[i];
    if (part->kind == GEN_OPERATOR_STENCIL)
      consider(graph, &candidates, layout, part->left && i ? part->left : part);
    if (part->kind == GEN_OPERATOR_INVERSE)
      consider(graph, &candidates, layout, part->left);
    if (part->kind == GEN_OPERATOR_PRODUCT && part->right->kind != GEN_OPERATOR_INVERSE &&
        part->right->shape.rows == layout && part->left->shape.rows != layout)
      consider(graph, &candidates, layout, part->right);
  }
  if (candidates.count)
    qsort(candidates.items, (size_t)candidates.count, sizeof *candidates.items, shortest_first);
  candidates.count = FLINT_MIN(candidates.count, MOST_CANDIDATES);
  return candidates;
}

gen_operator *gen_find_weight(gen_graph *graph, gen_operator *a) {
  if (a->is_folded && gen_fold_adjoint(graph, a->stencil) == a->stencil)
    return gen_operator_identity(graph, a->shape.rows);
  const gen_operators parts = gen_operator_parts(graph, a);
  if (parts.count > MOST_PARTS)
    return NULL;
  if (gen_proves_hermitian(graph, parts, NULL, false))
    return gen_operator_identity(graph, a->shape.rows);
  const gen_operators candidates = candidates_among(graph, parts);
  for (int inverted = 0; inverted < 2; inverted++)
    for (int i = 0; i < candidates.count; i++) {
      gen_operator *weight = candidates.items[i];
      if (gen_proves_hermitian(graph, parts, weight->stencil, inverted))
        return inverted ? gen_operator_inverse(graph, weight) : weight;
    }
  return NULL;
}
