/*
 * Giving each method its turn, and summing up. Designs come first, as they are
 * quick and may be perfect. Each strategy then has a brief trial, and the one
 * that did best gets the rest of the budget.
 */
#include "core/rounds/rounds.h"

#include "core/goals/numbers.h"
#include "core/good/good.h"
#include "core/good/parameters.h"
#include "core/rounds/annealing/runs.h"
#include "core/rounds/bound.h"
#include "core/rounds/exhaust.h"
#include "core/rounds/from_design.h"
#include "core/rounds/in_turn.h"
#include "core/rounds/parameters.h"
#include "core/rounds/tabu/tabu.h"

typedef struct Portfolio Portfolio;

/* Writes a plan to the draft. It may break the rules. */
typedef Status RoundsStrategy(Portfolio *portfolio, Budget budget);

struct Portfolio {
  RoundsPlanner planner;
  RoundsDraft draft;
  const Partition *single; /* A good round by itself */
  Design design;           /* For seat_in_design() */

  RoundsStrategy *favourite; /* The one whose trial cost least, */
  Design favourite_design;   /* the design that it had, */
  double favourite_cost;     /* and that cost */
};

static void repeat_single(Portfolio *portfolio) {
  for (int r = 0; r < portfolio->planner.round_count; r++) {
    planner_write_round(&portfolio->planner, portfolio->single,
                        portfolio->draft.round[r].block);
  }
}

static Status seat_in_design(Portfolio *portfolio, Budget budget) {
  RoundsPlanner *planner = &portfolio->planner;
  RoundsDraft *draft = &portfolio->draft;
  int rounds = portfolio->design.rounds;
  double cost;
  TRY(plan_from_design(planner, &portfolio->design, draft->plan));
  TRY(planner_offer(planner, draft->plan, &cost));
  if (planner->proven) return STATUS_OK;
  if (planner->goal->term_count > 0 || cost == INFINITY) {
    double share = (double)rounds / planner->round_count;
    TRY(anneal_places(draft, budget_share(budget, share)));
  }
  return anneal_in_turn(draft, rounds, budget);
}

static Status cool_in_turn(Portfolio *portfolio, Budget budget) {
  repeat_single(portfolio);
  return anneal_in_turn(&portfolio->draft, 0, budget);
}

static Status cool_together(Portfolio *portfolio, Budget budget) {
  repeat_single(portfolio);
  return anneal_together(&portfolio->draft, HOT_UPHILL, budget);
}

static Status split_in_turn(Portfolio *portfolio, Budget budget) {
  repeat_single(portfolio);
  return find_in_turn(&portfolio->planner, portfolio->draft.plan, budget);
}

static Status tabu_in_turn(Portfolio *portfolio, Budget budget) {
  repeat_single(portfolio);
  return tabu_search_rounds(&portfolio->planner, portfolio->draft.plan, budget);
}

/* Follows a strategy, and mends its plan by a cold run. */
static Status try_strategy(Portfolio *portfolio, RoundsStrategy *strategy,
                           Budget budget) {
  RoundsPlanner *planner = &portfolio->planner;
  double cost;
  if (planner->proven) return STATUS_OK;
  double finish = planner->unit_count <= FEW_ROUNDS_UNITS
                      ? FINISH_SHARE_OF_FEW
                      : FINISH_SHARE_OF_MANY;
  TRY(strategy(portfolio, budget_share(budget, 1 - finish)));
  if (planner->proven) return STATUS_OK;
  if (!budget_is_spent(budget))
    TRY(anneal_together(&portfolio->draft, COLD_UPHILL, budget));
  TRY(planner_offer(planner, portfolio->draft.plan, &cost));
  if (cost < portfolio->favourite_cost) {
    portfolio->favourite = strategy;
    portfolio->favourite_design = portfolio->design;
    portfolio->favourite_cost = cost;
  }
  return STATUS_OK;
}

/* The most blocks bring the fewest meetings. Unless their number divides that
 * of the units, one design is too large and one too small. This leaves the
 * nearer in the portfolio. */
static Status try_algebra(Portfolio *portfolio, Arena *arena, Budget budget) {
  const RoundsPlanner *planner = &portfolio->planner;
  int blocks = portfolio->draft.block_count;
  int units = planner->unit_count;
  Design nearest = {0};
  for (int size = (units + blocks - 1) / blocks; size >= units / blocks;
       size--) {
    Design *design = &portfolio->design;
    int cells = planner->round_count * blocks * size;
    *design = (Design){.block_count = blocks,
                       .block_size = size,
                       .wanted = planner->round_count,
                       .block = ARENA_NEW(arena, int, cells)};
    if (!design->block) return STATUS_NOMEM;
    TRY(design_construct(design, planner->host));
    TRY(try_strategy(portfolio, seat_in_design,
                     budget_share(budget, ROUNDS_TRIAL_SHARE)));
    if (size == (2 * units + blocks) / (2 * blocks)) nearest = *design;
  }
  portfolio->design = nearest;
  return STATUS_OK;
}

static Status try_starters(Portfolio *portfolio, Budget budget) {
  RoundsPlanner *planner = &portfolio->planner;
  Design *design = &portfolio->design;
  int rounds = design->rounds;
  if (planner->proven || planner->meetings_cost == planner->meetings_bound)
    return STATUS_OK;
  double share = planner->goal->term_count > 0 ? STARTERS_SHARE_BY_GOAL
                 : family_places_elements(&planner->single.family)
                     ? STARTERS_SHARE_BY_RULES
                     : STARTERS_SHARE;
  TRY(design_search(design, &planner->single.random,
                    budget_share(budget, share)));
  if (design->rounds == rounds) return STATUS_OK;
  if (design->block == portfolio->favourite_design.block)
    portfolio->favourite_design = *design;
  return try_strategy(portfolio, seat_in_design,
                      budget_share(budget, ROUNDS_TRIAL_SHARE));
}

/* The best way to find one round after another, with so much work. */
static RoundsStrategy *best_in_turn(const RoundsPlanner *planner,
                                    Budget budget) {
  if (tabu_suits_rounds(planner, budget)) return tabu_in_turn;
  int64_t sweeps = budget_left(budget) / TYPICAL_TRY_WORK /
                   planner->unit_count / planner->round_count;
  return planner->goal->term_count > 0 && sweeps >= FULL_SEARCH_SWEEPS
             ? split_in_turn
             : cool_in_turn;
}

/* A trial undersells the best search in turn, whose surveys or penalties take
 * most of it. So that search takes the place of annealing in turn, unless both
 * had a fair trial, and it has a second chance against the others. */
static Status try_methods(Portfolio *portfolio, Arena *arena, Budget budget) {
  RoundsPlanner *planner = &portfolio->planner;
  RoundsStrategy *in_turn = best_in_turn(planner, budget);
  /* Without a goal or rules, split_in_turn() does no better than the first. */
  bool is_plain = planner->goal->term_count == 0 &&
                  !family_places_elements(&planner->single.family);
  bool tries_tabu =
      tabu_suits_rounds(planner, budget_share(budget, ROUNDS_TRIAL_SHARE));
  RoundsStrategy *strategies[] = {cool_in_turn, cool_together,
                                  is_plain ? NULL : split_in_turn,
                                  tries_tabu ? tabu_in_turn : NULL};
  Budget trials = budget_share(budget, ROUNDS_TRIALS_SHARE);
  TRY(try_algebra(portfolio, arena, budget));
  for (int i = 0; i < COUNT_OF(strategies); i++) {
    if (budget_is_spent(trials) && portfolio->favourite_cost < INFINITY) break;
    if (!strategies[i]) continue;
    TRY(try_strategy(portfolio, strategies[i],
                     budget_share(budget, ROUNDS_TRIAL_SHARE)));
  }
  TRY(exhaust_plans(planner, portfolio->draft.plan,
                    budget_share(budget, EXHAUSTION_SHARE)));
  TRY(try_starters(portfolio, budget));
  if (portfolio->favourite == cool_in_turn && !tries_tabu)
    portfolio->favourite = in_turn;
  if (portfolio->favourite != in_turn && in_turn != cool_in_turn) {
    TRY(try_strategy(portfolio, in_turn,
                     budget_share(budget, SECOND_TRIAL_SHARE)));
  }
  if (budget_is_spent(budget)) return STATUS_OK;
  portfolio->design = portfolio->favourite_design;
  return try_strategy(portfolio, portfolio->favourite, budget);
}

static void report_plan(RoundsPlanner *planner, RoundsResult *result) {
  ptrdiff_t n = planner->round.n;
  for (int r = 0; r < planner->round_count; r++) {
    planner_read_round(planner, planner_round(planner, planner->best, r));
    memcpy(result->block + r * n, planner->round.rgs, (size_t)n * sizeof(int));
  }
  result->cost = planner->cost;
  result->repeats = planner->repeats;
  result->optimal = planner->proven;
  /* Beside a vast goal, the two sums may round either way. */
  double bound = (double)planner->meetings_bound + planner->goal_bound;
  result->bound =
      planner->proven ? planner->cost : lesser(bound, planner->cost);
}

static Status plan_rounds(Arena *arena, const Problem *problem, int round_count,
                          Budget budget, RoundsResult *result) {
  Portfolio portfolio = {.single = &result->single.partition,
                         .favourite = split_in_turn,
                         .favourite_cost = INFINITY};
  RoundsPlanner *planner = &portfolio.planner;
  double cost;
  TRY(planner_init(planner, arena, problem, round_count));
  TRY(bound_meetings(planner));
  planner->goal_bound = round_count * result->single.bound;
  TRY(draft_init(&portfolio.draft, arena, planner));
  repeat_single(&portfolio);
  TRY(planner_offer(planner, portfolio.draft.plan, &cost));
  if (round_count > 1) TRY(try_methods(&portfolio, arena, budget));
  report_plan(planner, result);
  return STATUS_OK;
}

/* One round shows that the rules can be met, and bounds the goal. */
static Status find_single(Arena *arena, Problem problem, int round_count,
                          Budget budget, Result *single) {
  if (round_count == 1) return good_find(arena, &problem, single);
  problem.effort *= ROUNDS_TRIAL_SHARE;
  Status status = good_find(arena, &problem, single);
  if (status != STATUS_GAVE_UP || budget_is_spent(budget)) return status;
  problem.effort = (double)budget_left(budget) / WORK_OF_UNIT_EFFORT;
  return good_find(arena, &problem, single);
}

Status rounds_find(Arena *arena, const Problem *problem, int round_count,
                   RoundsResult *result) {
  Budget budget = budget_of(arena->host, problem->effort * WORK_OF_UNIT_EFFORT);
  *result = (RoundsResult){.optimal = true};
  TRY(find_single(arena, *problem, round_count, budget, &result->single));
  if (problem->family.n == 0) return STATUS_OK;
  result->block = ARENA_NEW(arena, int, round_count * problem->family.n);
  if (!result->block) return STATUS_NOMEM;
  Arena scratch = {.host = arena->host};
  Status status = plan_rounds(&scratch, problem, round_count, budget, result);
  arena_clear(&scratch);
  return status;
}
