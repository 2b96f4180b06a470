#include "runtime/figure/plot.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { USUAL_WIDTH = 640, USUAL_HEIGHT = 420, NOT_STARTED = 127, CHUNK_SIZE = 4096 };

/* The colours are Okabe and Ito's, which stay apart for the colour-blind. */
static const char STYLE[] =
    "set encoding utf8\n"
    "set border 3 linecolor '#59636e'\n"
    "set tics nomirror out\n"
    "set key off\n"
    "set linetype 1 linecolor '#0072b2' linewidth 2\n"
    "set linetype 2 linecolor '#e69f00' linewidth 2\n"
    "set linetype 3 linecolor '#009e73' linewidth 2\n"
    "set linetype 4 linecolor '#cc79a7' linewidth 2\n"
    "set linetype 5 linecolor '#56b4e9' linewidth 2\n"
    "set linetype cycle 5\n"
    "set style line 10 linecolor '#d55e00' pointtype 7 pointsize 0.9\n"
    "set style line 11 linecolor '#b8c0c8' linewidth 1\n"
    "set style line 12 linecolor '#59636e' linewidth 1 dashtype 2\n"
    "set palette defined (0 '#f7fbff', 1 '#9ecae1', 2 '#3182bd', 3 '#08306b')\n";

const char *lfa_plot_quote(const lfa_plot *plot, const char *text) {
  lfa_text quoted = {0};
  for (; *text; text++) {
    const bool is_special = (unsigned char)*text < ' ' || strchr("`\\", *text);
    lfa_append(plot->context, &quoted, *text == '\'' ? "'%c" : "%c", is_special ? ' ' : *text);
  }
  return lfa_format(plot->context, "'%s'", lfa_text_string(&quoted));
}

void lfa_plot_label(lfa_plot *plot, const char *target, const char *text) {
  LFA_SCRIPT(plot, "set %s %s\n", target, lfa_plot_quote(plot, text));
}

void lfa_plot_row(lfa_plot *plot, const double *values, int count) {
  for (int i = 0; i < count; i++) {
    const char *end = i + 1 < count ? " " : "\n";
    if (isfinite(values[i]))
      LFA_DATA(plot, "%.8g%s", values[i], end);
    else
      LFA_DATA(plot, "NaN%s", end);
  }
}

static const char *read_all(lfa_context *context, FILE *file) {
  lfa_text text = {0};
  char chunk[CHUNK_SIZE];
  if (fseek(file, 0, SEEK_SET) == 0)
    while (fgets(chunk, sizeof chunk, file))
      lfa_append(context, &text, "%s", chunk);
  return lfa_text_string(&text);
}

/* The files become its standard streams. Returns the status that wait gives. */
static int run_gnuplot(FILE *const files[3]) {
  const pid_t child = fork();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int stream = 0; stream < 3; stream++)
      dup2(fileno(files[stream]), stream);
    execlp("gnuplot", "gnuplot", "--default-settings", (char *)NULL);
    _exit(NOT_STARTED);
  }
  int status = -1;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
    continue;
  return status;
}

/* Sets "svg" or "problem". */
static void render(lfa_context *context, json_t *figure, const char *script) {
  FILE *const files[] = {tmpfile(), tmpfile(), tmpfile()};
  const bool is_ready = files[0] && files[1] && files[2] && fputs(script, files[0]) >= 0 &&
                        fseek(files[0], 0, SEEK_SET) == 0;
  const int status = is_ready ? run_gnuplot(files) : -1;
  const char *problem = NULL;
  if (status == -1)
    problem = lfa_format(context, "gnuplot cannot be started: %s", strerror(errno));
  else if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_STARTED)
    problem = "gnuplot is not installed, so no figure is drawn (Debian and Ubuntu: gnuplot-nox)";
  else if (status || json_object_set_new(figure, "svg", json_string(read_all(context, files[1]))))
    problem = lfa_format(context, "gnuplot failed: %s", read_all(context, files[2]));
  if (problem)
    json_object_set_new(figure, "problem", json_string(problem));
  for (int i = 0; i < 3; i++)
    if (files[i])
      fclose(files[i]);
}

void lfa_plot_finish(const lfa_plot *plot, json_t *figures) {
  lfa_context *context = plot->context;
  const char *data = lfa_text_string(&plot->data);
  const char *body = lfa_format(context, "%s\n%s", STYLE, lfa_text_string(&plot->script));
  const char *terminal = lfa_format(
      context,
      "set terminal svg size %d,%d dynamic noenhanced font 'sans-serif,16' background 'white'",
      plot->width ? plot->width : USUAL_WIDTH, plot->height ? plot->height : USUAL_HEIGHT);
  const char *script = lfa_format(
      context,
      "# %s\n# Run gnuplot on this file, in its folder, to draw the figure again.\n%s\n"
      "set output %s\ndata = %s\n%s",
      plot->caption, terminal, lfa_plot_quote(plot, lfa_format(context, "%s.svg", plot->name)),
      lfa_plot_quote(plot, lfa_format(context, "./%s.dat", plot->name)), body);
  json_t *figure = json_pack("{ss,ss,ss,ss}", "name", plot->name, "caption", plot->caption,
                             "script", script, "data", data);
  lfa_stage(context, "drawing %s", plot->name);
  render(context, figure,
         lfa_format(context, "%s\n$data << END\n%sEND\ndata = '$data'\n%s", terminal, data, body));
  json_array_append_new(figures, figure);
}
