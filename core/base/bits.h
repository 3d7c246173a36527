/* Sets of up to 64 small numbers, one bit each. */
#ifndef CORE_BASE_BITS_H
#define CORE_BASE_BITS_H

#include <stdint.h>

static inline uint64_t bit(int index) {
  return (uint64_t)1 << index;
}

/* The numbers below count, which may be negative or more than 64. */
static inline uint64_t bits_below(int count) {
  if (count >= 64) return UINT64_MAX;
  return count > 0 ? bit(count) - 1 : 0;
}

static inline int bits_count(uint64_t bits) {
  bits -= (bits >> 1) & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
  bits = (bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f;
  return (int)((bits * 0x0101010101010101) >> 56);
}

/* The least and the greatest member of a set that is not empty. */
#if defined(__GNUC__) && !defined(SET_PARTITIONS_PORTABLE)
static inline int bits_lowest(uint64_t bits) {
  return __builtin_ctzll(bits);
}

static inline int bits_highest(uint64_t bits) {
  return 63 - __builtin_clzll(bits);
}
#else
static inline int bits_lowest(uint64_t bits) {
  return bits_count(~bits & (bits - 1));
}

static inline int bits_highest(uint64_t bits) {
  for (int shift = 1; shift < 64; shift *= 2) bits |= bits >> shift;
  return bits_count(bits) - 1;
}
#endif

/* The next subset of set in ascending order; 0 follows the set itself. */
static inline uint32_t bits_next_subset(uint32_t subset, uint32_t set) {
  return (subset - set) & set;
}

#endif
