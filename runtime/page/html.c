#include <string.h>

#include "runtime/formula/markup.h"
#include "runtime/page/page.h"

static const char STYLE[] =
    "body{font:16px/1.5 system-ui,sans-serif;color:#1d232a;background:#fff;max-width:60rem;"
    "margin:0 auto;padding:1rem 1.2rem 3rem;overflow-wrap:anywhere}\n"
    "h1{margin-bottom:0}h2{margin-top:2.2rem}h3{margin:0;font:600 1.05rem ui-monospace,monospace}\n"
    "section{border-top:1px solid #d8dde3;padding:.9rem 0}p{margin:.4rem 0}\n"
    "header{display:flex;flex-wrap:wrap;align-items:baseline;gap:.2rem .7rem}\n"
    "nav a{margin-right:.7rem;color:#1b5fa8}pre{background:#f4f6f8;padding:.8rem;overflow:auto}\n"
    "math{font-size:1.1em;math-style:normal;padding:.15em 0}td math{font-size:1em}\n"
    ".note,figcaption{color:#59636e;font-size:.92rem}\n"
    ".wide{overflow-x:auto;overflow-wrap:normal;margin:.5rem 0;padding:2px 0}\n"
    ".grid{display:flex;align-items:center;gap:.5rem;white-space:nowrap}\n"
    "table{border-spacing:0}td,th{padding:.2rem .55rem;text-align:left;white-space:nowrap}\n"
    "th{border-bottom:1px solid #59636e}.matrix td{text-align:center}\n"
    ".matrix,.cases{border-left:1.5px solid;border-radius:7px}.matrix{border-right:1.5px solid}\n"
    ".status{font-size:.8rem;font-weight:600;padding:0 .55rem;border-radius:1rem}\n"
    ".exact{background:#d6f2dc;color:#14592a}.certified{background:#d8eafb;color:#134a80}\n"
    ".sampled{background:#fcefc7;color:#6b4e00}.failed{background:#fbdcdc;color:#8c1c1c}\n"
    ".figures{display:flex;flex-wrap:wrap;gap:1rem}figure{margin:.5rem 0;flex:0 1 29rem}\n"
    "figure svg{width:100%;height:auto}\n"
    "@media(max-width:40rem){.cases tr{display:block;padding:.2rem 0}.cases td{display:block}"
    ".cases td+td{padding-left:1.6rem}.cases td:empty{display:none}}\n";

static const char LEGEND[] =
    "<h2>What a status promises</h2>\n"
    "<p><span class=\"status exact\">exact</span> Proved.</p>\n"
    "<p><span class=\"status certified\">certified</span> Proved to lie between its two ends.</p>\n"
    "<p><span class=\"status sampled\">sampled</span> Computed in floating point, without "
    "proof.</p>\n"
    "<p class=\"note\">Every result is about an infinite uniform mesh. Figures are drawn in "
    "floating point. root<sub><i>k</i></sub>(<i>t</i>, <i>p</i>) is the <i>k</i>-th smallest real "
    "root of <i>p</i> in <i>t</i>.</p>\n";

typedef struct {
  lfa_context *context;
  lfa_text text;
} writer;

#define WRITE(w, ...) lfa_append((w)->context, &(w)->text, __VA_ARGS__)

static const char *words(const writer *w, const char *text) {
  return lfa_markup_words(w->context, LFA_MARKUP_HTML, text ? text : "");
}

static const char *math(const writer *w, const char *formula, bool may_break) {
  return formula ? lfa_format(w->context, "<math>%s</math>",
                              lfa_markup_formula(w->context, LFA_MARKUP_HTML, formula, may_break))
                 : "";
}

static void write_phrase(writer *w, lfa_phrase phrase) {
  for (int i = 0; i < phrase.count; i++)
    WRITE(w, "%s%s", words(w, phrase.items[i].words), math(w, phrase.items[i].formula, true));
}

static void write_cases(writer *w, const lfa_block *block) {
  WRITE(w, "<table class=\"cases\">");
  for (int r = 0; r < block->rows; r++) {
    const char *const *row = block->cells + r * LFA_CASE_COLUMNS;
    WRITE(w,
          strlen(row[LFA_CASE_VALUE]) > LFA_WIDEST_CASE
              ? "\n<tr><td colspan=\"2\">%s</td></tr><tr><td></td><td>if %s"
              : "\n<tr><td>%s</td><td>if %s",
          math(w, row[LFA_CASE_VALUE], false), math(w, row[LFA_CASE_WHERE], false));
    if (row[LFA_CASE_DECIMALS])
      WRITE(w, "<br><span class=\"note\">about %s</span>", math(w, row[LFA_CASE_DECIMALS], false));
    WRITE(w, "</td></tr>");
  }
  WRITE(w, "</table>");
}

static void write_grid(writer *w, const lfa_block *block) {
  if (block->lead.count) {
    WRITE(w, "<span>");
    write_phrase(w, block->lead);
    WRITE(w, ":</span>");
  }
  WRITE(w, "%s<table%s>", math(w, block->factor, false),
        block->kind == LFA_BLOCK_MATRIX ? " class=\"matrix\"" : "");
  for (int r = 0; r < block->rows; r++) {
    const char *tag = !r && block->kind == LFA_BLOCK_TABLE ? "th" : "td";
    WRITE(w, "\n<tr>");
    for (int c = 0; c < block->columns; c++)
      WRITE(w, "<%s>%s</%s>", tag, math(w, block->cells[r * block->columns + c], false), tag);
    WRITE(w, "</tr>");
  }
  WRITE(w, "</table>");
}

static void write_block(writer *w, const lfa_block *block) {
  const bool is_note = block->kind == LFA_BLOCK_NOTE, is_line = block->kind == LFA_BLOCK_LINE;
  WRITE(w, "<div class=\"wide%s\">", is_note ? " note" : is_line ? "" : " grid");
  if (is_note || is_line)
    write_phrase(w, block->lead);
  else if (block->kind == LFA_BLOCK_CASES)
    write_cases(w, block);
  else
    write_grid(w, block);
  WRITE(w, "</div>\n");
}

/* Those of one report, or those of none, under the heading if there are any. */
static void write_figures(writer *w, const lfa_page *page, const char *report,
                          const char *heading) {
  int count = 0;
  for (int i = 0; i < page->figures.count; i++) {
    const lfa_illustration *figure = &page->figures.items[i];
    const char *svg = strstr(figure->svg, "<svg");
    if (!svg || strcmp(figure->report ? figure->report : "", report) != 0)
      continue;
    if (!count++)
      WRITE(w, "%s<div class=\"figures\">\n", heading);
    WRITE(w, "<figure>%s<figcaption>%s</figcaption></figure>\n", svg, words(w, figure->caption));
  }
  WRITE(w, "%s", count ? "</div>\n" : "");
}

static void write_entry(writer *w, const lfa_page *page, int number) {
  const lfa_entry *entry = &page->entries.items[number];
  const char *status = lfa_status_name(entry->status);
  WRITE(w,
        "<section id=\"result-%d\">\n<header><h3>%s</h3><span class=\"status %s\">%s</span>"
        "<span class=\"note\">%s</span></header>\n",
        number + 1, words(w, entry->name), status, status, words(w, entry->caption));
  for (int i = 0; i < entry->blocks.count; i++)
    write_block(w, &entry->blocks.items[i]);
  write_figures(w, page, entry->name, "");
  WRITE(w, "</section>\n");
}

static void write_opening(writer *w, const lfa_page *page) {
  const lfa_kernel *kernel = page->kernel;
  const char *name = words(w, kernel->name);
  WRITE(w,
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>%s: local Fourier analysis</title>\n<style>\n%s</style>\n</head>\n<body>\n"
        "<h1>%s</h1>\n<p class=\"note\">Local Fourier analysis in %d dimension%s by lfagen %s",
        name, STYLE, name, kernel->dim, kernel->dim > 1 ? "s" : "", LFA_VERSION);
  WRITE(w, "%s", page->settings.count ? ", with " : "");
  write_phrase(w, page->settings);
  WRITE(w, "</p>\n<nav>");
  for (int i = 0; i < page->entries.count; i++)
    WRITE(w, "<a href=\"#result-%d\">%s</a>\n", i + 1, words(w, page->entries.items[i].name));
  WRITE(w, "</nav>\n");
  for (int i = 0; i < kernel->warning_count; i++)
    WRITE(w, "<pre class=\"sampled\">%s</pre>\n", words(w, kernel->warnings[i]));
  lfa_text source = {0};
  for (int i = 0; i < kernel->source_count; i++)
    lfa_append(w->context, &source, "%s", kernel->source[i]);
  WRITE(w, "<h2>Spec</h2>\n<pre>%s</pre>\n", words(w, source.bytes));
}

const char *lfa_page_html(lfa_context *context, const lfa_page *page) {
  writer w = {.context = context};
  write_opening(&w, page);
  write_figures(&w, page, "", "<h2>Spaces</h2>\n");
  WRITE(&w, "<h2>Results</h2>\n");
  for (int i = 0; i < page->entries.count; i++)
    write_entry(&w, page, i);
  WRITE(&w, "%s</body>\n</html>\n", LEGEND);
  return w.text.bytes;
}
