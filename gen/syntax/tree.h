/* The syntax tree of a spec. Runs of one precedence are flat lists, so that a sum of any length is
 * shallow: no tree is deeper than a small multiple of GEN_MAX_NESTING. */
#ifndef GEN_SYNTAX_TREE_H
#define GEN_SYNTAX_TREE_H

#include "gen/syntax/source.h"
#include "runtime/base/flint.h"

typedef enum {
  GEN_EXPR_NUMBER,     /* `number`, never negative */
  GEN_EXPR_NAME,       /* `name`; also I, inf, true and false */
  GEN_EXPR_CALL,       /* name(operands...) */
  GEN_EXPR_POINT,      /* (a, b) or (a, b, c); any count from 2 */
  GEN_EXPR_TABLE,      /* [a, b; c, d]: operands row by row, `columns` in each */
  GEN_EXPR_NEGATE,     /* one operand */
  GEN_EXPR_NOT,        /* one operand */
  GEN_EXPR_ADJOINT,    /* one operand */
  GEN_EXPR_POWER,      /* base, exponent */
  GEN_EXPR_IMPLIES,    /* premise, conclusion */
  GEN_EXPR_SUM,        /* this and all below: two or more operands, with `links` between */
  GEN_EXPR_PRODUCT,    /* left to right */
  GEN_EXPR_COMPARISON, /* each link holds */
  GEN_EXPR_AND,
  GEN_EXPR_OR
} gen_expr_kind;

typedef enum {
  GEN_LINK_ADD,
  GEN_LINK_SUBTRACT,
  GEN_LINK_MULTIPLY,
  GEN_LINK_DIVIDE,
  GEN_LINK_LESS,
  GEN_LINK_LESS_EQUAL,
  GEN_LINK_GREATER,
  GEN_LINK_GREATER_EQUAL,
  GEN_LINK_EQUAL,
  GEN_LINK_NOT_EQUAL,
  GEN_LINK_AND,
  GEN_LINK_OR
} gen_link_kind;

typedef struct {
  gen_link_kind kind;
  gen_place place; /* of the sign */
} gen_link;

typedef struct gen_expr gen_expr;
typedef struct {
  const gen_expr **items;
  int count;
} gen_exprs;

struct gen_expr {
  gen_expr_kind kind;
  gen_place place; /* the whole expression */
  const fmpq *number;
  const char *name; /* in the form that gen_normal_name gives */
  gen_exprs operands;
  const gen_link *links; /* links[i] stands between the operands i and i + 1 */
  int columns;
};

typedef struct {
  const char *text;
  gen_place place;
} gen_name;

typedef struct {
  gen_name *items;
  int count;
} gen_names;

/* on REGION: POLY */
typedef struct {
  const gen_expr *region, *polynomial;
} gen_piece_syntax;

typedef struct {
  gen_place place; /* of the word `basis` */
  struct {
    gen_piece_syntax *items;
    int count; /* at least 1 */
  } pieces;
} gen_basis_syntax;

/* dof FUNCTIONAL at POINT, ...   or   dof FUNCTIONAL over REGION, ... */
typedef struct {
  const gen_expr *functional;
  bool is_mean;
  gen_exprs sites;
} gen_dof_syntax;

typedef struct {
  gen_place place; /* of the word `cell` */
  const gen_expr *region;
  gen_exprs span; /* at least 1 */
  struct {
    gen_dof_syntax *items;
    int count; /* at least 1 */
  } dofs;
} gen_cell_syntax;

/* Exactly one of the two lists is not empty. */
typedef struct {
  struct {
    gen_basis_syntax *items;
    int count;
  } bases;
  struct {
    gen_cell_syntax *items;
    int count;
  } cells;
} gen_space_syntax;

typedef struct {
  gen_place place;
  const gen_expr *lower, *upper; /* both NULL if no range is given */
  bool has_lower, has_upper;     /* whether that end belongs to the range: a square bracket */
} gen_range_syntax;

typedef enum {
  GEN_STATEMENT_DEFINE,   /* name = value */
  GEN_STATEMENT_FUNCTION, /* name(names) = value */
  GEN_STATEMENT_PARAM,    /* names, range */
  GEN_STATEMENT_ANGLE,    /* names */
  GEN_STATEMENT_SPACE,    /* name, and value or, if that is NULL, block */
  GEN_STATEMENT_REPORT,   /* name = value */
  GEN_STATEMENT_USE       /* name holds the path */
} gen_statement_kind;

typedef struct {
  gen_statement_kind kind;
  gen_name name;
  gen_names names;
  const gen_expr *value;
  gen_range_syntax range;
  gen_space_syntax block;
  const char *comment; /* what follows a # at the end of its last line, trimmed; may be empty */
} gen_statement;

typedef struct {
  const gen_source *source;
  struct {
    gen_statement *items;
    int count;
  } statements;
} gen_file;

#endif
