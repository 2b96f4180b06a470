#include "gen/syntax/parse.h"
#include "gen/syntax/parser/parser.h"
#include "runtime/base/suggest.h"

#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* These are ordinary names wherever no statement or block expects them. */
static const char *const statement_words[] = {"param", "angle", "space", "report", "use"};
static const char *const block_words[] = {"basis", "cell", "on", "span", "dof"};

static void expect(gen_parser *parser, gen_token_kind kind, const char *wanted) {
  if (!gen_parser_accept(parser, kind))
    gen_parser_expected(parser, wanted);
}

static void skip_separators(gen_parser *parser) {
  while (gen_parser_sees(parser, GEN_TOKEN_NEWLINE) || gen_parser_sees(parser, GEN_TOKEN_SEMICOLON))
    gen_parser_advance(parser);
}

static gen_name name(gen_parser *parser) {
  const gen_token token = parser->token;
  expect(parser, GEN_TOKEN_NAME, "a name");
  return (gen_name){token.text, token.place};
}

/* names = NAME {"," NAME} */
static gen_names names(gen_parser *parser) {
  gen_names list = {0};
  do {
    const gen_name item = name(parser);
    LFA_PUSH(parser->context, list, item);
  } while (gen_parser_accept(parser, GEN_TOKEN_COMMA));
  return list;
}

static gen_token open_block(gen_parser *parser) {
  gen_parser ahead = *parser;
  skip_separators(&ahead);
  if (gen_parser_sees(&ahead, GEN_TOKEN_OPEN_BRACE))
    *parser = ahead;
  const gen_token opener = parser->token;
  expect(parser, GEN_TOKEN_OPEN_BRACE, "'{'");
  return opener;
}

/* Moves to the next item of a block, or past its end. */
static bool has_item(gen_parser *parser, gen_token opener) {
  skip_separators(parser);
  if (gen_parser_sees(parser, GEN_TOKEN_END))
    return gen_fail_at(parser->context, opener.place, "this '{' is never closed");
  return !gen_parser_accept(parser, GEN_TOKEN_CLOSE_BRACE);
}

static void refuse_item(gen_parser *parser, gen_token opener, const char *wanted) {
  const gen_token token = parser->token;
  gen_lexer ahead = parser->lexer;
  const char *near = lfa_nearest_name(token.text, block_words, COUNT(block_words));
  bool is_statement = gen_next_token(&ahead).kind == GEN_TOKEN_ASSIGN;
  for (int i = 0; i < COUNT(statement_words); i++)
    is_statement |= !strcmp(token.text, statement_words[i]);
  if (token.kind == GEN_TOKEN_NAME && is_statement)
    gen_fail_at(parser->context, opener.place,
                "this '{' is not closed\nexpected '}' before '%s' at %s", token.text,
                gen_place_name(parser->context, token.place));
  else if (token.kind == GEN_TOKEN_NAME && near && strcmp(near, token.text) != 0)
    gen_fail_at(parser->context, token.place, "expected %s, but found '%s'; did you mean '%s'?",
                wanted, token.text, near);
  else
    gen_parser_expected(parser, wanted);
}

/* An item ends with its line, with `;` or `}`, or where the next one starts. */
static void end_item(gen_parser *parser) {
  bool has_ended =
      gen_parser_sees(parser, GEN_TOKEN_NEWLINE) || gen_parser_sees(parser, GEN_TOKEN_SEMICOLON) ||
      gen_parser_sees(parser, GEN_TOKEN_CLOSE_BRACE) || gen_parser_sees(parser, GEN_TOKEN_END);
  for (int i = 0; i < COUNT(block_words); i++)
    has_ended |= !strcmp(parser->token.text, block_words[i]);
  if (!has_ended)
    gen_parser_expected_after_value(parser, "the end of the line");
}

/* basis = "basis" "{" {"on" expression ":" expression} "}" */
static gen_basis_syntax basis(gen_parser *parser) {
  gen_basis_syntax result = {.place = parser->previous.place};
  for (const gen_token opener = open_block(parser); has_item(parser, opener); end_item(parser)) {
    if (!gen_parser_accept_word(parser, "on"))
      refuse_item(parser, opener, "'on REGION: POLYNOMIAL' or '}'");
    gen_piece_syntax piece = {.region = gen_parser_expression(parser)};
    expect(parser, GEN_TOKEN_COLON, "':' and the polynomial on this region");
    piece.polynomial = gen_parser_expression(parser);
    LFA_PUSH(parser->context, result.pieces, piece);
  }
  if (result.pieces.count == 0)
    gen_fail_at(parser->context, result.place,
                "this basis function has no piece\nadd a line such as: on interval(0, 1): 1 - x");
  return result;
}

/* dof = "dof" expression ("at" | "over") list */
static gen_dof_syntax dof(gen_parser *parser) {
  gen_dof_syntax result = {.functional = gen_parser_expression(parser)};
  result.is_mean = gen_parser_accept_word(parser, "over");
  if (!result.is_mean && !gen_parser_accept_word(parser, "at"))
    gen_parser_expected(parser, "'at POINT' or 'over REGION'");
  result.sites = gen_parser_list(parser);
  return result;
}

/* cell = "cell" expression "{" {"span" list | dof} "}" */
static gen_cell_syntax cell(gen_parser *parser) {
  gen_cell_syntax result = {.place = parser->previous.place};
  result.region = gen_parser_expression(parser);
  for (const gen_token opener = open_block(parser); has_item(parser, opener); end_item(parser)) {
    if (gen_parser_accept_word(parser, "span")) {
      const gen_exprs more = gen_parser_list(parser);
      for (int i = 0; i < more.count; i++)
        LFA_PUSH(parser->context, result.span, more.items[i]);
    } else if (gen_parser_accept_word(parser, "dof")) {
      const gen_dof_syntax item = dof(parser);
      LFA_PUSH(parser->context, result.dofs, item);
    } else {
      refuse_item(parser, opener, "'span', 'dof' or '}'");
    }
  }
  if (result.span.count == 0)
    gen_fail_at(parser->context, result.place,
                "this cell has no span\nadd a line such as: span 1, x");
  if (result.dofs.count == 0)
    gen_fail_at(parser->context, result.place,
                "this cell has no dof\nadd a line such as: dof u at 0, 1");
  return result;
}

/* block = "{" ({basis} | {cell}) "}" */
static gen_space_syntax block(gen_parser *parser) {
  gen_space_syntax result = {0};
  const gen_token opener = open_block(parser);
  while (has_item(parser, opener)) {
    const gen_place start = parser->token.place;
    if (gen_parser_accept_word(parser, "basis")) {
      const gen_basis_syntax item = basis(parser);
      LFA_PUSH(parser->context, result.bases, item);
    } else if (gen_parser_accept_word(parser, "cell")) {
      const gen_cell_syntax item = cell(parser);
      LFA_PUSH(parser->context, result.cells, item);
    } else {
      refuse_item(parser, opener, "'basis', 'cell' or '}'");
    }
    if (result.bases.count && result.cells.count)
      gen_fail_at(parser->context, start, "a space lists basis blocks or cell blocks, not both");
  }
  if (result.bases.count + result.cells.count == 0)
    gen_fail_at(parser->context, opener.place, "this space is empty\nadd a basis or a cell block");
  return result;
}

/* range = ("[" | "(") expression "," expression ("]" | ")") */
static gen_range_syntax range(gen_parser *parser) {
  const gen_token opener = parser->token;
  gen_range_syntax result = {.has_lower = gen_parser_accept(parser, GEN_TOKEN_OPEN_SQUARE)};
  if (!result.has_lower)
    expect(parser, GEN_TOKEN_OPEN_ROUND, "a range such as [0, 1] or (0, inf)");
  result.lower = gen_parser_expression(parser);
  expect(parser, GEN_TOKEN_COMMA, "',' and the upper end of the range");
  result.upper = gen_parser_expression(parser);
  result.has_upper = gen_parser_accept(parser, GEN_TOKEN_CLOSE_SQUARE);
  if (!result.has_upper)
    gen_parser_close(parser, opener, GEN_TOKEN_CLOSE_ROUND, "']' or ')'");
  result.place = gen_parser_place_from(parser, opener.place);
  return result;
}

static const gen_expr *assigned_value(gen_parser *parser, const char *wanted) {
  expect(parser, GEN_TOKEN_ASSIGN, wanted);
  return gen_parser_expression(parser);
}

/* param = "param" names ["in" range] */
static gen_statement param(gen_parser *parser) {
  gen_statement result = {.kind = GEN_STATEMENT_PARAM, .names = names(parser)};
  const bool has_range = gen_parser_accept_word(parser, "in");
  if (has_range)
    result.range = range(parser);
  if (has_range && gen_parser_sees(parser, GEN_TOKEN_COMMA))
    gen_fail_at(parser->context, parser->token.place,
                "a range ends the statement\ngive each range a line of its own");
  else if (gen_parser_sees(parser, GEN_TOKEN_ASSIGN))
    gen_fail_at(parser->context, parser->token.place,
                "a parameter has no value of its own\n"
                "leave out 'param' to define a number, or fix the parameter with --set");
  else if (!gen_parser_sees(parser, GEN_TOKEN_NEWLINE) && !gen_parser_sees(parser, GEN_TOKEN_END) &&
           !gen_parser_sees(parser, GEN_TOKEN_SEMICOLON))
    gen_parser_expected(parser, has_range ? "the end of the line"
                                          : "another name, or a range such as 'in (0, inf)'");
  return result;
}

/* space = "space" NAME ("=" expression | block) */
static gen_statement space(gen_parser *parser) {
  gen_statement result = {.kind = GEN_STATEMENT_SPACE, .name = name(parser)};
  if (gen_parser_sees(parser, GEN_TOKEN_OPEN_BRACE) || gen_parser_sees(parser, GEN_TOKEN_NEWLINE))
    result.block = block(parser);
  else
    result.value = assigned_value(parser, "'=' or '{'");
  return result;
}

/* report = "report" NAME "=" expression */
static gen_statement report(gen_parser *parser) {
  gen_statement result = {.kind = GEN_STATEMENT_REPORT, .name = name(parser)};
  if (!gen_parser_sees(parser, GEN_TOKEN_ASSIGN))
    gen_fail_at(parser->context, result.name.place,
                "a report needs a new name and a value\nwrite it as: report NAME = %s%s",
                result.name.text, gen_parser_sees(parser, GEN_TOKEN_OPEN_ROUND) ? "(...)" : "");
  result.value = assigned_value(parser, "'='");
  return result;
}

/* use = "use" STRING */
static gen_statement use(gen_parser *parser) {
  const gen_token path = parser->token;
  expect(parser, GEN_TOKEN_STRING, "the name of a file in double quotes");
  return (gen_statement){.kind = GEN_STATEMENT_USE, .name = {path.text, path.place}};
}

/* Whether names and then `=` follow the present `(`. If not, the line is a call that lacks a name.
 */
static bool sees_function_head(gen_parser ahead) {
  do
    gen_parser_advance(&ahead);
  while (gen_parser_sees(&ahead, GEN_TOKEN_NAME) || gen_parser_sees(&ahead, GEN_TOKEN_COMMA));
  gen_parser_accept(&ahead, GEN_TOKEN_CLOSE_ROUND);
  return gen_parser_sees(&ahead, GEN_TOKEN_ASSIGN);
}

/* definition = NAME ["(" names ")"] "=" expression */
static gen_statement definition(gen_parser *parser, gen_name defined) {
  gen_statement result = {.kind = GEN_STATEMENT_DEFINE, .name = defined};
  if (gen_parser_sees(parser, GEN_TOKEN_OPEN_ROUND)) {
    if (!sees_function_head(*parser))
      gen_fail_at(parser->context, defined.place,
                  "this line is no statement\ndefine a function as %s(a, b) = ..., or ask for a "
                  "value with: report NAME = %s(...)",
                  defined.text, defined.text);
    const gen_token opener = gen_parser_advance(parser);
    result.kind = GEN_STATEMENT_FUNCTION;
    result.names = names(parser);
    gen_parser_close(parser, opener, GEN_TOKEN_CLOSE_ROUND, "',' or ')'");
  } else if (!gen_parser_sees(parser, GEN_TOKEN_ASSIGN)) {
    const char *hint =
        lfa_suggestion(parser->context, defined.text, statement_words, COUNT(statement_words));
    gen_fail_at(parser->context, defined.place, "expected '=' after '%s'%s", defined.text, hint);
  }
  result.value = assigned_value(parser, "'='");
  return result;
}

/* statement = param | "angle" names | space | report | use | definition */
static gen_statement statement(gen_parser *parser) {
  const gen_name first = {parser->token.text, parser->token.place};
  expect(parser, GEN_TOKEN_NAME, "a statement, which starts with a name");
  if (gen_parser_sees(parser, GEN_TOKEN_ASSIGN) || gen_parser_sees(parser, GEN_TOKEN_OPEN_ROUND))
    return definition(parser, first);
  if (!strcmp(first.text, "param"))
    return param(parser);
  if (!strcmp(first.text, "angle"))
    return (gen_statement){.kind = GEN_STATEMENT_ANGLE, .names = names(parser)};
  if (!strcmp(first.text, "space"))
    return space(parser);
  if (!strcmp(first.text, "report"))
    return report(parser);
  return strcmp(first.text, "use") ? definition(parser, first) : use(parser);
}

/* file = {[statement] [";"] NEWLINE} */
const gen_file *gen_parse_file(lfa_context *context, const gen_source *source) {
  gen_file *file = LFA_NEW(context, gen_file, 1);
  file->source = source;
  gen_parser parser = gen_parser_start(context, source);
  for (skip_separators(&parser); !gen_parser_sees(&parser, GEN_TOKEN_END);
       skip_separators(&parser)) {
    gen_statement next = statement(&parser);
    const bool has_semicolon = gen_parser_accept(&parser, GEN_TOKEN_SEMICOLON);
    const bool ends_line =
        gen_parser_sees(&parser, GEN_TOKEN_NEWLINE) || gen_parser_sees(&parser, GEN_TOKEN_END);
    if (!ends_line && !has_semicolon)
      gen_parser_expected_after_value(&parser, "the end of the line");
    next.comment = ends_line ? parser.token.text : "";
    LFA_PUSH(context, file->statements, next);
  }
  if (file->statements.count == 0)
    lfa_fail(context, LFA_ERROR_INPUT,
             "%s: the spec is empty; the shortest one is: space V = lagrange(1)", source->name);
  return gen_parser_failed(&parser) ? NULL : file;
}
