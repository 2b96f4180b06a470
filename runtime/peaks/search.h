/* The search for the peaks of a query over its frequencies. docs/sampling.md describes it. */
#ifndef LFA_PEAKS_SEARCH_H
#define LFA_PEAKS_SEARCH_H

#include "runtime/peaks/peaks.h"
#include "runtime/peaks/search/patch.h"
#include "runtime/peaks/search/summit.h"

enum { LFA_MAX_SUMMITS = 8 };

/* The highest first. */
typedef struct {
  lfa_summit items[LFA_MAX_SUMMITS];
  int count;
} lfa_summits;

/* `samples` is the task's. */
lfa_summits lfa_search(lfa_gauge *gauge, const lfa_atlas *atlas, lfa_effort effort, int samples);

#endif
