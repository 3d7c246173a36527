/* Rejection, and the listing to fall back on. */
#include "core/sampling/sampler.h"

#include <limits.h>

/* The first two decide how a seeded draw is made: they must not change. */
enum {
  REJECTIONS_BEFORE_LISTING = 1000,
  MOST_LISTED_ENTRIES = 1 << 26, /* Members times elements */
  LANDMARK_SPACING = 32,
  POLLS_FOR_LISTING = 1024,
  POLLS_FOR_A_DRAW = 1024,
};

Status sampler_init(Sampler *sampler, Host *host, const Family *family) {
  *sampler = (Sampler){.host = host_limit(host, INT_MAX),
                       .arena = {.host = &sampler->host.base},
                       .family = *family,
                       .landmarks = {.host = host}};
  TRY(partition_init(&sampler->partition, &sampler->arena, family->n));
  Status status = judge_init(&sampler->judge, &sampler->arena, family);
  if (status == STATUS_OK && family->n > 0) {
    status = proposal_init(&sampler->proposal, &sampler->arena, family);
  }
  sampler->family.empty = status == STATUS_DONE;
  return status == STATUS_DONE ? STATUS_OK : status;
}

void sampler_clear(Sampler *sampler) {
  arena_clear(&sampler->arena);
  buffer_clear(&sampler->landmarks);
}

void sampler_seed(Sampler *sampler, uint64_t seed) {
  sampler->random = random_from_seed(seed);
  sampler->by_rank = false;
}

static Status list_members(Sampler *sampler) {
  Generator *generator = &sampler->generator;
  int n = sampler->family.n;
  TRY(generator_init(generator, &sampler->arena, &sampler->family,
                     algorithm_auto(), false));
  Status status = generator_first(generator);
  for (; status == STATUS_OK; status = generator_next(generator)) {
    if (sampler->count >= MOST_LISTED_ENTRIES / n) return STATUS_GAVE_UP;
    if (sampler->count++ % LANDMARK_SPACING > 0) continue;
    buffer_append(&sampler->landmarks, generator->partition.rgs,
                  (size_t)n * sizeof(int));
    if (sampler->landmarks.failed) return STATUS_NOMEM;
  }
  return status == STATUS_DONE ? STATUS_OK : status;
}

static Status try_listing(Sampler *sampler) {
  if (sampler->listing == LISTING_UNTRIED) {
    sampler->host.polls_left = POLLS_FOR_LISTING;
    Status status = list_members(sampler);
    if (status != STATUS_OK && status != STATUS_GAVE_UP) return status;
    sampler->listing = status == STATUS_OK ? LISTING_MADE : LISTING_TOO_LONG;
    sampler->host.polls_left = POLLS_FOR_A_DRAW;
  }
  sampler->by_rank = sampler->listing == LISTING_MADE;
  return STATUS_OK;
}

static Status draw_by_rank(Sampler *sampler) {
  if (sampler->count == 0) return STATUS_DONE;
  Partition *partition = &sampler->partition;
  int rank = random_below(&sampler->random, sampler->count);
  size_t landmark = (size_t)(rank / LANDMARK_SPACING) * (size_t)partition->n;
  partition_from_labels(partition,
                        (const int *)sampler->landmarks.bytes + landmark,
                        partition->n, sampler->proposal.label);
  TRY(generator_seek(&sampler->generator, partition));
  for (int i = 0; i < rank % LANDMARK_SPACING; i++) {
    TRY(generator_next(&sampler->generator));
  }
  partition_copy(partition, &sampler->generator.partition);
  return STATUS_OK;
}

Status sampler_draw(Sampler *sampler) {
  if (sampler->family.empty) return STATUS_DONE;
  if (sampler->family.n == 0) return STATUS_OK;
  sampler->host.polls_left = POLLS_FOR_A_DRAW;
  sampler->host.base.work = 0;
  for (int rejections = 1; !sampler->by_rank; rejections++) {
    proposal_draw(&sampler->proposal, &sampler->random, &sampler->partition);
    if (judge_accepts(&sampler->judge, &sampler->partition)) return STATUS_OK;
    TRY(host_work(&sampler->host.base, 0));
    if (rejections == REJECTIONS_BEFORE_LISTING) TRY(try_listing(sampler));
  }
  return draw_by_rank(sampler);
}
