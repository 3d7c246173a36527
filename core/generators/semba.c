/*
 * Lexicographic order, by walking the tree in which a partition's children add
 * the next element: I. Semba, "An Efficient Algorithm for Generating all
 * Partitions of the Set {1, 2, ..., n}" (1984), Fig. 2.2.
 *
 * The state is classes[k], the number of blocks among elements 0 to k. At the
 * last level it leaves out the last element. The figure needs n >= 2; with no
 * classes before the only element, the same steps serve n = 1.
 */
#include "core/generators/generator.h"

static Status semba_init(Generator *generator, Arena *arena) {
  generator->state = ARENA_NEW(arena, int, generator->family.n);
  return generator->state ? STATUS_OK : STATUS_NOMEM;
}

static Status semba_resume(Generator *generator) {
  const Partition *partition = &generator->partition;
  int *classes = generator->state;
  int count = 0;
  for (int k = 0; k < partition->n - 1; k++) {
    classes[k] = count = max_int(count, partition->rgs[k] + 1);
  }
  classes[partition->n - 1] = count;
  return STATUS_OK;
}

static Status semba_next(Generator *generator) {
  Partition *partition = &generator->partition;
  int *rgs = partition->rgs;
  int *classes = generator->state;
  int last = partition->n - 1;

  /* Case 2: the next leaf of the same parent. */
  if (rgs[last] < classes[last]) {
    partition->block_count = max_int(classes[last], ++rgs[last] + 1);
    partition->kept = last;
    return STATUS_OK;
  }

  /* Case 3: back up to an element that did not open its block. */
  int k = last;
  do {
    if (--k <= 0) return STATUS_DONE;
  } while (classes[k - 1] != classes[k]);
  int count = classes[k] = max_int(classes[k], ++rgs[k] + 1);
  partition->block_count = count;
  partition->kept = k;

  /* Case 1: down to the first leaf. */
  while (k++ < last) {
    rgs[k] = 0;
    classes[k] = count;
  }
  return STATUS_OK;
}

const Algorithm *algorithm_semba(void) {
  static const Algorithm semba = {
      .init = semba_init, .resume = semba_resume, .next = semba_next};
  return &semba;
}
