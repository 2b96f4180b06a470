/* One line on a terminal that says what is going on, and is gone before anything else is written.
 */
#ifndef LFA_WORK_PROGRESS_H
#define LFA_WORK_PROGRESS_H

#include <stdio.h>

#include "runtime/base/context.h"

/* Zeroed, it shows nothing. */
typedef struct {
  FILE *terminal;
  double shown_at;
  bool is_visible;
} lfa_progress;

/* Whether the stream is a terminal that understands escape sequences. */
bool lfa_is_terminal(FILE *stream);

/* Shows nothing unless the stream is a terminal. */
lfa_progress lfa_progress_on(FILE *stream);

/* Whether the line should be written anew: that is a few times a second. */
bool lfa_progress_is_due(const lfa_progress *progress);
void lfa_progress_show(lfa_progress *progress, const char *line);
void lfa_progress_clear(lfa_progress *progress);

#endif
