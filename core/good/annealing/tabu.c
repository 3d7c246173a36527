/* The list of conflicting units, the memory, and the step. */
#include "core/good/annealing/tabu.h"

#include "core/good/annealing/prices.h"

/* The last few blocks that a unit has left. */
typedef struct TabuMemory {
  int block[TABU_MEMORY];
  int64_t until[TABU_MEMORY]; /* The step from which it may return */
  int64_t checked; /* The step at which it was last seen to conflict */
  int oldest;      /* The next to be overwritten */
} TabuMemory;

typedef struct Tabu {
  Solution *solution;
  Worklist conflicting; /* Among them all units that break a limit */
  TabuMemory *memory;   /* [unit] */
  int64_t step;         /* Taken so far */
  int64_t *changed;     /* [block]: the step that last changed it */
  int unit;             /* The best shift of this step; or NO_UNIT */
  Place place;
  int ties; /* Shifts that are as good */
} Tabu;

static void suspect_block(Tabu *tabu, int block) {
  const Solution *solution = tabu->solution;
  int head = solution->head[block];
  if (solution->penalty[block] == 0 || head == NO_UNIT) return;
  int unit = head;
  do {
    worklist_add(&tabu->conflicting, unit);
    solution->host->work += 2;
  } while ((unit = solution->next[unit]) != head);
}

/* Would its block break limits by less without it? */
static bool is_conflicting(Tabu *tabu, int unit) {
  Solution *solution = tabu->solution;
  int block = solution->ledger.block[unit];
  if (tabu->memory[unit].checked > tabu->changed[block]) return true;
  if (solution->penalty[block] == 0) return false;
  int waiting = solution_waiting_slot(solution);
  price_moves_to(solution, unit, 1, &waiting, NULL);
  if (solution->energy[0] < 0) tabu->memory[unit].checked = tabu->step;
  return solution->energy[0] < 0;
}

/* A shift that is tabu is still allowed if it sets a record. */
static void consider_unit(Tabu *tabu, int unit) {
  Solution *solution = tabu->solution;
  const TabuMemory *memory = &tabu->memory[unit];
  int from = solution->ledger.block[unit];
  int count = solution_choices(solution);
  const int *block =
      solution->open + random_stretch(solution->random, &count, MOST_PLACES);
  price_moves_to(solution, unit, count, block, NULL);
  /* Few places are as good as the best so far, so list those without a branch.
   */
  int hope[MOST_PLACES + 1] = {0};
  int hopes = 0;
  for (int i = 0; i < count; i++) {
    hope[hopes] = i;
    hopes += (solution->energy[i] <= tabu->place.energy) & (block[i] != from);
  }
  for (int h = 0; h < hopes; h++) {
    int i = hope[h];
    double energy = solution->energy[i];
    if (energy > tabu->place.energy) continue;
    bool is_tabu = false;
    for (int m = 0; m < TABU_MEMORY; m++)
      is_tabu |= memory->block[m] == block[i] && memory->until[m] > tabu->step;
    solution->host->work += 8;
    if (is_tabu && solution->penalty_sum + energy >= solution->record.value)
      continue;
    tabu->ties = energy < tabu->place.energy ? 1 : tabu->ties + 1;
    if (tabu->ties > 1 && random_below(solution->random, tabu->ties) > 0)
      continue;
    tabu->unit = unit;
    tabu->place = (Place){block[i], energy};
  }
  solution->host->work += count / 2 + 2 * hopes;
}

static void take_step(Tabu *tabu) {
  Solution *solution = tabu->solution;
  Worklist *list = &tabu->conflicting;
  tabu->unit = NO_UNIT;
  tabu->place.energy = INFINITY;
  tabu->step++;
  int at = random_below(solution->random, list->count);
  for (int left = list->count, considered = 0;
       left > 0 && considered < TABU_CANDIDATES; left--) {
    if (--at < 0) at = list->count - 1;
    if (is_conflicting(tabu, list->unit[at])) {
      consider_unit(tabu, list->unit[at]);
      considered++;
    } else {
      worklist_drop(list, at);
    }
  }
  if (tabu->unit == NO_UNIT) return;
  TabuMemory *memory = &tabu->memory[tabu->unit];
  memory->block[memory->oldest] = solution->ledger.block[tabu->unit];
  memory->until[memory->oldest] =
      tabu->step + 1 + random_below(solution->random, TABU_TENURE) +
      (int64_t)(TABU_TENURE_A_CONFLICT * list->count);
  tabu->changed[memory->block[memory->oldest]] = tabu->step;
  tabu->changed[tabu->place.block] = tabu->step;
  memory->oldest = (memory->oldest + 1) % TABU_MEMORY;
  solution_move(solution, tabu->unit, tabu->place.block);
  solution_note(solution);
  suspect_block(tabu, tabu->place.block);
}

static Status take_steps(Tabu *tabu, Budget budget) {
  Solution *solution = tabu->solution;
  for (int i = 0; i < solution->violating_count; i++)
    suspect_block(tabu, solution->violating[i]);
  solution_note(solution);
  while (solution->broken > 0 && tabu->conflicting.count > 0 &&
         !budget_is_spent(budget)) {
    take_step(tabu);
    TRY(host_work(budget.host, 30));
  }
  return STATUS_OK;
}

Status tabu_run(Solution *solution, Budget budget) {
  Arena arena = {.host = budget.host};
  int units = solution->ledger.unit_count;
  Tabu tabu = {.solution = solution,
               .conflicting = worklist_make(&arena, units),
               .changed =
                   ARENA_NEW(&arena, int64_t, solution->ledger.slot_count),
               .memory = ARENA_NEW(&arena, TabuMemory, units)};
  budget.host->work += 8 * units;
  Status status = arena.failed ? STATUS_NOMEM : take_steps(&tabu, budget);
  arena_clear(&arena);
  return status;
}
