#include "gen/syntax/source.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

/* In bytes: of a quotation, and of a long line on either side of the caret. */
enum { QUOTED = 60, SHOWN = 100 };

static bool is_continuation(char byte) {
  return ((unsigned char)byte & 0xC0U) == 0x80U;
}

static int character_start(const char *text, int offset) {
  while (offset > 0 && is_continuation(text[offset]))
    offset--;
  return offset;
}

/* From 0. */
static int line_number(gen_place place) {
  int first = 0, end = place.source->lines.count;
  while (end - first > 1) {
    const int middle = (first + end) / 2;
    *(place.source->lines.items[middle] <= place.start ? &first : &end) = middle;
  }
  return first;
}

static int line_start(gen_place place) {
  return place.source->lines.items[line_number(place)];
}

static int line_end(gen_place place) {
  return place.start + (int)strcspn(place.source->text + place.start, "\n");
}

const char *gen_place_text(lfa_context *context, gen_place place) {
  if (!place.source)
    return "";
  const char *text = place.source->text;
  int end = place.start;
  while (end < place.end && end < place.start + QUOTED && text[end] != '\n')
    end++;
  end = character_start(text, end);
  return lfa_format(context, "%.*s%s", end - place.start, text + place.start,
                    end < place.end ? "..." : "");
}

const char *gen_place_name(lfa_context *context, gen_place place) {
  if (!place.source)
    return "";
  int column = 1;
  for (int i = line_start(place); i < place.start; i++)
    column += !is_continuation(place.source->text[i]);
  return lfa_format(context, "%s:%d:%d", place.source->name, line_number(place) + 1, column);
}

/* The columns that the bytes take on a terminal, where a tab is shown as one blank. */
static int width(const char *text, int start, int end) {
  int columns = 0;
  while (start < end) {
    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t length =
        utf8proc_iterate((const utf8proc_uint8_t *)text + start, end - start, &character);
    columns += character == '\t' ? 1 : utf8proc_charwidth(character);
    start += length > 0 ? (int)length : 1;
  }
  return columns;
}

static void append_excerpt(lfa_context *context, lfa_text *message, gen_place place) {
  const char *text = place.source->text;
  const int start = line_start(place), end = line_end(place);
  const int first =
      place.start - start > SHOWN ? character_start(text, place.start - SHOWN / 2) : start;
  const int last = end - place.start > SHOWN ? character_start(text, place.start + SHOWN) : end;
  const char *cut = first > start ? "..." : "";
  char *line =
      lfa_format(context, "%s%.*s%s", cut, last - first, text + first, last < end ? "..." : "");
  for (char *tab = strchr(line, '\t'); tab; tab = strchr(tab, '\t'))
    *tab = ' ';
  const int indent = (int)strlen(cut) + width(text, first, place.start);
  lfa_append(context, message, "\n  %s\n  %*s^", line, indent, "");
  for (int i = width(text, place.start, place.end < last ? place.end : last); i > 1; i--)
    lfa_append(context, message, "~");
}

const char *gen_message_at(lfa_context *context, gen_place place, const char *severity,
                           const char *text) {
  if (!place.source)
    return lfa_format(context, "%s", text);
  lfa_text message = {0};
  int length = (int)strcspn(text, "\n");
  lfa_append(context, &message, "%s: %s: %.*s", gen_place_name(context, place), severity, length,
             text);
  append_excerpt(context, &message, place);
  while (text[length] == '\n') {
    text += length + 1;
    length = (int)strcspn(text, "\n");
    lfa_append(context, &message, "\n  %.*s", length, text);
  }
  return lfa_text_string(&message);
}

bool gen_fail_at(lfa_context *context, gen_place place, const char *format, ...) {
  if (lfa_error(context) != LFA_OK)
    return false;
  va_list arguments;
  va_start(arguments, format);
  const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
  va_end(arguments);
  char *text = LFA_NEW(context, char, size);
  va_start(arguments, format);
  vsnprintf(text, size, format, arguments);
  va_end(arguments);
  return lfa_fail(context, LFA_ERROR_INPUT, "%s", gen_message_at(context, place, "error", text));
}
