/* Conditions and numbers over real variables, with quantifiers and suprema. They are immutable, and
 * live as long as their basis. A variable that an expression binds is above all its free ones.
 *
 * A number is an extended real or has no value. An operation on no value has none, nor have
 * inf - inf, 0 * inf, 1 / 0 and a missing root; a comparison with no value is false. */
#ifndef LFA_CAD_EXPRESSION_H
#define LFA_CAD_EXPRESSION_H

#include "runtime/algebra/real.h"
#include "runtime/cad/points/basis.h"

/* A set of signs. */
typedef enum {
  LFA_LESS = 1,
  LFA_EQUAL = 2,
  LFA_GREATER = 4,
  LFA_AT_MOST = LFA_LESS | LFA_EQUAL,
  LFA_AT_LEAST = LFA_GREATER | LFA_EQUAL,
  LFA_UNEQUAL = LFA_LESS | LFA_GREATER,
  LFA_ANY_SIGN = LFA_AT_MOST | LFA_GREATER
} lfa_relation;

static inline lfa_relation lfa_relation_of(int sign) {
  return sign < 0 ? LFA_LESS : sign > 0 ? LFA_GREATER : LFA_EQUAL;
}
lfa_relation lfa_relation_reversed(lfa_relation relation); /* for the other side */

typedef enum {
  LFA_SIGN,
  LFA_COMPARE,
  LFA_EXCEEDS,
  LFA_NONREAL,
  LFA_NOT,
  LFA_AND, /* true if it has no operand */
  LFA_OR,
  LFA_EXISTS,
  LFA_GUARDED, /* a condition or a number, as its second operand is */
  LFA_RATIO,
  LFA_INFINITE,
  LFA_ROOT,
  LFA_SUM,
  LFA_PRODUCT,
  LFA_POWER, /* the exponent is -1 or at least 2 */
  LFA_SQRT,
  LFA_ABS,
  LFA_MAX,
  LFA_SUPREMUM
} lfa_operator;

enum { LFA_LARGEST_ROOT = -1 };

typedef struct lfa_expression lfa_expression;

typedef struct {
  const lfa_expression **items;
  int count;
} lfa_expressions;

struct lfa_expression {
  lfa_operator kind;
  lfa_basis *basis;
  bool is_number;
  lfa_variables variables; /* the free ones */
  /* Along each of these variables a condition's set is known to be open, or closed. A number has a
   * value everywhere and is continuous along those of `open_in`. */
  lfa_variables open_in, closed_in;
  int depth; /* of nested quantifiers and suprema */

  lfa_expressions operands;
  lfa_relation relation;    /* of a sign or a comparison */
  int index;                /* a bound variable, an exponent, a root's number, an infinity's sign */
  const lfa_member *member; /* of a sign, a root and a test for nonreal roots */
  lfa_ratio ratio;          /* of a ratio, and the threshold that is exceeded */
  lfa_polys polys;          /* whose roots exceed it */
  struct lfa_expression_cache *cache;
};

/* What is derived from an expression when first needed. */
typedef struct lfa_expression_cache {
  const lfa_expression *negation;
  const lfa_member *linear; /* whose root a ratio is */
  lfa_members *taylor;      /* for each of `polys`, its derivatives at the threshold */
  lfa_members guesses;      /* values that a supremum has tried, */
  lfa_expressions trials;   /* and its condition at each */
} lfa_expression_cache;

/* Copies the draft and works out its variables. For the constructors. */
const lfa_expression *lfa_expression_new(lfa_basis *basis, lfa_expression draft,
                                         const lfa_expression *first, const lfa_expression *second);

#endif
