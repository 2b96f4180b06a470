#include "gen/graph/stencil.h"

#include <stdlib.h>

#include "gen/limits.h"

enum { FIRST_CAPACITY = 64, HASH_PRIME = 1000000007 };

/* It owns the terms, also once they belong to a stencil. */
struct gen_builder {
  gen_graph *graph;
  gen_shape shape;
  gen_term *items;
  int count, capacity;
};

static void release(void *object) {
  gen_builder *builder = object;
  for (int i = 0; i < builder->count; i++)
    fmpq_clear(&builder->items[i].value);
  flint_free(builder->items);
  *builder = (gen_builder){0};
}

gen_builder *gen_builder_new(gen_graph *graph, gen_shape shape) {
  gen_builder *builder = lfa_allocate_with(graph->context, sizeof *builder, release);
  *builder = (gen_builder){graph, shape, flint_malloc(FIRST_CAPACITY * sizeof(gen_term)), 0,
                           FIRST_CAPACITY};
  return builder;
}

static int compare_terms(const void *left, const void *right) {
  const gen_term *a = left, *b = right;
  int order = gen_unknown_compare(a->row, b->row);
  if (!order)
    order = gen_unknown_compare(a->column, b->column);
  return order ? order : a->monomial->id - b->monomial->id;
}

bool gen_term_same_entry(const gen_term *a, const gen_term *b) {
  return !gen_unknown_compare(a->row, b->row) && !gen_unknown_compare(a->column, b->column);
}

/* Sorts the terms, adds up equal ones and drops zeros. */
static void settle(gen_builder *builder) {
  gen_term *terms = builder->items;
  qsort(terms, (size_t)builder->count, sizeof *terms, compare_terms);
  int kept = 0;
  for (int i = 0; i < builder->count;) {
    gen_term sum = terms[i++];
    for (; i < builder->count && !compare_terms(&sum, &terms[i]); i++) {
      fmpq_add(&sum.value, &sum.value, &terms[i].value);
      fmpq_clear(&terms[i].value);
    }
    if (fmpq_is_zero(&sum.value))
      fmpq_clear(&sum.value);
    else
      terms[kept++] = sum;
  }
  builder->count = kept;
  if (kept > GEN_MAX_STENCIL_TERMS)
    GEN_FAIL(builder->graph, "this stencil is too large: the limit is %d entries",
             GEN_MAX_STENCIL_TERMS);
}

static void resize(gen_builder *builder, int capacity) {
  builder->capacity = capacity;
  builder->items = flint_realloc(builder->items, (size_t)capacity * sizeof(gen_term));
}

static gen_index period_start(gen_index period, gen_unknown unknown) {
  return gen_index_times(gen_index_floor(unknown.origin, period), period);
}

static bool within_limits(gen_graph *graph, const gen_term *term, const fmpq *value) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    if (abs(term->column.origin.at[axis] - term->row.origin.at[axis]) > GEN_MAX_REACH)
      return GEN_FAIL(graph, "this stencil reaches too far: the limit is %d cells", GEN_MAX_REACH);
  graph->stencil_work += 1 + (long)fmpq_height_bits(value) / 1024;
  if (graph->stencil_work > GEN_MAX_STENCIL_WORK)
    return GEN_FAIL(graph, "the stencils grow too large: the limit is %d entries formed in all",
                    GEN_MAX_STENCIL_WORK);
  return gen_check_size(graph, value);
}

void gen_builder_add(gen_builder *builder, gen_unknown row, gen_unknown column,
                     const gen_monomial *monomial, const fmpq *value) {
  const gen_index back =
      gen_index_add(gen_index_all(0), -1, period_start(builder->shape.period, row));
  gen_term term = {gen_unknown_moved(row, back), gen_unknown_moved(column, back), monomial, {0, 1}};
  if (gen_failed(builder->graph) || !within_limits(builder->graph, &term, value))
    return;
  if (builder->count == builder->capacity) {
    settle(builder);
    resize(builder, FLINT_MAX(builder->capacity, 3 * builder->count));
  }
  fmpq_set(&term.value, value);
  builder->items[builder->count++] = term;
}

void gen_builder_add_scaled(gen_builder *builder, const gen_term *term, gen_coefficient factor) {
  fmpq_t value;
  fmpq_init(value);
  for (int i = 0; i < factor.count; i++) {
    fmpq_mul(value, &term->value, factor.items[i].value);
    gen_builder_add(builder, term->row, term->column,
                    gen_monomial_product(builder->graph, term->monomial, factor.items[i].monomial),
                    value);
  }
  fmpq_clear(value);
}

static int hash_terms(const gen_builder *builder) {
  ulong hash = 0;
  for (int i = 0; i < builder->count; i++) {
    const gen_term *term = &builder->items[i];
    for (int axis = 0; axis < LFA_MAX_DIM; axis++)
      hash = hash * 31 + (ulong)term->column.origin.at[axis];
    hash = hash * 31 + (ulong)term->monomial->id;
    hash = hash * 31 + fmpz_fdiv_ui(fmpq_numref(&term->value), HASH_PRIME);
    hash = hash * 31 + fmpz_fdiv_ui(fmpq_denref(&term->value), HASH_PRIME);
  }
  return (int)(hash % HASH_PRIME);
}

static bool has_terms(const gen_stencil *stencil, const gen_term *terms) {
  for (int i = 0; i < stencil->count; i++)
    if (compare_terms(&stencil->items[i], &terms[i]) ||
        !fmpq_equal(&stencil->items[i].value, &terms[i].value))
      return false;
  return true;
}

static void classify(gen_graph *graph, gen_stencil *stencil) {
  const gen_shape shape = stencil->shape;
  bool *is_used = LFA_NEW(graph->context, bool, gen_layout_size(shape.columns, shape.period));
  stencil->is_numeric = stencil->one_per_row = stencil->one_per_column = true;
  for (int i = 0; i < stencil->count; i++) {
    const gen_term *term = &stencil->items[i];
    stencil->is_numeric &= !term->monomial->count;
    if (i && gen_term_same_entry(term - 1, term))
      continue;
    stencil->one_per_row &= !i || gen_unknown_compare(term[-1].row, term->row);
    bool *used = &is_used[gen_layout_rank(shape.columns, shape.period, term->column)];
    stencil->one_per_column &= !*used;
    *used = true;
  }
}

const gen_stencil *gen_builder_finish(gen_builder *builder) {
  gen_graph *graph = builder->graph;
  const gen_shape shape = builder->shape;
  settle(builder);
  if (gen_failed(graph))
    return NULL;
  const int hash = hash_terms(builder);
  int *id = NULL;
  for (int collisions = 0; !id || *id != LFA_NONE; collisions++) {
    if (id && has_terms(graph->stencils.items[*id], builder->items)) {
      release(builder);
      return graph->stencils.items[*id];
    }
    id = GEN_SLOT(graph->context, &graph->stencils.ids, shape.rows->id, shape.columns->id,
                  shape.period.at[0], shape.period.at[1], shape.period.at[2], builder->count, hash,
                  collisions);
  }
  resize(builder, builder->count + 1);
  gen_stencil *stencil = LFA_NEW(graph->context, gen_stencil, 1);
  *stencil = (gen_stencil){.shape = shape, .items = builder->items, .count = builder->count};
  stencil->id = *id = graph->stencils.count;
  classify(graph, stencil);
  LFA_PUSH(graph->context, graph->stencils, stencil);
  return stencil;
}

gen_terms gen_stencil_row(const gen_stencil *stencil, gen_unknown row, gen_index *offset) {
  *offset = period_start(stencil->shape.period, row);
  row.origin = gen_index_add(row.origin, -1, *offset);
  int first = 0, end = stencil->count;
  while (first < end) {
    const int middle = first + (end - first) / 2;
    if (gen_unknown_compare(stencil->items[middle].row, row) < 0)
      first = middle + 1;
    else
      end = middle;
  }
  while (end < stencil->count && !gen_unknown_compare(stencil->items[end].row, row))
    end++;
  return (gen_terms){stencil->items + first, end - first};
}

long gen_stencil_size(const gen_stencil *stencil, gen_index period) {
  return gen_index_volume(gen_index_floor(period, stencil->shape.period)) * stencil->count;
}

gen_term gen_stencil_term(const gen_stencil *stencil, gen_index period, long index) {
  const gen_index own = stencil->shape.period;
  const gen_index offset =
      gen_index_times(gen_index_unrank(index / stencil->count, gen_index_floor(period, own)), own);
  gen_term term = stencil->items[index % stencil->count];
  term.row = gen_unknown_moved(term.row, offset);
  term.column = gen_unknown_moved(term.column, offset);
  return term;
}
