/* Text that stays text in C, in a shell command and in a Makefile; and the templates. */
#ifndef GEN_EMIT_TEXT_H
#define GEN_EMIT_TEXT_H

#include "gen/graph/table.h"
#include "runtime/base/number.h"

/* C99 promises no longer string literal. */
enum { GEN_LONGEST_LITERAL = 4000 };

/* A string literal, in ASCII, of the first `length` bytes. */
const char *gen_c_bytes(lfa_context *context, const char *text, size_t length);
const char *gen_c_string(lfa_context *context, const char *text);

/* The shortest literal that gives the double back. An overflow loses its sign,
 * since libtcc takes no -HUGE_VAL in a table. */
const char *gen_c_double(lfa_context *context, double value);

/* Letters, digits and single underscores between them; τ becomes "tau". It may start with a digit,
 * and is never empty. */
const char *gen_c_word(lfa_context *context, const char *name);
/* That word, with a number behind it if `taken` has it already. */
const char *gen_c_new_word(lfa_context *context, gen_table *taken, const char *name);

/* One word of a shell command that is also safe within a C comment, if it has no slash. */
const char *gen_shell_word(lfa_context *context, const char *text);
/* The same as the value of a variable in a Makefile. */
const char *gen_make_word(lfa_context *context, const char *text);

typedef struct {
  const char *key, *value;
} gen_filling;

/* Appends the lines that follow "== section" in a template, with each @key@ replaced. The fillings
 * end with a NULL key. */
void gen_fill(lfa_context *context, lfa_text *out, const char *template_text, const char *section,
              const gen_filling *fillings);
#define GEN_FILL(context, out, template_text, section, ...)                                        \
  gen_fill(context, out, template_text, section, (const gen_filling[]){__VA_ARGS__, {NULL, NULL}})

const char *gen_decimal(lfa_context *context, long value);

#endif
