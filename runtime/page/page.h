/* The results of a run as a document: a web page, or a fragment for a paper. */
#ifndef LFA_PAGE_PAGE_H
#define LFA_PAGE_PAGE_H

#include "runtime/kernel.h"
#include "runtime/report/document.h"

typedef struct {
  const char *report; /* the name of the one it belongs to, or NULL */
  const char *caption, *svg;
} lfa_illustration;

typedef struct {
  const lfa_kernel *kernel;
  lfa_phrase settings; /* the values that --set gave */
  struct {
    lfa_entry *items;
    int count;
  } entries;
  struct {
    lfa_illustration *items;
    int count;
  } figures;
} lfa_page;

/* Refers to no other file. */
const char *lfa_page_html(lfa_context *context, const lfa_page *page);

/* For \input in a document that uses amsmath. It has no figures. */
const char *lfa_page_latex(lfa_context *context, const lfa_page *page);

#endif
