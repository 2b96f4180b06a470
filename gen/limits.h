/* The sizes past which a spec is refused. Each message names its limit; docs/limits.md lists all.
 */
#ifndef GEN_LIMITS_H
#define GEN_LIMITS_H

enum {
  GEN_MAX_FILE_BYTES = 4 << 20,
  GEN_MAX_NAME_BYTES = 200,
  GEN_MAX_NESTING = 500,         /* brackets and signs within one expression */
  GEN_MAX_USE_DEPTH = 32,        /* files that use each other */
  GEN_MAX_DIGITS = 10000,        /* of a written number, its decimal exponent included */
  GEN_MAX_NUMBER_BITS = 1 << 18, /* of a computed number */
  GEN_MAX_EXPONENT = 10000,      /* after ^ */
  GEN_MAX_DEPTH = 2000,          /* expressions, definitions and calls within each other */
  GEN_MAX_FORMULA_DEPTH = 10000, /* operations on parameters, each on the result of the last */
  GEN_MAX_STEPS = 1000000,       /* expressions evaluated for one spec */

  GEN_MAX_SPACES = 200,         /* different ones in one spec */
  GEN_MAX_DEGREE = 40,          /* of a basis function, in each coordinate */
  GEN_MAX_TRIANGLE_DEGREE = 20, /* of simplicial(p) */
  GEN_MAX_TETRAHEDRON_DEGREE = 8,
  GEN_MAX_MONOMIALS = 1024,        /* of a polynomial: the product of degree + 1 over x, y and z */
  GEN_MAX_REGIONS = 256,           /* of a space, up to moves by whole cells */
  GEN_MAX_PIECES = 4096,           /* of the basis functions of one cell, as written */
  GEN_MAX_COORDINATE = 64,         /* of a corner or a point, in cells */
  GEN_MAX_SIMPLEX_WIDTH = 4,       /* in cells */
  GEN_MAX_COORDINATE_BITS = 128,   /* of its numerator and of its denominator */
  GEN_MAX_COEFFICIENT_BITS = 2048, /* in a polynomial of a space's block */
  GEN_MAX_SPACE_WORK = 300000000,  /* estimated operations for one basis, integral or embedding */
  GEN_MAX_EMBED_MARGIN = 8,   /* cells searched around a function, in a locally dependent basis */
  GEN_MAX_EMBED_WINDOW = 600, /* functions in that search */
  GEN_MAX_PERIOD = 1024,      /* in cells of the finest mesh, along one axis */
  GEN_MAX_BLOCK = 1024,       /* unknowns in one period: the rows or columns of a symbol */
  GEN_MAX_STENCIL_TERMS = 1 << 20, /* entries of one stencil, over one period */
  GEN_MAX_STENCIL_BITS = 1 << 26,  /* of all entries of one integral or embedding together */

  GEN_MAX_PARAMETERS = 1000,
  GEN_MAX_FILTER = 32, /* cells in the common period of a smoother and a coarsening, on one axis */
  GEN_MAX_SCRATCH = 1 << 27,      /* doubles that one symbol holds at a time */
  GEN_MAX_ARGUMENTS = 100,        /* of a function that a spec defines */
  GEN_MAX_MULTIPLE = 1000,        /* of an angle in cos or sin, and the degree of chebyshev */
  GEN_MAX_SYMBOL_WORK = 500000,   /* operations in all symbols together */
  GEN_MAX_OPERATORS = 100000,     /* different ones, parts of expressions included */
  GEN_MAX_NODES = 1000000,        /* different operations on numbers in one spec */
  GEN_MAX_TOTAL_BITS = 1 << 26,   /* of all computed numbers together */
  GEN_MAX_REACH = 100000,         /* of a stencil, in cells of the finest mesh */
  GEN_MAX_STENCIL_WORK = 1 << 23, /* entries formed on the way to all stencils of one spec */
  GEN_MAX_SYMBOL_STEPS = 10000,   /* matrix operations in one symbol */
};

#endif
