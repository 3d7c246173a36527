/* Meet and join. */
#include "core/algebra/algebra.h"

Status lattice_meet(Arena *arena, const Partition *a, const Partition *b,
                    Partition *meet) {
  int n = a->n;
  int *start = ARENA_NEW(arena, int, a->block_count + 1);
  int *members = ARENA_NEW(arena, int, n);
  int *cell = ARENA_NEW(arena, int, b->block_count);
  if (arena->failed) return STATUS_NOMEM;
  TRY(partition_init(meet, arena, n));
  partition_group(a, start, members);
  /* Within a block of a, a block of b is labelled by where it first comes. */
  for (int i = 0; i < n; i++) {
    int element = members[i];
    int *first = &cell[b->rgs[element]];
    if (*first <= start[a->rgs[element]]) *first = i + 1;
    meet->rgs[element] = *first - 1;
    TRY(host_work(arena->host, 16));
  }
  partition_from_labels(meet, meet->rgs, n, members);
  return STATUS_OK;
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
  int count = a->block_count + b->block_count;
  int *parent = ARENA_NEW(arena, int, count);
  if (!parent) return STATUS_NOMEM;
  TRY(partition_init(join, arena, a->n));
  for (int block = 0; block < count; block++) parent[block] = block;
  for (int i = 0; i < a->n; i++) {
    int one = find_root(parent, a->rgs[i]);
    int other = find_root(parent, a->block_count + b->rgs[i]);
    parent[max_int(one, other)] = min_int(one, other);
    TRY(host_work(arena->host, 16));
  }
  for (int i = 0; i < a->n; i++) join->rgs[i] = find_root(parent, a->rgs[i]);
  partition_from_labels(join, join->rgs, count, parent);
  return STATUS_OK;
}
