/*
 * The steps of tabu search. Each makes the cheapest move of units that have not
 * just moved, uphill or not. Shifts are the quicker and cross lower barriers.
 * But no shift keeps the sum of a block even, so for that goal they are swaps.
 */
#ifndef CORE_ROUNDS_TABU_MOVES_H
#define CORE_ROUNDS_TABU_MOVES_H

#include "core/rounds/parameters.h"
#include "core/rounds/tabu/pulls.h"

#include <limits.h>

enum {
  TABU_PRICE = 1 << 28, /* Is added to the moves of a unit that just moved */
  AGEING_BITS = 8,      /* After the binary point */
  JITTER_LENGTH = 4096,
};

/* Takes a number below a bound off a random word. */
static inline int take_digit(uint64_t *bits, int bound) {
  int digit = (int)(*bits % (uint64_t)bound);
  *bits /= (uint64_t)bound;
  return digit;
}

/* A unit that has long stood still counts for more, so that heavy ones move
 * too. This also counts down the tenures. */
static ALWAYS_INLINE void find_savings(RoundTabu *tabu,
                                       const int *restrict jitter) {
  const int *restrict stay = tabu->stay;
  int *restrict tenure = tabu->tenure;
  int *restrict saving = tabu->saving;
  int ageing = tabu->ageing;
  int oldest = tabu->oldest;
  ptrdiff_t width = row_width(tabu);
  for (int i = 0; i < width; i++) {
    int left = max_int(tenure[i], oldest);
    int age = -min_int(left, 0) * ageing >> AGEING_BITS;
    saving[i] = stay[i] + jitter[i] + age - (left > 0 ? TABU_PRICE : 0);
    tenure[i] = left - 1;
  }
}

/* Of any shift to a block. */
static ALWAYS_INLINE int least_price(const RoundTabu *tabu, int block) {
  ptrdiff_t width = row_width(tabu);
  const int *pull = tabu->pull + block * width;
  int least = INT_MAX;
  for (int i = 0; i < width; i++)
    least = min_int(least, pull[i] - tabu->saving[i]);
  return least;
}

static ALWAYS_INLINE int unit_at_price(const RoundTabu *tabu, int block,
                                       int price) {
  ptrdiff_t width = row_width(tabu);
  const int *pull = tabu->pull + block * width;
  int unit = 0;
  for (int i = 0; i < width; i++)
    unit = max_int(unit, -(pull[i] - tabu->saving[i] == price) & i);
  return unit;
}

/* The block of the cheapest shift. Of many blocks it prices only the one that
 * was last left, which may now be too small, and a stretch of others. */
static ALWAYS_INLINE int choose_block(RoundTabu *tabu, const int *jitter,
                                      int *price) {
  int count = min_int(tabu->block_count, MOST_PRICED_BLOCKS);
  int blocks = tabu->block_count;
  int chosen = tabu->vacated;
  int block = count < blocks ? random_below(tabu->random, blocks) : chosen;
  *price = least_price(tabu, chosen);
  int best = *price - jitter[0];
  for (int i = 1; i < count; i++) {
    block = block + 1 < blocks ? block + 1 : 0;
    int least = least_price(tabu, block);
    if (least - jitter[i] >= best) continue;
    best = least - jitter[i];
    *price = least;
    chosen = block;
  }
  return chosen;
}

static ALWAYS_INLINE void make_best_shift(RoundTabu *tabu, uint64_t bits) {
  int price;
  int to = choose_block(tabu, tabu->jitter + take_digit(&bits, JITTER_LENGTH),
                        &price);
  int unit = unit_at_price(tabu, to, price);
  make_shift(tabu, unit, to);
  tabu->tenure[unit] = 1 + take_digit(&bits, SHIFT_TENURE);
}

/* Gives the least price of a unit's swaps, and leaves them in tabu->swaps. */
static ALWAYS_INLINE int price_swaps_of(RoundTabu *tabu, int unit) {
  ptrdiff_t width = row_width(tabu);
  const int *restrict block = tabu->block;
  const int *restrict saving = tabu->saving;
  const int *restrict home = tabu->pull + block[unit] * width;
  int *restrict pair = tabu->pair + unit * width;
  int *restrict joining = tabu->joining;
  int *restrict price = tabu->swaps;
  for (int b = 0; b < tabu->block_count; b++)
    joining[b] = tabu->pull[b * width + unit] - saving[unit];
  /* Within the block, STAYING_PRICE is paid once: by the partner. */
  joining[block[unit]] = pair[unit] = 0;
  /* In the next loop, this look-up would keep it from being vectorised. */
  for (int i = 0; i < width; i++) price[i] = joining[block[i]];
  int least = INT_MAX;
  for (int i = 0; i < width; i++) {
    price[i] += (home[i] - saving[i]) - 2 * pair[i];
    least = min_int(least, price[i]);
  }
  pair[unit] = STAYING_PRICE;
  return least;
}

/* Among the swaps of a stretch of units. */
static ALWAYS_INLINE void make_best_swap(RoundTabu *tabu, uint64_t bits) {
  int units = tabu->costs->planner->unit_count;
  int unit = take_digit(&bits, units);
  int chosen = unit;
  int best = INT_MAX;
  for (int left = min_int(units, MOST_PRICED_UNITS); left > 0; left--) {
    int least = price_swaps_of(tabu, unit);
    chosen = least < best ? unit : chosen;
    best = min_int(least, best);
    unit = unit + 1 < units ? unit + 1 : 0;
  }
  price_swaps_of(tabu, chosen);
  int partner = 0;
  while (tabu->swaps[partner] > best) partner++;
  int from = tabu->block[chosen];
  make_shift(tabu, chosen, tabu->block[partner]);
  make_shift(tabu, partner, from);
  tabu->tenure[chosen] = 1 + take_digit(&bits, SWAP_TENURE);
  tabu->tenure[partner] = 1 + take_digit(&bits, SWAP_TENURE);
}

static ALWAYS_INLINE void make_best_move(RoundTabu *tabu) {
  uint64_t bits = random_word(tabu->random);
  find_savings(tabu, tabu->jitter + take_digit(&bits, JITTER_LENGTH));
  if (tabu->costs->evens_sums) {
    make_best_swap(tabu, bits);
  } else {
    make_best_shift(tabu, bits);
  }
}

#endif
