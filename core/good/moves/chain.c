/*
 * An ejection chain. A unit enters a block that may have no room for it, one of
 * that block's units moves on, and so forth, until one comes back to the first
 * block or finds room. When every block is full, no shorter move is open but
 * the swap, which is the chain of two.
 */
#include "core/good/moves/tentative.h"

/* One more step of a chain. */
typedef struct Ejection {
  int unit; /* Or NO_UNIT */
  Place place;
} Ejection;

static void keep_better(Ejection *best, int unit, int block, double energy) {
  if (energy < best->place.energy) *best = (Ejection){unit, {block, energy}};
}

/* Among some units of a block that have not moved yet, finds the best step to
 * the first block, and the best to any other. */
static void find_ejections(Solution *solution, const Change *change, int from,
                           int first, Ejection *back, Ejection *onward) {
  int *head = &solution->head[from];
  int start = *head;
  *back = *onward = (Ejection){NO_UNIT, {NO_BLOCK, INFINITY}};
  for (int tries = 0; tries < CHAIN_CANDIDATES; tries++) {
    int unit = *head = solution->next[*head];
    if (!change->trying.listed[unit]) {
      int block[MOST_PLACES + 1] = {first};
      int count = blocks_of_friends(solution, unit, block + 1);
      if (!solution->attracts)
        count =
            min_int(likely_blocks(solution, unit, block + 1), MOST_PLACES - 1);
      price_moves_to(solution, unit, count + 1, block, NULL);
      keep_better(back, unit, first, solution->energy[0]);
      for (int i = 1; i <= count; i++) {
        if (block[i] != from && block[i] != first)
          keep_better(onward, unit, block[i], solution->energy[i]);
      }
      solution->host->work += 10 + count;
    }
    if (unit == start) return;
  }
}

static void chain_propose(Solution *solution, int unit, Change *change) {
  int first = solution->ledger.block[unit];
  int block[MOST_PLACES];
  int count = likely_blocks(solution, unit, block);
  /* The first step goes where the unit would like to be, room or no room. */
  Ejection step = {NO_UNIT, {NO_BLOCK, INFINITY}};
  price_costs(solution, unit, count, block, NULL);
  const float *noise = noise_take(solution->noise, solution->random);
  for (int i = 0; i < count; i++) {
    if (block[i] != first)
      keep_better(&step, unit, block[i],
                  solution->energy[i] - solution->temperature * noise[i]);
  }
  double patience = CHAIN_PATIENCE * solution->temperature;
  if (step.place.energy > patience) return;

  Tentative tentative = {.solution = solution, .change = change};
  Ejection last = {NO_UNIT, {NO_BLOCK, INFINITY}}; /* Of the best chain */
  int best_length = 0;                             /* Before that step */
  for (int length = 1; length < LONGEST_CHAIN && step.unit != NO_UNIT;
       length++) {
    tentative_move(&tentative, step.unit, step.place.block);
    if (tentative.cost > patience) break;
    double so_far = tentative.cost + tentative.penalty;
    double before = last.place.energy;
    Ejection back;
    find_ejections(solution, change, step.place.block, first, &back, &step);
    keep_better(&last, back.unit, first, so_far + back.place.energy);
    keep_better(&last, step.unit, step.place.block, so_far + step.place.energy);
    if (last.place.energy < before) best_length = length;
  }
  tentative_undo(&tentative, last.place.energy < patience ? best_length : 0);
  if (change->trying.count == 0) return;
  tentative_move(&tentative, last.unit, last.place.block);
  tentative_judge(&tentative);
}

static bool chain_supports(const Solution *solution, int64_t work) {
  (void)work;
  return !solution->aim.feasibility && solution->open_count >= 3 &&
         solution_has_limits(solution);
}

const Move *chain_move(void) {
  static const Move move = {chain_supports, chain_propose};
  return &move;
}
