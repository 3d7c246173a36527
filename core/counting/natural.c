/* Schoolbook arithmetic on natural numbers. */
#include "core/counting/natural.h"

#include "core/base/bits.h"

#include <string.h>

/* Returns the low limb of a * b + addend + *carry and leaves the high one in
 * *carry. The sum always fits in two limbs. */
static inline uint64_t multiply_add(uint64_t a, uint64_t b, uint64_t addend,
                                    uint64_t *carry) {
#if defined(__SIZEOF_INT128__) && !defined(SET_PARTITIONS_PORTABLE)
  __uint128_t product = (__uint128_t)a * b;
  uint64_t low = (uint64_t)product;
  uint64_t high = (uint64_t)(product >> 64);
#else
  uint64_t bottom = (a & UINT32_MAX) * (b & UINT32_MAX);
  uint64_t left = (a >> 32) * (b & UINT32_MAX) + (bottom >> 32);
  uint64_t right = (a & UINT32_MAX) * (b >> 32) + (left & UINT32_MAX);
  uint64_t low = a * b;
  uint64_t high = (a >> 32) * (b >> 32) + (left >> 32) + (right >> 32);
#endif
  low += addend;
  high += low < addend;
  low += *carry;
  *carry = high + (low < *carry);
  return low;
}

static void natural_trim(Natural *x) {
  while (x->length > 0 && x->limb[x->length - 1] == 0) x->length--;
}

static void natural_pad(Natural *x, int length) {
  while (x->length < length) x->limb[x->length++] = 0;
}

/* Adds y * factor to x, from limb `shift` on. */
static void add_multiple(Natural *x, int shift, const Natural *y,
                         uint64_t factor) {
  int length = y->length;
  natural_pad(x, shift + length);
  uint64_t *to = x->limb + shift;
  const uint64_t *from = y->limb;
  uint64_t carry = 0;
  for (int i = 0; i < length; i++) {
    to[i] = multiply_add(from[i], factor, to[i], &carry);
  }
  for (int i = shift + length; carry > 0; i++) {
    natural_pad(x, i + 1);
    x->limb[i] += carry;
    carry = x->limb[i] < carry;
  }
}

/* Subtracts y * factor from x, from limb `shift` on. */
static void subtract_multiple(Natural *x, int shift, const Natural *y,
                              uint64_t factor) {
  uint64_t borrow = 0;
  for (int i = 0; shift + i < x->length && (i < y->length || borrow); i++) {
    uint64_t owed =
        multiply_add(i < y->length ? y->limb[i] : 0, factor, 0, &borrow);
    borrow += x->limb[shift + i] < owed;
    x->limb[shift + i] -= owed;
  }
}

Natural natural_keep(Arena *arena, const Natural *x) {
  Natural kept = {0};
  if (x->length > 0) {
    kept.limb = arena_reserve(arena, (size_t)x->length, sizeof(uint64_t));
  }
  if (kept.limb) natural_copy(&kept, x);
  return kept;
}

Natural *natural_counters(Arena *arena, int count, int n) {
  size_t limbs = (size_t)n * 10 / 64 + 3;
  Natural *counters = ARENA_NEW(arena, Natural, count);
  uint64_t *room = arena_reserve(arena, (size_t)count, limbs * sizeof *room);
  if (!counters || !room) return NULL;
  for (int i = 0; i < count; i++) counters[i].limb = room + (size_t)i * limbs;
  return counters;
}

void natural_set(Natural *x, uint64_t value) {
  x->limb[0] = value;
  x->length = value > 0;
}

void natural_copy(Natural *x, const Natural *y) {
  x->length = y->length;
  if (y->length > 0) {
    memcpy(x->limb, y->limb, (size_t)y->length * sizeof(uint64_t));
  }
}

int natural_compare(const Natural *x, const Natural *y) {
  if (x->length != y->length) return x->length - y->length;
  for (int i = x->length - 1; i >= 0; i--) {
    if (x->limb[i] != y->limb[i]) return x->limb[i] < y->limb[i] ? -1 : 1;
  }
  return 0;
}

uint64_t natural_clamp(const Natural *x) {
  if (x->length > 1) return UINT64_MAX;
  return x->length == 1 ? x->limb[0] : 0;
}

double natural_estimate(const Natural *x) {
  double estimate = 0;
  for (int i = x->length - 1; i >= 0; i--) {
    estimate = estimate * 0x1p64 + (double)x->limb[i];
  }
  return estimate;
}

void natural_add(Natural *x, const Natural *y) {
  add_multiple(x, 0, y, 1);
}

void natural_subtract(Natural *x, const Natural *y) {
  subtract_multiple(x, 0, y, 1);
  natural_trim(x);
}

void natural_scale_and_add(Natural *x, uint64_t factor, uint64_t addend) {
  uint64_t carry = addend;
  for (int i = 0, length = x->length; i < length; i++) {
    x->limb[i] = multiply_add(x->limb[i], factor, 0, &carry);
  }
  x->limb[x->length++] = carry;
  natural_trim(x);
}

void natural_scale(Natural *x, uint64_t factor) {
  natural_scale_and_add(x, factor, 0);
}

void natural_add_product(Natural *x, const Natural *a, const Natural *b) {
  const Natural *longer = a->length > b->length ? a : b;
  const Natural *shorter = a->length > b->length ? b : a;
  for (int i = 0; i < shorter->length; i++) {
    if (shorter->limb[i] > 0) add_multiple(x, i, longer, shorter->limb[i]);
  }
}

void natural_multiply(Natural *x, const Natural *a, const Natural *b) {
  x->length = 0;
  natural_add_product(x, a, b);
}

void natural_power(Natural *x, uint64_t base, int exponent) {
  NATURAL(root);
  natural_set(x, 1);
  for (int i = bits_highest((uint64_t)exponent | 1); i >= 0; i--) {
    natural_copy(&root, x);
    natural_multiply(x, &root, &root);
    if ((uint64_t)exponent & bit(i)) natural_scale(x, base);
  }
}

uint32_t natural_divide(Natural *x, uint32_t divisor) {
  uint64_t rest = 0;
  for (int i = x->length - 1; i >= 0; i--) {
    uint64_t high = rest << 32 | x->limb[i] >> 32;
    uint64_t low = high % divisor << 32 | (x->limb[i] & UINT32_MAX);
    x->limb[i] = high / divisor << 32 | low / divisor;
    rest = low % divisor;
  }
  natural_trim(x);
  return (uint32_t)rest;
}

static void shift_right(Natural *x, int bits) {
  int skipped = bits / 64;
  int shift = bits % 64;
  for (int i = skipped; i < x->length; i++) {
    uint64_t above = i + 1 < x->length ? x->limb[i + 1] : 0;
    x->limb[i - skipped] = x->limb[i] >> shift | above << 1 << (63 - shift);
  }
  x->length = max_int(x->length - skipped, 0);
  natural_trim(x);
}

/* An exact quotient can be found from its low end, where each limb is one
 * multiplication by the inverse of the divisor modulo 2^64. */
void natural_divide_exactly(Natural *x, const Natural *divisor) {
  NATURAL(odd);
  NATURAL(rest);
  int zeros = 0;
  while (divisor->limb[zeros / 64] == 0) zeros += 64;
  zeros += bits_lowest(divisor->limb[zeros / 64]);
  natural_copy(&odd, divisor);
  natural_copy(&rest, x);
  shift_right(&odd, zeros);
  shift_right(&rest, zeros);

  /* Right in 3 bits to begin with; each Newton step doubles that. */
  uint64_t low = odd.length > 0 ? odd.limb[0] : 1;
  uint64_t inverse = low;
  for (int i = 0; i < 5; i++) inverse *= 2 - low * inverse;

  x->length = 0;
  for (int i = 0; i < rest.length && i <= rest.length - odd.length; i++) {
    x->limb[x->length++] = rest.limb[i] * inverse;
    subtract_multiple(&rest, i, &odd, x->limb[i]);
  }
  natural_trim(x);
}

void natural_next_binomial(Natural *x, int n, int k) {
  natural_scale(x, (uint64_t)(n - k));
  natural_divide(x, (uint32_t)k + 1);
}

Status natural_pascal(Arena *arena, int last, Natural ***rows) {
  Natural **row = *rows = ARENA_NEW(arena, Natural *, last + 1);
  if (!row) return STATUS_NOMEM;
  NATURAL(entry);
  for (int m = 0; m <= last; m++) {
    row[m] = ARENA_NEW(arena, Natural, m + 1);
    if (!row[m]) return STATUS_NOMEM;
    for (int k = 0; 2 * k <= m; k++) {
      natural_set(&entry, k == 0);
      if (k > 0) natural_add(&entry, &row[m - 1][k - 1]);
      if (k > 0) natural_add(&entry, &row[m - 1][k]);
      row[m][k] = row[m][m - k] = natural_keep(arena, &entry);
    }
    TRY(host_work(arena->host, (int64_t)m * 16));
  }
  return arena->failed ? STATUS_NOMEM : STATUS_OK;
}

void natural_write(Buffer *out, const Natural *x) {
  char digits[NATURAL_LIMBS * 20];
  char *end = digits + sizeof digits;
  char *first = end;
  NATURAL(rest);
  natural_copy(&rest, x);
  do {
    uint32_t nine = natural_divide(&rest, 1000000000);
    for (int i = 0; i < 9; i++, nine /= 10) *--first = (char)('0' + nine % 10);
  } while (rest.length > 0);
  while (first < end - 1 && *first == '0') first++;
  buffer_append(out, first, (size_t)(end - first));
}
