/* Meet and join. */
#include "core/algebra/algebra.h"

#include "core/base/pace.h"

Status lattice_meet(Arena *arena, const Partition *a, const Partition *b,
                    Partition *meet) {
  Host *host = arena->host;
  int n = a->n;
  int *start = arena_reserve(arena, (size_t)a->block_count + 1, sizeof(int));
  int *members = arena_reserve(arena, (size_t)n, sizeof(int));
  int *label = arena_reserve(arena, (size_t)n, sizeof(int));
  int *cell;
  if (arena->failed) return STATUS_NOMEM;
  TRY(arena_ints(arena, b->block_count, &cell));
  TRY(partition_init(meet, arena, n));
  TRY(partition_group_paced(host, a, start, members));
  /* Fetched in a loop of their own, the scattered entries arrive together. */
  for (int i = 0; i < n; i++) {
    label[i] = b->rgs[members[i]];
    TRY(host_pace(host, (size_t)i));
  }
  /* Within a block of a, a block of b is labelled by where it first comes. */
  for (int block = 0; block < a->block_count; block++) {
    for (int i = start[block]; i < start[block + 1]; i++) {
      int *first = &cell[label[i]];
      *first = *first > start[block] ? *first : i + 1;
      label[i] = *first - 1;
      TRY(host_pace(host, (size_t)i));
    }
  }
  for (int i = 0; i < n; i++) {
    meet->rgs[members[i]] = label[i];
    TRY(host_pace(host, (size_t)i));
  }
  return partition_from_labels_paced(host, meet, meet->rgs, n, members);
}

/* Union-find, halving each path that it follows. */
static int find_root(int *parent, int block) {
  for (; parent[block] != block; block = parent[block]) {
    parent[block] = parent[parent[block]];
  }
  return block;
}

Status lattice_join(Arena *arena, const Partition *a, const Partition *b,
                    Partition *join) {
  Host *host = arena->host;
  int count = a->block_count + b->block_count;
  int *parent = arena_reserve(arena, (size_t)count, sizeof(int));
  if (!parent) return STATUS_NOMEM;
  TRY(partition_init(join, arena, a->n));
  for (int block = 0; block < count; block++) {
    parent[block] = block;
    TRY(host_pace(host, (size_t)block));
  }
  for (int i = 0; i < a->n; i++) {
    int one = find_root(parent, a->rgs[i]);
    int other = find_root(parent, a->block_count + b->rgs[i]);
    parent[max_int(one, other)] = min_int(one, other);
    TRY(host_work(host, 16));
  }
  for (int i = 0; i < a->n; i++) {
    join->rgs[i] = find_root(parent, a->rgs[i]);
    TRY(host_pace(host, (size_t)i));
  }
  return partition_from_labels_paced(host, join, join->rgs, count, parent);
}
