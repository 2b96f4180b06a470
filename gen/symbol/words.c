#include "gen/symbol/words.h"

#include "gen/operator/fold.h"

enum { MOST_WORK = 200000 }; /* letters and summands written, before giving up */

typedef enum { STENCIL, INVERSE, OPAQUE, OPAQUE_ADJOINT, LETTER_KINDS } letter_kind;

/* A letter is id * LETTER_KINDS + kind, with the id of a stencil or, if opaque, of an operator. */
typedef struct {
  const gen_monomial *monomial;
  gen_ints letters;
  fmpq *value;
} word;

typedef struct {
  word *items;
  int count;
  gen_table places;
} sum;

typedef struct {
  gen_graph *graph;
  lfa_context *scratch;
  gen_table whole; /* the stencils that stay one letter */
  GEN_POOL(const sum) expansions;
  long work;
} prover;

static bool gave_up(const prover *self) {
  return self->work > MOST_WORK || gen_failed(self->graph);
}

static int letter(int id, letter_kind kind) {
  return id * LETTER_KINDS + (int)kind;
}

static bool cancel(int a, int b) {
  const int low = FLINT_MIN(a, b);
  return low % LETTER_KINDS == STENCIL && FLINT_MAX(a, b) == low + INVERSE;
}

/* Adds value * monomial * head * tail. */
static void add_word(prover *self, sum *total, const fmpq *value, const gen_monomial *monomial,
                     gen_ints head, gen_ints tail) {
  int *key = LFA_NEW(self->scratch, int, 1 + head.count + tail.count);
  key[0] = monomial->id;
  gen_ints letters = {key + 1, 0};
  for (int i = 0; i < head.count + tail.count; i++) {
    const int next = i < head.count ? head.items[i] : tail.items[i - head.count];
    if (letters.count && cancel(letters.items[letters.count - 1], next))
      letters.count--;
    else
      letters.items[letters.count++] = next;
  }
  self->work += 4 + head.count + tail.count + (long)fmpq_height_bits(value) / 64;
  int *place = gen_table_slot(self->scratch, &total->places, key, 1 + letters.count);
  if (*place == LFA_NONE) {
    *place = total->count;
    LFA_PUSH(self->scratch, *total, (word){monomial, letters, lfa_fmpq_new(self->scratch)});
  }
  fmpq_add(total->items[*place].value, total->items[*place].value, value);
}

static sum *one_letter(prover *self, int only) {
  sum *result = LFA_NEW(self->scratch, sum, 1);
  add_word(self, result, &(fmpq){1, 1}, gen_monomial_one(self->graph),
           (gen_ints){&only, only != LFA_NONE}, (gen_ints){0});
  return result;
}

static const sum *number(prover *self, const gen_scalar *scalar) {
  sum *result = LFA_NEW(self->scratch, sum, 1);
  const gen_coefficient coefficient = gen_coefficient_of(self->graph, scalar);
  for (int i = 0; i < coefficient.count; i++)
    add_word(self, result, coefficient.items[i].value, coefficient.items[i].monomial, (gen_ints){0},
             (gen_ints){0});
  return result;
}

static bool is_moderate(const gen_monomial *monomial) {
  for (int i = 0; i < monomial->count; i++)
    if (FLINT_ABS(monomial->items[i].exponent) > 1000)
      return false;
  return true;
}

static void add_product(prover *self, sum *total, const sum *a, const sum *b) {
  fmpq *value = lfa_fmpq_new(self->scratch);
  for (int i = 0; i < a->count && !gave_up(self); i++)
    for (int j = 0; j < b->count && !gave_up(self); j++) {
      const word x = a->items[i], y = b->items[j];
      fmpq_mul(value, x.value, y.value);
      if (!is_moderate(x.monomial) || !is_moderate(y.monomial))
        self->work += MOST_WORK;
      else if (!fmpq_is_zero(value))
        add_word(self, total, value, gen_monomial_product(self->graph, x.monomial, y.monomial),
                 x.letters, y.letters);
    }
}

static int adjoint_letter(prover *self, int given) {
  const int id = given / LETTER_KINDS;
  const letter_kind kind = (letter_kind)(given % LETTER_KINDS);
  if (kind == OPAQUE || kind == OPAQUE_ADJOINT) {
    const bool is_hermitian = *GEN_SLOT(self->scratch, &self->whole, id, OPAQUE) != LFA_NONE;
    return is_hermitian ? given : letter(id, kind == OPAQUE ? OPAQUE_ADJOINT : OPAQUE);
  }
  const gen_stencil *adjoint = gen_fold_adjoint(self->graph, self->graph->stencils.items[id]);
  return adjoint ? letter(adjoint->id, kind) : given;
}

static sum *adjoint_sum(prover *self, const sum *a) {
  sum *result = LFA_NEW(self->scratch, sum, 1);
  for (int i = 0; i < a->count && !gave_up(self); i++) {
    const word given = a->items[i];
    gen_ints reversed = {LFA_NEW(self->scratch, int, given.letters.count), given.letters.count};
    for (int j = 0; j < reversed.count; j++)
      reversed.items[j] = adjoint_letter(self, given.letters.items[reversed.count - 1 - j]);
    add_word(self, result, given.value, given.monomial, reversed, (gen_ints){0});
  }
  return result;
}

static bool is_hermitian(prover *self, const sum *a) {
  sum *difference = adjoint_sum(self, a);
  add_product(self, difference, number(self, gen_integer(self->graph, -1)), a);
  for (int i = 0; i < difference->count; i++)
    if (!fmpq_is_zero(difference->items[i].value))
      return false;
  return !gave_up(self);
}

static const sum *expand(prover *self, const gen_operator *a);

static const sum *expand_inverse(prover *self, const gen_operator *a) {
  if (a->left->is_folded)
    return one_letter(self, letter(a->left->stencil->id, INVERSE));
  if (is_hermitian(self, expand(self, a->left)))
    *GEN_SLOT(self->scratch, &self->whole, a->id, OPAQUE) = 0;
  return one_letter(self, letter(a->id, OPAQUE));
}

static const sum *expand_anew(prover *self, const gen_operator *a) {
  const bool is_block = a->kind == GEN_OPERATOR_BESIDE || a->kind == GEN_OPERATOR_ABOVE;
  if (a->kind == GEN_OPERATOR_IDENTITY)
    return one_letter(self, LFA_NONE);
  if (a->is_folded && (a->kind == GEN_OPERATOR_STENCIL || is_block ||
                       *GEN_SLOT(self->scratch, &self->whole, a->stencil->id) != LFA_NONE))
    return one_letter(self, letter(a->stencil->id, STENCIL));
  if (is_block)
    return one_letter(self, letter(a->id, OPAQUE));
  if (a->kind == GEN_OPERATOR_INVERSE)
    return expand_inverse(self, a);
  const sum *left = expand(self, a->left);
  if (a->kind == GEN_OPERATOR_ADJOINT)
    return adjoint_sum(self, left);
  sum *result = LFA_NEW(self->scratch, sum, 1);
  if (a->kind == GEN_OPERATOR_SCALE) {
    add_product(self, result, number(self, a->scalars.items[0]), left);
  } else if (a->kind == GEN_OPERATOR_PRODUCT) {
    add_product(self, result, left, expand(self, a->right));
  } else {
    const gen_scalar *sign = gen_integer(self->graph, a->kind == GEN_OPERATOR_SUM ? 1 : -1);
    add_product(self, result, one_letter(self, LFA_NONE), left);
    add_product(self, result, number(self, sign), expand(self, a->right));
  }
  return result;
}

static const sum *expand(prover *self, const gen_operator *a) {
  int *id = GEN_SLOT(self->scratch, &self->expansions.ids, a->id);
  if (*id == LFA_NONE) {
    const sum *result = gave_up(self) ? one_letter(self, LFA_NONE) : expand_anew(self, a);
    *id = self->expansions.count;
    LFA_PUSH(self->scratch, self->expansions, result);
  }
  return self->expansions.items[*id];
}

bool gen_proves_hermitian(gen_graph *graph, gen_operators parts, const gen_stencil *weight,
                          bool inverted) {
  prover self = {.graph = graph, .scratch = lfa_context_new()};
  for (int i = 0; i < parts.count; i++)
    if (parts.items[i]->kind == GEN_OPERATOR_INVERSE && parts.items[i]->left->is_folded)
      *GEN_SLOT(self.scratch, &self.whole, parts.items[i]->left->stencil->id) = 0;
  if (weight)
    *GEN_SLOT(self.scratch, &self.whole, weight->id) = 0;
  const int first = weight ? letter(weight->id, inverted ? INVERSE : STENCIL) : LFA_NONE;
  sum product = {0};
  add_product(&self, &product, one_letter(&self, first), expand(&self, parts.items[0]));
  const bool proved = is_hermitian(&self, &product);
  lfa_context_free(self.scratch);
  return proved;
}
