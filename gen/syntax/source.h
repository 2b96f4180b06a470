/* The text of a spec, places within it, and messages that point at them. */
#ifndef GEN_SYNTAX_SOURCE_H
#define GEN_SYNTAX_SOURCE_H

#include "runtime/base/context.h"

typedef struct {
  const char *name; /* for messages: the path as given, or "<stdin>" */
  const char *text; /* valid UTF-8, lines ended by \n alone, no control character but tab */
  int length;
  struct {
    int *items;
    int count;
  } lines; /* where each starts */
} gen_source;

/* The bytes from `start` up to `end`. A zeroed place is nowhere: its messages are the cause alone.
 */
typedef struct {
  const gen_source *source;
  int start, end;
} gen_place;

/* Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. Binary data and a text past
 * GEN_MAX_FILE_BYTES are LFA_ERROR_INPUT. Name and bytes are copied. */
const gen_source *gen_source_new(lfa_context *context, const char *name, const char *bytes,
                                 size_t length);

/* The same for a file, or for standard input if the path is "-". A missing file and a folder are
 * LFA_ERROR_INPUT, at `asked_at`: the `use` statement, or nowhere. */
const gen_source *gen_source_read(lfa_context *context, const char *path, gen_place asked_at);

/* What stands at a place, on one line and shortened, to quote in a message. */
const char *gen_place_text(lfa_context *context, gen_place place);

/* "file:line:column". Columns count characters, from 1. */
const char *gen_place_name(lfa_context *context, gen_place place);

/* "file:line:column: SEVERITY: cause", then the line and a caret under the place; no last newline.
 * Further lines of `text`, such as a remedy, go below the caret. */
const char *gen_message_at(lfa_context *context, gen_place place, const char *severity,
                           const char *text);

/* Records such a message as LFA_ERROR_INPUT, and returns false: "cause" or "cause\nremedy". */
bool gen_fail_at(lfa_context *context, gen_place place, const char *format, ...) LFA_PRINTF(3);

#endif
