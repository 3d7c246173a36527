/*
 * Random numbers that depend on the seed alone, on every platform: Blackman and
 * Vigna's xoshiro256**, seeded through SplitMix64. Seeded draws are a promise
 * to users, so neither the generator nor its use may change.
 */
#ifndef CORE_BASE_RANDOM_H
#define CORE_BASE_RANDOM_H

#include "core/base/host.h"

typedef struct Random {
  uint64_t state[4];
} Random;

PRIVATE Random random_from_seed(uint64_t seed);

static inline uint64_t rotate_left(uint64_t word, int by) {
  return word << by | word >> (64 - by);
}

static inline uint64_t random_word(Random *random) {
  uint64_t *state = random->state;
  uint64_t word = rotate_left(state[1] * 5, 7) * 9;
  uint64_t shifted = state[1] << 17;
  state[2] ^= state[0];
  state[3] ^= state[1];
  state[1] ^= state[2];
  state[0] ^= state[3];
  state[2] ^= shifted;
  state[3] = rotate_left(state[3], 45);
  return word;
}

/* Exactly uniform, from 0 to below a bound that is at least 1. */
PRIVATE int random_below(Random *random, int bound);

PRIVATE void random_shuffle(Random *random, int *array, int count);

/* Where a random stretch of at most `most` out of *count begins. Sets *count to
 * its length. */
static inline int random_stretch(Random *random, int *count, int most) {
  int all = *count;
  if (all <= most) return 0;
  *count = most;
  /* Those that overhang are pushed in, so that the ends are seen as often. */
  return min_int(max_int(random_below(random, all + most - 1) - most + 1, 0),
                 all - most);
}

#endif
