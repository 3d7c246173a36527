/* Which round is searched, at what prices, and for how long. */
#include "core/rounds/tabu/tabu.h"

#include "core/goals/numbers.h"
#include "core/rounds/parameters.h"
#include "core/rounds/tabu/lookahead.h"
#include "core/rounds/tabu/one_round.h"

/* Given the planner's meetings. */
static Status lower_round(RoundTabu *tabu, int *block, Budget budget) {
  TRY(pair_costs_of_round(tabu->costs, tabu->pair));
  return round_tabu_run(tabu, block, tabu->costs->least, budget);
}

/* If a round soon meets its bound then many do, and the rest of its time goes
 * to choosing among them. `later` is the share of the other rounds to come. */
static Status seat_round(RoundTabu *tabu, int *block, double later,
                         Budget budget) {
  const PairCosts *costs = tabu->costs;
  TRY(lower_round(tabu, block, budget_share(budget, TABU_PROBE_SHARE)));
  if (tabu->best_cost > costs->least) return lower_round(tabu, block, budget);
  if (later == 0) return STATUS_OK;
  double size = (double)costs->planner->unit_count / tabu->block_count;
  double weight = later * lesser(LOOKAHEAD_OF_BLOCK / size, MOST_LOOKAHEAD);
  TRY(pair_costs_of_round(costs, tabu->pair));
  TRY(add_lookahead(costs, weight * costs->finest, tabu->pair));
  return round_tabu_run(tabu, block, INT64_MIN, budget);
}

/* Each starts from the one before it, so as to forget what it was. */
static Status seat_rounds(RoundsPlanner *planner, RoundTabu *tabu, int *plan,
                          Budget budget) {
  int rounds = planner->round_count;
  TRY(meetings_recount(&planner->meetings, NULL, 0));
  for (int r = 0; r < rounds; r++) {
    int *block = planner_round(planner, plan, r);
    memmove(block, planner_round(planner, plan, (r + rounds - 1) % rounds),
            (size_t)planner->unit_count * sizeof(int));
    TRY(seat_round(tabu, block, 1 - r / (rounds - 1.0),
                   budget_share(budget, 1.0 / (rounds - r))));
    TRY(meetings_count(&planner->meetings, block, 1, 1));
  }
  return STATUS_OK;
}

/* Ends early once every round in a row has met its bound. */
static Status revisit_rounds(RoundsPlanner *planner, RoundTabu *tabu, int *plan,
                             Budget budget) {
  int rounds = planner->round_count;
  int64_t work =
      (int64_t)REVISIT_SWEEPS * planner->unit_count * tabu_step_work(planner);
  for (int r = 0, met = 0; met < rounds && !budget_is_spent(budget);
       r = (r + 1) % rounds) {
    int *block = planner_round(planner, plan, r);
    TRY(meetings_count(&planner->meetings, block, 1, -1));
    TRY(lower_round(tabu, block, budget_part(budget, work)));
    TRY(meetings_count(&planner->meetings, block, 1, 1));
    met = tabu->best_cost <= tabu->costs->least ? met + 1 : 0;
  }
  return STATUS_OK;
}

/* A sweep gives each unit of each round a step. */
static double sweeps_left(const RoundsPlanner *planner, Budget budget) {
  return (double)budget_left(budget) / tabu_step_work(planner) /
         planner->unit_count / planner->round_count;
}

/* Small rounds are soon the best that they can be, given the earlier ones. Then
 * it pays to start again, and to keep the best plan. */
static Status restart_tabu(RoundsPlanner *planner, Arena *arena, int *plan,
                           Budget budget) {
  PairCosts costs;
  RoundTabu tabu;
  TRY(pair_costs_init(&costs, arena, planner));
  TRY(round_tabu_init(&tabu, arena, &costs, &planner->single.random));
  int *latest = arena_reserve(arena, 1, planner_plan_bytes(planner));
  if (!latest) return STATUS_NOMEM;
  memcpy(latest, plan, planner_plan_bytes(planner));
  double enough = greater(RESTART_SWEEPS * squared(planner->unit_count),
                          FEWEST_RESTART_SWEEPS);
  double least = INFINITY;
  do {
    double runs = greater(floor(sweeps_left(planner, budget) / enough), 1);
    Budget run = budget_share(budget, 1 / runs);
    double cost;
    TRY(seat_rounds(planner, &tabu, latest,
                    budget_share(run, 1 - REVISIT_SHARE)));
    TRY(revisit_rounds(planner, &tabu, latest, run));
    TRY(planner_offer(planner, latest, &cost));
    if (cost < least) memcpy(plan, latest, planner_plan_bytes(planner));
    least = lesser(cost, least);
  } while (!planner->proven && !budget_is_spent(budget));
  return STATUS_OK;
}

bool tabu_suits_rounds(const RoundsPlanner *planner, Budget budget) {
  Range blocks = planner->single.family.blocks;
  return blocks.min == blocks.max && blocks.max > 1 &&
         sweeps_left(planner, budget) >= FEWEST_TABU_SWEEPS &&
         pair_costs_scale(planner) > 0;
}

Status tabu_search_rounds(RoundsPlanner *planner, int *plan, Budget budget) {
  Arena arena = {.host = planner->host};
  Status status = restart_tabu(planner, &arena, plan, budget);
  arena_clear(&arena);
  return status;
}
