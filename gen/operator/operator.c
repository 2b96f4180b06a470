#include "gen/operator/operator.h"

#include "gen/limits.h"
#include "gen/operator/fold.h"

/* The most products of terms to fold: of any two stencils, and where it saves much. */
enum { SMALL_PRODUCT = 600, USEFUL_PRODUCT = 400000 };
enum { LARGEST_JOIN = 40000, MOST_TERMS_PER_ENTRY = 12 };

static const char *mapping(gen_graph *graph, const gen_operator *a) {
  return lfa_format(graph->context, "from %s to %s", gen_layout_name(graph, a->shape.columns),
                    gen_layout_name(graph, a->shape.rows));
}

bool gen_operator_require_square(gen_graph *graph, const gen_operator *a, const char *purpose) {
  return a->shape.rows == a->shape.columns ||
         GEN_FAIL(graph, "%s needs an operator from a space to itself, but this one maps %s",
                  purpose, mapping(graph, a));
}

/* The operands have their stencils. NULL without an error for an inverse that is not finite. */
static const gen_stencil *fold(gen_graph *graph, gen_operator *a) {
  const gen_stencil *left = a->left->stencil, *right = a->right ? a->right->stencil : NULL;
  switch (a->kind) {
  case GEN_OPERATOR_SCALE:
    return gen_fold_scale(graph, left, gen_coefficient_of(graph, a->scalars.items[0]));
  case GEN_OPERATOR_ADJOINT:
    return gen_fold_adjoint(graph, left);
  case GEN_OPERATOR_INVERSE:
    return gen_fold_inverse(graph, left, &a->scalars);
  case GEN_OPERATOR_PRODUCT:
    return gen_fold_product(graph, left, right);
  default:
    return gen_fold_sum(graph, a->shape, left, a->kind == GEN_OPERATOR_DIFFERENCE ? -1 : 1, right,
                        a->kind == GEN_OPERATOR_ABOVE ? left->shape.rows->count : 0,
                        a->kind == GEN_OPERATOR_BESIDE ? left->shape.columns->count : 0);
  }
}

static double block_area(gen_shape shape, gen_index period) {
  return (double)gen_layout_size(shape.rows, period) *
         (double)gen_layout_size(shape.columns, period);
}

/* A diagonal factor adds no entries, and a restriction shrinks the block. */
static bool product_is_worth_folding(const gen_operator *product) {
  const gen_stencil *a = product->left->stencil, *b = product->right->stencil;
  const gen_index period = product->shape.period;
  const double work = gen_fold_product_work(a, b);
  const bool is_diagonal =
      a->one_per_row || a->one_per_column || b->one_per_row || b->one_per_column;
  const bool shrinks = block_area(product->shape, period) <
                       FLINT_MAX(block_area(a->shape, period), block_area(b->shape, period));
  if (is_diagonal || shrinks)
    return work <= (a->is_numeric || b->is_numeric ? USEFUL_PRODUCT : USEFUL_PRODUCT / 10);
  return work <= SMALL_PRODUCT && (a->is_numeric || b->is_numeric);
}

/* Expanded polynomials in the parameters grow fast, and lose digits in doubles. */
static bool has_long_entry(const gen_stencil *stencil) {
  for (int i = MOST_TERMS_PER_ENTRY; !stencil->is_numeric && i < stencil->count; i++)
    if (gen_term_same_entry(&stencil->items[i - MOST_TERMS_PER_ENTRY], &stencil->items[i]))
      return true;
  return false;
}

/* Joining blocks is a cheap step, and one that can double a stencil again and again. */
static bool is_too_large_to_fold(const gen_graph *graph, const gen_operator *a) {
  const bool joins = a->kind == GEN_OPERATOR_BESIDE || a->kind == GEN_OPERATOR_ABOVE;
  long terms = gen_stencil_size(a->left->stencil, a->shape.period);
  if (a->right)
    terms += gen_stencil_size(a->right->stencil, a->shape.period);
  return terms > (joins ? LARGEST_JOIN : USEFUL_PRODUCT) ||
         graph->stencil_work > GEN_MAX_STENCIL_WORK / 8;
}

static void fold_if_useful(gen_graph *graph, gen_operator *a) {
  a->is_finite =
      a->kind != GEN_OPERATOR_INVERSE && a->left->is_finite && (!a->right || a->right->is_finite);
  if (!a->left->is_folded || (a->right && !a->right->is_folded))
    return;
  if (a->kind == GEN_OPERATOR_PRODUCT && !product_is_worth_folding(a))
    return;
  if (a->kind != GEN_OPERATOR_INVERSE && is_too_large_to_fold(graph, a))
    return;
  a->stencil = fold(graph, a);
  a->is_finite |= a->stencil != NULL;
  a->is_folded = a->stencil && !has_long_entry(a->stencil);
}

static int *find(gen_graph *graph, const gen_operator *a) {
  gen_ints key = {0};
  LFA_PUSH(graph->context, key, (int)a->kind);
  LFA_PUSH(graph->context, key, a->stencil ? a->stencil->id : LFA_NONE);
  LFA_PUSH(graph->context, key, a->left ? a->left->id : LFA_NONE);
  LFA_PUSH(graph->context, key, a->right ? a->right->id : LFA_NONE);
  for (int i = 0; i < a->scalars.count; i++)
    LFA_PUSH(graph->context, key, a->scalars.items[i]->id);
  return gen_table_slot(graph->context, &graph->operators.ids, key.items, key.count);
}

static bool inherit(gen_graph *graph, gen_operator *a) {
  const gen_operator *operands[] = {a->left, a->right};
  a->is_rounded = a->shape.rows->is_rounded || a->shape.columns->is_rounded;
  for (int i = 0; i < 2; i++)
    if (operands[i]) {
      a->is_rounded |= operands[i]->is_rounded;
      a->depth = FLINT_MAX(a->depth, operands[i]->depth + 1);
    }
  if (a->depth > GEN_MAX_DEPTH)
    return GEN_FAIL(graph, "this operator is nested too deeply: the limit is %d operations",
                    GEN_MAX_DEPTH);
  if (graph->operators.count >= GEN_MAX_OPERATORS)
    return GEN_FAIL(graph, "too many different operators: the limit is %d", GEN_MAX_OPERATORS);
  return gen_layout_fits(graph, a->shape.rows, a->shape.period) &&
         gen_layout_fits(graph, a->shape.columns, a->shape.period);
}

static long terms_over(const gen_operator *a, gen_index period) {
  return a ? a->known_terms * gen_index_volume(gen_index_floor(period, a->shape.period)) : 0;
}

static long count_known_terms(const gen_operator *a) {
  if (a->stencil)
    return a->stencil->count;
  const bool keeps_terms =
      a->kind == GEN_OPERATOR_BESIDE || a->kind == GEN_OPERATOR_ABOVE ||
      a->kind == GEN_OPERATOR_ADJOINT ||
      (a->kind == GEN_OPERATOR_SCALE && !gen_scalar_is(a->scalars.items[0], 0));
  return keeps_terms ? terms_over(a->left, a->shape.period) + terms_over(a->right, a->shape.period)
                     : 0;
}

static gen_operator *intern(gen_graph *graph, gen_operator fields) {
  int *id = find(graph, &fields);
  if (*id != LFA_NONE)
    return graph->operators.items[*id];
  gen_operator *a = LFA_NEW(graph->context, gen_operator, 1);
  *a = fields;
  a->place = graph->place;
  a->is_finite = a->is_folded = a->stencil != NULL;
  if (inherit(graph, a) && !a->stencil)
    fold_if_useful(graph, a);
  if (gen_failed(graph))
    return NULL;
  a->known_terms = count_known_terms(a);
  a->id = *id = graph->operators.count;
  LFA_PUSH(graph->context, graph->operators, a);
  return a;
}

gen_operator *gen_operator_leaf(gen_graph *graph, const gen_stencil *stencil, gen_operator *source,
                                gen_scalars scalars) {
  if (!stencil)
    return NULL;
  gen_operator leaf = {.shape = stencil->shape, .left = source, .stencil = stencil};
  for (int i = 0; i < scalars.count; i++)
    if (!scalars.items[i]->value)
      LFA_PUSH(graph->context, leaf.scalars, scalars.items[i]);
  return intern(graph, leaf);
}

gen_operator *gen_operator_identity(gen_graph *graph, const gen_layout *layout) {
  const gen_stencil *stencil = gen_fold_identity(graph, layout);
  if (!stencil)
    return NULL;
  return intern(
      graph,
      (gen_operator){.kind = GEN_OPERATOR_IDENTITY, .shape = stencil->shape, .stencil = stencil});
}

gen_operator *gen_operator_zero(gen_graph *graph, const gen_layout *rows,
                                const gen_layout *columns) {
  const gen_shape shape = {rows, columns, gen_index_lcm(rows->mesh, columns->mesh)};
  if (!gen_layout_fits(graph, rows, shape.period) || !gen_layout_fits(graph, columns, shape.period))
    return NULL;
  return gen_operator_leaf(graph, gen_builder_finish(gen_builder_new(graph, shape)), NULL,
                           (gen_scalars){0});
}

gen_operator *gen_operator_scale(gen_graph *graph, gen_operator *a, const gen_scalar *factor) {
  if (!a || gen_scalar_is(factor, 1))
    return a;
  /* A stencil takes a factor without a further step. */
  if (a->kind == GEN_OPERATOR_PRODUCT && !a->is_folded && a->right->is_folded)
    return gen_operator_combine(graph, a->kind, a->left,
                                gen_operator_scale(graph, a->right, factor));
  gen_operator scaled = {.kind = GEN_OPERATOR_SCALE, .shape = a->shape, .left = a};
  LFA_PUSH(graph->context, scaled.scalars, factor);
  return intern(graph, scaled);
}

static gen_operator *reverse(gen_graph *graph, gen_operator_kind kind, gen_operator *a) {
  const gen_shape shape = {a->shape.columns, a->shape.rows, a->shape.period};
  return intern(graph, (gen_operator){.kind = kind, .shape = shape, .left = a});
}

gen_operator *gen_operator_adjoint(gen_graph *graph, gen_operator *a) {
  if (!a)
    return NULL;
  return a->kind == GEN_OPERATOR_ADJOINT ? a->left : reverse(graph, GEN_OPERATOR_ADJOINT, a);
}

gen_operator *gen_operator_inverse(gen_graph *graph, gen_operator *a) {
  if (!a)
    return NULL;
  if (gen_layout_size(a->shape.rows, a->shape.period) ==
      gen_layout_size(a->shape.columns, a->shape.period))
    return reverse(graph, GEN_OPERATOR_INVERSE, a);
  GEN_FAIL(graph, "this operator has no inverse: it maps %s, which differ in size",
           mapping(graph, a));
  return NULL;
}

static bool exists_everywhere(gen_graph *graph, gen_operator *a) {
  const gen_operators parts = gen_operator_parts(graph, a);
  gen_count_steps(graph, parts.count);
  for (int i = 0; i < parts.count; i++)
    for (int j = 0; j < parts.items[i]->scalars.count; j++)
      if (!parts.items[i]->scalars.items[j]->is_polynomial)
        return false;
  return a->is_finite;
}

/* I + 0 * A exists only where A does. */
static gen_operator *zeroth_power(gen_graph *graph, gen_operator *a) {
  gen_operator *identity = gen_operator_identity(graph, a->shape.rows);
  if (exists_everywhere(graph, a))
    return identity;
  return gen_operator_combine(graph, GEN_OPERATOR_SUM, identity,
                              gen_operator_scale(graph, a, gen_integer(graph, 0)));
}

gen_operator *gen_operator_power(gen_graph *graph, gen_operator *a, int exponent) {
  if (!a || exponent == 1)
    return a;
  if (exponent < 0)
    return gen_operator_power(graph, gen_operator_inverse(graph, a), -exponent);
  if (!gen_operator_require_square(graph, a, "a power"))
    return NULL;
  if (exponent == 0)
    return zeroth_power(graph, a);
  gen_operator *half = gen_operator_power(graph, a, exponent / 2);
  gen_operator *square = gen_operator_combine(graph, GEN_OPERATOR_PRODUCT, half, half);
  return exponent % 2 ? gen_operator_combine(graph, GEN_OPERATOR_PRODUCT, square, a) : square;
}

static bool fits(gen_graph *graph, gen_operator_kind kind, const gen_operator *a,
                 const gen_operator *b) {
  if (kind == GEN_OPERATOR_PRODUCT)
    return a->shape.columns == b->shape.rows ||
           GEN_FAIL(graph,
                    "the spaces do not fit: the left factor acts on %s, but the right one maps to "
                    "%s\nembed(W, V) maps from W to V, and its adjoint back",
                    gen_layout_name(graph, a->shape.columns),
                    gen_layout_name(graph, b->shape.rows));
  if ((kind == GEN_OPERATOR_ABOVE || a->shape.rows == b->shape.rows) &&
      (kind == GEN_OPERATOR_BESIDE || a->shape.columns == b->shape.columns))
    return true;
  return GEN_FAIL(graph, "the spaces do not fit: one operator maps %s, the other %s",
                  mapping(graph, a), mapping(graph, b));
}

/* (X R) B costs a full product where X (R B) does not, if R restricts. */
static bool ends_in_restriction(const gen_operator *a) {
  if (a->kind != GEN_OPERATOR_PRODUCT || a->is_folded)
    return false;
  const gen_shape last = a->right->shape;
  return gen_layout_size(last.rows, last.period) < gen_layout_size(last.columns, last.period);
}

gen_operator *gen_operator_combine(gen_graph *graph, gen_operator_kind kind, gen_operator *a,
                                   gen_operator *b) {
  if (!a || !b || !fits(graph, kind, a, b))
    return NULL;
  if (kind == GEN_OPERATOR_PRODUCT) {
    if (a->kind == GEN_OPERATOR_IDENTITY || b->kind == GEN_OPERATOR_IDENTITY)
      return a->kind == GEN_OPERATOR_IDENTITY ? b : a;
    if (ends_in_restriction(a))
      return gen_operator_combine(graph, kind, a->left,
                                  gen_operator_combine(graph, kind, a->right, b));
  }
  gen_shape shape = {a->shape.rows, b->shape.columns,
                     gen_index_lcm(a->shape.period, b->shape.period)};
  if (kind == GEN_OPERATOR_BESIDE)
    shape.columns = gen_layout_join(graph, a->shape.columns, b->shape.columns);
  if (kind == GEN_OPERATOR_ABOVE)
    shape.rows = gen_layout_join(graph, a->shape.rows, b->shape.rows);
  return intern(graph, (gen_operator){.kind = kind, .shape = shape, .left = a, .right = b});
}

const gen_stencil *gen_operator_stencil(gen_graph *graph, gen_operator *a, const char *purpose) {
  if (!a->is_finite) {
    GEN_FAIL(graph,
             "%s needs a finite stencil, but this operator holds an inverse\n"
             "apply %s first and invert afterwards, as in inv(lower(A))",
             purpose, purpose);
    return NULL;
  }
  if (a->known_terms > GEN_MAX_STENCIL_TERMS) {
    GEN_FAIL(graph, "this stencil is too large: the limit is %d entries", GEN_MAX_STENCIL_TERMS);
    return NULL;
  }
  if (!a->stencil && gen_operator_stencil(graph, a->left, purpose) &&
      (!a->right || gen_operator_stencil(graph, a->right, purpose)))
    a->stencil = fold(graph, a);
  return a->stencil;
}

gen_operators gen_operator_parts(gen_graph *graph, gen_operator *a) {
  gen_table seen = {0};
  gen_operators parts = {0};
  LFA_PUSH(graph->context, parts, a);
  for (int next = 0; next < parts.count; next++) {
    gen_operator *operands[] = {parts.items[next]->left, parts.items[next]->right};
    for (int i = 0; i < 2 && operands[i]; i++) {
      int *mark = GEN_SLOT(graph->context, &seen, operands[i]->id);
      if (*mark == LFA_NONE)
        LFA_PUSH(graph->context, parts, operands[i]);
      *mark = next;
    }
  }
  return parts;
}
