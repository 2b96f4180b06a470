/* What the parsers of expressions and of statements share. After a mistake every token is
 * GEN_TOKEN_END, so all loops end; the tree built meanwhile is whole but meaningless. */
#ifndef GEN_SYNTAX_PARSER_PARSER_H
#define GEN_SYNTAX_PARSER_PARSER_H

#include "gen/syntax/parser/lexer.h"
#include "gen/syntax/tree.h"

typedef struct {
  lfa_context *context;
  gen_lexer lexer;
  gen_token token, previous;
  int nesting;
} gen_parser;

gen_parser gen_parser_start(lfa_context *context, const gen_source *source);
bool gen_parser_failed(const gen_parser *parser);
bool gen_parser_sees(const gen_parser *parser, gen_token_kind kind);

/* Moves on, and returns the token that it has passed. */
gen_token gen_parser_advance(gen_parser *parser);
bool gen_parser_accept(gen_parser *parser, gen_token_kind kind);
bool gen_parser_accept_word(gen_parser *parser, const char *word);

/* Fails at the present token: "expected WANTED, but found ...". */
void gen_parser_expected(gen_parser *parser, const char *wanted);
/* The same where an expression has just ended, with the likely cause, such as a missing `*`. */
void gen_parser_expected_after_value(gen_parser *parser, const char *wanted);
/* Takes the bracket that closes `opener`, or fails. */
void gen_parser_close(gen_parser *parser, gen_token opener, gen_token_kind closer,
                      const char *wanted);

/* From `start` to the end of the last token that was passed. */
gen_place gen_parser_place_from(const gen_parser *parser, gen_place start);

const gen_expr *gen_parser_expression(gen_parser *parser);
gen_exprs gen_parser_list(gen_parser *parser);

#endif
