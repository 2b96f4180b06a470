#include <ctype.h>
#include <string.h>

#include "runtime/formula/markup.h"

enum { ALPHA = 0x3B1, CAPITAL_ALPHA = 0x391, REPLACEMENT = 0xFFFD };

/* In the order of Unicode. "" is a letter that LaTeX has no command for. */
static const char *const GREEK[][2] = {
    {"alpha", ""},      {"beta", ""},         {"gamma", "Gamma"},
    {"delta", "Delta"}, {"epsilon", ""},      {"zeta", ""},
    {"eta", ""},        {"theta", "Theta"},   {"iota", ""},
    {"kappa", ""},      {"lambda", "Lambda"}, {"mu", ""},
    {"nu", ""},         {"xi", "Xi"},         {"", ""},
    {"pi", "Pi"},       {"rho", ""},          {"varsigma", ""},
    {"sigma", "Sigma"}, {"tau", ""},          {"upsilon", "Upsilon"},
    {"phi", "Phi"},     {"chi", ""},          {"psi", "Psi"},
    {"omega", "Omega"}};
enum { GREEK_COUNT = sizeof GREEK / sizeof *GREEK };

typedef struct {
  unsigned code;
  int length;
} character;

static character first_character(const char *text) {
  const unsigned lead = (unsigned char)text[0];
  const int length = lead < 0x80 ? 1 : lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  unsigned code = length == 1 ? lead : lead & (0x7FU >> length);
  for (int i = 1; i < length; i++) {
    if ((text[i] & 0xC0) != 0x80)
      return (character){REPLACEMENT, i};
    code = code << 6 | ((unsigned char)text[i] & 0x3FU);
  }
  return length ? (character){code, length} : (character){REPLACEMENT, 1};
}

/* LaTeX's name for the letter, or "". */
static const char *greek_name(unsigned code) {
  if (code >= ALPHA && code < ALPHA + GREEK_COUNT)
    return GREEK[code - ALPHA][0];
  return code >= CAPITAL_ALPHA && code < CAPITAL_ALPHA + GREEK_COUNT
             ? GREEK[code - CAPITAL_ALPHA][1]
             : "";
}

/* The Greek letter that the word is or spells, or 0. */
static unsigned greek_code(const char *word) {
  const character first = first_character(word);
  for (unsigned code = CAPITAL_ALPHA; code < ALPHA + GREEK_COUNT; code++)
    if (greek_name(code)[0] &&
        (!strcmp(greek_name(code), word) || (first.code == code && !word[first.length])))
      return code;
  return 0;
}

static void append_html(lfa_context *context, lfa_text *out, const char *text, character c) {
  if (c.code == REPLACEMENT || (c.code < 0x80 && strchr("&<>\"'", (int)c.code)))
    lfa_append(context, out, "&#%u;", c.code);
  else
    lfa_append(context, out, "%.*s", c.length, text);
}

/* The accented letters of Latin-1 work in every font encoding, but for eth and thorn. */
static bool is_accented(unsigned code) {
  const unsigned small = code | 0x20;
  return code >= 0xC0 && code <= 0xFF && small != 0xF0 && small != 0xF7 && small != 0xFE;
}

static void append_latex(lfa_context *context, lfa_text *out, const char *text, character c) {
  static const char *const COMMANDS[0x80] = {['\\'] = "\\textbackslash{}",
                                             ['^'] = "\\textasciicircum{}",
                                             ['~'] = "\\textasciitilde{}",
                                             ['<'] = "\\textless{}",
                                             ['>'] = "\\textgreater{}",
                                             ['|'] = "\\textbar{}",
                                             ['`'] = "{`}",
                                             ['['] = "{[}",
                                             [']'] = "{]}",
                                             ['"'] = "\\texttt{\\char34}",
                                             ['\n'] = " ",
                                             ['\t'] = " "};
  if (c.code < 0x80 && COMMANDS[c.code])
    lfa_append(context, out, "%s", COMMANDS[c.code]);
  else if (c.code < 0x80)
    lfa_append(context, out, strchr("#$%&_{}", (int)c.code) ? "\\%c" : "%c", (int)c.code);
  else if (is_accented(c.code))
    lfa_append(context, out, "%.*s", c.length, text);
  else if (greek_name(c.code)[0])
    lfa_append(context, out, "\\ensuremath{\\%s}", greek_name(c.code));
  else
    lfa_append(context, out, "\\lfachar{%04X}{%.*s}", c.code, c.code == REPLACEMENT ? 0 : c.length,
               text);
}

const char *lfa_markup_words(lfa_context *context, lfa_markup markup, const char *words) {
  lfa_text out = {0};
  for (character c; *words; words += c.length) {
    c = first_character(words);
    if (c.code < 0x80 && iscntrl((int)c.code) && c.code != '\n' && c.code != '\t')
      lfa_append(context, &out, " ");
    else
      (markup == LFA_MARKUP_HTML ? append_html : append_latex)(context, &out, words, c);
  }
  return lfa_text_string(&out);
}

static const char *plain_name(lfa_context *context, lfa_markup markup, const char *name) {
  const unsigned greek = greek_code(name);
  const char *words = lfa_markup_words(context, markup, name);
  const bool is_number = !name[strspn(name, "0123456789")];
  if (markup == LFA_MARKUP_HTML)
    return greek ? lfa_format(context, "<mi>&#%u;</mi>", greek)
                 : lfa_format(context, is_number ? "<mn>%s</mn>" : "<mi>%s</mi>", words);
  if (greek)
    return lfa_format(context, "\\%s ", greek_name(greek));
  return is_number || (isalpha((unsigned char)name[0]) && !name[1])
             ? name
             : lfa_format(context, "\\text{\\textit{%s}}", words);
}

const char *lfa_markup_name(lfa_context *context, lfa_markup markup, const char *name) {
  const size_t length = strcspn(name, "_0123456789");
  const char *stem = lfa_format(context, "%.*s", (int)length, name);
  const char *index = name + length + (name[length] == '_');
  if (!index[0] || (length != 1 && !greek_code(stem)))
    return plain_name(context, markup, name);
  return lfa_format(context, markup == LFA_MARKUP_HTML ? "<msub>%s%s</msub>" : "%s_{%s}",
                    plain_name(context, markup, stem), plain_name(context, markup, index));
}
