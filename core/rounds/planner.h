/*
 * What the methods of one search share: the best plan so far, and its bound.
 *
 * A plan is an array [round * units + unit] of blocks, each below the most that
 * the family allows. The planner trusts no plan: it tests every round against
 * the rules, and scores it afresh.
 */
#ifndef CORE_ROUNDS_PLANNER_H
#define CORE_ROUNDS_PLANNER_H

#include "core/good/search.h"
#include "core/rounds/meetings.h"

typedef struct RoundsPlanner {
  Host *host;
  Search single; /* Of one round; its incumbent is not used */
  const Goal *goal;
  int round_count;
  int unit_count;
  int *weight;  /* [unit]: its elements */
  int heaviest; /* The greatest of those weights */
  int *leader;  /* [unit]: its first element */

  int64_t meetings_bound; /* The meetings of no plan cost less */
  double goal_bound;      /* Nor, under the goal, do all its blocks */
  int *best;              /* The best plan that meets the rules */
  double cost;            /* Its cost, or infinity until there is one */
  int64_t meetings_cost;  /* The part of that which is not the goal's */
  int64_t repeats;        /* As in a RoundsResult */
  bool proven;            /* There is no better plan */

  Meetings meetings; /* Scratch for the methods, which an offer overwrites */
  Partition round;   /* What planner_read_round() last read */
  int *scratch;      /* [element] */
} RoundsPlanner;

/* The bounds are left for the caller to set. */
PRIVATE Status planner_init(RoundsPlanner *planner, Arena *arena,
                            const Problem *problem, int round_count);

static inline size_t planner_plan_bytes(const RoundsPlanner *planner) {
  return (size_t)planner->round_count * (size_t)planner->unit_count *
         sizeof(int);
}

static inline int *planner_round(const RoundsPlanner *planner, int *plan,
                                 int round) {
  return plan + (ptrdiff_t)round * planner->unit_count;
}

/* Between one round of a plan, and a partition of the elements. */
PRIVATE void planner_read_round(RoundsPlanner *planner, const int *block);
PRIVATE void planner_write_round(const RoundsPlanner *planner,
                                 const Partition *partition, int *block);

/* As goal_score_rounded() for one round; STATUS_DONE if it breaks a rule. */
PRIVATE Status planner_score_round(RoundsPlanner *planner, const int *block,
                                   double *cost, double *rounding);

/* Keeps the plan if it is the best. `cost` receives its cost, or infinity if it
 * breaks a rule. */
PRIVATE Status planner_offer(RoundsPlanner *planner, int *plan, double *cost);

#endif
