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

typedef enum Measure {
  MEASURE_ADJUSTED_RAND,
  MEASURE_RAND,
  MEASURE_VARIATION, /* Of information, in bits */
  MEASURE_PAIRS,     /* That are together in just one of the two */
  /* Mutual information, over the arithmetic mean of the entropies */
  MEASURE_NORMALISED_INFORMATION,
  MEASURE_ADJUSTED_INFORMATION,
} Measure;

PRIVATE Status compare_partitions(Arena *arena, const Partition *a,
                                  const Partition *b, Measure measure,
                                  double *score);

/* The mean variation of information between random partitions whose blocks have
 * the sizes of these. The set must not be empty. */
PRIVATE Status expected_variation(Arena *arena, const Partition *a,
                                  const int *size_a, const Partition *b,
                                  const int *size_b, double *bits);

#endif
