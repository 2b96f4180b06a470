#include "runtime/base/context.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 4 };

/* One allocation for each object, so that a sanitizer sees every overrun. */
typedef struct block {
  struct block *older;
  void (*release)(void *object);
  max_align_t payload[];
} block;

struct lfa_context {
  block *newest;
  lfa_error_kind error;
  const char *message;
  char *stage;
};

static void *zeroed(size_t size) {
  void *memory = calloc(1, size);
  if (!memory)
    abort();
  return memory;
}

lfa_context *lfa_context_new(void) {
  return zeroed(sizeof(lfa_context));
}

lfa_context *lfa_context_child(const lfa_context *parent) {
  lfa_context *child = lfa_context_new();
  child->stage = parent->stage;
  return child;
}

void lfa_context_free(lfa_context *context) {
  if (!context)
    return;
  while (context->newest) {
    block *last = context->newest;
    context->newest = last->older;
    if (last->release)
      last->release(last->payload);
    free(last);
  }
  free(context);
}

void *lfa_allocate_with(lfa_context *context, size_t size, void (*release)(void *object)) {
  block *fresh = zeroed(sizeof(block) + size);
  fresh->older = context->newest;
  fresh->release = release;
  context->newest = fresh;
  return fresh->payload;
}

void *lfa_allocate(lfa_context *context, size_t count, size_t size) {
  if (size && count > SIZE_MAX / 2 / size)
    abort();
  return lfa_allocate_with(context, count * size, NULL);
}

/* The capacity is implied: the next power of two. */
void *lfa_grow(lfa_context *context, void *items, int count, size_t size) {
  if (items && (count < FIRST_CAPACITY || (count & (count - 1)) != 0))
    return items;
  void *larger = lfa_allocate(context, count ? 2 * (size_t)count : FIRST_CAPACITY, size);
  if (items)
    memcpy(larger, items, (size_t)count * size);
  return larger;
}

__attribute__((format(printf, 3, 0))) static void append(lfa_context *context, lfa_text *text,
                                                         const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  const int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  if (length < 0)
    abort();
  const size_t needed = text->length + (size_t)length + 1;
  if (!text->bytes || needed > text->capacity) {
    text->capacity = needed + text->length;
    char *larger = LFA_NEW(context, char, text->capacity);
    if (text->bytes)
      memcpy(larger, text->bytes, text->length);
    text->bytes = larger;
  }
  vsnprintf(text->bytes + text->length, (size_t)length + 1, format, arguments);
  text->length += (size_t)length;
}

void lfa_append(lfa_context *context, lfa_text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  append(context, text, format, arguments);
  va_end(arguments);
}

const char *lfa_text_string(const lfa_text *text) {
  return text->bytes ? text->bytes : "";
}

char *lfa_format(lfa_context *context, const char *format, ...) {
  lfa_text text = {0};
  va_list arguments;
  va_start(arguments, format);
  append(context, &text, format, arguments);
  va_end(arguments);
  return text.bytes;
}

bool lfa_fail(lfa_context *context, lfa_error_kind kind, const char *format, ...) {
  if (context->error != LFA_OK)
    return false;
  lfa_text text = {0};
  va_list arguments;
  va_start(arguments, format);
  append(context, &text, format, arguments);
  va_end(arguments);
  context->error = kind;
  context->message = text.bytes;
  return false;
}

lfa_error_kind lfa_error(const lfa_context *context) {
  return context->error;
}

const char *lfa_error_message(const lfa_context *context) {
  return context->error == LFA_OK ? "" : context->message;
}

void lfa_clear_error(lfa_context *context) {
  context->error = LFA_OK;
}

void lfa_stage(lfa_context *context, const char *format, ...) {
  if (!context->stage)
    return;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(context->stage, LFA_STAGE_SIZE, format, arguments);
  va_end(arguments);
}

void lfa_set_stage_buffer(lfa_context *context, char *buffer) {
  context->stage = buffer;
}
