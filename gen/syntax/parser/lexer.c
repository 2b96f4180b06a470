#include "gen/syntax/parser/lexer.h"

#include "gen/limits.h"
#include "gen/syntax/parse.h"
#include "gen/syntax/parser/characters.h"
#include "runtime/base/number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A sign of another language has a remedy in place of a kind. */
typedef struct {
  const char *text;
  gen_token_kind kind;
  const char *remedy;
} sign;

/* The longer of two that begin alike comes first. */
static const sign signs[] = {
    {"**", .remedy = "write a power as x^2"},
    {"&&", .remedy = "write 'and'"},
    {"||", .remedy = "write 'or'"},
    {"~=", .remedy = "write !="},
    {"<>", .remedy = "write !="},
    {"=<", .remedy = "write <="},
    {":=", .remedy = "write a definition as NAME = VALUE"},
    {"->", .remedy = "write an implication as A => B"},
    {"//", .remedy = "a comment starts with #"},
    {"/*", .remedy = "a comment starts with #"},
    {"<=", .kind = GEN_TOKEN_LESS_EQUAL},
    {">=", .kind = GEN_TOKEN_GREATER_EQUAL},
    {"==", .kind = GEN_TOKEN_EQUAL},
    {"!=", .kind = GEN_TOKEN_NOT_EQUAL},
    {"=>", .kind = GEN_TOKEN_IMPLIES},
    {"+", .kind = GEN_TOKEN_PLUS},
    {"-", .kind = GEN_TOKEN_MINUS},
    {"*", .kind = GEN_TOKEN_TIMES},
    {"/", .kind = GEN_TOKEN_SLASH},
    {"^", .kind = GEN_TOKEN_CARET},
    {"'", .kind = GEN_TOKEN_PRIME},
    {"<", .kind = GEN_TOKEN_LESS},
    {">", .kind = GEN_TOKEN_GREATER},
    {"=", .kind = GEN_TOKEN_ASSIGN},
    {",", .kind = GEN_TOKEN_COMMA},
    {";", .kind = GEN_TOKEN_SEMICOLON},
    {":", .kind = GEN_TOKEN_COLON},
    {"(", .kind = GEN_TOKEN_OPEN_ROUND},
    {")", .kind = GEN_TOKEN_CLOSE_ROUND},
    {"[", .kind = GEN_TOKEN_OPEN_SQUARE},
    {"]", .kind = GEN_TOKEN_CLOSE_SQUARE},
    {"{", .kind = GEN_TOKEN_OPEN_BRACE},
    {"}", .kind = GEN_TOKEN_CLOSE_BRACE},
    {".", .remedy = "write A' for a transpose, and A * B for a product"},
    {"%", .remedy = "a comment starts with #"},
    {"&", .remedy = "write 'and'"},
    {"|", .remedy = "write abs(x) for a modulus, and 'or' between conditions"},
    {"!", .remedy = "write 'not'"},
    {"@", .remedy = "write a product as A * B"},
    {"\\", .remedy = "write inv(A) * B to solve; a line goes on while a bracket is open"},
};

static gen_character peek(const gen_lexer *lexer, int offset) {
  return gen_character_at(lexer->source->text + offset);
}

static gen_place place_from(const gen_lexer *lexer, int start) {
  return (gen_place){lexer->source, start, lexer->offset};
}

static const char *text_between(const gen_lexer *lexer, int start, int end) {
  char *text = LFA_NEW(lexer->context, char, end - start + 1);
  return memcpy(text, lexer->source->text + start, (size_t)(end - start));
}

static const char *read_comment(gen_lexer *lexer) {
  const char *text = lexer->source->text;
  const int start = lexer->offset + (int)strspn(text + lexer->offset, "# \t");
  lexer->offset += (int)strcspn(text + lexer->offset, "\n");
  int end = lexer->offset;
  while (end > start && (text[end - 1] == ' ' || text[end - 1] == '\t'))
    end--;
  return text_between(lexer, start, end);
}

static void skip_blanks(gen_lexer *lexer, gen_token *token) {
  for (;;) {
    const gen_character next = peek(lexer, lexer->offset);
    const bool goes_on = next.typed[0] == '\n' && lexer->open_brackets > 0;
    token->starts_line |= goes_on;
    if (next.typed[0] == '#')
      token->text = read_comment(lexer);
    else if (goes_on || next.role == GEN_CHARACTER_BLANK || next.role == GEN_CHARACTER_INVISIBLE)
      lexer->offset += next.length;
    else
      return;
  }
}

static gen_token_kind read_name(gen_lexer *lexer, gen_token *token) {
  const int start = lexer->offset;
  for (gen_character next = peek(lexer, start); gen_character_is_in_name(next);
       next = peek(lexer, lexer->offset))
    lexer->offset += next.length;
  if (lexer->offset - start > GEN_MAX_NAME_BYTES)
    gen_fail_at(lexer->context, place_from(lexer, start), "this name is past the limit of %d bytes",
                GEN_MAX_NAME_BYTES);
  else
    token->text = gen_normal_name(lexer->context, text_between(lexer, start, lexer->offset));
  if (!strcmp(token->text, "and"))
    return GEN_TOKEN_AND;
  if (!strcmp(token->text, "or"))
    return GEN_TOKEN_OR;
  return strcmp(token->text, "not") ? GEN_TOKEN_NAME : GEN_TOKEN_NOT;
}

static void take(gen_lexer *lexer, lfa_text *typed) {
  const gen_character next = peek(lexer, lexer->offset);
  lfa_append(lexer->context, typed, "%s", next.typed);
  lexer->offset += next.length;
}

static void take_all(gen_lexer *lexer, lfa_text *typed, gen_character_role role) {
  while (peek(lexer, lexer->offset).role == role && typed->length <= GEN_MAX_DIGITS)
    take(lexer, typed);
}

/* Takes "e-3" if it follows, and returns its size. */
static long take_exponent(gen_lexer *lexer, lfa_text *typed) {
  if (tolower((unsigned char)lexer->source->text[lexer->offset]) != 'e')
    return 0;
  const gen_character next = peek(lexer, lexer->offset + 1);
  const bool has_sign = next.role == GEN_CHARACTER_SIGN && strpbrk(next.typed, "+-");
  if (peek(lexer, lexer->offset + 1 + (has_sign ? next.length : 0)).role != GEN_CHARACTER_DIGIT)
    return 0;
  take(lexer, typed);
  if (has_sign)
    take(lexer, typed);
  const size_t digits = typed->length;
  take_all(lexer, typed, GEN_CHARACTER_DIGIT);
  return strtol(typed->bytes + digits, NULL, 10);
}

static void set_number(gen_lexer *lexer, gen_token *token, const lfa_text *typed, long exponent) {
  const gen_place place = place_from(lexer, token->place.start);
  fmpq *number = lfa_fmpq_new(lexer->context);
  token->number = number;
  if (exponent > GEN_MAX_DIGITS - (long)typed->length)
    gen_fail_at(lexer->context, place, "this number is past the limit of %d digits",
                GEN_MAX_DIGITS);
  else if (!lfa_parse_rational(number, lfa_text_string(typed)))
    gen_fail_at(lexer->context, place, "'%s' is not a number",
                gen_place_text(lexer->context, place));
}

static gen_token_kind read_number(gen_lexer *lexer, gen_token *token) {
  lfa_text typed = {0};
  take_all(lexer, &typed, GEN_CHARACTER_DIGIT);
  while (peek(lexer, lexer->offset).typed[0] == '.' && typed.length <= GEN_MAX_DIGITS) {
    take(lexer, &typed);
    take_all(lexer, &typed, GEN_CHARACTER_DIGIT);
  }
  const long exponent = take_exponent(lexer, &typed);
  set_number(lexer, token, &typed, exponent);
  return GEN_TOKEN_NUMBER;
}

static gen_token_kind read_superscript(gen_lexer *lexer, gen_token *token) {
  lfa_text typed = {0};
  take_all(lexer, &typed, GEN_CHARACTER_RAISED);
  set_number(lexer, token, &typed, 0);
  return GEN_TOKEN_SUPERSCRIPT;
}

static gen_token_kind read_string(gen_lexer *lexer, gen_token *token) {
  const int start = lexer->offset += peek(lexer, lexer->offset).length;
  gen_character next = peek(lexer, start);
  for (; next.length > 0 && next.typed[0] != '"' && next.typed[0] != '\n';
       next = peek(lexer, lexer->offset))
    lexer->offset += next.length;
  if (next.typed[0] != '"')
    gen_fail_at(lexer->context, place_from(lexer, token->place.start),
                "this text has no closing \"");
  token->text = text_between(lexer, start, lexer->offset);
  lexer->offset += next.length;
  return GEN_TOKEN_STRING;
}

/* The bytes that spell `text` at the lexer's offset, or 0. */
static int match(const gen_lexer *lexer, const char *text) {
  int offset = lexer->offset;
  while (*text) {
    const gen_character next = peek(lexer, offset);
    const size_t length = strlen(next.typed);
    if (next.role != GEN_CHARACTER_SIGN || strncmp(text, next.typed, length) != 0)
      return 0;
    text += length;
    offset += next.length;
  }
  return offset - lexer->offset;
}

static gen_token_kind refuse(gen_lexer *lexer, int length, const char *remedy) {
  const gen_place place = {lexer->source, lexer->offset, lexer->offset + length};
  const char *text = gen_place_text(lexer->context, place);
  if (remedy)
    gen_fail_at(lexer->context, place, "'%s' is not part of the language\n%s", text, remedy);
  else
    gen_fail_at(lexer->context, place, "the character '%s' (U+%04X) has no meaning in a spec", text,
                (unsigned)peek(lexer, place.start).code);
  return GEN_TOKEN_END;
}

static gen_token_kind read_sign(gen_lexer *lexer, gen_character first) {
  for (const sign *s = signs; s < signs + sizeof signs / sizeof *signs; s++) {
    const int length = s->text[0] == first.typed[0] ? match(lexer, s->text) : 0;
    if (!length)
      continue;
    if (s->remedy)
      return refuse(lexer, length, s->remedy);
    lexer->offset += length;
    lexer->open_brackets += s->kind == GEN_TOKEN_OPEN_ROUND || s->kind == GEN_TOKEN_OPEN_SQUARE;
    lexer->open_brackets -= s->kind == GEN_TOKEN_CLOSE_ROUND || s->kind == GEN_TOKEN_CLOSE_SQUARE;
    return s->kind;
  }
  return refuse(lexer, first.length, NULL);
}

static gen_token_kind read_token(gen_lexer *lexer, gen_token *token) {
  const gen_character first = peek(lexer, lexer->offset);
  if (first.length == 0)
    return GEN_TOKEN_END;
  if (first.role == GEN_CHARACTER_LETTER)
    return read_name(lexer, token);
  if (first.role == GEN_CHARACTER_RAISED)
    return read_superscript(lexer, token);
  if (first.role == GEN_CHARACTER_DIGIT ||
      (first.typed[0] == '.' &&
       peek(lexer, lexer->offset + first.length).role == GEN_CHARACTER_DIGIT))
    return read_number(lexer, token);
  if (first.typed[0] == '"')
    return read_string(lexer, token);
  if (first.role == GEN_CHARACTER_WORD) {
    token->text = first.word;
    lexer->offset += first.length;
    return GEN_TOKEN_NAME;
  }
  if (first.typed[0] != '\n')
    return read_sign(lexer, first);
  lexer->offset++;
  return GEN_TOKEN_NEWLINE;
}

gen_token gen_next_token(gen_lexer *lexer) {
  gen_token token = {.text = ""};
  skip_blanks(lexer, &token);
  token.place = place_from(lexer, lexer->offset);
  token.kind = read_token(lexer, &token);
  token.place.end = lexer->offset;
  if (lfa_error(lexer->context) != LFA_OK)
    token.kind = GEN_TOKEN_END;
  return token;
}
