/* The simplex stalls on the kinks of a rate, so it starts afresh, turned, until that gains nothing.
 */
#include "runtime/sample/minimize.h"

#include <math.h>

enum { MOST_RESTARTS = 24, IDLE_RESTARTS = 2, STEPS_PER_PARAMETER = 80, STARTS = 3 };

static const double TOLERANCE = 1e-10;

/* Coordinates y are of order 1 and free of bounds. */
typedef struct {
  double *y;
  double f;
} vertex;

typedef struct {
  lfa_objective *objective;
  const lfa_range *ranges;
  int count;
  double *x;
  vertex *vertices; /* count + 1, the lowest first */
  vertex centre, trial, second;
  int draws;
} simplex;

static double parameter_of(lfa_range range, double y) {
  if (isfinite(range.lower) && isfinite(range.upper))
    return range.lower + (range.upper - range.lower) * (1 + sin(M_PI / 2 * y)) / 2;
  if (isfinite(range.lower) || isfinite(range.upper)) {
    const double distance = pow(sinh(y + 1), 2);
    return isfinite(range.lower) ? range.lower + distance : range.upper - distance;
  }
  return sinh(1.5 * y);
}

static void evaluate(simplex *s, vertex *v) {
  bool inside = true;
  for (int i = 0; i < s->count; i++) {
    s->x[i] = parameter_of(s->ranges[i], v->y[i]);
    inside = inside && lfa_range_holds(s->ranges[i], s->x[i]);
  }
  const double f = inside ? s->objective->value(s->objective, s->x) : NAN;
  v->f = isnan(f) ? INFINITY : f;
}

/* A fixed stream of numbers in (-1, 1). */
static double draw(simplex *s) {
  s->draws++;
  return 2 * fmod(0.6180339887498949 * s->draws * s->draws + 0.3, 1) - 1;
}

static void exchange(vertex *a, vertex *b) {
  const vertex kept = *a;
  *a = *b;
  *b = kept;
}

static void sort(vertex *vertices, int count) {
  for (int i = 1; i < count; i++)
    for (int k = i; k > 0 && vertices[k].f < vertices[k - 1].f; k--)
      exchange(&vertices[k], &vertices[k - 1]);
}

static void move(simplex *s, vertex *target, const vertex *from, const vertex *to, double share) {
  for (int i = 0; i < s->count; i++)
    target->y[i] = from->y[i] + share * (to->y[i] - from->y[i]);
  evaluate(s, target);
}

static void step(simplex *s) {
  const int n = s->count;
  vertex *worst = &s->vertices[n];
  for (int i = 0; i < n; i++) {
    s->centre.y[i] = 0;
    for (int k = 0; k < n; k++)
      s->centre.y[i] += s->vertices[k].y[i] / n;
  }
  move(s, &s->trial, &s->centre, worst, -1);
  if (s->trial.f < s->vertices[0].f || s->trial.f >= s->vertices[n - 1].f) {
    const double share = s->trial.f < s->vertices[0].f ? -2 : s->trial.f < worst->f ? -0.5 : 0.5;
    move(s, &s->second, &s->centre, worst, share);
    if (s->second.f < s->trial.f)
      exchange(&s->second, &s->trial);
  }
  if (s->trial.f < worst->f)
    exchange(&s->trial, worst);
  else
    for (int k = 1; k <= n; k++)
      move(s, &s->vertices[k], &s->vertices[0], &s->vertices[k], 0.5);
  sort(s->vertices, n + 1);
}

static bool are_level(double a, double b, double tolerance) {
  return a == b || fabs(a - b) <= tolerance * fmin(fabs(a), fabs(b));
}

static void descend(simplex *s, double size, double tolerance) {
  const int n = s->count;
  for (int k = 1; k <= n; k++) {
    for (int i = 0; i < n; i++)
      s->vertices[k].y[i] = s->vertices[0].y[i] + size * draw(s);
    evaluate(s, &s->vertices[k]);
  }
  sort(s->vertices, n + 1);
  for (int i = 0; i < STEPS_PER_PARAMETER * n; i++) {
    if (are_level(s->vertices[0].f, s->vertices[n].f, tolerance))
      break;
    step(s);
  }
}

static vertex *new_vertices(lfa_context *context, int count, int dimension) {
  vertex *vertices = LFA_NEW(context, vertex, count);
  for (int i = 0; i < count; i++)
    vertices[i] = (vertex){LFA_NEW(context, double, dimension), INFINITY};
  return vertices;
}

/* Leaves the best place of a few rough descents in the first vertex. */
static void find_start(simplex *s, vertex *starts) {
  const int scatter = s->count * (s->objective->price == LFA_PRICE_LARGE_QUERY ? 12 : 60);
  for (int k = 0; k < scatter; k++) {
    for (int i = 0; i < s->count; i++)
      starts[STARTS].y[i] = draw(s);
    evaluate(s, &starts[STARTS]);
    sort(starts, STARTS + 1);
  }
  for (int k = 0; k < (s->objective->price == LFA_PRICE_LARGE_QUERY ? 1 : STARTS); k++) {
    exchange(&starts[k], &s->vertices[0]);
    descend(s, 0.2, 1e-3);
    exchange(&starts[k], &s->vertices[0]);
  }
  sort(starts, STARTS);
  exchange(&starts[0], &s->vertices[0]);
}

double lfa_minimize_simplex(lfa_objective *objective, const lfa_range *ranges, int count,
                            double *x) {
  lfa_context *scratch = lfa_context_new();
  const vertex *spare = new_vertices(scratch, 3, count);
  simplex s = {objective, ranges,   count,    x, new_vertices(scratch, count + 1, count),
               spare[0],  spare[1], spare[2], 0};
  find_start(&s, new_vertices(scratch, STARTS + 1, count));
  for (int restart = 0, idle = 0; restart < MOST_RESTARTS && idle < IDLE_RESTARTS; restart++) {
    const double before = s.vertices[0].f;
    descend(&s, restart % 2 ? 1e-3 : 3e-2, TOLERANCE);
    idle = are_level(before, s.vertices[0].f, 10 * TOLERANCE) ? idle + 1 : 0;
  }
  for (int i = 0; i < count; i++)
    x[i] = parameter_of(ranges[i], s.vertices[0].y[i]);
  const double least = s.vertices[0].f;
  lfa_context_free(scratch);
  return least;
}
