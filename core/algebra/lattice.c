/* Meet and join. */
#include "core/algebra/algebra.h"

Status lattice_meet(Arena *arena, const Partition *a, const Partition *b,
                    Partition *meet) {
  int n = a->n;
  int *start = ARENA_NEW(arena, int, a->block_count + 1);
  int *members = ARENA_NEW(arena, int, n);
  int *label = ARENA_NEW(arena, int, n);
  int *cell = ARENA_NEW(arena, int, b->block_count);
  if (arena->failed) return STATUS_NOMEM;
  TRY(partition_init(meet, arena, n));
  partition_group(a, start, members);
  /* Fetched in a loop of their own, the scattered entries arrive together. */
  for (int i = 0; i < n; i++) label[i] = b->rgs[members[i]];
  /* Within a block of a, a block of b is labelled by where it first comes. */
  for (int block = 0; block < a->block_count; block++) {
    for (int i = start[block]; i < start[block + 1]; i++) {
      int *first = &cell[label[i]];
      *first = *first > start[block] ? *first : i + 1;
      label[i] = *first - 1;
    }
    TRY(host_work(arena->host,
                  (int64_t)16 * (start[block + 1] - start[block])));
  }
  for (int i = 0; i < n; i++) meet->rgs[members[i]] = label[i];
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
