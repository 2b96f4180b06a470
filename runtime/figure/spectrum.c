/* Eigenvalues over the frequency: curves, a heat map, or slices of one. */
#include <math.h>
#include <stdlib.h>

#include "runtime/figure/figure.h"
#include "runtime/figure/plot.h"
#include "runtime/figure/subject.h"
#include "runtime/inspect/probing.h"
#include "runtime/work/nodes.h"

enum { CURVE_POINTS = 240, SLICES = 3 };
static const double ROUNDING = 1e-7;

/* A symbol at certain values of its parameters. */
typedef struct {
  int index; /* LFA_NONE if the result rests on no symbol */
  lfa_goal goal;
  double *values; /* for each of the kernel's parameters; NaN where it plays no part */
} subject;

typedef struct {
  lfa_plot plot;
  const lfa_symbol *symbol;
  int dim;
  lfa_goal goal;
  lfa_probe *probe;
  const lfa_peak *peak; /* NULL if none is finite */
  const char *title;
} drawing;

/* The last query that the node uses outside any quantifier, or NULL. */
static const lfa_node *main_query(lfa_context *context, const lfa_kernel *kernel, int last) {
  bool *is_used = LFA_NEW(context, bool, last + 1);
  is_used[last] = true;
  for (int n = last; n >= 0; n--) {
    const lfa_node *node = &kernel->nodes[n];
    if (is_used[n] && lfa_is_query(node))
      return node;
    for (int i = 0; is_used[n] && node->kind < LFA_NODE_FORALL && i < node->operand_count; i++)
      is_used[node->operands[i]] = true;
  }
  return NULL;
}

static subject subject_of(lfa_workshop *shop, lfa_sampler *sampler, const json_t *results,
                          int position) {
  const lfa_kernel *kernel = shop->task->kernel;
  const json_t *result = json_array_get(results, (size_t)position);
  const lfa_report *report = lfa_report_of(kernel, result);
  const lfa_node *query =
      lfa_report_is_node(report) ? main_query(shop->context, kernel, report->index) : NULL;
  subject s = {LFA_NONE, LFA_GOAL_MODULUS, LFA_NEW(shop->context, double, kernel->parameter_count)};
  if (lfa_json_status(result) == LFA_STATUS_FAILED ||
      (!query && report->kind != LFA_REPORT_EIGENVALUES))
    return s;
  s.index = query ? query->index : report->index;
  if (query)
    s.goal = lfa_query_goal(query);
  for (int p = 0; p < kernel->parameter_count; p++)
    s.values[p] = NAN;
  const lfa_symbol *symbol = &kernel->symbols[s.index];
  for (int a = 0; a < symbol->argument_count; a++) {
    const lfa_indices used = lfa_node_parameters(shop->context, kernel, symbol->arguments[a]);
    for (int i = 0; i < used.count; i++)
      s.values[used.items[i]] =
          lfa_telling_value(shop->task, sampler, results, result, used.items[i]);
  }
  return s;
}

static bool are_the_same(subject a, subject b, int parameter_count) {
  bool is_same = a.index == b.index && a.goal == b.goal;
  for (int p = 0; is_same && p < parameter_count; p++)
    is_same = isnan(a.values[p]) || a.values[p] == b.values[p];
  return is_same;
}

static bool is_asked(const drawing *d, const double *phi) {
  bool is_high = false;
  for (int a = 0; d->symbol->frequencies != LFA_FREQUENCIES_ALL && a < LFA_MAX_DIM; a++)
    is_high |= d->symbol->cut[a] > 1 && fabs(phi[a]) > M_PI / d->symbol->cut[a];
  return is_high == (d->symbol->frequencies == LFA_FREQUENCIES_HIGH);
}

/* The middles of equal steps miss 0 and pi, where symbols tend to be singular. */
static double grid_angle(int step, int count) {
  return M_PI * (2 * step + 1 - count) / count;
}

static double in_units_of_pi(const drawing *d, const double *phi, int axis) {
  return phi[axis] / M_PI / d->symbol->scale[axis];
}

static double shown(const drawing *d, double goal) {
  return d->goal == LFA_GOAL_MINUS_LEAST ? -goal : goal;
}

static int ascending(const void *left, const void *right) {
  const double a = *(const double *)left, b = *(const double *)right;
  return (a > b) - (a < b);
}

/* Sorted eigenvalues, or their moduli. False if the first were asked for and one is not real. */
static bool tabulate_curves(drawing *d, bool as_moduli, double *least, double *largest) {
  const int count = d->symbol->rows;
  double *row = LFA_NEW(d->plot.context, double, count + 1);
  double *imaginary = LFA_NEW(d->plot.context, double, count);
  d->plot.data = (lfa_text){0};
  LFA_DATA(&d->plot, "# theta / pi, then the eigenvalues%s\n", as_moduli ? "' moduli" : "");
  for (int i = 0; i < CURVE_POINTS; i++) {
    const double phi[LFA_MAX_DIM] = {grid_angle(i, CURVE_POINTS)};
    const bool exists =
        is_asked(d, phi) && lfa_probe_eigenvalues(d->probe, phi, row + 1, imaginary);
    row[0] = in_units_of_pi(d, phi, 0);
    for (int k = 0; k < count; k++) {
      if (exists && !as_moduli && fabs(imaginary[k]) > ROUNDING * (1 + fabs(row[k + 1])))
        return false;
      row[k + 1] = !exists ? NAN : as_moduli ? hypot(row[k + 1], imaginary[k]) : row[k + 1];
      *least = fmin(*least, row[k + 1]);
      *largest = fmax(*largest, row[k + 1]);
    }
    qsort(row + 1, exists ? (size_t)count : 0, sizeof *row, ascending);
    lfa_plot_row(&d->plot, row, count + 1);
  }
  return true;
}

static void draw_curves(drawing *d) {
  double least = INFINITY, largest = -INFINITY;
  const bool is_real = tabulate_curves(d, false, &least, &largest);
  if (!is_real)
    tabulate_curves(d, true, &least, &largest);
  lfa_plot_label(&d->plot, "title", d->title);
  LFA_SCRIPT(&d->plot, "set xlabel 'θ / π'\nset ylabel '%s'\nset xrange [%g:%g]\n",
             is_real ? "eigenvalues" : "moduli of the eigenvalues", -1.0 / d->symbol->scale[0],
             1.0 / d->symbol->scale[0]);
  if (d->peak) {
    double height = shown(d, d->peak->value);
    if (is_real && d->goal == LFA_GOAL_MODULUS && -least > largest + ROUNDING)
      height = -height;
    LFA_SCRIPT(&d->plot, "set label at %g,%.8g point linestyle 10 front\n",
               in_units_of_pi(d, d->peak->phi, 0), height);
  }
  LFA_SCRIPT(&d->plot,
             "set offsets 0, 0, graph 0.05, graph 0.05\n"
             "plot for [k=1:%d] data using 1:(column(k + 1)) with lines linetype k\n",
             d->symbol->rows);
}

static void draw_map(drawing *d, int block, double third_angle, int points) {
  for (int j = 0; j < points; j++) {
    for (int i = 0; i < points; i++) {
      const double phi[] = {grid_angle(i, points), grid_angle(j, points), third_angle};
      const double value = is_asked(d, phi) ? shown(d, lfa_probe_value(d->probe, phi)) : NAN;
      lfa_plot_row(&d->plot,
                   (double[]){in_units_of_pi(d, phi, 0), in_units_of_pi(d, phi, 1), value}, 3);
    }
  }
  LFA_DATA(&d->plot, "\n\n");
  LFA_SCRIPT(&d->plot, "unset label\n");
  if (d->peak && (d->dim == 2 || d->peak->phi[2] == third_angle))
    LFA_SCRIPT(&d->plot, "set label at %g,%g point linestyle 10 front\n",
               in_units_of_pi(d, d->peak->phi, 0), in_units_of_pi(d, d->peak->phi, 1));
  LFA_SCRIPT(&d->plot, "plot data index %d with image\n", block);
}

/* Three slices from 0 to pi, of which the nearest moves to the peak. They share one colour scale.
 */
static void draw_slices(drawing *d, int points) {
  d->plot.width = 1080;
  d->plot.height = 380;
  LFA_SCRIPT(&d->plot,
             "stats [*:*][*:*] data using 3 nooutput\nset cbrange [STATS_min:STATS_max + 1e-9]\n"
             "set multiplot layout 1,%d title %s\n",
             SLICES, lfa_plot_quote(&d->plot, d->title));
  for (int s = 0; s < SLICES; s++) {
    double phi[LFA_MAX_DIM] = {0, 0, M_PI * s / (SLICES - 1)};
    if (d->peak && lround(fabs(d->peak->phi[2]) / M_PI * (SLICES - 1)) == s)
      phi[2] = d->peak->phi[2];
    LFA_SCRIPT(&d->plot, "set title 'θ3 / π = %.3g'\n", in_units_of_pi(d, phi, 2));
    draw_map(d, s, phi[2], points);
  }
  LFA_SCRIPT(&d->plot, "unset multiplot\n");
}

static void draw_maps(drawing *d) {
  const int rows = d->symbol->rows, points = rows <= 16 ? 72 : rows <= 64 ? 36 : 12;
  const double x = 1.0 / d->symbol->scale[0], y = 1.0 / d->symbol->scale[1];
  LFA_DATA(&d->plot, "# theta1 / pi, theta2 / pi and the value, in one block for each slice\n");
  LFA_SCRIPT(&d->plot,
             "set xlabel 'θ1 / π'\nset ylabel 'θ2 / π'\nset size square\nset border 15\n"
             "set xrange [%g:%g]\nset yrange [%g:%g]\nset xtics %g\nset ytics %g\n",
             -x, x, -y, y, d->dim == 2 ? x / 2 : x, d->dim == 2 ? y / 2 : y);
  if (d->dim == 2) {
    lfa_plot_label(&d->plot, "title", d->title);
    draw_map(d, 0, 0, points);
  } else {
    draw_slices(d, points * 2 / 3);
  }
}

static void describe(drawing *d, const lfa_kernel *kernel, subject s, const char *name) {
  static const char *const GOALS[] = {[LFA_GOAL_MODULUS] = "spectral radius",
                                      [LFA_GOAL_LARGEST] = "largest eigenvalue",
                                      [LFA_GOAL_MINUS_LEAST] = "least eigenvalue"};
  lfa_context *context = d->plot.context;
  lfa_text values = {0};
  for (int p = 0; p < kernel->parameter_count; p++)
    if (!isnan(s.values[p]))
      lfa_append(context, &values, "%s%s = %.6g", values.length ? ", " : " at ",
                 kernel->parameters[p].name, s.values[p]);
  const char *mark = d->peak ? lfa_format(context, " The dot marks the extreme %s, %.6g.",
                                          GOALS[s.goal], shown(d, d->peak->value))
                             : "";
  d->title = lfa_format(context, "%s%s", name, lfa_text_string(&values));
  d->plot.name = lfa_format(context, "%s-spectrum", name);
  d->plot.caption = lfa_format(context, "The %s of the symbol behind %s.%s",
                               d->dim == 1 ? "eigenvalues" : GOALS[s.goal], d->title, mark);
}

json_t *lfa_spectrum_figure_job(lfa_workshop *shop, int position, const json_t *results) {
  lfa_context *context = shop->context;
  const lfa_kernel *kernel = shop->task->kernel;
  lfa_sampler *sampler = lfa_sampler_new(context, shop->task);
  const subject s = subject_of(shop, sampler, results, position);
  bool is_new = s.index != LFA_NONE;
  for (int i = 0; is_new && i < position; i++)
    is_new = !are_the_same(s, subject_of(shop, sampler, results, i), kernel->parameter_count);
  if (!is_new)
    return json_array();
  for (int p = 0; p < kernel->parameter_count; p++)
    if (!isnan(s.values[p]))
      lfa_sampler_set(sampler, p, s.values[p]);
  drawing d = {.plot.context = context,
               .symbol = &kernel->symbols[s.index],
               .dim = kernel->dim,
               .goal = s.goal,
               .probe = lfa_aimed_probe(context, shop->task, sampler, s.index, s.goal)};
  lfa_peaks peaks = {0};
  if (!d.probe || !lfa_probe_peaks(d.probe, LFA_EFFORT_FULL, &peaks))
    return NULL;
  d.peak = peaks.count && isfinite(peaks.items[0].value) ? &peaks.items[0] : NULL;
  describe(&d, kernel, s, lfa_json_text(json_array_get(results, (size_t)position), "name"));
  (d.dim == 1 ? draw_curves : draw_maps)(&d);
  json_t *figures = json_array();
  lfa_plot_finish(&d.plot, figures);
  return figures;
}
