/* The penalties, and the best round so far. */
#include "core/rounds/tabu/one_round.h"

#include "core/base/cpu.h"
#include "core/base/pace.h"
#include "core/goals/numbers.h"
#include "core/rounds/tabu/moves.h"

int tabu_step_work(const RoundsPlanner *planner) {
  int units = planner->unit_count;
  int blocks = planner->single.family.blocks.max;
  if (goal_evens_sums(planner->goal))
    return 80 + units +
           min_int(units, MOST_PRICED_UNITS) * (blocks + units) / 3;
  blocks = min_int(blocks, MOST_PRICED_BLOCKS);
  return 50 + 3 * blocks + units * (blocks + 10) / 20;
}

/* Equal rounds are kept too, so that a plan drifts while it does not gain. */
static ALWAYS_INLINE void note_round(RoundTabu *tabu) {
  tabu->sizes.held += tabu->sizes.violations == 0;
  tabu->apart.held += tabu->apart.violations == 0;
  if (tabu->sizes.violations + tabu->apart.violations > 0 ||
      tabu->cost > tabu->best_cost)
    return;
  tabu->best_cost = tabu->cost;
  memcpy(tabu->best, tabu->block,
         (size_t)tabu->costs->planner->unit_count * sizeof(int));
}

/* So many steps under the same penalties. */
static ALWAYS_INLINE void take_tabu_steps(RoundTabu *tabu, int steps) {
  tabulate_pulls(tabu);
  tabu->ageing = 1 + (int)(ldexp(tabu->sizes.penalty, AGEING_BITS) /
                           AGEING_SWEEPS / tabu->costs->width);
  tabu->oldest = -(GREATEST_PULL << AGEING_BITS) / tabu->ageing;
  for (; steps > 0; steps--) {
    make_best_move(tabu);
    note_round(tabu);
  }
}

static void take_tabu_steps_portable(RoundTabu *tabu, int steps) {
  take_tabu_steps(tabu, steps);
}

TARGET_AVX2 static void take_tabu_steps_avx2(RoundTabu *tabu, int steps) {
  take_tabu_steps(tabu, steps);
}

static void oscillate(Oscillation *rule, int steps) {
  double surplus = lesser(rule->held / (rule->target * steps) - 1, 1);
  rule->penalty *= 1 - rule->gain * surplus;
  rule->penalty = lesser(greater(rule->penalty, 1), rule->most);
  rule->held = 0;
}

/* The tables have no penalties yet. Those of the last run carry on. */
static Status begin_tabu_run(RoundTabu *tabu, int *block) {
  const RoundsPlanner *planner = tabu->costs->planner;
  tabu->cost = tabu->sizes.charged = tabu->apart.charged = 0;
  tabu->apart.violations = 0;
  tabu->sizes.violations = tabu->block_count;
  memset(tabu->size, 0, (size_t)tabu->block_count * sizeof(int));
  for (int unit = 0; unit < planner->unit_count; unit++) {
    const int *pair = tabu->pair + unit * row_width(tabu);
    int pull = 0;
    for (int i = 0; i < unit; i++) pull += -(block[i] == block[unit]) & pair[i];
    tabu->cost += pull;
    tabu->block[unit] = block[unit];
    grow_block(tabu, block[unit], tabu->weight[unit]);
    TRY(host_work(planner->host, 10 + unit / 4));
  }
  tabu->best = block;
  tabu->best_cost = tabu->cost;
  return STATUS_OK;
}

Status round_tabu_run(RoundTabu *tabu, int *block, int64_t enough,
                      Budget budget) {
  const RoundsPlanner *planner = tabu->costs->planner;
  void (*take)(RoundTabu *, int) =
      cpu_level() >= CPU_AVX2 ? take_tabu_steps_avx2 : take_tabu_steps_portable;
  int work = tabu_step_work(planner);
  int tabulation = planner->unit_count * (30 + planner->unit_count / 5);
  int steps = STEP_WORK_A_TABULATION * tabulation / work + 1;
  TRY(begin_tabu_run(tabu, block));
  while (tabu->best_cost > enough && !budget_is_spent(budget)) {
    take(tabu, steps);
    oscillate(&tabu->sizes, steps);
    oscillate(&tabu->apart, steps);
    TRY(host_work(planner->host, tabulation + (int64_t)steps * work));
  }
  return STATUS_OK;
}

/* A unit is in at most so many pairs that pay. */
static Oscillation oscillation_of(const PairCosts *costs, double pairs,
                                  double target, double gain) {
  double most = MOST_PENALTY_PULL / pairs;
  return (Oscillation){.penalty = lesser(costs->typical, most),
                       .most = most,
                       .target = target,
                       .gain = gain};
}

Status round_tabu_init(RoundTabu *tabu, Arena *arena, const PairCosts *costs,
                       Random *random) {
  const RoundsPlanner *planner = costs->planner;
  int units = planner->unit_count;
  int blocks = planner->single.family.blocks.max;
  int width = costs->width;
  *tabu = (RoundTabu){
      .costs = costs,
      .random = random,
      .block_count = blocks,
      .stay = ARENA_NEW(arena, int, width),
      .saving = ARENA_NEW(arena, int, width),
      .block = ARENA_NEW(arena, int, width),
      .weight = ARENA_NEW(arena, int, width),
      .tenure = ARENA_NEW(arena, int, width),
      .size = ARENA_NEW(arena, int, blocks),
      .joining = ARENA_NEW(arena, int, blocks),
      .swaps = ARENA_NEW(arena, int, width),
      .jitter = ARENA_NEW(arena, int, JITTER_LENGTH + width),
  };
  if (arena->failed) return STATUS_NOMEM;
  TRY(arena_ints(arena, units * width, &tabu->pair));
  TRY(arena_ints(arena, blocks * width, &tabu->pull));
  memcpy(tabu->weight, planner->weight, (size_t)units * sizeof(int));
  for (int unit = units; unit < width; unit++)
    tabu->stay[unit] = -STAYING_PRICE;
  tabu->sizes = oscillation_of(costs, planner->heaviest * planner->goal->n,
                               SIZES_HOLD_SHARE, SIZES_GAIN);
  tabu->apart = oscillation_of(costs, units, APART_HOLDS_SHARE, APART_GAIN);
  int most_jitter = (int)(MOST_JITTER * costs->meeting);
  for (int i = 0; i < JITTER_LENGTH + width; i++)
    tabu->jitter[i] = random_below(random, most_jitter + 1);
  return host_work(arena->host, 4 * (int64_t)(JITTER_LENGTH + width));
}
