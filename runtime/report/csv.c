#include "runtime/report/csv.h"

#include <string.h>

#include "runtime/base/json.h"
#include "runtime/base/number.h"

/* A spreadsheet computes a field that starts with a sign, so a formula that does gets parentheses.
 * Names never do, and no field holds a quote. */
static void write_text(lfa_context *scratch, FILE *stream, const char *text) {
  const bool is_number = !text[strspn(text, "+-.0123456789e")] || !strcmp(text, "-inf");
  if (strspn(text, "=+-@") && !is_number)
    text = lfa_format(scratch, "(%s)", text);
  fprintf(stream, strchr(text, ',') ? "\"%s\"" : "%s", text);
}

static void write_cell(lfa_context *scratch, FILE *stream, const json_t *cell) {
  if (json_is_string(cell))
    write_text(scratch, stream, json_string_value(cell));
  else if (!json_is_null(cell))
    fputs(lfa_json_line(scratch, cell), stream);
}

/* The row LFA_NONE is the heading. */
static void write_row(FILE *stream, lfa_answers answers, int shared, int row) {
  lfa_context *scratch = lfa_context_new();
  for (int i = 0; i < answers.count; i++) {
    const json_t *table = json_object_get(answers.items[i].result, "table");
    const json_t *cells = row == LFA_NONE
                              ? json_object_get(table, "columns")
                              : json_array_get(json_object_get(table, "rows"), (size_t)row);
    for (size_t c = i ? (size_t)shared : 0; c < json_array_size(cells); c++) {
      fputs(c ? "," : "", stream);
      write_cell(scratch, stream, json_array_get(cells, c));
    }
  }
  fputc('\n', stream);
  lfa_context_free(scratch);
}

void lfa_write_csv(FILE *stream, lfa_answers answers, int shared) {
  const json_t *table = json_object_get(answers.items[0].result, "table");
  const int count = (int)json_array_size(json_object_get(table, "rows"));
  for (int row = LFA_NONE; row < count; row++)
    write_row(stream, answers, shared, row);
}
