#include "runtime/peaks/search/patch.h"

#include <math.h>

enum { CORNERS = 1 << LFA_MAX_DIM };

static const double SAME = 1e-12;
static const double USUAL_DEPTH = 18, GREATEST_DEPTH = 44;

lfa_point lfa_patch_point(const lfa_patch *patch, lfa_spot spot) {
  double distance = 1;
  if (patch->radial != LFA_NONE) {
    distance =
        exp2((patch->is_ring ? 0 : spot.x[patch->radial]) * (patch->depth - 1) - patch->depth);
    spot.x[patch->radial] = 1;
  }
  lfa_point point = {{0}};
  for (int axis = 0; axis < patch->dim; axis++)
    point.t[axis] = patch->origin.t[axis] + patch->extent.t[axis] * distance * spot.x[axis];
  return point;
}

static int cut_of(const lfa_symbol *symbol, int axis) {
  return symbol->frequencies == LFA_FREQUENCIES_ALL || symbol->cut[axis] < 1 ? 1
                                                                             : symbol->cut[axis];
}

bool lfa_frequencies_hold(const lfa_symbol *symbol, int dim, lfa_point point) {
  bool high = false, low = true;
  for (int axis = 0; axis < dim; axis++) {
    const int cut = cut_of(symbol, axis);
    high = high || (cut > 1 && fabs(point.t[axis]) >= 1.0 / cut);
    low = low && fabs(point.t[axis]) <= 1.0 / cut;
  }
  return symbol->frequencies == LFA_FREQUENCIES_HIGH ? high : low;
}

/* Tells patches apart, and is the same for two that a symmetry maps to each other. */
static lfa_point landmark(const lfa_patch *patch) {
  return lfa_patch_point(patch, (lfa_spot){{0.5, 0.5, 0.5}});
}

static void add_patch(lfa_atlas *atlas, lfa_patch patch) {
  const int first_alike = patch.radial == LFA_NONE ? 0 : atlas->box_count;
  for (int i = first_alike; i < atlas->count; i++)
    if (lfa_symmetry_distance(&atlas->symmetry, landmark(&patch), landmark(&atlas->patches[i])) <
        SAME)
      return;
  const lfa_spot spot = {{0.61, 0.83, 0.97}};
  for (int a = 0; a < patch.dim; a++) {
    const int b = (a + 1) % LFA_MAX_DIM;
    lfa_spot swapped = spot;
    swapped.x[a] = spot.x[b];
    swapped.x[b] = spot.x[a];
    patch.swaps[a] =
        b < patch.dim && lfa_symmetry_distance(&atlas->symmetry, lfa_patch_point(&patch, spot),
                                               lfa_patch_point(&patch, swapped)) < SAME;
  }
  atlas->patches[atlas->count++] = patch;
}

/* On each axis two bits of `code` choose a side of the cut and a sign. */
static void add_box(lfa_atlas *atlas, const lfa_symbol *symbol, int dim, int code) {
  lfa_patch box = {.dim = dim, .radial = LFA_NONE};
  for (int axis = 0; axis < dim; axis++) {
    const bool outer = code >> axis & 1;
    const double sign = code >> (dim + axis) & 1 ? -1 : 1, edge = 1.0 / cut_of(symbol, axis);
    if (outer && edge == 1)
      return;
    box.origin.t[axis] = outer ? sign * edge : 0;
    box.extent.t[axis] = sign * (outer ? 1 - edge : edge);
  }
  if (lfa_frequencies_hold(symbol, dim, landmark(&box)))
    add_patch(atlas, box);
}

static lfa_patch seen_from_corner(lfa_patch box, int corner) {
  for (int axis = 0; axis < box.dim; axis++)
    if (corner >> axis & 1) {
      box.origin.t[axis] += box.extent.t[axis];
      box.extent.t[axis] = -box.extent.t[axis];
    }
  return box;
}

static void add_fans(lfa_atlas *atlas, lfa_gauge *gauge, lfa_patch box) {
  lfa_point corners[CORNERS] = {{{0}}};
  lfa_reading readings[CORNERS];
  const int count = 1 << box.dim;
  for (int corner = 0; corner < count; corner++)
    corners[corner] = seen_from_corner(box, corner).origin;
  lfa_batch_read_growth(gauge->batch, LFA_PRECISION_WIDE, corners, count, readings);
  for (int corner = 0; corner < count; corner++) {
    const double growth = readings[corner].growth;
    if (growth < LFA_DELICATE_GROWTH / 20)
      continue;
    /* Around a regular corner, the symbol can change on a scale as small as 1 / growth. */
    lfa_patch fan = seen_from_corner(box, corner);
    fan.depth = growth > LFA_SINGULAR_GROWTH ? USUAL_DEPTH : fmin(log2(growth) + 3, GREATEST_DEPTH);
    for (fan.radial = 0; fan.radial < box.dim; fan.radial++)
      add_patch(atlas, fan);
  }
}

void lfa_atlas_build(lfa_atlas *atlas, lfa_gauge *gauge) {
  atlas->symmetry = lfa_symmetry_of(gauge);
  atlas->count = 0;
  for (int code = 0; code < 1 << 2 * gauge->dim; code++)
    add_box(atlas, gauge->tape->symbol, gauge->dim, code);
  atlas->box_count = atlas->count;
  for (int i = 0; i < atlas->box_count; i++)
    add_fans(atlas, gauge, atlas->patches[i]);
}

double lfa_atlas_distance_to_fan(const lfa_atlas *atlas, lfa_point point) {
  double nearest = INFINITY;
  for (int i = atlas->box_count; i < atlas->count; i++)
    nearest =
        fmin(nearest, lfa_symmetry_distance(&atlas->symmetry, point, atlas->patches[i].origin));
  return nearest;
}
