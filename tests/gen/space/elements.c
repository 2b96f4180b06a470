#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#include "tests/gen/space/fixture.h"

TestSuite(elements, .init = space_set_up, .fini = space_tear_down);

static const gen_space *from_cells(int dim, const gen_cell *cells, int count) {
  return gen_space_from_cells(space_context, NOWHERE, dim, cells, count);
}

static const gen_space *from_basis(const gen_basis_function *functions, int count) {
  return gen_space_from_basis(space_context, NOWHERE, 1, functions, count);
}

static const gen_space *hermite(int dim) {
  gen_cell cell = cell_of(region_of(GEN_REGION_BOX, "0 1"), "1 x x^2 x^3");
  add_point_dofs(&cell, ORDER(0), "0 1");
  add_point_dofs(&cell, ORDER(1), "0 1");
  return from_cells(dim, &cell, 1);
}

static const gen_space *linear_triangles(const char *first, const char *second) {
  gen_cell cells[] = {cell_of(region_of(GEN_REGION_SIMPLEX, first), "1 x y"),
                      cell_of(region_of(GEN_REGION_SIMPLEX, second), "1 x y")};
  add_point_dofs(cells, ORDER(0), first);
  add_point_dofs(cells + 1, ORDER(0), second);
  return from_cells(2, cells, 2);
}

static const gen_space *crouzeix_raviart(bool by_means) {
  gen_cell cells[] = {cell_of(region_of(GEN_REGION_SIMPLEX, "0,0 1,0 1,1"), "1 x y"),
                      cell_of(region_of(GEN_REGION_SIMPLEX, "0,0 0,1 1,1"), "1 x y")};
  const char *edges[] = {"0,0 1,0", "1,0 1,1", "0,0 1,1", "0,0 0,1", "1,1 0,1", "1,1 0,0"};
  const char *middles[] = {"1/2,0", "1,1/2", "1/2,1/2", "0,1/2", "1/2,1", "1/2,1/2"};
  for (int i = 0; i < 6; i++)
    if (by_means)
      add_mean_dof(cells + i / 3, region_of(GEN_REGION_SIMPLEX, edges[i]));
    else
      add_point_dofs(cells + i / 3, ORDER(0), middles[i]);
  return from_cells(2, cells, 2);
}

static const char *mass_row(const gen_space *space, int function, int factor) {
  return row_text(integral_of(space, ORDER(0), ORDER(0)), function, factor);
}

Test(elements, have_the_stencils_of_the_paper) {
  const gen_space *courant = family_of(GEN_FAMILY_LAGRANGE, 1, 1);
  cr_expect_str_eq(mass_row(courant, 0, 6), "1 4 1");
  cr_expect_str_eq(row_text(integral_of(courant, ORDER(1), ORDER(1)), 0, 1), "-1 2 -1");
  const gen_space *spline = family_of(GEN_FAMILY_BSPLINE, 2, 1);
  cr_expect_str_eq(mass_row(spline, 0, 120), "1 26 66 26 1");
  cr_expect_str_eq(row_text(integral_of(spline, ORDER(1), ORDER(1)), 0, 6), "-1 -2 6 -2 -1");
  const gen_space *p2 = family_of(GEN_FAMILY_LAGRANGE, 2, 1);
  cr_expect_str_eq(mass_row(p2, 0, 30), "-1 2 8 2 -1");
  cr_expect_str_eq(mass_row(p2, 1, 30), "2 16 2");
}

Test(elements, put_the_trial_function_in_the_columns) {
  const gen_space *courant = family_of(GEN_FAMILY_LAGRANGE, 1, 1);
  cr_expect_str_eq(row_text(integral_of(courant, ORDER(1), ORDER(0)), 0, 2), "-1 1");
}

Test(elements, give_the_beam_matrix_for_hermite) {
  const gen_couplings *beam = integral_of(hermite(1), ORDER(2), ORDER(2));
  cr_expect_str_eq(row_text(beam, 0, 1), "-12 -6 24 -12 6");
  cr_expect_str_eq(row_text(beam, 1, 1), "6 2 8 -6 2");
}

Test(elements, integrate_over_triangles_and_tetrahedra) {
  cr_expect_str_eq(mass_row(family_of(GEN_FAMILY_SIMPLICIAL, 1, 2), 0, 12), "1 1 1 6 1 1 1");
  const gen_space *tetrahedra = family_of(GEN_FAMILY_SIMPLICIAL, 1, 3);
  cr_expect_str_eq(mass_row(tetrahedra, 0, 60), "3 2 2 3 2 3 3 24 3 3 2 3 2 2 3");
  cr_expect_str_eq(row_text(integral_of(tetrahedra, ORDER(0, 0, 1), ORDER(0, 0, 1)), 0, 1),
                   "-1 2 -1");
}

Test(elements, are_equal_however_they_are_written) {
  const gen_basis_function hat = FUNCTION("4 5", "x-4", "5 6", "6-x");
  const gen_space *courant = family_of(GEN_FAMILY_LAGRANGE, 1, 1);
  cr_expect(gen_space_equal(from_basis(&hat, 1), courant));
  cr_expect(gen_space_equal(family_of(GEN_FAMILY_BSPLINE, 1, 1), courant));
  cr_expect(gen_space_equal(coarse_of(coarse_of(courant, ORDER(2)), ORDER(2)),
                            coarse_of(from_basis(&hat, 1), ORDER(4))));
  gen_cell square = cell_of(region_of(GEN_REGION_BOX, "0,0 1,1"), "1 x y x*y");
  add_point_dofs(&square, ORDER(0), "0,0 1,0 0,1 1,1");
  cr_expect(gen_space_equal(from_cells(2, &square, 1), family_of(GEN_FAMILY_LAGRANGE, 1, 2)));
  cr_expect(gen_space_equal(linear_triangles("0,0 1,0 1,1", "0,0 0,1 1,1"),
                            family_of(GEN_FAMILY_SIMPLICIAL, 1, 2)));
  cr_expect(gen_space_equal(crouzeix_raviart(true), crouzeix_raviart(false)));
}

Test(elements, differ_if_their_bases_do) {
  const gen_basis_function tall = FUNCTION("0 1", "2*x", "1 2", "4-2*x");
  const gen_space *courant = family_of(GEN_FAMILY_LAGRANGE, 1, 1);
  cr_expect_not(gen_space_equal(from_basis(&tall, 1), courant));
  cr_expect_not(gen_space_equal(coarse_of(courant, ORDER(2)), courant));
  cr_expect_not(
      gen_space_equal(family_of(GEN_FAMILY_LOBATTO, 3, 1), family_of(GEN_FAMILY_LAGRANGE, 3, 1)));
  cr_expect_not(gen_space_equal(linear_triangles("0,0 1,0 0,1", "1,0 0,1 1,1"),
                                family_of(GEN_FAMILY_SIMPLICIAL, 1, 2)));
}

Test(elements, order_unknowns_by_position_with_x_fastest) {
  const gen_space *q2 = family_of(GEN_FAMILY_LAGRANGE, 2, 2);
  const char *expected[] = {"0,0", "1/2,0", "0,1/2", "1/2,1/2"};
  for (int i = 0; i < 4; i++)
    for (int axis = 0; axis < 2; axis++)
      cr_expect(fmpq_equal(gen_space_position(q2, i)->at + axis, point_of(expected[i])->at + axis));
  cr_expect(fmpq_equal(gen_space_position(family_of(GEN_FAMILY_BSPLINE, 2, 1), 0)->at,
                       point_of("1/2")->at));
}

static double value_at(const gen_space *space, int function, const gen_point *point) {
  const gen_basis_function basis = gen_space_basis_function(space_context, space, function);
  fmpq *value = lfa_fmpq_new(space_context);
  for (int i = 0; i < basis.pieces.count; i++)
    if (gen_region_contains(basis.pieces.items[i].region, point))
      gen_polynomial_evaluate(value, basis.pieces.items[i].polynomial, point->at);
  return fmpq_get_d(value);
}

Test(elements, nodal_bases_are_one_at_their_own_node_alone) {
  const gen_space *spaces[] = {
      family_of(GEN_FAMILY_LOBATTO, 3, 2), family_of(GEN_FAMILY_LOBATTO, 8, 1),
      family_of(GEN_FAMILY_SIMPLICIAL, 3, 2), family_of(GEN_FAMILY_SIMPLICIAL, 2, 3)};
  for (int s = 0; s < 4; s++)
    for (int i = 0; i < gen_space_unknowns(spaces[s]); i++)
      for (int j = 0; j < gen_space_unknowns(spaces[s]); j++)
        cr_expect_float_eq(value_at(spaces[s], i, gen_space_position(spaces[s], j)), i == j, 1e-15);
  cr_expect_float_eq(value_at(coarse_of(spaces[2], ORDER(3, 6)), 1, point_of("1,0")), 1, 1e-15);
}

Test(elements, lobatto_rounds_only_irrational_nodes) {
  const gen_space *cubic = family_of(GEN_FAMILY_LOBATTO, 3, 1);
  cr_expect(gen_space_is_rounded(cubic));
  cr_expect_float_eq(fmpq_get_d(gen_space_position(cubic, 1)->at), (1 - 1 / sqrt(5)) / 2, 1e-15);
  cr_expect_not(gen_space_is_rounded(family_of(GEN_FAMILY_LOBATTO, 2, 1)));
}

Test(elements, are_too_rough_past_their_smoothness) {
  for (int degree = 0; degree <= 4; degree++) {
    const gen_space *spline = family_of(GEN_FAMILY_BSPLINE, degree, 2);
    cr_expect_not(gen_space_is_too_rough(spline, ORDER(degree, degree)));
    cr_expect(gen_space_is_too_rough(spline, ORDER(0, degree + 1)));
  }
  cr_expect_not(gen_space_is_too_rough(hermite(1), ORDER(2)));
  cr_expect(gen_space_is_too_rough(hermite(1), ORDER(3)));
  cr_expect_not(gen_space_is_too_rough(family_of(GEN_FAMILY_LOBATTO, 5, 1), ORDER(1)));
  cr_expect_not(gen_space_is_too_rough(family_of(GEN_FAMILY_SIMPLICIAL, 2, 3), ORDER(0, 0, 1)));
  cr_expect(gen_space_is_too_rough(family_of(GEN_FAMILY_SIMPLICIAL, 1, 2), ORDER(1, 1)));
  cr_expect(gen_space_is_too_rough(crouzeix_raviart(true), ORDER(1)));
  gen_cell edge = cell_of(region_of(GEN_REGION_BOX, "0,0 1,1"), "1 x");
  add_mean_dof(&edge, region_of(GEN_REGION_SIMPLEX, "0,0 0,1"));
  add_mean_dof(&edge, region_of(GEN_REGION_BOX, "1,0 1,1"));
  cr_expect_not(gen_space_is_too_rough(from_cells(2, &edge, 1), ORDER(1, 0)));
  cr_expect(gen_space_is_too_rough(from_cells(2, &edge, 1), ORDER(0, 1)));
}

static void expect_not_nested(const gen_space *inner, const gen_space *outer, const char *remedy) {
  cr_expect_null(gen_space_embed(space_context, NOWHERE, inner, "W", outer, "V"));
  const char *message = lfa_error_message(space_context);
  cr_expect(strstr(message, "W does not lie in V") && strstr(message, remedy), "%s", message);
  lfa_clear_error(space_context);
}

Test(elements, refuse_to_embed_what_is_not_nested) {
  const gen_space *courant = family_of(GEN_FAMILY_LAGRANGE, 1, 1);
  expect_not_nested(courant, coarse_of(courant, ORDER(2)), "swap");
  expect_not_nested(coarse_of(courant, ORDER(3)), coarse_of(courant, ORDER(2)), "projection");
  expect_not_nested(courant, family_of(GEN_FAMILY_BSPLINE, 2, 1), "projection");
  expect_not_nested(family_of(GEN_FAMILY_LAGRANGE, 3, 1), hermite(1), "swap");
  expect_not_nested(coarse_of(crouzeix_raviart(true), ORDER(2, 2)), crouzeix_raviart(true), "");
  const gen_space *triangles = family_of(GEN_FAMILY_SIMPLICIAL, 1, 2);
  expect_not_nested(coarse_of(triangles, ORDER(2, 1)), triangles, "projection");
  const gen_basis_function half = FUNCTION("0 1/2", "1");
  expect_not_nested(family_of(GEN_FAMILY_BSPLINE, 0, 1), from_basis(&half, 1),
                    "only 1/2 of a cell");
  const gen_basis_function wide = FUNCTION("0 1", "x", "1 2", "1", "2 3", "3-x");
  expect_not_nested(courant, from_basis(&wide, 1), "swap");
}
