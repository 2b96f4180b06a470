#include "gen/emit/doubles/reals.h"

#include <math.h>
#include <string.h>

#include "gen/emit/text.h"

/* A longer expression gets a variable, even if it is used once. */
enum { LONGEST_INLINE = 36 };

static int intern(gen_reals *reals, gen_real real) {
  int bits[2];
  memcpy(bits, &real.value, sizeof bits);
  int *index = GEN_SLOT(reals->context, &reals->by_content, (int)real.kind, real.left, real.right,
                        bits[0], bits[1]);
  if (*index == LFA_NONE) {
    *index = reals->count;
    LFA_PUSH(reals->context, *reals, real);
  }
  return *index;
}

int gen_real_constant(gen_reals *reals, double value) {
  const int size = intern(reals, (gen_real){.kind = GEN_REAL_CONSTANT, .value = fabs(value)});
  return value < 0 ? gen_real_new(reals, GEN_REAL_NEGATE, size, LFA_NONE) : size;
}

gen_reals *gen_reals_new(lfa_context *context, gen_scalars arguments) {
  gen_reals *reals = LFA_NEW(context, gen_reals, 1);
  reals->context = context;
  gen_real_constant(reals, 0);
  gen_real_constant(reals, 1);
  for (int i = 0; i < arguments.count; i++)
    *GEN_SLOT(context, &reals->by_scalar, arguments.items[i]->id) =
        gen_real_new(reals, GEN_REAL_ARGUMENT, i, LFA_NONE);
  return reals;
}

static int negated_if(gen_reals *reals, bool negates, int real) {
  return negates ? gen_real_new(reals, GEN_REAL_NEGATE, real, LFA_NONE) : real;
}

/* Takes a sign off the real, and says whether there was one. */
static bool strip_sign(const gen_reals *reals, int *real) {
  if (reals->items[*real].kind != GEN_REAL_NEGATE)
    return false;
  *real = reals->items[*real].left;
  return true;
}

/* Neither operand has a sign. */
static int operation(gen_reals *reals, gen_real_kind kind, int left, int right) {
  const gen_real a = reals->items[left], b = reals->items[right];
  if (a.kind == GEN_REAL_CONSTANT && b.kind == GEN_REAL_CONSTANT)
    return gen_real_constant(reals, kind == GEN_REAL_ADD        ? a.value + b.value
                                    : kind == GEN_REAL_SUBTRACT ? a.value - b.value
                                    : kind == GEN_REAL_MULTIPLY ? a.value * b.value
                                                                : a.value / b.value);
  if (kind != GEN_REAL_DIVIDE && left > right)
    return negated_if(reals, kind == GEN_REAL_SUBTRACT, operation(reals, kind, right, left));
  return intern(reals, (gen_real){kind, left, right, .varies = a.varies || b.varies});
}

static int sum(gen_reals *reals, int left, bool subtracts, int right) {
  if (left == GEN_ZERO || right == GEN_ZERO)
    return left == GEN_ZERO ? negated_if(reals, subtracts, right) : left;
  const bool is_negative = strip_sign(reals, &left);
  subtracts = (subtracts != strip_sign(reals, &right)) != is_negative;
  if (subtracts && left == right)
    return GEN_ZERO;
  return negated_if(reals, is_negative,
                    operation(reals, subtracts ? GEN_REAL_SUBTRACT : GEN_REAL_ADD, left, right));
}

static int product(gen_reals *reals, gen_real_kind kind, int left, int right) {
  const bool left_is_negative = strip_sign(reals, &left);
  const bool is_negative = left_is_negative != strip_sign(reals, &right);
  if (right == GEN_ZERO && kind == GEN_REAL_DIVIDE)
    return gen_real_constant(reals, NAN);
  if (left == GEN_ZERO || right == GEN_ZERO)
    return GEN_ZERO;
  if (right == GEN_ONE || (left == GEN_ONE && kind == GEN_REAL_MULTIPLY))
    return negated_if(reals, is_negative, right == GEN_ONE ? left : right);
  return negated_if(reals, is_negative, operation(reals, kind, left, right));
}

int gen_real_new(gen_reals *reals, gen_real_kind kind, int left, int right) {
  if (kind >= GEN_REAL_MULTIPLY)
    return product(reals, kind, left, right);
  if (kind >= GEN_REAL_ADD)
    return sum(reals, left, kind == GEN_REAL_SUBTRACT, right);
  if (kind < GEN_REAL_NEGATE)
    return intern(reals, (gen_real){kind, left, LFA_NONE, .varies = kind != GEN_REAL_ARGUMENT});
  const bool was_negative = strip_sign(reals, &left);
  const gen_real operand = reals->items[left];
  if (kind == GEN_REAL_NEGATE ? was_negative || left == GEN_ZERO
                              : operand.kind == GEN_REAL_CONSTANT)
    return left;
  return intern(reals, (gen_real){kind, left, LFA_NONE, .varies = operand.varies});
}

static int power(gen_reals *reals, int base, int exponent) {
  if (exponent == 0)
    return GEN_ONE;
  const int half = power(reals, base, exponent / 2);
  return product(reals, GEN_REAL_MULTIPLY, product(reals, GEN_REAL_MULTIPLY, half, half),
                 exponent % 2 ? base : GEN_ONE);
}

static int *slot_of(gen_reals *reals, const gen_scalar *scalar) {
  return GEN_SLOT(reals->context, &reals->by_scalar, scalar->id);
}

/* Its operands are done. */
static int translate(gen_reals *reals, const gen_scalar *scalar) {
  if (scalar->value)
    return gen_real_constant(reals, lfa_fmpq_double(scalar->value));
  const int left = *slot_of(reals, scalar->operands.items[0]);
  if (scalar->kind == LFA_NODE_POWER)
    return power(reals, left, scalar->index);
  if (scalar->kind == LFA_NODE_NEGATE)
    return negated_if(reals, true, left);
  return gen_real_new(reals, (gen_real_kind)(GEN_REAL_ADD + (scalar->kind - LFA_NODE_ADD)), left,
                      *slot_of(reals, scalar->operands.items[1]));
}

/* Without recursion: a chain of definitions may be of any length. */
int gen_real_of(gen_reals *reals, const gen_scalar *scalar) {
  if (!scalar)
    return GEN_ONE;
  if (*slot_of(reals, scalar) != LFA_NONE)
    return *slot_of(reals, scalar);
  gen_scalars missing = {0};
  LFA_PUSH(reals->context, missing, scalar);
  for (int next = 0; next < missing.count; next++)
    for (int i = 0; i < missing.items[next]->operands.count; i++) {
      const gen_scalar *operand = missing.items[next]->operands.items[i];
      if (*slot_of(reals, operand) == LFA_NONE) {
        *slot_of(reals, operand) = GEN_ZERO;
        LFA_PUSH(reals->context, missing, operand);
      }
    }
  gen_scalars_sort(missing);
  for (int i = 0; i < missing.count; i++)
    *slot_of(reals, missing.items[i]) = translate(reals, missing.items[i]);
  return *slot_of(reals, scalar);
}

void gen_real_keep(gen_reals *reals, int real) {
  reals->items[real].uses++;
}

/* Brackets keep the order of operations, and so the rounding. */
static const char *operand_text(const gen_reals *reals, int real, gen_real_kind tightest_plain) {
  const gen_real operand = reals->items[real];
  const bool is_bare = operand.kind >= GEN_REAL_ADD && strchr(operand.text, ' ');
  return is_bare && operand.kind < tightest_plain ? lfa_format(reals->context, "(%s)", operand.text)
                                                  : operand.text;
}

static const char *expression(const gen_reals *reals, gen_real real) {
  lfa_context *context = reals->context;
  const gen_real_kind always = GEN_REAL_DIVIDE + 1;
  const bool is_sum = real.kind < GEN_REAL_MULTIPLY;
  switch (real.kind) {
  case GEN_REAL_CONSTANT:
    return gen_c_double(context, real.value);
  case GEN_REAL_ARGUMENT:
    return lfa_format(context, "arguments[%d]", real.left);
  case GEN_REAL_COS:
  case GEN_REAL_SIN:
    return lfa_format(context, "%s(phi[%dL * count + k])",
                      real.kind == GEN_REAL_COS ? "cos" : "sin", real.left);
  case GEN_REAL_NEGATE:
    return lfa_format(context, "-%s", operand_text(reals, real.left, GEN_REAL_MULTIPLY));
  case GEN_REAL_ABS:
    return lfa_format(context, "fabs(%s)", reals->items[real.left].text);
  default:
    return lfa_format(context, "%s %c %s",
                      operand_text(reals, real.left, is_sum ? GEN_REAL_ADD : GEN_REAL_MULTIPLY),
                      "+-*/"[real.kind - GEN_REAL_ADD],
                      operand_text(reals, real.right, is_sum ? GEN_REAL_MULTIPLY : always));
  }
}

/* What does not vary is used again for each frequency, so it counts twice there. */
static void count_uses(gen_reals *reals) {
  for (int i = reals->count - 1; i >= 0; i--) {
    const gen_real real = reals->items[i];
    const int operands[] = {real.left, real.right};
    for (int j = 0; real.uses && real.kind >= GEN_REAL_NEGATE && j < 2; j++)
      if (operands[j] != LFA_NONE)
        reals->items[operands[j]].uses += 1 + (real.varies != reals->items[operands[j]].varies);
  }
}

long gen_reals_write(gen_reals *reals, lfa_text *before, lfa_text *loop) {
  long operations = 0;
  int variables = 0;
  count_uses(reals);
  for (gen_real *real = reals->items; real < reals->items + reals->count; real++) {
    if (!real->uses)
      continue;
    real->text = expression(reals, *real);
    operations += real->varies && real->kind != GEN_REAL_NEGATE;
    const bool is_trivial = real->kind <= GEN_REAL_ARGUMENT ||
                            (real->kind == GEN_REAL_NEGATE && !strchr(real->text, ' '));
    if (is_trivial || (real->uses == 1 && strlen(real->text) <= LONGEST_INLINE))
      continue;
    lfa_append(reals->context, real->varies ? loop : before, "%sconst double t%d = %s;\n",
               real->varies ? "    " : "  ", variables, real->text);
    real->text = lfa_format(reals->context, "t%d", variables++);
  }
  return operations;
}
