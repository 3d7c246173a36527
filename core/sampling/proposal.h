/*
 * A proposal draws uniformly, without rejection, from a family that holds the
 * wanted one and is as near to it as we can count.
 */
#ifndef CORE_SAMPLING_PROPOSAL_H
#define CORE_SAMPLING_PROPOSAL_H

#include "core/counting/classes.h"
#include "core/sampling/ticket.h"

typedef struct Proposal {
  Host *host;
  Family family;       /* The wanted one */
  bool by_arcs;        /* Draws are noncrossing or nonnesting */
  bool fixed;          /* Every draw has the same block sizes */
  ClassTable *classes; /* Counts for the groups; NULL if they need none */
  Partition units;     /* The elements that are drawn as one */
  SizeTable table;     /* Counts for the units, if none of those is set */
  Natural *weight; /* [k]: draws with k blocks; NULL if k is not drawn first */
  Natural total;   /* Their sum */
  int *size;       /* Scratch: the drawn sizes, with room for n + 1 */
  int *label;      /* Scratch: a block for each unit */
} Proposal;

/* The family must be settled, not empty, and have an element. STATUS_DONE
 * if its counts show that it has no member. */
PRIVATE Status proposal_init(Proposal *proposal, Arena *arena,
                             const Family *family);

/* The size of the family that it draws from. */
PRIVATE Status proposal_count(const Proposal *proposal, Host *host,
                              Natural *count);

/* Adds to the host's work, and leaves the polling to the caller. */
PRIVATE void proposal_draw(Proposal *proposal, Random *random,
                           Partition *partition);

/* The rest of a draw, given its number of blocks or ANY_BLOCK_COUNT. */
PRIVATE void draw_by_arcs(Proposal *proposal, Random *random, int block_count,
                          Partition *partition);
PRIVATE void draw_by_classes(Proposal *proposal, Random *random,
                             int block_count, Partition *partition);
PRIVATE void draw_by_runs(Proposal *proposal, Random *random, int block_count,
                          Partition *partition);

/* The ways to cut the set into so many runs that are not too small. */
PRIVATE void weigh_runs(const Family *family, int block_count, Natural *weight);

/* Sets the sizes to those of `count` runs of n elements, every way alike. */
PRIVATE void draw_composition(Proposal *proposal, Random *random, int n,
                              int count);

#endif
