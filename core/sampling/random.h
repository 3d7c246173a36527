/*
 * Random numbers that depend on the seed alone, on every platform: Blackman and
 * Vigna's xoshiro256**, seeded through SplitMix64. Seeded draws are a promise
 * to users, so neither the generator nor its use may change.
 */
#ifndef CORE_SAMPLING_RANDOM_H
#define CORE_SAMPLING_RANDOM_H

#include "core/counting/natural.h"

typedef struct Random {
  uint64_t state[4];
} Random;

PRIVATE Random random_from_seed(uint64_t seed);

/* Exactly uniform, from 0 to below a bound that is at least 1. */
PRIVATE int random_below(Random *random, int bound);
PRIVATE void random_natural(Random *random, const Natural *bound, Natural *x);

/* A ticket, drawn below a sum of weights, is tried on each in turn. */
static inline bool ticket_falls_on(Natural *ticket, const Natural *weight) {
  if (natural_compare(ticket, weight) < 0) return true;
  natural_subtract(ticket, weight);
  return false;
}

PRIVATE void random_shuffle(Random *random, int *array, int count);

#endif
