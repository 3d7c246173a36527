/*
 * candidate_blocks(n, min_size, max_size): a row for each non-empty subset, in
 * ascending order of masks.
 *
 *   SELECT mask, members FROM candidate_blocks(4, 2, 3);
 */
#include "core/best/subsets.h"
#include "ext/arguments/decode.h"
#include "ext/arguments/request.h"
#include "ext/tables/table.h"

enum { SUBSET_MASK, SUBSET_SIZE, SUBSET_MEMBERS, SUBSET_FIRST_ARGUMENT };
enum { SUBSET_N, SUBSET_MIN_SIZE, SUBSET_MAX_SIZE, SUBSET_ARGUMENTS };

typedef struct SubsetCursor {
  Cursor base;
  uint64_t mask;
  int n;
  Range size;
  Request *request;
  Buffer members;
} SubsetCursor;

static int subset_next(sqlite3_vtab_cursor *base) {
  SubsetCursor *cursor = (SubsetCursor *)base;
  cursor->mask = subset_after(cursor->mask, cursor->n, cursor->size);
  cursor->base.done = cursor->mask == 0;
  return SQLITE_OK;
}

static Status subset_start(Cursor *base) {
  SubsetCursor *cursor = (SubsetCursor *)base;
  Connection *connection = base->connection;
  const Value *argument = base->argument;
  ListArguments arguments = {.n = argument[SUBSET_N]};
  TRY(request_list(connection, &cursor->request, &arguments, LIMIT_MASKED));
  cursor->n = cursor->request->list.family.n;
  Range *size = &cursor->size;
  *size = (Range){1, cursor->n};
  TRY(decode_size(connection, "min_size", &argument[SUBSET_MIN_SIZE],
                  &size->min));
  TRY(decode_size(connection, "max_size", &argument[SUBSET_MAX_SIZE],
                  &size->max));
  range_narrow(size, 1, cursor->n);
  if (size->min > size->max) return STATUS_DONE;
  cursor->members.host = &connection->host;
  cursor->mask = subset_after(0, cursor->n, *size);
  return STATUS_OK;
}

static void subset_clear(Cursor *base) {
  SubsetCursor *cursor = (SubsetCursor *)base;
  buffer_clear(&cursor->members);
  request_release(cursor->request);
}

static NOINLINE Status give_subset(SubsetCursor *cursor,
                                   sqlite3_context *context) {
  int members[LIMIT_MASKED];
  int size = 0;
  for (uint64_t rest = cursor->mask; rest; rest &= rest - 1) {
    members[size++] = bits_lowest(rest);
  }
  buffer_reset(&cursor->members);
  format_block(&cursor->members, format_styles(), cursor->request->items.names,
               members, size);
  return result_json_buffer(context, &cursor->members);
}

static int subset_column(sqlite3_vtab_cursor *base, sqlite3_context *context,
                         int column) {
  SubsetCursor *cursor = (SubsetCursor *)base;
  switch (column) {
  case SUBSET_MASK:
    sqlite3_result_int64(context, (sqlite3_int64)cursor->mask);
    return SQLITE_OK;
  case SUBSET_SIZE:
    sqlite3_result_int(context, bits_count(cursor->mask));
    return SQLITE_OK;
  case SUBSET_MEMBERS:
    return cursor_finish(&cursor->base, give_subset(cursor, context));
  default:
    return cursor_echo(&cursor->base, context, column);
  }
}

static uint64_t subset_key(const Cursor *cursor) {
  return ((const SubsetCursor *)cursor)->mask;
}

const TableKind *candidate_blocks_table(void) {
  static const TableKind kind = {
      .name = "candidate_blocks",
      .usage = "(n [, min_size, max_size])",
      .schema = "CREATE TABLE x(mask INTEGER, size INTEGER, members TEXT,"
                " n HIDDEN, min_size HIDDEN, max_size HIDDEN)",
      .first_argument = SUBSET_FIRST_ARGUMENT,
      .argument_count = SUBSET_ARGUMENTS,
      .required_count = 1,
      .cursor_size = sizeof(SubsetCursor),
      .typical_rows = 1e5,
      .start = subset_start,
      .key = subset_key,
      .clear = subset_clear,
      .module = TABLE_MODULE(subset_next, subset_column),
  };
  return &kind;
}
