/*
 * A round that changes, and what each unit would pay in each of its blocks.
 *
 * The penalties for wrong sizes and for the rule `apart` are costs of pairs
 * too. That for sizes is paid by every two elements of a block, and is least if
 * the sizes are even. So one table holds all that a unit would pay, and a shift
 * is a few passes of vector instructions. They are inline: see core/base/cpu.h.
 */
#ifndef CORE_ROUNDS_TABU_PULLS_H
#define CORE_ROUNDS_TABU_PULLS_H

#include "core/rounds/tabu/pair_costs.h"

enum {
  MOST_PENALTY_PULL = 1 << 26, /* Of each kind, that a unit pays in one block */
  STAYING_PRICE = 1 << 30, /* What a unit pays to meet itself, so that no move
                            * is within a block */
};

/* A rule, and the penalty that holds a round near to it. */
typedef struct Oscillation {
  double penalty; /* What a pair should pay */
  int charged;    /* What it pays in the tables as they stand */
  double most;    /* So that no sum overflows */
  double target;  /* The share of steps after which the rule should hold */
  double gain;    /* The penalty changes by up to this part at once */
  int violations; /* Blocks of a wrong size, or pairs that are not apart */
  int held;       /* Steps at this penalty after which there was none */
} Oscillation;

/* Arrays by unit are as wide as a row, with further units that never move. */
typedef struct RoundTabu {
  const PairCosts *costs;
  Random *random;
  int block_count;
  int *pair;    /* [unit * width + other]: the caller fills it before each run,
                 * which adds the penalties */
  int *pull;    /* [block * width + unit]: the sum of the unit's pairs there */
  int *stay;    /* [unit]: that in its own block, without itself */
  int *saving;  /* Scratch, [unit]: what it counts for to leave that */
  int *block;   /* [unit] */
  int *weight;  /* [unit]: its elements */
  int *tenure;  /* [unit]: the steps for which it may not move. They count on
                 * below 0 */
  int *size;    /* [block]: its elements */
  int *jitter;  /* Small random numbers, which break ties and cycles */
  int ageing;   /* What a unit counts for more with each such step, */
  int oldest;   /* down to this tenure */
  int *joining; /* Scratch, [block]: the price of one unit's shift there */
  int *swaps;   /* Scratch, [unit]: the price of its swap with that one */
  int vacated;  /* The block that a unit last left */
  Oscillation sizes, apart;
  int64_t cost; /* Of the pairs that share a block, without penalties */
  int *best;    /* [unit]: the latest of the best rounds within the rules */
  int64_t best_cost; /* Its cost */
} RoundTabu;

/* The mask changes nothing, but shows compilers that loops have no remainder.
 */
static inline ptrdiff_t row_width(const RoundTabu *tabu) {
  return tabu->costs->width & -PAIR_LANES;
}

/* What must be added to the tables for each pair. */
static inline int charge_penalty(Oscillation *rule) {
  int more = (int)rule->penalty - rule->charged;
  rule->charged += more;
  return more;
}

/* Brings the penalties of the pairs up to date, and sums them afresh. */
static ALWAYS_INLINE void tabulate_pulls(RoundTabu *tabu) {
  const PairCosts *costs = tabu->costs;
  const int *restrict weight = tabu->weight;
  ptrdiff_t width = row_width(tabu);
  int units = costs->planner->unit_count;
  int crowding = charge_penalty(&tabu->sizes);
  int conflict = charge_penalty(&tabu->apart);
  memset(tabu->pull, 0, (size_t)(tabu->block_count * width) * sizeof(int));
  for (int unit = 0; unit < units; unit++) {
    int *restrict pair = tabu->pair + unit * width;
    int *restrict pull = tabu->pull + tabu->block[unit] * width;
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
    tabu->stay[unit] =
        tabu->pull[tabu->block[unit] * width + unit] - STAYING_PRICE;
  }
}

/* A number for a unit in the one block, less the same for one in the other. */
static ALWAYS_INLINE int gained_or_lost(int number, int block, int to,
                                        int from) {
  return (-(block == to) & number) - (-(block == from) & number);
}

static ALWAYS_INLINE int conflicts_gained(const RoundTabu *tabu, int unit,
                                          int to) {
  if (!tabu->costs->apart) return 0;
  ptrdiff_t width = row_width(tabu);
  const uint8_t *apart = tabu->costs->apart + unit * width;
  const int *block = tabu->block;
  int gained = 0;
  for (int i = 0; i < width; i++)
    gained += gained_or_lost(apart[i], block[i], to, block[unit]);
  return gained;
}

static ALWAYS_INLINE void grow_block(RoundTabu *tabu, int block, int by) {
  Range allowed = tabu->costs->planner->single.family.size;
  tabu->sizes.violations += range_has(allowed, tabu->size[block]) -
                            range_has(allowed, tabu->size[block] + by);
  tabu->size[block] += by;
}

static ALWAYS_INLINE void shift_pulls(RoundTabu *tabu, int unit, int to) {
  ptrdiff_t width = row_width(tabu);
  const int *restrict pair = tabu->pair + unit * width;
  const int *restrict block = tabu->block;
  int from = block[unit];
  int *restrict left = tabu->pull + from * width;
  int *restrict joined = tabu->pull + to * width;
  int *restrict stay = tabu->stay;
  for (int i = 0; i < width; i++) left[i] -= pair[i];
  for (int i = 0; i < width; i++) joined[i] += pair[i];
  for (int i = 0; i < width; i++)
    stay[i] += gained_or_lost(pair[i], block[i], to, from);
  stay[unit] = joined[unit] - STAYING_PRICE;
}

static ALWAYS_INLINE void make_shift(RoundTabu *tabu, int unit, int to) {
  int from = tabu->block[unit];
  int weight = tabu->weight[unit];
  int pairs = weight * (tabu->size[to] + weight - tabu->size[from]);
  int conflicts = conflicts_gained(tabu, unit, to);
  int before = tabu->stay[unit];
  shift_pulls(tabu, unit, to);
  tabu->cost += tabu->stay[unit] - before - pairs * tabu->sizes.charged -
                conflicts * tabu->apart.charged;
  tabu->apart.violations += conflicts;
  grow_block(tabu, from, -weight);
  grow_block(tabu, to, weight);
  tabu->block[unit] = to;
  tabu->vacated = from;
}

#endif
