/* Choosing the units to place again. */
#include "core/good/starts/trim.h"

#include "core/good/annealing/prices.h"
#include "core/good/starts/greedy.h"

typedef struct Trimming {
  Solution *solution;
  int *labels; /* [unit]: its block; NO_BLOCK once it is taken out */
  int *size;   /* [block]: what is left of it */
  int lacking; /* Elements that floors need beyond those taken out */
} Trimming;

/* Takes units out of blocks that are too large, or else for the floors of other
 * blocks. Unless `any` will do, only those with a friend in another block. */
static Status take_out(Trimming *trimming, bool for_floors, bool any) {
  Solution *solution = trimming->solution;
  for (int unit = 0; unit < solution->ledger.unit_count; unit++) {
    int block = trimming->labels[unit];
    int weight = solution->ledger.weight[unit];
    int friends[MOST_FRIENDS];
    TRY(host_work(solution->host, 3));
    if (block == NO_BLOCK) continue;
    Range allowed = solution->sizes->allowed[block];
    bool is_spare = for_floors
                        ? trimming->lacking > 0 &&
                              trimming->size[block] - weight >= allowed.min
                        : trimming->size[block] > allowed.max;
    if (!is_spare || (!any && friends_elsewhere(solution, unit, friends) == 0))
      continue;
    trimming->labels[unit] = NO_BLOCK;
    trimming->size[block] -= weight;
    trimming->lacking -= weight;
  }
  return STATUS_OK;
}

/* Units with a friend elsewhere will be missed least, so they go first. */
static Status take_out_friends_first(Trimming *trimming, bool for_floors) {
  TRY(take_out(trimming, for_floors, false));
  return take_out(trimming, for_floors, true);
}

static Status trim_in(Arena *arena, Solution *solution) {
  const Ledger *ledger = &solution->ledger;
  Trimming trimming = {.solution = solution};
  bool misfits = false;
  for (int i = 0; i < solution->open_count; i++) {
    int block = solution->open[i];
    int size = ledger->size[block];
    if (size == 0 && !solution->sizes->required[block]) continue;
    misfits |= !range_has(solution->sizes->allowed[block], size);
    trimming.lacking += max_int(solution->sizes->allowed[block].min - size, 0);
  }
  if (!misfits) return STATUS_OK;
  trimming.labels = arena_copy(arena, ledger->block,
                               (size_t)ledger->unit_count * sizeof(int));
  trimming.size =
      arena_copy(arena, ledger->size, (size_t)ledger->slot_count * sizeof(int));
  if (arena->failed) return STATUS_NOMEM;
  TRY(take_out_friends_first(&trimming, false));
  TRY(take_out_friends_first(&trimming, true));
  return greedy_build(solution, trimming.labels, solution->aim, 0);
}

Status trim_sizes(Solution *solution) {
  Arena arena = {.host = solution->host};
  Status status = trim_in(&arena, solution);
  arena_clear(&arena);
  return status;
}
