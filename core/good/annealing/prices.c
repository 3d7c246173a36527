/* Asking the ledger's trackers for prices and for friends. */
#include "core/good/annealing/prices.h"

static inline void price_by_each(Tracker *tracker, const Trial *trial) {
  for (; tracker; tracker = tracker->next) {
    tracker->methods->price(tracker, trial);
    tracker->ledger->host->work += 5;
  }
}

/* Under a bottleneck, the two blocks' costs must be known apart. */
static void price_excesses(Solution *solution, Trial trial) {
  const Ledger *ledger = &solution->ledger;
  int count = trial.count;
  double threshold = solution->threshold;
  double there[MOST_PLACES];
  double excess[MOST_PLACES]; /* Of the other block, as it is */
  for (int i = 0; i < count; i++) there[i] = solution->cost[trial.block[i]];
  for (int i = 0; i < count; i++)
    excess[i] = squared_excess(there[i], threshold);
  for (int i = 0; !trial.partner && i < count; i++) {
    if (!solution_uses(solution, trial.block[i])) excess[i] = 0;
  }
  trial.there = there;
  price_by_each(ledger->costs, &trial);
  double cost = solution->cost[trial.from];
  double before = squared_excess(cost, threshold);
  double stays = trial.partner || solution->next[trial.unit] != trial.unit ||
                 (ledger->stays_open && ledger->stays_open[trial.from]);
  for (int i = 0; i < count; i++) {
    trial.here[i] =
        (stays * squared_excess(cost + trial.here[i], threshold) - before) +
        (squared_excess(there[i], threshold) - excess[i]);
  }
  solution->host->work += count;
}

static ALWAYS_INLINE void price_trial(Solution *solution, int unit, int count,
                                      const int *block, const int *partner,
                                      bool with_penalties) {
  Ledger *ledger = &solution->ledger;
  Trial trial = {.unit = unit,
                 .from = ledger->block[unit],
                 .count = count,
                 .block = block,
                 .partner = partner,
                 .here = solution->energy,
                 .there = solution->energy};
  for (int i = 0; i < count; i++) solution->energy[i] = 0;
  if (!solution->aim.feasibility && solution->bottleneck) {
    price_excesses(solution, trial);
  } else if (!solution->aim.feasibility) {
    price_by_each(ledger->costs, &trial);
  }
  if (with_penalties) price_by_each(ledger->limits, &trial);
  solution->host->work += 10 + count / 2;
  solution->search->moves += count;
}

void price_moves_to(Solution *solution, int unit, int count, const int *block,
                    const int *partner) {
  price_trial(solution, unit, count, block, partner, true);
}

void price_costs(Solution *solution, int unit, int count, const int *block,
                 const int *partner) {
  price_trial(solution, unit, count, block, partner, false);
}

double price_entry(Solution *solution, int unit, int block) {
  double here = 0;
  double there = 0;
  Trial trial = {.unit = unit,
                 .from = solution->ledger.block[unit],
                 .count = 1,
                 .block = &block,
                 .here = &here,
                 .there = &there};
  price_by_each(solution->ledger.costs, &trial);
  return there;
}

Place best_place(Solution *solution, int unit, int count, const int *block) {
  Place best = {NO_BLOCK, INFINITY};
  int from = solution->ledger.block[unit];
  price_moves_to(solution, unit, count, block, NULL);
  for (int i = 0; i < count; i++) {
    if (solution->energy[i] < best.energy && block[i] != from)
      best = (Place){block[i], solution->energy[i]};
  }
  solution->host->work += count / 2;
  return best;
}

int likely_blocks(Solution *solution, int unit, int *block) {
  int count = solution->open_count;
  bool are_many = count > MOST_PLACES;
  int friends = are_many ? blocks_of_friends(solution, unit, block) : 0;
  int start = random_stretch(solution->random, &count,
                             friends > 0 ? MOST_FRIENDS : MOST_PLACES);
  memcpy(block + friends, solution->open + start, (size_t)count * sizeof(int));
  return friends + count;
}

int find_friends(Solution *solution, int unit, int most, int *friends,
                 double *affinity) {
  if (!solution->attracts) return 0;
  Tracker *chosen = NULL;
  int able = 0;
  for (Tracker *cost = solution->ledger.costs; cost; cost = cost->next) {
    if (cost->attracts &&
        (++able == 1 || random_below(solution->random, able) == 0))
      chosen = cost;
  }
  int count = chosen ? chosen->methods->suggest(chosen, solution->random, unit,
                                                most, friends, affinity)
                     : 0;
  solution->host->work += 20 + count;
  return count;
}

int friends_elsewhere(Solution *solution, int unit, int *friends) {
  const int *block = solution->ledger.block;
  int found = find_friends(solution, unit, MOST_FRIENDS, friends, NULL);
  int count = 0;
  for (int i = 0; i < found; i++) {
    friends[count] = friends[i];
    count += block[friends[i]] != NO_BLOCK && block[friends[i]] != block[unit];
  }
  return count;
}

int blocks_of_friends(Solution *solution, int unit, int *block) {
  int count = friends_elsewhere(solution, unit, block);
  for (int i = 0; i < count; i++) block[i] = solution->ledger.block[block[i]];
  return count;
}
