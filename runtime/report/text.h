/* Results as aligned text. */
#ifndef LFA_REPORT_TEXT_H
#define LFA_REPORT_TEXT_H

#include "runtime/report/document.h"

typedef struct {
  int name_width;
  bool has_colour;
} lfa_text_style;

/* The columns that UTF-8 text takes, at one for each character. */
int lfa_text_width(const char *text);

/* Whether the answer is a grid or has cases, and so stands below its name rather than beside it. */
bool lfa_entry_is_display(const lfa_entry *entry);

/* Whole lines. */
const char *lfa_entry_text(lfa_context *context, const lfa_entry *entry, lfa_text_style style);

#endif
