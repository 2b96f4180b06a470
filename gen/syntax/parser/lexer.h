/* The words and signs of a spec, one at a time. A pasted sign is the token of the typed one. */
#ifndef GEN_SYNTAX_PARSER_LEXER_H
#define GEN_SYNTAX_PARSER_LEXER_H

#include "gen/syntax/source.h"
#include "runtime/base/flint.h"

typedef enum {
  GEN_TOKEN_END, /* of the text, or after a mistake */
  GEN_TOKEN_NEWLINE,
  GEN_TOKEN_NAME,
  GEN_TOKEN_NUMBER,
  GEN_TOKEN_SUPERSCRIPT, /* raised digits, with or without a raised minus */
  GEN_TOKEN_STRING,
  GEN_TOKEN_AND,
  GEN_TOKEN_OR,
  GEN_TOKEN_NOT,
  GEN_TOKEN_PLUS,
  GEN_TOKEN_MINUS,
  GEN_TOKEN_TIMES,
  GEN_TOKEN_SLASH,
  GEN_TOKEN_CARET,
  GEN_TOKEN_PRIME,
  GEN_TOKEN_LESS,
  GEN_TOKEN_LESS_EQUAL,
  GEN_TOKEN_GREATER,
  GEN_TOKEN_GREATER_EQUAL,
  GEN_TOKEN_EQUAL,
  GEN_TOKEN_NOT_EQUAL,
  GEN_TOKEN_IMPLIES,
  GEN_TOKEN_ASSIGN,
  GEN_TOKEN_COMMA,
  GEN_TOKEN_SEMICOLON,
  GEN_TOKEN_COLON,
  GEN_TOKEN_OPEN_ROUND,
  GEN_TOKEN_CLOSE_ROUND,
  GEN_TOKEN_OPEN_SQUARE,
  GEN_TOKEN_CLOSE_SQUARE,
  GEN_TOKEN_OPEN_BRACE,
  GEN_TOKEN_CLOSE_BRACE
} gen_token_kind;

typedef struct {
  gen_token_kind kind;
  gen_place place;
  const char *text;   /* a name, a string, or the comment before the end of a line */
  const fmpq *number; /* of a number or a superscript */
  bool starts_line;   /* an open bracket has carried the statement over to this line */
} gen_token;

/* Starts with `context` and `source` set and the rest zero. A copy reads ahead on its own. */
typedef struct {
  lfa_context *context;
  const gen_source *source;
  int offset;
  int open_brackets;
} gen_lexer;

gen_token gen_next_token(gen_lexer *lexer);

#endif
