#include <stdlib.h>

#include "runtime/base/json.h"
#include "runtime/inspect/harmonics.h"
#include "runtime/inspect/inspect.h"
#include "runtime/symbol/factor.h"

/* Beside a stencil, a larger symbol than this says nothing new to a reader. */
enum { SMALL_SYMBOL = 4 };

static json_t *length_json(lfa_context *context, const lfa_symbol *symbol, const fmpq *length) {
  return symbol->is_rounded ? json_real(lfa_fmpq_double(length))
                            : json_string(lfa_fmpq_text(context, length));
}

static fmpq *position_of(lfa_context *context, const lfa_unknown *unknown, int axis) {
  fmpq *position = lfa_fmpq_new(context);
  lfa_parse_rational(position, unknown->position[axis]);
  return position;
}

static json_t *unknowns_json(const lfa_frame *frame, const lfa_symbol *symbol,
                             const lfa_unknown *unknowns, int count) {
  json_t *list = json_array();
  for (const lfa_unknown *u = unknowns; u < unknowns + count; u++) {
    json_t *position = json_array();
    for (int a = 0; a < frame->dim; a++)
      json_array_append_new(position,
                            length_json(frame->context, symbol, position_of(frame->context, u, a)));
    json_array_append_new(list, json_pack("{si,si,so}", "component", u->component, "basis_function",
                                          u->basis_function, "position", position));
  }
  return list;
}

typedef struct {
  const lfa_term *term;
  lfa_ratio value;
} coupling;

static int by_place(const void *left, const void *right) {
  const lfa_term *a = ((const coupling *)left)->term, *b = ((const coupling *)right)->term;
  int order = a->row - b->row;
  for (int axis = LFA_MAX_DIM - 1; !order && axis >= 0; axis--)
    order = a->shift[axis] - b->shift[axis];
  return order ? order : a->column - b->column;
}

static json_t *coupling_json(const lfa_frame *frame, const lfa_symbol *symbol, coupling c) {
  lfa_context *context = frame->context;
  json_t *offset = json_array();
  for (int a = 0; a < frame->dim; a++) {
    fmpq *length = position_of(context, &symbol->column_unknowns[c.term->column], a);
    fmpq_sub(length, length, position_of(context, &symbol->row_unknowns[c.term->row], a));
    fmpq_add_si(length, length, (slong)c.term->shift[a] * symbol->period[a]);
    json_array_append_new(offset, length_json(context, symbol, length));
  }
  const fmpq *number = lfa_ratio_value(context, c.value);
  if (symbol->is_rounded && !number)
    lfa_fail(context, LFA_ERROR_TOO_HARD,
             "a stencil with rounded entries needs a value for each parameter; use --set");
  return json_pack("{si,si,so,ss*,so*}", "row", c.term->row, "column", c.term->column, "offset",
                   offset, "exact",
                   symbol->is_rounded ? NULL : lfa_print_ratio(context, c.value, &frame->names),
                   "value", number ? json_real(lfa_fmpq_double(number)) : NULL);
}

/* Terms at one place are summed. NULL after a failure. */
static json_t *stencil_json(const lfa_frame *frame, const lfa_tape *tape) {
  lfa_context *context = frame->context;
  const lfa_stencil *stencil = tape->items[0].stencil;
  coupling *all = LFA_NEW(context, coupling, stencil->term_count);
  lfa_ratio factor = {0};
  for (int i = 0; i < stencil->term_count; i++) {
    const lfa_term *term = &stencil->terms[i];
    if ((!i || term->factor != term[-1].factor) &&
        !lfa_factor_ratio(context, &factor, tape, term->factor, frame->arguments))
      return NULL;
    const lfa_ratio value = lfa_ratio_fmpq(context, tape->items[0].values + i);
    all[i] = (coupling){term, lfa_ratio_multiply(context, factor, value)};
  }
  qsort(all, (size_t)stencil->term_count, sizeof *all, by_place);
  json_t *list = lfa_json_keep(context, json_array());
  for (int i = 0; i < stencil->term_count; i++) {
    if (i + 1 < stencil->term_count && !by_place(&all[i], &all[i + 1]))
      all[i + 1].value = lfa_ratio_add(context, all[i + 1].value, all[i].value);
    else if (!lfa_poly_is_zero(all[i].value.numerator))
      json_array_append_new(list, coupling_json(frame, tape->symbol, all[i]));
  }
  return lfa_error(context) == LFA_OK ? list : NULL;
}

/* Without a stencil the symbol is all there is to show, so only then is its absence explained. */
static bool add_symbol(json_t *result, const lfa_frame *frame, const lfa_tape *tape) {
  lfa_context *context = frame->context;
  const lfa_symbol *symbol = tape->symbol;
  const bool is_finite = tape->count == 1;
  if (is_finite &&
      (symbol->is_rounded || symbol->rows > SMALL_SYMBOL || symbol->columns > SMALL_SYMBOL))
    return true;
  if (symbol->is_rounded)
    lfa_fail(context, LFA_ERROR_TOO_HARD, "its entries are rounded");
  else if (json_object_set_new(result, "symbol", lfa_symbol_json(frame, tape)) == 0)
    return true;
  if (lfa_error(context) != LFA_ERROR_TOO_HARD)
    return false;
  if (!is_finite)
    json_object_set_new(result, "omitted", json_string(lfa_error_message(context)));
  lfa_clear_error(context);
  return true;
}

json_t *lfa_operator_job(lfa_workshop *shop, int index, const json_t *input) {
  (void)input;
  lfa_context *context = shop->context;
  const lfa_tape *tape = lfa_tape_record(context, shop->task->kernel, index);
  const lfa_frame *frame = tape ? lfa_frame_new(shop, tape->symbol) : NULL;
  if (!frame || !lfa_divisors_ratio(context, NULL, tape, frame->arguments))
    return NULL;
  const lfa_symbol *symbol = tape->symbol;
  lfa_stage(context, "writing out a symbol of %d by %d", symbol->rows, symbol->columns);
  json_t *period = json_array();
  for (int a = 0; a < frame->dim; a++)
    json_array_append_new(period, json_integer(symbol->period[a]));
  json_t *result = lfa_json_keep(
      context,
      json_pack("{ss,so,so,so}", "status", symbol->is_rounded ? "sampled" : "exact", "period",
                period, "rows", unknowns_json(frame, symbol, symbol->row_unknowns, symbol->rows),
                "columns", unknowns_json(frame, symbol, symbol->column_unknowns, symbol->columns)));
  if (tape->count == 1 && json_object_set(result, "stencil", stencil_json(frame, tape)) != 0)
    return NULL;
  return add_symbol(result, frame, tape) ? json_incref(result) : NULL;
}
