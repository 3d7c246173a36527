/*
 * Lexicographic order, forward and backward, with or without an exact number of
 * blocks: M. Orlov, "Efficient Generation of Set Partitions" (2002).
 *
 * The state is prefix_max[i], the largest of rgs[0] to rgs[i].
 */
#include "core/generators/generator.h"

/* The exact number of blocks, or 0 if there is none. */
static int orlov_exact(const Generator *generator) {
  Range blocks = generator->family.blocks;
  return blocks.min == blocks.max ? blocks.min : 0;
}

static Status orlov_init(Generator *generator, Arena *arena) {
  generator->state = ARENA_NEW(arena, int, generator->family.n);
  return generator->state ? STATUS_OK : STATUS_NOMEM;
}

/* Gives the elements after `changed` their least values: zeros, and then only
 * as many new blocks as it takes to reach block_count. */
static inline Status fill_lowest(Generator *generator, int changed,
                                 int block_count) {
  Partition *partition = &generator->partition;
  int *rgs = partition->rgs;
  int *prefix_max = generator->state;
  int n = partition->n;
  int top = prefix_max[changed];
  int zeros_end = n - max_int(block_count - 1 - top, 0);
  int i = changed + 1;
  for (; i < zeros_end; i++) {
    rgs[i] = 0;
    prefix_max[i] = top;
  }
  for (; i < n; i++) rgs[i] = prefix_max[i] = ++top;
  partition->block_count = top + 1;
  partition->kept = changed;
  return STATUS_OK;
}

/* Gives them their greatest values: a new block each, up to block_count. */
static Status fill_highest(Generator *generator, int changed, int block_count) {
  Partition *partition = &generator->partition;
  int *prefix_max = generator->state;
  int top = prefix_max[changed];
  for (int i = changed + 1; i < partition->n; i++) {
    top = min_int(top + 1, block_count - 1);
    partition->rgs[i] = prefix_max[i] = top;
  }
  partition->block_count = top + 1;
  partition->kept = changed;
  return STATUS_OK;
}

/* Algorithms 1, 2, 6 and 7. */
static Status orlov_first(Generator *generator) {
  int exact = orlov_exact(generator);
  return generator->backward
             ? fill_highest(generator, 0, exact ? exact : generator->family.n)
             : fill_lowest(generator, 0, exact);
}

static Status orlov_resume(Generator *generator) {
  const Partition *partition = &generator->partition;
  int *prefix_max = generator->state;
  for (int i = 1; i < partition->n; i++) {
    prefix_max[i] = max_int(prefix_max[i - 1], partition->rgs[i]);
  }
  return STATUS_OK;
}

/* Algorithms 3 and 8. */
static Status orlov_next(Generator *generator) {
  int *rgs = generator->partition.rgs;
  int *prefix_max = generator->state;
  int n = generator->partition.n;
  int exact = orlov_exact(generator);
  for (int i = n - 1; i > 0; i--) {
    if (rgs[i] <= prefix_max[i - 1] && rgs[i] != exact - 1) {
      prefix_max[i] = max_int(prefix_max[i], ++rgs[i]);
      return fill_lowest(generator, i, exact);
    }
  }
  return STATUS_DONE;
}

/* Algorithms 4 and 9. */
static Status orlov_previous(Generator *generator) {
  int *rgs = generator->partition.rgs;
  int *prefix_max = generator->state;
  int n = generator->partition.n;
  int exact = orlov_exact(generator);
  for (int i = n - 1; i > 0; i--) {
    if (rgs[i] > 0 && exact - prefix_max[i - 1] <= n - i) {
      rgs[i]--;
      prefix_max[i] = prefix_max[i - 1];
      return fill_highest(generator, i, exact ? exact : n);
    }
  }
  return STATUS_DONE;
}

const Algorithm *algorithm_orlov(void) {
  static const Algorithm orlov = {.init = orlov_init,
                                  .first = orlov_first,
                                  .resume = orlov_resume,
                                  .next = orlov_next,
                                  .previous = orlov_previous};
  return &orlov;
}
