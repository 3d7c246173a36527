/* The costs blob. One that is accepted must give partitions, best first, each
 * at the cost that looking up its blocks gives. */
#include "tests/fuzz/fuzz.h"

#include "core/best/optimiser.h"

static void try_ranking(Host *host, const Family *family,
                        const Pricing *pricing, Objective objective) {
  Optimiser optimiser;
  double previous = -INFINITY;
  Status status = optimiser_start(&optimiser, host, family, pricing, objective);
  for (int row = 0; row < 500 && status == STATUS_OK; row++) {
    expect_valid(&optimiser.partition);
    EXPECT(optimiser.cost >= previous);
    EXPECT(pricing_score(pricing, host, &optimiser.partition, objective,
                         &previous) == STATUS_OK);
    EXPECT(optimiser.cost == previous);
    status = optimiser_next(&optimiser);
  }
  optimiser_clear(&optimiser);
}

static void try_blob(Span blob) {
  Host host = brief_host();
  Costs costs;
  const char *fault = NULL;
  if (costs_open(&costs, &host, blob, &fault) != STATUS_OK) {
    EXPECT(fault);
    return;
  }
  if (costs.last_mask >= 1 << 12 || costs.magnitude > 1e300) return;
  Family family = family_all(bits_highest(costs.last_mask | 1) + 1);
  family_settle(&family);
  Objective objective = blob.size % 16 ? OBJECTIVE_MIN_SUM : OBJECTIVE_MIN_MAX;
  Arena arena = {.host = &host};
  Pricing pricing = {.blob = costs};
  if (costs_index(&pricing.blob, &arena) == STATUS_OK) {
    try_ranking(&host, &family, &pricing, objective);
  }
  arena_clear(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  try_blob((Span){(const char *)data, size});

  /* Few random bytes are a blob, so they also fill one, and then damage it. */
  Host host = brief_host();
  CostCollector collector = {.arena = {.host = &host}, .has_real = true};
  double unit = size % 2 ? 0.1 : 1e6; /* Fractions, or near the narrow limit */
  double earlier;
  for (size_t i = 2; i + 1 < size; i += 2) {
    costs_add(&collector, data[i] | (data[i] == 0), (data[i + 1] - 128) * unit,
              &earlier);
  }
  void *blob = NULL;
  size_t blob_size = 0;
  if (size >= 2 && costs_pack(&collector, &blob, &blob_size) == STATUS_OK) {
    ((uint8_t *)blob)[data[0] % blob_size] ^= data[1];
    try_blob((Span){blob, blob_size});
  }
  free(blob);
  arena_clear(&collector.arena);
  return 0;
}
