/* One figure in the making: a gnuplot script, and the data that it calls `data`. */
#ifndef LFA_FIGURE_PLOT_H
#define LFA_FIGURE_PLOT_H

#include "runtime/base/json.h"

typedef struct {
  lfa_context *context;
  const char *name, *caption;
  int width, height; /* 0 for the usual size */
  lfa_text script, data;
} lfa_plot;

#define LFA_SCRIPT(plot, ...) lfa_append((plot)->context, &(plot)->script, __VA_ARGS__)
#define LFA_DATA(plot, ...) lfa_append((plot)->context, &(plot)->data, __VA_ARGS__)

/* A gnuplot string that holds the text and can do nothing else. */
const char *lfa_plot_quote(const lfa_plot *plot, const char *text);

/* `set TARGET 'text'`, for a title or the label of an axis. */
void lfa_plot_label(lfa_plot *plot, const char *target, const char *text);

/* One line of data. What is not finite is left out of the figure. */
void lfa_plot_row(lfa_plot *plot, const double *values, int count);

/* Runs gnuplot, and adds the figure to an array as runtime/figure/figure.h describes. */
void lfa_plot_finish(const lfa_plot *plot, json_t *figures);

#endif
