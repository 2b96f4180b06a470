/* On an interval the function is analytic, so its extreme is at a critical point or is the limit at
 * an end. Intervals that stay clear of a value that is known to be reached are passed over. */
#include "runtime/cad/answer/extreme.h"

#include "runtime/algebra/resultant.h"

enum { BAR_BITS = 16, TIE_BITS = 128 };

typedef struct {
  lfa_point *point; /* at which the value may be used */
  lfa_value value;
  bool is_reached;
} candidate;

typedef struct {
  lfa_line line;
  lfa_direction direction;
  struct {
    candidate *items;
    int count;
  } candidates;
} contest;

static lfa_point *point_at(const contest *c, lfa_coordinate *x) {
  return lfa_point_keep(c->line.context, lfa_point_push(c->line.point, c->line.variable, x));
}

static lfa_value value_at(const lfa_stretch *stretch, lfa_point *point) {
  lfa_value value = stretch->value;
  value.root.at = lfa_fibre_of(point, value.root.member)->roots.items[value.root.index - 1];
  return value;
}

static bool is_inside(const contest *c, const lfa_stretch *stretch, lfa_coordinate *x) {
  return (!stretch->lower || lfa_coordinate_compare(c->line.point, stretch->lower, x) < 0) &&
         (!stretch->upper || lfa_coordinate_compare(c->line.point, x, stretch->upper) < 0);
}

/* The real roots in the interval of a polynomial in the line's variable. */
static lfa_coordinates roots_inside(const contest *c, const lfa_stretch *stretch,
                                    const lfa_member *member) {
  lfa_coordinates inside = {0};
  const lfa_members primes = lfa_member_factors(member)->primes;
  for (int i = 0; i < primes.count; i++) {
    const lfa_coordinates roots = lfa_fibre_of(c->line.point, primes.items[i])->roots;
    for (int k = 0; k < roots.count; k++)
      if (is_inside(c, stretch, roots.items[k]))
        LFA_PUSH(c->line.context, inside, roots.items[k]);
  }
  return inside;
}

/* Includes every place where the function has the given value. */
static lfa_coordinates crossings(const contest *c, const lfa_stretch *stretch, const fmpq *level) {
  lfa_context *context = c->line.context;
  const lfa_poly *p = lfa_poly_substitute(context, stretch->value.root.member->poly,
                                          LFA_VALUE_VARIABLE, lfa_ratio_fmpq(context, level));
  return roots_inside(c, stretch, lfa_member_of(c->line.point->basis, p));
}

/* The finite values that the limit at an end can have. */
static lfa_coordinates possible_limits(const contest *c, const lfa_member *member, lfa_point *end) {
  if (end)
    return lfa_fibre_of(end, member)->roots;
  const lfa_member *leading = lfa_member_of(
      member->basis, lfa_poly_leading(c->line.context, member->poly, c->line.variable));
  return leading->variables ? lfa_fibre_of(c->line.point, leading)->roots : (lfa_coordinates){0};
}

/* Levels separate the possible limits. Beyond its last crossing, the function stays between two. */
static candidate limit(const contest *c, const lfa_stretch *stretch, int side) {
  lfa_context *context = c->line.context;
  lfa_coordinate *end = side < 0 ? stretch->lower : stretch->upper,
                 *from = stretch->point->coordinate;
  lfa_point *end_point = end ? stretch[side].point : NULL;
  const lfa_coordinates limits = possible_limits(c, stretch->value.root.member, end_point);
  lfa_coordinates levels = {0};
  for (int i = 0; i <= limits.count; i++) {
    LFA_PUSH(context, levels,
             lfa_coordinate_between(context, i ? limits.items[i - 1] : NULL,
                                    i < limits.count ? limits.items[i] : NULL));
    const lfa_coordinates places = crossings(c, stretch, levels.items[i]->bracket.lower);
    for (int k = 0; k < places.count; k++)
      if (lfa_coordinate_compare(c->line.point, places.items[k], from) == side)
        from = places.items[k];
  }
  lfa_point *near =
      point_at(c, lfa_coordinate_between(context, side < 0 ? end : from, side < 0 ? from : end));
  lfa_coordinate *value = value_at(stretch, near).root.at;
  int passed = 0;
  while (passed < levels.count && lfa_coordinate_compare(near, levels.items[passed], value) < 0)
    passed++;
  candidate result = {.point = end_point ? end_point : c->line.point};
  if (passed == 0 || passed > limits.count)
    result.value.kind = passed ? LFA_PLUS_INFINITY : LFA_MINUS_INFINITY;
  else
    result.value =
        (lfa_value){LFA_FINITE, {stretch->value.root.member, passed, limits.items[passed - 1]}};
  return result;
}

static const lfa_poly *slope_of(const contest *c, const lfa_member *member) {
  return lfa_poly_derivative(c->line.context, member->poly, c->line.variable);
}

static void enter_interval(contest *c, const lfa_stretch *stretch) {
  lfa_context *context = c->line.context;
  const lfa_member *member = stretch->value.root.member,
                   *slope = lfa_member_of(member->basis, slope_of(c, member));
  const lfa_member *critical =
      slope->main == LFA_VALUE_VARIABLE ? lfa_member_projection(member, slope) : slope;
  const lfa_coordinates places = roots_inside(c, stretch, critical);
  for (int i = 0; i < places.count; i++) {
    lfa_point *point = point_at(c, places.items[i]);
    LFA_PUSH(context, c->candidates, (candidate){point, value_at(stretch, point), true});
  }
  for (int side = -1; side <= 1; side += 2)
    LFA_PUSH(context, c->candidates, limit(c, stretch, side));
}

static const fmpq *bracket_end(const candidate *x, int side, slong bits) {
  lfa_coordinate_ball(x->value.root.at, bits);
  return side < 0 ? x->value.root.at->bracket.lower : x->value.root.at->bracket.upper;
}

/* Drops the candidates that are surely not the best. Returns a bound that a finite best one meets.
 */
static const fmpq *sift(contest *c, slong bits) {
  const candidate *best = c->candidates.items;
  const int side = c->direction;
  for (const candidate *x = best; x < c->candidates.items + c->candidates.count; x++) {
    const bool are_finite = x->value.kind == LFA_FINITE && best->value.kind == LFA_FINITE;
    if (side * (are_finite ? fmpq_cmp(bracket_end(x, -side, bits), bracket_end(best, -side, bits))
                           : (int)x->value.kind - (int)best->value.kind) >
        0)
      best = x;
  }
  const lfa_value_kind kind = best->value.kind;
  fmpq *bound = lfa_fmpq_new(c->line.context);
  if (kind == LFA_FINITE)
    fmpq_set(bound, bracket_end(best, -side, bits));
  int kept = 0;
  for (int i = 0; i < c->candidates.count; i++) {
    const candidate x = c->candidates.items[i];
    if (x.value.kind == kind &&
        (kind != LFA_FINITE || side * fmpq_cmp(bracket_end(&x, side, bits), bound) >= 0))
      c->candidates.items[kept++] = x;
  }
  c->candidates.count = kept;
  return kind == LFA_FINITE ? bound : NULL;
}

/* A short fraction a little worse than the bound. */
static lfa_coordinate *bar_for(const contest *c, const fmpq *bound) {
  fmpq *far = lfa_fmpq_new(c->line.context), *bar = lfa_fmpq_new(c->line.context);
  fmpq_set_si(far, -c->direction, UWORD(1) << BAR_BITS);
  fmpq_add(far, far, bound);
  lfa_simple_between(bar, c->direction > 0 ? far : bound, c->direction > 0 ? bound : far);
  return lfa_coordinate_fmpq(c->line.context, bar);
}

static bool may_win(const contest *c, const lfa_stretch *stretch, lfa_coordinate *bar) {
  if (stretch->value.kind != LFA_FINITE ||
      !(stretch->value.root.member->variables & lfa_bit(c->line.variable)))
    return false;
  return c->direction * lfa_coordinate_compare(stretch->point, stretch->value.root.at, bar) >= 0 ||
         crossings(c, stretch, bar->bracket.lower).count > 0;
}

static bool is_same_value(const candidate *a, const candidate *b) {
  return a->point == b->point &&
         lfa_coordinate_compare(a->point, a->value.root.at, b->value.root.at) == 0;
}

/* A second curve through the point gives a far smaller polynomial than the norm does. */
static lfa_real *absolute(const contest *c, const candidate *x) {
  lfa_context *context = c->line.context;
  const lfa_member *member = x->value.root.member;
  const lfa_poly *other = NULL;
  if (x->value.root.at->real || member->degree == 1)
    return lfa_coordinate_absolute(context, x->value.root.at, NULL);
  for (const candidate *y = c->candidates.items; y < c->candidates.items + c->candidates.count; y++)
    if (y->value.root.member != member && is_same_value(x, y))
      other = y->value.root.member->poly;
  if (!other) {
    lfa_point *top =
        lfa_point_keep(context, lfa_point_push(x->point, LFA_VALUE_VARIABLE, x->value.root.at));
    other = lfa_point_sign(top, slope_of(c, member)) == 0 ? slope_of(c, member) : NULL;
  }
  return lfa_coordinate_absolute(
      context, x->value.root.at,
      other ? lfa_resultant(context, member->poly, other, c->line.variable) : NULL);
}

static lfa_extreme winner(const contest *c) {
  const candidate *all = c->candidates.items;
  lfa_extreme best = {.kind = all->value.kind};
  for (int i = 0; i < c->candidates.count; i++) {
    bool is_new = best.kind == LFA_FINITE, is_repeat = false;
    for (int k = 0; k < i && is_new && !is_repeat; k++)
      is_repeat = !all[i].is_reached && is_same_value(all + i, all + k);
    if (is_repeat)
      continue;
    lfa_real *value = is_new ? absolute(c, all + i) : NULL;
    const int gain =
        value && best.value ? c->direction * lfa_real_compare(value, best.value) : i == 0;
    if (gain > 0 || (gain == 0 && !best.at)) {
      best.value = value;
      best.at = all[i].is_reached ? all[i].point->coordinate->real : NULL;
    }
  }
  return best;
}

lfa_extreme lfa_table_extreme(lfa_line line, lfa_table table, lfa_direction direction) {
  contest c = {.line = line, .direction = direction};
  for (int i = 0; i < table.count; i++)
    if (table.items[i].value.kind != LFA_NOTHING)
      LFA_PUSH(line.context, c.candidates,
               (candidate){table.items[i].point, table.items[i].value, true});
  if (c.candidates.count == 0)
    return (lfa_extreme){.kind = LFA_NOTHING};
  const fmpq *bound = sift(&c, BAR_BITS);
  lfa_coordinate *bar = bound ? bar_for(&c, bound) : NULL;
  for (int i = 0; bar && i < table.count; i += 2)
    if (may_win(&c, table.items + i, bar))
      enter_interval(&c, table.items + i);
  sift(&c, TIE_BITS);
  return winner(&c);
}
