#include "runtime/cad/points/cover.h"

typedef enum { LOWER = -1, UPPER = 1 } side;

/* Whether a reaches at least as far as b on that side. */
static bool reaches(const lfa_covering *covering, const lfa_cell *a, const lfa_cell *b, side end) {
  lfa_coordinate *x = end == LOWER ? a->lower.at : a->upper.at;
  lfa_coordinate *y = end == LOWER ? b->lower.at : b->upper.at;
  if (!x || !y)
    return !x;
  const int order = end * lfa_coordinate_compare(covering->line.point, x, y);
  return order ? order > 0 : a->is_section || !b->is_section;
}

static bool is_below(const lfa_covering *covering, lfa_coordinate *a, lfa_coordinate *b) {
  return lfa_coordinate_compare(covering->line.point, a, b) < 0;
}

/* Cells come in the order of their samples. Those that others make needless are dropped. */
static void append(lfa_covering *covering, const lfa_cell *cell) {
  lfa_cells *cells = &covering->cells;
  if (cells->count && reaches(covering, cells->items + cells->count - 1, cell, UPPER))
    return;
  while (cells->count && reaches(covering, cell, cells->items + cells->count - 1, LOWER))
    cells->count--;
  while (cells->count > 1 &&
         is_below(covering, cell->lower.at, cells->items[cells->count - 2].upper.at))
    cells->count--;
  LFA_PUSH(covering->line.context, *cells, *cell);
}

static bool examine(lfa_covering *covering, lfa_cell *cell, lfa_coordinate *sample) {
  *cell = (lfa_cell){.sample = sample};
  if (!covering->examine(covering, cell)) {
    covering->last = *cell;
    return false;
  }
  lfa_cell_bound(covering->line, cell);
  return true;
}

/* Covers an open interval but for single points, from rational samples alone. */
static bool cover_gap(lfa_covering *covering, lfa_coordinate *from, lfa_coordinate *to) {
  for (;;) {
    lfa_cell cell;
    if (!examine(covering, &cell, lfa_coordinate_between(covering->line.context, from, to)))
      return false;
    const bool leaves_gap = cell.lower.at && (!from || is_below(covering, from, cell.lower.at));
    if (leaves_gap && !cover_gap(covering, from, cell.lower.at))
      return false;
    if (!cell.is_section || !covering->skips_sections)
      append(covering, &cell);
    from = cell.upper.at;
    if (!from || (to && !is_below(covering, from, to)))
      return true;
  }
}

static bool cover_junctions(lfa_covering *covering) {
  const lfa_cells sectors = covering->cells;
  covering->cells = (lfa_cells){0};
  for (int i = 0; i < sectors.count; i++) {
    const lfa_cell *next = sectors.items + i;
    const lfa_cell *last = i ? covering->cells.items + covering->cells.count - 1 : NULL;
    if (last && last->upper.at && !last->is_section && !next->is_section &&
        !is_below(covering, next->lower.at, last->upper.at)) {
      const bool from_left = last->upper.member->degree <= next->lower.member->degree;
      lfa_cell junction;
      covering->beside[0] = last;
      covering->beside[1] = next;
      if (!examine(covering, &junction, from_left ? last->upper.at : next->lower.at))
        return false;
      append(covering, &junction);
    }
    append(covering, next);
  }
  return true;
}

bool lfa_cover_line(lfa_covering *covering) {
  return cover_gap(covering, NULL, NULL) && (covering->skips_sections || cover_junctions(covering));
}

void lfa_project_covering(const lfa_covering *covering, lfa_members *reason) {
  const lfa_cells cells = covering->cells;
  for (int i = 0; i < cells.count; i++) {
    lfa_project_cell(covering->line, reason, cells.items + i);
    if (i > 0)
      lfa_project_order(covering->line, reason, cells.items[i - 1].upper.member,
                        cells.items[i].lower.member);
  }
}
