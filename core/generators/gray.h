/*
 * The shape of Kaye's Gray list.
 *
 * The list for the first i + 1 elements takes the list for the first i, and
 * sweeps element i through the blocks of each partition: upward for those at
 * even positions, downward for those at odd ones. A GrayPath finds the
 * direction of each element in turn from the blocks of the earlier ones alone.
 */
#ifndef CORE_GENERATORS_GRAY_H
#define CORE_GENERATORS_GRAY_H

#include "core/partition.h"

/* Start one as {0}. */
typedef struct GrayPath {
  int block_count; /* Among the elements so far */
  /* Of the partitions of those elements that come earlier in their list, the
   * number with an even and with an odd block count, modulo 2. */
  int earlier[2];
} GrayPath;

/* Does the next element sweep from a new block down to the first? */
static inline bool gray_sweeps_down(const GrayPath *path) {
  return path->earlier[0] != path->earlier[1];
}

/* Puts the next element in a block. A partition with k blocks has k children
 * with k blocks and one with k + 1. */
static inline void gray_extend(GrayPath *path, int block) {
  int open = path->block_count;
  bool down = gray_sweeps_down(path);
  int earlier[2] = {path->earlier[1], path->earlier[0] ^ path->earlier[1]};
  if (!down) {
    earlier[open & 1] ^= block & 1;
  } else if (block < open) {
    earlier[open & 1] ^= (open - 1 - block) & 1;
    earlier[~open & 1] ^= 1;
  }
  *path = (GrayPath){open + (block == open), {earlier[0], earlier[1]}};
}

/* The element that moved to reach this partition, or -1 for the first. */
PRIVATE int gray_moved(const Partition *partition);

#endif
