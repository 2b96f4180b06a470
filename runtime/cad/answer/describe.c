#include "runtime/cad/answer/describe.h"

#include <string.h>

#include "runtime/cad/answer/implicant.h"
#include "runtime/cad/formula/value.h"

/* Derivatives are tried in place of roots up to this degree, and this size of the decomposition. */
enum { MOST_THOM_DEGREE = 4, MOST_THOM_TILES = 600, THOM_ROUNDS = 2 };

typedef struct {
  lfa_context *context;
  const lfa_decomposition *decomposition;
  const lfa_names *names;
  lfa_members *rooted; /* the members whose roots were named */
} writer;

/* A comparison; or without `right`, any condition. */
typedef struct {
  const char *left;
  lfa_relation relation;
  const char *right;
} statement;

const char *lfa_relation_text(lfa_relation relation) {
  static const char *const texts[] = {
      [LFA_LESS] = "<",     [LFA_EQUAL] = "==",    [LFA_GREATER] = ">",
      [LFA_AT_MOST] = "<=", [LFA_AT_LEAST] = ">=", [LFA_UNEQUAL] = "!="};
  return texts[relation];
}

const char *lfa_describe_interval(lfa_context *context, lfa_end lower, lfa_end upper,
                                  const char *name,
                                  const char *(*print)(lfa_context *context, lfa_real *x)) {
  const char *up_to = upper.is_closed ? "<=" : "<";
  if (!lower.at)
    return upper.at ? lfa_format(context, "%s %s %s", name, up_to, print(context, upper.at))
                    : "true";
  const char *from = print(context, lower.at);
  if (!upper.at)
    return lfa_format(context, "%s %s %s", name, lower.is_closed ? ">=" : ">", from);
  if (lfa_real_compare(lower.at, upper.at) == 0)
    return lfa_format(context, "%s == %s", name, from);
  return lfa_format(context, "%s %s %s %s %s", from, lower.is_closed ? "<=" : "<", name, up_to,
                    print(context, upper.at));
}

static const lfa_poly *positive_terms(lfa_context *context, const lfa_poly *p) {
  lfa_poly *part = lfa_poly_new(context);
  fmpz_mpoly_set(part, p, lfa_ring());
  for (slong i = 0; i < part->length; i++)
    if (fmpz_sgn(part->coeffs + i) < 0)
      fmpz_zero(part->coeffs + i);
  fmpz_mpoly_combine_like_terms(part, lfa_ring());
  return part;
}

/* Solved for the main variable where that needs no case; else with no minus sign on either side. */
static statement sign_statement(const writer *w, const lfa_member *member, lfa_relation relation) {
  lfa_context *context = w->context;
  const lfa_member *leading = lfa_member_leading(member);
  const int sign = lfa_poly_leading_sign(leading->poly);
  relation = sign < 0 ? lfa_relation_reversed(relation) : relation;
  if (member->degree == 1 && !leading->variables)
    return (statement){w->names->of[member->main], relation,
                       lfa_print_ratio(context, lfa_linear_root(context, member), w->names)};
  const lfa_poly *p = lfa_poly_scale(context, member->poly, sign),
                 *left = positive_terms(context, p);
  return (statement){lfa_print_poly(context, left, w->names), relation,
                     lfa_print_poly(context, lfa_poly_subtract(context, left, p), w->names)};
}

static const char *statement_text(const writer *w, statement s) {
  return s.right
             ? lfa_format(w->context, "%s %s %s", s.left, lfa_relation_text(s.relation), s.right)
             : s.left;
}

static statement atom_statement(const writer *w, lfa_atom atom, bool is_negated) {
  const lfa_member *member = w->decomposition->members.items[atom.member];
  if (!atom.root)
    return sign_statement(w, member, is_negated ? LFA_ANY_SIGN ^ atom.relation : atom.relation);
  lfa_members_add(w->context, w->rooted, member);
  const statement s = {w->names->of[member->main], atom.relation,
                       lfa_print_root(w->context, member->poly, member->main, atom.root, w->names)};
  return is_negated ? (statement){.left = lfa_format(w->context, "not %s", statement_text(w, s))}
                    : s;
}

static bool is_bound(statement s, lfa_relation side) {
  return s.right && (s.relation & LFA_UNEQUAL) == side;
}

/* Two bounds on the same thing become a chain. */
static void chain_bounds(const writer *w, statement *parts, int count) {
  for (statement *lower = parts; lower < parts + count; lower++) {
    for (statement *upper = parts; upper < parts + count; upper++) {
      if (!is_bound(*lower, LFA_GREATER) || !is_bound(*upper, LFA_LESS) ||
          strcmp(lower->left, upper->left) != 0)
        continue;
      const statement chain = {lower->right, lfa_relation_reversed(lower->relation),
                               statement_text(w, *upper)};
      *lower = (statement){.left = statement_text(w, chain)};
      *upper = (statement){0};
    }
  }
}

/* A single part stays as it is. */
static statement connect(const writer *w, statement *parts, int count, bool is_conjunction,
                         bool is_inner) {
  if (is_conjunction)
    chain_bounds(w, parts, count);
  lfa_text text = {0};
  int written = 0;
  for (int i = 0; i < count; i++)
    if (parts[i].left)
      lfa_append(w->context, &text, "%s%s",
                 !written++       ? ""
                 : is_conjunction ? " and "
                                  : " or ",
                 statement_text(w, parts[i]));
  return count == 1
             ? parts[0]
             : (statement){.left = lfa_format(w->context, is_inner && written > 1 ? "(%s)" : "%s",
                                              text.bytes)};
}

/* By De Morgan's laws if it is negated. */
static const char *cases_text(const writer *w, lfa_disjunction cases, bool is_negated) {
  if (cases.count == 0 || cases.items[0].count == 0)
    return (cases.count == 0) == is_negated ? "true" : "false";
  statement *parts = LFA_NEW(w->context, statement, cases.count);
  for (int i = 0; i < cases.count; i++) {
    statement *atoms = LFA_NEW(w->context, statement, cases.items[i].count);
    for (int k = 0; k < cases.items[i].count; k++)
      atoms[k] = atom_statement(w, cases.items[i].items[k], is_negated);
    parts[i] = connect(w, atoms, cases.items[i].count, !is_negated, cases.count > 1);
  }
  return statement_text(w, connect(w, parts, cases.count, is_negated, false));
}

static const char *label_text(const writer *w, int label) {
  const lfa_decomposition *d = w->decomposition;
  lfa_membership *memberships = LFA_NEW(w->context, lfa_membership, d->tiles.count);
  for (int i = 0; i < d->tiles.count; i++) {
    const int own = d->tiles.items[i].label;
    memberships[i] = own == label ? LFA_INCLUDED : own == LFA_OUTSIDE ? LFA_EITHER : LFA_EXCLUDED;
  }
  const lfa_disjunction inside = lfa_separate(w->context, d, memberships, LFA_INCLUDED);
  if (inside.count == 0)
    return NULL;
  const char *direct = cases_text(w, inside, false);
  const char *negated = cases_text(w, lfa_separate(w->context, d, memberships, LFA_EXCLUDED), true);
  return strlen(negated) < strlen(direct) ? negated : direct;
}

/* By Thom's lemma the signs of its derivatives tell the roots of a polynomial apart. */
static bool add_derivatives(lfa_context *context, lfa_members *more, lfa_members rooted) {
  const int before = more->count;
  for (int i = 0; i < rooted.count; i++) {
    if (rooted.items[i]->degree > MOST_THOM_DEGREE)
      return false;
    for (const lfa_member *p = rooted.items[i]; p->main == rooted.items[i]->main;
         p = lfa_member_derivative(p))
      lfa_members_add(context, more, lfa_member_derivative(p));
  }
  return more->count > before;
}

const char *const *lfa_describe_atlas(lfa_context *context, lfa_point *origin,
                                      const lfa_atlas *atlas, const lfa_names *names) {
  const char **first = NULL;
  lfa_members more = {0};
  for (int round = 0; round < THOM_ROUNDS; round++) {
    const lfa_decomposition decomposition = lfa_decompose(context, origin, atlas, more);
    lfa_members rooted = {0};
    const writer w = {context, &decomposition, names, &rooted};
    const char **texts = LFA_NEW(context, const char *, atlas->forms.count);
    for (int label = 0; label < atlas->forms.count; label++)
      if (atlas->forms.items[label].kind != LFA_NOTHING)
        texts[label] = label_text(&w, label);
    if (rooted.count == 0)
      return texts;
    first = first ? first : texts;
    if (decomposition.tiles.count > MOST_THOM_TILES || !add_derivatives(context, &more, rooted))
      break;
  }
  return first;
}
