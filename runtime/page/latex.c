#include <string.h>

#include "runtime/formula/markup.h"
#include "runtime/page/page.h"

static const char OPENING[] =
    "% Results of lfagen " LFA_VERSION ", for \\input. The document needs \\usepackage{amsmath}.\n"
    "% root_k(t, p) is the k-th smallest real root of p in t.\n"
    "\\begingroup\n"
    "\\providecommand{\\lfachar}[2]{\\ifdefined\\Umathcode#2\\else[U+#1]\\fi}\n"
    "\\providecommand{\\lfareport}[3]{\\par\\medskip\\noindent\\textbf{#1} (#2)\\quad#3\\par"
    "\\nopagebreak}\n"
    "\\raggedright\n"
    "\\renewcommand{\\arraystretch}{1.3}\n"
    "\\setlength{\\parskip}{0.5ex}\n";

static const char *words(lfa_context *context, const char *text) {
  return lfa_markup_words(context, LFA_MARKUP_LATEX, text ? text : "");
}

static const char *math(lfa_context *context, const char *formula) {
  return formula ? lfa_markup_formula(context, LFA_MARKUP_LATEX, formula, true) : "";
}

static void write_phrase(lfa_context *context, lfa_text *text, lfa_phrase phrase) {
  for (int i = 0; i < phrase.count; i++) {
    lfa_append(context, text, "%s", words(context, phrase.items[i].words));
    if (phrase.items[i].formula)
      lfa_append(context, text, "$\\displaystyle %s$", math(context, phrase.items[i].formula));
  }
}

static void write_cases(lfa_context *context, lfa_text *text, const lfa_block *block) {
  lfa_append(context, text, "\\[\n\\begin{cases}\n");
  for (int r = 0; r < block->rows; r++) {
    const char *const *row = block->cells + r * LFA_CASE_COLUMNS;
    const bool is_wide = strlen(row[LFA_CASE_VALUE]) > LFA_WIDEST_CASE;
    const char *value = math(context, row[LFA_CASE_VALUE]);
    /* A wide value reaches into the column of the conditions, and its own goes below it. */
    lfa_append(context, text,
               is_wide ? "\\makebox[2em][l]{$%s$} \\\\\n & \\text{if } %s" : "%s & \\text{if } %s",
               value, math(context, row[LFA_CASE_WHERE]));
    if (row[LFA_CASE_DECIMALS])
      lfa_append(context, text, " \\\\\n & \\text{(about $%s$)}",
                 math(context, row[LFA_CASE_DECIMALS]));
    lfa_append(context, text, r + 1 < block->rows ? " \\\\[1ex]\n" : "\n");
  }
  lfa_append(context, text, "\\end{cases}\n\\]");
}

/* An array, because amsmath's matrices stop at ten columns. */
static void write_grid(lfa_context *context, lfa_text *text, const lfa_block *block) {
  const bool is_matrix = block->kind == LFA_BLOCK_MATRIX;
  write_phrase(context, text, block->lead);
  lfa_append(context, text, "%s$%s%s\\begin{array}{*{%d}{%c}}\n", block->lead.count ? ": " : "",
             math(context, block->factor), is_matrix ? "\\left[" : "", block->columns,
             is_matrix ? 'c' : 'l');
  for (int r = 0; r < block->rows; r++) {
    for (int c = 0; c < block->columns; c++)
      lfa_append(context, text, "%s%s", c ? " & " : "",
                 math(context, block->cells[r * block->columns + c]));
    lfa_append(context, text, "%s%s\n", r + 1 < block->rows ? " \\\\" : "",
               !r && !is_matrix && block->rows > 1 ? " \\hline" : "");
  }
  lfa_append(context, text, "\\end{array}%s$", is_matrix ? "\\right]" : "");
}

static void write_entry(lfa_context *context, lfa_text *text, const lfa_entry *entry) {
  lfa_append(context, text, "\n\\lfareport{%s}{%s}{%s}\n", words(context, entry->name),
             lfa_status_name(entry->status), words(context, entry->caption));
  for (int i = 0; i < entry->blocks.count; i++) {
    const lfa_block *block = &entry->blocks.items[i];
    if (block->kind == LFA_BLOCK_CASES)
      write_cases(context, text, block);
    else if (block->kind == LFA_BLOCK_LINE || block->kind == LFA_BLOCK_NOTE)
      write_phrase(context, text, block->lead);
    else
      write_grid(context, text, block);
    lfa_append(context, text, "\\par\n");
  }
}

const char *lfa_page_latex(lfa_context *context, const lfa_page *page) {
  lfa_text text = {0};
  lfa_append(context, &text, "%s%s", OPENING, page->settings.count ? "With " : "");
  write_phrase(context, &text, page->settings);
  lfa_append(context, &text, "%s", page->settings.count ? ":\\par\n" : "");
  for (int i = 0; i < page->entries.count; i++)
    write_entry(context, &text, &page->entries.items[i]);
  lfa_append(context, &text, "\\endgroup\n");
  return text.bytes;
}
