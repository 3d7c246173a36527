/*
 * Tabu search of one round, at any costs of pairs.
 *
 * The sizes of blocks and the rule `apart` are broken on the way. Their
 * penalties rise and fall to keep the round near the edge of what is allowed,
 * which is known as strategic oscillation.
 */
#ifndef CORE_ROUNDS_TABU_ONE_ROUND_H
#define CORE_ROUNDS_TABU_ONE_ROUND_H

#include "core/rounds/tabu/pulls.h"

/* The work of one step. */
PRIVATE int tabu_step_work(const RoundsPlanner *planner);

PRIVATE Status round_tabu_init(RoundTabu *tabu, Arena *arena,
                               const PairCosts *costs, Random *random);

/* Lowers the cost of a round that meets the rules, until that is `enough` or
 * less. The round still meets them, and tabu->best_cost is its cost. */
PRIVATE Status round_tabu_run(RoundTabu *tabu, int *block, int64_t enough,
                              Budget budget);

#endif
