/* Counting triangles, with a set of bits for each unit's fresh pairs. */
#include "core/rounds/tabu/lookahead.h"

#include "core/base/bits.h"
#include "core/goals/numbers.h"
#include "core/rounds/parameters.h"

typedef struct FreshPairs {
  int unit_count;
  int words;      /* Of a unit's set */
  uint64_t *bits; /* [unit * words + word] */
  double mean;    /* Of their triangles */
  double deviation;
} FreshPairs;

static bool is_fresh(const FreshPairs *fresh, int a, int b) {
  return fresh->bits[a * fresh->words + b / 64] & bit(b % 64);
}

static int count_triangles(const FreshPairs *fresh, int a, int b) {
  int count = 0;
  for (int i = 0; i < fresh->words; i++) {
    count += bits_count(fresh->bits[a * fresh->words + i] &
                        fresh->bits[b * fresh->words + i]);
  }
  return count;
}

static Status find_fresh_pairs(FreshPairs *fresh, Arena *arena,
                               const PairCosts *costs, const int *pair) {
  int units = costs->planner->unit_count;
  *fresh = (FreshPairs){.unit_count = units, .words = (units + 63) / 64};
  fresh->bits = ARENA_NEW(arena, uint64_t, units * fresh->words);
  if (!fresh->bits) return STATUS_NOMEM;
  for (int a = 0; a < units; a++) {
    for (int b = 0, at = a * costs->width; b < units; b++, at++) {
      if (a != b && pair[at] <= 0 && !(costs->apart && costs->apart[at]))
        fresh->bits[a * fresh->words + b / 64] |= bit(b % 64);
    }
    TRY(host_work(arena->host, 2 * (int64_t)units));
  }
  return STATUS_OK;
}

static Status measure_triangles(FreshPairs *fresh, Host *host) {
  double count = 0;
  double sum = 0;
  double squares = 0;
  for (int a = 0; a < fresh->unit_count; a++) {
    for (int b = 0; b < a; b++) {
      if (!is_fresh(fresh, a, b)) continue;
      int triangles = count_triangles(fresh, a, b);
      count++;
      sum += triangles;
      squares += squared(triangles);
    }
    TRY(host_work(host, (int64_t)a * (2 + fresh->words)));
  }
  if (count == 0) return STATUS_OK;
  fresh->mean = sum / count;
  fresh->deviation = sqrt(positive_part(count * squares - sum * sum)) / count;
  return STATUS_OK;
}

static Status price_triangles(Arena *arena, const PairCosts *costs,
                              double weight, int *pair) {
  FreshPairs fresh;
  TRY(find_fresh_pairs(&fresh, arena, costs, pair));
  TRY(measure_triangles(&fresh, arena->host));
  for (int a = 0; fresh.deviation > 0 && a < fresh.unit_count; a++) {
    for (int b = 0; b < a; b++) {
      if (!is_fresh(&fresh, a, b)) continue;
      double above =
          (count_triangles(&fresh, a, b) - fresh.mean) / fresh.deviation;
      above = lesser(greater(above, -MOST_DEVIATIONS), MOST_DEVIATIONS);
      pair[a * costs->width + b] += (int)(weight * above);
      pair[b * costs->width + a] = pair[a * costs->width + b];
    }
    TRY(host_work(arena->host, (int64_t)a * (4 + fresh.words)));
  }
  return STATUS_OK;
}

Status add_lookahead(const PairCosts *costs, double weight, int *pair) {
  Arena arena = {.host = costs->planner->host};
  Status status = price_triangles(&arena, costs, weight, pair);
  arena_clear(&arena);
  return status;
}
