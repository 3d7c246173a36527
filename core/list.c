/* Positions in a list, by a ranker or by stepping. */
#include "core/list.h"

#include "core/counting/count.h"

void list_clear(List *list) {
  ranker_clear(&list->ranker);
  arena_clear(&list->arena);
  list->has_ranker = list->has_count = false;
}

bool list_can_jump(const List *list) {
  const Family *family = &list->family;
  if (family->empty || family->n == 0) return false;
  return list->algorithm->gray ? family_is_unrestricted(family)
                               : family_is_counted(family);
}

Status list_count(List *list, const Natural **count) {
  if (!list->has_count) {
    NATURAL(counted);
    TRY(family_count(list->host, &list->family, &counted));
    list->arena = (Arena){.host = list->host};
    list->count = natural_keep(&list->arena, &counted);
    if (list->arena.failed) return STATUS_NOMEM;
    list->has_count = true;
  }
  *count = &list->count;
  return STATUS_OK;
}

Status list_contains(List *list, const Partition *partition) {
  Arena arena = {.host = list->host};
  Judge judge;
  Status status = judge_init(&judge, &arena, &list->family);
  if (status == STATUS_OK && !judge_accepts(&judge, partition)) {
    status = STATUS_DONE;
  }
  arena_clear(&arena);
  return status;
}

static Status need_ranker(List *list) {
  if (list->has_ranker) return STATUS_OK;
  Status status = ranker_init(&list->ranker, list->host, &list->family,
                              list->algorithm->gray);
  list->has_ranker = status == STATUS_OK;
  if (!list->has_ranker) ranker_clear(&list->ranker);
  return status;
}

/* Steps to the target if there is one, and otherwise *steps times; then copies
 * the partition to `found` if there is one. */
static Status step_through(List *list, Arena *arena, const Partition *target,
                           uint64_t *steps, Partition *found) {
  Generator generator;
  TRY(generator_init(&generator, arena, &list->family, list->algorithm, false));
  TRY(generator_first(&generator));
  uint64_t taken = 0;
  for (; target ? partition_order(&generator.partition, target) != 0
                : taken < *steps;
       taken++) {
    TRY(generator_next(&generator));
    TRY(host_work(list->host, 1 + list->family.n / 4));
  }
  *steps = taken;
  if (found) partition_copy(found, &generator.partition);
  return STATUS_OK;
}

Status list_rank(List *list, const Partition *partition, Natural *rank) {
  uint64_t steps = UINT64_MAX;
  if (list_can_jump(list)) {
    TRY(need_ranker(list));
    Status status = ranker_rank(&list->ranker, partition, rank);
    if (status != STATUS_DONE) return status;
  } else {
    Arena arena = {.host = list->host};
    Status status = step_through(list, &arena, partition, &steps, NULL);
    arena_clear(&arena);
    TRY(status);
  }
  natural_set(rank, steps);
  return STATUS_OK;
}

Status list_unrank(List *list, const Natural *rank, Partition *partition) {
  if (list_can_jump(list)) {
    TRY(need_ranker(list));
    return ranker_unrank(&list->ranker, rank, partition);
  }
  Arena arena = {.host = list->host};
  uint64_t steps = natural_clamp(rank);
  Status status = step_through(list, &arena, NULL, &steps, partition);
  arena_clear(&arena);
  return status;
}
