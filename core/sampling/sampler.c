/*
 * Rejection, and the two ways to fall back on.
 *
 * A seed gives the same draws for good, so rejection and the listing come
 * first and get all of their time, even where a tally would be faster. They are
 * cut short only when the count shows that the list is too long, and that
 * rejection has less than one chance in 2^HOPELESS_BITS.
 */
#include "core/sampling/sampler.h"

#include "core/counting/reorder.h"

#include <limits.h>

/* These decide how a seeded draw is made: they must not change. */
enum {
  REJECTIONS_BEFORE_LISTING = 1000,
  MOST_LISTED_ENTRIES = 1 << 26, /* Members times elements */
  POLLS_FOR_LISTING = 1024,
  POLLS_FOR_A_DRAW = 1024,
};

enum {
  LANDMARK_SPACING = 32,
  HOPELESS_BITS = 30,
  POLLS_FOR_A_GLANCE = 32,  /* A first attempt at the tally */
  POLLS_FOR_A_TALLY = 4096, /* The second, which is the last */
  POLLS_BEFORE_TALLY = 128  /* Of rejection, between the two */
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
  sampler->tickets = random_from_seed(~seed);
  sampler->way = BY_REJECTION;
  sampler->unseeded = false;
}

/* Starts a stage of a draw, with a limit on its work. */
static Status allow_polls(Sampler *sampler, int polls) {
  int64_t work = sampler->host.base.work;
  sampler->host.base.work = 0;
  sampler->host.polls_left = polls;
  return host_work(sampler->host.outer, work);
}

static Status list_members(Sampler *sampler) {
  Generator *generator = &sampler->generator;
  int n = sampler->family.n;
  TRY(generator_init(generator, &sampler->arena, &sampler->family,
                     algorithm_unaided(), false));
  Status status = generator_first(generator);
  for (; status == STATUS_OK; status = generator_next(generator)) {
    if (sampler->listed >= MOST_LISTED_ENTRIES / n) return STATUS_GAVE_UP;
    if (sampler->listed++ % LANDMARK_SPACING > 0) continue;
    buffer_append(&sampler->landmarks, generator->partition.rgs,
                  (size_t)n * sizeof(int));
    if (sampler->landmarks.failed) return STATUS_NOMEM;
  }
  return status == STATUS_DONE ? STATUS_OK : status;
}

static Status try_listing(Sampler *sampler) {
  uint64_t most = (uint64_t)(MOST_LISTED_ENTRIES / sampler->family.n);
  if (sampler->listing != LISTING_UNTRIED ||
      (sampler->counted && natural_clamp(&sampler->count) > most)) {
    return STATUS_OK;
  }
  TRY(allow_polls(sampler, POLLS_FOR_LISTING));
  Status status = list_members(sampler);
  if (status != STATUS_OK && status != STATUS_GAVE_UP) return status;
  sampler->listing = status == STATUS_OK ? LISTING_MADE : LISTING_TOO_LONG;
  return STATUS_OK;
}

static Status draw_by_listing(Sampler *sampler) {
  if (sampler->listed == 0) return STATUS_DONE;
  Partition *partition = &sampler->partition;
  int rank = random_below(&sampler->random, sampler->listed);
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

static Status count_members(Sampler *sampler) {
  NATURAL(count);
  Status status = STATUS_OK;
  if (!sampler->tally) {
    status = tally_reordered(&sampler->tally, &sampler->arena, &sampler->family,
                             &sampler->place);
  }
  if (status == STATUS_OK) status = tally_count(sampler->tally, true, &count);
  if (status != STATUS_OK && status != STATUS_DONE) return status;
  sampler->count = natural_keep(&sampler->arena, &count);
  sampler->counted = !sampler->arena.failed;
  return sampler->counted ? STATUS_OK : STATUS_NOMEM;
}

/* The first attempt is short, and the second goes on from it. */
static Status try_counting(Sampler *sampler, int attempts) {
  while (!sampler->counted && sampler->tally_attempts < attempts) {
    TRY(allow_polls(sampler, sampler->tally_attempts++ ? POLLS_FOR_A_TALLY
                                                       : POLLS_FOR_A_GLANCE));
    Status status = count_members(sampler);
    if (status != STATUS_GAVE_UP) return status;
  }
  return STATUS_OK;
}

static Status draw_by_tally(Sampler *sampler) {
  TRY(try_counting(sampler, 2));
  if (!sampler->counted) return STATUS_GAVE_UP;
  if (sampler->count.length == 0) return STATUS_DONE;
  Partition *partition = &sampler->partition;
  NATURAL(rank);
  random_natural(&sampler->tickets, &sampler->count, &rank);
  TRY(allow_polls(sampler, INT_MAX));
  TRY(tally_unrank(sampler->tally, &rank, partition));
  if (!sampler->place) return STATUS_OK;
  int *label = sampler->proposal.label;
  int *scratch = sampler->proposal.size;
  for (int i = 0; i < partition->n; i++) {
    label[i] = partition->rgs[sampler->place[i]];
  }
  partition_from_labels(partition, label, partition->block_count, scratch);
  return STATUS_OK;
}

/* STATUS_DONE if so many proposals are all rejected, and STATUS_GAVE_UP if the
 * polls run out first. */
static Status draw_by_rejection(Sampler *sampler, int proposals, int polls) {
  TRY(allow_polls(sampler, polls));
  for (; proposals > 0; proposals--) {
    proposal_draw(&sampler->proposal, &sampler->random, &sampler->partition);
    if (judge_accepts(&sampler->judge, &sampler->partition)) return STATUS_OK;
    TRY(host_work(&sampler->host.base, 0));
  }
  return STATUS_DONE;
}

/* STATUS_GAVE_UP if the tally is ready, and rejection is not worth its time.
 * The first rejections took so much work. */
static Status weigh_chances(Sampler *sampler, int64_t work) {
  if (!sampler->counted || work == 0) return STATUS_OK;
  if (sampler->unseeded) return STATUS_GAVE_UP;
  NATURAL(hits);
  NATURAL(proposed);
  TRY(proposal_count(&sampler->proposal, sampler->host.outer, &proposed));
  natural_copy(&hits, &sampler->count);
  natural_scale(&hits, (uint64_t)REJECTIONS_BEFORE_LISTING * POLLS_FOR_A_DRAW *
                           WORK_BETWEEN_POLLS / (uint64_t)work);
  natural_scale(&hits, bit(HOPELESS_BITS));
  return natural_compare(&hits, &proposed) < 0 ? STATUS_GAVE_UP : STATUS_OK;
}

/* STATUS_GAVE_UP if the draw is left to the tally. */
static Status draw_without_tally(Sampler *sampler) {
  Status status =
      draw_by_rejection(sampler, REJECTIONS_BEFORE_LISTING, POLLS_FOR_A_DRAW);
  if (status != STATUS_DONE) return status;
  /* No seed relies on a listing of runs, and their tally is small. */
  if (sampler->family.contiguous) return STATUS_GAVE_UP;
  int64_t polls = POLLS_FOR_A_DRAW - sampler->host.polls_left;
  int64_t work = polls * WORK_BETWEEN_POLLS + sampler->host.base.work;

  TRY(try_counting(sampler, 1));
  if (sampler->counted && (sampler->unseeded || sampler->count.length == 0)) {
    return STATUS_GAVE_UP;
  }
  TRY(try_listing(sampler));
  if (sampler->listing == LISTING_MADE) {
    sampler->way = BY_LISTING;
    return draw_by_listing(sampler);
  }
  TRY(weigh_chances(sampler, work));
  status = draw_by_rejection(sampler, INT_MAX, POLLS_BEFORE_TALLY);
  if (status != STATUS_GAVE_UP) return status;
  TRY(try_counting(sampler, 2));
  TRY(weigh_chances(sampler, work));
  return draw_by_rejection(sampler, INT_MAX,
                           POLLS_FOR_A_DRAW - POLLS_BEFORE_TALLY);
}

Status sampler_draw(Sampler *sampler) {
  if (sampler->family.empty) return STATUS_DONE;
  if (sampler->family.n == 0) return STATUS_OK;
  if (sampler->way == BY_LISTING) {
    TRY(allow_polls(sampler, INT_MAX));
    return draw_by_listing(sampler);
  }
  if (sampler->way == BY_REJECTION) {
    Status status = draw_without_tally(sampler);
    if (status != STATUS_GAVE_UP) return status;
    sampler->way = BY_TALLY;
  }
  return draw_by_tally(sampler);
}
