/*
 * What no partition can beat. Costs here are signed, so that less is better.
 * Each term is bounded by itself, for each number of blocks, and those bounds
 * add up to one for the goal.
 */
#ifndef CORE_GOALS_BOUNDS_H
#define CORE_GOALS_BOUNDS_H

#include "core/family.h"
#include "core/goals/goal.h"

/* A term finds the last three at what its magnitude and sign alone imply. */
typedef struct Bounds {
  Arena *arena;
  int n;
  Range blocks, size;
  double *sum;  /* [k]: k blocks cost at least this together */
  double *peak; /* [k]: the dearest of k blocks costs at least this */
  double floor; /* Every block costs at least this */
} Bounds;

/* Narrows a settled family by the goal's limits, and settles it again. Unless
 * it is then empty, (*least)[k] bounds its members of k blocks. */
PRIVATE Status goal_bound(const Goal *goal, Objective objective, Family *family,
                          Arena *arena, double **least);

/* For a term whose blocks cost the same together however many they are. */
static inline void bounds_set_sums(Bounds *bounds, double sum) {
  for (int k = bounds->blocks.min; k <= bounds->blocks.max; k++) {
    bounds->sum[k] = sum;
  }
}

#endif
