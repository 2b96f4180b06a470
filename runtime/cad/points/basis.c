#include "runtime/cad/points/basis.h"

#include "runtime/algebra/resultant.h"
#include "runtime/base/index.h"

/* In the units of lfa_resultant_work. Factoring the result takes longer still. */
static const double most_work = 1e10;

typedef struct lfa_member_cache {
  const lfa_factoring *factors;
  const lfa_member *leading, *trailing, *derivative, *as_value;
} member_cache;

struct lfa_basis {
  lfa_context *context;
  lfa_members members;
  lfa_index by_hash, resultants; /* both give a member's id */
};

lfa_basis *lfa_basis_new(lfa_context *context) {
  lfa_basis *basis = LFA_NEW(context, lfa_basis, 1);
  basis->context = context;
  return basis;
}

lfa_context *lfa_basis_context(const lfa_basis *basis) {
  return basis->context;
}

void lfa_basis_stage(lfa_basis *basis, const char *work, const lfa_member *member) {
  const int count = __builtin_popcount(member->variables);
  lfa_stage(basis->context, "%s a polynomial of degree %d in %d variable%s, with %ld terms", work,
            member->degree, count, count == 1 ? "" : "s", member->poly->length);
}

/* The packing of exponents varies between equal polynomials, so only coefficients count. */
static uint64_t hash_of(const lfa_poly *p, lfa_variables variables) {
  const ulong modulus = 4294967291;
  uint64_t hash = lfa_mix(variables, (uint64_t)p->length);
  for (slong i = 0; i < p->length; i++)
    hash = lfa_mix(hash + 1, fmpz_fdiv_ui(p->coeffs + i, modulus));
  return hash;
}

const lfa_member *lfa_member_of(lfa_basis *basis, const lfa_poly *p) {
  lfa_context *context = basis->context, *scratch = lfa_context_new();
  p = lfa_poly_primitive(scratch, p);
  const lfa_variables variables = lfa_poly_variables(p);
  uint64_t key = hash_of(p, variables);
  int id;
  while ((id = lfa_index_find(&basis->by_hash, key)) != LFA_ABSENT &&
         !lfa_poly_equal(basis->members.items[id]->poly, p))
    key++;
  if (id == LFA_ABSENT) {
    id = basis->members.count;
    const int main = lfa_highest(variables);
    lfa_member *member = LFA_NEW(context, lfa_member, 1);
    *member = (lfa_member){lfa_poly_copy(context, p),
                           id,
                           variables,
                           main,
                           variables ? lfa_poly_degree(p, main) : 0,
                           basis,
                           LFA_NEW(context, member_cache, 1)};
    LFA_PUSH(context, basis->members, member);
    lfa_index_insert(context, &basis->by_hash, key, id);
  }
  lfa_context_free(scratch);
  return basis->members.items[id];
}

static const lfa_factoring *factoring_of_prime(const lfa_member *prime) {
  static const int once = 1;
  lfa_context *context = prime->basis->context;
  lfa_factoring *factoring = LFA_NEW(context, lfa_factoring, 1);
  *factoring = (lfa_factoring){.multiplicities = &once, .sign = 1};
  LFA_PUSH(context, factoring->primes, prime);
  return factoring;
}

const lfa_factoring *lfa_member_factors(const lfa_member *member) {
  if (member->cache->factors)
    return member->cache->factors;
  lfa_context *context = member->basis->context, *scratch = lfa_context_new();
  lfa_basis_stage(member->basis, "projection: the factors of", member);
  const lfa_factors factors = lfa_poly_factor(scratch, member->poly);
  lfa_factoring *factoring = LFA_NEW(context, lfa_factoring, 1);
  int *multiplicities = LFA_NEW(context, int, factors.count);
  *factoring =
      (lfa_factoring){.multiplicities = multiplicities, .sign = fmpz_sgn(factors.constant)};
  for (int i = 0; i < factors.count; i++) {
    const lfa_member *prime = lfa_member_of(member->basis, factors.items[i].poly);
    if (!prime->cache->factors)
      prime->cache->factors = factoring_of_prime(prime);
    LFA_PUSH(context, factoring->primes, prime);
    multiplicities[i] = factors.items[i].multiplicity;
  }
  lfa_context_free(scratch);
  return member->cache->factors = factoring;
}

static const lfa_member *coefficient(const lfa_member *member, int power) {
  lfa_context *scratch = lfa_context_new();
  const lfa_member *result = lfa_member_of(
      member->basis, lfa_poly_coefficient(scratch, member->poly, member->main, power));
  lfa_context_free(scratch);
  return result;
}

const lfa_member *lfa_member_leading(const lfa_member *member) {
  if (!member->cache->leading)
    member->cache->leading = coefficient(member, member->degree);
  return member->cache->leading;
}

const lfa_member *lfa_member_trailing(const lfa_member *member) {
  if (!member->cache->trailing)
    member->cache->trailing = coefficient(member, 0);
  return member->cache->trailing;
}

bool lfa_member_is_prime(const lfa_member *member) {
  const lfa_factoring *known = member->cache->factors;
  return known && known->primes.count == 1 && known->primes.items[0] == member;
}

const lfa_member *lfa_member_as_value(const lfa_member *member) {
  if (member->cache->as_value)
    return member->cache->as_value;
  lfa_context *scratch = lfa_context_new();
  const lfa_poly *moved = lfa_poly_move(scratch, member->poly, member->main, LFA_VALUE_VARIABLE);
  const lfa_member *result =
      lfa_member_of(member->basis, lfa_poly_scale(scratch, moved, lfa_poly_leading_sign(moved)));
  lfa_context_free(scratch);
  if (lfa_member_is_prime(member) && !result->cache->factors)
    result->cache->factors = factoring_of_prime(result);
  return member->cache->as_value = result;
}

static const char *resultant_text(lfa_context *context, const lfa_member *a, const lfa_member *b) {
  return lfa_format(context,
                    "a resultant of degrees %d and %d in %d variables, with %ld and %ld terms",
                    a->degree, b->degree, __builtin_popcount(a->variables | b->variables),
                    a->poly->length, b->poly->length);
}

static const lfa_member *resultant(const lfa_member *a, const lfa_member *b, bool may_refuse) {
  a = lfa_member_as_value(a);
  b = lfa_member_as_value(b);
  lfa_basis *basis = a->basis;
  const uint64_t key = (uint64_t)FLINT_MIN(a->id, b->id) << 32 | (uint64_t)FLINT_MAX(a->id, b->id);
  const int id = lfa_index_find(&basis->resultants, key);
  if (id != LFA_ABSENT)
    return basis->members.items[id];
  lfa_context *scratch = lfa_context_new();
  const char *work = resultant_text(scratch, a, b);
  lfa_stage(basis->context, "projection: %s", work);
  if (may_refuse && lfa_resultant_work(a->poly, b->poly, a->main) > most_work)
    lfa_fail(basis->context, LFA_ERROR_TOO_HARD, "the projection needs %s, which is too large",
             work);
  const bool refuses = may_refuse && lfa_error(basis->context) != LFA_OK;
  const lfa_member *result = lfa_member_of(
      basis, refuses ? lfa_poly_si(scratch, 1) : lfa_resultant(scratch, a->poly, b->poly, a->main));
  lfa_context_free(scratch);
  if (!refuses)
    lfa_index_insert(basis->context, &basis->resultants, key, result->id);
  return result;
}

const lfa_member *lfa_member_resultant(const lfa_member *a, const lfa_member *b) {
  return resultant(a, b, false);
}

const lfa_member *lfa_member_projection(const lfa_member *a, const lfa_member *b) {
  return resultant(a, b, true);
}

const lfa_member *lfa_member_derivative(const lfa_member *member) {
  if (member->cache->derivative)
    return member->cache->derivative;
  lfa_context *scratch = lfa_context_new();
  const lfa_member *slope =
      lfa_member_of(member->basis, lfa_poly_derivative(scratch, member->poly, member->main));
  lfa_context_free(scratch);
  return member->cache->derivative = slope;
}

void lfa_members_join(lfa_context *context, lfa_members *set, lfa_members more) {
  for (int i = 0; i < more.count; i++) {
    int k = 0;
    while (k < set->count && set->items[k] != more.items[i])
      k++;
    if (k == set->count)
      LFA_PUSH(context, *set, more.items[i]);
  }
}

void lfa_members_add(lfa_context *context, lfa_members *set, const lfa_member *member) {
  if (member->variables)
    lfa_members_join(context, set, lfa_member_factors(member)->primes);
}
