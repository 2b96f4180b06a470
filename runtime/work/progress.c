#include "runtime/work/progress.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "runtime/base/clock.h"

enum { USUAL_COLUMNS = 80 };
static const double INTERVAL = 0.15;
#define ERASE_LINE "\r\033[K"

bool lfa_is_terminal(FILE *stream) {
  const char *kind = getenv("TERM");
  return isatty(fileno(stream)) && !(kind && !strcmp(kind, "dumb"));
}

lfa_progress lfa_progress_on(FILE *stream) {
  return (lfa_progress){.terminal = lfa_is_terminal(stream) ? stream : NULL, .shown_at = lfa_now()};
}

bool lfa_progress_is_due(const lfa_progress *progress) {
  return progress->terminal && lfa_now() - progress->shown_at >= INTERVAL;
}

/* A line that wraps cannot be erased. No character takes more columns than it has bytes. */
static int bytes_that_fit(FILE *terminal, const char *line) {
  struct winsize size = {0};
  ioctl(fileno(terminal), TIOCGWINSZ, &size);
  size_t length = strnlen(line, (size_t)(size.ws_col ? size.ws_col : USUAL_COLUMNS) - 1);
  while (length && (line[length] & 0xC0) == 0x80)
    length--;
  return (int)length;
}

void lfa_progress_show(lfa_progress *progress, const char *line) {
  if (!progress->terminal)
    return;
  fprintf(progress->terminal, ERASE_LINE "%.*s", bytes_that_fit(progress->terminal, line), line);
  fflush(progress->terminal);
  progress->shown_at = lfa_now();
  progress->is_visible = true;
}

void lfa_progress_clear(lfa_progress *progress) {
  if (progress->is_visible) {
    fputs(ERASE_LINE, progress->terminal);
    fflush(progress->terminal);
  }
  progress->shown_at = lfa_now();
  progress->is_visible = false;
}
