/* Multigrid for -Laplace u = f on the unit square, with u = 0 on the boundary. The stencils and the
 * damping come from the kernel of poisson.spec. docs/embedding.md says how to build it. */
#include <lfa.h>
#include <math.h>
#include <stdlib.h>

#include "poisson.h"

enum { LEVELS = 7, SOLVING_CYCLES = 10, MEASURING_CYCLES = 60 };

typedef struct {
  poisson_entry a[poisson_A_entries], p[poisson_P_entries];
  double step; /* the damping over the diagonal of A */
} method;

/* A mesh of n by n cells. Its nodes include the boundary, where all values stay 0. */
typedef struct {
  int n;
  double *u, *f, *residual;
} level;

static int node(const level *mesh, int x, int y) {
  return y * (mesh->n + 1) + x;
}

static int node_count(const level *mesh) {
  return (mesh->n + 1) * (mesh->n + 1);
}

static void find_residual(const method *use, level *mesh) {
  for (int y = 1; y < mesh->n; y++)
    for (int x = 1; x < mesh->n; x++) {
      double sum = mesh->f[node(mesh, x, y)];
      for (const poisson_entry *a = use->a; a < use->a + poisson_A_entries; a++)
        sum -= a->value * mesh->u[node(mesh, x + a->shift[0], y + a->shift[1])];
      mesh->residual[node(mesh, x, y)] = sum;
    }
}

static void smooth(const method *use, level *mesh) {
  find_residual(use, mesh);
  for (int i = 0; i < node_count(mesh); i++)
    mesh->u[i] += use->step * mesh->residual[i];
}

/* P has a period of 2 by 2 fine cells. Its row is the node within the period, x fastest, and its
 * shift leads from that period to the coarse node. */
static void transfer(const method *use, level *fine, level *coarse, int restricts) {
  for (int y = 1; y < coarse->n; y++)
    for (int x = 1; x < coarse->n; x++)
      for (const poisson_entry *p = use->p; p < use->p + poisson_P_entries; p++) {
        const int i =
            node(fine, 2 * (x - p->shift[0]) + p->row % 2, 2 * (y - p->shift[1]) + p->row / 2);
        if (restricts)
          coarse->f[node(coarse, x, y)] += p->value * fine->residual[i];
        else
          fine->u[i] += p->value * coarse->u[node(coarse, x, y)];
      }
}

/* A W-cycle. The levels lie coarsest first, and the coarsest has no inner node. */
static void cycle(const method *use, level *mesh) {
  if (mesh->n == 1)
    return;
  level *coarse = mesh - 1;
  smooth(use, mesh);
  find_residual(use, mesh);
  for (int i = 0; i < node_count(coarse); i++)
    coarse->u[i] = coarse->f[i] = 0;
  transfer(use, mesh, coarse, 1);
  cycle(use, coarse);
  cycle(use, coarse);
  transfer(use, mesh, coarse, 0);
  smooth(use, mesh);
}

static double solution(const level *mesh, int i) {
  const double pi = acos(-1);
  const int x = i % (mesh->n + 1), y = i / (mesh->n + 1);
  return sin(pi * x / mesh->n) * sin(pi * y / mesh->n);
}

/* Solves for u = sin(pi x) sin(pi y), and returns the largest error at a node. */
static double solve(const method *use, level *mesh) {
  const double pi_h = acos(-1) / mesh->n;
  for (int i = 0; i < node_count(mesh); i++)
    mesh->f[i] = 2 * pi_h * pi_h * solution(mesh, i);
  for (int i = 0; i < SOLVING_CYCLES; i++)
    cycle(use, mesh);
  double error = 0;
  for (int i = 0; i < node_count(mesh); i++)
    error = fmax(error, fabs(mesh->u[i] - solution(mesh, i)));
  return error;
}

static double error_norm(const level *mesh) {
  double sum = 0;
  for (int i = 0; i < node_count(mesh); i++)
    sum += mesh->u[i] * mesh->u[i];
  return sqrt(sum);
}

/* With f = 0 the iterate is its own error. It starts rough, and the slowest modes remain. */
static double measure_rate(const method *use, level *mesh) {
  for (int i = 0; i < node_count(mesh); i++)
    mesh->f[i] = 0;
  for (int y = 1; y < mesh->n; y++)
    for (int x = 1; x < mesh->n; x++)
      mesh->u[node(mesh, x, y)] = sin(x * x + 3.0 * x * y * y);
  for (int i = 1; i < MEASURING_CYCLES; i++)
    cycle(use, mesh);
  const double before = error_norm(mesh);
  cycle(use, mesh);
  return error_norm(mesh) / before;
}

/* Runs the report `best`. Returns 0 if that fails. */
static int predict(double *damping, double *rate) {
  lfa_analysis *analysis = lfa_analysis_new(&poisson_kernel);
  lfa_result *best = NULL;
  const int is_answered = lfa_analysis_run(analysis, "best", &best) == LFA_OUTCOME_OK;
  if (is_answered) {
    *damping = lfa_result_at(best, "w");
    *rate = lfa_result_value(best);
  } else {
    fprintf(stderr, "multigrid: %s\n", lfa_analysis_error(analysis));
  }
  lfa_result_free(best);
  lfa_analysis_free(analysis);
  return is_answered;
}

int main(void) {
  double damping = 0, predicted = 0;
  if (!predict(&damping, &predicted))
    return EXIT_FAILURE;
  method use = {.step = 0};
  poisson_A_stencil(NULL, use.a);
  poisson_P_stencil(NULL, use.p);
  for (const poisson_entry *a = use.a; a < use.a + poisson_A_entries; a++)
    if (!a->shift[0] && !a->shift[1])
      use.step = damping / a->value;

  enum { FINEST = (1 << LEVELS) + 1 };
  static double storage[LEVELS + 1][3][FINEST * FINEST];
  level meshes[LEVELS + 1];
  for (int i = 0; i <= LEVELS; i++)
    meshes[i] = (level){1 << i, storage[i][0], storage[i][1], storage[i][2]};

  printf("damping         %.4f\npredicted rate  %.4f\n", damping, predicted);
  printf("largest error   %.1e\n", solve(&use, &meshes[LEVELS]));
  printf("measured rate   %.4f\n", measure_rate(&use, &meshes[LEVELS]));
  return EXIT_SUCCESS;
}
