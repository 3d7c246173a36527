/*
 * Crossings and nestings. Arcs are numbered as they start and taken as they
 * end. Of the arcs that start under one, those that have ended are nested in
 * it, and the rest cross it.
 */
#include "core/algebra/algebra.h"

#include "core/bits.h"

/* The ended arcs: a bit for each, and a Fenwick tree of the counts in each
 * word, which is small enough to stay in the cache. */
typedef struct Ended {
  uint64_t *word;
  int *tree; /* From 1 */
  int word_count;
} Ended;

/* Adds an arc, and returns how many with lower numbers have ended. */
static int end_arc(Ended *ended, int arc) {
  int word = arc / 64;
  int earlier = bits_count(ended->word[word] & bits_below(arc % 64));
  ended->word[word] |= bit(arc % 64);
  for (int i = word; i > 0; i &= i - 1) earlier += ended->tree[i];
  for (int i = word + 1; i <= ended->word_count; i += i & -i) ended->tree[i]++;
  return earlier;
}

Status count_arc_pairs(Arena *arena, const Partition *partition,
                       ArcPairs *pairs) {
  int n = partition->n;
  int *left = ARENA_NEW(arena, int, partition->block_count);
  int *open_arc = ARENA_NEW(arena, int, partition->block_count); /* Or 0 */
  Ended ended = {.word = ARENA_NEW(arena, uint64_t, n / 64 + 1),
                 .tree = ARENA_NEW(arena, int, n / 64 + 2),
                 .word_count = n / 64 + 1};
  if (arena->failed) return STATUS_NOMEM;
  partition_sizes(partition, left);
  *pairs = (ArcPairs){0};
  for (int i = 0, started = 0, ended_count = 0; i < n; i++) {
    int block = partition->rgs[i];
    int arc = open_arc[block];
    if (arc > 0) {
      int nested = ended_count++ - end_arc(&ended, arc);
      pairs->nestings += nested;
      pairs->crossings += started - arc - nested;
    }
    if (--left[block] > 0) open_arc[block] = ++started;
    TRY(host_work(arena->host, 16));
  }
  return STATUS_OK;
}
