/* Setting and adapting the factors of the limits. */
#include "core/good/penalties.h"

/* With these two, a limit is broken about a third of the time. */
static const double PENALTY_RISE = 1.3;
static const double PENALTY_FALL = 0.87;

/* Single elements can always be moved so that sizes are met, so there is no
 * need to pass through others. */
static bool is_rigid(const Walker *walker, const Tracker *limit) {
  return limit == &walker->sizes->base &&
         walker->ledger.unit_count == walker->ledger.n;
}

static void set_penalty(const Walker *walker, Tracker *limit, double strength) {
  limit->factor =
      limit->typical * (is_rigid(walker, limit) ? RIGID * RIGID : strength);
}

void penalties_set(Walker *walker, double strength) {
  for (Tracker *limit = walker->ledger.limits; limit; limit = limit->next) {
    set_penalty(walker, limit, strength);
  }
  walker_recount(walker);
}

static bool is_broken(const Walker *walker, Tracker *limit) {
  for (int i = 0; walker->broken > 0 && i < walker->open_count; i++) {
    int block = walker->open[i];
    if (walker->penalty[block] > 0 && limit->methods->cost(limit, block) > 0)
      return true;
  }
  return false;
}

void penalties_adapt(Walker *walker) {
  for (Tracker *limit = walker->ledger.limits; limit; limit = limit->next) {
    double strength = limit->factor / limit->typical;
    strength *= is_broken(walker, limit) ? PENALTY_RISE : PENALTY_FALL;
    set_penalty(walker, limit,
                lesser(greater(strength, walker->temperature), RIGID));
  }
  walker_recount(walker);
}
