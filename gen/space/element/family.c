/* The built-in elements, from the formulas that define their basis functions. */
#include "gen/limits.h"
#include "gen/space/element/check.h"
#include "gen/space/element/element.h"

/* Irrational bases are rounded to multiples of 2^-ROUNDING_BITS: well below a double's error. */
enum { ROUNDING_BITS = 64, NODE_BITS = 256 };

static const gen_polynomial *integer(lfa_context *context, slong value) {
  return gen_polynomial_constant(context, lfa_fraction(context, value, 1));
}

/* (slope * a + offset) / divisor */
static const gen_polynomial *affine(lfa_context *context, const gen_polynomial *a, slong slope,
                                    slong offset, ulong divisor) {
  return gen_polynomial_add(
      context, gen_polynomial_constant(context, lfa_fraction(context, offset, divisor)),
      lfa_fraction(context, slope, divisor), a);
}

static const gen_point *lattice_point(lfa_context *context, int dim, gen_index steps, int divisor) {
  gen_point *point = gen_point_new(context, dim);
  for (int axis = 0; axis < dim; axis++)
    fmpq_set_si(point->at + axis, steps.at[axis], (ulong)divisor);
  return point;
}

static const gen_region *unit_box(lfa_context *context, int dim, int start) {
  const gen_point *corners[] = {lattice_point(context, dim, (gen_index){{start}}, 1),
                                lattice_point(context, dim, (gen_index){{start + 1, 1, 1}}, 1)};
  return gen_region_make(context, GEN_REGION_BOX, corners, 2);
}

/* Adds a piece of the function whose node lies in `cell`, so that the node comes to cell 0. */
static void add_moved(lfa_context *context, gen_draft *draft, gen_index cell,
                      const gen_region *region, const gen_polynomial *polynomial) {
  const gen_map back = gen_map_inverse(context, gen_map_translation(context, cell));
  LFA_PUSH(context, draft->function.pieces,
           (gen_piece){.region = gen_region_map(context, region, back),
                       .polynomial = gen_polynomial_translate(context, polynomial, cell)});
}

static const gen_polynomial *height_polynomial(lfa_context *context, gen_half_space half) {
  const gen_polynomial *result = gen_polynomial_constant(context, half.offset);
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    result = gen_polynomial_add(context, result, half.normal + axis,
                                gen_polynomial_coordinate(context, axis));
  return result;
}

/* Silvester's formula: where the node has the barycentric coordinates m_i / p, its function is the
 * product of (p lambda_i - j) / (j + 1) over all j < m_i. NULL for a node outside the simplex. */
static const gen_polynomial *nodal_shape(lfa_context *context, const gen_half_spaces *barycentric,
                                         const gen_point *node, int degree) {
  const gen_polynomial *result = integer(context, 1);
  fmpq *height = lfa_fmpq_new(context);
  int steps[2 * LFA_MAX_DIM];
  for (int i = 0; i < barycentric->count; i++) {
    gen_half_space_height(height, barycentric->items[i], node);
    fmpq_mul_si(height, height, degree);
    steps[i] = gen_rational_floor(height);
    if (steps[i] < 0)
      return NULL;
  }
  for (int i = 0; i < barycentric->count; i++) {
    const gen_polynomial *lambda = height_polynomial(context, barycentric->items[i]);
    for (int j = 0; j < steps[i]; j++)
      result = gen_polynomial_multiply(context, result,
                                       affine(context, lambda, degree, -j, (ulong)j + 1));
  }
  return result;
}

static gen_index_box cube(int dim, int last) {
  return (gen_index_box){.last = {{last, dim > 1 ? last : 0, dim > 2 ? last : 0}}};
}

static const gen_element *simplicial(lfa_context *context, int dim, int degree) {
  const gen_index_box owned = cube(dim, degree - 1), nodes = cube(dim, degree);
  const int count = gen_index_box_count(owned);
  const gen_drafts drafts = {LFA_NEW(context, gen_draft, count), count};
  for (int i = 0; i < count; i++)
    drafts.items[i].position = lattice_point(context, dim, gen_index_box_at(owned, i), degree);
  const gen_regions simplices = gen_region_triangulate(context, unit_box(context, dim, 0));
  for (int s = 0; s < simplices.count; s++) {
    const gen_half_spaces barycentric = gen_region_half_spaces(context, simplices.items[s]);
    for (int i = 0; i < gen_index_box_count(nodes); i++) {
      const gen_index steps = gen_index_box_at(nodes, i);
      const gen_point *node = lattice_point(context, dim, steps, degree);
      const gen_polynomial *shape = nodal_shape(context, &barycentric, node, degree);
      const gen_index cell = gen_point_cell(node);
      const int owner = gen_index_box_number(owned, gen_index_add(steps, -degree, cell));
      if (shape)
        add_moved(context, drafts.items + owner, cell, simplices.items[s], shape);
    }
  }
  return gen_element_assemble(context, drafts);
}

/* The sum of (-1)^k binomial(p + 1, k) (x - k)^p / p! over the knots k left of x. */
static const gen_element *bspline(lfa_context *context, int degree) {
  gen_draft draft = {.position = lattice_point(context, 1, (gen_index){{degree + 1}}, 2)};
  const gen_polynomial *x = gen_polynomial_coordinate(context, 0), *sum = integer(context, 0);
  fmpq *weight = lfa_fmpq_new(context);
  fmpq_one(weight);
  fmpz_fac_ui(fmpq_denref(weight), (ulong)degree);
  for (int knot = 0; knot <= degree; knot++) {
    const gen_polynomial *power =
        gen_polynomial_power(context, affine(context, x, 1, -knot, 1), degree);
    sum = gen_polynomial_add(context, sum, weight, power);
    add_moved(context, &draft, (gen_index){0}, unit_box(context, 1, knot), sum);
    fmpq_mul(weight, weight, lfa_fraction(context, knot - degree - 1, (ulong)knot + 1));
  }
  return gen_element_assemble(context, (gen_drafts){&draft, 1});
}

/* The nearest multiple of 2^-ROUNDING_BITS; it is odd in the value. */
static void round_ball(fmpq *result, const arb_t value) {
  arf_t scaled;
  arf_init(scaled);
  arf_mul_2exp_si(scaled, arb_midref(value), ROUNDING_BITS);
  fmpq_one(result);
  arf_get_fmpz(fmpq_numref(result), scaled, ARF_RND_NEAR);
  fmpq_div_2exp(result, result, ROUNDING_BITS);
  arf_clear(scaled);
}

/* On [-1, 1]: the ends, and between them the roots of the Legendre polynomial's derivative. */
static arb_ptr lobatto_nodes(int degree) {
  fmpq_poly_t legendre;
  fmpz_poly_t slope;
  fmpq_poly_init(legendre);
  fmpz_poly_init(slope);
  fmpq_poly_legendre_p(legendre, (ulong)degree);
  fmpq_poly_get_numerator(slope, legendre);
  fmpz_poly_derivative(slope, slope);
  acb_ptr roots = _acb_vec_init(degree - 1);
  arb_fmpz_poly_complex_roots(roots, slope, 0, NODE_BITS);
  arb_ptr nodes = _arb_vec_init(degree + 1);
  arb_set_si(nodes, -1);
  for (int i = 1; i < degree; i++)
    arb_set(nodes + i, acb_realref(roots + i - 1));
  arb_set_si(nodes + degree, 1);
  _acb_vec_clear(roots, degree - 1);
  fmpz_poly_clear(slope);
  fmpq_poly_clear(legendre);
  return nodes;
}

/* The nodal function of node i, less its linear part, is (1 - t^2) q(t) with t = 2x - 1. Rounding q
 * alone keeps the values at the ends, the mirror symmetry and the space itself exact. */
static const gen_polynomial *lobatto_bubble(lfa_context *context, arb_srcptr nodes, int degree,
                                            int node) {
  arb_ptr values = _arb_vec_init(degree + 1);
  arb_poly_t nodal, ends;
  arb_poly_init(nodal);
  arb_poly_init(ends);
  arb_one(values + node);
  arb_poly_interpolate_newton(nodal, nodes, values, degree + 1, NODE_BITS);
  arb_poly_set_coeff_si(ends, 0, 1);
  arb_poly_set_coeff_si(ends, 2, -1);
  arb_poly_divrem(nodal, ends, nodal, ends, NODE_BITS);
  const gen_polynomial *t = affine(context, gen_polynomial_coordinate(context, 0), 2, -1, 1);
  const gen_polynomial *result = integer(context, 0);
  fmpq *coefficient = lfa_fmpq_new(context);
  for (int power = degree - 2; power >= 0; power--) {
    arb_poly_get_coeff_arb(values, nodal, power);
    round_ball(coefficient, values);
    result = gen_polynomial_add(context, gen_polynomial_multiply(context, result, t), coefficient,
                                integer(context, 1));
  }
  arb_poly_clear(nodal);
  arb_poly_clear(ends);
  _arb_vec_clear(values, degree + 1);
  return gen_polynomial_multiply(context, result,
                                 affine(context, gen_polynomial_power(context, t, 2), -1, 1, 1));
}

static const gen_point *lobatto_position(lfa_context *context, const arb_t node) {
  gen_point *position = gen_point_new(context, 1);
  round_ball(position->at, node);
  fmpq_add_si(position->at, position->at, 1);
  fmpq_div_2exp(position->at, position->at, 1);
  return position;
}

/* The two halves of the vertex function are what the others leave of 1, shared out so that they
 * differ by the rounded odd part. So the basis sums to 1 exactly. */
static const gen_element *lobatto(lfa_context *context, int degree) {
  arb_ptr nodes = lobatto_nodes(degree);
  const gen_region *cell = unit_box(context, 1, 0);
  const gen_drafts drafts = {LFA_NEW(context, gen_draft, degree), degree};
  const fmpq *minus = lfa_fraction(context, -1, 1), *plus = lfa_fraction(context, 1, 1);
  const gen_polynomial *rest = integer(context, 1);
  for (int i = 0; i < degree; i++)
    drafts.items[i].position = lobatto_position(context, nodes + i);
  for (int i = 1; i < degree; i++) {
    const gen_polynomial *shape = lobatto_bubble(context, nodes, degree, i);
    add_moved(context, drafts.items + i, (gen_index){0}, cell, shape);
    rest = gen_polynomial_add(context, rest, minus, shape);
  }
  const gen_polynomial *odd = affine(context, gen_polynomial_coordinate(context, 0), 2, -1, 1);
  odd = gen_polynomial_add(context, odd, plus, lobatto_bubble(context, nodes, degree, degree));
  odd = gen_polynomial_add(context, odd, minus, lobatto_bubble(context, nodes, degree, 0));
  for (int end = 0; end <= 1; end++)
    add_moved(context, drafts.items, (gen_index){{end}}, cell,
              affine(context, gen_polynomial_add(context, rest, end ? plus : minus, odd), 1, 0, 2));
  _arb_vec_clear(nodes, degree + 1);
  gen_element *element = gen_element_assemble(context, drafts);
  element->is_rounded = true;
  return element;
}

static bool check_degree(lfa_context *context, gen_place place, int dim, gen_family family,
                         int degree) {
  const int least = family == GEN_FAMILY_BSPLINE ? 0 : 1;
  if (degree < least)
    return gen_fail_at(context, place, "the degree must be at least %d, not %d%s", least, degree,
                       degree == 0 ? "\nthe piecewise constants are bspline(0)" : "");
  int most = family == GEN_FAMILY_SIMPLICIAL && dim > 1
                 ? (dim == 2 ? GEN_MAX_TRIANGLE_DEGREE : GEN_MAX_TETRAHEDRON_DEGREE)
                 : GEN_MAX_DEGREE;
  return degree <= most ||
         gen_fail_at(context, place, "the degree %d is past the limit of %d", degree, most);
}

const gen_element *gen_element_from_family(lfa_context *context, gen_place place, int dim,
                                           gen_family family, int degree) {
  if (!check_degree(context, place, dim, family, degree))
    return NULL;
  if (family == GEN_FAMILY_BSPLINE)
    return bspline(context, degree);
  if (family == GEN_FAMILY_LOBATTO && degree > 2)
    return lobatto(context, degree);
  return simplicial(context, family == GEN_FAMILY_SIMPLICIAL ? dim : 1, degree);
}
