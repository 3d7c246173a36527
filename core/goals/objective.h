/* How the costs of blocks make the cost of a partition, and which way is up. */
#ifndef CORE_GOALS_OBJECTIVE_H
#define CORE_GOALS_OBJECTIVE_H

#include "core/base/host.h"

typedef enum Objective {
  OBJECTIVE_MIN_SUM,
  OBJECTIVE_MAX_SUM,
  OBJECTIVE_MIN_MAX,
  OBJECTIVE_MAX_MIN
} Objective;

static inline bool objective_is_maximum(Objective objective) {
  return objective == OBJECTIVE_MAX_SUM || objective == OBJECTIVE_MAX_MIN;
}

static inline bool objective_is_bottleneck(Objective objective) {
  return objective == OBJECTIVE_MIN_MAX || objective == OBJECTIVE_MAX_MIN;
}

static ALWAYS_INLINE double cost_combine(bool bottleneck, double a, double b) {
  if (bottleneck) return a > b ? a : b;
  return a + b;
}

#endif
