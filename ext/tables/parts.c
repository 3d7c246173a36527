/*
 * One partition as rows, for joining to data: partition_members(rgs, items) has
 * a row for each element, and partition_blocks(rgs, items) one for each block.
 *
 *   SELECT element, block FROM partition_members('[0,1,0]');
 *
 * They start again for every row of an outer table, so they keep their memory
 * from one start to the next and work out only the columns that are read.
 */
#include "core/base/bits.h"
#include "core/base/pace.h"
#include "core/text/parse.h"
#include "ext/arguments/decode.h"
#include "ext/arguments/request.h"
#include "ext/tables/table.h"

enum { MEMBER_ELEMENT, MEMBER_ITEM, MEMBER_BLOCK, MEMBER_BLOCK_SIZE };
enum { BLOCK_NUMBER, BLOCK_SIZE, BLOCK_MASK, BLOCK_MEMBERS };
enum { PARTS_FIRST_ARGUMENT = 4 };
enum { PARTS_RGS, PARTS_ITEMS, PARTS_ARGUMENTS };

typedef struct PartsCursor {
  Cursor base;
  int row, row_count;
  Partition partition;
  const Items *items;
  Request *request;
  int *start, *members; /* As from partition_group(); NULL until needed */
  Buffer rgs_storage, group_storage, text;
} PartsCursor;

static NOINLINE Status parts_decode(PartsCursor *cursor) {
  Connection *connection = cursor->base.connection;
  const Value *argument = cursor->base.argument;
  if (value_is_null(&argument[PARTS_RGS])) return STATUS_DONE;
  cursor->rgs_storage.host = cursor->group_storage.host = cursor->text.host =
      &connection->host;
  TRY(decode_rgs(connection, "rgs", &argument[PARTS_RGS], LIMIT_ELEMENTS,
                 &cursor->rgs_storage, &cursor->partition));
  TRY(request_items(connection, &cursor->request, &argument[PARTS_ITEMS],
                    cursor->partition.n, &cursor->items));
  return cursor->partition.n > 0 ? STATUS_OK : STATUS_DONE;
}

/* The short cut needs storage, so the first start never takes it. Items stay as
 * that left them if none have ever been given. */
static ALWAYS_INLINE Status parts_read(PartsCursor *cursor) {
  const Value *rgs = &cursor->base.argument[PARTS_RGS];
  const Value *items = &cursor->base.argument[PARTS_ITEMS];
  cursor->row = 0;
  cursor->start = NULL;
  if (rgs->type != SQLITE_TEXT || rgs->text.size > PACE ||
      !parse_short_rgs(rgs->text, &cursor->rgs_storage, &cursor->partition)) {
    return parts_decode(cursor);
  }
  if (items->type == VALUE_OMITTED && !cursor->request) return STATUS_OK;
  return request_items(cursor->base.connection, &cursor->request, items,
                       cursor->partition.n, &cursor->items);
}

static Status members_start(Cursor *base) {
  PartsCursor *cursor = (PartsCursor *)base;
  TRY(parts_read(cursor));
  cursor->row_count = cursor->partition.n;
  return STATUS_OK;
}

static Status blocks_start(Cursor *base) {
  PartsCursor *cursor = (PartsCursor *)base;
  TRY(parts_read(cursor));
  cursor->row_count = cursor->partition.block_count;
  return STATUS_OK;
}

static void parts_clear(Cursor *base) {
  PartsCursor *cursor = (PartsCursor *)base;
  buffer_clear(&cursor->rgs_storage);
  buffer_clear(&cursor->group_storage);
  buffer_clear(&cursor->text);
  request_release(cursor->request);
}

static int parts_next(sqlite3_vtab_cursor *base) {
  PartsCursor *cursor = (PartsCursor *)base;
  cursor->base.done = ++cursor->row == cursor->row_count;
  return SQLITE_OK;
}

static NOINLINE Status group_elements(PartsCursor *cursor) {
  const Partition *partition = &cursor->partition;
  size_t starts = (size_t)partition->block_count + 1;
  buffer_reset(&cursor->group_storage);
  int *start = buffer_extend(&cursor->group_storage,
                             (starts + (size_t)partition->n) * sizeof(int));
  if (!start) return STATUS_NOMEM;
  cursor->members = start + starts;
  TRY(partition_group_paced(cursor->group_storage.host, partition, start,
                            cursor->members));
  cursor->start = start;
  return STATUS_OK;
}

static int give_block_size(PartsCursor *cursor, sqlite3_context *context,
                           int block) {
  Status status = cursor->start ? STATUS_OK : group_elements(cursor);
  if (status != STATUS_OK) return cursor_finish(&cursor->base, status);
  sqlite3_result_int(context, cursor->start[block + 1] - cursor->start[block]);
  return SQLITE_OK;
}

static NOINLINE int members_other_column(PartsCursor *cursor,
                                         sqlite3_context *context, int column) {
  if (column == MEMBER_BLOCK_SIZE) {
    return give_block_size(cursor, context, cursor->partition.rgs[cursor->row]);
  }
  if (column >= PARTS_FIRST_ARGUMENT) {
    return cursor_echo(&cursor->base, context, column);
  }
  if (column == MEMBER_ITEM && cursor->items->given) {
    const JsonMember *item = &cursor->items->list.member[cursor->row];
    result_value(context, &item->value);
    if (json_is_nested(item)) result_mark_json(context);
  } else {
    sqlite3_result_int(context, cursor->row + 1);
  }
  return SQLITE_OK;
}

/* The rest is kept apart, so that this need save no registers. */
static int members_column(sqlite3_vtab_cursor *base, sqlite3_context *context,
                          int column) {
  PartsCursor *cursor = (PartsCursor *)base;
  if (column != MEMBER_BLOCK)
    return members_other_column(cursor, context, column);
  sqlite3_result_int(context, cursor->partition.rgs[cursor->row]);
  return SQLITE_OK;
}

static Status give_members(PartsCursor *cursor, sqlite3_context *context,
                           bool as_mask) {
  if (!cursor->start) TRY(group_elements(cursor));
  const int *members = cursor->members + cursor->start[cursor->row];
  int size = cursor->start[cursor->row + 1] - cursor->start[cursor->row];
  if (!as_mask) {
    buffer_reset(&cursor->text);
    TRY(format_block(&cursor->text, format_styles(), cursor->items->names,
                     members, size));
    return result_json_buffer(context, &cursor->text);
  }
  if (cursor->partition.n > LIMIT_MASKED) return STATUS_OK;
  uint64_t mask = 0;
  for (int i = 0; i < size; i++) mask |= bit(members[i]);
  sqlite3_result_int64(context, (sqlite3_int64)mask);
  return STATUS_OK;
}

static int blocks_column(sqlite3_vtab_cursor *base, sqlite3_context *context,
                         int column) {
  PartsCursor *cursor = (PartsCursor *)base;
  switch (column) {
  case BLOCK_NUMBER:
    sqlite3_result_int(context, cursor->row);
    return SQLITE_OK;
  case BLOCK_SIZE:
    return give_block_size(cursor, context, cursor->row);
  case BLOCK_MASK:
  case BLOCK_MEMBERS:
    return cursor_finish(&cursor->base,
                         give_members(cursor, context, column == BLOCK_MASK));
  default:
    return cursor_echo(&cursor->base, context, column);
  }
}

static uint64_t parts_key(const Cursor *cursor) {
  return (uint64_t)((const PartsCursor *)cursor)->row;
}

#define PARTS_KIND(table, columns, starter, column)                            \
  {                                                                            \
    .name = (table), .usage = "(rgs [, items])",                               \
    .schema = "CREATE TABLE x(" columns ", of_rgs HIDDEN, of_items HIDDEN)",   \
    .first_argument = PARTS_FIRST_ARGUMENT, .argument_count = PARTS_ARGUMENTS, \
    .required_count = 1, .cursor_size = sizeof(PartsCursor),                   \
    .typical_rows = 10, .start = (starter), .key = parts_key,                  \
    .clear = parts_clear, .module = TABLE_MODULE(parts_next, column),          \
  }

const TableKind *partition_members_table(void) {
  static const TableKind kind =
      PARTS_KIND("partition_members",
                 "element INTEGER, item, block INTEGER, block_size INTEGER",
                 members_start, members_column);
  return &kind;
}

const TableKind *partition_blocks_table(void) {
  static const TableKind kind =
      PARTS_KIND("partition_blocks",
                 "block INTEGER, size INTEGER, mask INTEGER, members TEXT",
                 blocks_start, blocks_column);
  return &kind;
}
