/*
 * What each two units pay for sharing a block, where that is all there is to
 * pay: the meetings, goal_pairs, goal_mix and the rule `apart`. In blocks of
 * nearly one size so is goal_even, as the square of a sum is a sum of products.
 *
 * Costs are scaled and rounded to integers, whose sums are exact and quick.
 * They only guide a search, as the planner scores every plan afresh.
 */
#ifndef CORE_ROUNDS_TABU_PAIR_COSTS_H
#define CORE_ROUNDS_TABU_PAIR_COSTS_H

#include "core/rounds/planner.h"

enum {
  PAIR_LANES = 8, /* A row is padded to a multiple of this, for vectors */
  GREATEST_PULL = 1 << 22, /* What a unit would pay in a block of all, if every
                            * pair were the dearest */
};

typedef struct PairCosts {
  const RoundsPlanner *planner;
  bool evens_sums; /* The goal has a term of goal_even */
  int width;       /* Of a row */
  int meeting;     /* What stands for a cost of 1 */
  int finest;      /* The least that a pair pays or gains, other than 0 */
  double typical;  /* The mean of those, or a meeting if that is more */
  int *goal;       /* [unit * width + other] */
  uint8_t *apart;  /* Likewise, 1 if they must be; or NULL if none must */
  int64_t least;   /* By the goal's bound, no round's pairs cost less */
} PairCosts;

PRIVATE bool goal_evens_sums(const Goal *goal);

/* What would stand for a cost of 1. It is 0 if the goal or the rules are of
 * another kind, or if the goal is so large that a meeting would be lost. */
PRIVATE int pair_costs_scale(const RoundsPlanner *planner);

/* The scale must not be 0. */
PRIVATE Status pair_costs_init(PairCosts *costs, Arena *arena,
                               const RoundsPlanner *planner);

/* Fills pair[unit * width + other] for one more round, given the planner's
 * meetings. It leaves out `apart`. */
PRIVATE Status pair_costs_of_round(const PairCosts *costs, int *pair);

#endif
