/*
 * With sizes from lo to hi, the last of m elements either joins one of k blocks
 * that were large enough without it, unless that makes hi + 1, or completes a
 * block of exactly lo:
 *
 *   T(m, k) = k T(m - 1, k) - C(m - 1, hi) T(m - 1 - hi, k - 1)
 *           + C(m - 1, lo - 1) T(m - lo, k - 1)
 *
 * So each column k comes from the one before.
 */
#include "core/counting/sizes.h"

/* The m for which column k is both needed and not zero. */
static Range column_rows(const SizeTable *table, int k) {
  int owed = max_int(table->blocks.min - k, 0) * table->size.min;
  return (Range){k * table->size.min,
                 min_int(k * table->size.max, table->n - owed)};
}

/* [m]: C(m, k), for m up to n. */
static Natural *binomials_of(Arena *arena, int n, int k) {
  Natural *binomial = natural_counters(arena, n + 1, n);
  if (binomial && k <= n) natural_set(&binomial[k], 1);
  for (int m = k + 1; binomial && m <= n; m++) {
    natural_copy(&binomial[m], &binomial[m - 1]);
    natural_scale(&binomial[m], (uint64_t)m);
    natural_divide(&binomial[m], (uint32_t)(m - k));
  }
  return binomial;
}

/* Two columns in turn, and the binomials that lead from one to the next. */
typedef struct Columns {
  Natural *present, *previous;      /* [m] */
  const Natural *enough, *too_many; /* [m]: C(m, lo - 1) and C(m, hi) */
} Columns;

static Status columns_init(Columns *columns, Arena *arena,
                           const SizeTable *table) {
  *columns = (Columns){
      .present = natural_counters(arena, table->n + 1, table->n),
      .previous = natural_counters(arena, table->n + 1, table->n),
      .enough = binomials_of(arena, table->n, table->size.min - 1),
      .too_many = binomials_of(arena, table->n, table->size.max),
  };
  if (!columns->present || !columns->previous || !columns->enough ||
      !columns->too_many) {
    return STATUS_NOMEM;
  }
  natural_set(&columns->present[0], 1);
  return STATUS_OK;
}

/* Goes from column k - 1 to column k. */
static Status columns_advance(Columns *columns, Host *host,
                              const SizeTable *table, int k) {
  Natural *previous = columns->present;
  Natural *present = columns->previous;
  columns->previous = previous;
  columns->present = present;
  for (int m = 0; m <= table->n; m++) present[m].length = 0;

  NATURAL(excess);
  Range rows = column_rows(table, k);
  for (int m = rows.min; m <= rows.max; m++) {
    const Natural *enough = &columns->enough[m - 1];
    const Natural *too_many = &columns->too_many[m - 1];
    natural_copy(&present[m], &present[m - 1]);
    natural_scale(&present[m], (uint64_t)k);
    natural_add_product(&present[m], enough, &previous[m - table->size.min]);
    if (m > table->size.max) {
      natural_multiply(&excess, too_many, &previous[m - 1 - table->size.max]);
      natural_subtract(&present[m], &excess);
    }
    TRY(host_work(host, 4 + present[m].length *
                                (2 + enough->length + too_many->length) / 2));
  }
  return STATUS_OK;
}

static Natural *keep_rows(Arena *arena, const Natural *numbers, Range rows) {
  int count = max_int(rows.max - rows.min + 1, 0);
  Natural *kept = ARENA_NEW(arena, Natural, count);
  for (int i = 0; i < count && !arena->failed; i++) {
    kept[i] = natural_keep(arena, &numbers[rows.min + i]);
  }
  return kept;
}

static Status fill_table(SizeTable *table, Arena *arena, Arena *scratch,
                         bool by_block_count) {
  Columns columns;
  TRY(columns_init(&columns, scratch, table));
  Natural *total = NULL;
  if (by_block_count) {
    table->column = ARENA_NEW(arena, Natural *, table->blocks.max + 1);
    if (!table->column) return STATUS_NOMEM;
  } else {
    table->blocks.min = 0;
    total = natural_counters(scratch, table->n + 1, table->n);
    if (!total) return STATUS_NOMEM;
  }
  for (int k = 0; k <= table->blocks.max && !arena->failed; k++) {
    if (k > 0) TRY(columns_advance(&columns, arena->host, table, k));
    Range rows = column_rows(table, k);
    if (!total) table->column[k] = keep_rows(arena, columns.present, rows);
    for (int m = rows.min; total && m <= rows.max; m++) {
      natural_add(&total[m], &columns.present[m]);
    }
  }
  if (total) table->total = keep_rows(arena, total, (Range){0, table->n});
  return arena->failed ? STATUS_NOMEM : STATUS_OK;
}

Status size_table_fill(SizeTable *table, Arena *arena, bool by_block_count) {
  Arena scratch = {.host = arena->host};
  Status status = fill_table(table, arena, &scratch, by_block_count);
  arena_clear(&scratch);
  return status;
}

const Natural *size_table_at(const SizeTable *table, int m, int k) {
  static const Natural zero = {0};
  if (table->total) return &table->total[m];
  Range rows = column_rows(table, k);
  return range_has(rows, m) ? &table->column[k][m - rows.min] : &zero;
}

Status size_table_count(Arena *arena, const Family *family, Natural *count) {
  SizeTable table = {
      .n = family->n, .blocks = family->blocks, .size = family->size};
  Columns columns;
  TRY(columns_init(&columns, arena, &table));
  natural_set(count, 0);
  for (int k = 1; k <= table.blocks.max; k++) {
    TRY(columns_advance(&columns, arena->host, &table, k));
    if (k >= table.blocks.min) natural_add(count, &columns.present[table.n]);
  }
  return STATUS_OK;
}
