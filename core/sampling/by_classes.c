/*
 * Draws for groups that fall into a few classes: first how many units of each
 * class every block gets, then which, by a shuffle within each class.
 */
#include "core/sampling/proposal.h"

/* Labels the units of each class in turn with their blocks. Returns the number
 * of blocks. */
static int draw_helpings(Proposal *proposal, Random *random, int to_make,
                         const int *start) {
  const ClassTable *table = proposal->classes;
  int made = 0;
  NATURAL(ticket);
  NATURAL(weight);
  for (int state = table->whole; state > 0; made++) {
    random_natural(random, class_table_at(table, state, to_make), &ticket);
    if (to_make != ANY_BLOCK_COUNT) to_make--;
    Helping helping = helping_begin(table, state);
    while (helping_next(table, &helping)) {
      proposal->host->work += 16 + 4 * ticket.length;
      helping_ways(table, &helping, to_make, &weight);
      if (ticket_falls_on(&ticket, &weight)) break;
    }
    for (int c = 0; c < table->class_count; c++) {
      int *label = proposal->label + start[c] + helping.left[c];
      for (int i = 0; i < helping.taken[c]; i++) *--label = made;
    }
    state = helping.rest;
  }
  return made;
}

void draw_by_classes(Proposal *proposal, Random *random, int block_count,
                     Partition *partition) {
  const ClassTable *table = proposal->classes;
  int start[MOST_CLASSES + 1] = {0};
  for (int c = 0; c < table->class_count; c++) {
    start[c + 1] = start[c] + table->classes[c].count;
  }
  block_count = draw_helpings(proposal, random, block_count, start);
  for (int c = 0; c < table->class_count; c++) {
    random_shuffle(random, proposal->label + start[c], table->classes[c].count);
  }
  for (int i = 0; i < partition->n; i++) {
    int c = table->class_of[i];
    partition->rgs[i] = c < 0 ? partition->rgs[proposal->family.leader[i]]
                              : proposal->label[start[c]++];
  }
  partition_from_labels(partition, partition->rgs, block_count,
                        proposal->label);
}
