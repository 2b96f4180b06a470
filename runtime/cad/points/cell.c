#include "runtime/cad/points/cell.h"

static bool is_simpler(const lfa_member *a, const lfa_member *b) {
  return a->degree != b->degree ? a->degree < b->degree : a->poly->length < b->poly->length;
}

/* `side` is -1 for a lower bound, 1 for an upper one and 0 for a section. */
static void tighten(lfa_line line, lfa_bound *bound, lfa_bound candidate, int side) {
  if (bound->member) {
    const int gain = side ? side * lfa_coordinate_compare(line.point, bound->at, candidate.at) : 0;
    if (gain < 0 || (gain == 0 && !is_simpler(candidate.member, bound->member)))
      return;
  }
  *bound = candidate;
}

void lfa_cell_bound(lfa_line line, lfa_cell *cell) {
  lfa_bound bounds[3] = {{0}};
  for (int i = 0; i < cell->reason.count; i++) {
    const lfa_member *member = cell->reason.items[i];
    if (member->main != line.variable)
      continue;
    const lfa_coordinates roots = lfa_fibre_of(line.point, member)->roots;
    int k = 0, side = -1;
    while (k < roots.count &&
           (side = lfa_coordinate_compare(line.point, roots.items[k], cell->sample)) < 0)
      k++;
    if (k < roots.count)
      tighten(line, bounds + 1 + side, (lfa_bound){member, k + 1, roots.items[k]}, side);
    if (k > 0 && side != 0 && !bounds[1].member)
      tighten(line, bounds, (lfa_bound){member, k, roots.items[k - 1]}, -1);
  }
  cell->is_section = bounds[1].member;
  cell->lower = bounds[cell->is_section ? 1 : 0];
  cell->upper = bounds[cell->is_section ? 1 : 2];
}

const lfa_member *lfa_discriminant(const lfa_member *member) {
  return member->degree == 1 ? lfa_member_leading(member)
                             : lfa_member_projection(member, lfa_member_derivative(member));
}

static bool loses_degree(lfa_line line, const lfa_member *member) {
  return lfa_member_sign(line.point, lfa_member_leading(member)) == 0;
}

void lfa_project_roots(lfa_line line, lfa_members *reason, const lfa_member *member) {
  lfa_members_add(line.context, reason, lfa_discriminant(member));
  if (loses_degree(line, member))
    lfa_members_add(line.context, reason, lfa_member_trailing(member));
}

/* The theorem is applied to the product, which may be nullified if one factor loses its degree. */
void lfa_project_order(lfa_line line, lfa_members *reason, const lfa_member *a,
                       const lfa_member *b) {
  if (a == b)
    return;
  lfa_members_add(line.context, reason, lfa_member_projection(a, b));
  if (loses_degree(line, a) || loses_degree(line, b)) {
    lfa_members_add(line.context, reason, lfa_member_trailing(a));
    lfa_members_add(line.context, reason, lfa_member_trailing(b));
  }
}

/* Where the resultant is not 0, the member is not 0 near the section, whatever its roots do. */
static void project_on_section(lfa_line line, lfa_members *reason, const lfa_member *member,
                               const lfa_member *section) {
  const lfa_member *resultant = member == section ? NULL : lfa_member_projection(member, section);
  if (resultant && lfa_member_sign(line.point, resultant)) {
    lfa_members_add(line.context, reason, resultant);
    return;
  }
  lfa_project_roots(line, reason, member);
  lfa_project_order(line, reason, member, section);
}

static void project_on_sector(lfa_line line, lfa_members *reason, const lfa_member *member,
                              const lfa_cell *cell) {
  lfa_project_roots(line, reason, member);
  const lfa_coordinates roots = lfa_fibre_of(line.point, member)->roots;
  if (roots.count == 0)
    return;
  if (lfa_coordinate_compare(line.point, roots.items[0], cell->sample) < 0)
    lfa_project_order(line, reason, member, cell->lower.member);
  if (lfa_coordinate_compare(line.point, roots.items[roots.count - 1], cell->sample) > 0)
    lfa_project_order(line, reason, member, cell->upper.member);
}

void lfa_project_cell(lfa_line line, lfa_members *reason, const lfa_cell *cell) {
  for (int i = 0; i < cell->reason.count; i++) {
    const lfa_member *member = cell->reason.items[i];
    if (member->main != line.variable)
      lfa_members_add(line.context, reason, member);
    else if (cell->is_section)
      project_on_section(line, reason, member, cell->lower.member);
    else
      project_on_sector(line, reason, member, cell);
  }
  if (cell->lower.member && cell->upper.member)
    lfa_project_order(line, reason, cell->lower.member, cell->upper.member);
}
