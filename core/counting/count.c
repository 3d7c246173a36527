/* The formulas for counts, and a tally where there is none. */
#include "core/counting/count.h"

#include "core/counting/classes.h"
#include "core/counting/reorder.h"
#include "core/counting/runs.h"

/* With nearly n blocks, so little of a size table is needed that it is faster
 * than the sum of powers. */
enum { NARROW_TABLE = 16 };

/*
 * The sum over t of (-1)^(k - t) C(k, t) f(t), divided by k!. With f(t) = t^n
 * that is the number of partitions into exactly k blocks. With
 * f(t) = t f(t - 1) + t^n, it is the number into at most k.
 */
static Status count_by_powers(Host *host, int n, int k, bool at_most,
                              Natural *count) {
  NATURAL(taken);
  NATURAL(binomial);
  NATURAL(power);
  NATURAL(term);
  natural_set(count, 0);
  natural_set(&binomial, 1);
  for (int t = 1; t <= k; t++) {
    natural_next_binomial(&binomial, k, t - 1);
    natural_power(&power, (uint64_t)t, n);
    natural_scale(&term, at_most ? (uint64_t)t : 0);
    natural_add(&term, &power);
    natural_add_product((k - t) % 2 ? &taken : count, &binomial, &term);
    TRY(host_work(host, (int64_t)power.length * power.length / 4));
  }
  natural_subtract(count, &taken);
  natural_set(&term, 1);
  for (int t = 2; t <= k; t++) natural_scale(&term, (uint64_t)t);
  natural_divide_exactly(count, &term);
  return STATUS_OK;
}

static Status count_by_blocks(Host *host, int n, Range blocks, Natural *count) {
  bool exact = blocks.min == blocks.max;
  TRY(count_by_powers(host, n, blocks.max, !exact, count));
  if (exact) return STATUS_OK;
  NATURAL(too_few);
  TRY(count_by_powers(host, n, blocks.min - 1, true, &too_few));
  natural_subtract(count, &too_few);
  return STATUS_OK;
}

/* n! over the orders within each block and among blocks of one size. */
static void count_by_shape(const Family *family, Natural *count) {
  natural_set(count, 1);
  for (int i = 2; i <= family->n; i++) natural_scale(count, (uint64_t)i);
  for (int size = 1; size <= family->n; size++) {
    for (int copy = 1; copy <= family->shape[size]; copy++) {
      natural_divide(count, (uint32_t)copy);
      for (int i = 2; i <= size; i++) natural_divide(count, (uint32_t)i);
    }
  }
}

static Status count_by_tally(Arena *arena, const Family *family,
                             Natural *count) {
  Tally *tally;
  int *place;
  natural_set(count, 0);
  Status status = tally_reordered(&tally, arena, family, &place);
  if (status != STATUS_OK) return status == STATUS_DONE ? STATUS_OK : status;
  return tally_count(tally, false, count);
}

static Status count_by_rules(Arena *arena, const Family *family,
                             Natural *count) {
  if (runs_have_formula(family)) return runs_count(arena, family, count);
  ClassTable table;
  Status status = class_table_plan(&table, arena, family);
  if (status == STATUS_GAVE_UP || (status == STATUS_OK && !table.exact)) {
    return count_by_tally(arena, family, count);
  }
  TRY(status);
  TRY(class_table_fill(&table, arena));
  Range blocks = table.by_block_count
                     ? table.blocks
                     : (Range){ANY_BLOCK_COUNT, ANY_BLOCK_COUNT};
  natural_set(count, 0);
  for (int k = blocks.min; k <= blocks.max; k++) {
    natural_add(count, class_table_at(&table, table.whole, k));
  }
  return STATUS_OK;
}

Status family_count(Host *host, const Family *family, Natural *count) {
  Arena arena = {.host = host};
  Status status = STATUS_OK;
  if (family->empty || family->n == 0) {
    natural_set(count, !family->empty);
  } else if (family_places_elements(family) || family_has_extremes(family)) {
    status = count_by_rules(&arena, family, count);
  } else if (family->shape) {
    count_by_shape(family, count);
  } else if (family_limits_sizes(family) ||
             family->n - family->blocks.min < NARROW_TABLE) {
    status = size_table_count(&arena, family, count);
  } else {
    status = count_by_blocks(host, family->n, family->blocks, count);
  }
  arena_clear(&arena);
  return status;
}
