#include "runtime/charpoly/modular.h"

#include <stdlib.h>

#include "runtime/charpoly/square.h"

/* An adjoint is the transpose at 1 / z, so a step may be wanted on either side. */
enum { AT_POINT, AT_INVERSE, SIDES };

typedef struct {
  bool wanted;
  nmod_mat_t matrix;
  ulong determinant; /* D */
} slot;

typedef struct {
  slot sides[SIDES];
  ulong denominator;               /* q */
  ulong *values, *factors, *waves; /* of a load: for each term, and twice for each wave */
} modular_step;

struct lfa_modular {
  const lfa_plan *plan;
  nmod_t field;
  ulong point[SIDES][LFA_MAX_VARIABLES];
  lfa_variables changed;
  bool has_run;
  modular_step *steps;
  ulong *work;
};

static void release_modular(void *object) {
  lfa_modular *m = object;
  for (int i = 0; i < m->plan->tape->count; i++)
    for (int side = 0; side < SIDES; side++)
      if (m->steps[i].sides[side].wanted)
        nmod_mat_clear(m->steps[i].sides[side].matrix);
}

static void make_slots(lfa_modular *m) {
  const lfa_tape *tape = m->plan->tape;
  for (int i = tape->count - 1; i >= 0; i--) {
    const lfa_step *step = &tape->items[i];
    slot *sides = m->steps[i].sides;
    sides[AT_POINT].wanted |= !sides[AT_INVERSE].wanted || step->kind == LFA_STEP_INVERT;
    for (int side = 0; side < SIDES; side++) {
      if (!sides[side].wanted)
        continue;
      nmod_mat_init(sides[side].matrix, step->rows, step->columns, m->field.n);
      if (step->left != LFA_NONE)
        m->steps[step->left].sides[step->kind == LFA_STEP_ADJOINT ? 1 - side : side].wanted = true;
      if (step->right != LFA_NONE)
        m->steps[step->right].sides[side].wanted = true;
    }
  }
}

static bool reduce_values(lfa_context *context, lfa_modular *m, int index) {
  const lfa_step *step = &m->plan->tape->items[index];
  modular_step *reduced = &m->steps[index];
  reduced->values = LFA_NEW(context, ulong, step->stencil->term_count);
  reduced->factors = LFA_NEW(context, ulong, m->plan->steps[index].waves.count);
  reduced->waves = LFA_NEW(context, ulong, m->plan->steps[index].waves.count);
  for (int i = 0; i < step->stencil->term_count; i++) {
    const ulong denominator = fmpz_fdiv_ui(fmpq_denref(step->values + i), m->field.n);
    if (denominator == 0)
      return false;
    reduced->values[i] =
        nmod_div(fmpz_fdiv_ui(fmpq_numref(step->values + i), m->field.n), denominator, m->field);
  }
  return true;
}

lfa_modular *lfa_modular_new(lfa_context *context, const lfa_plan *plan, nmod_t field) {
  modular_step *steps = LFA_NEW(context, modular_step, plan->tape->count);
  lfa_modular *m = lfa_allocate_with(context, sizeof *m, release_modular);
  m->plan = plan;
  m->field = field;
  m->steps = steps;
  int rows = 0;
  for (int i = 0; i < plan->tape->count; i++)
    rows = FLINT_MAX(rows, plan->tape->items[i].rows);
  m->work = LFA_NEW(context, ulong, lfa_square_work(rows));
  make_slots(m);
  for (int i = 0; i < plan->tape->count; i++)
    if (plan->tape->items[i].kind == LFA_STEP_LOAD && !reduce_values(context, m, i))
      return NULL;
  return m;
}

void lfa_modular_set(lfa_modular *modular, int variable, ulong value, ulong inverse) {
  modular->point[AT_POINT][variable] = value;
  modular->point[AT_INVERSE][variable] = inverse;
  modular->changed |= lfa_bit(variable);
}

static ulong evaluate(const lfa_modular *m, const lfa_poly *p) {
  return fmpz_mpoly_evaluate_all_nmod(p, m->point[AT_POINT], lfa_ring(), m->field);
}

static bool update_factors(const lfa_modular *m, int index) {
  const lfa_planned_step *planned = &m->plan->steps[index];
  modular_step *step = &m->steps[index];
  step->denominator = evaluate(m, planned->denominator);
  /* Each factor's denominator divides that one. */
  for (int w = 0; w < planned->waves.count && step->denominator; w++) {
    const lfa_wave *wave = &planned->waves.items[w];
    step->factors[w] = w > 0 && wave->node == wave[-1].node
                           ? step->factors[w - 1]
                           : nmod_div(evaluate(m, wave->factor.numerator),
                                      evaluate(m, wave->factor.denominator), m->field);
  }
  return step->denominator != 0;
}

static void load(const lfa_modular *m, int index, int side) {
  const lfa_planned_step *planned = &m->plan->steps[index];
  const lfa_stencil *stencil = m->plan->tape->items[index].stencil;
  modular_step *step = &m->steps[index];
  for (int w = 0; w < planned->waves.count; w++) {
    ulong wave = step->factors[w];
    for (int axis = 0; axis < m->plan->tape->kernel->dim; axis++) {
      const int shift = planned->waves.items[w].shift[axis];
      ulong z = m->point[shift > 0 ? side : 1 - side][m->plan->first_axis + axis];
      if (abs(shift) > 1)
        z = nmod_pow_ui(z, (ulong)abs(shift), m->field);
      if (shift != 0)
        wave = nmod_mul(wave, z, m->field);
    }
    step->waves[w] = wave;
  }
  nmod_mat_struct *matrix = step->sides[side].matrix;
  nmod_mat_zero(matrix);
  for (int i = 0; i < stencil->term_count; i++) {
    ulong *entry = &nmod_mat_entry(matrix, stencil->terms[i].row, stencil->terms[i].column);
    *entry = nmod_add(*entry, nmod_mul(step->values[i], step->waves[planned->wave_of[i]], m->field),
                      m->field);
  }
  step->sides[side].determinant = 1;
}

static bool invert(const lfa_modular *m, slot *target, const slot *source, ulong denominator) {
  const ulong determinant = lfa_square_invert(target->matrix, source->matrix, m->work);
  const ulong scale = nmod_pow_ui(denominator, (ulong)source->matrix->r, m->field);
  target->determinant =
      nmod_mul(source->determinant, nmod_mul(determinant, scale, m->field), m->field);
  return determinant != 0;
}

static void combine(lfa_step_kind kind, nmod_mat_struct *target, const nmod_mat_struct *left,
                    const nmod_mat_struct *right) {
  if (kind == LFA_STEP_ADD)
    nmod_mat_add(target, left, right);
  else if (kind == LFA_STEP_SUBTRACT)
    nmod_mat_sub(target, left, right);
  else if (kind == LFA_STEP_MULTIPLY)
    nmod_mat_mul(target, left, right);
  else if (kind == LFA_STEP_BESIDE)
    nmod_mat_concat_horizontal(target, left, right);
  else
    nmod_mat_concat_vertical(target, left, right);
}

static bool run_step(const lfa_modular *m, int index, int side) {
  const lfa_step *step = &m->plan->tape->items[index];
  slot *target = &m->steps[index].sides[side];
  if (step->kind == LFA_STEP_LOAD) {
    load(m, index, side);
    return true;
  }
  const modular_step *left = &m->steps[step->left];
  if (step->kind == LFA_STEP_INVERT)
    return invert(m, target, &left->sides[side], left->denominator);
  if (step->kind == LFA_STEP_ADJOINT) {
    nmod_mat_transpose(target->matrix, left->sides[1 - side].matrix);
    target->determinant = left->sides[1 - side].determinant;
    return true;
  }
  const slot *right = &m->steps[step->right].sides[side];
  combine(step->kind, target->matrix, left->sides[side].matrix, right->matrix);
  target->determinant = nmod_mul(left->sides[side].determinant, right->determinant, m->field);
  return true;
}

bool lfa_modular_run(lfa_modular *modular) {
  const lfa_variables parameters = lfa_bit(modular->plan->first_axis) - 1;
  for (int i = 0; i < modular->plan->tape->count; i++) {
    const lfa_variables changed = modular->changed & modular->plan->steps[i].variables;
    if (modular->has_run && !changed)
      continue;
    if ((!modular->has_run || (changed & parameters)) && !update_factors(modular, i))
      return false;
    for (int side = 0; side < SIDES; side++)
      if (modular->steps[i].sides[side].wanted && !run_step(modular, i, side))
        return false;
  }
  modular->changed = 0;
  modular->has_run = true;
  return true;
}

ulong lfa_modular_determinant(const lfa_modular *modular, int step) {
  return modular->steps[step].sides[AT_POINT].determinant;
}

void lfa_modular_charpoly(lfa_modular *modular, ulong *coefficients) {
  const modular_step *last = &modular->steps[modular->plan->tape->count - 1];
  const slot *symbol = &last->sides[AT_POINT];
  lfa_square_charpoly(coefficients, symbol->matrix, modular->work);
  ulong scale = symbol->determinant;
  for (slong k = 0; k <= symbol->matrix->r; k++) {
    coefficients[k] = nmod_mul(coefficients[k], scale, modular->field);
    scale = nmod_mul(scale, last->denominator, modular->field);
  }
}
