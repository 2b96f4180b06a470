#include "runtime/cad/answer/form.h"

#include "runtime/cad/formula/value.h"

lfa_closed_form lfa_closed_form_of(lfa_point *point, lfa_value value) {
  lfa_closed_form form = {value.kind, value.root.member, value.root.index};
  if (form.kind == LFA_FINITE && form.member->degree == 2)
    form.choice =
        (form.choice == 1 ? -1 : 1) * lfa_member_sign(point, lfa_member_leading(form.member));
  return form;
}

bool lfa_closed_form_equal(lfa_closed_form a, lfa_closed_form b) {
  return a.kind == b.kind &&
         (a.kind != LFA_FINITE || (a.member == b.member && a.choice == b.choice));
}

bool lfa_closed_form_fits(lfa_point *point, lfa_closed_form form, lfa_value value) {
  if (form.kind != LFA_FINITE || value.kind != LFA_FINITE)
    return form.kind == value.kind;
  const lfa_fibre *fibre = lfa_fibre_of(point, form.member);
  const int leading = lfa_member_sign(point, lfa_member_leading(form.member));
  if (fibre->is_nullified || (form.member->degree <= 2 && leading == 0))
    return false;
  const int index = form.member->degree != 2    ? form.choice
                    : form.choice * leading < 0 ? 1
                                                : fibre->roots.count;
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
  return (member->degree == 2 ? lfa_print_quadratic : lfa_print_root)(
      context, member->poly, member->main, form.choice, names);
}
