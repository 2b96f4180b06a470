/* Symbols and their eigenvalues, for a reader. */
#include <math.h>
#include <string.h>

#include "runtime/formula/formula.h"
#include "runtime/report/document.h"

enum { ROOMY_ROW = 60, WIDEST_ROW = 84, SAMPLES_AT_AN_END = 2 };

static const char *complex_formula(lfa_context *context, const json_t *number) {
  const char *real = lfa_json_text(number, "real"), *imaginary = lfa_json_text(number, "imaginary");
  if (!imaginary)
    return real ? real : lfa_json_text(number, "formula");
  const lfa_formula *parsed = lfa_formula_parse(context, imaginary);
  const bool is_sum = !parsed || parsed->kind == LFA_FORMULA_SUM;
  const bool is_negative = !is_sum && imaginary[0] == '-';
  const char *size = imaginary + is_negative;
  const int digits = is_sum ? 0 : (int)strspn(size, "0123456789");
  const char *term = lfa_format(context, is_sum ? "i*(%s)" : "i*%s", size);
  if (digits == 1 && size[0] == '1')
    term = lfa_format(context, "i%s", size + 1);
  else if (digits)
    term = lfa_format(context, "%.*s*i%s", digits, size, size + digits);
  if (!strcmp(real, "0"))
    return lfa_format(context, "%s%s", is_negative ? "-" : "", term);
  return lfa_format(context, "%s %c %s", real, is_negative ? '-' : '+', term);
}

/* Of the columns from `first` up to `end`. */
static size_t width_of(const lfa_block *matrix, int first, int end) {
  size_t total = 0;
  for (int c = first; c < end; c++) {
    size_t widest = 0;
    for (int r = 0; r < matrix->rows; r++) {
      const size_t own = strlen(matrix->cells[r * matrix->columns + c]);
      widest = own > widest ? own : widest;
    }
    total += widest + 2;
  }
  return total;
}

/* Whether the formula has a name that is `c` or `s`, with or without a digit. */
static bool uses_short_name(const lfa_formula *formula) {
  for (int i = 0; i < formula->parts.count; i++)
    if (uses_short_name(formula->parts.items[i]))
      return true;
  return formula->kind == LFA_FORMULA_NAME && strchr("cs", formula->word[0]) &&
         strlen(formula->word) <= 2;
}

/* Writes c and s for cos(theta) and sin(theta), and c1 for cos(theta1). */
static const char *with_short_names(lfa_context *context, const char *cell) {
  static const size_t CALL = sizeof "cos" - 1, ARGUMENT = sizeof "(theta" - 1;
  lfa_text text = {0};
  for (const char *open = strstr(cell, "(theta"); open; open = strstr(cell, "(theta")) {
    const int digits = (int)strspn(open + ARGUMENT, "123");
    const bool is_call = open - cell >= (long)CALL && open[ARGUMENT + (size_t)digits] == ')' &&
                         (!strncmp(open - CALL, "cos", CALL) || !strncmp(open - CALL, "sin", CALL));
    if (!is_call)
      return NULL;
    lfa_append(context, &text, "%.*s%.*s", (int)(open - CALL + 1 - cell), cell, digits,
               open + ARGUMENT);
    cell = open + ARGUMENT + digits + 1;
  }
  return lfa_format(context, "%s%s", lfa_text_string(&text), cell);
}

/* Changes nothing and returns false if the short names are taken, or do not replace every theta. */
static bool shorten_names(lfa_context *context, lfa_block *matrix) {
  const char **narrow = LFA_NEW(context, const char *, matrix->rows * matrix->columns);
  for (int i = 0; i < matrix->rows * matrix->columns; i++) {
    const lfa_formula *formula = lfa_formula_parse(context, matrix->cells[i]);
    narrow[i] =
        formula && !uses_short_name(formula) ? with_short_names(context, matrix->cells[i]) : NULL;
    if (!narrow[i] || strstr(narrow[i], "theta"))
      return false;
  }
  matrix->cells = narrow;
  return true;
}

/* A wide matrix is shown a few columns at a time. */
static void add_columns(lfa_context *context, lfa_entry *entry, const lfa_block *matrix) {
  for (int first = 0, end = 1; first < matrix->columns; first = end++) {
    while (end < matrix->columns && width_of(matrix, first, end + 1) <= WIDEST_ROW)
      end++;
    lfa_block *part = lfa_add_block(context, entry, LFA_BLOCK_MATRIX, matrix->rows, end - first);
    const char *label = part->columns == matrix->columns ? "symbol"
                        : part->columns == 1             ? lfa_format(context, "column %d", end)
                                             : lfa_format(context, "columns %d-%d", first + 1, end);
    lfa_add_span(context, part, label, NULL);
    for (int r = 0; r < part->rows; r++)
      for (int c = first; c < end; c++)
        part->cells[r * part->columns + c - first] = matrix->cells[r * matrix->columns + c];
  }
}

/* Says what the rows or the columns stand for, where that is more than the one mode theta. */
static void add_modes(lfa_context *context, lfa_entry *entry, const json_t *modes,
                      const char *words) {
  bool are_equal = true;
  for (size_t i = 1; i < json_array_size(modes); i++)
    are_equal &= json_equal(json_array_get(modes, 0), json_array_get(modes, i)) != 0;
  if (are_equal)
    return;
  lfa_block *note = lfa_add_block(context, entry, LFA_BLOCK_NOTE, 0, 0);
  for (size_t i = 0; i < json_array_size(modes); i++)
    lfa_add_span(context, note, i ? ", " : words,
                 lfa_formula_of(context, json_array_get(modes, i)));
}

static void add_basis(lfa_context *context, lfa_entry *entry, const json_t *symbol) {
  const json_t *rows = json_object_get(symbol, "rows"),
               *columns = json_object_get(symbol, "columns");
  if (!rows) {
    lfa_add_note(context, entry, "rows and columns are the unknowns of one period");
  } else if (json_equal(rows, columns)) {
    add_modes(context, entry, rows, "on the modes ");
  } else {
    add_modes(context, entry, rows, "its rows are the modes ");
    add_modes(context, entry, columns, "its columns are the modes ");
  }
}

void lfa_add_symbol(lfa_context *context, lfa_entry *entry, const json_t *result) {
  const json_t *symbol = json_object_get(result, "symbol");
  const json_t *entries = json_object_get(symbol, "entries");
  lfa_block matrix = {.rows = (int)json_array_size(entries),
                      .columns = (int)json_array_size(json_array_get(entries, 0))};
  if (lfa_json_text(result, "omitted"))
    lfa_add_line(context, entry,
                 lfa_format(context, "no finite stencil, and the symbol is left out: %s",
                            lfa_json_text(result, "omitted")),
                 NULL);
  if (matrix.rows < 1 || matrix.columns < 1)
    return;
  matrix.cells = LFA_NEW(context, const char *, matrix.rows *matrix.columns);
  for (int r = 0; r < matrix.rows; r++)
    for (int c = 0; c < matrix.columns; c++)
      matrix.cells[r * matrix.columns + c] =
          complex_formula(context, json_array_get(json_array_get(entries, (size_t)r), (size_t)c));
  if (matrix.rows * matrix.columns == 1) {
    lfa_add_line(context, entry, "symbol   ", matrix.cells[0]);
    return;
  }
  const bool has_short_names =
      width_of(&matrix, 0, matrix.columns) > ROOMY_ROW && shorten_names(context, &matrix);
  const size_t width = width_of(&matrix, 0, matrix.columns);
  const bool has_stencil = json_object_get(result, "stencil") != NULL;
  if (entry->detail == LFA_DETAIL_BRIEF && width > (has_stencil ? 1U : 3U) * WIDEST_ROW) {
    if (!has_stencil)
      lfa_add_line(context, entry,
                   lfa_format(context, "a symbol of %d by %d", matrix.rows, matrix.columns), NULL);
    entry->is_abridged = true;
    return;
  }
  if (width > WIDEST_ROW)
    lfa_add_line(context, entry, "the symbol:", NULL);
  add_columns(context, entry, &matrix);
  add_basis(context, entry, symbol);
  if (has_short_names)
    lfa_add_note(context, entry, "c and s are the cosine and the sine of theta");
}

static bool is_short(const json_t *eigenvalue) {
  const char *real = lfa_json_text(eigenvalue, "real");
  return real && json_object_size(eigenvalue) == 2 && !real[strspn(real, "-0123456789/")] &&
         json_integer_value(json_object_get(eigenvalue, "multiplicity")) <= 3;
}

static void add_eigenvalue(lfa_context *context, lfa_entry *entry, const json_t *eigenvalue) {
  const json_int_t times = json_integer_value(json_object_get(eigenvalue, "multiplicity"));
  const char *polynomial = lfa_json_text(eigenvalue, "polynomial");
  const char *decimal = lfa_formula_of(context, json_object_get(eigenvalue, "value"));
  lfa_block *line = lfa_add_block(context, entry, LFA_BLOCK_LINE, 0, 0);
  if (polynomial) {
    lfa_add_span(context, line,
                 lfa_format(context, "the %d roots ",
                            (int)json_integer_value(json_object_get(eigenvalue, "degree"))),
                 lfa_json_text(eigenvalue, "variable"));
    lfa_add_span(context, line, " of ", polynomial);
  } else {
    const char *exact = complex_formula(context, eigenvalue);
    lfa_add_span(context, line, NULL,
                 decimal ? lfa_format(context, "%s ~ %s", exact, decimal) : exact);
  }
  if (times > 1)
    lfa_add_span(context, line, lfa_format(context, ", %d times", (int)times), NULL);
}

/* Parts below this share of the largest eigenvalue are rounding errors. */
static const double NOISE = 1e-12;

static const char *sampled_formula(lfa_context *context, const json_t *sample, size_t i,
                                   double largest) {
  const double real = json_number_value(json_array_get(json_object_get(sample, "real"), i));
  const double imaginary =
      json_number_value(json_array_get(json_object_get(sample, "imaginary"), i));
  const char *text = lfa_format(context, "%.6g", fabs(real) > NOISE * largest ? real : 0);
  if (fabs(imaginary) <= NOISE * largest)
    return text;
  return lfa_format(context, "%s %c i*%.6g", text, imaginary < 0 ? '-' : '+', fabs(imaginary));
}

static void add_sample(lfa_context *context, lfa_entry *entry, const json_t *sample) {
  const size_t count = json_array_size(json_object_get(sample, "real"));
  double largest = 0;
  for (size_t i = 0; i < count; i++)
    largest = fmax(
        largest, hypot(json_number_value(json_array_get(json_object_get(sample, "real"), i)),
                       json_number_value(json_array_get(json_object_get(sample, "imaginary"), i))));
  lfa_block *line = lfa_add_block(context, entry, LFA_BLOCK_LINE, 0, 0);
  lfa_add_span(context, line, "at ",
               lfa_format(context, "theta = %s",
                          lfa_frequency_of(context, json_object_get(sample, "theta"))));
  const bool is_abridged = entry->detail == LFA_DETAIL_BRIEF && count > 2 * SAMPLES_AT_AN_END;
  for (size_t i = 0; i < count; i++) {
    const size_t from_end = count - i;
    if (is_abridged && i >= SAMPLES_AT_AN_END && from_end > SAMPLES_AT_AN_END)
      continue;
    const char *words = !i ? ": " : is_abridged && from_end == SAMPLES_AT_AN_END ? ", ..., " : ", ";
    lfa_add_span(context, line, words, sampled_formula(context, sample, i, largest));
  }
  entry->is_abridged |= is_abridged;
}

/* Fractions share the first line, and each of the others has its own. */
void lfa_add_eigenvalues(lfa_context *context, lfa_entry *entry, const json_t *result) {
  const json_t *all = json_object_get(result, "eigenvalues");
  const json_t *samples = json_object_get(result, "samples");
  for (size_t i = 0; i < json_array_size(samples); i++)
    add_sample(context, entry, json_array_get(samples, i));
  lfa_block *line = NULL;
  for (size_t i = 0; i < json_array_size(all); i++) {
    const json_t *eigenvalue = json_array_get(all, i);
    const json_int_t times = json_integer_value(json_object_get(eigenvalue, "multiplicity"));
    for (int k = 0; is_short(eigenvalue) && k < times; k++) {
      const char *comma = line ? ", " : NULL;
      line = line ? line : lfa_add_block(context, entry, LFA_BLOCK_LINE, 0, 0);
      lfa_add_span(context, line, comma, lfa_json_text(eigenvalue, "real"));
    }
  }
  for (size_t i = 0; i < json_array_size(all); i++)
    if (!is_short(json_array_get(all, i)))
      add_eigenvalue(context, entry, json_array_get(all, i));
}
