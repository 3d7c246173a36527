/* Ranking and unranking: one walk down the tree of partial partitions. */
#include "core/counting/ranker.h"

#include "core/generators/generator.h"
#include "core/generators/gray.h"

static void prefix_add(Prefix *prefix, int block) {
  prefix->left--;
  prefix->size[block]++;
  prefix->block_count = max_int(prefix->block_count, block + 1);
}

static void prefix_from_stem(Ranker *ranker, GrayPath *path) {
  Prefix *prefix = &ranker->prefix;
  memset(prefix->size, 0, (size_t)ranker->first.n * sizeof(int));
  prefix->left = ranker->first.n;
  prefix->block_count = 0;
  *path = (GrayPath){0};
  for (int i = 0; i < ranker->stem; i++) {
    prefix_add(prefix, ranker->first.rgs[i]);
    gray_extend(path, ranker->first.rgs[i]);
  }
}

/*
 * Passes over the next element's blocks in list order. With a target, it stops
 * at that block and adds what it passed to the rank. Without one (-1), it takes
 * what it passes from the rank, and stops at the block that holds the rest.
 */
static Status pass_blocks(Ranker *ranker, bool down, int target, Natural *rank,
                          int *block) {
  Completions *completions = ranker->completions;
  int open = ranker->prefix.block_count;
  for (int passed = 0; passed <= open; passed++) {
    *block = down ? open - passed : passed;
    if (*block == target) return STATUS_OK;
    const Natural *ways;
    TRY(completions->after(completions, &ranker->prefix, *block, &ways));
    if (target >= 0) {
      natural_add(rank, ways);
    } else if (natural_compare(rank, ways) >= 0) {
      natural_subtract(rank, ways);
    } else {
      return STATUS_OK;
    }
  }
  return STATUS_DONE;
}

/* Ranks the given partition, or else unranks into the other. */
static Status walk_down(Ranker *ranker, const Partition *given,
                        Partition *found, Natural *rank) {
  Completions *completions = ranker->completions;
  GrayPath path;
  prefix_from_stem(ranker, &path);
  if (completions->rewind) completions->rewind(completions);
  for (int i = ranker->stem; i < ranker->first.n; i++) {
    int block = 0;
    TRY(pass_blocks(ranker, ranker->gray && gray_sweeps_down(&path),
                    given ? given->rgs[i] : -1, rank, &block));
    if (completions->place) {
      TRY(completions->place(completions, &ranker->prefix, block));
    }
    prefix_add(&ranker->prefix, block);
    gray_extend(&path, block);
    if (found) found->rgs[i] = block;
  }
  if (found) found->block_count = ranker->prefix.block_count;
  return STATUS_OK;
}

/* Builds the tables for the ranker's stem, and counts what they reach. */
static Status build_tables(Ranker *ranker, const Family *family,
                           Natural *reach) {
  Arena *arena = &ranker->tables;
  Generator generator;
  TRY(generator_init(&generator, arena, family, algorithm_auto(), false));
  TRY(generator_first(&generator));
  ranker->first = generator.partition;
  ranker->prefix.size = ARENA_NEW(arena, int, family->n);
  if (arena->failed) return STATUS_NOMEM;

  GrayPath path;
  prefix_from_stem(ranker, &path);
  TRY(completions_new(&ranker->completions, arena, family, &ranker->prefix));
  if (ranker->stem == 0) return STATUS_OK;

  if (ranker->completions->rewind) {
    ranker->completions->rewind(ranker->completions);
  }
  int block = 0;
  natural_set(reach, 0);
  Status status =
      pass_blocks(ranker, false, ranker->prefix.block_count + 1, reach, &block);
  return status == STATUS_DONE ? STATUS_OK : status;
}

Status ranker_init(Ranker *ranker, Host *host, const Family *family,
                   bool gray) {
  enum { STEM_STEP = 32 };
  *ranker = (Ranker){.tables = {.host = host}, .gray = gray};
  ranker->stem = family->n > LIMIT_RANKED ? family->n : 0;
  NATURAL(reach);
  do {
    ranker_clear(ranker);
    ranker->stem = max_int(ranker->stem - STEM_STEP, 0);
    TRY(build_tables(ranker, family, &reach));
  } while (ranker->stem > 0 && natural_clamp(&reach) < UINT64_MAX);
  return STATUS_OK;
}

void ranker_clear(Ranker *ranker) {
  arena_clear(&ranker->tables);
}

Status ranker_rank(Ranker *ranker, const Partition *partition, Natural *rank) {
  if (memcmp(partition->rgs, ranker->first.rgs,
             (size_t)ranker->stem * sizeof(int)) != 0) {
    return STATUS_DONE;
  }
  natural_set(rank, 0);
  return walk_down(ranker, partition, NULL, rank);
}

Status ranker_unrank(Ranker *ranker, const Natural *rank,
                     Partition *partition) {
  NATURAL(rest);
  natural_copy(&rest, rank);
  partition_copy(partition, &ranker->first);
  return walk_down(ranker, NULL, partition, &rest);
}
