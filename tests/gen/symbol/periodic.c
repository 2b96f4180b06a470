/* Symbols against real matrices on a periodic mesh. A has a mass term, so that it is regular there,
 * and a first derivative, so that it is not symmetric. */
#include <complex.h>
#include <math.h>

#include "tests/gen/symbol/torus.h"

TEST_COMMAND_SUITE(periodic);

static const double damping = 0.7;

static const char smoothers[] =
    "param w\n"
    "report jacobi_step = jacobi(A, w)\n"
    "report gs_step = gauss_seidel(A)\n"
    "report sor_step = sor(A, w)\n"
    "report rb_step = red_black(A, w)\n"
    "report block_step = I - w * inv(blockdiag(A, 2)) * A\n"
    "report patch_step = I - w * schwarz(A, interval(0, 1)) * A\n"
    "report scaled_patch_step = I - schwarz(A / w, interval(0, 1)) * A\n"
    "report chebyshev_step = chebyshev(inv(diag(A)) * A, 3, w, 3)\n"
    "report two_grid = rb_step' * correction(A, P) * gs_step^2\n";

static bool on_diagonal(torus_unknown row, torus_unknown column) {
  return row.index == column.index && !memcmp(row.period, column.period, sizeof row.period);
}

static bool not_above(torus_unknown row, torus_unknown column) {
  for (int axis = LFA_MAX_DIM - 1; axis >= 0; axis--)
    if (fabs(column.position[axis] - row.position[axis]) > 1e-9)
      return column.position[axis] < row.position[axis];
  if (column.component != row.component)
    return column.component < row.component;
  return column.basis_function <= row.basis_function;
}

static bool in_block(torus_unknown row, torus_unknown column) {
  for (int axis = 0; axis < LFA_MAX_DIM; axis++)
    if (floor(row.position[axis] / 2) != floor(column.position[axis] / 2))
      return false;
  return true;
}

static bool is_red(torus_unknown row, torus_unknown column) {
  const double sum = floor(row.position[0]) + floor(row.position[1]) + floor(row.position[2]);
  return on_diagonal(row, column) && fmod(sum, 2) == 0;
}

/* I - weight * approximate_inverse * A */
static kernels_matrix step(double weight, kernels_matrix approximate_inverse, kernels_matrix a) {
  return torus_sum(torus_identity(a.rows), -weight, kernels_product(approximate_inverse, a));
}

static torus_unknowns unknowns_of(torus mesh) {
  const lfa_symbol *symbol = kernels_symbol(mesh.kernel, "A");
  return torus_list(mesh, symbol, symbol->row_unknowns, symbol->rows);
}

static bool in_closed_cell(torus mesh, torus_unknown unknown, int cell) {
  for (int axis = 0; axis < mesh.kernel->dim; axis++, cell /= mesh.cells)
    if (fmod(unknown.position[axis] - cell % mesh.cells + mesh.cells, mesh.cells) > 1 + 1e-9)
      return false;
  return true;
}

static kernels_matrix additive_schwarz(torus mesh, kernels_matrix a) {
  const torus_unknowns unknowns = unknowns_of(mesh);
  kernels_matrix sum = kernels_zero(a.rows, a.rows);
  int *patch = LFA_NEW(test_context, int, a.rows);
  for (int cell = 0; cell < pow(mesh.cells, mesh.kernel->dim); cell++) {
    int n = 0;
    for (int i = 0; i < unknowns.count; i++)
      if (in_closed_cell(mesh, unknowns.items[i], cell))
        patch[n++] = i;
    kernels_matrix local = kernels_zero(n, n);
    for (int i = 0; i < n * n; i++)
      local.at[i] = a.at[patch[i / n] * a.rows + patch[i % n]];
    local = torus_inverse(local);
    for (int i = 0; i < n * n; i++)
      sum.at[patch[i / n] * a.rows + patch[i % n]] += local.at[i];
  }
  return sum;
}

/* T_3(x) = 4 x^3 - 3 x, on the interval from the damping to 3. */
static kernels_matrix chebyshev(kernels_matrix b) {
  const kernels_matrix zero = kernels_zero(b.rows, b.rows);
  const double centre = (3 + damping) / (3 - damping), top = 4 * pow(centre, 3) - 3 * centre;
  const kernels_matrix x =
      torus_sum(torus_sum(zero, centre, torus_identity(b.rows)), -2 / (3 - damping), b);
  return torus_sum(torus_sum(zero, 4 / top, kernels_product(x, kernels_product(x, x))), -3 / top,
                   x);
}

static kernels_matrix red_black(torus mesh, kernels_matrix a, kernels_matrix inverse_diagonal) {
  const kernels_matrix red = kernels_product(
      kernels_product(torus_matrix(mesh, "A", is_red), inverse_diagonal), inverse_diagonal);
  return kernels_product(step(damping, torus_sum(inverse_diagonal, -1, red), a),
                         step(damping, red, a));
}

static kernels_matrix correction(kernels_matrix a, kernels_matrix p) {
  const kernels_matrix r = kernels_adjoint(p);
  const kernels_matrix coarse = torus_inverse(kernels_product(r, kernels_product(a, p)));
  return step(1, kernels_product(p, kernels_product(coarse, r)), a);
}

static void check_smoothers(const char *problem, const char *settings, int cells) {
  const torus mesh = {
      kernels_compile(lfa_format(test_context, "%s%s", problem, smoothers), settings), cells};
  const kernels_matrix a = torus_matrix(mesh, "A", NULL), d = torus_matrix(mesh, "A", on_diagonal);
  const kernels_matrix lower = torus_matrix(mesh, "A", not_above), inverse = torus_inverse(d);
  const kernels_matrix gs = step(1, torus_inverse(lower), a), rb = red_black(mesh, a, inverse);
  const kernels_matrix patches = step(damping, additive_schwarz(mesh, a), a);
  torus_expect_symbol(mesh, "jacobi_step", step(damping, inverse, a), &damping);
  torus_expect_symbol(mesh, "gs_step", gs, &damping);
  torus_expect_symbol(mesh, "sor_step",
                      step(1, torus_inverse(torus_sum(lower, 1 / damping - 1, d)), a), &damping);
  torus_expect_symbol(mesh, "rb_step", rb, &damping);
  torus_expect_symbol(mesh, "block_step",
                      step(damping, torus_inverse(torus_matrix(mesh, "A", in_block)), a), &damping);
  torus_expect_symbol(mesh, "patch_step", patches, &damping);
  torus_expect_symbol(mesh, "scaled_patch_step", patches, &damping);
  torus_expect_symbol(mesh, "chebyshev_step", chebyshev(kernels_product(inverse, a)), &damping);
  const kernels_matrix corrected =
      kernels_product(correction(a, torus_matrix(mesh, "P", NULL)), kernels_product(gs, gs));
  torus_expect_symbol(mesh, "two_grid", kernels_product(kernels_adjoint(rb), corrected), &damping);
}

static const char *scalar_problem(const char *space) {
  return lfa_format(test_context,
                    "space V%s\nreport A = stiffness(V) + form(V, u*v + dx(u)*v/3)\n"
                    "report P = prolongation(V)\n",
                    space);
}

static const char system_problem[] =
    "V = lagrange(1)\nW = lagrange(2)\n"
    "report A = [stiffness(V) + mass(V), form(W, V, dx(u)*v); form(V, W, u*v), stiffness(W) + I]\n"
    "report P = [prolongation(V), 0; 0, prolongation(W)]\n";

Test(periodic, smoothers_on_the_line) {
  check_smoothers(scalar_problem(" = lagrange(1)"), NULL, 10);
  check_smoothers(scalar_problem(" = lagrange(3)"), NULL, 6);
  check_smoothers(scalar_problem(" = bspline(2)"), NULL, 10);
  check_smoothers(scalar_problem(" {\ncell interval(0, 1) {\nspan 1, x, x^2, x^3\n"
                                 "dof u at 0, 1\ndof dx(u) at 0, 1\n}\n}"),
                  NULL, 6);
  check_smoothers(system_problem, NULL, 6);
}

Test(periodic, smoothers_in_the_plane) {
  check_smoothers(scalar_problem(" = lagrange(1)"), "dim=2", 6);
  check_smoothers(scalar_problem(" = simplicial(2)"), "dim=2", 4);
  check_smoothers(system_problem, "dim=2", 4);
}

Test(periodic, smoothers_in_space) {
  check_smoothers(scalar_problem(" = simplicial(1)"), "dim=3", 4);
  check_smoothers(scalar_problem(" = lagrange(1)"), "dim=3", 6);
}

/* The projection on the waves k with -cells/ratio < 2 k <= cells/ratio, between two cells. */
static kernels_complex low_pass(int cells, int ratio, double distance) {
  kernels_complex sum = 0;
  for (int k = -cells; k <= cells; k++)
    if (-cells < 2 * k * ratio && 2 * k * ratio <= cells)
      sum += cexp(2 * M_PI * k * distance / cells * _Complex_I) / cells;
  return sum;
}

static kernels_complex trace_of_cube(kernels_matrix a) {
  const kernels_matrix square = kernels_product(a, a);
  kernels_complex trace = 0;
  for (int i = 0; i < a.rows * a.rows; i++)
    trace += square.at[i] * a.at[i % a.rows * a.rows + i / a.rows];
  return trace;
}

/* Over the waves of the mesh with -pi/cut < phi <= pi/cut. */
static kernels_complex sum_over_waves(torus mesh, const lfa_symbol *symbol) {
  const int across = mesh.cells / symbol->cut[0];
  const int up = mesh.kernel->dim > 1 ? mesh.cells / symbol->cut[1] : 1;
  kernels_complex sum = 0;
  for (int i = 0; i < across * up; i++) {
    const int k_x = across / 2 - i % across, k_y = up / 2 - i / across;
    const double phi[] = {2 * M_PI * k_x / mesh.cells, 2 * M_PI * k_y / mesh.cells};
    sum += trace_of_cube(kernels_evaluate(mesh.kernel, symbol, phi, NULL));
  }
  return sum;
}

/* The filtered symbol has the eigenvalues of Q A, with the filter Q of the whole mesh. */
static void check_filter(const char *pattern, int dim, int ratio_x, int ratio_y, int cells) {
  const char *spec =
      lfa_format(test_context,
                 "dim = %d\nV = lagrange(1)\nreport A = pattern(V, %s) * "
                 "form(V, u*v + dx(u)*v + dot(grad(u), grad(v)))\n"
                 "report factor = smoothing(A, %d%s)",
                 dim, pattern, ratio_x, dim > 1 ? lfa_format(test_context, ", %d", ratio_y) : "");
  const torus mesh = {kernels_compile(spec, NULL), cells};
  const torus_unknowns unknowns = unknowns_of(mesh);
  kernels_matrix filter = torus_identity(unknowns.count);
  for (int i = 0; i < unknowns.count * unknowns.count; i++) {
    const double *to = unknowns.items[i / unknowns.count].position;
    const double *from = unknowns.items[i % unknowns.count].position;
    filter.at[i] -=
        low_pass(cells, ratio_x, to[0] - from[0]) * low_pass(cells, ratio_y, to[1] - from[1]);
  }
  const kernels_complex expected =
      trace_of_cube(kernels_product(filter, torus_matrix(mesh, "A", NULL)));
  const lfa_symbol *symbol = kernels_symbol(mesh.kernel, "factor");
  cr_assert(symbol->frequencies == LFA_FREQUENCIES_LOW);
  cr_expect(cabs(sum_over_waves(mesh, symbol) - expected) < 1e-10 * cabs(expected), "%s", spec);
}

Test(periodic, the_filter_removes_the_low_modes_for_any_period) {
  check_filter("[1, 2]", 1, 2, 1, 12);
  check_filter("[1, 2]", 1, 4, 1, 24);
  check_filter("[1, 2]", 1, 3, 1, 24);
  check_filter("[1, 2, 4]", 1, 2, 1, 24);
  check_filter("[1, 2, 4, 3]", 1, 2, 1, 24);
  check_filter("[1, 2, 4, 3, 7]", 1, 2, 1, 40);
  check_filter("[1, 2, 4, 3, 7, 1, 1, 5]", 1, 2, 1, 32);
  check_filter("[1, 2; 4, 3]", 2, 2, 2, 8);
  check_filter("[1, 2; 4, 3]", 2, 1, 2, 8);
  check_filter("[1, 2, 5, 1; 4, 3, 1, 2]", 2, 2, 4, 8);
}
