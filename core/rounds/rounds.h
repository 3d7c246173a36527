/*
 * Several partitions of one set, planned together so that pairs meet again as
 * seldom as possible: the social golfer problem, with rules and a goal.
 *
 * A plan costs what the goal gives for all its blocks, plus m(m - 1)/2 for each
 * pair that meets m times, unless the rule `together` binds it. As in good.h,
 * the answer depends on the problem alone.
 *
 * To read the search, start at rounds.c, which gives each method its turn:
 *
 *   designs/    rounds without a repeat, from algebra or from symmetries
 *   annealing/  swaps within the rounds of a plan, for any rules and goal
 *   tabu/       one round after another, quickly, if pairs bear all costs
 *   exhaust     every plan, if there are few
 *   in_turn     each round as one good partition, given those before it
 */
#ifndef CORE_ROUNDS_ROUNDS_H
#define CORE_ROUNDS_ROUNDS_H

#include "core/good/problem.h"

enum { LIMIT_ROUNDS = 100, LIMIT_ROUNDS_ITEMS = 2000 };

typedef struct RoundsResult {
  int *block;      /* [round * n + element]: each round is an rgs */
  double cost;     /* Of the whole plan */
  int64_t repeats; /* Meetings of pairs that count, after their first */
  double bound;    /* No plan is better */
  bool optimal;    /* Proven, to rounding */
  Result single;   /* What good_find() gave for one round alone */
} RoundsResult;

/* The problem is that of each round, with the effort for all. It is a min_sum
 * under a goal, and has no start, named blocks or rule `contiguous`. The result
 * lies in the arena. STATUS_DONE and STATUS_GAVE_UP are good_find()'s. */
PRIVATE Status rounds_find(Arena *arena, const Problem *problem,
                           int round_count, RoundsResult *result);

#endif
