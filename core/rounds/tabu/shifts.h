/*
 * Tabu search of one round, at any costs of pairs.
 *
 * Each step shifts one unit to another block: the cheapest shift of any unit
 * that has not just moved. So the sizes of blocks and the rule `apart` are
 * broken on the way. Their penalties rise and fall to keep the round near the
 * edge of what is allowed, which is known as strategic oscillation.
 *
 * Both penalties are costs of pairs too. That for sizes is paid by every two
 * elements of a block, and is least if the sizes are even. So one table holds
 * all that each unit would pay in each block, and a step is a few passes of
 * vector instructions over it.
 */
#ifndef CORE_ROUNDS_TABU_SHIFTS_H
#define CORE_ROUNDS_TABU_SHIFTS_H

#include "core/rounds/tabu/pair_costs.h"

/* A rule, and the penalty that holds a round near to it. */
typedef struct Oscillation {
  double penalty; /* What a pair should pay */
  int charged;    /* What it pays in the tables as they stand */
  double most;    /* So that no sum overflows */
  double target;  /* The share of steps after which the rule should hold */
  double gain;    /* The penalty changes by up to this part at once */
  int violations; /* Blocks of a wrong size, or pairs that are not apart */
  int held;       /* Steps at this penalty after which there was none */
} Oscillation;

/* Arrays by unit are as wide as a row, with further units that never move. */
typedef struct Shifter {
  const PairCosts *costs;
  Random *random;
  int block_count;
  int *pair;   /* [unit * width + other]: the caller fills it before each run,
                * which adds the penalties */
  int *pull;   /* [block * width + unit]: the sum of the unit's pairs there */
  int *stay;   /* [unit]: that in its own block, without itself */
  int *saving; /* Scratch, [unit]: what it counts for to leave that */
  int *block;  /* [unit] */
  int *weight; /* [unit]: its elements */
  int *tenure; /* [unit]: the steps for which it may not move. They count on
                * below 0 */
  int *size;   /* [block]: its elements */
  int *jitter; /* Small random numbers, which break ties and cycles */
  int ageing;  /* What a unit counts for more with each such step, */
  int oldest;  /* down to this tenure */
  int vacated; /* The block that a unit last left */
  Oscillation sizes, apart;
  int64_t cost; /* Of the pairs that share a block, without penalties */
  int *best;    /* [unit]: the latest of the best rounds within the rules */
  int64_t best_cost; /* Its cost */
} Shifter;

/* The work of one step. */
PRIVATE int shift_work(const RoundsPlanner *planner);

PRIVATE Status shifter_init(Shifter *shifter, Arena *arena,
                            const PairCosts *costs, Random *random);

/* Lowers the cost of a round that meets the rules, until that is `enough` or
 * less. The round still meets them, and shifter->best_cost is its cost. */
PRIVATE Status shifter_run(Shifter *shifter, int *block, int64_t enough,
                           Budget budget);

#endif
