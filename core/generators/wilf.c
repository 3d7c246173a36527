/*
 * Lexicographic order, steered by the sizes of the blocks: A. Nijenhuis and
 * H. S. Wilf, "Combinatorial Algorithms" (1975).
 *
 * The state is size[block].
 */
#include "core/generators/generator.h"

static Status wilf_init(Generator *generator, Arena *arena) {
  generator->state = ARENA_NEW(arena, int, generator->family.n);
  return generator->state ? STATUS_OK : STATUS_NOMEM;
}

static Status wilf_resume(Generator *generator) {
  partition_sizes(&generator->partition, generator->state);
  return STATUS_OK;
}

static Status wilf_next(Generator *generator) {
  Partition *partition = &generator->partition;
  int *rgs = partition->rgs;
  int *size = generator->state;
  int last = partition->n - 1;
  int block_count = partition->block_count;
  if (block_count == partition->n) return STATUS_DONE;

  /* The singletons at the end go back to the first block. */
  int mover = last;
  while (size[rgs[mover]] == 1) rgs[mover--] = 0;
  block_count -= last - mover;
  size[0] += last - mover;

  /* The element before them goes one block on. */
  int block = rgs[mover]++;
  if (block + 1 == block_count) size[block_count++] = 0;
  size[block]--;
  size[block + 1]++;
  partition->block_count = block_count;
  partition->kept = mover;
  return STATUS_OK;
}

const Algorithm *algorithm_wilf(void) {
  static const Algorithm wilf = {
      .init = wilf_init, .resume = wilf_resume, .next = wilf_next};
  return &wilf;
}
