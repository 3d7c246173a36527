/* Drawing a big number, by rejection. */
#include "core/sampling/ticket.h"

#include "core/base/bits.h"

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
