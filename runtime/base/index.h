/* A hash table from 64-bit keys to places in a list that the caller keeps. It starts zeroed. */
#ifndef LFA_BASE_INDEX_H
#define LFA_BASE_INDEX_H

#include <stdint.h>

#include "runtime/base/context.h"

enum { LFA_ABSENT = -1 };

typedef struct {
  struct lfa_index_slot *slots;
  size_t capacity, count;
} lfa_index;

int lfa_index_find(const lfa_index *index, uint64_t key); /* LFA_ABSENT if it is not there */
/* The key is new, and the place is not negative. */
void lfa_index_insert(lfa_context *context, lfa_index *index, uint64_t key, int place);

/* Folds a word into a hash. */
uint64_t lfa_mix(uint64_t hash, uint64_t word);

#endif
