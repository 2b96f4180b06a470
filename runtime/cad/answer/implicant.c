#include "runtime/cad/answer/implicant.h"

#include <string.h>

typedef struct {
  int *items;
  int count;
} tile_list;

typedef struct {
  lfa_context *context;
  const lfa_decomposition *decomposition;
  tile_list wanted, refused;
} problem;

/* The weak relations first: of two atoms that are as good, the earlier is taken. */
static const lfa_relation relations[] = {LFA_AT_LEAST, LFA_AT_MOST, LFA_GREATER,
                                         LFA_LESS,     LFA_UNEQUAL, LFA_EQUAL};

static bool holds(const problem *p, lfa_atom atom, int tile) {
  const lfa_standing standing = p->decomposition->tiles.items[tile].standings[atom.member];
  const int sign = atom.root ? standing.place - (2 * atom.root - 1) : standing.sign;
  return atom.root <= standing.root_count && atom.relation & lfa_relation_of(sign);
}

static bool all_hold(const problem *p, lfa_conjunction atoms, int tile) {
  for (int i = 0; i < atoms.count; i++)
    if (!holds(p, atoms.items[i], tile))
      return false;
  return true;
}

static int count_holding(const problem *p, lfa_conjunction atoms, tile_list tiles) {
  int count = 0;
  for (int i = 0; i < tiles.count; i++)
    count += all_hold(p, atoms, tiles.items[i]);
  return count;
}

static tile_list filtered(const problem *p, lfa_conjunction atoms, tile_list tiles, bool truth) {
  tile_list kept = {0};
  for (int i = 0; i < tiles.count; i++)
    if (all_hold(p, atoms, tiles.items[i]) == truth)
      LFA_PUSH(p->context, kept, tiles.items[i]);
  return kept;
}

static lfa_conjunction atoms_of(const problem *p, int tile, bool with_roots) {
  lfa_conjunction atoms = {0};
  const lfa_members members = p->decomposition->members;
  for (int i = 0; i < members.count; i++) {
    const int roots = with_roots && members.items[i]->degree > 1 ? members.items[i]->degree : 0;
    for (int root = 0; root <= roots; root++)
      for (size_t k = 0; k < sizeof relations / sizeof *relations; k++)
        if (holds(p, (lfa_atom){i, root, relations[k]}, tile))
          LFA_PUSH(p->context, atoms, (lfa_atom){i, root, relations[k]});
  }
  return atoms;
}

/* Refused tiles that it removes, against wanted ones; a short polynomial is worth a little more. */
static double merit(const problem *p, lfa_atom atom, tile_list wanted, tile_list refused) {
  const lfa_conjunction alone = {&atom, 1};
  const double kept = count_holding(p, alone, wanted), left = count_holding(p, alone, refused);
  const double share = kept / wanted.count;
  const double length = (double)p->decomposition->members.items[atom.member]->poly->length;
  return (refused.count - left) * share * share * share * (1 + 1 / (100 * length));
}

/* Drops each atom that is not needed, and weakens each that can be. */
static lfa_conjunction loosened(const problem *p, lfa_conjunction atoms) {
  for (int i = atoms.count - 1; i >= 0; i--) {
    const lfa_atom atom = atoms.items[i];
    atoms.items[i] = (lfa_atom){atom.member, 0, LFA_ANY_SIGN};
    if (count_holding(p, atoms, p->refused) == 0) {
      memmove(atoms.items + i, atoms.items + i + 1, (size_t)(--atoms.count - i) * sizeof atom);
      continue;
    }
    atoms.items[i] = atom;
    for (int sign = -1; sign <= 1; sign++) {
      const lfa_relation before = atoms.items[i].relation;
      const int gained = count_holding(p, atoms, p->wanted);
      atoms.items[i].relation |= lfa_relation_of(sign);
      if (atoms.items[i].relation == LFA_ANY_SIGN || count_holding(p, atoms, p->refused) ||
          count_holding(p, atoms, p->wanted) == gained)
        atoms.items[i].relation = before;
    }
  }
  return atoms;
}

static void add_atom(const problem *p, lfa_conjunction *atoms, lfa_atom atom) {
  for (int i = 0; i < atoms->count; i++) {
    if (atoms->items[i].member == atom.member && atoms->items[i].root == atom.root) {
      atoms->items[i].relation &= atom.relation;
      return;
    }
  }
  LFA_PUSH(p->context, *atoms, atom);
}

/* Holds on the first of the wanted tiles and on no refused one. */
static lfa_conjunction implicant(const problem *p, tile_list wanted) {
  lfa_conjunction choice = atoms_of(p, wanted.items[0], false), taken = {0};
  if (count_holding(p, choice, p->refused))
    choice = atoms_of(p, wanted.items[0], true);
  for (tile_list refused = p->refused; refused.count;) {
    lfa_atom *best = NULL;
    double best_merit = 0;
    for (int i = 0; i < choice.count; i++) {
      const double next = merit(p, choice.items[i], wanted, refused);
      if (next > best_merit) {
        best_merit = next;
        best = choice.items + i;
      }
    }
    if (!best) {
      lfa_fail(p->context, LFA_ERROR_INTERNAL, "no formula tells two cells apart");
      break;
    }
    add_atom(p, &taken, *best);
    wanted = filtered(p, (lfa_conjunction){best, 1}, wanted, true);
    refused = filtered(p, (lfa_conjunction){best, 1}, refused, true);
  }
  return loosened(p, taken);
}

static bool is_needed(const problem *p, lfa_disjunction cases, int index) {
  tile_list own = filtered(p, cases.items[index], p->wanted, true);
  for (int i = 0; i < cases.count; i++)
    if (i != index)
      own = filtered(p, cases.items[i], own, false);
  return own.count > 0;
}

lfa_disjunction lfa_separate(lfa_context *context, const lfa_decomposition *decomposition,
                             const lfa_membership *memberships, lfa_membership side) {
  problem p = {.context = context, .decomposition = decomposition};
  for (int dimension = LFA_MAX_VARIABLES; dimension >= 0; dimension--) {
    for (int i = 0; i < decomposition->tiles.count; i++) {
      tile_list *list = memberships[i] == side ? &p.wanted : &p.refused;
      if (decomposition->tiles.items[i].dimension == dimension && memberships[i] != LFA_EITHER)
        LFA_PUSH(context, *list, i);
    }
  }
  lfa_disjunction cases = {0};
  for (tile_list left = p.wanted; left.count;) {
    LFA_PUSH(context, cases, implicant(&p, left));
    left = filtered(&p, cases.items[cases.count - 1], left, false);
  }
  for (int i = cases.count - 1; i >= 0; i--)
    if (!is_needed(&p, cases, i))
      memmove(cases.items + i, cases.items + i + 1,
              (size_t)(--cases.count - i) * sizeof *cases.items);
  return cases;
}
