/* Polynomials in letters that are no numbers: x y z, u and v with their derivatives, the variable
 * of a root, or angles. The coefficients are scalars. One polynomial has letters of one family. */
#ifndef GEN_VALUE_FORMAL_H
#define GEN_VALUE_FORMAL_H

#include "gen/value/value.h"

/* The variable of a root has a family of its own: this one, or any above. */
enum { GEN_COORDINATES, GEN_FUNCTIONS, GEN_ANGLES, GEN_ROOT_VARIABLE };

/* Zeroed, it is 1. */
typedef struct {
  gen_index power;         /* of x, y and z; or, first, of a root's variable */
  int has_trial, has_test; /* u and v: 0 or 1 */
  gen_index trial, test;   /* their derivatives */
  int has_angle, angle;    /* a parameter */
} gen_letters;

typedef struct {
  gen_letters letters;
  const gen_scalar *coefficient; /* not the number 0 */
} gen_formal_term;

struct gen_formal {
  int family;
  gen_formal_term *items;
  int count;
};

gen_value gen_formal_letter(gen_graph *graph, int family, gen_letters letters);
const char *gen_formal_noun(const gen_formal *formal);

/* A number, or a polynomial of this family, as such a polynomial. NULL for any other value. */
const gen_formal *gen_formal_of(gen_graph *graph, gen_value value, int family);

/* Of two polynomials, or of one and a number. */
gen_value gen_formal_combine(gen_graph *graph, lfa_node_kind kind, gen_value a, gen_value b);
gen_value gen_formal_power(gen_graph *graph, gen_value a, int exponent);
/* Of a polynomial in the coordinates, or in u and v. */
gen_value gen_formal_derivative(gen_graph *graph, const gen_formal *a, int axis);

#endif
