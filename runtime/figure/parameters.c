/* A rate over its parameters, with break points and optimum, and a condition as a region. */
#include <math.h>
#include <string.h>

#include "runtime/figure/figure.h"
#include "runtime/figure/plot.h"
#include "runtime/figure/subject.h"
#include "runtime/formula/formula.h"
#include "runtime/work/nodes.h"

enum { CURVE_POINTS = 121, MAP_POINTS = 25, REGION_POINTS = 160, TRIAL_POINTS = 24, MOST_AXES = 2 };

typedef struct {
  double *items;
  int count;
} numbers;

typedef struct {
  lfa_plot plot;
  lfa_sampler *sampler;
  int node;
  const lfa_formula *condition; /* NULL for a number */
  lfa_indices axes;
  const char *names[MOST_AXES];
  lfa_window windows[MOST_AXES];
  numbers breaks;
  const json_t *optimum; /* the result that has one, or NULL */
  bool is_costly;
  double least, largest;
} drawing;

static bool is_optimum(const lfa_node *node) {
  return node->kind == LFA_NODE_MINIMIZE || node->kind == LFA_NODE_MAXIMIZE;
}

/* The first result for the node itself, or for an optimum of it. NULL if there is none. */
static const json_t *find_result(const lfa_kernel *kernel, const json_t *results, int node,
                                 bool as_optimum) {
  for (size_t i = 0; i < json_array_size(results); i++) {
    const json_t *result = json_array_get(results, i);
    const lfa_report *report = lfa_report_of(kernel, result);
    if (report->kind != LFA_REPORT_NUMBER || lfa_json_status(result) == LFA_STATUS_FAILED)
      continue;
    const lfa_node *own = &kernel->nodes[report->index];
    if (as_optimum ? is_optimum(own) && own->operands[0] == node && json_object_get(result, "at")
                   : report->index == node)
      return result;
  }
  return NULL;
}

/* The constants that a condition on one parameter compares it with. */
static void collect_breaks(drawing *d, const lfa_formula *formula) {
  for (int i = 0; formula && i < formula->parts.count; i++) {
    if (formula->kind != LFA_FORMULA_RELATION) {
      collect_breaks(d, formula->parts.items[i]);
      continue;
    }
    const double value = lfa_formula_value(formula->parts.items[i], (lfa_assignment){0});
    bool is_new = value > d->windows[0].low && value < d->windows[0].high;
    for (int k = 0; k < d->breaks.count; k++)
      is_new &= d->breaks.items[k] != value;
    if (is_new)
      LFA_PUSH(d->plot.context, d->breaks, value);
  }
}

static void read_breaks(drawing *d, const json_t *pieces) {
  for (size_t i = 0; i < json_array_size(pieces); i++) {
    const json_t *piece = json_array_get(pieces, i);
    const char *decimal = lfa_json_text(piece, "where_decimal");
    collect_breaks(
        d, lfa_formula_parse(d->plot.context, decimal ? decimal : lfa_json_text(piece, "where")));
  }
}

/* An unbounded end lies somewhat beyond everything of note. */
static lfa_window finite_window(lfa_window range, numbers notable, double unit) {
  lfa_window seen = {INFINITY, -INFINITY};
  for (int i = -2; i < notable.count; i++) {
    const double x = i >= 0 ? notable.items[i] : i == -1 ? range.low : range.high;
    if (isfinite(x))
      seen = (lfa_window){fmin(seen.low, x), fmax(seen.high, x)};
  }
  if (seen.low > seen.high)
    seen = (lfa_window){0, 0};
  const double margin = seen.high > seen.low ? (seen.high - seen.low) / 3 : unit;
  return (lfa_window){isfinite(range.low) ? range.low : seen.low - margin,
                      isfinite(range.high) ? range.high : seen.high + margin};
}

static double value_at(const drawing *d, const double *point) {
  if (d->condition)
    return lfa_formula_value(d->condition, (lfa_assignment){d->axes.count, d->names, point});
  for (int a = 0; a < d->axes.count; a++)
    lfa_sampler_set(d->sampler, d->axes.items[a], point[a]);
  const double value = lfa_sampler_value(d->sampler, d->node);
  lfa_clear_error(d->plot.context);
  return value;
}

static double along(lfa_window window, double share) {
  return window.low + (window.high - window.low) * share;
}

static void grid_point(const drawing *d, double *point, int number, int points) {
  const int column = number % points, row = number / points;
  point[0] = along(d->windows[0], (column + 0.5) / points);
  point[1] = along(d->windows[1], (row + 0.5) / points);
}

/* Of several sizes, the one at which the region and the rest are most alike in area. */
static void frame_region(drawing *d) {
  const lfa_window ranges[] = {d->windows[0], d->windows[1]};
  static const double UNITS[] = {2, 1, 4, 8, 32, 0.25};
  double best_unit = UNITS[0], best_share = 0;
  for (size_t u = 0; u <= sizeof UNITS / sizeof *UNITS; u++) {
    const bool is_final = u == sizeof UNITS / sizeof *UNITS || !d->condition;
    for (int a = 0; a < MOST_AXES; a++)
      d->windows[a] = finite_window(ranges[a], (numbers){0}, is_final ? best_unit : UNITS[u]);
    if (is_final)
      return;
    double share = 0, point[MOST_AXES];
    for (int i = 0; i < TRIAL_POINTS * TRIAL_POINTS; i++) {
      grid_point(d, point, i, TRIAL_POINTS);
      share += (value_at(d, point) == 1) / (double)(TRIAL_POINTS * TRIAL_POINTS);
    }
    if (best_share < 0.1 && fmin(share, 1 - share) > best_share) {
      best_share = fmin(share, 1 - share);
      best_unit = UNITS[u];
    }
  }
}

static void add_row(drawing *d, const double *row) {
  if (isfinite(row[d->axes.count])) {
    d->least = fmin(d->least, row[d->axes.count]);
    d->largest = fmax(d->largest, row[d->axes.count]);
  }
  lfa_plot_row(&d->plot, row, d->axes.count + 1);
}

static void tabulate_map(drawing *d) {
  frame_region(d);
  const int points = d->condition ? REGION_POINTS : d->is_costly ? MAP_POINTS / 2 : MAP_POINTS;
  for (int i = 0; i < points * points; i++) {
    double row[MOST_AXES + 1];
    grid_point(d, row, i, points);
    row[MOST_AXES] = value_at(d, row);
    add_row(d, row);
  }
}

/* Break points and the optimum are among the rows, so that corners come out sharp. */
static void tabulate_curve(drawing *d) {
  numbers notable = {0};
  for (int i = 0; i < d->breaks.count; i++)
    LFA_PUSH(d->plot.context, notable, d->breaks.items[i]);
  LFA_PUSH(d->plot.context, notable, lfa_json_place(d->optimum, d->names[0]));
  const lfa_window window = finite_window(d->windows[0], notable, 1);
  const int points = d->condition   ? 8 * CURVE_POINTS
                     : d->is_costly ? CURVE_POINTS / 3
                                    : CURVE_POINTS;
  double x = window.low;
  for (int step = 1; step <= points;) {
    add_row(d, (double[]){x, value_at(d, &x)});
    const double regular = along(window, (double)step / (points - 1));
    double next = regular;
    for (int i = 0; i < notable.count; i++)
      next = notable.items[i] > x && notable.items[i] < next ? notable.items[i] : next;
    step += next == regular;
    x = next;
  }
}

static void copy_table(drawing *d, const json_t *table) {
  const json_t *rows = json_object_get(table, "rows");
  for (size_t r = 0; r < json_array_size(rows); r++) {
    double row[MOST_AXES + 1];
    for (int c = 0; c <= d->axes.count; c++)
      row[c] = lfa_json_cell_value(json_array_get(json_array_get(rows, r), (size_t)c));
    add_row(d, row);
  }
}

static void mark(drawing *d) {
  for (int i = 0; i < d->breaks.count; i++)
    LFA_SCRIPT(&d->plot, "set arrow from %.8g, graph 0 to %.8g, graph 1 nohead linestyle 12\n",
               d->breaks.items[i], d->breaks.items[i]);
  const double x = lfa_json_place(d->optimum, d->names[0]);
  const double value = lfa_json_result_value(d->optimum);
  const double y = d->axes.count == 1 ? value : lfa_json_place(d->optimum, d->names[1]);
  if (d->breaks.count)
    d->plot.caption =
        lfa_format(d->plot.context, "%s Dashed lines are break points.", d->plot.caption);
  if (!isfinite(x) || !isfinite(y))
    return;
  LFA_SCRIPT(&d->plot, "set label at %.8g,%.8g point linestyle 10 front\n", x, y);
  d->plot.caption = lfa_format(d->plot.context, "%s The dot is the optimum, %.6g at %s = %.6g.",
                               d->plot.caption, value, d->names[0], x);
}

static void write_script(drawing *d, const char *name, bool is_condition) {
  lfa_plot *plot = &d->plot;
  plot->name = lfa_format(plot->context, "%s-%s", name, is_condition ? "region" : "rate");
  plot->caption =
      lfa_format(plot->context, is_condition ? "Where %s holds, over %s%s%s." : "%s over %s%s%s.",
                 name, d->names[0], d->names[1] ? " and " : "", d->names[1] ? d->names[1] : "");
  lfa_plot_label(plot, "title", name);
  lfa_plot_label(plot, "xlabel", d->names[0]);
  mark(d);
  if (d->axes.count == MOST_AXES) {
    lfa_plot_label(plot, "ylabel", d->names[1]);
    if (is_condition)
      LFA_SCRIPT(
          plot,
          "set palette defined (0 'white', 1 '#6baed6')\nset cbrange [0:1]\nunset colorbox\n");
    LFA_SCRIPT(plot, "set border 15\nset autoscale fix\nplot data with image\n");
  } else if (is_condition) {
    LFA_SCRIPT(plot, "set yrange [0:1.1]\nset ytics ('false' 0, 'true' 1)\nset autoscale xfix\n"
                     "plot data with filledcurves x1 linecolor '#6baed6'\n");
  } else {
    LFA_SCRIPT(plot, "set autoscale xfix\n%s\nset grid ytics\nplot data with lines\n",
               d->least >= 0 && d->least < d->largest / 2
                   ? "set yrange [0:*]"
                   : "set offsets 0, 0, graph 0.05, graph 0.05");
  }
}

/* The columns of a table before that of the report itself. */
static lfa_indices table_axes(lfa_context *context, const lfa_kernel *kernel, const json_t *table) {
  const json_t *columns = json_object_get(table, "columns");
  lfa_indices axes = {0};
  for (size_t c = 0; c + 1 < json_array_size(columns); c++)
    for (int p = 0; p < kernel->parameter_count; p++)
      if (!strcmp(kernel->parameters[p].name, json_string_value(json_array_get(columns, c))))
        LFA_PUSH(context, axes, p);
  return axes;
}

/* An optimum is drawn as its objective, unless that has a figure of its own. */
static void choose_axes(drawing *d, const lfa_task *task, const json_t *results,
                        const json_t *result) {
  lfa_context *context = d->plot.context;
  const lfa_node *node = &task->kernel->nodes[d->node];
  d->axes = lfa_free_parameters(context, task, d->node);
  d->optimum = find_result(task->kernel, results, d->node, true);
  if (d->axes.count || !is_optimum(node) ||
      (find_result(task->kernel, results, node->operands[0], false) &&
       lfa_free_parameters(context, task, node->operands[0]).count))
    return;
  d->node = node->operands[0];
  d->optimum = result;
  for (int i = 0; i < node->bound_count; i++)
    LFA_PUSH(context, d->axes, node->bound[i]);
}

/* `table` is that of a sweep, or NULL. */
static json_t *draw(lfa_workshop *shop, int position, const json_t *results, const json_t *table) {
  const lfa_kernel *kernel = shop->task->kernel;
  const json_t *result = json_array_get(results, (size_t)position);
  const lfa_report *report = lfa_report_of(kernel, result);
  json_t *figures = json_array();
  if (!lfa_report_is_node(report) || lfa_json_status(result) == LFA_STATUS_FAILED)
    return figures;
  drawing d = {.plot.context = shop->context,
               .sampler = lfa_sampler_new(shop->context, shop->task),
               .node = report->index,
               .is_costly = lfa_json_status(result) == LFA_STATUS_SAMPLED,
               .least = INFINITY,
               .largest = -INFINITY};
  if (table)
    d.axes = table_axes(shop->context, kernel, table);
  else
    choose_axes(&d, shop->task, results, result);
  if (!d.axes.count || d.axes.count > MOST_AXES)
    return figures;

  for (int a = 0; a < d.axes.count; a++) {
    d.names[a] = kernel->parameters[d.axes.items[a]].name;
    d.windows[a] = lfa_parameter_window(kernel, d.sampler, d.axes.items[a]);
    LFA_DATA(&d.plot, "%s %s%s", a ? "" : "#", d.names[a],
             a + 1 < d.axes.count ? "," : ", value\n");
  }
  if (report->kind == LFA_REPORT_CONDITION && !table)
    d.condition = lfa_formula_parse(shop->context, lfa_json_text(result, "exact"));
  if (d.axes.count == 1) {
    read_breaks(&d, json_object_get(result, "pieces"));
    collect_breaks(&d, d.condition);
  }
  if (table)
    copy_table(&d, table);
  else if (d.axes.count == 1)
    tabulate_curve(&d);
  else
    tabulate_map(&d);
  write_script(&d, report->name, report->kind == LFA_REPORT_CONDITION);
  if (d.least <= d.largest)
    lfa_plot_finish(&d.plot, figures);
  return figures;
}

json_t *lfa_parameter_figure_job(lfa_workshop *shop, int position, const json_t *results) {
  return draw(shop, position, results, NULL);
}

json_t *lfa_sweep_figure_job(lfa_workshop *shop, int position, const json_t *results) {
  return draw(shop, position, results,
              json_object_get(json_array_get(results, (size_t)position), "table"));
}
