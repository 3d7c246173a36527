/* The columns that describe a partition, for the tables whose rows are one. */
#ifndef EXT_TABLES_ROW_H
#define EXT_TABLES_ROW_H

#include "core/text/row_text.h"
#include "ext/arguments/request.h"
#include "ext/tables/table.h"

/* Every such table begins with these columns. */
#define ROW_COLUMNS "rgs TEXT, block_count INTEGER, blocks TEXT"
enum { COLUMN_RGS, COLUMN_BLOCK_COUNT, COLUMN_BLOCKS };

/* Some have these too, in this order. */
#define SIZE_COLUMNS                                                           \
  "min_size INTEGER HIDDEN, max_size INTEGER HIDDEN, shape TEXT HIDDEN"
enum { SIZES_LEAST, SIZES_GREATEST, SIZES_SHAPE };

/* The start of such a table's cursor. */
typedef struct RowCursor {
  Cursor base;
  const Partition *partition; /* The present row; the table sets this */
  Request *request;
  Arena arena; /* Lasts from one start to the next */

  /* Text is made only for the columns that are read. */
  RgsText rgs;
  BlocksText blocks;
  uint64_t rgs_row, blocks_row; /* 1 + the row that each last showed, or 0 */
  int *size;                    /* Scratch for block sizes */
  Buffer shape;
} RowCursor;

/* Forgets the last scan, and gets the request for this one. */
PRIVATE Status row_start(RowCursor *cursor, const ListArguments *arguments,
                         int limit);
PRIVATE void row_clear(Cursor *cursor);

/* xColumn for each column. `row` grows from one row of a scan to the next, and
 * by just 1 only if the partition's `kept` is to be trusted. */
PRIVATE int row_rgs(RowCursor *cursor, sqlite3_context *context, uint64_t row);
PRIVATE int row_blocks(RowCursor *cursor, sqlite3_context *context,
                       uint64_t row);
PRIVATE int row_sizes(RowCursor *cursor, sqlite3_context *context, int which);
PRIVATE int row_items(RowCursor *cursor, sqlite3_context *context);

/* For the first three. */
static ALWAYS_INLINE int row_column(RowCursor *cursor, sqlite3_context *context,
                                    int column, uint64_t row) {
  if (column == COLUMN_RGS) return row_rgs(cursor, context, row);
  if (column == COLUMN_BLOCKS) return row_blocks(cursor, context, row);
  sqlite3_result_int(context, cursor->partition->block_count);
  return SQLITE_OK;
}

#endif
