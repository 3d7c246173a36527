/*
 * How alike two partitions are. Every measure comes from the block sizes of the
 * two and of their meet, whose blocks are the cells of the contingency table.
 */
#include "core/algebra/algebra.h"

#include <math.h>

static int64_t pairs_within(const int *size, int block_count) {
  int64_t pairs = 0;
  for (int block = 0; block < block_count; block++) {
    pairs += (int64_t)size[block] * (size[block] - 1) / 2;
  }
  return pairs;
}

Status compare_partitions(Arena *arena, const Partition *a, const Partition *b,
                          Comparison *comparison) {
  Partition meet;
  TRY(lattice_meet(arena, a, b, &meet));
  int *size_a = ARENA_NEW(arena, int, a->block_count);
  int *size_b = ARENA_NEW(arena, int, b->block_count);
  int *size_meet = ARENA_NEW(arena, int, meet.block_count);
  if (arena->failed) return STATUS_NOMEM;
  partition_sizes(a, size_a);
  partition_sizes(b, size_b);
  partition_sizes(&meet, size_meet);

  int64_t all = (int64_t)a->n * (a->n - 1) / 2;
  int64_t in_a = pairs_within(size_a, a->block_count);
  int64_t in_b = pairs_within(size_b, b->block_count);
  int64_t in_both = pairs_within(size_meet, meet.block_count);
  int64_t only_a = in_a - in_both;
  int64_t only_b = in_b - in_both;
  /* Equal partitions score 1, even where the formulas would divide 0 by 0. */
  *comparison = (Comparison){
      .adjusted_rand = 1, .rand = 1, .disagreements = only_a + only_b};
  if (comparison->disagreements == 0) return STATUS_OK;

  double neither = (double)(all - in_a - only_b);
  comparison->rand = (double)(all - only_a - only_b) / (double)all;
  comparison->adjusted_rand =
      2 * ((double)in_both * neither - (double)only_a * (double)only_b) /
      ((double)in_a * (double)(all - in_b) +
       (double)in_b * (double)(all - in_a));

  /* No term is negative, so nothing cancels. */
  for (int i = 0, cell = 0; i < a->n; i++) {
    TRY(host_work(arena->host, 8));
    if (meet.rgs[i] != cell) continue;
    double size = size_meet[cell++];
    comparison->variation +=
        size *
        log2(size_a[a->rgs[i]] * (double)size_b[b->rgs[i]] / (size * size));
  }
  comparison->variation /= a->n;
  return STATUS_OK;
}
