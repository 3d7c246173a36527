/* The survey and the schedule. */
#include "core/good/anneal.h"

#include "core/good/penalties.h"

enum { OCTAVES = 120, FROZEN_OCTAVES = 3 };

/* Within an octave the rungs are evenly spaced, which needs no power. */
static double temperature_at(int rung) {
  return ldexp(1 - rung % RUNGS_AN_OCTAVE / (2.0 * RUNGS_AN_OCTAVE),
               -(rung / RUNGS_AN_OCTAVE));
}

static void start_penalties(Stage *stage, int rung) {
  Walker *walker = stage->walker;
  penalties_set(walker, walker->seeking ? 1 : 8 * temperature_at(rung));
}

/* The rung at which the climbing falls to a level, past an octave above it. */
static int rung_at_level(const double *climbing, int octave, double level) {
  double part =
      (climbing[octave] - level) / (climbing[octave] - climbing[octave + 1]);
  return octave * RUNGS_AN_OCTAVE + (int)(part * RUNGS_AN_OCTAVE);
}

/* Terms on different scales each have a peak. The window opens a little past
 * the first, and closes well past the last. */
static void find_window(const double *climbing, int count, Window *window) {
  double highest = 0;
  for (int i = 0; i < count; i++) highest = greater(highest, climbing[i]);
  window->hot = max_int(count - FROZEN_OCTAVES - 2, 0) * RUNGS_AN_OCTAVE;
  window->cold = window->hot + 2 * RUNGS_AN_OCTAVE;
  if (highest == 0) return;
  double peak = 0;
  int octave = 0;
  double H = 0.6, C = 0.01;
  for (;; octave++) {
    peak = greater(peak, climbing[octave]);
    if (peak >= highest / 4 && climbing[octave + 1] < peak * H) break;
  }
  window->hot = rung_at_level(climbing, octave, peak * H);
  for (octave = count - 1; climbing[octave] <= highest * C;) octave--;
  window->cold = max_int(rung_at_level(climbing, octave, highest * C),
                         window->hot + RUNGS_AN_OCTAVE);
}

Status anneal_survey(Stage *stage, Window *window) {
  Ledger *ledger = &stage->walker->ledger;
  double climbing[OCTAVES + 1] = {0};
  int64_t work = (int64_t)lesser((double)stage->walker->referee->budget / 800,
                                 2000.0 * max_int(ledger->unit_count, 100));
  int64_t sweep = 1;
  int octave = 0;
  start_penalties(stage, 0);
  for (int frozen = 0; octave < OCTAVES && frozen < FROZEN_OCTAVES; octave++) {
    double climbed = 0;
    int64_t tries = 1;
    int64_t start = ledger->work;
    frozen++;
    /* The first part lets the walker settle, and the penalties adapt. */
    for (int part = 0; part < 4; part++) {
      TRY(stage_run(stage, temperature_at(octave * RUNGS_AN_OCTAVE),
                    1000 + work / 4));
      if (stage_is_done(stage)) return STATUS_OK;
      climbed += part > 0 ? stage->climbed : 0;
      tries += stage->tried;
      if (stage->alive) frozen = 0;
    }
    climbing[octave] = climbed / (double)tries;
    if (frozen == 0)
      sweep = (ledger->work - start) * ledger->unit_count / tries;
  }
  find_window(climbing, octave, window);
  window->sweep = sweep + 1;
  return STATUS_OK;
}

Status anneal(Stage *stage, const Window *window, int hot, int64_t work) {
  Walker *walker = stage->walker;
  /* Each stage must be worth its recount, and they be enough for penalties. */
  int64_t shortest = 4000 + 100 * walker->open_count;
  int stages = (int)lesser((double)(1 + work / shortest), 400);
  start_penalties(stage, hot);
  for (int i = 0; i < stages && !stage_is_done(stage); i++) {
    int rung = hot + (window->cold - hot) * i / stages;
    TRY(stage_run(stage, temperature_at(rung), work / stages));
  }
  int64_t brief =
      (int64_t)lesser(2.0 * (double)window->sweep, (double)work / 64);
  int rung = window->cold;
  for (int i = 0; i < 32 && !stage_is_done(stage); i++) {
    rung += RUNGS_AN_OCTAVE / 2;
    TRY(stage_run(stage, temperature_at(rung), brief + shortest));
    if (!stage->alive && (walker->seeking || walker->broken == 0)) break;
  }
  return STATUS_OK;
}
