/*
 * Tabu search of the rounds of a plan, one at a time, if all costs are those of
 * pairs. It is many times as quick as annealing at that.
 *
 * First each round is found given those before it, with a look ahead. Then each
 * is searched again given all the others, which can only lower the cost.
 */
#ifndef CORE_ROUNDS_TABU_TABU_H
#define CORE_ROUNDS_TABU_TABU_H

#include "core/rounds/planner.h"

/* Is the problem of that kind, with a fixed number of blocks, and is the budget
 * enough for its size? */
PRIVATE bool tabu_suits_rounds(const RoundsPlanner *planner, Budget budget);

/* The plan must have two rounds or more. It meets the rules before and after.
 */
PRIVATE Status tabu_search_rounds(RoundsPlanner *planner, int *plan,
                                  Budget budget);

#endif
