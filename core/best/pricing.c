/* Scoring one partition. */
#include "core/best/pricing.h"

#include <math.h>

/* Costs combine in the optimiser's order, so that both round alike. */
static Status score_by_blob(const Costs *blob, const Partition *partition,
                            Objective objective, double *cost) {
  uint32_t mask[LIMIT_OPTIMISED] = {0};
  for (int i = 0; i < partition->n; i++) mask[partition->rgs[i]] |= 1U << i;
  bool bottleneck = objective_is_bottleneck(objective);
  double sign = objective_is_maximum(objective) ? -1 : 1;
  double total = bottleneck ? -INFINITY : 0;
  for (int i = 0; i < partition->n; i++) {
    uint32_t block = mask[partition->rgs[i]];
    if (block >> i != 1) continue; /* Not its highest element */
    double each = costs_find(blob, block);
    if (each == INFINITY) return STATUS_DONE;
    total = cost_combine(bottleneck, sign * each, total);
  }
  *cost = sign * total + 0.0;
  return STATUS_OK;
}

Status pricing_score(const Pricing *pricing, Host *host,
                     const Partition *partition, Objective objective,
                     double *cost) {
  if (pricing->goal) {
    return goal_score(pricing->goal, host, partition, objective, cost);
  }
  return score_by_blob(&pricing->blob, partition, objective, cost);
}
