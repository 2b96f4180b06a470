/* A hash table from keys to indices: how equal things become one. */
#ifndef GEN_GRAPH_TABLE_H
#define GEN_GRAPH_TABLE_H

#include "runtime/base/context.h"

typedef struct gen_table_entry gen_table_entry;

/* It starts zeroed. */
typedef struct {
  gen_table_entry **buckets;
  size_t capacity, count;
} gen_table;

typedef struct {
  int *items;
  int count;
} gen_ints;

/* The index under a key, for the caller to read or set. A new key is copied and holds LFA_NONE. The
 * pointer stays valid as the table grows. */
int *gen_table_slot(lfa_context *context, gen_table *table, const int *key, int count);
int *gen_table_name(lfa_context *context, gen_table *table, const char *key);

#define GEN_SLOT(context, table, ...)                                                              \
  gen_table_slot(context, table, (const int[]){__VA_ARGS__},                                       \
                 (int)(sizeof((const int[]){__VA_ARGS__}) / sizeof(int)))

#endif
