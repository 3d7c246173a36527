/* From the energies of moves to ranges of temperature. */
#include "core/good/annealing/survey.h"

/* [octave]: the cost that a try climbed, over the temperature. It is 0 where
 * the survey passed over, and at the end. */
typedef struct Profile {
  int count;
  double climbing[COLDEST_OCTAVE + 2];
} Profile;

/* The step at which the climbing falls to a height, past an octave above it. */
static int step_at_height(const double *climbing, int octave, double height) {
  double fall = climbing[octave] - climbing[octave + 1];
  double part = fall > 0 ? lesser((climbing[octave] - height) / fall, 1) : 1;
  return octave * STEPS_AN_OCTAVE + (int)(part * STEPS_AN_OCTAVE);
}

/* The last step before an end at which it does. */
static int last_step_at(const double *climbing, int end, double height) {
  int octave = end - 1;
  while (climbing[octave] <= height) octave--;
  return step_at_height(climbing, octave, height);
}

/* The first octave past a peak and the valley after it. Sets the peak's height.
 */
static int end_of_peak(const Profile *profile, int first, double *height) {
  const double *climbing = profile->climbing;
  int valley = first;
  *height = 0;
  for (int octave = first; octave < profile->count; octave++) {
    double floor = climbing[valley] * VALLEY_DEPTH;
    if (floor < *height && floor < climbing[octave] &&
        climbing[octave] > *height * LEAST_PEAK)
      return valley + 1;
    if (climbing[octave] > *height || climbing[octave] <= climbing[valley])
      valley = octave;
    *height = greater(*height, climbing[octave]);
  }
  return profile->count;
}

/* A peak may have shoulders. The range opens past the first that is high. */
static TemperatureRange range_of_peak(const double *climbing, int first,
                                      int end, double height, double hot,
                                      double cool) {
  double top = 0;
  int octave = first;
  for (; octave + 1 < end; octave++) {
    top = greater(top, climbing[octave]);
    if (top >= height * HIGH_SHOULDER && climbing[octave + 1] < top * hot)
      break;
  }
  top = greater(top, climbing[octave]);
  TemperatureRange range = {.hot = step_at_height(climbing, octave, top * hot),
                            .weight = height};
  range.cool = max_int(last_step_at(climbing, end, height * cool),
                       range.hot + STEPS_AN_OCTAVE);
  range.cold =
      max_int(last_step_at(climbing, end, height * COLD_CLIMBING), range.cool);
  return range;
}

static void find_ranges(const Profile *profile, Schedule *schedule, double hot,
                        double cool) {
  double highest = 0;
  for (int octave = 0; octave < profile->count; octave++)
    highest = greater(highest, profile->climbing[octave]);
  for (int first = 0, end; first < profile->count; first = end) {
    double height;
    end = end_of_peak(profile, first, &height);
    if (height <= highest * LEAST_PEAK || schedule->count == MOST_RANGES)
      continue;
    schedule->range[schedule->count++] =
        range_of_peak(profile->climbing, first, end, height, hot, cool);
  }
  /* If no move ever climbed, any temperature will do. */
  int step = max_int(profile->count - FROZEN_OCTAVES, 0) * STEPS_AN_OCTAVE;
  if (schedule->count == 0)
    schedule->range[schedule->count++] =
        (TemperatureRange){step, step, step, 1};
}

/* Sets an octave's climbing, and gives the largest change at it. The first part
 * of the work lets the solution settle, and the penalties adapt. */
static Status survey_octave(Stage *stage, Schedule *schedule, Profile *profile,
                            int octave, double *largest) {
  Host *host = stage->solution->host;
  int64_t start = host_clock(host);
  int64_t tries = 1;
  double climbed = 0;
  *largest = 0;
  for (int part = 0; part < SURVEY_STAGES; part++) {
    TRY(stage_run(stage, temperature_at(octave * STEPS_AN_OCTAVE),
                  (SHORTEST_STAGE + stage->run_work) / SURVEY_STAGES));
    tries += stage->tried;
    if (part == 0 && stage->climbed == 0) continue;
    climbed += part > 0 ? stage->climbed : 0;
    if (stage->climbed > 0) *largest = greater(*largest, stage->largest);
  }
  profile->climbing[octave] = climbed / (double)tries;
  profile->count = octave + 1;
  if (*largest > 0 || schedule->sweep == 0) {
    schedule->sweep = 1 + (host_clock(host) - start) *
                              stage->solution->ledger.unit_count / tries;
  }
  return STATUS_OK;
}

Status survey_by_cooling(Schedule *schedule, Stage *stage, double hot,
                         double cool) {
  Profile profile = {0};
  schedule_enter(schedule, stage, PENALTIES_FIRM, 0);
  for (int octave = 0, frozen = 0, count = 0;
       octave <= COLDEST_OCTAVE && frozen < FROZEN_OCTAVES &&
       count < MOST_SURVEYED_OCTAVES;
       octave++, count++) {
    double largest;
    TRY(survey_octave(stage, schedule, &profile, octave, &largest));
    if (stage_is_done(stage)) return STATUS_OK;
    frozen = largest > 0 ? 0 : frozen + 1;
    /* Far above the largest change, one temperature is like another. */
    if (largest > 0)
      octave = max_int(octave, step_at(largest * MOLTEN) / STEPS_AN_OCTAVE - 1);
  }
  find_ranges(&profile, schedule, hot, cool);
  return STATUS_OK;
}

/* The size of the best change that a unit could make, limits aside. */
static double size_of_best_move(Stage *stage) {
  Solution *solution = stage->solution;
  const int *block_of = solution->ledger.block;
  const Worklist *boundary = &stage->boundary;
  int block[MOST_PLACES];
  int count = solution->ledger.unit_count;
  int unit = random_below(solution->random, count);
  if (stage->at_boundary && boundary->count > 0) {
    unit = boundary->unit[random_below(solution->random, boundary->count)];
    count = blocks_of_friends(solution, unit, block);
    price_costs(solution, unit, count, block, NULL);
  } else {
    int start = random_stretch(solution->random, &count, MOST_PLACES);
    memcpy(block, block_of + start, (size_t)count * sizeof(int));
    price_costs(solution, unit, count, block, solution->identity + start);
  }
  int best = -1;
  for (int i = 0; i < count; i++) {
    if (block[i] != block_of[unit] &&
        (best < 0 || solution->energy[i] < solution->energy[best]))
      best = i;
  }
  if (best < 0) return 0;
  double size = fabs(solution->energy[best]);
  /* A good boundary runs along weak ties, and it is those that must not melt.
   */
  if (!stage->at_boundary || solution->bottleneck) return size;
  return lesser(size, fabs(price_entry(solution, unit, block[best])));
}

/* The median of those that are not 0, or 0. */
static double typical_move_size(Stage *stage) {
  double size[PRICED_SAMPLES];
  int count = 0;
  for (int i = 0; i < PRICED_SAMPLES; i++) {
    double next = size_of_best_move(stage);
    if (next == 0) continue;
    int at = count++;
    for (; at > 0 && size[at - 1] > next; at--) size[at] = size[at - 1];
    size[at] = next;
  }
  return count > 0 ? size[count / 2] : 0;
}

void survey_by_pricing(Schedule *schedule, Stage *stage, double heat) {
  Solution *solution = stage->solution;
  solution->threshold = solution_cost(solution);
  double size = solution->aim.feasibility ? 1 : typical_move_size(stage);
  int hot = step_at(heat * (size > 0 ? size : DRIFT));
  int cool = max_int(step_at(PRICED_COOL * size) * (size > 0), hot);
  int units =
      stage->at_boundary ? stage->boundary.count : solution->ledger.unit_count;
  schedule->sweep = (int64_t)TYPICAL_TRY_WORK * units;
  schedule->count = 1;
  schedule->range[0] = (TemperatureRange){hot, cool, cool + STEPS_AN_OCTAVE, 1};
}
