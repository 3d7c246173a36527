/* From the terms of a goal, and from groups, to tables of units. */
#include "core/rounds/tabu/pair_costs.h"

#include "core/base/pace.h"
#include "core/goals/numbers.h"
#include "core/rounds/parameters.h"

#include <stdlib.h>

bool goal_evens_sums(const Goal *goal) {
  for (int t = 0; t < goal->term_count; t++) {
    if (goal->terms[t].kind == TERM_EVEN) return true;
  }
  return false;
}

/* What two elements pay under goal_mix or goal_even, without the factor. Under
 * the latter, an element also pays half of that with itself. */
static double cost_of_elements(const Family *family, const Term *term, int a,
                               int b) {
  if (term->kind == TERM_MIX)
    return a != b && term->x[a] >= 0 && term->x[a] == term->x[b];
  double product = 0;
  for (int i = 0; i < term->width; i++)
    product += term->x[a * term->width + i] * term->x[b * term->width + i];
  double n = family->n;
  return 2 * product * family->blocks.max / (n * n * n);
}

/* No pair pays or gains more, without the factor. Infinite for other kinds. */
static double dearest_pair(const Family *family, const Term *term) {
  double most = 0;
  switch (term->kind) {
  case TERM_MIX:
    return 1;
  case TERM_PAIRS:
    for (int i = 0; i < term->pair_count; i++)
      most = greater(most, fabs(term->pairs[i].cost));
    return most;
  case TERM_EVEN:
    for (int i = 0; i < family->n; i++)
      most = greater(most, cost_of_elements(family, term, i, i));
    return family->size.max - family->size.min > 1 ? INFINITY : most;
  default:
    return INFINITY;
  }
}

int pair_costs_scale(const RoundsPlanner *planner) {
  const Family *family = &planner->single.family;
  const Goal *goal = planner->goal;
  double dearest = 0;
  for (int t = 0; t < goal->term_count; t++) {
    double most = dearest_pair(family, &goal->terms[t]);
    if (most == INFINITY) return 0;
    dearest += fabs(goal->terms[t].factor) * most;
  }
  planner->host->work += goal->work;
  double pull =
      greater(dearest, 1) * family->n + planner->round_count * family->size.max;
  int scale = (int)(GREATEST_PULL / pull / planner->heaviest);
  bool is_blurred = goal_evens_sums(goal) && scale < LEAST_SCALE_OF_SUMS;
  return family->shape || is_blurred ? 0 : scale;
}

/* Adds a term to table[unit * units + other], for one order of each pair. */
static Status add_pairwise_term(const RoundsPlanner *planner, const Term *term,
                                double *table) {
  const Family *family = &planner->single.family;
  const int *unit_of = planner->single.units.of;
  ptrdiff_t units = planner->unit_count;
  for (int i = 0; i < term->pair_count; i++) {
    Pair pair = term->pairs[i];
    table[unit_of[pair.a] * units + unit_of[pair.b]] +=
        term->factor * pair.cost;
    TRY(pace_loop(planner->host, i, term->pair_count, 3));
  }
  for (int a = 0; term->kind != TERM_PAIRS && a < family->n; a++) {
    double *row = table + unit_of[a] * units;
    for (int b = 0; b < a; b++)
      row[unit_of[b]] += term->factor * cost_of_elements(family, term, a, b);
    row[unit_of[a]] += term->factor * cost_of_elements(family, term, a, a) / 2;
    TRY(host_work(planner->host, (int64_t)a * (1 + term->width)));
  }
  return STATUS_OK;
}

static Status round_goal(PairCosts *costs, Arena *scratch) {
  const RoundsPlanner *planner = costs->planner;
  ptrdiff_t units = planner->unit_count;
  double *table;
  TRY(numbers_new(scratch, (size_t)(units * units), &table));
  for (int t = 0; t < planner->goal->term_count; t++)
    TRY(add_pairwise_term(planner, &planner->goal->terms[t], table));
  double least = planner->goal_bound / planner->round_count;
  double total = 0;
  int count = 0;
  for (int a = 0; a < units; a++) {
    least -= table[a * units + a];
    for (int b = 0; b < a; b++) {
      double sum = table[a * units + b] + table[b * units + a];
      int cost = (int)lround(sum * costs->meeting);
      costs->goal[a * costs->width + b] = cost;
      costs->goal[b * costs->width + a] = cost;
      if (cost == 0) continue;
      costs->finest = min_int(costs->finest, abs(cost));
      total += abs(cost);
      count++;
    }
    TRY(host_work(planner->host, 6 * (int64_t)a));
  }
  costs->typical = greater(total / max_int(count, 1), costs->meeting);
  costs->least = llround(greater(least * costs->meeting, -0x1p60));
  return STATUS_OK;
}

static Status mark_apart(const PairCosts *costs) {
  const RoundsPlanner *planner = costs->planner;
  const int *unit_of = planner->single.units.of;
  for (const ApartGroup *group = planner->single.family.apart; group;
       group = group->next) {
    for (int i = 0; i < group->size; i++) {
      int unit = unit_of[group->members[i]];
      for (int j = 0; j < group->size; j++) {
        int other = unit_of[group->members[j]];
        costs->apart[unit * costs->width + other] = unit != other;
      }
      TRY(host_work(planner->host, group->size));
    }
  }
  return STATUS_OK;
}

Status pair_costs_init(PairCosts *costs, Arena *arena,
                       const RoundsPlanner *planner) {
  int units = planner->unit_count;
  int width = (units + PAIR_LANES - 1) / PAIR_LANES * PAIR_LANES;
  int scale = pair_costs_scale(planner);
  *costs = (PairCosts){.planner = planner,
                       .evens_sums = goal_evens_sums(planner->goal),
                       .width = width,
                       .meeting = scale,
                       .finest = scale};
  TRY(arena_ints(arena, units * width, &costs->goal));
  if (planner->single.family.apart) {
    costs->apart = ARENA_NEW(arena, uint8_t, units * width);
    if (!costs->apart) return STATUS_NOMEM;
    TRY(mark_apart(costs));
  }
  Arena scratch = {.host = arena->host};
  Status status = round_goal(costs, &scratch);
  arena_clear(&scratch);
  return status;
}

Status pair_costs_of_round(const PairCosts *costs, int *pair) {
  const RoundsPlanner *planner = costs->planner;
  const int *weight = planner->weight;
  for (int a = 0; a < planner->unit_count; a++) {
    const uint8_t *met = meetings_of(&planner->meetings, a);
    int meeting = costs->meeting * weight[a];
    for (int b = 0, at = a * costs->width; b < planner->unit_count; b++, at++)
      pair[at] = costs->goal[at] + meeting * weight[b] * met[b];
    TRY(host_work(planner->host, planner->unit_count / 2));
  }
  return STATUS_OK;
}
