#include "runtime/sample/minimize.h"

#include <math.h>

/* The function of one parameter that is left when the earlier ones are held, and the later ones are
 * held too or minimized over. */
typedef struct {
  lfa_objective objective;
  lfa_objective *whole;
  const lfa_range *ranges;
  double *x;
  int index, inner_count;
  bool attained; /* by the inner search of the last value */
} slice;

static lfa_minimum minimize_slice(lfa_objective *whole, const lfa_range *ranges, double *x,
                                  int index, int inner_count);

static double slice_value(lfa_objective *objective, const double *x) {
  slice *s = (slice *)objective;
  s->x[s->index] = *x;
  if (s->inner_count == 0)
    return s->whole->value(s->whole, s->x);
  const lfa_minimum inner =
      minimize_slice(s->whole, s->ranges, s->x, s->index + 1, s->inner_count - 1);
  s->attained = inner.attained;
  return inner.value;
}

static lfa_minimum minimize_slice(lfa_objective *whole, const lfa_range *ranges, double *x,
                                  int index, int inner_count) {
  slice s = {{slice_value, whole->price}, whole, ranges, x, index, inner_count, true};
  double place;
  lfa_minimum found = lfa_minimize_line(&s.objective, ranges[index], &place);
  x[index] = place;
  if (inner_count > 0 && !isnan(found.value))
    slice_value(&s.objective, &place);
  found.attained = found.attained && s.attained;
  return found;
}

/* Lines through the simplex's result find what it only nears: simple places, ends and limits. */
static lfa_minimum minimize_many(lfa_objective *objective, const lfa_range *ranges, int count,
                                 double *x) {
  lfa_minimum best = {lfa_minimize_simplex(objective, ranges, count, x), true};
  if (best.value == INFINITY)
    best.value = objective->value(objective, x);
  for (int i = 0; i < count && best.attained; i++) {
    const double before = x[i];
    const lfa_minimum along = minimize_slice(objective, ranges, x, i, 0);
    if (along.value <= best.value + 1e-10 * fabs(best.value) ||
        (isnan(best.value) && !isnan(along.value)))
      best = along;
    else
      x[i] = before;
  }
  return best;
}

lfa_minimum lfa_minimize(lfa_objective *objective, const lfa_range *ranges, int count, double *x) {
  /* Nested lines are the more reliable, at some fifty values a line. */
  const int most_nested = objective->price == LFA_PRICE_LARGE_QUERY ? 1 : 2;
  return count <= most_nested ? minimize_slice(objective, ranges, x, 0, count - 1)
                              : minimize_many(objective, ranges, count, x);
}
