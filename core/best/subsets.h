/* The subsets of up to 63 elements whose size is within bounds, as masks. */
#ifndef CORE_BEST_SUBSETS_H
#define CORE_BEST_SUBSETS_H

#include "core/base/bits.h"
#include "core/family.h"

/* The least such mask above the given one, or 0. Start from 0. The bounds lie
 * within 1 to n, and no mask outside them is visited. */
static inline uint64_t subset_after(uint64_t mask, int n, Range size) {
  mask++;
  if (size.min > 1 || size.max < n) {
    /* A carry clears the lowest run of bits; the lowest zeros are filled. */
    while (bits_count(mask) > size.max) mask += mask & (0 - mask);
    for (int count = bits_count(mask); count < size.min; count++) {
      mask |= mask + 1;
    }
  }
  return mask >> n == 0 ? mask : 0;
}

#endif
