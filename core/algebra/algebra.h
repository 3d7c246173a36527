/*
 * Operations on one or two partitions of the same set, each in O(n log n) time
 * or less. The arena holds results and scratch.
 */
#ifndef CORE_ALGEBRA_ALGEBRA_H
#define CORE_ALGEBRA_ALGEBRA_H

#include "core/partition.h"

/* The coarsest common refinement, and the finest common coarsening. */
PRIVATE Status lattice_meet(Arena *arena, const Partition *a,
                            const Partition *b, Partition *meet);
PRIVATE Status lattice_join(Arena *arena, const Partition *a,
                            const Partition *b, Partition *join);

/* Pairs of arcs, where an arc joins consecutive elements of a block. */
typedef struct ArcPairs {
  int64_t crossings, nestings;
} ArcPairs;

PRIVATE Status count_arc_pairs(Arena *arena, const Partition *partition,
                               ArcPairs *pairs);

typedef struct Comparison {
  double adjusted_rand;
  double rand;
  double variation;      /* Of information, in bits */
  int64_t disagreements; /* Pairs that are together in just one of the two */
} Comparison;

PRIVATE Status compare_partitions(Arena *arena, const Partition *a,
                                  const Partition *b, Comparison *comparison);

#endif
