/* Sharing the work between the two. */
#include "core/good/annealing/feasibility.h"

static bool is_unmet(const Annealer *annealer, Budget budget) {
  return pool_best(&annealer->pool) > 0 &&
         !search_is_over(annealer->search, budget);
}

/* It shifts single units, and knows nothing of how many named blocks are used.
 */
static bool tabu_suits(const Solution *solution) {
  return solution_has_other_limits(solution) && solution_has_play(solution) &&
         !counts_are_limited(solution->search);
}

static Status take_turn(Annealer *annealer, Restart restart, Strategy strategy,
                        int *tabu_lead, Budget budget, int64_t work) {
  int side = strategy == STRATEGY_TABU ? 1 : -1; /* The sign of its lead */
  work /= 1 + max_int(-side * *tabu_lead, 0);
  TRY(annealer_run(annealer, restart, strategy, budget, 1 + work));
  if (pool_best(&annealer->pool) == 0 && side * *tabu_lead < GREATEST_LEAD)
    *tabu_lead += side;
  return STATUS_OK;
}

Status meet_limits(Annealer *annealer, int *tabu_lead, Budget budget) {
  static const Restart restarts[] = {RESTART_REHEAT, RESTART_NEW,
                                     RESTART_REHEAT, RESTART_CROSSOVER};
  bool melts = annealer_can_melt(annealer, budget);
  int64_t longest = budget_left(budget) / FEASIBILITY_PARTS;
  int64_t work = annealer_short_run(annealer) / FEASIBILITY_PARTS;
  for (int turn = 0; is_unmet(annealer, budget); turn++) {
    work = work < longest ? work * FEASIBILITY_GROWTH : longest;
    if (tabu_suits(&annealer->solution)) {
      TRY(take_turn(annealer, RESTART_REHEAT, STRATEGY_TABU, tabu_lead, budget,
                    work));
    }
    if (!is_unmet(annealer, budget)) break;
    TRY(take_turn(annealer, restarts[melts ? turn % COUNT_OF(restarts) : 0],
                  melts ? STRATEGY_PLAIN : STRATEGY_GENTLE, tabu_lead, budget,
                  work));
  }
  return STATUS_OK;
}
