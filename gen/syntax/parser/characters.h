/* What a character means to the lexer, and what a person would have typed for it. */
#ifndef GEN_SYNTAX_PARSER_CHARACTERS_H
#define GEN_SYNTAX_PARSER_CHARACTERS_H

#include <stdbool.h>

typedef enum {
  GEN_CHARACTER_OTHER,
  GEN_CHARACTER_BLANK,
  GEN_CHARACTER_INVISIBLE, /* such as a soft hyphen: it does not part a name */
  GEN_CHARACTER_LETTER,
  GEN_CHARACTER_MARK, /* an accent or a lowered digit: within a name only */
  GEN_CHARACTER_DIGIT,
  GEN_CHARACTER_RAISED, /* a raised digit or minus */
  GEN_CHARACTER_SIGN,
  GEN_CHARACTER_WORD /* a sign that stands for the name `word` */
} gen_character_role;

typedef struct {
  gen_character_role role;
  int code;
  int length;    /* in bytes; 0 at the end of the text */
  char typed[3]; /* the ASCII that it stands for; may be empty */
  const char *word;
} gen_character;

/* The first character of valid UTF-8. */
gen_character gen_character_at(const char *text);
bool gen_character_is_in_name(gen_character character);

#endif
