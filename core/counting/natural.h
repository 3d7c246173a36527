/*
 * Natural numbers as large as our counts get.
 *
 * The largest value that arises is below 1000! * 1000^1000 * 2^1000, which has
 * 19,500 bits. So a variable has fixed room, arithmetic never allocates, and
 * none of it can fail. A table keeps each of its numbers at its own length.
 */
#ifndef CORE_COUNTING_NATURAL_H
#define CORE_COUNTING_NATURAL_H

#include "core/base/memory.h"

enum { NATURAL_LIMBS = 320, NATURAL_DIGITS = NATURAL_LIMBS * 19 };

typedef struct Natural {
  uint64_t *limb; /* Digits in base 2^64, least first */
  int length;     /* The last limb is never 0, so zero has length 0 */
} Natural;

/* Declares a variable that is zero and has room for any value. */
#define NATURAL(name)                                                          \
  uint64_t name##_limbs[NATURAL_LIMBS];                                        \
  Natural name = {name##_limbs, 0}

/* A copy in the arena that cannot grow; zero if the arena failed. */
PRIVATE Natural natural_keep(Arena *arena, const Natural *x);

/* An array of zeros, each with room for the ways to place n elements in up to
 * 1000 blocks; or NULL. */
PRIVATE Natural *natural_counters(Arena *arena, int count, int n);

PRIVATE void natural_set(Natural *x, uint64_t value);
PRIVATE void natural_copy(Natural *x, const Natural *y);
PRIVATE int natural_compare(const Natural *x, const Natural *y);

/* The value, or UINT64_MAX if it is larger. */
PRIVATE uint64_t natural_clamp(const Natural *x);

/* A nearby double, or infinity. */
PRIVATE double natural_estimate(const Natural *x);

/* Each changes x, which must not be one of the other operands. */
PRIVATE void natural_add(Natural *x, const Natural *y);
PRIVATE void natural_subtract(Natural *x, const Natural *y); /* y <= x */
PRIVATE void natural_scale(Natural *x, uint64_t factor);
PRIVATE void natural_scale_and_add(Natural *x, uint64_t factor,
                                   uint64_t addend);
PRIVATE void natural_add_product(Natural *x, const Natural *a,
                                 const Natural *b);
PRIVATE void natural_multiply(Natural *x, const Natural *a, const Natural *b);
PRIVATE void natural_power(Natural *x, uint64_t base, int exponent);

/* Divides x and returns the remainder. */
PRIVATE uint32_t natural_divide(Natural *x, uint32_t divisor);

/* Divides x by a number that is known to divide it. */
PRIVATE void natural_divide_exactly(Natural *x, const Natural *divisor);

/* Turns C(n, k) into C(n, k + 1). */
PRIVATE void natural_next_binomial(Natural *x, int n, int k);

/* Makes Pascal's triangle, down to row `last`: (*rows)[m][k] is C(m, k). */
PRIVATE Status natural_pascal(Arena *arena, int last, Natural ***rows);

/* Appends the decimal digits. */
PRIVATE void natural_write(Buffer *out, const Natural *x);

#endif
