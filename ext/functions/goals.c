/*
 * Goals from other goals. A sum joins their terms, and a product scales each
 * term's factor.
 *
 *   SELECT goal_sum(goal_even(name, skill),
 *                   goal_times(goal_mix(name, role), 100)) FROM roster;
 */
#include "ext/arguments/goal.h"
#include "ext/functions/function.h"

#include <limits.h>
#include <math.h>

/* STATUS_DONE if it is NULL. */
static Status open_goal_argument(Connection *connection, sqlite3_value *source,
                                 StoredGoal *goal) {
  Value value;
  TRY(value_read(&value, source));
  if (value_is_null(&value)) return STATUS_DONE;
  if (value.type != SQLITE_BLOB) {
    return FAIL(connection,
                "goal must be a blob from a goal function such as "
                "goal_total(), not %s",
                value_show(&value).text);
  }
  return goal_open(connection, "goal", value.text, goal);
}

static Status write_sum(Connection *connection, Arena *arena, int argc,
                        sqlite3_value **argv, Buffer *blob) {
  StoredGoal *goals = ARENA_NEW(arena, StoredGoal, argc);
  if (!goals) return STATUS_NOMEM;
  uint32_t term_count = 0;
  int pair_count = 0;
  for (int i = 0; i < argc; i++) {
    TRY(open_goal_argument(connection, argv[i], &goals[i]));
    term_count += (uint32_t)goals[i].term_count;
    pair_count += goals[i].pair_count;
    if (pair_count > LIMIT_GOAL_PAIRS) {
      return FAIL(connection, "a goal can have at most %d pairs",
                  LIMIT_GOAL_PAIRS);
    }
  }
  blob_write_start(blob, term_count);
  for (int i = 0; i < argc; i++) {
    for (StoredTerm term; blob_next_term(&goals[i], &term);) {
      TRY(blob_copy_term(blob, &term));
    }
  }
  return STATUS_OK;
}

static void goal_sum_scalar(sqlite3_context *context, int argc,
                            sqlite3_value **argv) {
  Connection *connection = function_connection(context);
  Arena arena = {.host = &connection->host};
  Buffer blob = {.host = &connection->host};
  Status status = function_count_arguments(context, argc);
  if (status == STATUS_OK) {
    status = write_sum(connection, &arena, argc, argv, &blob);
  }
  if (status == STATUS_OK) status = function_give_blob(context, &blob);
  arena_clear(&arena);
  buffer_clear(&blob);
  function_finish(context, status);
}

static Status write_product(Connection *connection, sqlite3_value **argv,
                            Buffer *blob) {
  StoredGoal goal;
  Value value;
  double factor;
  TRY(open_goal_argument(connection, argv[0], &goal));
  TRY(value_read_numeric(&value, argv[1]));
  const char *due = function_real(&value, &factor);
  if (due) {
    return FAIL(connection, "factor must be %s, not %s", due,
                value_show(&value).text);
  }
  blob_write_start(blob, (uint32_t)goal.term_count);
  for (StoredTerm term; blob_next_term(&goal, &term);) {
    term.head.factor *= factor;
    term.head.integers &= value.type == SQLITE_INTEGER;
    if (!isfinite(term.head.factor)) {
      return FAIL(connection, "the product of %s and earlier factors overflows",
                  value_show(&value).text);
    }
    TRY(blob_copy_term(blob, &term));
  }
  return STATUS_OK;
}

static void goal_times_scalar(sqlite3_context *context, int argc,
                              sqlite3_value **argv) {
  Connection *connection = function_connection(context);
  Buffer blob = {.host = &connection->host};
  Status status = function_count_arguments(context, argc);
  if (status == STATUS_OK) status = write_product(connection, argv, &blob);
  if (status == STATUS_OK) status = function_give_blob(context, &blob);
  buffer_clear(&blob);
  function_finish(context, status);
}

const Function *goal_functions(void) {
  static const Function functions[] = {
      {"goal_sum", "(goal, ...)", 1, INT_MAX, .scalar = goal_sum_scalar},
      {"goal_times", "(goal, factor)", 2, 2, .scalar = goal_times_scalar},
      {0},
  };
  return functions;
}
