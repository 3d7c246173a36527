/*
 * From a partition to its position in a counted list and back, without walking
 * the list. A rank is the number of partitions that branch off to the left of
 * the path to a partition.
 */
#ifndef CORE_COUNTING_RANKER_H
#define CORE_COUNTING_RANKER_H

#include "core/counting/completions.h"

typedef struct Ranker {
  Arena tables;
  bool gray;       /* The order is Kaye's */
  Partition first; /* The first partition of the list */
  int stem;        /* The ranker reaches the partitions that share so many
                    * leading entries with the first */
  Prefix prefix;   /* Scratch */
  Completions *completions;
} Ranker;

/* The family must be counted, not empty, and have an element; for the Gray
 * order, unrestricted. Up to LIMIT_RANKED elements the ranker reaches the whole
 * list. Beyond, it reaches at least the first 2^64 partitions, which keeps its
 * tables small. Whatever the result, ranker_clear() frees it. */
PRIVATE Status ranker_init(Ranker *ranker, Host *host, const Family *family,
                           bool gray);
PRIVATE void ranker_clear(Ranker *ranker);

/* The partition must be a member. STATUS_DONE if it is out of reach. */
PRIVATE Status ranker_rank(Ranker *ranker, const Partition *partition,
                           Natural *rank);

/* STATUS_DONE if the rank is past the end or out of reach. */
PRIVATE Status ranker_unrank(Ranker *ranker, const Natural *rank,
                             Partition *partition);

#endif
