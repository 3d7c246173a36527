/* Draws without crossings or without nestings, by two bijections. */
#include "core/sampling/proposal.h"

/*
 * A noncrossing partition is fixed by the size of the block that each element
 * opens, or 0. Of the n + 1 rotations of the sizes shuffled among n + 1 places,
 * exactly one never runs out of open blocks before its end (the cycle lemma).
 */
static void deal_noncrossing(Proposal *proposal, Random *random,
                             int block_count, Partition *partition) {
  int n = partition->n;
  int *opens = proposal->size;
  for (int i = block_count; i <= n; i++) opens[i] = 0;
  random_shuffle(random, opens, n + 1);
  int start = 0;
  for (int i = 0, height = 0, lowest = 0; i <= n; i++) {
    height += opens[i] - 1;
    if (height >= lowest) continue;
    lowest = height;
    start = i + 1;
  }
  int *stack = proposal->label; /* A block for each element still to come */
  partition->block_count = 0;
  for (int i = 0, height = 0; i < n; i++) {
    int size = opens[(start + i) % (n + 1)];
    for (int j = 0; j < size; j++) stack[height++] = partition->block_count;
    partition->block_count += size > 0;
    partition->rgs[i] = stack[--height];
  }
}

/* Keeps where arcs start and end, but ends the oldest first instead of the
 * newest. That pairs noncrossing partitions off with nonnesting ones. */
static void turn_nonnesting(Proposal *proposal, Partition *partition) {
  int *left = proposal->size;
  int *queue = proposal->label;
  partition_sizes(partition, left);
  for (int i = 0, opened = 0, front = 0, back = 0; i < partition->n; i++) {
    int old = partition->rgs[i];
    partition->rgs[i] = old == opened ? opened++ : queue[front++];
    if (--left[old] > 0) queue[back++] = partition->rgs[i];
  }
}

void draw_by_arcs(Proposal *proposal, Random *random, int block_count,
                  Partition *partition) {
  if (!proposal->fixed) {
    draw_composition(proposal, random, partition->n, block_count);
  }
  deal_noncrossing(proposal, random, block_count, partition);
  if (!proposal->family.noncrossing) turn_nonnesting(proposal, partition);
  partition->kept = 0;
}
