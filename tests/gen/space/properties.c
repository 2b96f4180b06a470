/* Identities that rest on no stored number. */
#include <criterion/criterion.h>

#include "tests/gen/space/fixture.h"

static flint_rand_t state;

static void set_up(void) {
  space_set_up();
  flint_randinit(state);
}

static void tear_down(void) {
  flint_randclear(state);
  space_tear_down();
}

TestSuite(space_properties, .init = set_up, .fini = tear_down);

static int pick(int least, int most) {
  return least + (int)n_randint(state, (ulong)(most - least) + 1);
}

static gen_index random_index(int dim, int least, int most) {
  gen_index index = {0};
  for (int axis = 0; axis < dim; axis++)
    index.at[axis] = pick(least, most);
  return index;
}

static fmpq_mat_struct *product(const fmpq_mat_struct *a, const fmpq_mat_struct *b) {
  fmpq_mat_struct *result = gen_rational_matrix_new(space_context, (int)a->r, (int)b->c);
  fmpq_mat_mul(result, a, b);
  return result;
}

static fmpq_mat_struct *transposed(const fmpq_mat_struct *a) {
  fmpq_mat_struct *result = gen_rational_matrix_new(space_context, (int)a->c, (int)a->r);
  fmpq_mat_transpose(result, a);
  return result;
}

static fmpq_mat_struct *form(const gen_space *trial, gen_index a, const gen_space *test,
                             gen_index b, gen_index size) {
  const gen_couplings *matrix = gen_space_integrate(space_context, NOWHERE, trial, a, test, b);
  cr_assert_not_null(matrix, "%s", lfa_error_message(space_context));
  return on_torus(matrix, test, trial, size);
}

/* P'AP is the form on the smaller space, and AP the form between the two. */
static void expect_galerkin(const gen_space *inner, const gen_space *outer) {
  const int dim = dim_of(outer);
  const gen_couplings *embedding = embedding_of(inner, outer);
  const gen_index size = gen_index_add(ORDER(0),
                                       dim == 1   ? 4
                                       : dim == 2 ? 2
                                                  : 1,
                                       embedding->period);
  const fmpq_mat_struct *p = on_torus(embedding, outer, inner, size);
  for (int round = 0; round < 2; round++) {
    const gen_index a = random_index(dim, 0, round), b = random_index(dim, 0, round);
    const fmpq_mat_struct *half = product(form(outer, a, outer, b, size), p);
    cr_expect(fmpq_mat_equal(half, form(inner, a, outer, b, size)));
    cr_expect(fmpq_mat_equal(transposed(half), form(outer, b, inner, a, size)));
    cr_expect(fmpq_mat_equal(product(transposed(p), half), form(inner, a, inner, b, size)));
  }
}

Test(space_properties, galerkin_products_are_the_coarse_forms) {
  for (int round = 0; round < 24; round++) {
    const gen_family family = (gen_family)(round % 4);
    const int dim = 1 + round / 4 % 3;
    const gen_space *space = family_of(family, pick(1, dim == 1 ? 6 : 5 - dim), dim);
    gen_index factors = random_index(dim, 1, dim == 3 ? 2 : 3);
    if (family == GEN_FAMILY_SIMPLICIAL)
      factors = ORDER(2, 2, 2);
    expect_galerkin(coarse_of(space, factors), space);
  }
}

Test(space_properties, embeddings_between_families_keep_the_forms) {
  expect_galerkin(family_of(GEN_FAMILY_LOBATTO, 4, 1), family_of(GEN_FAMILY_LOBATTO, 8, 1));
  expect_galerkin(family_of(GEN_FAMILY_BSPLINE, 3, 2), family_of(GEN_FAMILY_LAGRANGE, 3, 2));
  expect_galerkin(coarse_of(family_of(GEN_FAMILY_LAGRANGE, 1, 2), ORDER(3, 2)),
                  family_of(GEN_FAMILY_SIMPLICIAL, 2, 2));
  expect_galerkin(family_of(GEN_FAMILY_LAGRANGE, 1, 3), family_of(GEN_FAMILY_SIMPLICIAL, 3, 3));
}

Test(space_properties, random_nodes_span_the_same_space) {
  for (int round = 0; round < 8; round++) {
    gen_cell cell = cell_of(region_of(GEN_REGION_BOX, "0 1"), "1+x x-x^3 x^2 x^3 x^4");
    add_point_dofs(&cell, ORDER(0),
                   lfa_format(space_context, "0 1 %d/101 %d/103", pick(1, 20), pick(80, 99)));
    add_mean_dof(&cell, region_of(GEN_REGION_BOX, "1/3 1/2"));
    const gen_space *space = gen_space_from_cells(space_context, NOWHERE, 1, &cell, 1);
    const gen_space *nodal = family_of(GEN_FAMILY_LAGRANGE, 4, 1);
    expect_galerkin(coarse_of(space, ORDER(pick(2, 4))), nodal);
    cr_expect(
        fmpq_mat_is_one(product(on_torus(embedding_of(space, nodal), nodal, space, ORDER(3)),
                                on_torus(embedding_of(nodal, space), space, nodal, ORDER(3)))));
  }
}

/* On each cell the two hats add up to the constant, so no cell alone fixes the coefficients. */
Test(space_properties, a_locally_dependent_basis_embeds_too) {
  const gen_basis_function functions[] = {FUNCTION("-1 0", "1+x", "0 1", "1-x"),
                                          FUNCTION("0 1", "1")};
  const gen_space *space = gen_space_from_basis(space_context, NOWHERE, 1, functions, 2);
  expect_galerkin(coarse_of(space, ORDER(3)), space);
  expect_galerkin(family_of(GEN_FAMILY_BSPLINE, 0, 1), space);
}

/* A basis that sums to 1 integrates a function of any other mesh, however their regions cut. */
Test(space_properties, forms_between_unrelated_meshes_add_up) {
  for (int round = 0; round < 6; round++) {
    const int dim = 2 + round % 2;
    const gen_space *trial =
        coarse_of(family_of(GEN_FAMILY_SIMPLICIAL, 4 - dim, dim), random_index(dim, 1, 2));
    const gen_space *test =
        coarse_of(family_of(round < 2 ? GEN_FAMILY_BSPLINE : GEN_FAMILY_SIMPLICIAL, 1, dim),
                  random_index(dim, 1, 5 - dim));
    const gen_index size = dim == 2 ? ORDER(6, 6) : ORDER(2, 2, 2);
    const fmpq_mat_struct *mixed = form(trial, ORDER(0), test, ORDER(0), size);
    const fmpq_mat_struct *own = form(trial, ORDER(0), trial, ORDER(0), size);
    for (slong column = 0; column < own->c; column++) {
      fmpq *difference = lfa_fmpq_new(space_context);
      for (slong row = 0; row < mixed->r; row++)
        fmpq_add(difference, difference, fmpq_mat_entry(mixed, row, column));
      for (slong row = 0; row < own->r; row++)
        fmpq_sub(difference, difference, fmpq_mat_entry(own, row, column));
      cr_expect(fmpq_is_zero(difference));
    }
  }
}

Test(space_properties, rounded_bases_keep_the_constants_exactly) {
  for (int degree = 3; degree <= 9; degree++) {
    const gen_space *space = family_of(GEN_FAMILY_LOBATTO, degree, 1);
    const fmpq_mat_struct *stiffness = form(space, ORDER(1), space, ORDER(1), ORDER(2));
    fmpq_mat_struct *ones = gen_rational_matrix_new(space_context, 2 * degree, 1);
    for (int i = 0; i < 2 * degree; i++)
      fmpq_one(fmpq_mat_entry(ones, i, 0));
    cr_expect(fmpq_mat_is_zero(product(stiffness, ones)));
    cr_expect(fmpq_equal(fmpq_mat_entry(stiffness, 1, 1),
                         fmpq_mat_entry(stiffness, degree - 1, degree - 1)));
  }
}
