/* Hashing. None of it resists an adversary, so loops over slots must poll. */
#ifndef CORE_BASE_HASH_H
#define CORE_BASE_HASH_H

#include "core/base/memory.h"

#define GOLDEN_RATIO                                                           \
  UINT64_C(0x9e3779b97f4a7c15) /* Its fraction, times 2^64                     \
                                */

/* SplitMix64's one-to-one mix. Seeded draws depend on it. */
static inline uint64_t hash_stir(uint64_t word) {
  word = (word ^ word >> 30) * 0xbf58476d1ce4e5b9;
  word = (word ^ word >> 27) * 0x94d049bb133111eb;
  return word ^ word >> 31;
}

/* FNV-1a. */
static inline uint64_t hash_span(Span span) {
  uint64_t hash = 0xcbf29ce484222325;
  for (size_t i = 0; i < span.size; i++) {
    hash = (hash ^ (unsigned char)span.bytes[i]) * 0x100000001b3;
  }
  return hash;
}

/* A key's place in a table of 2^bits slots. */
static inline size_t hash_slot(uint64_t key, int bits) {
  return (size_t)(key * GOLDEN_RATIO >> (64 - bits));
}

#endif
