#include "runtime/base/suggest.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

/* A change of case counts for less than any other slip. */
enum { MAX_LETTERS = 64, CASE_COST = 1, EDIT_COST = 4, MAX_EDITS = 3, MIN_PREFIX = 3 };

typedef struct {
  unsigned letters[MAX_LETTERS]; /* the bytes of one UTF-8 character each */
  int count;
} word;

static word split(const char *text) {
  word result = {0};
  for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++) {
    const bool continues = (*byte & 0xC0U) == 0x80U && result.count > 0;
    if (!continues && result.count == MAX_LETTERS)
      break;
    result.count += !continues;
    result.letters[result.count - 1] = result.letters[result.count - 1] << CHAR_BIT | *byte;
  }
  return result;
}

static int smaller(int a, int b) {
  return a < b ? a : b;
}

static int change_cost(unsigned a, unsigned b) {
  if (a == b)
    return 0;
  return a <= SCHAR_MAX && b <= SCHAR_MAX && tolower((int)a) == tolower((int)b) ? CASE_COST
                                                                                : EDIT_COST;
}

/* The Damerau-Levenshtein distance, in its restricted form. */
static int distance(const word *a, const word *b) {
  int cost[MAX_LETTERS + 1][MAX_LETTERS + 1];
  int last = 0;
  for (int i = 0; i <= a->count; i++)
    for (int j = 0; j <= b->count; j++) {
      last = (i + j) * EDIT_COST;
      if (i > 0 && j > 0)
        last = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + EDIT_COST,
                       cost[i - 1][j - 1] + change_cost(a->letters[i - 1], b->letters[j - 1]));
      if (i > 1 && j > 1 && a->letters[i - 1] == b->letters[j - 2] &&
          a->letters[i - 2] == b->letters[j - 1])
        last = smaller(last, cost[i - 2][j - 2] + EDIT_COST);
      cost[i][j] = last;
    }
  return last;
}

/* INT_MAX if the candidate is too far. One that begins as the name does is the last resort. */
static int score(const word *name, const word *candidate) {
  const int edits = name->count == 1 ? 0 : smaller((name->count + 2) / 3, MAX_EDITS);
  const int allowed = (edits + 1) * EDIT_COST - 1;
  const int shared = smaller(name->count, candidate->count);
  const int excess = name->count + candidate->count - 2 * shared;
  if (excess <= edits) {
    const int cost = distance(name, candidate);
    if (cost <= allowed)
      return cost;
  }
  const size_t size = (size_t)shared * sizeof *name->letters;
  const bool is_prefix = shared >= MIN_PREFIX && !memcmp(name->letters, candidate->letters, size);
  return is_prefix ? allowed + excess : INT_MAX;
}

const char *lfa_nearest_name(const char *name, const char *const *candidates, int count) {
  const word wanted = split(name);
  const char *nearest = NULL;
  int best = INT_MAX;
  for (int i = 0; i < count; i++) {
    const word candidate = split(candidates[i]);
    const int cost = score(&wanted, &candidate);
    if (cost < best) {
      best = cost;
      nearest = candidates[i];
    }
  }
  return nearest;
}

const char *lfa_suggestion(lfa_context *context, const char *name, const char *const *candidates,
                           int count) {
  const char *nearest = lfa_nearest_name(name, candidates, count);
  return nearest ? lfa_format(context, "; did you mean '%s'?", nearest) : "";
}
