#include "gen/syntax/parser/parser.h"

#include <string.h>

gen_parser gen_parser_start(lfa_context *context, const gen_source *source) {
  gen_parser parser = {.context = context, .lexer = {.context = context, .source = source}};
  parser.token.place.source = source;
  gen_parser_advance(&parser);
  return parser;
}

bool gen_parser_failed(const gen_parser *parser) {
  return lfa_error(parser->context) != LFA_OK;
}

bool gen_parser_sees(const gen_parser *parser, gen_token_kind kind) {
  return kind == (gen_parser_failed(parser) ? GEN_TOKEN_END : parser->token.kind);
}

gen_token gen_parser_advance(gen_parser *parser) {
  parser->previous = parser->token;
  parser->token = gen_next_token(&parser->lexer);
  return parser->previous;
}

bool gen_parser_accept(gen_parser *parser, gen_token_kind kind) {
  if (!gen_parser_sees(parser, kind))
    return false;
  gen_parser_advance(parser);
  return true;
}

bool gen_parser_accept_word(gen_parser *parser, const char *word) {
  return !strcmp(parser->token.text, word) && gen_parser_accept(parser, GEN_TOKEN_NAME);
}

gen_place gen_parser_place_from(const gen_parser *parser, gen_place start) {
  if (parser->previous.place.end > start.end)
    start.end = parser->previous.place.end;
  return start;
}

static const char *quote(const gen_parser *parser, gen_token token) {
  return gen_place_text(parser->context, token.place);
}

void gen_parser_expected(gen_parser *parser, const char *wanted) {
  if (gen_parser_failed(parser))
    return;
  const gen_token token = parser->token;
  if (token.kind != GEN_TOKEN_END && token.kind != GEN_TOKEN_NEWLINE) {
    gen_fail_at(parser->context, token.place, "expected %s, but found '%s'", wanted,
                quote(parser, token));
    return;
  }
  const gen_token_kind last = parser->previous.kind;
  const bool is_cut_off =
      last >= GEN_TOKEN_AND && last <= GEN_TOKEN_COMMA && last != GEN_TOKEN_PRIME;
  gen_place end = parser->previous.place;
  end.start = end.end;
  gen_fail_at(parser->context, end, "expected %s, but the line ends here%s", wanted,
              is_cut_off ? "\na statement goes on to the next line only while a ( or [ is open"
                         : "");
}

static bool starts_value(gen_token_kind kind) {
  return kind == GEN_TOKEN_NAME || kind == GEN_TOKEN_NUMBER || kind == GEN_TOKEN_OPEN_ROUND ||
         kind == GEN_TOKEN_OPEN_SQUARE;
}

static bool is_closer(gen_token_kind kind) {
  return kind == GEN_TOKEN_CLOSE_ROUND || kind == GEN_TOKEN_CLOSE_SQUARE;
}

void gen_parser_expected_after_value(gen_parser *parser, const char *wanted) {
  if (gen_parser_failed(parser))
    return;
  const gen_token token = parser->token;
  const char *before = quote(parser, parser->previous), *found = quote(parser, token);
  if (starts_value(token.kind) && parser->previous.place.end == token.place.start)
    gen_fail_at(parser->context, token.place,
                "an operator is missing before '%s'\nwrite a product with *, as in %s*%s", found,
                before, found);
  else if (starts_value(token.kind))
    gen_fail_at(parser->context, token.place,
                "expected %s, but found '%s'\nif this is a product, write %s * %s", wanted, found,
                before, found);
  else if (token.kind == GEN_TOKEN_ASSIGN)
    gen_fail_at(parser->context, token.place,
                "expected %s, but found '='\nwrite == to compare two numbers", wanted);
  else if (is_closer(token.kind) && parser->lexer.open_brackets < 0)
    gen_fail_at(parser->context, token.place, "this '%s' closes no bracket", found);
  else if (token.kind == GEN_TOKEN_COMMA && parser->previous.kind == GEN_TOKEN_NUMBER)
    gen_fail_at(parser->context, token.place,
                "expected %s, but found ','\nwrite a decimal number with a point, as in 0.5",
                wanted);
  else
    gen_parser_expected(parser, wanted);
}

void gen_parser_close(gen_parser *parser, gen_token opener, gen_token_kind closer,
                      const char *wanted) {
  if (gen_parser_accept(parser, closer) || gen_parser_failed(parser))
    return;
  const gen_token token = parser->token;
  if (token.kind == GEN_TOKEN_END)
    gen_fail_at(parser->context, opener.place, "this '%s' is never closed", quote(parser, opener));
  else if (token.starts_line || is_closer(token.kind) || token.kind == GEN_TOKEN_OPEN_BRACE ||
           token.kind == GEN_TOKEN_CLOSE_BRACE || token.kind == GEN_TOKEN_COLON)
    gen_fail_at(parser->context, opener.place,
                "this '%s' is not closed\nexpected %s before '%s' at %s", quote(parser, opener),
                wanted, quote(parser, token), gen_place_name(parser->context, token.place));
  else
    gen_parser_expected_after_value(parser, wanted);
}
