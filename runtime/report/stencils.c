/* An operator's couplings, laid out as they lie in the mesh. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/base/index.h"
#include "runtime/base/number.h"
#include "runtime/kernel.h"
#include "runtime/report/document.h"

enum { WIDEST_GRID = 33, BRIEF_CELLS = 350, PAGE_CELLS = 3000, FACTOR_BITS = 40 };
static const double SAME_PLACE = 1e-9;

/* A stencil belongs to one unknown, its anchor: a row, or a column if those are fewer. It holds the
 * couplings to one layer of the other side: the first unknown at each place of a component, or the
 * second, and so on. */
typedef struct {
  const json_t *items;
  const char *name; /* "row" or "column" */
  int count;
  int *layers; /* of each unknown */
  int depth;   /* the most unknowns that a component has at one place */
  bool is_system;
} side;

typedef struct {
  lfa_context *context;
  lfa_entry *entry;
  const json_t *period;
  int dim;
  side anchors, others;
  int direction; /* turns the offset of a term into one from its anchor */
  int cells_shown;
} layout;

typedef struct {
  const json_t **items;
  int count;
} terms;

typedef struct {
  double *items;
  int count;
} ticks;

static int integer_field(const json_t *object, const char *key) {
  return (int)json_integer_value(json_object_get(object, key));
}

static double coordinate(lfa_context *context, const json_t *object, const char *key, int axis) {
  const json_t *value = json_array_get(json_object_get(object, key), (size_t)axis);
  fmpq *number = lfa_fmpq_new(context);
  return json_is_string(value) && lfa_parse_rational(number, json_string_value(value))
             ? lfa_fmpq_double(number)
             : json_number_value(value);
}

static side side_of(lfa_context *context, const json_t *unknowns, const char *name) {
  side s = {.items = unknowns, .name = name, .count = (int)json_array_size(unknowns), .depth = 1};
  s.layers = LFA_NEW(context, int, s.count);
  for (int i = 0; i < s.count; i++) {
    const json_t *own = json_array_get(unknowns, (size_t)i);
    for (int k = 0; k < i; k++) {
      const json_t *other = json_array_get(unknowns, (size_t)k);
      s.layers[i] +=
          integer_field(own, "component") == integer_field(other, "component") &&
          json_equal(json_object_get(own, "position"), json_object_get(other, "position"));
    }
    s.depth = s.layers[i] < s.depth ? s.depth : s.layers[i] + 1;
    s.is_system |= integer_field(own, "component") > 0;
  }
  for (int i = 0; i < s.count; i++)
    s.layers[i] += s.depth * integer_field(json_array_get(unknowns, (size_t)i), "component");
  return s;
}

static const char *layer_words(lfa_context *context, const side *s, int layer) {
  lfa_text text = {0};
  if (s->is_system)
    lfa_append(context, &text, " component %d", layer / s->depth + 1);
  if (s->depth > 1)
    lfa_append(context, &text, " dof %d", layer % s->depth + 1);
  return lfa_text_string(&text);
}

static void add_label(const layout *l, lfa_block *block, int anchor, int layer) {
  const json_t *unknown = json_array_get(l->anchors.items, (size_t)anchor);
  const char *own = layer_words(l->context, &l->anchors, l->anchors.layers[anchor]);
  const char *other = layer_words(l->context, &l->others, layer);
  if (l->anchors.count == 1 && l->direction > 0)
    lfa_add_span(l->context, block, "stencil", NULL);
  else
    lfa_add_span(l->context, block, lfa_format(l->context, "%s at ", l->anchors.name),
                 lfa_formula_of(l->context, json_object_get(unknown, "position")));
  if (own[0] || other[0])
    lfa_add_span(l->context, block,
                 lfa_format(l->context, ",%s%s%s", own, other[0] ? " to" : "", other), NULL);
}

static double offset_of(const layout *l, const json_t *term, int axis) {
  return l->direction * coordinate(l->context, term, "offset", axis);
}

static int tick_at(ticks axis, double offset) {
  for (int i = 0; i < axis.count; i++)
    if (fabs(axis.items[i] - offset) < SAME_PLACE)
      return i;
  return LFA_NONE;
}

static int ascending(const void *left, const void *right) {
  const double a = *(const double *)left, b = *(const double *)right;
  return (a > b) - (a < b);
}

/* The offsets of all the layer's unknowns within the stencil's reach; none if they are too many. */
static ticks ticks_of(const layout *l, terms stencil, int anchor, int layer, int axis) {
  const double period = json_number_value(json_array_get(l->period, (size_t)axis));
  const double origin =
      coordinate(l->context, json_array_get(l->anchors.items, (size_t)anchor), "position", axis);
  double reach = 0;
  for (int i = 0; i < stencil.count; i++)
    reach = fmax(reach, fabs(offset_of(l, stencil.items[i], axis)) + SAME_PLACE);
  ticks found = {0};
  for (int u = 0; u < l->others.count; u++) {
    const double base =
        coordinate(l->context, json_array_get(l->others.items, (size_t)u), "position", axis) -
        origin;
    for (long n = lround(ceil((-reach - base) / period));
         l->others.layers[u] == layer && base + (double)n * period <= reach; n++) {
      if (tick_at(found, base + (double)n * period) == LFA_NONE)
        LFA_PUSH(l->context, found, base + (double)n * period);
      if (found.count > WIDEST_GRID)
        return (ticks){0};
    }
  }
  if (found.count)
    qsort(found.items, (size_t)found.count, sizeof *found.items, ascending);
  return found;
}

/* The least common denominator, or 1 unless all entries are modest fractions. */
static const fmpz *denominator_of(lfa_context *context, terms stencil) {
  fmpz *common = lfa_fmpz_new(context);
  fmpq *value = lfa_fmpq_new(context);
  fmpz_one(common);
  for (int i = 0; i < stencil.count; i++) {
    const char *exact = lfa_json_text(stencil.items[i], "exact");
    if (!exact || !lfa_parse_rational(value, exact) || fmpz_bits(common) > FACTOR_BITS) {
      fmpz_one(common);
      break;
    }
    fmpz_lcm(common, common, fmpq_denref(value));
  }
  return common;
}

static const char *entry_of(lfa_context *context, const json_t *term, const fmpz *denominator) {
  const char *exact = lfa_json_text(term, "exact");
  fmpq *value = lfa_fmpq_new(context);
  if (!exact)
    return lfa_format(context, "%.6g", json_number_value(json_object_get(term, "value")));
  if (!denominator || !lfa_parse_rational(value, exact))
    return exact;
  fmpq_mul_fmpz(value, value, denominator);
  return lfa_fmpq_text(context, value);
}

static void add_list(layout *l, terms stencil, int anchor, int layer) {
  lfa_block *table = lfa_add_block(l->context, l->entry, LFA_BLOCK_TABLE, stencil.count + 1, 2);
  add_label(l, table, anchor, layer);
  table->cells[0] = "offset";
  table->cells[1] = "entry";
  for (int i = 0; i < stencil.count; i++) {
    table->cells[2 * i + 2] =
        lfa_formula_of(l->context, json_object_get(stencil.items[i], "offset"));
    table->cells[2 * i + 3] = entry_of(l->context, stencil.items[i], NULL);
  }
  l->cells_shown += 2 * stencil.count;
}

static void add_plane(layout *l, terms stencil, const ticks *axes, int z, lfa_block *grid) {
  const fmpz *denominator = denominator_of(l->context, stencil);
  if (!fmpz_is_one(denominator))
    grid->factor = lfa_format(l->context, "1/%s", lfa_fmpz_text(l->context, denominator));
  for (int i = 0; i < grid->rows * grid->columns; i++)
    grid->cells[i] = "0";
  for (int i = 0; i < stencil.count; i++) {
    int at[LFA_MAX_DIM];
    for (int axis = 0; axis < LFA_MAX_DIM; axis++)
      at[axis] = tick_at(axes[axis], offset_of(l, stencil.items[i], axis));
    if (at[2] == z && at[0] != LFA_NONE && at[1] != LFA_NONE)
      grid->cells[(grid->rows - 1 - at[1]) * grid->columns + at[0]] =
          entry_of(l->context, stencil.items[i], denominator);
  }
  for (int axis = 0; axis < 2; axis++) {
    const double first = axes[axis].items[0], last = axes[axis].items[axes[axis].count - 1];
    if (fabs(first + last) > SAME_PLACE)
      lfa_add_span(l->context, grid,
                   lfa_format(l->context, ", %c from %+.3g to %+.3g", "xy"[axis], first, last),
                   NULL);
  }
  if (l->dim == LFA_MAX_DIM)
    lfa_add_span(l->context, grid, lfa_format(l->context, ", z %+g", axes[2].items[z] + 0.0), NULL);
  l->cells_shown += grid->rows * grid->columns;
}

/* A grid would show only one of two such terms. */
static bool has_near_terms(const layout *l, terms stencil, const ticks *axes) {
  lfa_index taken = {0};
  for (int i = 0; i < stencil.count; i++) {
    uint64_t place = 0;
    for (int axis = 0; axis < l->dim; axis++)
      place = place * (WIDEST_GRID + 1) +
              (uint64_t)(tick_at(axes[axis], offset_of(l, stencil.items[i], axis)) + 1);
    if (lfa_index_find(&taken, place) != LFA_ABSENT)
      return true;
    lfa_index_insert(l->context, &taken, place, i);
  }
  return false;
}

static void add_stencil(layout *l, terms stencil, int anchor, int layer) {
  double zero = 0;
  ticks axes[LFA_MAX_DIM];
  for (int axis = 0; axis < LFA_MAX_DIM; axis++) {
    axes[axis] = axis < l->dim ? ticks_of(l, stencil, anchor, layer, axis) : (ticks){&zero, 1};
    if (!axes[axis].count) {
      add_list(l, stencil, anchor, layer);
      return;
    }
  }
  if (has_near_terms(l, stencil, axes)) {
    add_list(l, stencil, anchor, layer);
    return;
  }
  for (int z = 0; z < axes[2].count; z++) {
    lfa_block *grid =
        lfa_add_block(l->context, l->entry, LFA_BLOCK_MATRIX, axes[1].count, axes[0].count);
    add_label(l, grid, anchor, layer);
    add_plane(l, stencil, axes, z, grid);
  }
}

static void add_all(layout *l, const json_t *all) {
  int layer_count = 1, left_out = 0;
  for (int i = 0; i < l->others.count; i++)
    layer_count = l->others.layers[i] < layer_count ? layer_count : l->others.layers[i] + 1;
  terms *stencils = LFA_NEW(l->context, terms, l->anchors.count * layer_count);
  for (size_t i = 0; i < json_array_size(all); i++) {
    const json_t *term = json_array_get(all, i);
    const int layer = l->others.layers[integer_field(term, l->others.name)];
    LFA_PUSH(l->context, stencils[integer_field(term, l->anchors.name) * layer_count + layer],
             term);
  }
  const int most = l->entry->detail == LFA_DETAIL_BRIEF ? BRIEF_CELLS : PAGE_CELLS;
  for (int i = 0; i < l->anchors.count * layer_count; i++) {
    if (stencils[i].count && l->cells_shown > most && l->entry->detail != LFA_DETAIL_WHOLE)
      left_out++;
    else if (stencils[i].count)
      add_stencil(l, stencils[i], i / layer_count, i % layer_count);
  }
  if (left_out)
    lfa_add_note(l->context, l->entry, lfa_format(l->context, "and %d more stencils", left_out));
  l->entry->is_abridged |= left_out > 0;
}

void lfa_add_stencils(lfa_context *context, lfa_entry *entry, const json_t *result) {
  const json_t *all = json_object_get(result, "stencil");
  if (!all)
    return;
  if (!json_array_size(all))
    lfa_add_line(context, entry, "the zero operator", NULL);
  const side rows = side_of(context, json_object_get(result, "rows"), "row");
  const side columns = side_of(context, json_object_get(result, "columns"), "column");
  const bool by_rows = rows.count <= columns.count;
  const json_t *period = json_object_get(result, "period");
  add_all(&(layout){.context = context,
                    .entry = entry,
                    .period = period,
                    .dim = (int)json_array_size(period),
                    .anchors = by_rows ? rows : columns,
                    .others = by_rows ? columns : rows,
                    .direction = by_rows ? 1 : -1},
          all);
}
