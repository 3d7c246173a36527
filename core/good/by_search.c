/*
 * The search: runs of annealing, each from a new partition, from one of the
 * pool reheated, or from a cross of two.
 *
 * How long a run should be is found by trying. Runs grow while that brings
 * records, so that a large problem ends with one long run. A small one soon
 * stops gaining by length, and has many runs instead.
 *
 * A campaign is a series of runs with one aim: to break no limit, or to lower
 * the cost. Where fewer blocks are cheaper, each success of the first kind is
 * followed by another with a block less.
 */
#include "core/good/anneal.h"
#include "core/good/build.h"
#include "core/good/penalties.h"
#include "core/good/pool.h"

typedef enum Origin { ORIGIN_NEW, ORIGIN_REHEAT, ORIGIN_CROSS } Origin;

typedef struct Campaign {
  Referee *referee;
  Walker walker;
  Builder builder;
  Stage stage;
  Pool pool;
  Window windows[2]; /* For costs, and for seeking */
  Range counts;
  int *labels; /* [unit] */
} Campaign;

/* Hands the walker's record to the pool and the referee. */
static Status hand_in(Campaign *campaign, int rival) {
  Referee *referee = campaign->referee;
  const Walker *walker = &campaign->walker;
  pool_add(&campaign->pool, walker, rival);
  double worth =
      walker->seeking
          ? 0
          : walker->scale * (referee->cost + fabs(referee->cost) * 0x1p-30) +
                0x1p-40;
  if (walker->record == INFINITY || walker->record > worth) return STATUS_OK;
  int *labels = referee->offered.rgs;
  for (int i = 0; i < referee->family.n; i++)
    labels[i] = walker->saved[referee->unit_of[i]];
  return referee_offer(referee, labels);
}

static Status start_from_labels(Campaign *campaign, const int *labels,
                                Range counts) {
  TRY(builder_build(&campaign->builder, labels, counts));
  if (campaign->walker.seeking) penalties_set(&campaign->walker, 1);
  walker_forget(&campaign->walker);
  return STATUS_OK;
}

static Status start_from_partition(Campaign *campaign,
                                   const Partition *partition, Range counts) {
  const int *unit_of = campaign->referee->unit_of;
  for (int i = 0; i < partition->n; i++)
    campaign->labels[unit_of[i]] = partition->rgs[i];
  return start_from_labels(campaign, campaign->labels, counts);
}

static Status start_anew(Campaign *campaign, Range counts) {
  for (int unit = 0; unit < campaign->walker.ledger.unit_count; unit++)
    campaign->labels[unit] = NO_BLOCK;
  return start_from_labels(campaign, campaign->labels, counts);
}

/* A block count near the best partition's, or any if there is none. */
static int some_count(Campaign *campaign) {
  Referee *referee = campaign->referee;
  Range near = campaign->counts;
  int count = referee->best.block_count;
  if (referee->found)
    range_narrow(&near, count - 1 - count / 4, count + 1 + count / 4);
  if (near.min > near.max) near = campaign->counts;
  return near.min + random_below(&referee->random, near.max - near.min + 1);
}

static Status run_once(Campaign *campaign, Origin origin, int64_t work) {
  Walker *walker = &campaign->walker;
  Pool *pool = &campaign->pool;
  const Window *window = &campaign->windows[walker->seeking];
  Random *random = walker->random;
  Range counts = campaign->counts;
  int rival = NO_MEMBER;
  int hot = window->hot;
  if (pool->count < (int)origin) origin = ORIGIN_NEW;
  if (origin == ORIGIN_NEW) {
    /* Single moves seldom change the number of blocks that must be large. */
    if (campaign->referee->family.size.min > 1 ||
        (!walker->seeking && random_below(random, 4) == 0)) {
      counts.min = counts.max = some_count(campaign);
    }
    TRY(start_anew(campaign, counts));
  } else {
    rival = min_int(random_below(random, pool->count),
                    random_below(random, pool->count));
    const int *labels = pool->member[rival].block;
    if (origin == ORIGIN_CROSS) {
      int other =
          (rival + 1 + random_below(random, pool->count - 1)) % pool->count;
      pool_cross(pool, walker, rival, other, campaign->labels);
      labels = campaign->labels;
      rival = max_int(rival, other);
    }
    hot += random_below(random, 1 + (int)((window->cold - window->hot) * 0.6));
    TRY(start_from_labels(campaign, labels, counts));
  }
  /* Where it starts is no result: the run is to show where it leads. */
  TRY(hand_in(campaign, rival));
  walker->record = INFINITY;
  campaign->stage.pressure = 3;
  TRY(anneal(&campaign->stage, window, hot, work));
  return hand_in(campaign, rival);
}

static bool campaign_is_over(const Campaign *campaign, int64_t reserve) {
  const Referee *referee = campaign->referee;
  const Pool *pool = &campaign->pool;
  return referee->settled || referee->budget <= reserve ||
         (campaign->walker.seeking && pool->count > 0 &&
          pool->member[0].record == 0);
}

static double pool_record(const Pool *pool) {
  return pool->count > 0 ? pool->member[0].record : INFINITY;
}

/* Goes on from where the walker is, until only the reserve is left. */
static Status wage_campaign(Campaign *campaign, int64_t reserve) {
  Referee *referee = campaign->referee;
  Walker *walker = &campaign->walker;
  Window *window = &campaign->windows[walker->seeking];
  Pool *pool = &campaign->pool;
  double bound = referee->bound + referee_tolerance(referee, referee->bound);
  campaign->stage.enough = walker->seeking ? 0 : walker->scale * bound;
  campaign->stage.pressure = 3;
  TRY(hand_in(campaign, NO_MEMBER));
  while (window->sweep == 0 && !campaign_is_over(campaign, reserve)) {
    walker->record = INFINITY;
    TRY(anneal_survey(&campaign->stage, window));
    TRY(hand_in(campaign, NO_MEMBER));
  }
  int64_t work = (referee->budget - reserve) / 10 * 7;
  while (work > 32 * window->sweep + 100000) work /= 4;
  int failures = 0;
  bool growing = true;
  for (int run = 0; !campaign_is_over(campaign, reserve); run++) {
    int64_t left = (referee->budget - reserve) / 20 * 19;
    double before = pool_record(pool);
    Origin origin = growing ? (run == 0 ? ORIGIN_REHEAT : ORIGIN_NEW)
                            : (Origin)random_below(walker->random, 3);
    TRY(run_once(campaign, origin, work * 3 / 2 > left ? left : work));
    bool better = pool_record(pool) < before - fabs(before) * 0x1p-40;
    failures = better ? 0 : failures + 1;
    if (growing && failures >= 2) growing = false;
    if (growing) work *= 4;
    if (failures >= 12) {
      work *= 2;
      failures = 0;
    }
    if (work > left) work = left;
  }
  return STATUS_OK;
}

static void begin_campaign(Campaign *campaign, bool seeking, Range counts) {
  campaign->walker.seeking = seeking;
  campaign->counts = counts;
  campaign->pool.count = 0;
}

/* Would a block less, for what is known, cost less? */
static bool fewer_is_cheaper(const Referee *referee) {
  int count = referee->best.block_count;
  return count > referee->counts.min &&
         referee->least[count - 1] < referee->least[count];
}

static Status search_with(Campaign *campaign) {
  Referee *referee = campaign->referee;
  const Partition *start = referee->quest->start;
  begin_campaign(campaign, false, referee->counts);
  campaign->stage.enough = -INFINITY;
  TRY(start_anew(campaign, referee->counts));
  TRY(hand_in(campaign, NO_MEMBER));
  if (!referee->found) {
    begin_campaign(campaign, true, referee->counts);
    TRY(start ? start_from_partition(campaign, start, referee->counts)
              : start_anew(campaign, referee->counts));
    TRY(wage_campaign(campaign, 0));
  }
  bool has_limits = campaign->walker.sizes->base.next != NULL;
  int64_t reserve = referee->by_count ? 0 : referee->budget / 3 * 2;
  while (!referee_is_done(referee) && referee->budget > reserve &&
         (referee->by_count || (has_limits && fewer_is_cheaper(referee)))) {
    Range counts = referee->counts;
    int count = referee->best.block_count;
    if (!referee->by_count) counts.max = min_int(counts.max, count - 1);
    begin_campaign(campaign, true, counts);
    TRY(start_from_partition(campaign, &referee->best, counts));
    TRY(wage_campaign(campaign, reserve));
    if (referee->best.block_count == count && !referee->by_count) break;
  }
  if (referee_is_done(referee)) return STATUS_OK;
  begin_campaign(campaign, false, referee->counts);
  TRY(start_from_partition(campaign, &referee->best, referee->counts));
  TRY(wage_campaign(campaign, 0));
  return STATUS_OK;
}

static Status search_in(Arena *arena, Referee *referee) {
  int n = referee->family.n;
  Campaign *campaign = ARENA_NEW(arena, Campaign, 1);
  if (!campaign) return STATUS_NOMEM;
  campaign->referee = referee;
  campaign->labels = ARENA_NEW(arena, int, n);
  TRY(walker_init(&campaign->walker, arena, referee));
  TRY(builder_init(&campaign->builder, arena, &campaign->walker));
  TRY(stage_init(&campaign->stage, arena, &campaign->walker));
  TRY(pool_init(&campaign->pool, arena, n));
  Status status = search_with(campaign);
  return status;
}

Status good_by_search(Referee *referee) {
  Arena arena = {.host = referee->arena->host};
  Status status = search_in(&arena, referee);
  arena_clear(&arena);
  return status;
}
