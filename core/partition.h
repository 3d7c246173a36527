/*
 * One partition, as a restricted growth string. Inside core/, elements count
 * from 0; only text and SQL count them from 1.
 */
#ifndef CORE_PARTITION_H
#define CORE_PARTITION_H

#include "core/base/memory.h"

/* The largest sets that we take, by what is done with them. */
enum {
  LIMIT_LISTED = 1000,       /* Listed, counted or sampled */
  LIMIT_RANKED = 200,        /* Ranked with ranks of any size */
  LIMIT_MASKED = 63,         /* With blocks as masks */
  LIMIT_OPTIMISED = 25,      /* Searched for the best partitions */
  LIMIT_ELEMENTS = 10000000, /* Given as one partition */
  LIMIT_DRAWN = 1000         /* Drawn as a picture */
};

typedef struct Partition {
  int *rgs;        /* Each element's block, numbered by least element */
  int n;           /* Number of elements */
  int block_count; /* One more than the largest entry of rgs */
  int kept;        /* In a list: leading entries that the last step left alone,
                    * or fewer. It only saves work, so 0 is always right */
} Partition;

/* Gives the partition room for n elements. */
PRIVATE Status partition_init(Partition *partition, Arena *arena, int n);

/* Between partitions of the same set. Comparison is lexicographic. */
PRIVATE void partition_copy(Partition *to, const Partition *from);
PRIVATE int partition_order(const Partition *a, const Partition *b);

/* Sets the partition from any labels below label_count, which may be its own
 * rgs. scratch has room for label_count entries. */
PRIVATE void partition_from_labels(Partition *partition, const int *labels,
                                   int label_count, int *scratch);

/* Fills size[block] for each block. */
PRIVATE void partition_sizes(const Partition *partition, int *size);

/* Lists the elements block by block: those of block b stand, ascending, from
 * members[start[b]] to before members[start[b + 1]]. start has room for
 * block_count + 1 entries. */
PRIVATE void partition_group(const Partition *partition, int *start,
                             int *members);

/* The same three, for sets so large that the user may not care to wait. */
PRIVATE Status partition_from_labels_paced(Host *host, Partition *partition,
                                           const int *labels, int label_count,
                                           int *scratch);
PRIVATE Status partition_sizes_paced(Host *host, const Partition *partition,
                                     int *size);
PRIVATE Status partition_group_paced(Host *host, const Partition *partition,
                                     int *start, int *members);

/* Turns labels below label_count, which stand in place of the rgs, into it. */
PRIVATE Status partition_renumber(Arena *arena, Partition *partition,
                                  int label_count);

#endif
