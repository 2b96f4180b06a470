#include "runtime/cad/answer/decompose.h"

#include <string.h>

typedef struct {
  lfa_context *context;
  const lfa_atlas *atlas;
  lfa_decomposition result;
  lfa_members residues;    /* whose roots the nullified members were found to have */
  lfa_standing *standings; /* on the way up */
} lifting;

static void project(lfa_context *context, lfa_members *members) {
  for (int v = LFA_MAX_VARIABLES - 1; v >= 0; v--) {
    for (int i = 0; i < members->count; i++) {
      const lfa_member *a = members->items[i];
      if (a->main != v)
        continue;
      lfa_members_add(context, members, lfa_discriminant(a));
      bool may_degenerate = false;
      for (int k = 0; k < members->count; k++) {
        const lfa_member *b = members->items[k];
        may_degenerate |= b->main == v && lfa_member_leading(b)->variables;
        if (b->main == v && k < i && (a->variables | b->variables) != lfa_bit(v))
          lfa_members_add(context, members, lfa_member_projection(a, b));
      }
      if (may_degenerate)
        lfa_members_add(context, members, lfa_member_trailing(a));
    }
  }
}

static void insert_root(lfa_line line, lfa_coordinates *sorted, lfa_coordinate *x) {
  int place = 0, order = 1;
  while (place < sorted->count &&
         (order = lfa_coordinate_compare(line.point, x, sorted->items[place])) > 0)
    place++;
  if (order == 0)
    return;
  LFA_PUSH(line.context, *sorted, x);
  memmove(sorted->items + place + 1, sorted->items + place,
          (size_t)(sorted->count - 1 - place) * sizeof(lfa_coordinate *));
  sorted->items[place] = x;
}

static lfa_coordinates sections(lifting *l, lfa_line line) {
  lfa_coordinates sorted = {0};
  for (int i = 0; i < l->result.members.count; i++) {
    const lfa_member *member = l->result.members.items[i];
    if (member->main != line.variable)
      continue;
    const lfa_fibre *fibre = lfa_fibre_of(line.point, member);
    for (int k = 0; k < fibre->roots.count; k++)
      insert_root(line, &sorted, fibre->roots.items[k]);
    if (fibre->is_nullified && fibre->roots.count) {
      const lfa_poly *residue =
          lfa_poly_move(line.context, fibre->residue, LFA_VALUE_VARIABLE, line.variable);
      lfa_members_add(l->context, &l->residues, lfa_member_of(member->basis, residue));
    }
  }
  return sorted;
}

static lfa_standing standing_at(lfa_point *point, const lfa_member *member) {
  const lfa_fibre *fibre = lfa_fibre_of(point->below, member);
  lfa_standing standing = {.root_count = fibre->is_nullified ? 0 : fibre->roots.count};
  for (int k = 0; k < standing.root_count; k++)
    standing.place +=
        1 + lfa_coordinate_compare(point->below, point->coordinate, fibre->roots.items[k]);
  standing.sign = fibre->is_nullified || standing.place % 2 ? 0 : lfa_member_sign(point, member);
  return standing;
}

static void lift(lifting *l, lfa_point *point, int dimension) {
  const lfa_members members = l->result.members;
  for (int i = 0; i < members.count; i++)
    if (members.items[i]->main == point->variable)
      l->standings[i] = standing_at(point, members.items[i]);
  const lfa_line line = {point->context, point, lfa_next_variable(l->atlas->variables, point)};
  if (line.variable == LFA_NO_VARIABLE) {
    lfa_standing *copy = LFA_NEW(l->context, lfa_standing, members.count);
    memcpy(copy, l->standings, (size_t)members.count * sizeof *copy);
    LFA_PUSH(l->context, l->result.tiles,
             (lfa_tile){lfa_atlas_label(l->atlas, point), dimension, copy});
    return;
  }
  const lfa_coordinates roots = sections(l, line);
  for (int i = 0; i <= 2 * roots.count; i++) {
    lfa_coordinate *below = i > 1 ? roots.items[i / 2 - 1] : NULL,
                   *next = i / 2 < roots.count ? roots.items[i / 2] : NULL;
    lfa_point *top = lfa_point_push(
        point, line.variable, i % 2 ? next : lfa_coordinate_between(line.context, below, next));
    lift(l, top, dimension + (i % 2 == 0));
    lfa_point_pop(top);
  }
}

/* A section of a nullified member is no root that a formula can name, so its residue joins in. */
lfa_decomposition lfa_decompose(lfa_context *context, lfa_point *origin, const lfa_atlas *atlas,
                                lfa_members more) {
  lifting l = {.context = context, .atlas = atlas};
  lfa_members *members = &l.result.members;
  lfa_members_join(context, members, atlas->borders);
  lfa_members_join(context, members, more);
  int known;
  do {
    project(context, members);
    known = members->count;
    l.standings = LFA_NEW(context, lfa_standing, known);
    l.result.tiles.count = 0;
    if (lfa_error(lfa_basis_context(origin->basis)) == LFA_OK)
      lift(&l, origin, 0);
    lfa_members_join(context, members, l.residues);
  } while (members->count > known);
  return l.result;
}
