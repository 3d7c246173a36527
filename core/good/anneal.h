/*
 * Annealing, over the temperatures that suit the problem at hand.
 *
 * Temperatures stand on a ladder of RUNGS_AN_OCTAVE rungs to each halving, down
 * from 1 at rung 0. A survey runs quickly down the whole ladder, and notes how
 * much energy the moves climb at each step. That is little where all is molten
 * and little where all is frozen. The window between is where time pays.
 */
#ifndef CORE_GOOD_ANNEAL_H
#define CORE_GOOD_ANNEAL_H

#include "core/good/stage.h"

enum { RUNGS_AN_OCTAVE = 16, TEMPERS = 3 };

/* A way to walk. No one way suits every problem. */
typedef struct Temper Temper;

typedef struct Window {
  const Temper *temper;
  int hot, cool, cold; /* Rungs. Most work is done between the first two */
  int64_t sweep; /* The work of trying a move for each unit; 0 until known */
} Window;

/* How many of the tempers suit a walker. The last is for costs under limits. */
static inline int anneal_temper_count(const Walker *walker) {
  return TEMPERS - (walker->seeking || (walker->sizes->are_free &&
                                        !walker_has_other_limits(walker)));
}

/* Yet to be surveyed. */
PRIVATE Window anneal_window(int temper);

/* Leaves the window unknown if the stage is done before it ends. */
PRIVATE Status anneal_survey(Stage *stage, Window *window);

/* Cools from a rung to the window's cold end with so much work, and then
 * quickly until nothing moves. */
PRIVATE Status anneal(Stage *stage, const Window *window, int hot,
                      int64_t work);

#endif
