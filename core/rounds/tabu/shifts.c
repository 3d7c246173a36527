/* The table of pulls, the choice of a shift, and the penalties. */
#include "core/rounds/tabu/shifts.h"

#include "core/base/cpu.h"
#include "core/base/pace.h"
#include "core/goals/numbers.h"
#include "core/rounds/parameters.h"

#include <limits.h>

enum {
  GREATEST_PENALTY = 1 << 26, /* Of each kind, that a unit pays in one block */
  TABU_PRICE = 1 << 28, /* Is added to the shifts of a unit that just moved */
  STAYING_PRICE = 1 << 30, /* What a unit pays to meet itself, so that no shift
                            * is to its own block */
  AGEING_BITS = 8,         /* After the binary point */
  JITTER_LENGTH = 4096,
};

/* The mask changes nothing, but shows compilers that loops have no remainder.
 */
static inline ptrdiff_t row_width(const Shifter *shifter) {
  return shifter->costs->width & -PAIR_LANES;
}

static int priced_blocks(const RoundsPlanner *planner) {
  return min_int(planner->single.family.blocks.max, MOST_PRICED_BLOCKS);
}

int shift_work(const RoundsPlanner *planner) {
  int blocks = priced_blocks(planner);
  return 50 + 3 * blocks + planner->unit_count * (blocks + 10) / 20;
}

static int tabulation_work(const RoundsPlanner *planner) {
  return planner->unit_count * (30 + planner->unit_count / 5);
}

/* What must be added to the tables for each pair. */
static int charge_penalty(Oscillation *rule) {
  int more = (int)rule->penalty - rule->charged;
  rule->charged += more;
  return more;
}

/* Brings the penalties of the pairs up to date, and sums them afresh. */
static ALWAYS_INLINE void tabulate_pulls(Shifter *shifter) {
  const PairCosts *costs = shifter->costs;
  const int *restrict weight = shifter->weight;
  ptrdiff_t width = row_width(shifter);
  int units = costs->planner->unit_count;
  int crowding = charge_penalty(&shifter->sizes);
  int conflict = charge_penalty(&shifter->apart);
  memset(shifter->pull, 0,
         (size_t)(shifter->block_count * width) * sizeof(int));
  for (int unit = 0; unit < units; unit++) {
    int *restrict pair = shifter->pair + unit * width;
    int *restrict pull = shifter->pull + shifter->block[unit] * width;
    int each = crowding * weight[unit];
    for (int i = 0; i < width; i++) pair[i] += each * weight[i];
    if (costs->apart) {
      const uint8_t *restrict apart = costs->apart + unit * width;
      for (int i = 0; i < width; i++) pair[i] += conflict * apart[i];
    }
    pair[unit] = STAYING_PRICE;
    for (int i = 0; i < width; i++) pull[i] += pair[i];
  }
  for (int unit = 0; unit < units; unit++) {
    shifter->stay[unit] =
        shifter->pull[shifter->block[unit] * width + unit] - STAYING_PRICE;
  }
  costs->planner->host->work += tabulation_work(costs->planner);
}

/* A unit that has long stood still counts for more, so that heavy ones move
 * too. This also counts down the tenures. */
static ALWAYS_INLINE void find_savings(Shifter *shifter,
                                       const int *restrict jitter) {
  const int *restrict stay = shifter->stay;
  int *restrict tenure = shifter->tenure;
  int *restrict saving = shifter->saving;
  int ageing = shifter->ageing;
  int oldest = shifter->oldest;
  ptrdiff_t width = row_width(shifter);
  for (int i = 0; i < width; i++) {
    int left = max_int(tenure[i], oldest);
    int age = -min_int(left, 0) * ageing >> AGEING_BITS;
    saving[i] = stay[i] + jitter[i] + age - (left > 0 ? TABU_PRICE : 0);
    tenure[i] = left - 1;
  }
}

/* Of any shift to a block. */
static ALWAYS_INLINE int least_price(const Shifter *shifter, int block) {
  ptrdiff_t width = row_width(shifter);
  const int *pull = shifter->pull + block * width;
  int least = INT_MAX;
  for (int i = 0; i < width; i++)
    least = min_int(least, pull[i] - shifter->saving[i]);
  return least;
}

static ALWAYS_INLINE int unit_at_price(const Shifter *shifter, int block,
                                       int price) {
  ptrdiff_t width = row_width(shifter);
  const int *pull = shifter->pull + block * width;
  int unit = 0;
  for (int i = 0; i < width; i++)
    unit = max_int(unit, -(pull[i] - shifter->saving[i] == price) & i);
  return unit;
}

/* The block of the cheapest shift. Of many blocks it prices only the one that
 * was last left, which may now be too small, and a stretch of others. */
static ALWAYS_INLINE int choose_block(Shifter *shifter, const int *jitter,
                                      int *price) {
  int count = priced_blocks(shifter->costs->planner);
  int blocks = shifter->block_count;
  int chosen = shifter->vacated;
  int block = count < blocks ? random_below(shifter->random, blocks) : chosen;
  *price = least_price(shifter, chosen);
  int best = *price - jitter[0];
  for (int i = 1; i < count; i++) {
    block = block + 1 < blocks ? block + 1 : 0;
    int least = least_price(shifter, block);
    if (least - jitter[i] >= best) continue;
    best = least - jitter[i];
    *price = least;
    chosen = block;
  }
  return chosen;
}

/* A number for a unit in the one block, less the same for one in the other. */
static ALWAYS_INLINE int gained_or_lost(int number, int block, int to,
                                        int from) {
  return (-(block == to) & number) - (-(block == from) & number);
}

static ALWAYS_INLINE int conflicts_gained(const Shifter *shifter, int unit,
                                          int to) {
  if (!shifter->costs->apart) return 0;
  ptrdiff_t width = row_width(shifter);
  const uint8_t *apart = shifter->costs->apart + unit * width;
  const int *block = shifter->block;
  int gained = 0;
  for (int i = 0; i < width; i++)
    gained += gained_or_lost(apart[i], block[i], to, block[unit]);
  return gained;
}

static ALWAYS_INLINE void grow_block(Shifter *shifter, int block, int by) {
  Range allowed = shifter->costs->planner->single.family.size;
  shifter->sizes.violations += range_has(allowed, shifter->size[block]) -
                               range_has(allowed, shifter->size[block] + by);
  shifter->size[block] += by;
}

static ALWAYS_INLINE void shift_pulls(Shifter *shifter, int unit, int to) {
  ptrdiff_t width = row_width(shifter);
  const int *restrict pair = shifter->pair + unit * width;
  const int *restrict block = shifter->block;
  int from = block[unit];
  int *restrict left = shifter->pull + from * width;
  int *restrict joined = shifter->pull + to * width;
  int *restrict stay = shifter->stay;
  for (int i = 0; i < width; i++) left[i] -= pair[i];
  for (int i = 0; i < width; i++) joined[i] += pair[i];
  for (int i = 0; i < width; i++)
    stay[i] += gained_or_lost(pair[i], block[i], to, from);
  stay[unit] = joined[unit] - STAYING_PRICE;
}

static ALWAYS_INLINE void make_shift(Shifter *shifter, int unit, int to) {
  int from = shifter->block[unit];
  int weight = shifter->weight[unit];
  int pairs = weight * (shifter->size[to] + weight - shifter->size[from]);
  int conflicts = conflicts_gained(shifter, unit, to);
  int before = shifter->stay[unit];
  shift_pulls(shifter, unit, to);
  shifter->cost += shifter->stay[unit] - before -
                   pairs * shifter->sizes.charged -
                   conflicts * shifter->apart.charged;
  shifter->apart.violations += conflicts;
  grow_block(shifter, from, -weight);
  grow_block(shifter, to, weight);
  shifter->block[unit] = to;
  shifter->vacated = from;
}

/* Equal rounds are kept too, so that a plan drifts while it does not gain. */
static ALWAYS_INLINE void note_round(Shifter *shifter) {
  shifter->sizes.held += shifter->sizes.violations == 0;
  shifter->apart.held += shifter->apart.violations == 0;
  if (shifter->sizes.violations + shifter->apart.violations > 0 ||
      shifter->cost > shifter->best_cost)
    return;
  shifter->best_cost = shifter->cost;
  memcpy(shifter->best, shifter->block,
         (size_t)shifter->costs->planner->unit_count * sizeof(int));
}

/* So many steps under the same penalties. */
static ALWAYS_INLINE void take_shifts(Shifter *shifter, int steps) {
  tabulate_pulls(shifter);
  shifter->ageing = 1 + (int)(ldexp(shifter->sizes.penalty, AGEING_BITS) /
                              AGEING_SWEEPS / shifter->costs->width);
  shifter->oldest = -(GREATEST_PULL << AGEING_BITS) / shifter->ageing;
  for (; steps > 0; steps--) {
    uint64_t bits = random_word(shifter->random);
    int price;
    find_savings(shifter, shifter->jitter + bits % JITTER_LENGTH);
    bits /= JITTER_LENGTH;
    int to =
        choose_block(shifter, shifter->jitter + bits % JITTER_LENGTH, &price);
    int unit = unit_at_price(shifter, to, price);
    make_shift(shifter, unit, to);
    shifter->tenure[unit] = 1 + (int)(bits / JITTER_LENGTH % LONGEST_TENURE);
    note_round(shifter);
  }
}

static void take_shifts_portable(Shifter *shifter, int steps) {
  take_shifts(shifter, steps);
}

TARGET_AVX2 static void take_shifts_avx2(Shifter *shifter, int steps) {
  take_shifts(shifter, steps);
}

static void oscillate(Oscillation *rule, int steps) {
  double surplus = lesser(rule->held / (rule->target * steps) - 1, 1);
  rule->penalty *= 1 - rule->gain * surplus;
  rule->penalty = lesser(greater(rule->penalty, 1), rule->most);
  rule->held = 0;
}

/* The tables have no penalties yet. Those of the last run carry on. */
static Status begin_shifts(Shifter *shifter, int *block) {
  const RoundsPlanner *planner = shifter->costs->planner;
  shifter->cost = shifter->sizes.charged = shifter->apart.charged = 0;
  shifter->apart.violations = 0;
  shifter->sizes.violations = shifter->block_count;
  memset(shifter->size, 0, (size_t)shifter->block_count * sizeof(int));
  for (int unit = 0; unit < planner->unit_count; unit++) {
    const int *pair = shifter->pair + unit * row_width(shifter);
    int pull = 0;
    for (int i = 0; i < unit; i++) pull += -(block[i] == block[unit]) & pair[i];
    shifter->cost += pull;
    shifter->block[unit] = block[unit];
    grow_block(shifter, block[unit], shifter->weight[unit]);
    TRY(host_work(planner->host, 10 + unit / 4));
  }
  shifter->best = block;
  shifter->best_cost = shifter->cost;
  return STATUS_OK;
}

Status shifter_run(Shifter *shifter, int *block, int64_t enough,
                   Budget budget) {
  const RoundsPlanner *planner = shifter->costs->planner;
  void (*take)(Shifter *, int) =
      cpu_level() >= CPU_AVX2 ? take_shifts_avx2 : take_shifts_portable;
  int work = shift_work(planner);
  int steps = SHIFT_WORK_A_TABULATION * tabulation_work(planner) / work + 1;
  TRY(begin_shifts(shifter, block));
  while (shifter->best_cost > enough && !budget_is_spent(budget)) {
    take(shifter, steps);
    oscillate(&shifter->sizes, steps);
    oscillate(&shifter->apart, steps);
    TRY(host_work(planner->host, (int64_t)steps * work));
  }
  return STATUS_OK;
}

/* A unit is in at most so many pairs that pay. */
static Oscillation oscillation_of(const PairCosts *costs, double pairs,
                                  double target, double gain) {
  double most = GREATEST_PENALTY / pairs;
  return (Oscillation){.penalty = lesser(costs->typical, most),
                       .most = most,
                       .target = target,
                       .gain = gain};
}

Status shifter_init(Shifter *shifter, Arena *arena, const PairCosts *costs,
                    Random *random) {
  const RoundsPlanner *planner = costs->planner;
  int units = planner->unit_count;
  int blocks = planner->single.family.blocks.max;
  int width = costs->width;
  *shifter = (Shifter){
      .costs = costs,
      .random = random,
      .block_count = blocks,
      .stay = ARENA_NEW(arena, int, width),
      .saving = ARENA_NEW(arena, int, width),
      .block = ARENA_NEW(arena, int, width),
      .weight = ARENA_NEW(arena, int, width),
      .tenure = ARENA_NEW(arena, int, width),
      .size = ARENA_NEW(arena, int, blocks),
      .jitter = ARENA_NEW(arena, int, JITTER_LENGTH + width),
  };
  if (arena->failed) return STATUS_NOMEM;
  TRY(arena_ints(arena, units * width, &shifter->pair));
  TRY(arena_ints(arena, blocks * width, &shifter->pull));
  memcpy(shifter->weight, planner->weight, (size_t)units * sizeof(int));
  for (int unit = units; unit < width; unit++)
    shifter->stay[unit] = -STAYING_PRICE;
  shifter->sizes = oscillation_of(costs, planner->heaviest * planner->goal->n,
                                  SIZES_HOLD_SHARE, SIZES_GAIN);
  shifter->apart = oscillation_of(costs, units, APART_HOLDS_SHARE, APART_GAIN);
  int most_jitter = (int)(MOST_JITTER * costs->meeting);
  for (int i = 0; i < JITTER_LENGTH + width; i++)
    shifter->jitter[i] = random_below(random, most_jitter + 1);
  return host_work(arena->host, 4 * (int64_t)(JITTER_LENGTH + width));
}
