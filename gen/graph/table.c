#include "gen/graph/table.h"

#include <stdint.h>
#include <string.h>

#include "runtime/kernel.h"

enum { FIRST_CAPACITY = 16 };

struct gen_table_entry {
  gen_table_entry *next;
  uint64_t hash;
  size_t size;
  int index;
  unsigned char key[];
};

/* FNV-1a */
static uint64_t hash_bytes(const unsigned char *bytes, size_t size) {
  uint64_t hash = 0xcbf29ce484222325u;
  for (size_t i = 0; i < size; i++)
    hash = (hash ^ bytes[i]) * 0x100000001b3u;
  return hash ^ (hash >> 32);
}

static void link_entry(gen_table *table, gen_table_entry *entry) {
  gen_table_entry **bucket = &table->buckets[entry->hash & (table->capacity - 1)];
  entry->next = *bucket;
  *bucket = entry;
}

static void grow(lfa_context *context, gen_table *table) {
  const gen_table old = *table;
  table->capacity = old.capacity ? 4 * old.capacity : FIRST_CAPACITY;
  table->buckets = LFA_NEW(context, gen_table_entry *, table->capacity);
  for (size_t i = 0; i < old.capacity; i++)
    for (gen_table_entry *entry = old.buckets[i], *next = NULL; entry; entry = next) {
      next = entry->next;
      link_entry(table, entry);
    }
}

static int *find(lfa_context *context, gen_table *table, const unsigned char *key, size_t size) {
  if (table->count >= table->capacity)
    grow(context, table);
  const uint64_t hash = hash_bytes(key, size);
  gen_table_entry *entry = table->buckets[hash & (table->capacity - 1)];
  for (; entry; entry = entry->next)
    if (entry->hash == hash && entry->size == size && (!size || !memcmp(entry->key, key, size)))
      return &entry->index;
  entry = lfa_allocate(context, 1, sizeof *entry + size);
  entry->hash = hash;
  entry->size = size;
  entry->index = LFA_NONE;
  if (size)
    memcpy(entry->key, key, size);
  link_entry(table, entry);
  table->count++;
  return &entry->index;
}

int *gen_table_slot(lfa_context *context, gen_table *table, const int *key, int count) {
  return find(context, table, (const unsigned char *)key, (size_t)count * sizeof *key);
}

int *gen_table_name(lfa_context *context, gen_table *table, const char *key) {
  return find(context, table, (const unsigned char *)key, strlen(key));
}
