/*
 * A good partition of a set that may be far too large to optimise exactly, and
 * an honest account of how good it is.
 *
 * The answer depends on the quest alone. Work is counted, not timed, and every
 * decision rests on arithmetic that IEEE 754 defines to the last bit.
 */
#ifndef CORE_GOOD_GOOD_H
#define CORE_GOOD_GOOD_H

#include "core/best/pricing.h"
#include "core/family.h"

typedef struct Quest {
  Family family;   /* Settled; without kinds or rules on arcs */
  Pricing pricing; /* A blob is indexed. Any partition will do under a goal
                    * that has no terms */
  Objective objective;
  double effort; /* About seconds */
  uint64_t seed;
  const Partition *start; /* Or NULL */
} Quest;

typedef struct Finding {
  Partition partition; /* It meets every rule and limit */
  double cost;
  double bound;  /* No partition is better; infinite if none is known */
  bool optimal;  /* Proven, to rounding */
  int64_t moves; /* That were priced on the way */
} Finding;

/* The partition lies in the arena. STATUS_DONE if it is proven that there is
 * none, and STATUS_GAVE_UP if none was found. */
PRIVATE Status good_find(Arena *arena, const Quest *quest, Finding *finding);

#endif
