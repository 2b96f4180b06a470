#include "runtime/report/text.h"

#include <string.h>

enum {
  STATUS_WIDTH = 9,
  GAP = 2,
  LINE_WIDTH = 100,
  NARROWEST_PROSE = 50,

  VALUE_WIDTH = 20,
  DISPLAY_INDENT = 4
};

typedef struct {
  const char *text;
  bool is_faint;
} line;

typedef struct {
  lfa_context *context;
  int width; /* that prose is wrapped to */
  line *items;
  int count;
} lines;

int lfa_text_width(const char *text) {
  int width = 0;
  for (; text && *text; text++)
    width += (*text & 0xC0) != 0x80;
  return width;
}

static int larger(int a, int b) {
  return a > b ? a : b;
}

static const char *padded(lfa_context *context, const char *text, int width, bool to_the_right) {
  const int blanks = larger(width - lfa_text_width(text), 0);
  return lfa_format(context, "%*s%s%*s", to_the_right ? blanks : 0, "", text ? text : "",
                    to_the_right ? 0 : blanks, "");
}

static const char *phrase_text(lfa_context *context, lfa_phrase phrase) {
  lfa_text text = {0};
  for (int i = 0; i < phrase.count; i++)
    lfa_append(context, &text, "%s%s", phrase.items[i].words ? phrase.items[i].words : "",
               phrase.items[i].formula ? phrase.items[i].formula : "");
  return lfa_text_string(&text);
}

static void add(lines *body, const char *text, bool is_faint) {
  LFA_PUSH(body->context, *body, (line){text, is_faint});
}

/* Words alone are wrapped. A formula stays on one line, ready to be pasted. */
static void add_phrase(lines *body, lfa_phrase phrase, bool is_faint) {
  const char *rest = phrase_text(body->context, phrase);
  while (phrase.count == 1 && !phrase.items[0].formula && (int)strlen(rest) > body->width) {
    int length = body->width;
    while (length > 0 && rest[length] != ' ')
      length--;
    if (!length)
      break;
    add(body, lfa_format(body->context, "%.*s", length, rest), is_faint);
    rest += length + 1;
  }
  add(body, rest, is_faint);
}

static int column_width(const lfa_block *block, int column, int most) {
  int width = 0;
  for (int r = 0; r < block->rows; r++) {
    const int own = lfa_text_width(block->cells[r * block->columns + column]);
    width = larger(width, own <= most ? own : 0);
  }
  return width;
}

static const char *row_text(lfa_context *context, const lfa_block *block, const int *widths,
                            int row) {
  lfa_text text = {0};
  for (int c = 0; c < block->columns; c++)
    lfa_append(context, &text, "%*s%s", c ? GAP : 0, "",
               padded(context, block->cells[row * block->columns + c], widths[c],
                      block->kind == LFA_BLOCK_MATRIX));
  return lfa_text_string(&text);
}

static void add_grid(lines *body, const lfa_block *block, int label_width) {
  lfa_context *context = body->context;
  int *widths = LFA_NEW(context, int, block->columns);
  for (int c = 0; c < block->columns; c++)
    widths[c] = column_width(block, c, LINE_WIDTH);
  const char *lead = padded(context, phrase_text(context, block->lead), label_width, false);
  if (block->factor)
    lead = lfa_format(context, "%s%s * ", lead, block->factor);
  const bool is_matrix = block->kind == LFA_BLOCK_MATRIX;
  for (int r = 0; r < block->rows; r++) {
    const bool has_lead = r == (is_matrix ? (block->rows - 1) / 2 : 0);
    add(body,
        lfa_format(context, is_matrix ? "%s[ %s ]" : "%s%s",
                   padded(context, has_lead ? lead : "", lfa_text_width(lead), false),
                   row_text(context, block, widths, r)),
        false);
  }
}

/* An irrational end is given in decimals first, so that the pieces can be read at a glance. */
static void add_cases(lines *body, const lfa_block *block) {
  const int width = column_width(block, LFA_CASE_VALUE, LFA_WIDEST_CASE);
  for (int r = 0; r < block->rows; r++) {
    const char *const *row = block->cells + r * LFA_CASE_COLUMNS;
    const char *decimals = row[LFA_CASE_DECIMALS];
    const bool is_wide = lfa_text_width(row[LFA_CASE_VALUE]) > width;
    if (is_wide)
      add(body, row[LFA_CASE_VALUE], false);
    add(body,
        lfa_format(body->context, "%s  if %s",
                   padded(body->context, is_wide ? "" : row[LFA_CASE_VALUE], width, false),
                   decimals ? decimals : row[LFA_CASE_WHERE]),
        false);
    if (decimals)
      add(body, lfa_format(body->context, "%*s  exactly: %s", width, "", row[LFA_CASE_WHERE]),
          true);
  }
}

static void add_blocks(lines *body, const lfa_entry *entry) {
  int label_width = 0;
  for (int i = 0; i < entry->blocks.count; i++) {
    const lfa_block *block = &entry->blocks.items[i];
    if (block->rows && block->lead.count)
      label_width =
          larger(label_width, lfa_text_width(phrase_text(body->context, block->lead)) + GAP);
  }
  for (int i = 0; i < entry->blocks.count; i++) {
    const lfa_block *block = &entry->blocks.items[i];
    if (block->kind == LFA_BLOCK_LINE || block->kind == LFA_BLOCK_NOTE) {
      add_phrase(body, block->lead, block->kind == LFA_BLOCK_NOTE);
    } else if (block->kind == LFA_BLOCK_CASES) {
      add_cases(body, block);
    } else {
      if (i && block->rows > 1 && block[-1].rows > 1)
        add(body, "", false);
      add_grid(body, block, label_width);
    }
  }
}

/* Captions come from the spec, and must not steer the terminal. */
static const char *printable(lfa_context *context, const char *text) {
  char *copy = lfa_format(context, "%s", text);
  for (unsigned char *c = (unsigned char *)copy; *c; c++) {
    if (c[0] == 0xC2 && c[1] >= 0x80 && c[1] < 0xA0)
      c[0] = c[1] = ' ';
    if (*c < ' ' || *c == 0x7F)
      *c = ' ';
  }
  for (size_t length = strlen(copy); length && copy[length - 1] == ' ';)
    copy[--length] = '\0';
  return copy;
}

static const char *coloured(lfa_context *context, const char *text, const char *code,
                            lfa_text_style style) {
  return style.has_colour && code ? lfa_format(context, "\033[%sm%s\033[0m", code, text) : text;
}

static const char *heading(lfa_context *context, const lfa_entry *entry, lfa_text_style style) {
  static const char *const COLOURS[] = {[LFA_STATUS_FAILED] = "31",
                                        [LFA_STATUS_SAMPLED] = "33",
                                        [LFA_STATUS_CERTIFIED] = "36",
                                        [LFA_STATUS_EXACT] = "32"};
  return lfa_format(
      context, "%s  %s",
      coloured(context, padded(context, entry->name, style.name_width, false), "1", style),
      coloured(context, lfa_status_name(entry->status), COLOURS[entry->status], style));
}

bool lfa_entry_is_display(const lfa_entry *entry) {
  for (int i = 0; i < entry->blocks.count; i++)
    if (entry->blocks.items[i].rows)
      return true;
  return false;
}

const char *lfa_entry_text(lfa_context *context, const lfa_entry *entry, lfa_text_style style) {
  const bool is_display = lfa_entry_is_display(entry);
  const int indent = is_display ? DISPLAY_INDENT : style.name_width + GAP + STATUS_WIDTH + GAP;
  lines body = {.context = context, .width = larger(LINE_WIDTH - indent, NARROWEST_PROSE)};
  add_blocks(&body, entry);
  const bool starts_below =
      is_display || !body.count ||
      (entry->caption[0] && lfa_text_width(body.items[0].text) > 2 * VALUE_WIDTH);
  const char *first = starts_below ? "" : printable(context, body.items[0].text);
  if (entry->caption[0]) {
    const char *caption = printable(context, lfa_format(context, "# %s", entry->caption));
    first =
        lfa_format(context, "%s%s%s", padded(context, first, starts_below ? 0 : VALUE_WIDTH, false),
                   starts_below ? "" : "  ", coloured(context, caption, "2", style));
  }
  lfa_text text = {0};
  const int blanks = STATUS_WIDTH + GAP - lfa_text_width(lfa_status_name(entry->status));
  lfa_append(context, &text, "%s%*s%s\n", heading(context, entry, style), first[0] ? blanks : 0, "",
             first);
  for (int i = !starts_below; i < body.count; i++) {
    const char *content = printable(context, body.items[i].text);
    lfa_append(context, &text, "%*s%s\n", content[0] ? indent : 0, "",
               coloured(context, content, body.items[i].is_faint ? "2" : NULL, style));
  }
  return text.bytes;
}
