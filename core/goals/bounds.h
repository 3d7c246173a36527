/*
 * What no partition can beat. Costs here are signed, so that less is better.
 * Each term is bounded by itself, for each number of blocks, and those bounds
 * add up to one for the goal.
 */
#ifndef CORE_GOALS_BOUNDS_H
#define CORE_GOALS_BOUNDS_H

#include "core/family.h"
#include "core/goals/goal.h"

/* Narrows a settled family by the goal's limits, and settles it again. Unless
 * it is then empty, (*least)[k] bounds its members of k blocks. */
PRIVATE Status goal_bound(const Goal *goal, Objective objective, Family *family,
                          Arena *arena, double **least);

#endif
