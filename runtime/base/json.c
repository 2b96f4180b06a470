#include "runtime/base/json.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/base/number.h"

static void release(void *object) {
  json_decref(*(json_t **)object);
}

json_t *lfa_json_keep(lfa_context *context, json_t *value) {
  json_t **slot = lfa_allocate_with(context, sizeof(json_t *), release);
  return *slot = value;
}

const char *lfa_json_text(const json_t *object, const char *key) {
  return json_string_value(json_object_get(object, key));
}

json_t *lfa_json_cell(double value) {
  if (isinf(value))
    return json_string(value > 0 ? "inf" : "-inf");
  return isnan(value) ? json_null() : json_real(value);
}

double lfa_json_cell_value(const json_t *cell) {
  static const struct {
    const char *text;
    double value;
  } WORDS[] = {{"inf", INFINITY}, {"-inf", -INFINITY}, {"true", 1}, {"false", 0}};
  if (json_is_number(cell))
    return json_number_value(cell);
  if (json_is_boolean(cell))
    return json_is_true(cell);
  for (size_t i = 0; json_is_string(cell) && i < sizeof WORDS / sizeof *WORDS; i++)
    if (!strcmp(json_string_value(cell), WORDS[i].text))
      return WORDS[i].value;
  return NAN;
}

double lfa_json_result_value(const json_t *result) {
  const double value = lfa_json_cell_value(json_object_get(result, "value"));
  return isnan(value) ? lfa_json_cell_value(json_object_get(result, "exact")) : value;
}

double lfa_json_place(const json_t *result, const char *parameter) {
  const json_t *decimal = json_object_get(json_object_get(result, "at_value"), parameter);
  const char *text = lfa_json_text(json_object_get(result, "at"), parameter);
  if (decimal || !text)
    return lfa_json_cell_value(decimal);
  fmpq_t number;
  fmpq_init(number);
  const double value = lfa_parse_rational(number, text) ? lfa_fmpq_double(number) : NAN;
  fmpq_clear(number);
  return value;
}

static void append_dump(lfa_context *context, lfa_text *text, const json_t *value, size_t digits) {
  char *dump = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(digits));
  if (!dump)
    abort();
  lfa_append(context, text, "%s", dump);
  free(dump);
}

/* Jansson gives all numbers the same count of digits, which turns 0.1 into 0.10000000000000001. */
static size_t digits_needed(double value) {
  int digits = DBL_DIG;
  for (char text[2 * DBL_DECIMAL_DIG]; digits < DBL_DECIMAL_DIG; digits++) {
    snprintf(text, sizeof text, "%.*g", digits, value);
    if (strtod(text, NULL) == value)
      break;
  }
  return (size_t)digits;
}

static void append_value(lfa_context *context, lfa_text *text, const json_t *value);

static void append_object(lfa_context *context, lfa_text *text, const json_t *object) {
  const char *key = NULL, *separator = "";
  const json_t *field = NULL;
  lfa_append(context, text, "{");
  json_object_foreach((json_t *)object, key, field) {
    lfa_append(context, text, "%s", separator);
    append_dump(context, text, lfa_json_keep(context, json_string(key)), 0);
    lfa_append(context, text, ": ");
    append_value(context, text, field);
    separator = ", ";
  }
  lfa_append(context, text, "}");
}

static void append_value(lfa_context *context, lfa_text *text, const json_t *value) {
  if (json_is_object(value)) {
    append_object(context, text, value);
  } else if (json_is_array(value)) {
    lfa_append(context, text, "[");
    for (size_t i = 0; i < json_array_size(value); i++) {
      lfa_append(context, text, "%s", i ? ", " : "");
      append_value(context, text, json_array_get(value, i));
    }
    lfa_append(context, text, "]");
  } else {
    append_dump(context, text, value,
                json_is_real(value) ? digits_needed(json_real_value(value)) : 0);
  }
}

const char *lfa_json_line(lfa_context *context, const json_t *value) {
  lfa_text text = {0};
  append_value(context, &text, value);
  return lfa_text_string(&text);
}

const char *lfa_status_name(lfa_status status) {
  static const char *const NAMES[] = {[LFA_STATUS_FAILED] = "failed",
                                      [LFA_STATUS_SAMPLED] = "sampled",
                                      [LFA_STATUS_CERTIFIED] = "certified",
                                      [LFA_STATUS_EXACT] = "exact"};
  return NAMES[status];
}

lfa_status lfa_json_status(const json_t *result) {
  const char *name = lfa_json_text(result, "status");
  for (lfa_status status = LFA_STATUS_SAMPLED; name && status <= LFA_STATUS_EXACT; status++)
    if (!strcmp(name, lfa_status_name(status)))
      return status;
  return LFA_STATUS_FAILED;
}
