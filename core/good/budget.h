/*
 * The budget is a deadline on the host's clock of work. All that a search does
 * advances that clock, so nothing escapes it. A part of a budget is just an
 * earlier deadline.
 */
#ifndef CORE_GOOD_BUDGET_H
#define CORE_GOOD_BUDGET_H

#include "core/base/host.h"

typedef struct Budget {
  Host *host;
  int64_t deadline;
} Budget;

/* A unit of work is about a nanosecond. */
static inline Budget budget_of(Host *host, double work) {
  return (Budget){host,
                  host_clock(host) + (int64_t)(work < 0x1p60 ? work : 0x1p60)};
}

/* It may be negative, as a step that has begun is finished. */
static inline int64_t budget_left(Budget budget) {
  return budget.deadline - host_clock(budget.host);
}

static inline bool budget_is_spent(Budget budget) {
  return budget_left(budget) <= 0;
}

/* So much work from now, or all that is left. */
static inline Budget budget_part(Budget budget, int64_t work) {
  if (work < budget_left(budget))
    budget.deadline = host_clock(budget.host) + work;
  return budget;
}

/* That share of what is left. */
static inline Budget budget_share(Budget budget, double share) {
  return budget_part(budget, (int64_t)(share * (double)budget_left(budget)));
}

/* Sets the clock, after work whose own count differs between processors. */
static inline void budget_set_clock(Budget budget, int64_t clock) {
  budget.host->earlier_work = clock - budget.host->work;
}

#endif
