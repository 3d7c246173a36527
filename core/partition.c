/* The small operations on a partition that every other part needs. */
#include "core/partition.h"

#include <string.h>

Status partition_init(Partition *partition, Arena *arena, int n) {
  *partition = (Partition){
      .rgs = ARENA_NEW(arena, int, n), .n = n, .block_count = n > 0};
  return partition->rgs ? STATUS_OK : STATUS_NOMEM;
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

void partition_from_labels(Partition *partition, const int *labels,
                           int label_count, int *scratch) {
  int block_count = 0;
  for (int label = 0; label < label_count; label++) scratch[label] = -1;
  for (int i = 0; i < partition->n; i++) {
    int *block = &scratch[labels[i]];
    if (*block < 0) *block = block_count++;
    partition->rgs[i] = *block;
  }
  partition->block_count = block_count;
  partition->kept = 0;
}

void partition_sizes(const Partition *partition, int *size) {
  memset(size, 0, (size_t)partition->block_count * sizeof(int));
  for (int i = 0; i < partition->n; i++) size[partition->rgs[i]]++;
}

void partition_group(const Partition *partition, int *start, int *members) {
  partition_sizes(partition, start);
  for (int b = 1; b < partition->block_count; b++) start[b] += start[b - 1];
  start[partition->block_count] = partition->n;
  for (int i = partition->n - 1; i >= 0; i--) {
    members[--start[partition->rgs[i]]] = i;
  }
}
