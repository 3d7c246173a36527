/* Scoring plans, and holding the best against the bound. */
#include "core/rounds/planner.h"

#include "core/good/violation.h"

Status planner_init(RoundsPlanner *planner, Arena *arena,
                    const Problem *problem, int round_count) {
  int n = problem->family.n;
  int *unit_of = ARENA_NEW(arena, int, n);
  *planner = (RoundsPlanner){
      .host = arena->host,
      .single = {.problem = problem,
                 .family = problem->family,
                 .sign = 1,
                 .random = random_from_seed(problem->seed)},
      .goal = problem->pricing.goal,
      .round_count = round_count,
      .weight = ARENA_NEW(arena, int, n),
      .leader = ARENA_NEW(arena, int, n),
      .best = ARENA_NEW(arena, int, round_count *n),
      .cost = INFINITY,
      .scratch = ARENA_NEW(arena, int, n),
  };
  if (arena->failed) return STATUS_NOMEM;
  for (int i = 0; i < n; i++) {
    int leader = problem->family.leader ? problem->family.leader[i] : i;
    unit_of[i] = leader == i ? planner->unit_count++ : unit_of[leader];
    planner->leader[unit_of[i]] = leader;
    planner->heaviest =
        max_int(planner->heaviest, ++planner->weight[unit_of[i]]);
  }
  planner->single.units = (Units){.count = planner->unit_count, .of = unit_of};
  TRY(partition_init(&planner->round, arena, n));
  return meetings_init(&planner->meetings, arena, planner->unit_count,
                       planner->weight);
}

void planner_read_round(RoundsPlanner *planner, const int *block) {
  Partition *round = &planner->round;
  for (int i = 0; i < round->n; i++) {
    round->rgs[i] = block[planner->single.units.of[i]];
  }
  partition_from_labels(round, round->rgs, round->n, planner->scratch);
  planner->host->work += 4 * round->n;
}

void planner_write_round(const RoundsPlanner *planner,
                         const Partition *partition, int *block) {
  for (int unit = 0; unit < planner->unit_count; unit++) {
    block[unit] = partition->rgs[planner->leader[unit]];
  }
}

Status planner_score_round(RoundsPlanner *planner, const int *block,
                           double *cost, double *rounding) {
  Violation violation;
  planner_read_round(planner, block);
  TRY(violation_find(planner->host, planner->single.problem, &planner->round,
                     &violation));
  if (violation.rule != BROKEN_NONE) return STATUS_DONE;
  return goal_score_rounded(planner->goal, planner->host, &planner->round,
                            OBJECTIVE_MIN_SUM, cost, rounding);
}

/* The goal's part of a plan's cost. STATUS_DONE if it breaks a rule. */
static Status score_rounds(RoundsPlanner *planner, int *plan, double *sum,
                           double *rounding) {
  for (int round = 0; round < planner->round_count; round++) {
    double cost;
    double doubt;
    TRY(planner_score_round(planner, planner_round(planner, plan, round), &cost,
                            &doubt));
    *sum += cost;
    *rounding += doubt + rounding_of(fabs(*sum), planner->goal->whole);
  }
  return STATUS_OK;
}

Status planner_offer(RoundsPlanner *planner, int *plan, double *cost) {
  const Meetings *meetings = &planner->meetings;
  double goal_cost = 0;
  double rounding = 0;
  *cost = INFINITY;
  Status status = score_rounds(planner, plan, &goal_cost, &rounding);
  if (status != STATUS_OK) return status == STATUS_DONE ? STATUS_OK : status;
  TRY(meetings_recount(&planner->meetings, plan, planner->round_count));
  double total = (double)meetings->cost + goal_cost;
  /* Each part by itself, so that a large one cannot swallow the other. */
  bool proven = meetings->cost <= planner->meetings_bound &&
                goal_cost - rounding <= planner->goal_bound;
  *cost = total;
  if (total >= planner->cost && !proven) return STATUS_OK;
  memcpy(planner->best, plan, planner_plan_bytes(planner));
  planner->cost = total;
  planner->meetings_cost = meetings->cost;
  planner->repeats = meetings->repeats;
  planner->proven = proven;
  return STATUS_OK;
}
