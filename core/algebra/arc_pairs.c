/*
 * Crossings and nestings. Arcs are taken in the order in which they end. Of the
 * arcs that start under one, those that have ended are nested in it, and the
 * rest cross it. A Fenwick tree counts the ended arcs by where they start.
 */
#include "core/algebra/algebra.h"

Status count_arc_pairs(Arena *arena, const Partition *partition,
                       ArcPairs *pairs) {
  int n = partition->n;
  int *left = ARENA_NEW(arena, int, partition->block_count);
  int *latest = ARENA_NEW(arena, int, partition->block_count);
  int *tree = ARENA_NEW(arena, int, n + 1);
  if (arena->failed) return STATUS_NOMEM;
  partition_sizes(partition, left);
  *pairs = (ArcPairs){0};
  /* Arcs are numbered from 1 as they start. latest[block] is its open one. */
  for (int i = 0, started = 0, ended = 0; i < n; i++) {
    int block = partition->rgs[i];
    int arc = latest[block];
    if (arc > 0) {
      int nested = ended++;
      for (int j = arc; j > 0; j &= j - 1) nested -= tree[j];
      for (int j = arc; j <= n; j += j & -j) tree[j]++;
      pairs->nestings += nested;
      pairs->crossings += started - arc - nested;
    }
    if (--left[block] > 0) latest[block] = ++started;
    TRY(host_work(arena->host, 32));
  }
  return STATUS_OK;
}
