/*
 * Draws of runs. Once each of k runs has all but one of its least size, they
 * are any k runs of the elements that are spare.
 */
#include "core/sampling/proposal.h"

static int spare_elements(const Family *family, int block_count) {
  return family->n - block_count * (family->size.min - 1);
}

void draw_composition(Proposal *proposal, Random *random, int n, int count) {
  int *cut = proposal->label;
  for (int i = 0; i < n - 1; i++) cut[i] = i < count - 1;
  random_shuffle(random, cut, n - 1);
  memset(proposal->size, 0, (size_t)count * sizeof(int));
  for (int i = 0, run = 0; i < n; run += cut[i++]) proposal->size[run]++;
}

void weigh_runs(const Family *family, int block_count, Natural *weight) {
  int gaps = spare_elements(family, block_count) - 1;
  natural_set(weight, 1);
  for (int i = 0; i < block_count - 1; i++) {
    natural_next_binomial(weight, gaps, i);
  }
}

void draw_by_runs(Proposal *proposal, Random *random, int block_count,
                  Partition *partition) {
  const Family *family = &proposal->family;
  int *size = proposal->size;
  if (proposal->fixed) {
    random_shuffle(random, size, block_count);
  } else {
    draw_composition(proposal, random, spare_elements(family, block_count),
                     block_count);
    for (int run = 0; run < block_count; run++)
      size[run] += family->size.min - 1;
  }
  for (int run = 0, i = 0; run < block_count; run++) {
    for (int j = 0; j < size[run]; j++) partition->rgs[i++] = run;
  }
  partition->block_count = block_count;
  partition->kept = 0;
}
