/*
 * Greedy placing. With the bulkiest units first, it is "longest job first" for
 * loads, "first fit decreasing" for capacities, and Welsh and Powell's
 * colouring for units that must be apart.
 */
#include "core/good/starts/greedy.h"

#include "core/base/pace.h"
#include "core/base/sort.h"
#include "core/good/annealing/penalties.h"
#include "core/good/annealing/prices.h"

typedef struct Greedy {
  Solution *solution;
  Arena *arena;
  int *slot;  /* [label]: its block; or NO_BLOCK if it is dropped */
  int kept;   /* Labels that have one */
  int *roomy; /* Open blocks, among them all that have room */
  int roomy_count;
  int turn;       /* Where among those the next unit begins to look */
  int needy;      /* No open block before this position is too small */
  int latest;     /* The block that took the last unit */
  int left;       /* Units that are still to be placed */
  int64_t choice; /* The work that each may spend on looking */
} Greedy;

/* Sorts by key, with ties in random order. */
static Status sort_fairly(Greedy *greedy, Keyed *items, int count) {
  Keyed *spare = arena_reserve(greedy->arena, (size_t)count, sizeof(Keyed));
  if (!spare) return STATUS_NOMEM;
  for (int i = 1; i < count; i++) {
    int other = random_below(greedy->solution->random, i + 1);
    Keyed moved = items[i];
    items[i] = items[other];
    items[other] = moved;
    TRY(host_work(greedy->arena->host, 6));
  }
  return sort_keyed(greedy->arena->host, items, spare, count);
}

/* Gives the largest labels a block each. Named blocks keep their own. Others
 * take the slots in order, in which a shape's sizes also descend. */
static Status assign_slots(Greedy *greedy, const int *labels) {
  const Solution *solution = greedy->solution;
  const Ledger *ledger = &solution->ledger;
  int label_count = 0;
  for (int unit = 0; unit < ledger->unit_count; unit++)
    label_count = max_int(label_count, labels[unit] + 1);
  Keyed *order = ARENA_NEW(greedy->arena, Keyed, label_count);
  TRY(arena_ints(greedy->arena, label_count, &greedy->slot));
  if (!order) return STATUS_NOMEM;
  int *size = greedy->slot;
  for (int unit = 0; unit < ledger->unit_count; unit++) {
    if (labels[unit] != NO_BLOCK) size[labels[unit]] += ledger->weight[unit];
  }
  int count = 0;
  for (int label = 0; label < label_count; label++) {
    if (size[label] > 0) order[count++] = (Keyed){-size[label], label};
  }
  TRY(sort_fairly(greedy, order, count));
  bool is_named = solution->search->named != NULL;
  int room = solution->aim.counts.max - (is_named ? solution->filled : 0);
  for (int i = 0; i < count; i++) {
    int label = order[i].index;
    bool is_required = is_named && solution->sizes->required[label];
    bool is_kept = is_required || room-- > 0;
    greedy->slot[label] = !is_kept ? NO_BLOCK : is_named ? label : i;
    greedy->kept += is_kept;
  }
  return host_work(greedy->arena->host, 4 * (int64_t)ledger->unit_count);
}

/* Leaves out enough units to fill the blocks that must still have one. */
static Status place_labelled(Greedy *greedy, const int *labels) {
  Solution *solution = greedy->solution;
  int units = solution->ledger.unit_count;
  TRY(assign_slots(greedy, labels));
  int wanted = solution->aim.counts.min - greedy->kept;
  for (int unit = 0; unit < units; unit++)
    wanted -=
        labels[unit] == NO_BLOCK || greedy->slot[labels[unit]] == NO_BLOCK;
  for (int unit = 0; unit < units; unit++) {
    int block =
        labels[unit] == NO_BLOCK ? NO_BLOCK : greedy->slot[labels[unit]];
    if (block == NO_BLOCK) continue;
    if (solution->head[block] != NO_UNIT && wanted-- > 0) continue;
    solution_move(solution, unit, block);
    greedy->left--;
    TRY(host_work(solution->host, 0));
  }
  return STATUS_OK;
}

/* Lowers each key by its unit's share of each tracker's bulk. */
static Status subtract_bulks(const Tracker *tracker, Keyed *order, int count) {
  for (; tracker; tracker = tracker->next) {
    if (!tracker->bulk) continue;
    int units = tracker->ledger->unit_count;
    double sum = numbers_absolute_sum(tracker->bulk, units);
    for (int i = 0; sum > 0 && i < count; i++)
      order[i].key -= fabs(tracker->bulk[order[i].index]) / sum;
    TRY(host_work(tracker->ledger->host, units + count));
  }
  return STATUS_OK;
}

static bool has_room_left(const Solution *solution, int block) {
  return solution->ledger.size[block] < solution->sizes->allowed[block].max;
}

/* Does going to a block keep the number of named blocks with units in bounds?
 */
static bool keeps_count(const Greedy *greedy, int block) {
  const Solution *solution = greedy->solution;
  if (!solution->search->named) return true;
  bool is_empty = solution->head[block] == NO_UNIT;
  if (is_empty && !solution->sizes->required[block])
    return solution->filled < solution->aim.counts.max;
  return greedy->left > solution->aim.counts.min - solution->filled;
}

static void consider_places(const Greedy *greedy, int unit, int count,
                            int *block, Place *best) {
  int kept = 0;
  for (int i = 0; i < count; i++) {
    block[kept] = block[i];
    kept += has_room_left(greedy->solution, block[i]) &&
            keeps_count(greedy, block[i]);
  }
  Place place = best_place(greedy->solution, unit, kept, block);
  if (place.energy < best->energy) *best = place;
}

/* Looks at as many blocks with room as the work allows. If that is not all of
 * them, the next unit goes on from there. */
static void consider_roomy(Greedy *greedy, int unit, Place *best) {
  const Solution *solution = greedy->solution;
  int64_t end = host_clock(solution->host) + greedy->choice;
  int block[MOST_PLACES];
  int count = 0;
  for (int left = greedy->roomy_count; left > 0; left--) {
    if (greedy->turn >= greedy->roomy_count) greedy->turn = 0;
    int slot = greedy->roomy[greedy->turn];
    if (has_room_left(solution, slot)) {
      block[count++] = slot;
      greedy->turn++;
    } else {
      greedy->roomy[greedy->turn] = greedy->roomy[--greedy->roomy_count];
    }
    if (count < MOST_PLACES && left > 1) continue;
    solution->host->work += 2 * count;
    consider_places(greedy, unit, count, block, best);
    count = 0;
    if (host_clock(solution->host) > end && best->block != NO_BLOCK) return;
  }
}

/* The blocks that a look at a few roomy ones could miss: those of friends, the
 * first that is too small, the last that was used, and a new one. */
static int list_notable_blocks(Greedy *greedy, int unit, int *block) {
  Solution *solution = greedy->solution;
  int count = 0;
  if (greedy->roomy_count > MOST_PLACES) {
    count = blocks_of_friends(solution, unit, block);
    block[count++] = greedy->latest;
  }
  for (; greedy->needy < solution->open_count; greedy->needy++) {
    int slot = solution->open[greedy->needy];
    int size = solution->ledger.size[slot];
    if (size >= solution->sizes->allowed[slot].min ||
        (size == 0 && !solution->sizes->required[slot]))
      continue;
    block[count++] = slot;
    break;
  }
  if (solution_choices(solution) > solution->open_count)
    block[count++] = solution->open[solution->open_count];
  return count;
}

static void place_unit(Greedy *greedy, int unit) {
  Solution *solution = greedy->solution;
  Ledger *ledger = &solution->ledger;
  int waiting = solution_waiting_slot(solution);
  ledger_put(ledger, unit, waiting);
  solution->cost[waiting] = trackers_cost(ledger->costs, waiting);
  solution->next[unit] = unit;
  Place best = {NO_BLOCK, INFINITY};
  int block[MOST_PLACES];
  consider_roomy(greedy, unit, &best);
  int count = list_notable_blocks(greedy, unit, block);
  if (count > 0) consider_places(greedy, unit, count, block, &best);
  /* A full block is only the last resort. */
  if (best.block == NO_BLOCK) best.block = greedy->latest;
  ledger_lift(ledger, unit);
  if (solution->position[best.block] >= solution->open_count)
    greedy->roomy[greedy->roomy_count++] = best.block;
  solution_move(solution, unit, greedy->latest = best.block);
  greedy->left--;
}

static Status place_others(Greedy *greedy) {
  Solution *solution = greedy->solution;
  const Search *search = solution->search;
  const Ledger *ledger = &solution->ledger;
  Keyed *order =
      arena_reserve(greedy->arena, (size_t)greedy->left, sizeof(Keyed));
  greedy->roomy = ARENA_NEW(greedy->arena, int, ledger->slot_count);
  if (greedy->arena->failed) return STATUS_NOMEM;
  int count = 0;
  for (int unit = 0; unit < ledger->unit_count; unit++) {
    if (ledger->block[unit] == NO_BLOCK) order[count++] = (Keyed){0, unit};
  }
  TRY(subtract_bulks(ledger->costs, order, count));
  TRY(subtract_bulks(ledger->limits, order, count));
  TRY(sort_fairly(greedy, order, count));
  greedy->roomy_count = solution->open_count;
  memcpy(greedy->roomy, solution->open,
         (size_t)greedy->roomy_count * sizeof(int));
  greedy->latest = solution->open[0];
  /* Below any block, whose costs are at least -1, so that all of them feel it.
   */
  solution->threshold = greater(
      2 * lesser(ledger_scale(search) * search->incumbent.bound, 0), -2);
  for (int i = 0; i < count; i++) {
    place_unit(greedy, order[i].index);
    TRY(host_work(solution->host, 20));
  }
  return STATUS_OK;
}

Status greedy_build(Solution *solution, const int *labels, Aim aim,
                    int64_t work) {
  Arena arena = {.host = solution->host};
  int units = solution->ledger.unit_count;
  Greedy greedy = {.solution = solution,
                   .arena = &arena,
                   .left = units,
                   .choice = work / units};
  solution->temperature = 1;
  solution_empty(solution, aim);
  penalties_set(solution, PENALTIES_FIRM, RIGID_PENALTY);
  Status status = labels ? place_labelled(&greedy, labels) : STATUS_OK;
  if (status == STATUS_OK && greedy.left > 0) status = place_others(&greedy);
  arena_clear(&arena);
  /* Records of a feasibility phase count typical units. */
  if (aim.feasibility) penalties_set(solution, PENALTIES_FIRM, 1);
  solution_forget(solution);
  return status;
}
