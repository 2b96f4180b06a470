#include "gen/limits.h"
#include "gen/syntax/parser/parser.h"
#include "runtime/base/number.h"

#include <string.h>

typedef const gen_expr *rule(gen_parser *parser);

static const struct {
  gen_token_kind token;
  gen_expr_kind run;
  gen_link_kind link;
} link_signs[] = {
    {GEN_TOKEN_PLUS, GEN_EXPR_SUM, GEN_LINK_ADD},
    {GEN_TOKEN_MINUS, GEN_EXPR_SUM, GEN_LINK_SUBTRACT},
    {GEN_TOKEN_TIMES, GEN_EXPR_PRODUCT, GEN_LINK_MULTIPLY},
    {GEN_TOKEN_SLASH, GEN_EXPR_PRODUCT, GEN_LINK_DIVIDE},
    {GEN_TOKEN_LESS, GEN_EXPR_COMPARISON, GEN_LINK_LESS},
    {GEN_TOKEN_LESS_EQUAL, GEN_EXPR_COMPARISON, GEN_LINK_LESS_EQUAL},
    {GEN_TOKEN_GREATER, GEN_EXPR_COMPARISON, GEN_LINK_GREATER},
    {GEN_TOKEN_GREATER_EQUAL, GEN_EXPR_COMPARISON, GEN_LINK_GREATER_EQUAL},
    {GEN_TOKEN_EQUAL, GEN_EXPR_COMPARISON, GEN_LINK_EQUAL},
    {GEN_TOKEN_NOT_EQUAL, GEN_EXPR_COMPARISON, GEN_LINK_NOT_EQUAL},
    {GEN_TOKEN_AND, GEN_EXPR_AND, GEN_LINK_AND},
    {GEN_TOKEN_OR, GEN_EXPR_OR, GEN_LINK_OR},
};

/* A node from `start` up to the last token that was passed. Either operand may be NULL. */
static gen_expr *node(gen_parser *parser, gen_expr_kind kind, gen_place start,
                      const gen_expr *first, const gen_expr *second) {
  gen_expr *result = LFA_NEW(parser->context, gen_expr, 1);
  result->kind = kind;
  result->place = gen_parser_place_from(parser, start);
  if (first)
    LFA_PUSH(parser->context, result->operands, first);
  if (second)
    LFA_PUSH(parser->context, result->operands, second);
  return result;
}

static bool may_nest(gen_parser *parser, int levels) {
  return parser->nesting + levels <= GEN_MAX_NESTING ||
         gen_fail_at(parser->context, parser->previous.place,
                     "this expression is nested past the limit of %d levels\ngive its parts names",
                     GEN_MAX_NESTING);
}

/* Every recursion of the grammar passes through here. */
static const gen_expr *nested(gen_parser *parser, rule *inner) {
  if (!may_nest(parser, 1))
    return node(parser, GEN_EXPR_NUMBER, parser->token.place, NULL, NULL);
  parser->nesting++;
  const gen_expr *result = inner(parser);
  parser->nesting--;
  return result;
}

/* list = expression {"," expression} */
gen_exprs gen_parser_list(gen_parser *parser) {
  gen_exprs list = {0};
  do {
    const gen_expr *item = nested(parser, gen_parser_expression);
    LFA_PUSH(parser->context, list, item);
  } while (gen_parser_accept(parser, GEN_TOKEN_COMMA));
  return list;
}

/* group = "(" list ")" */
static const gen_expr *group(gen_parser *parser) {
  const gen_token opener = gen_parser_advance(parser);
  const gen_exprs list = gen_parser_list(parser);
  gen_parser_close(parser, opener, GEN_TOKEN_CLOSE_ROUND, "')'");
  gen_expr *result = node(parser, GEN_EXPR_POINT, opener.place, NULL, NULL);
  const gen_place whole = result->place;
  result->operands = list;
  if (list.count == 1)
    *result = *list.items[0];
  result->place = whole;
  return result;
}

/* name-or-call = NAME ["(" [list] ")"] */
static const gen_expr *name_or_call(gen_parser *parser) {
  const gen_token name = gen_parser_advance(parser), opener = parser->token;
  gen_exprs arguments = {0};
  const bool is_call = gen_parser_accept(parser, GEN_TOKEN_OPEN_ROUND);
  if (is_call && !gen_parser_accept(parser, GEN_TOKEN_CLOSE_ROUND)) {
    arguments = gen_parser_list(parser);
    gen_parser_close(parser, opener, GEN_TOKEN_CLOSE_ROUND, "',' or ')'");
  }
  gen_expr *result = node(parser, is_call ? GEN_EXPR_CALL : GEN_EXPR_NAME, name.place, NULL, NULL);
  result->name = name.text;
  result->operands = arguments;
  return result;
}

#define TABLE_REMEDY "put commas between the entries and ; between the rows, as in [1, 2; 3, 4]"

/* In MATLAB a blank parts entries and a line break parts rows. Before a sign, both would make one
 * entry of two here without a word, as in [-1 -1]. So a sign that clings to what follows is refused
 * in a row without commas, and at the start of a line. */
static void refuse_ambiguous_sign(gen_parser *parser, const gen_expr *entry, bool is_alone) {
  if (entry->kind != GEN_EXPR_SUM || entry->place.start < entry->operands.items[0]->place.start)
    return;
  for (int i = 1; i < entry->operands.count; i++) {
    const gen_place sign = entry->links[i - 1].place;
    const int end = entry->operands.items[i - 1]->place.end;
    const bool starts_line =
        memchr(sign.source->text + end, '\n', (size_t)FLINT_MAX(sign.start - end, 0));
    if (sign.end == entry->operands.items[i]->place.start &&
        (is_alone ? end < sign.start : starts_line))
      gen_fail_at(parser->context, sign,
                  "this sign may start a new entry, or go on with the last\n" TABLE_REMEDY
                  "\nto go on with the last, put a blank after the sign");
  }
}

static gen_exprs table_row(gen_parser *parser) {
  const gen_exprs row = gen_parser_list(parser);
  for (int i = 0; i < row.count; i++)
    refuse_ambiguous_sign(parser, row.items[i], row.count == 1);
  if (gen_parser_sees(parser, GEN_TOKEN_NUMBER))
    gen_fail_at(parser->context, parser->token.place,
                "a separator is missing before this number\n" TABLE_REMEDY);
  return row;
}

/* table = "[" list {";" list} "]" */
static const gen_expr *table(gen_parser *parser) {
  const gen_token opener = gen_parser_advance(parser);
  gen_expr *result = node(parser, GEN_EXPR_TABLE, opener.place, NULL, NULL);
  for (bool has_more = true; has_more;) {
    const gen_exprs row = table_row(parser);
    has_more = gen_parser_accept(parser, GEN_TOKEN_SEMICOLON);
    if (!has_more)
      gen_parser_close(parser, opener, GEN_TOKEN_CLOSE_SQUARE, "',', ';' or ']'");
    if (result->columns && row.count != result->columns)
      gen_fail_at(parser->context, row.items[0]->place,
                  "the rows of a table differ in length: this one has %d, the first has %d",
                  row.count, result->columns);
    result->columns = row.count;
    for (int i = 0; i < row.count; i++)
      LFA_PUSH(parser->context, result->operands, row.items[i]);
  }
  result->place = gen_parser_place_from(parser, opener.place);
  return result;
}

/* primary = NUMBER | name-or-call | group | table */
static const gen_expr *primary(gen_parser *parser) {
  if (gen_parser_sees(parser, GEN_TOKEN_NAME))
    return name_or_call(parser);
  if (gen_parser_sees(parser, GEN_TOKEN_OPEN_ROUND))
    return group(parser);
  if (gen_parser_sees(parser, GEN_TOKEN_OPEN_SQUARE))
    return table(parser);
  const gen_token token = parser->token;
  if (!gen_parser_accept(parser, GEN_TOKEN_NUMBER))
    gen_parser_expected(parser, "a number, a name or a bracket");
  gen_expr *result = node(parser, GEN_EXPR_NUMBER, token.place, NULL, NULL);
  result->number = token.number;
  return result;
}

static const gen_expr *raised_exponent(gen_parser *parser) {
  const gen_token token = parser->previous;
  fmpq *size = lfa_fmpq_new(parser->context);
  fmpq_abs(size, token.number);
  gen_expr *result = node(parser, GEN_EXPR_NUMBER, token.place, NULL, NULL);
  result->number = size;
  return fmpq_sgn(token.number) < 0 ? node(parser, GEN_EXPR_NEGATE, token.place, result, NULL)
                                    : result;
}

/* postfix = primary {"'" | SUPERSCRIPT} */
static const gen_expr *postfix(gen_parser *parser) {
  const gen_expr *result = primary(parser);
  for (int levels = 0; may_nest(parser, levels); levels++) {
    if (gen_parser_accept(parser, GEN_TOKEN_PRIME))
      result = node(parser, GEN_EXPR_ADJOINT, result->place, result, NULL);
    else if (gen_parser_accept(parser, GEN_TOKEN_SUPERSCRIPT))
      result = node(parser, GEN_EXPR_POWER, result->place, result, raised_exponent(parser));
    else
      break;
  }
  return result;
}

/* unary = ("-" | "+") unary | postfix ["^" unary] */
static const gen_expr *unary(gen_parser *parser) {
  const gen_place start = parser->token.place;
  if (gen_parser_accept(parser, GEN_TOKEN_PLUS))
    return nested(parser, unary);
  if (gen_parser_accept(parser, GEN_TOKEN_MINUS))
    return node(parser, GEN_EXPR_NEGATE, start, nested(parser, unary), NULL);
  const gen_expr *base = postfix(parser);
  if (!gen_parser_accept(parser, GEN_TOKEN_CARET))
    return base;
  return node(parser, GEN_EXPR_POWER, start, base, nested(parser, unary));
}

static bool accept_link(gen_parser *parser, gen_expr_kind kind, gen_link *link) {
  for (size_t i = 0; i < sizeof link_signs / sizeof *link_signs; i++)
    if (link_signs[i].run == kind && gen_parser_accept(parser, link_signs[i].token)) {
      *link = (gen_link){link_signs[i].link, parser->previous.place};
      return true;
    }
  return false;
}

/* run = operand {LINK operand} */
static const gen_expr *run(gen_parser *parser, gen_expr_kind kind, rule *operand) {
  const gen_expr *first = operand(parser);
  gen_link link;
  if (!accept_link(parser, kind, &link))
    return first;
  gen_expr *result = node(parser, kind, first->place, first, NULL);
  struct {
    gen_link *items;
    int count;
  } links = {0};
  do {
    const gen_expr *next = operand(parser);
    LFA_PUSH(parser->context, links, link);
    LFA_PUSH(parser->context, result->operands, next);
  } while (accept_link(parser, kind, &link));
  result->links = links.items;
  result->place = gen_parser_place_from(parser, first->place);
  return result;
}

/* product = unary {("*" | "/") unary} */
static const gen_expr *product(gen_parser *parser) {
  return run(parser, GEN_EXPR_PRODUCT, unary);
}

/* sum = product {("+" | "-") product} */
static const gen_expr *sum(gen_parser *parser) {
  return run(parser, GEN_EXPR_SUM, product);
}

/* negation = "not" negation | sum {("<" | "<=" | ">" | ">=" | "==" | "!=") sum} */
static const gen_expr *negation(gen_parser *parser) {
  const gen_place start = parser->token.place;
  if (gen_parser_accept(parser, GEN_TOKEN_NOT))
    return node(parser, GEN_EXPR_NOT, start, nested(parser, negation), NULL);
  return run(parser, GEN_EXPR_COMPARISON, sum);
}

/* conjunction = negation {"and" negation} */
static const gen_expr *conjunction(gen_parser *parser) {
  return run(parser, GEN_EXPR_AND, negation);
}

/* expression = conjunction {"or" conjunction} ["=>" expression] */
const gen_expr *gen_parser_expression(gen_parser *parser) {
  const gen_expr *premise = run(parser, GEN_EXPR_OR, conjunction);
  if (!gen_parser_accept(parser, GEN_TOKEN_IMPLIES))
    return premise;
  return node(parser, GEN_EXPR_IMPLIES, premise->place, premise,
              nested(parser, gen_parser_expression));
}
