/*
 * A Gray code, in which each step moves one element to a neighbouring block:
 * R. Kaye, "A Gray Code for Set Partitions" (1976), algorithm NXEQU1.
 *
 * With every velocity reversed, the same step walks the list backward.
 */
#include "core/generators/generator.h"
#include "core/generators/gray.h"

/* An element pauses for one turn at each end of its sweep. */
enum { RIGHT = 1, LEFT = -1, PAUSE_RIGHT = 2, PAUSE_LEFT = -2 };

typedef struct Kaye {
  int *velocity; /* [element] */
  int *least;    /* [block]: its least element */
} Kaye;

/* The active element is the last that has left the start of its sweep. */
int gray_moved(const Partition *partition) {
  GrayPath path = {0};
  int moved = -1;
  for (int i = 0; i < partition->n; i++) {
    int start = gray_sweeps_down(&path) ? path.block_count : 0;
    if (partition->rgs[i] != start) moved = i;
    gray_extend(&path, partition->rgs[i]);
  }
  return moved;
}

static Status kaye_init(Generator *generator, Arena *arena) {
  Kaye kaye = {.velocity = ARENA_NEW(arena, int, generator->family.n),
               .least = ARENA_NEW(arena, int, generator->family.n)};
  generator->state = arena_copy(arena, &kaye, sizeof kaye);
  return arena->failed ? STATUS_NOMEM : STATUS_OK;
}

static Status kaye_resume(Generator *generator) {
  Kaye *kaye = generator->state;
  Partition *partition = &generator->partition;
  GrayPath path = {0};
  for (int i = 0; i < partition->n; i++) {
    int block = partition->rgs[i];
    bool opens = block == path.block_count;
    if (opens) kaye->least[block] = i;
    if (gray_sweeps_down(&path) != generator->backward) {
      kaye->velocity[i] = block == 0 ? PAUSE_LEFT : LEFT;
    } else {
      kaye->velocity[i] = opens ? PAUSE_RIGHT : RIGHT;
    }
    gray_extend(&path, block);
  }
  partition->block_count = path.block_count;
  return STATUS_OK;
}

static Status kaye_first(Generator *generator) {
  /* In the last partition, every element is at the end of its sweep. */
  GrayPath path = {0};
  for (int i = 0; generator->backward && i < generator->partition.n; i++) {
    int block = gray_sweeps_down(&path) ? 0 : path.block_count;
    generator->partition.rgs[i] = block;
    gray_extend(&path, block);
  }
  return kaye_resume(generator);
}

/* A block has come or gone at the active element. Each later element is in the
 * first block or alone, and the lone ones are renumbered. */
static void renumber_after(Generator *generator, int active, int change) {
  Partition *partition = &generator->partition;
  int *least = ((Kaye *)generator->state)->least;
  partition->block_count += change;
  for (int i = active + 1; i < partition->n; i++) {
    if (partition->rgs[i] > 0) least[partition->rgs[i] += change] = i;
  }
}

static Status kaye_step(Generator *generator) {
  Partition *partition = &generator->partition;
  int *velocity = ((Kaye *)generator->state)->velocity;
  int *least = ((Kaye *)generator->state)->least;

  int active = partition->n - 1;
  for (; active > 0 && velocity[active] % 2 == 0; active--) {
    velocity[active] /= -2;
  }
  if (active == 0) return STATUS_DONE;
  partition->kept = active;

  int from = partition->rgs[active];
  int to = partition->rgs[active] = from + velocity[active];
  if (to < from) {
    if (least[from] == active) renumber_after(generator, active, -1);
    if (to == 0) velocity[active] = PAUSE_LEFT;
  } else if (to == partition->block_count || least[to] > active) {
    renumber_after(generator, active, +1);
    least[to] = active;
    velocity[active] = PAUSE_RIGHT;
  }
  return STATUS_OK;
}

const Algorithm *algorithm_kaye(void) {
  static const Algorithm kaye = {.init = kaye_init,
                                 .first = kaye_first,
                                 .resume = kaye_resume,
                                 .next = kaye_step,
                                 .previous = kaye_step,
                                 .gray = true};
  return &kaye;
}
