#include "gen/syntax/parser/characters.h"

#include "gen/syntax/parse.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { FIRST_NOT_ASCII = 0x80, INFINITY_SIGN = 0x221E };

/* Signs of typeset mathematics, which Unicode does not tie to the typed ones. */
static const struct {
  const char *typed, *pasted;
} typeset_signs[] = {{"-", "−˗"},   {"*", "×·⋅∙∗•"}, {"/", "÷∕⁄"}, {"'", "′’‘´ʹʼ"}, {"^", "ˆ"},
                     {"\"", "“”„"}, {"<=", "≤⩽"},    {">=", "≥⩾"}, {"!=", "≠"},     {"=>", "⇒⟹"}};

static const char *typeset_sign(utf8proc_int32_t code) {
  char encoded[5] = {0};
  utf8proc_encode_char(code, (utf8proc_uint8_t *)encoded);
  for (size_t i = 0; i < sizeof typeset_signs / sizeof *typeset_signs; i++)
    if (strstr(typeset_signs[i].pasted, encoded))
      return typeset_signs[i].typed;
  return utf8proc_category(code) == UTF8PROC_CATEGORY_PD ? "-" : NULL;
}

static gen_character_role ascii_role(int code) {
  if (code == ' ' || code == '\t')
    return GEN_CHARACTER_BLANK;
  if (isdigit(code))
    return GEN_CHARACTER_DIGIT;
  return isalpha(code) || code == '_' ? GEN_CHARACTER_LETTER : GEN_CHARACTER_SIGN;
}

static gen_character_role category_role(utf8proc_category_t category) {
  switch (category) {
  case UTF8PROC_CATEGORY_ZS:
    return GEN_CHARACTER_BLANK;
  case UTF8PROC_CATEGORY_CF:
    return GEN_CHARACTER_INVISIBLE;
  case UTF8PROC_CATEGORY_LU:
  case UTF8PROC_CATEGORY_LL:
  case UTF8PROC_CATEGORY_LT:
  case UTF8PROC_CATEGORY_LO:
    return GEN_CHARACTER_LETTER;
  case UTF8PROC_CATEGORY_LM:
  case UTF8PROC_CATEGORY_MN:
  case UTF8PROC_CATEGORY_MC:
    return GEN_CHARACTER_MARK;
  default:
    return GEN_CHARACTER_OTHER;
  }
}

/* The one character that this is a wide, bold, raised or lowered form of, or else itself. */
static utf8proc_int32_t plain_form(utf8proc_int32_t code) {
  utf8proc_int32_t parts[2];
  int boundary = 0;
  const utf8proc_ssize_t count =
      utf8proc_decompose_char(code, parts, 2, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, &boundary);
  return count == 1 ? parts[0] : code;
}

static void classify(gen_character *character) {
  const utf8proc_int32_t code = plain_form(character->code);
  const char *sign = typeset_sign(code);
  if (sign) {
    character->role = GEN_CHARACTER_SIGN;
    memcpy(character->typed, sign, strlen(sign) + 1);
  } else if (code < FIRST_NOT_ASCII) {
    character->role = ascii_role(code);
    character->typed[0] = (char)code;
  } else if (code == INFINITY_SIGN) {
    character->role = GEN_CHARACTER_WORD;
    character->word = "inf";
  } else {
    character->role = category_role(utf8proc_category(code));
  }
}

/* A raised 2 must never read as a plain one, which would turn x squared into the name x2. */
static void mind_height(gen_character *character) {
  const bool is_digit = character->role == GEN_CHARACTER_DIGIT;
  const bool is_alphanumeric = is_digit || character->role == GEN_CHARACTER_LETTER;
  const int form = utf8proc_get_property(character->code)->decomp_type;
  if (form == UTF8PROC_DECOMP_TYPE_SUPER)
    character->role =
        is_digit || character->typed[0] == '-' ? GEN_CHARACTER_RAISED : GEN_CHARACTER_OTHER;
  else if (form == UTF8PROC_DECOMP_TYPE_SUB)
    character->role = is_alphanumeric ? GEN_CHARACTER_MARK : GEN_CHARACTER_OTHER;
}

gen_character gen_character_at(const char *text) {
  const int byte = (unsigned char)*text;
  if (byte < FIRST_NOT_ASCII)
    return (gen_character){
        byte ? ascii_role(byte) : GEN_CHARACTER_OTHER, byte, byte != 0, {*text}, NULL};
  gen_character character = {0};
  character.length = (int)utf8proc_iterate((const utf8proc_uint8_t *)text, -1, &character.code);
  classify(&character);
  mind_height(&character);
  return character;
}

bool gen_character_is_in_name(gen_character character) {
  return character.role == GEN_CHARACTER_LETTER || character.role == GEN_CHARACTER_DIGIT ||
         character.role == GEN_CHARACTER_MARK || character.role == GEN_CHARACTER_INVISIBLE;
}

const char *gen_normal_name(lfa_context *context, const char *name) {
  const char *byte = name;
  while (*byte && (unsigned char)*byte < FIRST_NOT_ASCII)
    byte++;
  utf8proc_uint8_t *normal = NULL;
  const utf8proc_option_t options =
      UTF8PROC_NULLTERM | UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_IGNORE;
  if (!*byte || utf8proc_map((const utf8proc_uint8_t *)name, 0, &normal, options) < 0)
    return name;
  const char *result = lfa_format(context, "%s", (const char *)normal);
  free(normal);
  return result;
}
