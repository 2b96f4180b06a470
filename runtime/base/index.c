#include "runtime/base/index.h"

enum { FIRST_CAPACITY = 16 };

typedef struct lfa_index_slot {
  uint64_t key;
  int place;
  bool is_used;
} slot;

uint64_t lfa_mix(uint64_t hash, uint64_t word) {
  const uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  hash = (hash ^ word) * golden_ratio;
  return hash ^ hash >> 32;
}

static slot *slot_for(const lfa_index *index, uint64_t key) {
  size_t at = lfa_mix(0, key) & (index->capacity - 1);
  while (index->slots[at].is_used && index->slots[at].key != key)
    at = (at + 1) & (index->capacity - 1);
  return index->slots + at;
}

int lfa_index_find(const lfa_index *index, uint64_t key) {
  const slot *found = index->count ? slot_for(index, key) : NULL;
  return found && found->is_used ? found->place : LFA_ABSENT;
}

void lfa_index_insert(lfa_context *context, lfa_index *index, uint64_t key, int place) {
  if (2 * index->count >= index->capacity) {
    const lfa_index old = *index;
    index->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
    index->slots = LFA_NEW(context, slot, index->capacity);
    for (size_t i = 0; i < old.capacity; i++)
      if (old.slots[i].is_used)
        *slot_for(index, old.slots[i].key) = old.slots[i];
  }
  *slot_for(index, key) = (slot){key, place, true};
  index->count++;
}
