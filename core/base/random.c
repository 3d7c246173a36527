/* The generator, and uniform choices made from its words by rejection. */
#include "core/base/random.h"

#include "core/base/hash.h"

Random random_from_seed(uint64_t seed) {
  Random random;
  for (int i = 0; i < COUNT_OF(random.state); i++) {
    random.state[i] = hash_stir(seed += GOLDEN_RATIO);
  }
  return random;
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

void random_shuffle(Random *random, int *array, int count) {
  for (int i = count - 1; i > 0; i--) {
    int other = random_below(random, i + 1);
    int moved = array[other];
    array[other] = array[i];
    array[i] = moved;
  }
}
