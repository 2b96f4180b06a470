#include "gen/syntax/source.h"

#include "gen/limits.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum {
  MAX_CHARACTER_BYTES = 4,
  END_OF_FILE_MARK = 0x1A, /* old Windows tools append it */
  DELETE = 0x7F,
  NEXT_LINE = 0x85,
  BYTE_ORDER_MARK = 0xFEFF,
  REPLACEMENT = 0xFFFD,
  SNIFFED_BYTES = 256
};

typedef struct {
  const char *bytes;
  size_t length;
} byte_run;

static bool starts_with(byte_run run, const char *mark, size_t length) {
  return run.length >= length && !memcmp(run.bytes, mark, length);
}

/* By the byte-order mark, or else by the zero bytes that ASCII has in UTF-16. NULL for 8 bits. */
static const char *wide_encoding(byte_run run) {
  if (starts_with(run, "\xFF\xFE\0\0", 4))
    return "UTF-32LE";
  if (starts_with(run, "\0\0\xFE\xFF", 4))
    return "UTF-32BE";
  if (starts_with(run, "\xFF\xFE", 2))
    return "UTF-16LE";
  if (starts_with(run, "\xFE\xFF", 2))
    return "UTF-16BE";
  const size_t sniffed = run.length < SNIFFED_BYTES ? run.length : SNIFFED_BYTES;
  size_t zeros[2] = {0, 0};
  for (size_t i = 0; i < sniffed; i++)
    zeros[i % 2] += run.bytes[i] == '\0';
  if (zeros[1] > zeros[0] + sniffed / 8)
    return "UTF-16LE";
  return zeros[0] > zeros[1] + sniffed / 8 ? "UTF-16BE" : NULL;
}

/* Replaces the run by its UTF-8. False if it is not valid in that encoding. */
static bool convert(lfa_context *context, byte_run *run, const char *encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1)
    return false;
  size_t unread = run->length, room = MAX_CHARACTER_BYTES * run->length;
  char *const result = LFA_NEW(context, char, room + 1);
  char *input = (char *)run->bytes, *output = result;
  const bool valid = iconv(converter, &input, &unread, &output, &room) != (size_t)-1;
  iconv_close(converter);
  *run = (byte_run){result, (size_t)(output - result)};
  return valid;
}

static utf8proc_ssize_t read_utf8(utf8proc_int32_t *character, byte_run run) {
  return utf8proc_iterate((const utf8proc_uint8_t *)run.bytes, (utf8proc_ssize_t)run.length,
                          character);
}

/* Bytes that are no UTF-8 are read one by one as Windows-1252, which extends Latin-1, so a file
 * that two editors wrote in turn is read too. `known` remembers each byte's character. */
static utf8proc_int32_t next_character(lfa_context *context, byte_run *run,
                                       utf8proc_int32_t *known) {
  utf8proc_int32_t character = 0;
  utf8proc_ssize_t length = read_utf8(&character, *run);
  if (length <= 0) {
    utf8proc_int32_t *legacy = &known[(unsigned char)*run->bytes];
    byte_run one = {run->bytes, 1};
    if (!*legacy && !(convert(context, &one, "WINDOWS-1252") && read_utf8(legacy, one) > 0))
      *legacy = REPLACEMENT;
    character = *legacy;
    length = 1;
  }
  if (character == '\r' && run->length > 1 && run->bytes[1] == '\n')
    length++;
  run->bytes += length;
  run->length -= (size_t)length;
  return character;
}

/* The character that the source holds for this one, or 0 if no text file has it. */
static utf8proc_int32_t plain_character(utf8proc_int32_t character) {
  const utf8proc_category_t category = utf8proc_category(character);
  if (character == '\n' || character == '\r' || character == NEXT_LINE ||
      category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP)
    return '\n';
  if (character == '\f' || character == '\v' || character == END_OF_FILE_MARK)
    return ' ';
  if (category != UTF8PROC_CATEGORY_CC || character == '\t')
    return character;
  return character > DELETE ? REPLACEMENT : 0;
}

static const gen_source *decode(lfa_context *context, const char *name, byte_run run) {
  utf8proc_int32_t known[UINT8_MAX + 1] = {0};
  char *text = LFA_NEW(context, char, MAX_CHARACTER_BYTES *run.length + 1);
  gen_source *source = LFA_NEW(context, gen_source, 1);
  int length = 0;
  LFA_PUSH(context, source->lines, 0);
  while (run.length > 0) {
    const utf8proc_int32_t character = next_character(context, &run, known);
    const utf8proc_int32_t plain = plain_character(character);
    if (!plain) {
      lfa_fail(context, LFA_ERROR_INPUT,
               "%s: this is a binary file: line %d holds the control code %d; save the spec as "
               "plain text",
               name, source->lines.count, character);
      return NULL;
    }
    if (length > 0 || plain != BYTE_ORDER_MARK)
      length += (int)utf8proc_encode_char(plain, (utf8proc_uint8_t *)text + length);
    if (plain == '\n')
      LFA_PUSH(context, source->lines, length);
  }
  source->name = lfa_format(context, "%s", name);
  source->text = text;
  source->length = length;
  return source;
}

const gen_source *gen_source_new(lfa_context *context, const char *name, const char *bytes,
                                 size_t length) {
  if (length > GEN_MAX_FILE_BYTES) {
    lfa_fail(context, LFA_ERROR_INPUT, "%s: the file is past the limit of %d bytes for a spec",
             name, GEN_MAX_FILE_BYTES);
    return NULL;
  }
  byte_run run = {bytes, length};
  const char *encoding = wide_encoding(run);
  if (encoding && !convert(context, &run, encoding)) {
    lfa_fail(context, LFA_ERROR_INPUT,
             "%s: this is a binary file, or damaged %s; save the spec as plain text", name,
             encoding);
    return NULL;
  }
  return decode(context, name, run);
}

static const gen_source *fail_to_read(lfa_context *context, const char *name, gen_place asked_at) {
  if (errno == EISDIR)
    gen_fail_at(context, asked_at, "'%s' is a folder; name a spec file in it", name);
  else if (errno == ENOENT || errno == ENOTDIR || errno == ENAMETOOLONG || errno == ELOOP)
    gen_fail_at(context, asked_at, "there is no file '%s'", name);
  else
    lfa_fail(context, LFA_ERROR_SYSTEM, "cannot read '%s': %s", name, strerror(errno));
  return NULL;
}

/* Reads one byte past the limit and no more, so an endless stream is refused too. */
static const gen_source *read_stream(lfa_context *context, FILE *stream, const char *name,
                                     gen_place asked_at) {
  char *bytes = malloc(GEN_MAX_FILE_BYTES + 1);
  if (!bytes)
    abort();
  const size_t length = fread(bytes, 1, GEN_MAX_FILE_BYTES + 1, stream);
  const gen_source *source = ferror(stream) ? fail_to_read(context, name, asked_at)
                                            : gen_source_new(context, name, bytes, length);
  free(bytes);
  return source;
}

const gen_source *gen_source_read(lfa_context *context, const char *path, gen_place asked_at) {
  if (!strcmp(path, "-"))
    return read_stream(context, stdin, "<stdin>", asked_at);
  FILE *stream = fopen(path, "rb");
  if (!stream)
    return fail_to_read(context, path, asked_at);
  const gen_source *source = read_stream(context, stream, path, asked_at);
  fclose(stream);
  return source;
}
