/*
 * Blocks as masks, and their costs.
 *
 *   SELECT block_costs(mask, size) FROM candidate_blocks(4)
 *   WHERE NOT block_has(mask, 1) OR size = 1;
 */
#include "core/base/bits.h"
#include "core/best/costs.h"
#include "ext/functions/function.h"

#include <math.h>

static Status block_has_body(Call *call) {
  int64_t mask = 0;
  int element = 0;
  TRY(decode_int64(call->connection, "mask", &call->argument[0], &mask));
  TRY(decode_element(call->connection, "element", &call->argument[1],
                     LIMIT_MASKED, &element));
  sqlite3_result_int(call->context, (int)(mask >> element & 1));
  return STATUS_OK;
}

/* It runs n 2^n times to cost the blocks of one problem, so two good integers
 * skip the frame of a call. */
static void block_has_scalar(sqlite3_context *context, int argc,
                             sqlite3_value **argv) {
  if (argc == 2 && sqlite3_value_type(argv[0]) == SQLITE_INTEGER &&
      sqlite3_value_type(argv[1]) == SQLITE_INTEGER) {
    sqlite3_int64 mask = sqlite3_value_int64(argv[0]);
    sqlite3_int64 element = sqlite3_value_int64(argv[1]);
    if (mask >= 0 && element >= 1 && element <= LIMIT_MASKED) {
      sqlite3_result_int(context, (int)(mask >> (element - 1) & 1));
      return;
    }
  }
  function_run(context, argc, argv);
}

static Status decode_mask(Connection *connection, sqlite3_value *source,
                          uint32_t *mask) {
  Value value;
  NATURAL(whole);
  TRY(value_read(&value, source));
  uint64_t number = value_as_whole(&value, &whole) ? natural_clamp(&whole) : 0;
  *mask = (uint32_t)number;
  if (number >= 1 && number < bit(LIMIT_OPTIMISED)) return STATUS_OK;
  return FAIL(
      connection,
      "mask must be from 1 to %d, a block of a set of at most %d, not %s%s",
      (1 << LIMIT_OPTIMISED) - 1, LIMIT_OPTIMISED, value_show(&value).text,
      number > 0 ? FOR_LARGER_SETS : "");
}

/* NULL forbids a block, and becomes an infinite cost. */
static Status decode_cost(Connection *connection, const Value *value,
                          uint32_t mask, double *cost) {
  if (value->type == SQLITE_INTEGER) {
    *cost = (double)value->integer;
    if (*cost < 0x1p63 && (sqlite3_int64)*cost == value->integer)
      return STATUS_OK;
    return FAIL(connection,
                "the cost %lld of mask %u has more digits than a REAL holds",
                value->integer, mask);
  }
  *cost = value->type == SQLITE_FLOAT ? value->real : INFINITY;
  if (isfinite(*cost) || value_is_null(value)) return STATUS_OK;
  return FAIL(connection, "the cost of mask %u must be a finite number, not %s",
              mask, value_show(value).text);
}

static Status collect_cost(sqlite3_context *context, sqlite3_value **argv) {
  Connection *connection = function_connection(context);
  CostCollector *collector =
      sqlite3_aggregate_context(context, sizeof *collector);
  if (!collector) return STATUS_NOMEM;
  collector->arena.host = &connection->host;
  uint32_t mask;
  Value value;
  double cost;
  double earlier;
  TRY(decode_mask(connection, argv[0], &mask));
  TRY(value_read_numeric(&value, argv[1]));
  TRY(decode_cost(connection, &value, mask, &cost));
  collector->has_real |= value.type == SQLITE_FLOAT;
  Status status = costs_add(collector, mask, cost, &earlier);
  if (status != STATUS_INVALID) return status;
  Value other = {isfinite(earlier) ? SQLITE_FLOAT : SQLITE_NULL,
                 .real = earlier};
  if (isfinite(earlier) && !collector->has_real) {
    other = (Value){SQLITE_INTEGER, .integer = (sqlite3_int64)earlier};
  }
  return FAIL(connection, "mask %u has two different costs, %s and %s", mask,
              value_show(&other).text, value_show(&value).text);
}

static void block_costs_step(sqlite3_context *context, int argc,
                             sqlite3_value **argv) {
  (void)argc;
  function_finish(context, collect_cost(context, argv));
}

static void block_costs_final(sqlite3_context *context) {
  Host *host = &function_connection(context)->host;
  CostCollector none = {.arena = {.host = host}};
  CostCollector *collector = sqlite3_aggregate_context(context, 0);
  if (!collector) collector = &none;
  void *blob = NULL;
  size_t size = 0;
  Status status = costs_pack(collector, &blob, &size);
  arena_clear(&collector->arena);
  if (status == STATUS_OK) {
    sqlite3_result_blob64(context, blob, size, sqlite3_free);
  }
  function_finish(context, status);
}

const Function *block_functions(void) {
  static const Function functions[] = {
      {"block_has", "(mask, element)", 2, 2, .body = block_has_body,
       .scalar = block_has_scalar},
      {"block_costs", "(mask, cost)", 2, 2, .step = block_costs_step,
       .final = block_costs_final},
      {0},
  };
  return functions;
}
