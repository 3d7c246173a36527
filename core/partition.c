/* The small operations on a partition that every other part needs. */
#include "core/partition.h"

#include "core/base/pace.h"

#include <string.h>

Status partition_init(Partition *partition, Arena *arena, int n) {
  *partition = (Partition){.n = n, .block_count = n > 0};
  return arena_ints(arena, n, &partition->rgs);
}

void partition_copy(Partition *to, const Partition *from) {
  memmove(to->rgs, from->rgs, (size_t)from->n * sizeof(int));
  to->block_count = from->block_count;
  to->kept = 0;
}

int partition_order(const Partition *a, const Partition *b) {
  for (int i = 0; i < a->n; i++) {
    if (a->rgs[i] != b->rgs[i]) return a->rgs[i] - b->rgs[i];
  }
  return 0;
}

/* Each of these is compiled twice: with a host, and with no polls at all. */

static ALWAYS_INLINE Status pace_if(Host *host, int i) {
  return host ? host_pace(host, (size_t)i) : STATUS_OK;
}

static ALWAYS_INLINE Status number_labels(Host *host, Partition *partition,
                                          const int *labels, int label_count,
                                          int *scratch) {
  int block_count = 0;
  for (int label = 0; label < label_count; label++) {
    scratch[label] = -1;
    TRY(pace_if(host, label));
  }
  for (int i = 0; i < partition->n; i++) {
    int *block = &scratch[labels[i]];
    if (*block < 0) *block = block_count++;
    partition->rgs[i] = *block;
    TRY(pace_if(host, i));
  }
  partition->block_count = block_count;
  partition->kept = 0;
  return STATUS_OK;
}

static ALWAYS_INLINE Status count_sizes(Host *host, const Partition *partition,
                                        int *size) {
  size_t bytes = (size_t)partition->block_count * sizeof(int);
  if (host) {
    TRY(zero_in_slices(host, size, bytes));
  } else {
    memset(size, 0, bytes);
  }
  for (int i = 0; i < partition->n; i++) {
    size[partition->rgs[i]]++;
    TRY(pace_if(host, i));
  }
  return STATUS_OK;
}

static ALWAYS_INLINE Status sort_by_block(Host *host,
                                          const Partition *partition,
                                          int *start, int *members) {
  TRY(count_sizes(host, partition, start));
  for (int b = 1; b < partition->block_count; b++) start[b] += start[b - 1];
  start[partition->block_count] = partition->n;
  for (int i = partition->n - 1; i >= 0; i--) {
    members[--start[partition->rgs[i]]] = i;
    TRY(pace_if(host, i));
  }
  return STATUS_OK;
}

void partition_from_labels(Partition *partition, const int *labels,
                           int label_count, int *scratch) {
  number_labels(NULL, partition, labels, label_count, scratch);
}

void partition_sizes(const Partition *partition, int *size) {
  count_sizes(NULL, partition, size);
}

void partition_group(const Partition *partition, int *start, int *members) {
  sort_by_block(NULL, partition, start, members);
}

Status partition_from_labels_paced(Host *host, Partition *partition,
                                   const int *labels, int label_count,
                                   int *scratch) {
  return number_labels(host, partition, labels, label_count, scratch);
}

Status partition_sizes_paced(Host *host, const Partition *partition,
                             int *size) {
  return count_sizes(host, partition, size);
}

Status partition_group_paced(Host *host, const Partition *partition, int *start,
                             int *members) {
  /* Else the first few scattered writes would wait for every page. */
  if (partition->n > PACE) {
    TRY(zero_in_slices(host, members, (size_t)partition->n * sizeof(int)));
  }
  return sort_by_block(host, partition, start, members);
}

Status partition_renumber(Arena *arena, Partition *partition, int label_count) {
  int *scratch = arena_reserve(arena, (size_t)label_count, sizeof(int));
  if (!scratch) return STATUS_NOMEM;
  return partition_from_labels_paced(arena->host, partition, partition->rgs,
                                     label_count, scratch);
}
