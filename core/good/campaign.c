/* Where each run starts, how long it is, and what becomes of its result. */
#include "core/good/campaign.h"

#include "core/good/penalties.h"

enum { GROWTH = 4, SHORT_SWEEPS = 32, LONG_SWEEPS = 4000, MOST_LEVELS = 32 };

/* Each needs as many members in the pool as its number. */
typedef enum Origin { ORIGIN_NEW, ORIGIN_REHEAT, ORIGIN_CROSS } Origin;

typedef struct Run {
  Origin origin;
  int temper;
  int64_t work;
} Run;

/* The lengths that runs have had so far, shortest first. */
typedef struct Levels {
  int count;
  int64_t work[MOST_LEVELS];
  double spent[MOST_LEVELS]; /* On breeding, since it last set a record */
} Levels;

Status campaign_init(Campaign *campaign, Arena *arena, Referee *referee) {
  int n = referee->family.n;
  *campaign =
      (Campaign){.referee = referee, .labels = ARENA_NEW(arena, int, n)};
  TRY(walker_init(&campaign->walker, arena, referee));
  TRY(builder_init(&campaign->builder, arena, &campaign->walker));
  TRY(stage_init(&campaign->stage, arena, &campaign->walker));
  return pool_init(&campaign->pool, arena, n);
}

/* Hands the walker's record to the pool, and to the referee if it may be the
 * best, give or take the drift of the walker's sums. */
static Status hand_in(Campaign *campaign) {
  Referee *referee = campaign->referee;
  Walker *walker = &campaign->walker;
  pool_add(&campaign->pool, walker);
  double best = walker->scale * referee->cost;
  double worth = walker->seeking ? 0 : best + fabs(best) * 0x1p-30 + 0x1p-40;
  if (walker->record == INFINITY || walker->record > worth) return STATUS_OK;
  int *labels = referee->offered.rgs;
  for (int i = 0; i < referee->family.n; i++)
    labels[i] = walker->saved[referee->unit_of[i]];
  return referee_offer(referee, labels);
}

static Status start_from(Campaign *campaign, const int *labels, Range counts) {
  TRY(builder_build(&campaign->builder, labels, counts));
  if (campaign->walker.seeking) penalties_set(&campaign->walker, GRIP_FIRM, 1);
  walker_forget(&campaign->walker);
  return STATUS_OK;
}

/* Labels that start so many blocks with a random unit each, as a new block may
 * only pay once it has grown. Those that must be there are left to the builder.
 */
static void sow_blocks(Campaign *campaign, int count, Range counts) {
  int units = campaign->walker.ledger.unit_count;
  if (count <= counts.min || counts.min == counts.max ||
      campaign->walker.seeking)
    count = 0;
  for (int unit = 0; unit < units; unit++)
    campaign->labels[unit] = unit < count ? unit : NO_BLOCK;
  if (count > 0)
    random_shuffle(campaign->walker.random, campaign->labels, units);
}

/* The least number of blocks that has the lowest bound. */
static int likeliest_count(const Referee *referee, Range counts) {
  int count = counts.min;
  for (int k = counts.min; k <= counts.max; k++) {
    if (referee->least[k] < referee->least[count]) count = k;
  }
  return count;
}

Status campaign_begin(Campaign *campaign, bool seeking, Range counts,
                      const Partition *start) {
  const Referee *referee = campaign->referee;
  double bound = referee->bound + referee_tolerance(referee, referee->bound);
  campaign->walker.seeking = seeking;
  campaign->stage.enough = seeking ? 0 : campaign->walker.scale * bound;
  campaign->counts = counts;
  campaign->pool.count = 0;
  campaign->builder.most_work = referee->budget / 8;
  if (!start) sow_blocks(campaign, likeliest_count(referee, counts), counts);
  for (int i = 0; start && i < referee->family.n; i++)
    campaign->labels[referee->unit_of[i]] = start->rgs[i];
  TRY(start_from(campaign, campaign->labels, counts));
  walker_note(&campaign->walker);
  return hand_in(campaign);
}

/* Single moves seldom change the number of blocks, least of all if those must
 * be large. So some runs are given a number: near the best partition's. */
static Status start_anew(Campaign *campaign, bool may_fix_count) {
  Referee *referee = campaign->referee;
  Range counts = campaign->counts;
  if (referee->family.size.min > 1 ||
      (may_fix_count && random_below(&referee->random, 2))) {
    int best = referee->best.block_count;
    if (referee->found)
      range_narrow(&counts, best - 1 - best / 4, best + 1 + best / 4);
    if (counts.min > counts.max) counts = campaign->counts;
    counts.min += random_below(&referee->random, counts.max - counts.min + 1);
    counts.max = counts.min;
  }
  sow_blocks(campaign, referee->found ? referee->best.block_count : 0, counts);
  return start_from(campaign, campaign->labels, counts);
}

/* Starts from a good member, or from its cross with another. */
static Status start_from_pool(Campaign *campaign, bool cross) {
  Pool *pool = &campaign->pool;
  Random *random = campaign->walker.random;
  int one = random_below(random, pool->count);
  one = min_int(one, random_below(random, pool->count));
  if (!cross)
    return start_from(campaign, pool->member[one].block, campaign->counts);
  int other = (one + 1 + random_below(random, pool->count - 1)) % pool->count;
  pool_cross(pool, &campaign->walker, one, other, campaign->labels);
  return start_from(campaign, campaign->labels, campaign->counts);
}

static Lore *campaign_lore(Campaign *campaign) {
  return &campaign->lore[campaign->walker.seeking];
}

static Status make_run(Campaign *campaign, Run run, bool may_fix_count) {
  Walker *walker = &campaign->walker;
  const Window *window = &campaign_lore(campaign)->window[run.temper];
  int hot = window->hot;
  campaign->builder.most_work = run.work / 4;
  if (run.origin == ORIGIN_NEW || campaign->pool.count < (int)run.origin) {
    TRY(start_anew(campaign, may_fix_count && !walker->seeking));
  } else {
    TRY(start_from_pool(campaign, run.origin == ORIGIN_CROSS));
    hot += random_below(walker->random,
                        1 + (int)((window->cool - window->hot) * 0.8));
  }

  if (walker->seeking && walker->broken == 0) walker_note(walker);
  TRY(anneal(&campaign->stage, window, hot, run.work));
  walker_note(walker);
  return hand_in(campaign);
}

static double campaign_record(const Campaign *campaign) {
  const Pool *pool = &campaign->pool;
  return pool->count > 0 ? pool->member[0].record : INFINITY;
}

static bool record_fell(const Campaign *campaign, double before) {
  double record = campaign_record(campaign);
  return record + fabs(record) * 0x1p-40 < before;
}

/* The work that may still be done; none if the aim is met. */
static int64_t work_left(const Campaign *campaign, int64_t reserve) {
  bool is_met = campaign->referee->settled ||
                (campaign->walker.seeking && campaign_record(campaign) == 0);
  return is_met ? 0 : campaign->referee->budget - reserve;
}

static Status survey_tempers(Campaign *campaign, int64_t reserve) {
  for (int temper = 0; temper < anneal_temper_count(&campaign->walker);
       temper++) {
    Window *window = &campaign_lore(campaign)->window[temper];
    if (!window->temper) *window = anneal_window(temper);
    while (window->sweep == 0 && work_left(campaign, reserve) > 0) {
      walker_forget(&campaign->walker);
      TRY(anneal_survey(&campaign->stage, window));
      TRY(hand_in(campaign));
    }
  }
  return STATUS_OK;
}

/* A fresh run in each temper. The best becomes the favourite. */
static Status hold_trials(Campaign *campaign, int64_t work, int64_t reserve) {
  Lore *lore = campaign_lore(campaign);
  int count = anneal_temper_count(&campaign->walker);
  int first = lore->favourite;
  double to_beat = INFINITY;
  for (int i = 0; i < count && work_left(campaign, reserve) > 0; i++) {
    int temper = (first + i) % count;
    TRY(make_run(campaign, (Run){ORIGIN_NEW, temper, work}, false));
    if (campaign->walker.record < to_beat) lore->favourite = temper;
    to_beat = lesser(to_beat, campaign->walker.record);
  }
  return STATUS_OK;
}

/* Runs of every length get equal work. One that sets a record gets more. */
static Status breed(Campaign *campaign, Levels *levels, int64_t reserve) {
  Random *random = campaign->walker.random;
  for (int64_t left; (left = work_left(campaign, reserve)) > 0;) {
    int level = 0;
    for (int i = 1; i < levels->count && levels->work[i] <= left / 2; i++) {
      if (levels->spent[i] + (double)levels->work[i] <
          levels->spent[level] + (double)levels->work[level])
        level = i;
    }
    /* A short fresh run would be no match for the pool. */
    int first = level + 2 < levels->count ? ORIGIN_REHEAT : ORIGIN_NEW;
    Run run = {.origin =
                   (Origin)(ORIGIN_CROSS -
                            random_below(random, 1 + ORIGIN_CROSS - first)),
               .work = levels->work[level]};
    run.temper =
        random_below(random, 2)
            ? campaign_lore(campaign)->favourite
            : random_below(random, anneal_temper_count(&campaign->walker));
    double before = campaign_record(campaign);
    TRY(make_run(campaign, run, true));
    levels->spent[level] += (double)(left - work_left(campaign, reserve));
    if (record_fell(campaign, before)) levels->spent[level] *= 0.5;
  }
  return STATUS_OK;
}

Status campaign_wage(Campaign *campaign, int64_t reserve) {
  Lore *lore = campaign_lore(campaign);
  TRY(survey_tempers(campaign, reserve));
  int64_t all = work_left(campaign, reserve);
  int64_t sweep = lore->window[0].sweep;
  if (all <= 0) return STATUS_OK;
  int64_t work = all / 8 * 5;
  while (work > SHORT_SWEEPS * sweep + 100000 || work > all / 16)
    work /= GROWTH;
  Levels levels = {.count = 1, .work = {work}};
  /* The first partition may need just a little repair. */
  if (campaign->walker.seeking)
    TRY(make_run(campaign, (Run){ORIGIN_REHEAT, lore->favourite, work / 8},
                 false));
  while (work_left(campaign, reserve) > 0) {
    double before = campaign_record(campaign);
    TRY(work <= all / 16
            ? hold_trials(campaign, work, reserve)
            : make_run(campaign, (Run){ORIGIN_NEW, lore->favourite, work},
                       false));
    int64_t left = work_left(campaign, reserve) -
                   (record_fell(campaign, before) ? work / 8 : work);
    /* Past so many sweeps, several tries are worth more than one long one. */
    if (work < all / 8 || work < LONG_SWEEPS * sweep) work *= GROWTH;
    if (left < work / 2) break;
    if (left < work * 3 / 2) work = left / 8 * 7;
    TRY(breed(campaign, &levels, reserve + left));
    if (work > levels.work[levels.count - 1] && levels.count < MOST_LEVELS)
      levels.work[levels.count++] = work;
  }
  return breed(campaign, &levels, reserve);
}
