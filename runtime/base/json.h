/* Jansson's values as results need them. */
#ifndef LFA_BASE_JSON_H
#define LFA_BASE_JSON_H

#include <jansson.h>

#include "runtime/base/context.h"
#include "runtime/lfa.h"

/* Hands the caller's reference to the context. NULL stays NULL. */
json_t *lfa_json_keep(lfa_context *context, json_t *value);

/* A field that holds a string, or NULL. */
const char *lfa_json_text(const json_t *object, const char *key);

/* An entry of a table: a number, null for NaN, "inf" or "-inf". Read back, truth is 1 or 0. */
json_t *lfa_json_cell(double value);
double lfa_json_cell_value(const json_t *cell);

/* The number that a result holds, as a cell would give it. */
double lfa_json_result_value(const json_t *result);

/* The value of a parameter at a result's optimum, or NaN. */
double lfa_json_place(const json_t *result, const char *parameter);

/* On one line, each number with the fewest digits that give it back. */
const char *lfa_json_line(lfa_context *context, const json_t *value);

const char *lfa_status_name(lfa_status status);
lfa_status lfa_json_status(const json_t *result); /* NULL counts as failed */

#endif
