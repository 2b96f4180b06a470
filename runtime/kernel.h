/* The interface between a generated kernel and the runtime. Every kernel's header holds a copy of
 * this file, so it is plain C99 and includes nothing. A kernel is constant data and pure functions.
 * Exact numbers are text, "-3" or "22/7". Enumerators keep their values: add new ones last. */
#ifndef LFA_KERNEL_H
#define LFA_KERNEL_H

enum {
  LFA_KERNEL_VERSION = 1,
  LFA_MAX_DIM = 3,
  LFA_NONE = -1 /* in place of an index */
};

/* Numbers and conditions form one acyclic graph: a node's operands stand before it. */
typedef enum {
  LFA_NODE_NUMBER,    /* `text` */
  LFA_NODE_INFINITY,  /* +inf */
  LFA_NODE_PARAMETER, /* the real parameter `index` */
  LFA_NODE_COS,       /* of the angle parameter `index` */
  LFA_NODE_SIN,
  LFA_NODE_ADD, /* two operands */
  LFA_NODE_SUBTRACT,
  LFA_NODE_MULTIPLY,
  LFA_NODE_DIVIDE,
  LFA_NODE_MIN,
  LFA_NODE_MAX,
  LFA_NODE_NEGATE, /* one operand */
  LFA_NODE_ABS,
  LFA_NODE_SQRT,
  LFA_NODE_POWER, /* one operand, to the power `index` >= 0 */
  LFA_NODE_ROOT,  /* distinct real root number `index`, from 1; operands: coefficients, t^0 first */
  LFA_NODE_RADIUS, /* of the symbol `index`; operands: that symbol's arguments */
  LFA_NODE_EIGMAX,
  LFA_NODE_EIGMIN,
  LFA_NODE_MINIMIZE, /* one operand, over the parameters `bound` */
  LFA_NODE_MAXIMIZE,
  LFA_NODE_TRUE, /* this node and all below are conditions */
  LFA_NODE_FALSE,
  LFA_NODE_LESS, /* two numbers; false where one has no value */
  LFA_NODE_LESS_EQUAL,
  LFA_NODE_EQUAL,
  LFA_NODE_NOT_EQUAL,
  LFA_NODE_NOT, /* one condition */
  LFA_NODE_AND, /* two conditions */
  LFA_NODE_OR,
  LFA_NODE_FORALL, /* one condition, over the parameters `bound` */
  LFA_NODE_EXISTS
} lfa_node_kind;

typedef struct {
  lfa_node_kind kind;
  int index;
  int operand_count;
  const int *operands; /* nodes */
  int bound_count;
  const int *bound; /* parameters */
  const char *text;
} lfa_node;

typedef struct {
  int node;   /* a number without free parameters, or LFA_NONE for an unbounded end */
  int closed; /* 1 if the end belongs to the range */
} lfa_range_end;

typedef struct {
  const char *name; /* UTF-8, as in the spec */
  int is_angle;
  lfa_range_end lower, upper;
} lfa_parameter;

/* Adds value * factor * exp(i shift . phi) to one entry of a matrix. */
typedef struct {
  int row, column;
  int shift[LFA_MAX_DIM];
  const char *value;
  int factor; /* LFA_NONE for 1, or a node: a rational expression in the symbol's arguments */
} lfa_term;

/* A finite stencil over the unknowns of one period: a matrix of Laurent polynomials. */
typedef struct {
  const char *name;
  int rows, columns;
  int term_count;
  const lfa_term *terms;
} lfa_stencil;

/* Matrix arithmetic that the caller supplies. Matrices live in numbered registers. Each step writes
 * the next one, from 0, and the last holds the symbol. */
typedef struct lfa_machine lfa_machine;
typedef struct {
  void (*load)(lfa_machine *machine, int target, const lfa_stencil *stencil);
  void (*add)(lfa_machine *machine, int target, int left, int right);
  void (*subtract)(lfa_machine *machine, int target, int left, int right);
  void (*multiply)(lfa_machine *machine, int target, int left, int right);
  void (*beside)(lfa_machine *machine, int target, int left, int right); /* [L, R] */
  void (*above)(lfa_machine *machine, int target, int upper, int lower); /* [U; L] */
  void (*adjoint)(lfa_machine *machine, int target, int source);
  void (*invert)(lfa_machine *machine, int target, int source);
} lfa_arithmetic;

/* The frequencies that a query ranges over. Each phi lies in (-pi, pi]. */
typedef enum {
  LFA_FREQUENCIES_ALL,
  LFA_FREQUENCIES_HIGH, /* |phi| >= pi / cut on some axis whose cut is above 1 */
  LFA_FREQUENCIES_LOW   /* |phi| <= pi / cut on every axis */
} lfa_frequencies;

/* What a row or a column stands for. Lengths are in cells of the finest mesh. */
typedef struct {
  int component;                     /* of a system, from 0 */
  int basis_function;                /* within its cell, from 0 */
  const char *position[LFA_MAX_DIM]; /* within the period */
} lfa_unknown;

typedef struct {
  const char *name;
  int rows, columns;
  const lfa_unknown *row_unknowns, *column_unknowns;
  int period[LFA_MAX_DIM]; /* in cells of the finest mesh */
  int scale[LFA_MAX_DIM];  /* phi = scale * theta, for the frequency theta per finest cell */
  lfa_frequencies frequencies;
  int cut[LFA_MAX_DIM];
  int is_rounded; /* 1 if the tables only approximate irrational entries: nothing can be proved */

  /* Nodes: parameters, and numbers that are no rational expression in them, such as queries. The
   * symbol exists where all are finite, no divisor is 0 and every inverted matrix is regular. */
  int argument_count;
  const int *arguments;
  int divisor_count;
  const int *divisors; /* nodes: rational expressions in the arguments */

  /* LFA_NONE, or a Hermitian symbol over the same phi whose arguments are among this one's. Where
   * that one is definite, all eigenvalues of this one are real. */
  int weight;

  void (*steps)(const lfa_arithmetic *arithmetic, lfa_machine *machine);

  /* The symbol at `count` frequencies phi[axis * count + k]. Entry (r, c) goes to index
   * (r * columns + c) * count + k of `real` and `imaginary`; it is not finite where the symbol does
   * not exist. `work` is scratch space of `work_size` doubles. */
  int work_size;
  void (*evaluate)(int count, const double *phi, const double *arguments, double *real,
                   double *imaginary, double *work);
} lfa_symbol;

typedef enum {
  LFA_REPORT_NUMBER,     /* `index` is a node */
  LFA_REPORT_CONDITION,  /* `index` is a node */
  LFA_REPORT_OPERATOR,   /* `index` is a symbol; a finite stencil is one `load` step */
  LFA_REPORT_EIGENVALUES /* `index` is a symbol */
} lfa_report_kind;

typedef struct {
  const char *name;
  const char *caption; /* a few words for a reader; may be empty */
  lfa_report_kind kind;
  int index;
  int is_standard; /* 1 if it belongs to the standard report */
} lfa_report;

/* A number that the spec defines and the kernel was generated for, such as `p = 3`. */
typedef struct {
  const char *name;
  const char *value;
} lfa_constant;

/* value * (x - x0)^power[0] * (y - y0)^power[1] * (z - z0)^power[2], around the first corner. */
typedef struct {
  int power[LFA_MAX_DIM];
  double value;
} lfa_monomial;

/* A basis function of cell 0 on one region, for figures. Lengths are in cells of the finest mesh.
 */
typedef struct {
  int basis_function;
  int is_simplex; /* with dim + 1 corners; else a box, with its lowest and its highest corner */
  double corners[LFA_MAX_DIM + 1][LFA_MAX_DIM];
  int monomial_count;
  const lfa_monomial *monomials;
} lfa_piece;

/* A space that the spec names and the reports use. */
typedef struct {
  const char *name;
  int unknowns; /* basis functions in one cell */
  int scale[LFA_MAX_DIM];
  int piece_count; /* 0 if the basis is too large to list */
  const lfa_piece *pieces;
} lfa_space;

typedef struct lfa_kernel {
  int version; /* LFA_KERNEL_VERSION when it was generated */
  const char *name;
  int dim;
  int parameter_count;
  const lfa_parameter *parameters;
  int constant_count;
  const lfa_constant *constants;
  int node_count;
  const lfa_node *nodes;
  int symbol_count;
  const lfa_symbol *symbols;
  int report_count;
  const lfa_report *reports;
  int warning_count;
  const char *const *warnings;
  int space_count;
  const lfa_space *spaces;
  int source_count;
  const char *const *source; /* joined, these are the text of the spec, in UTF-8 */
} lfa_kernel;

#endif
