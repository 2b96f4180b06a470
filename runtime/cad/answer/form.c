#include "runtime/cad/answer/form.h"

#include "runtime/cad/formula/value.h"

/* The sign of a surd times this is positive for the larger root. */
static int orientation(lfa_point *point, const lfa_member *member, lfa_surd surd) {
  return lfa_member_sign(point, lfa_member_leading(member)) * lfa_point_sign(point, surd.outside);
}

lfa_closed_form lfa_closed_form_of(lfa_point *point, lfa_value value) {
  lfa_closed_form form = {value.kind, value.root.member, false, value.root.index};
  if (form.kind != LFA_FINITE || form.member->degree != 2)
    return form;
  const int sign = orientation(point, form.member,
                               lfa_surd_of(point->context, form.member->poly, form.member->main));
  form.is_surd = sign != 0;
  form.choice = form.is_surd && form.choice == 1 ? -sign : form.is_surd ? sign : form.choice;
  return form;
}

bool lfa_closed_form_equal(lfa_closed_form a, lfa_closed_form b) {
  return a.kind == b.kind &&
         (a.kind != LFA_FINITE ||
          (a.member == b.member && a.is_surd == b.is_surd && a.choice == b.choice));
}

/* The number of the root that the formula gives, or 0. */
static int index_at(lfa_point *point, lfa_closed_form form, const lfa_fibre *fibre) {
  if (!form.is_surd)
    return fibre->is_nullified ? 0 : form.choice;
  const lfa_surd surd = lfa_surd_of(point->context, form.member->poly, form.member->main);
  if (lfa_member_sign(point, lfa_member_leading(form.member)) == 0 ||
      lfa_point_sign(point, surd.inside) < 0)
    return 0;
  return form.choice * orientation(point, form.member, surd) < 0 ? 1 : fibre->roots.count;
}

bool lfa_closed_form_fits(lfa_point *point, lfa_closed_form form, lfa_value value) {
  if (form.kind != LFA_FINITE || value.kind != LFA_FINITE)
    return form.kind == value.kind;
  const lfa_fibre *fibre = lfa_fibre_of(point, form.member);
  const int index = index_at(point, form, fibre);
  return index >= 1 && index <= fibre->roots.count &&
         lfa_coordinate_compare(point, fibre->roots.items[index - 1], value.root.at) == 0;
}

const char *lfa_closed_form_text(lfa_context *context, lfa_closed_form form,
                                 const lfa_names *names) {
  if (form.kind != LFA_FINITE)
    return form.kind == LFA_HOLDS ? "true" : form.kind == LFA_PLUS_INFINITY ? "inf" : "-inf";
  const lfa_member *member = form.member;
  if (member->degree == 1)
    return lfa_print_ratio(context, lfa_linear_root(context, member), names);
  return (form.is_surd ? lfa_print_quadratic : lfa_print_root)(context, member->poly, member->main,
                                                               form.choice, names);
}
