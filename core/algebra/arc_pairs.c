/*
 * Crossings and nestings. Arcs are taken in the order in which they end. Of the
 * arcs that start under one, those that have ended are nested in it, and the
 * rest cross it.
 */
#include "core/algebra/algebra.h"

#include "core/base/bits.h"
#include "core/base/pace.h"

/* A set of elements: a bit for each, and a Fenwick tree of the counts in each
 * word, which is small enough to stay in the cache. */
typedef struct Marks {
  uint64_t *word;
  int *tree; /* From 1 */
  int word_count;
} Marks;

static Marks marks_new(Arena *arena, int n) {
  return (Marks){.word = ARENA_NEW(arena, uint64_t, n / 64 + 1),
                 .tree = ARENA_NEW(arena, int, n / 64 + 2),
                 .word_count = n / 64 + 1};
}

static void marks_add(Marks *marks, int element) {
  marks->word[element / 64] |= bit(element % 64);
  for (int i = element / 64 + 1; i <= marks->word_count; i += i & -i) {
    marks->tree[i]++;
  }
}

static int marks_below(const Marks *marks, int element) {
  int count = bits_count(marks->word[element / 64] & bits_below(element % 64));
  for (int i = element / 64; i > 0; i &= i - 1) count += marks->tree[i];
  return count;
}

Status count_arc_pairs(Arena *arena, const Partition *partition,
                       ArcPairs *pairs) {
  Host *host = arena->host;
  int n = partition->n;
  /* Here elements count from 1, so that 0 can mean none. */
  int *last;
  int *start; /* Of the arc that ends here */
  TRY(arena_ints(arena, partition->block_count, &last));
  TRY(arena_ints(arena, n + 1, &start));
  Marks ended = marks_new(arena, n); /* By where they start */
  if (arena->failed) return STATUS_NOMEM;
  for (int end = 1; end <= n; end++) {
    start[end] = last[partition->rgs[end - 1]];
    last[partition->rgs[end - 1]] = end;
    TRY(host_pace(host, (size_t)end));
  }

  /* Every element but the last of a block starts an arc. */
  int *lasts_before;
  TRY(arena_ints(arena, n + 2, &lasts_before));
  for (int block = 0; block < partition->block_count; block++) {
    lasts_before[last[block] + 1] = 1;
    TRY(host_pace(host, (size_t)block));
  }
  for (int i = 1; i <= n; i++) lasts_before[i] += lasts_before[i - 1];
  int64_t starts_under = 0;
  for (int end = 1; end <= n; end++) {
    int first = start[end] > 0 ? start[end] + 1 : end;
    starts_under += end - first - (lasts_before[end] - lasts_before[first]);
    TRY(host_pace(host, (size_t)end));
  }

  int64_t nestings = 0;
  for (int end = 1, ended_count = 0; end <= n; end++) {
    TRY(host_work(host, 16));
    if (start[end] == 0) continue;
    nestings += ended_count++ - marks_below(&ended, start[end]);
    marks_add(&ended, start[end]);
  }
  *pairs =
      (ArcPairs){.crossings = starts_under - nestings, .nestings = nestings};
  return STATUS_OK;
}
