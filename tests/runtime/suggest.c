#include <criterion/criterion.h>

#include "runtime/base/suggest.h"

static const char *nearest(const char *name) {
  static const char *const names[] = {"K",    "x",   "tau",       "τ2",
                                      "mass", "max", "stiffness", "twogrid_rate"};
  const char *found = lfa_nearest_name(name, names, sizeof names / sizeof *names);
  return found ? found : "";
}

Test(suggest, finds_the_name_behind_a_slip) {
  cr_expect_str_eq(nearest("stifness"), "stiffness");
  cr_expect_str_eq(nearest("tua"), "tau");
  cr_expect_str_eq(nearest("Mass"), "mass");
  cr_expect_str_eq(nearest("k"), "K");
  cr_expect_str_eq(nearest("τ1"), "τ2");
  cr_expect_str_eq(nearest("twogrid"), "twogrid_rate");
}

Test(suggest, offers_nothing_for_a_stranger) {
  cr_expect_str_eq(nearest("q"), "");
  cr_expect_str_eq(nearest("laplace"), "");
}
