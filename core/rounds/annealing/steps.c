/* Pricing options, and choosing among them. */
#include "core/rounds/annealing/steps.h"

#include "core/goals/numbers.h"
#include "core/good/annealing/noise.h"

void stepper_init(Stepper *stepper, RoundsDraft *draft) {
  const RoundsPlanner *planner = draft->planner;
  double magnitude = planner->goal->magnitude;
  double n = planner->goal->n;
  /* The penalty starts so high that even a run of one sweep keeps the rules. */
  *stepper = (Stepper){
      .draft = draft,
      .temperature = draft->scale * ROUNDS_FIRST_TEMPERATURE,
      .quench = 1,
      .penalty = draft->scale * (magnitude + n * planner->round_count),
      .ceiling = draft->scale * (magnitude + n * n) * planner->round_count,
      .resolution = draft->scale * magnitude * 16 * ROUNDING,
  };
}

/* One of so many options, or -1 for none. */
static int choose_option(Stepper *stepper, int count) {
  const double greatest_noise = 9.1; /* In the table of variates */
  RoundsPlanner *planner = stepper->draft->planner;
  const float *noise =
      noise_take(stepper->draft->noise, &planner->single.random);
  double temperature = stepper->temperature * stepper->quench;
  double least = -temperature * noise[count];
  double hopeless = least + temperature * greatest_noise;
  int chosen = -1;
  for (int i = 0; i < count; i++) {
    if (stepper->change[i] > hopeless) continue;
    double energy = stepper->change[i] - temperature * noise[i];
    chosen = energy < least ? i : chosen;
    least = lesser(energy, least);
  }
  bool is_uphill = chosen >= 0 && stepper->change[chosen] > stepper->resolution;
  double correction = 1 + THERMOSTAT_GAIN * (stepper->uphill - is_uphill);
  if (stepper->quench == 1)
    stepper->temperature = lesser(temperature * correction, stepper->ceiling);
  planner->host->work += 30 + count / 2;
  return chosen;
}

/* Sets trial->count, and gives the first of so many consecutive things. */
static int draw_stretch(RoundsPlanner *planner, int things, Trial *trial) {
  trial->count = things;
  return random_stretch(&planner->single.random, &trial->count, MOST_OPTIONS);
}

static void add_goal_and_rules(const Stepper *stepper, const Ledger *ledger,
                               const Trial *trial) {
  for (Tracker *cost = ledger->costs; cost; cost = cost->next)
    cost->methods->price(cost, trial);
  for (Tracker *limit = ledger->limits; limit; limit = limit->next) {
    limit->factor = limit->typical * stepper->penalty;
    limit->methods->price(limit, trial);
  }
}

/* Fills draft->joining, at least for the blocks of a trial. */
static void price_joining(const RoundsDraft *draft, const Trial *trial) {
  int weight = draft->planner->weight[trial->unit];
  int count = min_int(trial->count, draft->block_count);
  for (int i = 0; i < count; i++) {
    int block = count == draft->block_count ? i : trial->block[i];
    draft->joining[block] = weight * (draft_pull(draft, block)[trial->unit] -
                                      draft->stay[trial->unit]);
  }
  draft->joining[trial->from] = INFINITY;
  draft->planner->host->work += 5 + count;
}

/* The partners must be consecutive. */
static void price_swapped_meetings(const RoundsDraft *draft,
                                   const Trial *trial) {
  const RoundsPlanner *planner = draft->planner;
  int first = trial->partner[0];
  int count = trial->count;
  const int *weight = planner->weight + first;
  const int *stay = draft->stay + first;
  const int *home = draft_pull(draft, trial->from) + first;
  const uint8_t *met = meetings_of(&planner->meetings, trial->unit) + first;
  double *restrict change = trial->here;
  int16_t twice = (int16_t)(2 * planner->weight[trial->unit]);
  double scale = draft->scale;
  price_joining(draft, trial);
  for (int i = 0; i < count; i++) {
    change[i] = scale * (draft->joining[trial->block[i]] +
                         weight[i] * (home[i] - stay[i] - twice * met[i]));
  }
  planner->host->work += count;
}

static void price_shifted_meetings(const RoundsDraft *draft,
                                   const Trial *trial) {
  price_joining(draft, trial);
  for (int i = 0; i < trial->count; i++) {
    trial->here[i] = draft->scale * draft->joining[trial->block[i]];
  }
}

void step_in_round(Stepper *stepper, int r, int unit) {
  RoundsDraft *draft = stepper->draft;
  RoundsPlanner *planner = draft->planner;
  DraftRound *round = &draft->round[r];
  const Family *family = &planner->single.family;
  Trial swaps = {.unit = unit, .from = round->block[unit]};
  Trial shifts = swaps;
  int first = draw_stretch(planner, planner->unit_count, &swaps);
  swaps.partner = draft->counting + first;
  swaps.block = round->block + first;
  swaps.here = swaps.there = stepper->change;
  price_swapped_meetings(draft, &swaps);
  add_goal_and_rules(stepper, round->ledger, &swaps);
  if (family->size.min < family->size.max || family->leader) {
    first = draw_stretch(planner, draft->block_count, &shifts);
    shifts.block = draft->counting + first;
    shifts.here = shifts.there = stepper->change + swaps.count;
    price_shifted_meetings(draft, &shifts);
    add_goal_and_rules(stepper, round->ledger, &shifts);
  }
  int chosen = choose_option(stepper, swaps.count + shifts.count);
  if (chosen >= swaps.count) {
    draft_trade(draft, r, unit, first + chosen - swaps.count, -1);
  } else if (chosen >= 0) {
    draft_trade(draft, r, unit, swaps.block[chosen], swaps.partner[chosen]);
  }
}

Status step_across_rounds(Stepper *stepper, int unit) {
  RoundsDraft *draft = stepper->draft;
  RoundsPlanner *planner = draft->planner;
  DraftRound *end = draft->round + planner->round_count;
  Trial swaps = {.unit = unit};
  int first = draw_stretch(planner, planner->unit_count, &swaps);
  double *sum = stepper->change;
  swaps.partner = draft->counting + first;
  swaps.here = swaps.there = sum + MOST_OPTIONS;
  for (int i = 0; i < swaps.count; i++)
    sum[i] = first + i == unit ? INFINITY : 0;
  for (DraftRound *round = draft->round; round < end; round++) {
    swaps.from = round->block[unit];
    swaps.block = round->block + first;
    memset(swaps.here, 0, (size_t)swaps.count * sizeof(double));
    add_goal_and_rules(stepper, round->ledger, &swaps);
    for (int i = 0; i < swaps.count; i++)
      sum[i] += swaps.block[i] == swaps.from ? 0 : swaps.here[i];
    TRY(host_work(planner->host, 20 + swaps.count));
  }
  int chosen = choose_option(stepper, swaps.count);
  for (DraftRound *round = draft->round; chosen >= 0 && round < end; round++) {
    int from = round->block[unit];
    draft_move(round, unit, round->block[first + chosen]);
    draft_move(round, first + chosen, from);
  }
  return STATUS_OK;
}
