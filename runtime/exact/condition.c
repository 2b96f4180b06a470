#include "runtime/exact/condition.h"

#include <string.h>

#include "runtime/cad/answer/describe.h"
#include "runtime/exact/optimum.h"
#include "runtime/exact/range.h"

typedef struct {
  const char **items;
  int count;
} texts;

static const char *joined(lfa_context *context, texts cases) {
  lfa_text text = {0};
  for (int i = 0; i < cases.count; i++) {
    const bool brackets = cases.count > 1 && strstr(cases.items[i], " and ");
    lfa_append(context, &text, brackets ? "%s(%s)" : "%s%s", i ? " or " : "", cases.items[i]);
  }
  return cases.count ? text.bytes : "false";
}

static lfa_spans spans_of(lfa_scope *scope, int variable, const lfa_expression *e) {
  lfa_context *context = scope->exact->context;
  const lfa_table table = lfa_table_within_range(scope, variable, e);
  return lfa_error(context) ? (lfa_spans){0} : lfa_table_spans(context, table);
}

static bool is_same_end(lfa_end a, lfa_end b) {
  return a.at && b.at && a.is_closed == b.is_closed && lfa_real_compare(a.at, b.at) == 0;
}

/* An end of the variable's range goes without saying. */
static const char *interval_text(lfa_scope *scope, int variable, lfa_span span) {
  const lfa_spans range = spans_of(scope, variable, lfa_truth(scope->exact->basis, true));
  if (range.count && !is_same_end(span.lower, span.upper)) {
    span.lower.at = is_same_end(span.lower, range.items->lower) ? NULL : span.lower.at;
    span.upper.at = is_same_end(span.upper, range.items->upper) ? NULL : span.upper.at;
  }
  return lfa_describe_interval(scope->exact->context, span.lower, span.upper,
                               lfa_scope_names(scope).of[variable], lfa_print_real);
}

static bool is_gap_a_point(lfa_spans spans) {
  return spans.count == 2 && !spans.items[0].lower.at && !spans.items[1].upper.at &&
         is_same_end(spans.items[0].upper, spans.items[1].lower);
}

static const char *on_a_line(lfa_scope *scope, int variable, const lfa_expression *condition) {
  lfa_context *context = scope->exact->context;
  const lfa_spans spans = spans_of(scope, variable, condition);
  if (is_gap_a_point(spans))
    return lfa_format(context, "%s != %s", lfa_scope_names(scope).of[variable],
                      lfa_print_real(context, spans.items->upper.at));
  texts cases = {0};
  for (int i = 0; i < spans.count; i++)
    LFA_PUSH(context, cases, interval_text(scope, variable, spans.items[i]));
  return joined(context, cases);
}

/* A condition that only ever turns one way along its second variable compares that with a function
 * of the first. NULL if it is not plainly so. */
static const char *by_threshold(lfa_scope *scope, const lfa_expression *condition) {
  lfa_context *context = scope->exact->context;
  const int second = lfa_highest(condition->variables),
            first = lfa_highest(condition->variables ^ lfa_bit(second));
  const lfa_trend trend = lfa_trend_in(condition, second);
  const bool is_closed = condition->closed_in & lfa_bit(second),
             is_open = condition->open_in & lfa_bit(second);
  if (trend == LFA_UNKNOWN_TREND || is_closed == is_open || condition->depth == 0)
    return NULL;
  const lfa_expression *threshold =
      lfa_supremum_of(second, trend == LFA_RISING ? lfa_not(condition) : condition, NULL);
  const lfa_relation relation =
      (trend == LFA_RISING ? LFA_GREATER : LFA_LESS) | (is_closed ? LFA_EQUAL : 0);
  const lfa_spans spans = spans_of(scope, first, threshold);
  const lfa_names names = lfa_scope_names(scope);
  texts cases = {0};
  for (int i = 0; i < spans.count; i++) {
    const lfa_closed_form form = spans.items[i].form;
    const char *where = interval_text(scope, first, spans.items[i]);
    const bool is_everywhere = strcmp(where, "true") == 0;
    if (form.kind == LFA_FINITE)
      LFA_PUSH(context, cases,
               lfa_format(context, "%s%s%s %s %s", is_everywhere ? "" : where,
                          is_everywhere ? "" : " and ", names.of[second],
                          lfa_relation_text(relation),
                          lfa_closed_form_text(context, form, &names)));
    else if ((form.kind == LFA_MINUS_INFINITY) == (trend == LFA_RISING))
      LFA_PUSH(context, cases, where);
  }
  return joined(context, cases);
}

static const char *by_regions(lfa_scope *scope, const lfa_expression *ranges,
                              const lfa_expression *condition) {
  lfa_exact *exact = scope->exact;
  const lfa_atlas atlas = lfa_atlas_of(exact->context, exact->origin, ranges, condition);
  if (lfa_error(exact->context))
    return NULL;
  const lfa_names names = lfa_scope_names(scope);
  const char *const *where = lfa_describe_atlas(exact->context, exact->origin, &atlas, &names);
  for (int label = 0; label < atlas.forms.count; label++)
    if (where[label])
      return where[label];
  return "false";
}

const char *lfa_eliminate(lfa_scope *scope, const lfa_expression *condition) {
  const lfa_expression *ranges = lfa_ranges_of(scope, condition->variables);
  const lfa_variables variables = condition->variables | ranges->variables;
  const int count = __builtin_popcount(variables);
  if (count == 1)
    return on_a_line(scope, lfa_highest(variables), condition);
  const bool is_box = ranges->kind != LFA_SIGN || ranges->relation != LFA_EQUAL;
  const char *text = count == 2 && is_box ? by_threshold(scope, condition) : NULL;
  return text ? text : by_regions(scope, ranges, condition);
}
