/* The generator, and uniform choices made from its words by rejection. */
#include "core/sampling/random.h"

#include "core/bits.h"
#include "core/hash.h"

Random random_from_seed(uint64_t seed) {
  Random random;
  for (int i = 0; i < COUNT_OF(random.state); i++) {
    random.state[i] = hash_stir(seed += GOLDEN_RATIO);
  }
  return random;
}

static uint64_t rotate_left(uint64_t word, int by) {
  return word << by | word >> (64 - by);
}

static uint64_t random_word(Random *random) {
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

/* The high half of a product is uniform once the few low halves that would give
 * some values an extra chance are thrown out. */
int random_below(Random *random, int bound) {
  uint32_t range = (uint32_t)bound;
  for (;;) {
    uint64_t product = (random_word(random) >> 32) * range;
    uint32_t low = (uint32_t)product;
    if (low >= range || low >= (0 - range) % range) return (int)(product >> 32);
  }
}

void random_natural(Random *random, const Natural *bound, Natural *x) {
  int top = bound->length - 1;
  uint64_t top_mask = bits_below(bits_highest(bound->limb[top]) + 1);
  do {
    x->length = 0;
    for (int i = 0; i <= top; i++) {
      x->limb[i] = random_word(random) & (i == top ? top_mask : UINT64_MAX);
      if (x->limb[i] > 0) x->length = i + 1;
    }
  } while (natural_compare(x, bound) >= 0);
}

void random_shuffle(Random *random, int *array, int count) {
  for (int i = count - 1; i > 0; i--) {
    int other = random_below(random, i + 1);
    int moved = array[other];
    array[other] = array[i];
    array[i] = moved;
  }
}
