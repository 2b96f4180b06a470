#include "runtime/algebra/resultant.h"
#include "tests/support/lfagen.h"

TEST_COMMAND_SUITE(resultant);

static const lfa_poly *random_poly(flint_rand_t state, int variables, flint_bitcnt_t bits) {
  ulong bounds[LFA_MAX_VARIABLES];
  for (int v = 0; v < LFA_MAX_VARIABLES; v++)
    bounds[v] = v < variables ? 2 + n_randint(state, 5) : 1;
  lfa_poly *p = lfa_poly_new(test_context);
  while (lfa_poly_is_zero(p))
    fmpz_mpoly_randtest_bounds(p, state, 12, bits, bounds, lfa_ring());
  return p;
}

/* Sparse polynomials have leading coefficients that vanish at the points of evaluation. */
Test(resultant, agrees_with_flint) {
  flint_rand_t state;
  flint_randinit(state);
  for (int round = 0; round < 150; round++) {
    const int variables = 2 + round % 2, variable = round % variables;
    const lfa_poly *a = random_poly(state, variables, round % 3 ? 3 : 90),
                   *b = random_poly(state, variables, 4);
    lfa_poly *expected = lfa_poly_new(test_context);
    cr_assert(fmpz_mpoly_resultant(expected, a, b, variable, lfa_ring()));
    const lfa_poly *found = lfa_resultant(test_context, a, b, variable);
    cr_assert(lfa_poly_equal(found, expected) ||
                  lfa_poly_equal(lfa_poly_scale(test_context, found, -1), expected),
              "round %d", round);
  }
  flint_randclear(state);
}
