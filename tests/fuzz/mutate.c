/* Random bytes rarely pass the parser. So most mutations swap one word for another that may stand
 * in its place, which keeps the syntax and tries the later stages. */
#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed);

/* Parted by bars. An @ stands for the word that is replaced. */
static const char values[] =
    "|0|1|2|3|7|(-1)|(1/2)|(1/3)|1e9|inf|I|true|x|y|z|u|v|(0, 1)|[1, 2, 1]|[1; 2]|interval(0, 1/2)"
    "|simplex((0, 0), (1, 0), (0, 1))|box((0, 0), (1, 1))|bspline(0)|lobatto(3)|simplicial(2)"
    "|sqrt(2)|(-@)|@'|@^2|@^0|@^-1|(@ - @)|(@ + 1)|(0*@)|(@/@)|[@, 0; 0, @]|[@, @]|[@; "
    "I]|inv(@)|diag(@)"
    "|lower(@)|red(@)|blockdiag(@, 2)|schwarz(@, interval(0, 1))|coarse(@)|coarse(@, 3)|coarse(@, "
    "1, 2)"
    "|radius(@)|smoothing(@)|eigenvalues(@)|abs(@)|max(@, 1)|dx(@)|dy(@)|grad(@)|cos(@)|(@ < 1)"
    "|pattern(V, [1, @])|stencil(V, [@, 1, @])|shift(V, @)|root(1, t, t^2 - @)|chebyshev(@, 2, 1, "
    "2)|";
static const char functions[] =
    "|lagrange|lobatto|bspline|simplicial|coarse|h|unknowns|interval|box|simplex|form|embed|stencil"
    "|shift|pattern|inv|diag|lower|blockdiag|schwarz|red|black|radius|eigmax|smoothing|minimize"
    "|forall|eigenvalues|abs|sqrt|min|cos|dx|dy|grad|dot|mass|prolongation|jacobi|sor|norm|";

typedef struct {
  const char *start;
  size_t length;
} span;

static bool is_in_word(char c) {
  return isalnum((unsigned char)c) || c == '_';
}

static bool is_in_choice(char c) {
  return c != '|';
}

/* The run of such characters around a random place; it may be empty. */
static span pick(span text, bool (*belongs)(char), unsigned *seed) {
  size_t first = (size_t)rand_r(seed) % text.length, end = first;
  while (first > 0 && belongs(text.start[first - 1]))
    first--;
  while (end < text.length && belongs(text.start[end]))
    end++;
  return (span){text.start + first, end - first};
}

static span replacement(span text, span word, unsigned *seed) {
  const char *after = word.start + word.length;
  if (after < text.start + text.length && *after == '(')
    return pick((span){functions, strlen(functions)}, is_in_choice, seed);
  return rand_r(seed) % 3 ? pick((span){values, strlen(values)}, is_in_choice, seed)
                          : pick(text, is_in_word, seed);
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed) {
  if (length == 0 || rand_r(&seed) % 4 == 0)
    return LLVMFuzzerMutate(bytes, length, room);
  const span text = {(const char *)bytes, length}, word = pick(text, is_in_word, &seed);
  const span pattern = replacement(text, word, &seed);
  char fresh[256];
  size_t count = 0;
  for (size_t i = 0; i < pattern.length; i++) {
    const span part = pattern.start[i] == '@' ? word : (span){pattern.start + i, 1};
    if (count + part.length > sizeof fresh)
      return length;
    memcpy(fresh + count, part.start, part.length);
    count += part.length;
  }
  if (word.length == 0 || length - word.length + count > room)
    return LLVMFuzzerMutate(bytes, length, room);
  const size_t at = (size_t)(word.start - text.start);
  memmove(bytes + at + count, bytes + at + word.length, length - at - word.length);
  memcpy(bytes + at, fresh, count);
  return length - word.length + count;
}
