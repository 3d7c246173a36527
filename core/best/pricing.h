/* Where the costs of blocks come from: a goal, or a block_costs blob. */
#ifndef CORE_BEST_PRICING_H
#define CORE_BEST_PRICING_H

#include "core/best/costs.h"
#include "core/goals/goal.h"

/* It owns nothing, and may be copied. */
typedef struct Pricing {
  const Goal *goal; /* Prepared; or NULL, and then the costs are the blob's */
  Costs blob;       /* Opened, and no mask in it lies outside the set */
} Pricing;

/* Should a cost be shown as an INTEGER? */
static inline bool pricing_gives_integers(const Pricing *pricing) {
  return pricing->goal ? pricing->goal->integers : pricing->blob.integers;
}

/* As goal_score(): the cost of a partition, or STATUS_DONE if a block is
 * forbidden. A blob must be indexed, and its set have at most LIMIT_OPTIMISED
 * elements. */
PRIVATE Status pricing_score(const Pricing *pricing, Host *host,
                             const Partition *partition, Objective objective,
                             double *cost);

#endif
