/* Tracking the elements that blocks lack, or have too many. */
#include "core/good/tracking.h"

static inline int size_misfit(const Sizes *sizes, int block, int size) {
  Range allowed = sizes->allowed[block];
  if (size == 0 && block >= sizes->required) return 0;
  return max_int(max_int(allowed.min - size, size - allowed.max), 0);
}

static double sizes_cost(Tracker *tracker, int block) {
  return size_misfit((Sizes *)tracker, block, tracker->ledger->size[block]);
}

static inline int misfit_change(const Sizes *sizes, int block, int gained) {
  int size = sizes->base.ledger->size[block];
  return size_misfit(sizes, block, size + gained) -
         size_misfit(sizes, block, size);
}

static void sizes_price(Tracker *tracker, const Trial *trial) {
  const Sizes *sizes = (Sizes *)tracker;
  Ledger *ledger = tracker->ledger;
  if (trial->partner && ledger->unit_count == ledger->n) return;
  double factor = tracker->factor;
  int flow = 0;
  int here = 0;
  for (int i = 0; i < trial->count; i++) {
    if (i == 0 || trial->partner) {
      flow = trial_flow(ledger, trial, i);
      here = misfit_change(sizes, trial->from, -flow);
    }
    trial->here[i] +=
        factor * (here + misfit_change(sizes, trial->block[i], flow));
  }
  ledger->work += trial->count * (trial->partner ? 2 : 1);
}

static void sizes_tabulate(Tracker *tracker, const Subsets *subsets,
                           double *cost) {
  const Sizes *sizes = (Sizes *)tracker;
  Range allowed = sizes->allowed[subsets->block];
  double factor = tracker->factor;
  cost[0] += factor * size_misfit(sizes, subsets->block, subsets->size[0]);
  for (int s = 1; s < 1 << subsets->count; s++) {
    int size = subsets->size[s];
    cost[s] +=
        factor * max_int(max_int(allowed.min - size, size - allowed.max), 0);
  }
}

Status track_sizes(Ledger *ledger, const Family *family, Sizes **made) {
  static const TrackerMethods methods = {NULL, sizes_cost, sizes_price,
                                         sizes_tabulate, NULL};
  Sizes sizes = {.base = {.methods = &methods, .factor = 1, .is_limit = true},
                 .allowed =
                     ARENA_NEW(ledger->arena, Range, ledger->slot_count)};
  double *bulk = ARENA_NEW(ledger->arena, double, ledger->unit_count);
  if (ledger->arena->failed) return STATUS_NOMEM;
  for (int block = 0; block < ledger->slot_count; block++)
    sizes.allowed[block] = family->size;
  for (int size = family->n, block = 0; family->shape && size > 0; size--) {
    for (int i = 0; i < family->shape[size]; i++)
      sizes.allowed[block++] = (Range){size, size};
  }
  for (int unit = 0; unit < ledger->unit_count; unit++)
    bulk[unit] = ledger->weight[unit] - 1;
  if (ledger->unit_count < ledger->n) sizes.base.bulk = bulk;
  TRY(ledger_add_tracker(ledger, &sizes.base, sizeof sizes));
  *made = (Sizes *)ledger->limits;
  return STATUS_OK;
}
