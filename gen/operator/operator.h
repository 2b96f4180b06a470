/* Operators, as words over finite stencils. Where it keeps a symbol's steps short and cheap, a word
 * is also folded into one stencil; it still remembers its operands, for proofs and for its
 * divisors. Each function returns NULL after a mistake, and if it is given NULL. */
#ifndef GEN_OPERATOR_OPERATOR_H
#define GEN_OPERATOR_OPERATOR_H

#include "gen/graph/stencil.h"

typedef enum {
  GEN_OPERATOR_STENCIL, /* `left` is what it was made from, or NULL */
  GEN_OPERATOR_IDENTITY,
  GEN_OPERATOR_SCALE, /* of `left`, by its one scalar */
  GEN_OPERATOR_ADJOINT,
  GEN_OPERATOR_INVERSE,
  GEN_OPERATOR_SUM,
  GEN_OPERATOR_DIFFERENCE,
  GEN_OPERATOR_PRODUCT,
  GEN_OPERATOR_BESIDE,
  GEN_OPERATOR_ABOVE
} gen_operator_kind;

struct gen_operator {
  int id;
  gen_operator_kind kind;
  gen_shape shape;
  gen_operator *left, *right;
  gen_scalars scalars;        /* it exists only where these, and its operands', are finite */
  bool is_finite;             /* it has a finite stencil */
  bool is_folded;             /* a symbol loads that stencil in one step */
  const gen_stencil *stencil; /* if folded, or once it has been asked for */
  long known_terms; /* of that stencil, where they can be counted without forming it; else 0 */
  bool is_rounded;
  int depth;
  gen_place place;  /* where it was first made */
  const char *name; /* the first that a statement gave it, or NULL */
};

typedef struct {
  gen_operator **items;
  int count;
} gen_operators;

/* `source` may be NULL. `scalars` are those that went into the entries. */
gen_operator *gen_operator_leaf(gen_graph *graph, const gen_stencil *stencil, gen_operator *source,
                                gen_scalars scalars);
gen_operator *gen_operator_identity(gen_graph *graph, const gen_layout *layout);
gen_operator *gen_operator_zero(gen_graph *graph, const gen_layout *rows,
                                const gen_layout *columns);

gen_operator *gen_operator_scale(gen_graph *graph, gen_operator *a, const gen_scalar *factor);
gen_operator *gen_operator_adjoint(gen_graph *graph, gen_operator *a);
gen_operator *gen_operator_inverse(gen_graph *graph, gen_operator *a);
gen_operator *gen_operator_power(gen_graph *graph, gen_operator *a, int exponent);
/* GEN_OPERATOR_SUM or a kind below it. */
gen_operator *gen_operator_combine(gen_graph *graph, gen_operator_kind kind, gen_operator *a,
                                   gen_operator *b);

/* Fails unless it maps a layout to itself. `purpose`, such as "diag", is for the message. */
bool gen_operator_require_square(gen_graph *graph, const gen_operator *a, const char *purpose);
/* The stencil of a finite operator; any other is a mistake. */
const gen_stencil *gen_operator_stencil(gen_graph *graph, gen_operator *a, const char *purpose);

/* The operator and all that it was made from, each once. */
gen_operators gen_operator_parts(gen_graph *graph, gen_operator *a);

#endif
