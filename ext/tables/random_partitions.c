/*
 * random_partitions(n, p, delta, draws, seed, rules): fair draws.
 *
 *   SELECT blocks FROM random_partitions(20, 4, 4, 1, 2026);
 */
#include "core/sampling/sampler.h"
#include "ext/arguments/decode.h"
#include "ext/tables/row.h"

enum {
  DRAW_N,
  DRAW_P,
  DRAW_DELTA,
  DRAW_DRAWS,
  DRAW_SEED,
  DRAW_RULES,
  DRAW_ARGUMENTS
};
enum {
  DRAW_FIRST_ARGUMENT = COLUMN_BLOCKS + 1,
  DRAW_NUMBER = DRAW_FIRST_ARGUMENT + DRAW_ARGUMENTS,
  DRAW_MIN_SIZE,
  DRAW_ITEMS = DRAW_MIN_SIZE + SIZES_SHAPE + 1
};

typedef struct DrawCursor {
  RowCursor base;
  Sampler sampler;
  Request *sampled; /* What the sampler is ready for, or NULL */
  int64_t draw, draws;
} DrawCursor;

static void drop_sampler(DrawCursor *cursor) {
  sampler_clear(&cursor->sampler);
  request_release(cursor->sampled);
  cursor->sampled = NULL;
}

static Status draw_once(DrawCursor *cursor) {
  if (cursor->draw == cursor->draws) return STATUS_DONE;
  cursor->draw++;
  Status status = sampler_draw(&cursor->sampler);
  if (status != STATUS_GAVE_UP) return status;
  return FAIL(cursor->base.base.connection,
              "the rules accept too few random partitions to draw by "
              "rejection, and the list is too long to go through and too "
              "tangled to count; drop a rule, or use good_partition, whose "
              "results vary by seed but are not uniform");
}

static Status draw_start(Cursor *base) {
  DrawCursor *cursor = (DrawCursor *)base;
  Connection *connection = base->connection;
  const Value *argument = base->argument;
  ListArguments arguments = {.n = argument[DRAW_N],
                             .p = argument[DRAW_P],
                             .delta = argument[DRAW_DELTA],
                             .rules = argument[DRAW_RULES]};
  TRY(row_start(&cursor->base, &arguments, LIMIT_LISTED));
  int64_t seed = 0;
  cursor->draw = 0;
  cursor->draws = 1;
  TRY(decode_int64(connection, "draws", &argument[DRAW_DRAWS], &cursor->draws));
  TRY(decode_int64(connection, "seed", &argument[DRAW_SEED], &seed));
  if (value_is_null(&argument[DRAW_SEED]))
    sqlite3_randomness(sizeof seed, &seed);

  Request *request = cursor->base.request;
  if (cursor->sampled != request) {
    drop_sampler(cursor);
    TRY(sampler_init(&cursor->sampler, &connection->host,
                     &request->list.family));
    cursor->sampled = request;
    request->references++;
  }
  sampler_seed(&cursor->sampler, (uint64_t)seed);
  cursor->sampler.unseeded = value_is_null(&argument[DRAW_SEED]);
  cursor->base.partition = &cursor->sampler.partition;
  return draw_once(cursor);
}

static void draw_clear(Cursor *cursor) {
  drop_sampler((DrawCursor *)cursor);
  row_clear(cursor);
}

static int draw_next(sqlite3_vtab_cursor *base) {
  return cursor_finish((Cursor *)base, draw_once((DrawCursor *)base));
}

static int draw_column(sqlite3_vtab_cursor *base, sqlite3_context *context,
                       int column) {
  DrawCursor *cursor = (DrawCursor *)base;
  RowCursor *row = &cursor->base;
  if (column < DRAW_FIRST_ARGUMENT) {
    return row_column(row, context, column, (uint64_t)cursor->draw - 1);
  }
  if (column < DRAW_NUMBER) return cursor_echo(&row->base, context, column);
  if (column == DRAW_ITEMS) return row_items(row, context);
  if (column > DRAW_NUMBER)
    return row_sizes(row, context, column - DRAW_MIN_SIZE);
  sqlite3_result_int64(context, cursor->draw);
  return SQLITE_OK;
}

static uint64_t draw_key(const Cursor *cursor) {
  return (uint64_t)((const DrawCursor *)cursor)->draw;
}

/* The rows are few but each start is dear, so a join should start it once. */
static Status draw_plan(Table *table, sqlite3_index_info *info,
                        const ArgumentPlan *arguments) {
  (void)table;
  int draws = arguments->constraint[DRAW_DRAWS];
  sqlite3_value *literal = draws < 0 ? NULL : constraint_literal(info, draws);
  if (draws < 0 || literal) {
    sqlite3_int64 rows = literal ? sqlite3_value_int64(literal) : 1;
    info->estimatedRows = rows > 1 ? rows : 1;
  }
  info->estimatedCost = 1e6 + 100 * (double)info->estimatedRows;
  return STATUS_OK;
}

const TableKind *random_partitions_table(void) {
  static const TableKind kind = {
      .name = "random_partitions",
      .usage = "(n [, p, delta, draws, seed, rules])",
      .schema = "CREATE TABLE x(" ROW_COLUMNS ", n HIDDEN, p HIDDEN,"
                " delta HIDDEN, draws HIDDEN, seed HIDDEN, rules HIDDEN,"
                " draw INTEGER HIDDEN, " SIZE_COLUMNS ", items TEXT HIDDEN)",
      .first_argument = DRAW_FIRST_ARGUMENT,
      .argument_count = DRAW_ARGUMENTS,
      .required_count = 1,
      .cursor_size = sizeof(DrawCursor),
      .typical_rows = 1000,
      .plan = draw_plan,
      .start = draw_start,
      .key = draw_key,
      .clear = draw_clear,
      .module = TABLE_MODULE(draw_next, draw_column),
  };
  return &kind;
}
