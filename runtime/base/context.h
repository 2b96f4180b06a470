/* What one computation shares: its memory, its first error and the stage it has reached.
 *
 * Whatever a function returns that took a context belongs to that context and lives until
 * lfa_context_free, unless its header says otherwise. A function that fails records why with
 * lfa_fail and returns NULL or false. Running out of memory ends the process, as it does in GMP and
 * FLINT, which is why reports run in a child process. A context serves one thread. */
#ifndef LFA_BASE_CONTEXT_H
#define LFA_BASE_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>

#define LFA_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef enum {
  LFA_OK,
  LFA_ERROR_SYSTEM,   /* input or output failed */
  LFA_ERROR_INTERNAL, /* a check on our own work failed */
  LFA_ERROR_INPUT,    /* a bad spec or command line */
  LFA_ERROR_NO_VALUE, /* the question has no answer, by any method */
  LFA_ERROR_TOO_HARD  /* this method cannot answer; another may */
} lfa_error_kind;

enum { LFA_STAGE_SIZE = 256 };

typedef struct lfa_context lfa_context;

lfa_context *lfa_context_new(void);
/* For scratch work: it shares only the stage buffer, and the caller frees it. */
lfa_context *lfa_context_child(const lfa_context *parent);
void lfa_context_free(lfa_context *context);

/* Zeroed memory. */
void *lfa_allocate(lfa_context *context, size_t count, size_t size)
    __attribute__((returns_nonnull));
#define LFA_NEW(context, type, count) ((type *)lfa_allocate(context, (size_t)(count), sizeof(type)))

/* Zeroed memory that `release` is given when the context ends, the newest first. */
void *lfa_allocate_with(lfa_context *context, size_t size, void (*release)(void *object))
    __attribute__((returns_nonnull));

/* A growing list is any struct with `items` and `int count` that starts zeroed. Copies of the
 * struct share their items, so push to only one of them. */
void *lfa_grow(lfa_context *context, void *items, int count, size_t size)
    __attribute__((returns_nonnull));
#define LFA_PUSH(context, list, ...)                                                               \
  do {                                                                                             \
    (list).items = lfa_grow(context, (list).items, (list).count, sizeof *(list).items);            \
    (list).items[(list).count] = (__VA_ARGS__);                                                    \
    (list).count++;                                                                                \
  } while (0)

char *lfa_format(lfa_context *context, const char *format, ...) LFA_PRINTF(2)
    __attribute__((returns_nonnull));

/* Text built piece by piece. It starts zeroed. */
typedef struct {
  char *bytes;
  size_t length, capacity;
} lfa_text;
void lfa_append(lfa_context *context, lfa_text *text, const char *format, ...) LFA_PRINTF(3);
const char *lfa_text_string(const lfa_text *text);

/* Records an error unless one is recorded already. Returns false. */
bool lfa_fail(lfa_context *context, lfa_error_kind kind, const char *format, ...) LFA_PRINTF(3);
lfa_error_kind lfa_error(const lfa_context *context);
const char *lfa_error_message(const lfa_context *context);
void lfa_clear_error(lfa_context *context);

/* Names the work in hand and its size, for the message if a limit cuts it short. It is written to
 * the caller's buffer of LFA_STAGE_SIZE bytes, if one is set, which another process may watch. */
void lfa_stage(lfa_context *context, const char *format, ...) LFA_PRINTF(2);
void lfa_set_stage_buffer(lfa_context *context, char *buffer);

#endif
