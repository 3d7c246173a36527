/*
 * set_partitions(n, p, delta, algo, rules): a row for each partition.
 *
 *   SELECT blocks FROM set_partitions(4, 2) WHERE min_size = 2;
 */
#include "ext/tables/set_partitions.h"

#include "core/base/hash.h"
#include "core/generators/gray.h"

#include <math.h>

typedef struct ListCursor {
  RowCursor base;
  Scan scan;
} ListCursor;

/* A bound on rank that is past any INTEGER is harmless, unless the scan would
 * have to start there. */
static Status check_far_ranks(ListCursor *cursor, const Narrowing *narrowing) {
  List *list = &cursor->base.request->list;
  const Wanted *wanted = &narrowing->wanted;
  double start = wanted->backward ? narrowing->far_last : narrowing->far_first;
  bool starts_far = start > 0 && start < INFINITY &&
                    (!wanted->backward || wanted->last == RANK_BEYOND);
  if (narrowing->far_first == 0 && !starts_far) return STATUS_OK;
  double rows = 0x1p63; /* No list can step any further */
  if (list_can_jump(list)) {
    const Natural *count;
    TRY(list_count(list, &count));
    rows = natural_estimate(count);
  }
  if (narrowing->far_first >= rows ||
      narrowing->far_first > narrowing->far_last ||
      wanted->first > wanted->last) {
    return STATUS_DONE;
  }
  if (!starts_far || start >= rows) return STATUS_OK;
  return FAIL(cursor->base.base.connection, RANK_TOO_LARGE);
}

static Status list_start(Cursor *base) {
  ListCursor *cursor = (ListCursor *)base;
  ListArguments arguments = list_arguments(base->argument);
  TRY(row_start(&cursor->base, &arguments, LIMIT_LISTED));
  List *list = &cursor->base.request->list;
  Arena *arena = &cursor->base.arena;

  Narrowing narrowing = narrowing_begin(arena, &list->family);
  const char *plan = base->plan;
  Condition condition;
  for (int i = 0; condition_read(&plan, &condition); i++) {
    TRY(narrowing_add(&narrowing, condition, base->conditions[i]));
  }
  narrowing.wanted.backward = strstr(plan, PLAN_DESCENDING) != NULL;
  TRY(check_far_ranks(cursor, &narrowing));
  cursor->base.partition = &cursor->scan.generator.partition;
  return scan_start(&cursor->scan, arena, list, &narrowing.wanted);
}

static NOINLINE int list_search_next(ListCursor *cursor) {
  return cursor_finish(&cursor->base.base, scan_next(&cursor->scan));
}

static int list_next(sqlite3_vtab_cursor *base) {
  ListCursor *cursor = (ListCursor *)base;
  return scan_next_is_ready(&cursor->scan) ? SQLITE_OK
                                           : list_search_next(cursor);
}

static int give_rank(ListCursor *cursor, sqlite3_context *context) {
  Cursor *base = &cursor->base.base;
  uint64_t rank;
  Status status = scan_rank(&cursor->scan, &rank);
  if (status != STATUS_OK) return cursor_finish(base, status);
  if (rank >= RANK_BEYOND) {
    return cursor_finish(base, FAIL(base->connection, RANK_TOO_LARGE));
  }
  sqlite3_result_int64(context, (sqlite3_int64)rank);
  return SQLITE_OK;
}

static NOINLINE int hidden_column(ListCursor *cursor, sqlite3_context *context,
                                  int column) {
  RowCursor *row = &cursor->base;
  switch (column) {
  case LIST_MIN_SIZE:
  case LIST_MAX_SIZE:
  case LIST_SHAPE:
    return row_sizes(row, context, column - LIST_MIN_SIZE);
  case LIST_MOVED: {
    bool gray = row->request->list.algorithm->gray;
    int moved = gray ? gray_moved(row->partition) : -1;
    if (moved >= 0) sqlite3_result_int(context, moved + 1);
    return SQLITE_OK;
  }
  case LIST_ITEMS:
    return row_items(row, context);
  default:
    return cursor_echo(&row->base, context, column);
  }
}

static int list_column(sqlite3_vtab_cursor *base, sqlite3_context *context,
                       int column) {
  ListCursor *cursor = (ListCursor *)base;
  if (column == LIST_RANK) return give_rank(cursor, context);
  if (column >= LIST_N) return hidden_column(cursor, context, column);
  return row_column(&cursor->base, context, column, cursor->scan.row);
}

/* The rank may be unknown or too large, so the key is the rgs itself: exactly,
 * in the factorial base, for up to 20 elements, and hashed for more. */
static uint64_t list_key(const Cursor *cursor) {
  const Partition *partition = ((const RowCursor *)cursor)->partition;
  uint64_t key = 0;
  for (int i = 0; i < partition->n; i++) {
    key = (i < 20 ? key * (uint64_t)(i + 1) : hash_stir(key)) +
          (uint64_t)partition->rgs[i];
  }
  return key;
}

const TableKind *set_partitions_table(void) {
  static const TableKind kind = {
      .name = "set_partitions",
      .usage = "(n [, p, delta, algo, rules])",
      .schema = "CREATE TABLE x(" ROW_COLUMNS ","
                " n HIDDEN, p HIDDEN, delta HIDDEN, algo HIDDEN, rules HIDDEN,"
                " rank INTEGER HIDDEN NOT NULL, " SIZE_COLUMNS ","
                " moved INTEGER HIDDEN, items TEXT HIDDEN)",
      .first_argument = LIST_N,
      .argument_count = LIST_RANK - LIST_N,
      .required_count = 1,
      .cursor_size = sizeof(ListCursor),
      .typical_rows = 1e6,
      .plan = set_partitions_plan,
      .start = list_start,
      .key = list_key,
      .clear = row_clear,
      .module = TABLE_MODULE(list_next, list_column),
  };
  return &kind;
}
