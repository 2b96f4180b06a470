/* What an expression stands for, and the arithmetic that works on all kinds of values. A function
 * that fails returns a value of the kind GEN_VALUE_NONE, and one that is given it returns it. */
#ifndef GEN_VALUE_VALUE_H
#define GEN_VALUE_VALUE_H

#include "gen/operator/operator.h"

typedef enum {
  GEN_VALUE_NONE,
  GEN_VALUE_NUMBER,
  GEN_VALUE_CONDITION,
  GEN_VALUE_OPERATOR,
  GEN_VALUE_EIGENVALUES,
  GEN_VALUE_SPACE,
  GEN_VALUE_REGION,
  GEN_VALUE_FORMAL,
  GEN_VALUE_VECTOR, /* a point, or a gradient */
  GEN_VALUE_TABLE   /* of numbers */
} gen_value_kind;

typedef struct gen_formal gen_formal;
typedef struct gen_values gen_values;

typedef struct {
  gen_value_kind kind;
  union {
    const gen_scalar *scalar; /* of a number or a condition */
    gen_operator *op;         /* of an operator or its eigenvalues */
    gen_component *space;
    const gen_region *region;
    const gen_formal *formal;
    const gen_values *entries; /* of a vector or a table */
  };
} gen_value;

/* Row by row. */
struct gen_values {
  gen_value *items;
  int count;
  int columns;
};

#define GEN_NO_VALUE ((gen_value){.kind = GEN_VALUE_NONE})
#define GEN_FAIL_VALUE(graph, ...) (GEN_FAIL(graph, __VA_ARGS__), GEN_NO_VALUE)

/* A number or a condition, or none if the graph has failed. */
gen_value gen_value_scalar(gen_graph *graph, const gen_scalar *scalar);
gen_value gen_value_integer(gen_graph *graph, slong value);
gen_value gen_value_operator(gen_operator *op); /* none for NULL */

/* "a number", "an operator" and so on, for messages. */
const char *gen_value_noun(gen_value value);

/* `kind` is LFA_NODE_ADD, LFA_NODE_SUBTRACT, LFA_NODE_MULTIPLY or LFA_NODE_DIVIDE. */
gen_value gen_value_combine(gen_graph *graph, lfa_node_kind kind, gen_value a, gen_value b);
gen_value gen_value_negate(gen_graph *graph, gen_value a);
gen_value gen_value_power(gen_graph *graph, gen_value a, gen_value exponent);
gen_value gen_value_adjoint(gen_graph *graph, gen_value a);

/* [a, b; c, d]: a table if all entries are numbers, else an operator on a system. */
gen_value gen_value_table(gen_graph *graph, const gen_values *entries);

#endif
