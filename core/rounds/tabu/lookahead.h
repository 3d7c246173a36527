/*
 * Leaving room for later rounds. A pair is fresh if it could meet at no cost,
 * and later rounds need whole blocks of fresh pairs. One that lies in few
 * triangles of fresh pairs is of little use to them, so this round should take
 * it, and spare those that lie in many. That is the least constraining value of
 * constraint programming, and it matters most where many rounds are as cheap.
 */
#ifndef CORE_ROUNDS_TABU_LOOKAHEAD_H
#define CORE_ROUNDS_TABU_LOOKAHEAD_H

#include "core/rounds/tabu/pair_costs.h"

/* Takes what pair_costs_of_round() wrote. A fresh pair then pays so much more
 * for each standard deviation by which its triangles are above the mean. */
PRIVATE Status add_lookahead(const PairCosts *costs, double weight, int *pair);

#endif
