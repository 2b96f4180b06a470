/* Enclosures of the least and the largest supremum over a parameter. */
#ifndef LFA_CERTIFY_OPTIMUM_H
#define LFA_CERTIFY_OPTIMUM_H

#include "runtime/prove/search.h"

/* A problem whose only unknown, LFA_FIRST_UNKNOWN, runs over the parameter's range. */
typedef struct {
  const lfa_problem *problem;
  bool closed[2]; /* whether 0 and 1 belong to the range */
  slong bits;     /* as for lfa_search_enclosure */
} lfa_family;

typedef struct {
  lfa_enclosure enclosure;
  const fmpq *at; /* a value of the unknown whose supremum lies in the enclosure */
} lfa_family_optimum;

/* Both fail with LFA_ERROR_TOO_HARD. */
bool lfa_family_minimum(lfa_context *context, const lfa_family *family, lfa_family_optimum *result);
bool lfa_family_maximum(lfa_context *context, const lfa_family *family, lfa_family_optimum *result);

#endif
