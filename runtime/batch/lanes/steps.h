/* An engine's `symbols`: the steps of a plan on one frequency a lane. */
#ifndef LFA_BATCH_LANES_STEPS_H
#define LFA_BATCH_LANES_STEPS_H

#include <math.h>

#include "runtime/batch/lanes/matrix.h"

/* Lanes without a point repeat the last one. */
LANE_TARGET static void set_phases(const lfa_plan *plan, number *phases, const lfa_point *points,
                                   int count) {
  number units[LFA_MAX_DIM];
  for (int axis = 0; axis < plan->dim; axis++) {
    vector t = splat(0);
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++)
      t[lane] = points[lane < count ? lane : count - 1].t[axis];
    units[axis] = half_turns(t);
  }
  for (int i = 0; i < plan->shifts.count; i++) {
    const int *shift = plan->shifts.items[i].axes;
    number phase = number_of(1);
    for (int axis = 0; axis < plan->dim; axis++)
      if (shift[axis] != 0)
        phase = number_multiply(phase, unit_power(units[axis], shift[axis]));
    phases[i] = phase;
  }
}

LANE_TARGET static void run_load(const lfa_job *job, const lfa_plan_step *step, number *workspace) {
  const matrix result = matrix_at(workspace, step->result);
  const number *phases = workspace + job->plan->phases;
  const lfa_plan_term *terms = job->plan->terms.items;
  const lfa_wide *coefficients = job->coefficients;
  matrix_zero(result, step->result.rows, step->result.columns);
  for (int i = step->first_term, end = i + step->term_count; i < end; i++) {
    const real coefficient = real_constant(coefficients[i]);
    const number phase = phases[terms[i].shift];
    number *sum = &result.entries[terms[i].entry];
    *sum = number_settle((number){real_plus_product(sum->re, coefficient, phase.re),
                                  real_plus_product(sum->im, coefficient, phase.im)});
  }
}

LANE_TARGET static void run_product(const lfa_plan_step *step, number *workspace) {
  const matrix result = matrix_at(workspace, step->result);
  const matrix left = matrix_at(workspace, step->left), right = matrix_at(workspace, step->right);
  const int rows = step->result.rows, columns = step->result.columns;
  const product p =
      step->by_columns
          ? (product){transposed(result), transposed(right), transposed(left), columns, rows,
                      step->sparsity}
          : (product){result, left, right, rows, columns, step->sparsity};
  matrix_multiply(&p, NULL);
}

/* Returns the growth, which is NaN for a singular matrix. */
LANE_TARGET static vector run_inverse(const lfa_job *job, const lfa_plan_step *step,
                                      number *workspace) {
  const int n = step->result.rows;
  const matrix result = matrix_at(workspace, step->result);
  const matrix copy = {workspace + job->plan->scratch[0], result.down, 1};
  matrix_copy(copy, matrix_at(workspace, step->left), n, n);
  matrix_invert(result, copy, n);
  vector growth = splat(0);
  for (int r = 0; r < n; r++) {
    vector size = splat(0);
    for (int c = 0; c < n; c++)
      size += number_size(*entry(result, r, c));
    double *usual = &job->usual_sizes[step->first_inverse_row + r];
    for (int lane = 0; job->calibrates && lane < LANES; lane++)
      *usual = size[lane] < *usual ? size[lane] : *usual;
    growth += size * (1 / (*usual * n));
  }
  return growth;
}

LANE_TARGET static void run_entrywise(const lfa_plan_step *step, number *workspace) {
  const matrix result = matrix_at(workspace, step->result);
  const matrix left = matrix_at(workspace, step->left), right = matrix_at(workspace, step->right);
  const int rows = step->result.rows, columns = step->result.columns;
  const lfa_step_kind kind = step->kind;
  for (int r = 0; r < rows; r++)
    if (kind == LFA_STEP_ADD)
      for (int c = 0; c < columns; c++)
        *entry(result, r, c) = number_add(*entry(left, r, c), *entry(right, r, c));
    else if (kind == LFA_STEP_SUBTRACT)
      for (int c = 0; c < columns; c++)
        *entry(result, r, c) = number_add(*entry(left, r, c), number_negate(*entry(right, r, c)));
    else
      for (int c = 0; c < columns; c++)
        *entry(result, r, c) = number_conjugate(*entry(left, c, r));
}

LANE_TARGET static void run_join(const lfa_plan_step *step, number *workspace) {
  matrix result = matrix_at(workspace, step->result);
  matrix_copy(result, matrix_at(workspace, step->left), step->left.rows, step->left.columns);
  result.entries = step->kind == LFA_STEP_BESIDE ? entry(result, 0, step->left.columns)
                                                 : entry(result, step->left.rows, 0);
  matrix_copy(result, matrix_at(workspace, step->right), step->right.rows, step->right.columns);
}

LANE_TARGET static void run_symbols(const lfa_job *job, double *memory, const lfa_point *points,
                                    int count, lfa_reading *readings) {
  number *workspace = (number *)memory;
  const lfa_plan *plan = job->plan;
  set_phases(plan, workspace + plan->phases, points, count);
  vector growth = splat(1);
  for (int i = 0; i < plan->step_count; i++) {
    const lfa_plan_step *step = &plan->steps[i];
    if (step->kind == LFA_STEP_LOAD) {
      run_load(job, step, workspace);
    } else if (step->kind == LFA_STEP_MULTIPLY) {
      run_product(step, workspace);
    } else if (step->kind == LFA_STEP_INVERT) {
      /* Products skip zeros, so a NaN might not reach the symbol. */
      const vector latest = run_inverse(job, step, workspace);
      growth = larger(growth, choose(less(latest, splat(INFINITY)), latest, splat(INFINITY)));
    } else if (step->kind == LFA_STEP_BESIDE || step->kind == LFA_STEP_ABOVE) {
      run_join(step, workspace);
    } else {
      run_entrywise(step, workspace);
    }
  }
  for (int lane = 0; lane < count; lane++)
    readings[lane].growth = growth[lane];
}

#endif
