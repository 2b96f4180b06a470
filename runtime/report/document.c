#include "runtime/report/document.h"

#include <math.h>
#include <string.h>

#include "runtime/formula/formula.h"

enum { MOST_ROWS = 26, MOST_COLUMNS = 11, FINEST_ANGLE = 24 };

lfa_block *lfa_add_block(lfa_context *context, lfa_entry *entry, lfa_block_kind kind, int rows,
                         int columns) {
  LFA_PUSH(context, entry->blocks,
           (lfa_block){.kind = kind,
                       .rows = rows,
                       .columns = columns,
                       .cells = LFA_NEW(context, const char *, rows *columns)});
  return &entry->blocks.items[entry->blocks.count - 1];
}

void lfa_add_span(lfa_context *context, lfa_block *block, const char *words, const char *formula) {
  LFA_PUSH(context, block->lead, (lfa_span){words, formula});
}

void lfa_add_line(lfa_context *context, lfa_entry *entry, const char *words, const char *formula) {
  lfa_add_span(context, lfa_add_block(context, entry, LFA_BLOCK_LINE, 0, 0), words, formula);
}

void lfa_add_note(lfa_context *context, lfa_entry *entry, const char *words) {
  lfa_add_span(context, lfa_add_block(context, entry, LFA_BLOCK_NOTE, 0, 0), words, NULL);
}

static const char *point_of(lfa_context *context, const json_t *array,
                            const char *(*coordinate)(lfa_context *, const json_t *)) {
  if (json_array_size(array) == 1)
    return coordinate(context, json_array_get(array, 0));
  lfa_text text = {0};
  for (size_t i = 0; i < json_array_size(array); i++)
    lfa_append(context, &text, "%s%s", i ? ", " : "",
               coordinate(context, json_array_get(array, i)));
  return lfa_format(context, "(%s)", lfa_text_string(&text));
}

const char *lfa_formula_of(lfa_context *context, const json_t *value) {
  if (json_is_array(value))
    return point_of(context, value, lfa_formula_of);
  if (json_is_boolean(value))
    return json_is_true(value) ? "true" : "false";
  if (json_is_number(value))
    return lfa_format(context, "%.10g", json_number_value(value) + 0.0);
  return json_string_value(value);
}

/* A simple multiple of pi is shown as one. */
static const char *angle_of(lfa_context *context, const json_t *value) {
  const double turns = json_number_value(value) / M_PI;
  for (int below = 1; fabs(turns) > 1e-3 && below <= FINEST_ANGLE; below++) {
    const double above = round(turns * below);
    if (fabs(turns * below - above) > 1e-12)
      continue;
    const char *top =
        fabs(above) == 1 ? (above < 0 ? "-pi" : "pi") : lfa_format(context, "%.0f*pi", above);
    return below == 1 ? top : lfa_format(context, "%s/%d", top, below);
  }
  return json_is_number(value) ? lfa_format(context, "%.6g", json_number_value(value) + 0.0)
                               : lfa_formula_of(context, value);
}

const char *lfa_frequency_of(lfa_context *context, const json_t *theta) {
  return point_of(context, theta, angle_of);
}

/* An integer, or a short fraction beside others, needs no decimal value. */
static const char *with_decimal(lfa_context *context, const char *exact, const json_t *value,
                                bool wants_decimal) {
  const bool is_plain = !exact[strspn(exact, wants_decimal ? "-0123456789" : "-0123456789/")];
  if (!json_is_number(value) || (is_plain && strlen(exact) < 12))
    return exact;
  return lfa_format(context, "%s ~ %s", exact, lfa_formula_of(context, value));
}

static void add_number(lfa_context *context, lfa_entry *entry, const json_t *result) {
  const char *exact = lfa_json_text(result, "exact"), *lower = lfa_json_text(result, "lower");
  const char *upper = lfa_json_text(result, "upper");
  const json_t *value = json_object_get(result, "value");
  if (exact) {
    lfa_add_line(context, entry, NULL, with_decimal(context, exact, value, true));
  } else if (lower && upper) {
    lfa_block *line = lfa_add_block(context, entry, LFA_BLOCK_LINE, 0, 0);
    lfa_add_span(context, line, "between ", lower);
    lfa_add_span(context, line, " and ", upper);
  } else if (lfa_formula_of(context, value)) {
    lfa_add_line(context, entry, NULL, lfa_formula_of(context, value));
  }
}

static void add_optimum(lfa_context *context, lfa_entry *entry, const json_t *result) {
  if (json_is_false(json_object_get(result, "attained")))
    lfa_add_line(context, entry, "approached, but not attained", NULL);
  const json_t *decimals = json_object_get(result, "at_value"), *place = NULL;
  const char *name = NULL;
  json_object_foreach(json_object_get(result, "at"), name, place) {
    const json_t *decimal = json_object_get(decimals, name);
    const char *formula =
        entry->status == LFA_STATUS_EXACT
            ? lfa_format(context, "%s = %s", name,
                         with_decimal(context, lfa_formula_of(context, place), decimal, false))
            : lfa_format(context, "%s ~ %s", name,
                         lfa_formula_of(context, decimal ? decimal : place));
    lfa_add_line(context, entry, "at ", formula);
  }
}

static void add_witness(lfa_context *context, lfa_entry *entry, const json_t *witness) {
  const json_t *theta = json_object_get(witness, "theta");
  const json_t *direction = json_object_get(witness, "direction");
  if (!json_is_array(theta))
    return;
  lfa_block *line = lfa_add_block(context, entry, LFA_BLOCK_LINE, 0, 0);
  lfa_add_span(context, line, direction ? "as a limit at " : "witness ",
               lfa_format(context, "theta ~ %s", lfa_frequency_of(context, theta)));
  if (json_array_size(direction) > 1)
    lfa_add_span(context, line, " along ", point_of(context, direction, angle_of));
}

static void add_pieces(lfa_context *context, lfa_entry *entry, const json_t *pieces) {
  const int count = (int)json_array_size(pieces);
  const char *only = count == 1 ? lfa_json_text(json_array_get(pieces, 0), "where") : NULL;
  if (only && !strcmp(only, "true")) {
    add_number(context, entry, json_array_get(pieces, 0));
    return;
  }
  const lfa_block *cases = lfa_add_block(context, entry, LFA_BLOCK_CASES, count, LFA_CASE_COLUMNS);
  for (int i = 0; i < count; i++) {
    const json_t *piece = json_array_get(pieces, (size_t)i);
    const char **row = cases->cells + i * LFA_CASE_COLUMNS;
    const char *decimals = lfa_json_text(piece, "where_decimal");
    row[LFA_CASE_VALUE] = with_decimal(context, lfa_json_text(piece, "exact"),
                                       json_object_get(piece, "value"), false);
    row[LFA_CASE_WHERE] = lfa_json_text(piece, "where");
    if (decimals && (strstr(row[LFA_CASE_WHERE], "sqrt(") || strstr(row[LFA_CASE_WHERE], "root(")))
      row[LFA_CASE_DECIMALS] = strcmp(decimals, row[LFA_CASE_WHERE]) ? decimals : NULL;
  }
}

static const json_t *cell_at(const json_t *rows, int row, size_t column) {
  return json_array_get(json_array_get(rows, (size_t)row), column);
}

/* A function of two parameters, with the first running down and the second across. False if it has
 * more or fewer, or too many values of one. */
static bool add_crossed_table(lfa_context *context, lfa_entry *entry, const json_t *heading,
                              const json_t *rows) {
  const int count = (int)json_array_size(rows);
  int across = 1;
  while (across < count && json_equal(cell_at(rows, across, 0), cell_at(rows, 0, 0)))
    across++;
  const int down = count / across;
  if (json_array_size(heading) != 3 || across < 2 || across > MOST_COLUMNS || down > MOST_ROWS ||
      entry->detail == LFA_DETAIL_WHOLE ||
      strcmp(json_string_value(json_array_get(heading, 1)), entry->name) == 0)
    return false;
  lfa_block *line = lfa_add_block(context, entry, LFA_BLOCK_NOTE, 0, 0);
  lfa_add_span(context, line, "across: ", lfa_formula_of(context, json_array_get(heading, 1)));
  const lfa_block *block = lfa_add_block(context, entry, LFA_BLOCK_TABLE, down + 1, across + 1);
  block->cells[0] = lfa_formula_of(context, json_array_get(heading, 0));
  for (int i = 0; i < down * across; i++) {
    const char **row = block->cells + (i / across + 1) * (across + 1);
    const json_t *value = cell_at(rows, i, 2);
    row[0] = lfa_formula_of(context, cell_at(rows, i, 0));
    block->cells[i % across + 1] = lfa_formula_of(context, cell_at(rows, i, 1));
    row[i % across + 1] = json_is_real(value) ? lfa_format(context, "%.5g", json_real_value(value))
                                              : lfa_formula_of(context, value);
  }
  return true;
}

static void add_table(lfa_context *context, lfa_entry *entry, const json_t *table) {
  const json_t *heading = json_object_get(table, "columns"), *rows = json_object_get(table, "rows");
  if (add_crossed_table(context, entry, heading, rows))
    return;
  const int count = (int)json_array_size(rows), columns = (int)json_array_size(heading);

  const int shown = entry->detail == LFA_DETAIL_WHOLE || count < MOST_ROWS ? count : MOST_ROWS;
  const lfa_block *block = lfa_add_block(context, entry, LFA_BLOCK_TABLE, shown + 1, columns);
  for (int r = 0; r <= shown; r++) {
    const size_t source = r > 1 ? (size_t)(r - 1) * (size_t)(count - 1) / (size_t)(shown - 1) : 0;
    const json_t *row = r ? json_array_get(rows, source) : heading;
    for (int c = 0; c < columns; c++)
      block->cells[r * columns + c] = lfa_formula_of(context, json_array_get(row, (size_t)c));
  }
  if (shown < count)
    lfa_add_note(context, entry, lfa_format(context, "%d of %d rows", shown, count));
  entry->is_abridged |= shown < count;
}

/* A prefix for the names of long parts that no name in the result starts with. */
static const char *unused_prefix(lfa_context *context, const json_t *result) {
  const char *text = lfa_json_line(context, result), *prefix = "p";
  for (const char *found = strstr(text, prefix); found; found = strstr(found + 1, prefix)) {
    if (!strspn(found + strlen(prefix), "0123456789"))
      continue;
    prefix = lfa_format(context, "%sp", prefix);
    found = text;
  }
  return prefix;
}

static void shorten(lfa_context *context, const char **formula, lfa_long_parts *parts) {
  if (*formula)
    *formula = lfa_formula_shorten(context, *formula, parts);
}

static void name_long_parts(lfa_context *context, lfa_entry *entry, const json_t *result) {
  lfa_long_parts parts = {.prefix = unused_prefix(context, result),
                          .is_strict = entry->detail == LFA_DETAIL_PAGE};
  for (int b = 0; b < entry->blocks.count; b++) {
    const lfa_block *block = &entry->blocks.items[b];
    for (int i = 0; i < block->lead.count; i++)
      shorten(context, &block->lead.items[i].formula, &parts);
    for (int i = 0; i < block->rows * block->columns; i++)
      shorten(context, &block->cells[i], &parts);
  }
  for (int i = 0; i < parts.count; i++) {
    const lfa_long_part *part = &parts.items[i];
    const char *meaning = entry->detail == LFA_DETAIL_BRIEF ? NULL : part->text;
    lfa_block *note = lfa_add_block(context, entry, LFA_BLOCK_NOTE, 0, 0);
    lfa_add_span(context, note, NULL,
                 meaning ? lfa_format(context, "%s = %s", part->name, meaning) : part->name);
    if (!meaning)
      lfa_add_span(context, note, lfa_format(context, " is %s", part->summary), NULL);
    entry->is_abridged |= !meaning;
  }
}

lfa_entry lfa_entry_of(lfa_context *context, const json_t *result, const char *caption,
                       lfa_detail detail) {
  lfa_entry entry = {.name = lfa_json_text(result, "name"),
                     .caption = caption ? caption : "",
                     .status = lfa_json_status(result),
                     .detail = detail};
  if (json_object_get(result, "pieces"))
    add_pieces(context, &entry, json_object_get(result, "pieces"));
  else if (json_object_get(result, "table"))
    add_table(context, &entry, json_object_get(result, "table"));
  else
    add_number(context, &entry, result);
  add_optimum(context, &entry, result);
  add_witness(context, &entry, json_object_get(result, "witness"));
  lfa_add_stencils(context, &entry, result);
  lfa_add_symbol(context, &entry, result);
  lfa_add_eigenvalues(context, &entry, result);
  if (detail != LFA_DETAIL_WHOLE)
    name_long_parts(context, &entry, result);
  const char *message = lfa_json_text(result, "message");
  if (message && entry.status == LFA_STATUS_FAILED)
    lfa_add_line(context, &entry, message, NULL);
  else if (message)
    lfa_add_note(context, &entry, message);
  return entry;
}
