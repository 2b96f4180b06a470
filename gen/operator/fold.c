#include "gen/operator/fold.h"

#include "gen/limits.h"

/* A larger block, as its size to the fourth times the bits of an entry, is left to the kernel. */
static const double MOST_INVERSE_WORK = 2e8;

const gen_stencil *gen_fold_identity(gen_graph *graph, const gen_layout *layout) {
  gen_builder *builder = gen_builder_new(graph, (gen_shape){layout, layout, layout->mesh});
  const gen_unknowns unknowns = gen_layout_unknowns(graph->context, layout, layout->mesh);
  const fmpq *one = gen_integer(graph, 1)->value;
  for (int i = 0; i < unknowns.count; i++)
    gen_builder_add(builder, unknowns.items[i], unknowns.items[i], gen_monomial_one(graph), one);
  return gen_builder_finish(builder);
}

const gen_stencil *gen_fold_scale(gen_graph *graph, const gen_stencil *a, gen_coefficient factor) {
  gen_builder *builder = gen_builder_new(graph, a->shape);
  for (int i = 0; i < a->count; i++)
    gen_builder_add_scaled(builder, &a->items[i], factor);
  return gen_builder_finish(builder);
}

static gen_builder *transposed_builder(gen_graph *graph, const gen_stencil *a) {
  return gen_builder_new(graph, (gen_shape){a->shape.columns, a->shape.rows, a->shape.period});
}

const gen_stencil *gen_fold_adjoint(gen_graph *graph, const gen_stencil *a) {
  if (a->adjoint)
    return a->adjoint;
  gen_builder *builder = transposed_builder(graph, a);
  for (const gen_term *term = a->items; term < a->items + a->count; term++)
    gen_builder_add(builder, term->column, term->row, term->monomial, &term->value);
  const gen_stencil *adjoint = gen_builder_finish(builder);
  if (adjoint) {
    graph->stencils.items[a->id]->adjoint = adjoint;
    graph->stencils.items[adjoint->id]->adjoint = a;
  }
  return adjoint;
}

const gen_stencil *gen_fold_sum(gen_graph *graph, gen_shape shape, const gen_stencil *a, int sign,
                                const gen_stencil *b, int skipped_rows, int skipped_columns) {
  gen_builder *builder = gen_builder_new(graph, shape);
  const gen_coefficient factor = gen_coefficient_of(graph, gen_integer(graph, sign));
  for (long i = 0; i < gen_stencil_size(a, shape.period) && !gen_failed(graph); i++) {
    const gen_term term = gen_stencil_term(a, shape.period, i);
    gen_builder_add(builder, term.row, term.column, term.monomial, &term.value);
  }
  for (long i = 0; i < gen_stencil_size(b, shape.period) && !gen_failed(graph); i++) {
    gen_term term = gen_stencil_term(b, shape.period, i);
    term.row.component += skipped_rows;
    term.column.component += skipped_columns;
    gen_builder_add_scaled(builder, &term, factor);
  }
  return gen_builder_finish(builder);
}

double gen_fold_product_work(const gen_stencil *a, const gen_stencil *b) {
  const gen_index period = gen_index_lcm(a->shape.period, b->shape.period);
  return (double)gen_stencil_size(a, period) * b->count /
         (double)gen_layout_size(b->shape.rows, b->shape.period);
}

const gen_stencil *gen_fold_product(gen_graph *graph, const gen_stencil *a, const gen_stencil *b) {
  if (gen_fold_product_work(a, b) > GEN_MAX_STENCIL_WORK / 4.0) {
    GEN_FAIL(graph, "the stencil of this product is too large: the limit is %d entries formed",
             GEN_MAX_STENCIL_WORK / 4);
    return NULL;
  }
  const gen_index period = gen_index_lcm(a->shape.period, b->shape.period);
  gen_builder *builder =
      gen_builder_new(graph, (gen_shape){a->shape.rows, b->shape.columns, period});
  for (long i = 0; i < gen_stencil_size(a, period) && !gen_failed(graph); i++) {
    gen_term left = gen_stencil_term(a, period, i);
    gen_index offset;
    const gen_terms row = gen_stencil_row(b, left.column, &offset);
    for (const gen_term *right = row.items; right < row.items + row.count; right++) {
      gen_summand factor = {right->monomial, &right->value};
      left.column = gen_unknown_moved(right->column, offset);
      gen_builder_add_scaled(builder, &left, (gen_coefficient){&factor, 1});
    }
  }
  return gen_builder_finish(builder);
}

static const gen_stencil *invert_entries(gen_graph *graph, const gen_stencil *a,
                                         gen_scalars *reciprocals) {
  gen_builder *builder = transposed_builder(graph, a);
  const gen_scalar *one = gen_integer(graph, 1);
  long entries = 0;
  for (int i = 0; i < a->count; entries++) {
    const gen_term *first = &a->items[i];
    gen_coefficient entry = {0};
    for (; i < a->count && gen_term_same_entry(first, &a->items[i]); i++)
      LFA_PUSH(graph->context, entry, (gen_summand){a->items[i].monomial, &a->items[i].value});
    const gen_scalar *reciprocal =
        gen_binary(graph, LFA_NODE_DIVIDE, one, gen_coefficient_scalar(graph, entry));
    if (!reciprocal->value)
      LFA_PUSH(graph->context, *reciprocals, reciprocal);
    const gen_term unit = {first->column, first->row, gen_monomial_one(graph), *one->value};
    gen_builder_add_scaled(builder, &unit, gen_coefficient_of(graph, reciprocal));
  }
  return entries == gen_layout_size(a->shape.rows, a->shape.period) ? gen_builder_finish(builder)
                                                                    : NULL;
}

static bool is_small_block(const gen_stencil *a) {
  const double size = (double)gen_layout_size(a->shape.rows, a->shape.period);
  for (const gen_term *term = a->items; term < a->items + a->count; term++)
    if (gen_index_compare(gen_index_floor(term->column.origin, a->shape.period),
                          gen_index_all(0)) ||
        size * size * size * size * (double)fmpq_height_bits(&term->value) > MOST_INVERSE_WORK)
      return false;
  return true;
}

static const gen_stencil *invert_block(gen_graph *graph, const gen_stencil *a) {
  const gen_shape shape = a->shape;
  const gen_unknowns rows = gen_layout_unknowns(graph->context, shape.rows, shape.period);
  const gen_unknowns columns = gen_layout_unknowns(graph->context, shape.columns, shape.period);
  fmpq_mat_t block;
  fmpq_mat_init(block, rows.count, rows.count);
  for (const gen_term *term = a->items; term < a->items + a->count; term++)
    fmpq_set(fmpq_mat_entry(block, gen_layout_rank(shape.rows, shape.period, term->row),
                            gen_layout_rank(shape.columns, shape.period, term->column)),
             &term->value);
  const bool is_regular = fmpq_mat_inv(block, block);
  gen_builder *builder = transposed_builder(graph, a);
  for (int i = 0; is_regular && i < rows.count; i++)
    for (int j = 0; j < rows.count; j++)
      gen_builder_add(builder, columns.items[i], rows.items[j], gen_monomial_one(graph),
                      fmpq_mat_entry(block, i, j));
  fmpq_mat_clear(block);
  return is_regular ? gen_builder_finish(builder) : NULL;
}

const gen_stencil *gen_fold_inverse(gen_graph *graph, const gen_stencil *a,
                                    gen_scalars *reciprocals) {
  if (a->one_per_row && a->one_per_column)
    return invert_entries(graph, a, reciprocals);
  return a->is_numeric && is_small_block(a) ? invert_block(graph, a) : NULL;
}
