/* The mode theta + k pi of a basis function has the coefficient exp(i (theta + k pi) j) in cell j.
 * With two cells a period, k and j are 0 or 1, so the change of basis stays rational in exp(i
 * theta). */
#include "runtime/inspect/harmonics.h"

#include <string.h>

#include "runtime/symbol/entries.h"

enum { MOST_ROWS = 8, MOST_TERMS = 400, HIGHEST_DEGREE = 24 };

typedef struct {
  const lfa_unknown *unknowns;
  int count;
  unsigned cells[MOST_ROWS]; /* bit a is j on axis a; it also numbers that row's harmonic */
} side;

static bool are_alike(const side *s, int a, int b) {
  return s->unknowns[a].component == s->unknowns[b].component &&
         s->unknowns[a].basis_function == s->unknowns[b].basis_function;
}

/* False unless each axis has one cell, or two of the finest mesh. */
static bool find_cells(const lfa_frame *frame, const lfa_symbol *symbol, side *s) {
  fmpq *position = lfa_fmpq_new(frame->context);
  for (int u = 0; u < s->count; u++) {
    for (int a = 0; a < frame->dim; a++) {
      bool has_twin = false;
      for (int other = 0; other < s->count; other++)
        has_twin |= are_alike(s, u, other) &&
                    strcmp(s->unknowns[u].position[a], s->unknowns[other].position[a]) != 0;
      if (has_twin && (symbol->period[a] != 2 || frame->powers[a] != 2))
        return false;
      lfa_parse_rational(position, s->unknowns[u].position[a]);
      s->cells[u] |= (unsigned)(has_twin && fmpq_cmp_si(position, 1) >= 0) << a;
    }
  }
  return true;
}

/* The coefficient of unknown u in the mode that has the place of unknown `mode`. */
static lfa_ratio coefficient(const lfa_frame *frame, const side *s, int mode, int u) {
  lfa_context *context = frame->context;
  const lfa_poly *product =
      lfa_poly_si(context, __builtin_parity(s->cells[mode] & s->cells[u]) ? -1 : 1);
  for (int a = 0; a < frame->dim; a++)
    if (s->cells[u] >> a & 1)
      product =
          lfa_poly_multiply(context, product, lfa_poly_variable(context, lfa_frame_axis(frame, a)));
  return lfa_ratio_poly(context, product);
}

static lfa_ratio harmonic_entry(const lfa_frame *frame, const lfa_ratio *entries, const side *rows,
                                const side *columns, int row, int column) {
  lfa_context *context = frame->context;
  lfa_ratio sum = lfa_ratio_poly(context, lfa_poly_new(context));
  ulong cell_count = 0;
  for (int r = 0; r < rows->count; r++) {
    cell_count += are_alike(rows, row, r);
    for (int c = 0; are_alike(rows, row, r) && c < columns->count; c++) {
      if (!are_alike(columns, column, c))
        continue;
      const lfa_ratio phase = lfa_ratio_divide(context, coefficient(frame, columns, column, c),
                                               coefficient(frame, rows, row, r));
      sum = lfa_ratio_add(context, sum,
                          lfa_ratio_multiply(context, phase, entries[r * columns->count + c]));
    }
  }
  return lfa_ratio_multiply(context, sum,
                            lfa_ratio_fmpq(context, lfa_fraction(context, 1, cell_count)));
}

static json_t *modes_json(const lfa_frame *frame, const side *s) {
  json_t *modes = json_array();
  for (int u = 0; u < s->count; u++) {
    json_t *mode = json_array();
    for (int a = 0; a < frame->dim; a++)
      json_array_append_new(
          mode, json_sprintf("%s%s", frame->thetas[a], s->cells[u] >> a & 1 ? " + pi" : ""));
    json_array_append_new(modes, mode);
  }
  return modes;
}

/* The entries in w. NULL after a failure. */
static const lfa_ratio *small_entries(const lfa_frame *frame, const lfa_tape *tape) {
  lfa_context *context = frame->context;
  const int rows = tape->symbol->rows, columns = tape->symbol->columns;
  if (rows > MOST_ROWS || columns > MOST_ROWS) {
    lfa_fail(context, LFA_ERROR_TOO_HARD, "it has %d rows and %d columns", rows, columns);
    return NULL;
  }
  const lfa_ratio *in_z =
      lfa_symbol_entries(context, tape, frame->arguments, lfa_frame_axis(frame, 0), MOST_TERMS);
  lfa_ratio *in_w = LFA_NEW(context, lfa_ratio, rows * columns);
  for (int i = 0; in_z && i < rows * columns; i++) {
    for (int w = lfa_frame_axis(frame, 0); w < lfa_frame_axis(frame, frame->dim); w++) {
      if (lfa_poly_degree(in_z[i].numerator, w) <= HIGHEST_DEGREE &&
          lfa_poly_degree(in_z[i].denominator, w) <= HIGHEST_DEGREE)
        continue;
      lfa_fail(context, LFA_ERROR_TOO_HARD, "its degree is above %d", HIGHEST_DEGREE);
      return NULL;
    }
    in_w[i] = (lfa_ratio){lfa_frame_exponentials(frame, in_z[i].numerator),
                          lfa_frame_exponentials(frame, in_z[i].denominator)};
  }
  return in_z ? in_w : NULL;
}

json_t *lfa_symbol_json(const lfa_frame *frame, const lfa_tape *tape) {
  const lfa_symbol *symbol = tape->symbol;
  const lfa_ratio *entries = small_entries(frame, tape);
  if (!entries)
    return NULL;
  side rows = {symbol->row_unknowns, symbol->rows, {0}};
  side columns = {symbol->column_unknowns, symbol->columns, {0}};
  const bool has_harmonics =
      find_cells(frame, symbol, &rows) && find_cells(frame, symbol, &columns);
  json_t *matrix = json_array();
  for (int r = 0; r < rows.count; r++) {
    json_t *row = json_array();
    for (int c = 0; c < columns.count; c++) {
      const lfa_ratio entry = has_harmonics ? harmonic_entry(frame, entries, &rows, &columns, r, c)
                                            : entries[r * columns.count + c];
      json_array_append_new(row, lfa_frame_json(frame, lfa_frame_split(frame, entry)));
    }
    json_array_append_new(matrix, row);
  }
  if (!has_harmonics)
    return json_pack("{ss,so}", "basis", "unknowns", "entries", matrix);
  return json_pack("{ss,so,so,so}", "basis", "harmonics", "rows", modes_json(frame, &rows),
                   "columns", modes_json(frame, &columns), "entries", matrix);
}
