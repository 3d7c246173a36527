/* Keeps the cheapest few of any number of entries, as a heap. */
#ifndef CORE_BEST_SHORTLIST_H
#define CORE_BEST_SHORTLIST_H

#include "core/partition.h"

typedef struct Entry {
  double cost;
  uint64_t order;                 /* Breaks ties */
  uint8_t label[LIMIT_OPTIMISED]; /* A partition, if the entry stands for one */
} Entry;

typedef struct Shortlist {
  Entry *entry; /* Until sorted, the first is the dearest */
  int count, capacity;
} Shortlist;

/* Would an entry of this cost be kept, if it lost every tie? */
static inline bool shortlist_wants(const Shortlist *list, double cost) {
  return list->count < list->capacity || cost < list->entry[0].cost;
}

/* Adds a wanted entry, in place of the dearest if the list is full. */
PRIVATE void shortlist_add(Shortlist *list, const Entry *entry);

/* Puts the cheapest first. Nothing can be added afterwards. */
PRIVATE Status shortlist_sort(Shortlist *list, Host *host);

#endif
